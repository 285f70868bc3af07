using System.ComponentModel;
using System.Text.Json.Serialization;
using GeoLIMS.Lab.Worksheets;
using GeoLIMS.Reduction;

namespace GeoLIMS.Web.Api;

internal sealed record WorksheetSummaryJson(
    [property: JsonPropertyName("id")] Guid Id,
    [property: JsonPropertyName("number")] int Number,
    [property: JsonPropertyName("method")] string Method,
    [property: JsonPropertyName("tested_on")] DateOnly TestedOn,
    [property: JsonPropertyName("specimen_count")] int SpecimenCount,
    [property: JsonPropertyName("open_count")] [property: Description("How many are not finished.")] int OpenCount,
    [property: JsonPropertyName("due_on")] DateOnly? DueOn
)
{
    public static WorksheetSummaryJson From(WorksheetSummary summary) =>
        new(
            summary.Sheet.Id,
            summary.Sheet.Number,
            summary.Sheet.Method,
            summary.Sheet.TestedOn,
            summary.SpecimenCount,
            summary.OpenCount,
            summary.DueOn
        );
}

internal sealed record WorksheetJson(
    [property: JsonPropertyName("id")] Guid Id,
    [property: JsonPropertyName("number")] int Number,
    [property: JsonPropertyName("lab_id")] Guid LabId,
    [property: JsonPropertyName("method")] string Method,
    [property: JsonPropertyName("tested_on")] DateOnly TestedOn,
    [property: JsonPropertyName("equipment_ids")] IReadOnlyList<Guid> EquipmentIds,
    [property: JsonPropertyName("inputs")]
    [property: Description("The inputs of the whole batch, as they were typed.")]
        IReadOnlyDictionary<string, string> Inputs,
    [property: JsonPropertyName("columns")] IReadOnlyList<TermJson> Columns,
    [property: JsonPropertyName("specimens")] IReadOnlyList<WorksheetSpecimenJson> Specimens,
    [property: JsonPropertyName("simulated")] bool Simulated
)
{
    public static WorksheetJson From(WorksheetView view, Language language) =>
        new(
            view.Sheet.Id,
            view.Sheet.Number,
            view.Sheet.LabId,
            view.Sheet.Method,
            view.Sheet.TestedOn,
            view.Sheet.EquipmentIds,
            view.Sheet.Inputs,
            [
                .. view.Columns.Select(each => new TermJson(
                    each.Name,
                    Notation.Plain(each.Label).In(language),
                    each.Unit
                )),
            ],
            [.. view.Specimens.Select(specimen => WorksheetSpecimenJson.From(view, specimen, language))],
            view.Sheet.IsSimulated
        );
}

internal sealed record WorksheetSpecimenJson(
    [property: JsonPropertyName("id")] Guid Id,
    [property: JsonPropertyName("order_id")] Guid OrderId,
    [property: JsonPropertyName("sample_id")] Guid SampleId,
    [property: JsonPropertyName("lab_number")] int? LabNumber,
    [property: JsonPropertyName("sample")] [property: Description("Its borehole, reference and depth.")] string Sample,
    [property: JsonPropertyName("rows")]
    [property: Description("Row 0, if there is one, holds the columns whose names start with \"input.\".")]
        IReadOnlyList<WorksheetRowJson> Rows,
    [property: JsonPropertyName("results")]
    [property: Description("From the rows that are complete so far. Once the specimen is finished, from its test.")]
        IReadOnlyDictionary<string, double?> Results,
    [property: JsonPropertyName("texts")]
    [property: Description("The results that are words, such as NP. Each is null under results.")]
        IReadOnlyDictionary<string, string> Texts,
    [property: JsonPropertyName("doubts")] IReadOnlyList<string> Doubts,
    [property: JsonPropertyName("is_open")] [property: Description("Its cells can be changed.")] bool IsOpen,
    [property: JsonPropertyName("is_ready")] [property: Description("It can be finished.")] bool IsReady,
    [property: JsonPropertyName("test_id")] Guid? TestId
)
{
    public static WorksheetSpecimenJson From(WorksheetView sheet, SpecimenView view, Language language)
    {
        var outcome = view.Outcome;
        var results = outcome is null ? [] : sheet.Method.Results;
        var words = results.Where(result => outcome!.Word(result) is not null);
        return new WorksheetSpecimenJson(
            view.Specimen.Id,
            view.Specimen.OrderId,
            view.Sample.Id,
            view.Sample.LabNumber,
            view.Sample.FullName,
            [.. RowsOf(sheet, view)],
            results.ToDictionary(result => result.Name, result => outcome!.Value(result)),
            words.ToDictionary(result => result.Name, result => outcome!.Word(result)!),
            [.. view.Doubts.Select(doubt => Notation.Plain(doubt).In(language))],
            view.TakesReadings,
            view.IsReady,
            view.Specimen.TestId
        );
    }

    private static IEnumerable<WorksheetRowJson> RowsOf(WorksheetView sheet, SpecimenView view)
    {
        foreach (var row in view.Specimen.Rows.Prepend(WorksheetSpecimen.InputRow))
        {
            var holdsInputs = row == WorksheetSpecimen.InputRow;
            var cells = sheet
                .Columns.Where(column => holdsInputs ? column.Input is not null : column.Channel is not null)
                .ToDictionary(column => column.Name, column => view.Cells.ValueIn(row, column.Name));
            if (cells.Count > 0)
            {
                yield return new WorksheetRowJson(row, cells);
            }
        }
    }
}

internal sealed record WorksheetRowJson(
    [property: JsonPropertyName("row")] int Row,
    [property: JsonPropertyName("cells")]
    [property: Description("By column: a text in the column's unit, with its typed digits. It may be empty.")]
        IReadOnlyDictionary<string, string> Cells
);

internal sealed record WorksheetReadingJson(
    [property: JsonPropertyName("value")] [property: Description("Empty if the cell was cleared.")] string Value,
    [property: JsonPropertyName("by")] string By,
    [property: JsonPropertyName("at")] DateTimeOffset At,
    [property: JsonPropertyName("is_from_register")]
    [property: Description("A tare that was copied from the register of containers.")]
        bool IsFromRegister
)
{
    public static WorksheetReadingJson From(WorksheetReading reading) =>
        new(reading.CellValue, reading.By, reading.At, reading.IsFromRegister);
}

internal sealed record SavedCellsJson(
    [property: JsonPropertyName("values")]
    [property: Description("What each cell now holds, in the order in which the cells were sent.")]
        IReadOnlyList<string> Values
);

internal sealed record FinishedWorkJson(
    [property: JsonPropertyName("test_ids")]
    [property: Description("The tests that this call made or corrected.")]
        IReadOnlyList<Guid> TestIds,
    [property: JsonPropertyName("submitted_ids")] IReadOnlyList<Guid> SubmittedIds,
    [property: JsonPropertyName("open_count")]
    [property: Description("How many specimens are still not finished.")]
        int OpenCount
);
