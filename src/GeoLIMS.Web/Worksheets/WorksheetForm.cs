using GeoLIMS.Lab.Records;
using GeoLIMS.Lab.Testing;
using GeoLIMS.Lab.Testing.Tests;
using GeoLIMS.Lab.Worksheets;
using GeoLIMS.Reduction;
using GeoLIMS.Web.Forms;
using GeoLIMS.Web.Testing.Entering;

namespace GeoLIMS.Web.Worksheets;

/// <summary>Asks for what is set once for a batch: its date, equipment, inputs and columns.</summary>
internal static class WorksheetForm
{
    public static Form ForNew(WorksheetLayout layout, Draft draft, StaffAndEquipment choices)
    {
        var form = new Form(draft)
        {
            InputDraft = new InputDraft { Method = layout.Method, IsByHand = true },
        };
        var lists = layout.UsualLists.Select((list, index) => new Option($"{index}", list.Title ?? list.Channel.Label));
        form.WithOptions(WorksheetFields.UsualList, lists);
        Field[] rowFields = layout switch
        {
            { UsualLists.Count: > 0 } => [WorksheetFields.UsualList],
            { HasReadings: true } => [WorksheetFields.RowsForEach],
            _ => [],
        };
        return form.WithBatchFields(layout, choices, rowFields);
    }

    public static Form ForEditing(Worksheet sheet, WorksheetLayout layout, StaffAndEquipment choices)
    {
        InputDraft InputsOf(Record record) =>
            new()
            {
                Method = layout.Method,
                IsByHand = true,
                Values = new Dictionary<string, string>(((Worksheet)record).Inputs),
            };

        var inputs = InputsOf(sheet);
        var form = new Form(sheet.ToDraft())
        {
            InputDraft = inputs,
            MergeOtherParts = edit =>
            {
                inputs.Merge(edit, InputsOf(edit.Opened), InputsOf(edit.Current));
                return Task.CompletedTask;
            },
        };
        return form.WithBatchFields(layout, choices, [RecordFields.Reason]);
    }

    /// <summary>Some inputs apply only with certain columns. Call this after the columns have changed.</summary>
    public static void UpdateInputs(this Form form, WorksheetLayout layout)
    {
        var columns = layout.ColumnsNamed(Draft.SplitList(form.Draft[WorksheetFields.Columns]));
        form.InputDraft.Channels = [.. columns.Select(column => column.Channel).OfType<Reduction.Methods.Channel>()];
    }

    private static Form WithBatchFields(
        this Form form,
        WorksheetLayout layout,
        StaffAndEquipment choices,
        Field[] others
    )
    {
        Field[] equipment = choices.Instruments.Count > 0 ? [TestingFields.Equipment] : [];
        form.Fields = [WorksheetFields.TestedOn, .. others, .. equipment];
        form.UpdateInputs(layout);
        return form.WithEquipment(choices).WithOptions(WorksheetFields.Columns, layout.Columns.Select(ToOption));
    }

    private static Option ToOption(WorksheetColumn column)
    {
        var label = Notation.Plain(column.Label);
        return new Option(
            column.Name,
            column.Input is null ? label : new Text($"{label.En} (one for each sample)", $"{label.Ja}（試料ごとに1つ）")
        );
    }
}
