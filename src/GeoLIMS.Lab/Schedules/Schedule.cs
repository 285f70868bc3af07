using System.Linq.Expressions;
using System.Text.Json.Serialization;
using GeoLIMS.Lab.Audit;
using GeoLIMS.Lab.Exchange;
using GeoLIMS.Lab.Projects;
using GeoLIMS.Lab.Records;
using GeoLIMS.Reduction;

namespace GeoLIMS.Lab.Schedules;

public enum ScheduleState
{
    [JsonStringEnumMemberName("waiting")]
    Waiting,

    [JsonStringEnumMemberName("accepted")]
    Accepted,

    [JsonStringEnumMemberName("declined")]
    Declined,
}

/// <summary>
/// A request for tests, and the lab's answer. The client that sent it sees this record, so everything that only the
/// lab may see is in its import: the file, the preview and the lab's choices.
/// </summary>
public sealed class Schedule : LabRecord, IArchivable<Schedule>
{
    /// <summary>A client waits for an answer even if the lab has archived the import.</summary>
    public static Expression<Func<Schedule, bool>> InUse =>
        schedule =>
            schedule.ArchivedAt == null
            && schedule.Project!.ArchivedAt == null
            && (schedule.ClientId != null || schedule.Import!.ArchivedAt == null);

    /// <summary>It is never null. The type lets a query keep the row for a client, who cannot see the import.</summary>
    [Unaudited]
    public Guid? ImportId { get; init; }

    public Import? Import { get; init; }

    /// <summary>Null while the file is to name a project that has not been imported yet.</summary>
    [Unaudited]
    public Guid? ProjectId { get; private set; }

    public Project? Project { get; init; }

    /// <summary>The client that sent the schedule. Null if the lab itself imported it.</summary>
    public Guid? ClientId { get; init; }

    public required string FileName { get; init; }

    public string SentBy { get; init; } = "";

    public string Message { get; init; } = "";

    /// <summary>The number of the schedule's rows or marks, whatever their status.</summary>
    [Unaudited]
    public int TestCount { get; private set; }

    [Unaudited]
    public int SampleCount { get; private set; }

    [Unaudited]
    public ScheduleState State { get; private set; }

    public DateTimeOffset? AcceptedAt { get; private set; }

    /// <summary>How many orders the acceptance added.</summary>
    public int OrderCount { get; private set; }

    /// <summary>The client's names of the tests that the lab does not do, each with its count.</summary>
    public string NotDone { get; private set; } = "";

    public string? DeclinedBecause { get; private set; }

    public override string Title => FileName;

    public override AuditScope AuditScope => new(ImportId!.Value, LabId);

    internal void Describe(Guid? projectId, int testCount, int sampleCount)
    {
        ProjectId = projectId;
        TestCount = testCount;
        SampleCount = sampleCount;
    }

    internal void Accept(int orderCount, string notDone, DateTimeOffset now)
    {
        RequireWaiting();
        State = ScheduleState.Accepted;
        AcceptedAt = now;
        OrderCount = orderCount;
        NotDone = notDone;
    }

    internal void Decline(string reason)
    {
        RequireWaiting();
        State = ScheduleState.Declined;
        DeclinedBecause = reason;
    }

    internal static BadInputException AlreadyDecided() =>
        new(
            "already-decided",
            new Text(
                "Someone has already accepted or declined this schedule. Your choices were not used.",
                "この試験依頼書はすでに受付済みか、お断り済みです。今回の選択内容は反映していません。"
            )
        );

    private void RequireWaiting()
    {
        if (State != ScheduleState.Waiting)
        {
            throw AlreadyDecided();
        }
    }
}

public static class ScheduleStates
{
    public static Text Label(this ScheduleState state) =>
        state switch
        {
            ScheduleState.Waiting => new Text("Waiting for the lab", "受付待ち"),
            ScheduleState.Accepted => new Text("Accepted", "受付済み"),
            _ => new Text("Declined", "お断り"),
        };
}
