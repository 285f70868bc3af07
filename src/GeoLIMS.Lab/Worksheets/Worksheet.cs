using GeoLIMS.Lab.Audit;
using GeoLIMS.Lab.Records;
using GeoLIMS.Lab.Testing;
using GeoLIMS.Lab.Testing.Tests;
using GeoLIMS.Reduction.Entered;
using GeoLIMS.Reduction.Methods;

namespace GeoLIMS.Lab.Worksheets;

/// <summary>
/// A batch of orders of one method. It holds their readings until they are complete, and then each of its specimens
/// becomes an ordinary test.
/// </summary>
/// <remarks>Change a worksheet, its specimens and its readings only under the worksheet's lock.</remarks>
public sealed class Worksheet : LabRecord, IMethodUse
{
    public const int MaxSpecimens = 200;
    public const int MaxRows = 1000;
    public const string TitlePrefix = "WS-";

    /// <summary>Counted from 1 within the lab.</summary>
    [Unaudited]
    public int Number { get; init; }

    public required string Method { get; init; }

    /// <inheritdoc/>
    public MethodDefinition? Definition { get; private set; }

    public DateOnly TestedOn { get; private set; }

    public Guid[] EquipmentIds { get; private set; } = [];

    /// <summary>The method's inputs that are the same for the whole batch, as they were typed.</summary>
    public IReadOnlyDictionary<string, string> Inputs { get; private set; } = new Dictionary<string, string>();

    /// <summary>The <see cref="WorksheetColumn.Name"/> of each column that the sheet shows.</summary>
    [Unaudited]
    public string[] ColumnNames { get; private set; } = [];

    /// <summary>How many rows a specimen starts with.</summary>
    [Unaudited]
    public int RowsForEach { get; init; }

    /// <summary>What each row holds in <see cref="WorksheetLayout.UsualChannel"/> until someone types there.</summary>
    [Unaudited]
    public string[] UsualCells { get; init; } = [];

    /// <summary>Marks a demo's worksheet, and the tests that are made from it.</summary>
    public bool IsSimulated { get; init; }

    public List<WorksheetSpecimen> Specimens { get; } = [];

    public override string Title => TitleOf(Number);

    public static string TitleOf(int number) => $"{TitlePrefix}{number}";

    public WorksheetLayout GetLayout() => new(MethodCatalogue.Of(this));

    public Draft ToDraft() =>
        new(this)
        {
            [WorksheetFields.TestedOn] = Draft.Format(TestedOn),
            [TestingFields.Equipment] = Draft.Format(EquipmentIds),
            [WorksheetFields.Columns] = string.Join(", ", ColumnNames),
        };

    /// <summary>Reads what is set once for the batch. The caller checks the form for problems.</summary>
    internal void UpdateFrom(
        FormReader form,
        WorksheetLayout layout,
        IReadOnlyDictionary<string, string> inputs,
        StaffAndEquipment choices
    )
    {
        Definition = layout.Method.Definition;
        TestedOn = form.Date(WorksheetFields.TestedOn) ?? TestedOn;
        EquipmentIds = form.MultipleChoice(TestingFields.Equipment, choices.Instruments.Select(each => each.Id));
        ColumnNames = layout.ReadColumnNames(form);
        Inputs = layout.ReadBatchInputs(form, inputs);
    }
}
