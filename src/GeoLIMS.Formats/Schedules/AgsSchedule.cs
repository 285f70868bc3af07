using GeoLIMS.Formats.Ags;
using GeoLIMS.Formats.Ground;
using GeoLIMS.Formats.Tables.Cells;
using GeoLIMS.Reduction;

namespace GeoLIMS.Formats.Schedules;

/// <summary>Reads the schedules of an AGS file: LBSG has a row for each, and LBST has a row for each test.</summary>
internal sealed class AgsSchedule
{
    private static readonly string[] InstructionHeadings = ["LBST_METH", "LBST_PREP", "LBST_DEPN", "LBST_REM"];

    private readonly Investigation investigation;
    private readonly string dateFormat;
    private readonly Dictionary<string, Header> headers = [];

    /// <param name="schedules">The rows of LBSG.</param>
    /// <param name="dateFormat">The format to assume if a column declares none.</param>
    public AgsSchedule(Investigation investigation, IEnumerable<AgsRow> schedules, string dateFormat)
    {
        this.investigation = investigation;
        this.dateFormat = dateFormat;
        foreach (var row in schedules)
        {
            var header = new Header(
                row.GetDate("LBSG_DUE", dateFormat),
                row.GetText("LBSG_REM"),
                StatusWords.Find(row.GetText("LBSG_STAT")) ?? ScheduledStatus.Wanted
            );
            headers.TryAdd(row.GetText("LBSG_REF"), header);
        }
    }

    /// <param name="row">A row of LBST.</param>
    public void ReadTest(AgsRow row, SampleName sample)
    {
        var reference = row.GetText("LBSG_REF");
        var header = headers.GetValueOrDefault(reference) ?? new Header(null, "", ScheduledStatus.Wanted);
        var instructions = InstructionHeadings.Select(row.GetText).Append(header.Remarks);
        var count = ReadCount(row);
        var test = new ScheduledTest(sample, ReadName(row))
        {
            Count = Math.Max(count, 1),
            Reference = reference,
            Standard = row.GetText("LBST_TTYP"),
            Instructions = string.Join('\n', instructions.Where(text => text.Length > 0)),
            DueOn = row.GetDate("LBST_DUE", dateFormat) ?? header.DueOn,
            Status = count == 0 ? ScheduledStatus.Cancelled : ReadStatus(row, header),
        };
        investigation.Schedule.Add(row.Line, test);
    }

    private string ReadName(AgsRow row)
    {
        string[] names = [row.GetText("LBST_TEST"), row.GetText("LBST_TTYP")];
        if (Array.Find(names, name => name.Length > 0) is { } given)
        {
            return given;
        }

        var message = new Text(
            "This scheduled test has no name. It is listed under the name \"?\".",
            "この試験には名称がありません。「?」という名称で表示します。"
        );
        investigation.Notes.Add(row.Line, "missing-key", message);
        return "?";
    }

    // LBST_TCNT is not in the AGS dictionary, but widely used programs write it.
    private int ReadCount(AgsRow row)
    {
        var text = row.GetText("LBST_TCNT");
        var number = text.Length == 0 ? 1 : GroundValues.ParseNumber(text);
        if (number is >= 0 and <= ScheduledTest.MaxCount && double.IsInteger(number.Value))
        {
            return (int)number;
        }

        var shown = Cell.Printable(text);
        var message = new Text(
            $"LBST_TCNT: \"{shown}\" is not a number of tests up to {ScheduledTest.MaxCount}. "
                + "The row was counted as one test.",
            $"LBST_TCNT: 「{shown}」は {ScheduledTest.MaxCount} 以下の個数ではありません。この行は試験 1 件として数えました。"
        );
        investigation.Notes.Add(row.Line, "not-a-number", message);
        return 1;
    }

    private ScheduledStatus ReadStatus(AgsRow row, Header header)
    {
        var word = row.GetText("LBST_STAT");
        var isDone = row.GetText("LBST_DONE").Length > 0;
        if (isDone && StatusWords.Find(word) != ScheduledStatus.Cancelled)
        {
            return ScheduledStatus.Completed;
        }

        var followsSchedule = word.Length == 0 || header.Status == ScheduledStatus.Cancelled;
        return followsSchedule ? header.Status : StatusWords.Read(word, investigation.Notes);
    }

    /// <summary>What a schedule says of all its tests.</summary>
    private sealed record Header(DateOnly? DueOn, string Remarks, ScheduledStatus Status);
}
