using GeoLIMS.Formats.Ground;
using GeoLIMS.Formats.Tables.Cells;
using GeoLIMS.Formats.Tables.Columns;
using GeoLIMS.Reduction;

namespace GeoLIMS.Formats.Schedules;

/// <summary>Reads the status of a scheduled test. The words of AGS (LBST_STAT) are among those that it knows.</summary>
internal static class StatusWords
{
    // csharpier-ignore
    private static readonly string[] Wanted =
    [
        "", "awaitingstart", "inprogress", "scheduled", "ordered", "requested", "new", "open", "pending",
        "未着手", "依頼", "依頼済", "依頼済み", "試験中",
    ];

    // csharpier-ignore
    private static readonly string[] Completed =
    [
        "complete", "completed", "done", "finished", "reported", "完了", "済", "済み", "報告済", "報告済み",
    ];

    // csharpier-ignore
    private static readonly string[] Cancelled =
    [
        "cancelled", "canceled", "cancel", "notrequired", "withdrawn", "deleted",
        "中止", "取消", "取消し", "取り消し", "キャンセル", "不要",
    ];

    /// <returns>Null for a word that is not known.</returns>
    public static ScheduledStatus? Find(string text)
    {
        var word = ColumnRecognition.Normalise(text);
        if (Cancelled.Contains(word))
        {
            return ScheduledStatus.Cancelled;
        }

        if (Completed.Contains(word))
        {
            return ScheduledStatus.Completed;
        }

        return Wanted.Contains(word) ? ScheduledStatus.Wanted : null;
    }

    /// <summary>A test with an unknown status is still wanted, and a note says so.</summary>
    public static ScheduledStatus Read(string text, ReadingNotes notes)
    {
        if (Find(text) is { } status)
        {
            return status;
        }

        var shown = Cell.Printable(text);
        notes.Add(
            null,
            "unknown-status",
            new Text(
                $"Tests with the status \"{shown}\" were read as wanted. Check whether they are.",
                $"状態が「{shown}」の試験は、実施するものとして読みました。確認してください。"
            )
        );
        return ScheduledStatus.Wanted;
    }
}
