using GeoLIMS.Formats.Tables;
using GeoLIMS.Formats.Tables.ManualEntry;
using GeoLIMS.Lab.Testing.DataFiles;
using GeoLIMS.Lab.Testing.Tests;
using GeoLIMS.Reduction;
using GeoLIMS.Reduction.Methods;

namespace GeoLIMS.Lab.Worksheets;

/// <summary>What the complete rows of a specimen give. Nothing of it is stored.</summary>
/// <param name="Outcome">Null until the method can calculate something.</param>
/// <param name="CompleteRows">The numbers of the rows that the outcome is from.</param>
/// <param name="IsComplete">Whether the specimen has all its readings, and they give a result.</param>
public sealed record SpecimenResult(
    Outcome? Outcome,
    IReadOnlyList<Problem> Problems,
    IReadOnlyList<int> CompleteRows,
    bool IsComplete
)
{
    public static SpecimenResult None { get; } = new(Outcome: null, Problems: [], CompleteRows: [], IsComplete: false);

    /// <summary>The settings of the test that the specimen would become.</summary>
    internal TestSettings? Settings { get; init; }

    /// <summary>The first value that the method calculates for each of <see cref="CompleteRows"/>, if any.</summary>
    public ResultColumn? RowResults { get; init; }
}

/// <summary>Calculates a worksheet's specimens in the same way as the tests that they become.</summary>
/// <param name="batchInputs">The sheet's inputs, with the constants of its instruments.</param>
internal sealed class SpecimenCalculation(
    WorksheetLayout layout,
    IReadOnlyList<WorksheetColumn> columns,
    IReadOnlyDictionary<string, string> batchInputs
)
{
    // Other problems, such as too few points for a curve, are expected while rows are missing.
    private static readonly string[] CodesShownEarly = ["invalid-row", "invalid-input"];

    private readonly Method method = layout.Method;
    private readonly List<WorksheetColumn> channelColumns = [.. columns.Where(column => column.Channel is not null)];

    /// <param name="sampleValues">What the other tests of the specimen's sample give.</param>
    public SpecimenResult Run(SpecimenCells cells, IReadOnlyList<SampleValue> sampleValues)
    {
        var rows = cells.Specimen.Rows;
        var started = rows.Where(row => IsStarted(cells, row)).ToList();
        var complete = started.FindAll(row => IsComplete(cells, row));
        var isFilled = false;
        try
        {
            var inputs = ReadInputs(cells, sampleValues);
            var needsNoReadings = method.CanDoWithoutReadings(inputs.Values);
            if (complete.Count == 0 && !(needsNoReadings && cells.Current.Any()))
            {
                return SpecimenResult.None;
            }

            // Not every sieve is used, but an empty row for a container is work that has not been done.
            var mayHaveEmptyRows = needsNoReadings || layout.Stage is not null;
            isFilled = complete.Count == (mayHaveEmptyRows ? started.Count : rows.Length);
            var settings = ToSettings(inputs, ToTable(cells, complete));
            var outcome = Calculate(settings);
            return new SpecimenResult(outcome, [], complete, isFilled && !outcome.IsUnfinished)
            {
                Settings = settings,
                RowResults = FindRowResults(outcome, complete.Count),
            };
        }
        catch (BadInputException fault)
        {
            var shown = fault.Problems.Where(problem => isFilled || CodesShownEarly.Contains(problem.Code));
            return new SpecimenResult(Outcome: null, [.. shown], complete, IsComplete: false);
        }
    }

    private static SampleValue FindOnlyValue(Input input, IReadOnlyList<SampleValue> sampleValues)
    {
        var suitable = sampleValues.Where(value => value.Suits(input)).ToList();
        if (suitable is [var only])
        {
            return only;
        }

        var cause =
            suitable.Count == 0
                ? new Text(
                    "no other test of this sample gives this value yet.",
                    "この値を求めた試験は、この試料にまだありません。"
                )
                : new Text(
                    "several tests of this sample give this value. Type the one to use.",
                    "この値を求めた試験が複数あります。使用する値を入力してください。"
                );
        throw new BadInputException([input.Invalid(cause)]);
    }

    private bool IsStarted(SpecimenCells cells, int row) =>
        channelColumns.Exists(column => column.Channel != layout.UsualChannel && cells.ValueIn(row, column.Name) != "");

    private bool IsComplete(SpecimenCells cells, int row) =>
        channelColumns.TrueForAll(column => !column.IsNeededInEveryRow || cells.ValueIn(row, column.Name) != "");

    private InputDraft ReadInputs(SpecimenCells cells, IReadOnlyList<SampleValue> sampleValues)
    {
        var inputs = new InputDraft { Method = method, Values = new Dictionary<string, string>(batchInputs) };
        foreach (var column in columns.Where(column => column.Input is not null))
        {
            var value = cells.ValueIn(WorksheetSpecimen.InputRow, column.Name);
            if (column.TakesSampleValue && value == WorksheetColumn.SampleValueSign)
            {
                inputs.UseSampleValue(column.Input!, FindOnlyValue(column.Input!, sampleValues));
            }
            else if (value.Length > 0)
            {
                inputs.Values[column.Input!.Name] = value;
            }
        }

        return inputs;
    }

    // The other rows stay in the table, empty, so that a message gives the row on the screen.
    private TypedTable ToTable(SpecimenCells cells, List<int> usedRows)
    {
        TypedColumn ToTypedColumn(WorksheetColumn column)
        {
            var values = cells.Specimen.Rows.Select(row =>
                usedRows.Contains(row) ? cells.ValueIn(row, column.Name) : ""
            );
            return new TypedColumn(column.Channel!, column.Channel!.Quantity.Standard, [.. values]);
        }

        return new TypedTable(channelColumns.ConvertAll(ToTypedColumn));
    }

    private TestSettings ToSettings(InputDraft inputs, TypedTable table)
    {
        var settings = TestSettings.FromTypedValues(method.Name, inputs.Values) with
        {
            Definition = method.Definition,
            Origins = [.. inputs.Origins.Values],
        };
        return table.Columns.Count == 0
            ? settings
            : settings.WithDataSources([DataSource.FromGrid(table, layout.Stage?.Name)]);
    }

    private Outcome Calculate(TestSettings settings)
    {
        if (settings.TypedReadings is not { } table)
        {
            return method.Reduce(settings.Inputs);
        }

        var stage = layout.Stage?.Name;
        using var reduction = TableReduction.ForTypedTable(table.Write(method.Reading(stage)), stage);
        return method.Reduce(settings.Inputs, [reduction.ReadSource(method, table.Choices)]);
    }

    private ResultColumn? FindRowResults(Outcome outcome, int rowCount) =>
        outcome
            .Tables.FirstOrDefault(table => table.Name == Method.ReadingsTableName && table.Rows == rowCount)
            ?.Columns.FirstOrDefault(column =>
                column.Numbers is not null && method.Channels.All(channel => channel.Name != column.Name)
            );
}
