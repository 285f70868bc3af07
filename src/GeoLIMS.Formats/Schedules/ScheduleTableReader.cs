using GeoLIMS.Formats.Ground;
using GeoLIMS.Formats.Tables;
using GeoLIMS.Formats.Tables.Cells;
using GeoLIMS.Formats.Tables.Layouts;
using GeoLIMS.Formats.Tables.ManualEntry;
using GeoLIMS.Reduction;

namespace GeoLIMS.Formats.Schedules;

/// <summary>
/// Reads a schedule that someone keeps in a spreadsheet. It is a list of samples that has either a column for each
/// test, or one column of test names and a row for each test.
/// </summary>
internal sealed class ScheduleTableReader
{
    private readonly NamedTable table;
    private readonly Investigation investigation;
    private readonly SampleListReader samples;

    private ScheduleTableReader(NamedTable table, Investigation investigation)
    {
        this.table = table;
        this.investigation = investigation;
        samples = new SampleListReader(table, investigation, ScheduleColumns.DueOn);
    }

    /// <returns>False if the table asks for no test. No record has then been added.</returns>
    /// <exception cref="BadInputException">The table is a schedule, and some of its cells cannot be read.</exception>
    public static bool TryRead(
        Stream content,
        TableOptions options,
        Investigation investigation,
        CancellationToken cancellation
    )
    {
        if (Open(content, options, investigation.Schedule, cancellation) is not { } table)
        {
            return false;
        }

        if (HasRowForEachTest(table))
        {
            var reader = new ScheduleTableReader(table, investigation);
            reader.samples.ReadRows(reader.ReadTestRow, cancellation);
            reader.NoteUnread(table.UnreadColumns);
            return true;
        }

        var tests = new TestColumns(table);
        if (tests.Columns.Count > 0)
        {
            var reader = new ScheduleTableReader(table, investigation);
            reader.samples.ReadRows(row => reader.ReadSampleRow(row, tests), cancellation);
            TableColumn?[] ofOtherLayout = [table[ScheduleColumns.Test], table[ScheduleColumns.Count]];
            reader.NoteUnread(table.UnreadColumns.Except(tests.Columns).Concat(ofOtherLayout.OfType<TableColumn>()));
        }

        return tests.Columns.Count > 0;
    }

    // A list of samples has fewer columns that can be missing or repeated, so its reader has the last word on those.
    private static NamedTable? Open(
        Stream content,
        TableOptions options,
        TestSchedule schedule,
        CancellationToken cancellation
    )
    {
        try
        {
            var form = new NamedTableForm { HasShortRows = true, IsCrossTable = true };
            var noChoices = new Dictionary<string, string>();
            return new NamedTable(content, options, ScheduleColumns.All, noChoices, form, cancellation);
        }
        catch (BadInputException fault) when (fault.Problems[0].Code is "missing-channel" or "ambiguous-column")
        {
            schedule.MarkUnreadable(fault.Problems);
            return null;
        }
    }

    // In a table with a column for each test, a column called "Tests" holds their total.
    private static bool HasRowForEachTest(NamedTable table) =>
        table.Rows.Select(row => table.CellText(row, ScheduleColumns.Test)).Any(IsTestName);

    private static bool IsTestName(string cell) =>
        Mark.Read(cell).Kind == MarkKind.Other && Cell.Classify(cell) == CellKind.Text;

    private void ReadSampleRow(NamedRow row, TestColumns tests)
    {
        var sample = samples.ReadName(row);
        samples.RefuseIfListedAlready(row, sample);
        samples.ReadDetails(row, sample);
        var shared = ReadSharedValues(row, sample);
        foreach (var column in tests.Columns)
        {
            if (tests.CountIn(row, column) is > 0 and var count)
            {
                investigation.Schedule.Add(row.Line, shared with { Name = column.Header, Count = count });
            }
        }
    }

    private void ReadTestRow(NamedRow row)
    {
        var sample = samples.ReadName(row);
        var name = samples.ReadText(row, ScheduleColumns.Test);
        var count = ReadCount(row);
        var isTest = Mark.Read(name).Kind != MarkKind.No;
        samples.ReadDetails(row, sample, readsRemarks: !isTest);
        if (isTest && count != 0)
        {
            investigation.Schedule.Add(
                row.Line,
                ReadSharedValues(row, sample) with
                {
                    Name = name,
                    Count = count ?? 1,
                }
            );
        }
        else if (count > 0)
        {
            throw table.CellError(row, ScheduleColumns.Test, new Text("needs a test's name", "に試験名が必要です"));
        }
    }

    private int? ReadCount(NamedRow row)
    {
        var text = samples.ReadText(row, ScheduleColumns.Count);
        if (text.Length == 0)
        {
            return null;
        }

        var mark = Mark.Read(text);
        if (mark.Kind is MarkKind.Count or MarkKind.No)
        {
            return mark.Count;
        }

        var cause = new Text(
            $"is not a whole number up to {ScheduledTest.MaxCount}",
            $"は {ScheduledTest.MaxCount} 以下の整数ではありません"
        );
        throw table.CellError(row, ScheduleColumns.Count, cause);
    }

    /// <summary>The values that all of a row's tests have.</summary>
    private ScheduledTest ReadSharedValues(NamedRow row, SampleName sample)
    {
        string[] instructions =
        [
            samples.ReadText(row, ScheduleColumns.Instructions),
            samples.ReadText(row, SampleListColumns.Remarks),
        ];
        return new ScheduledTest(sample, Name: "")
        {
            Reference = samples.ReadText(row, ScheduleColumns.Reference),
            Standard = samples.ReadText(row, ScheduleColumns.Standard),
            Instructions = string.Join('\n', instructions.Where(text => text.Length > 0)),
            DueOn = samples.ReadDate(row, ScheduleColumns.DueOn),
            Status = StatusWords.Read(samples.ReadText(row, ScheduleColumns.Status), investigation.Notes),
        };
    }

    // A column such as "Triaxial", filled with "CU" and "UU", may well ask for tests.
    private void NoteUnread(IEnumerable<TableColumn> columns)
    {
        foreach (var column in columns)
        {
            var filled = table.Rows.Where(row => Mark.Read(row.TextIn(column)).Kind != MarkKind.No);
            if (filled.FirstOrDefault() is not { } first)
            {
                continue;
            }

            var example = Cell.Printable(first.TextIn(column));
            var message = new Text(
                $"No test was read from {column.Label.En}, which holds values such as \"{example}\". "
                    + "If it asks for tests, use marks such as ✓ in it.",
                $"{column.Label.Ja}には「{example}」などの値があり、試験としては読み込んでいません。"
                    + "試験の列であれば、○ などの記号で記入してください。"
            );
            investigation.UnusedParts.Add(column.Header);
            investigation.Notes.Add(null, "column-not-read", message);
        }
    }
}
