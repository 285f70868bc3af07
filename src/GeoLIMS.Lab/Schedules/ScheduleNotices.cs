using GeoLIMS.Lab.Access;
using GeoLIMS.Lab.Audit;
using GeoLIMS.Lab.Database;
using GeoLIMS.Lab.Live;
using GeoLIMS.Lab.Notices;
using GeoLIMS.Reduction;

namespace GeoLIMS.Lab.Schedules;

/// <summary>The notices about a schedule that a client has sent. No other schedule has any.</summary>
internal static class ScheduleNotices
{
    public static async Task TellLab(LabContext db, Notifier notifier, Schedule schedule, string projectCode)
    {
        if (schedule.ClientId is null)
        {
            return;
        }

        var message = new Text(
            $"{schedule.SentBy} sent a schedule for {projectCode}. It waits for you to accept or decline it.",
            $"{schedule.SentBy} から {projectCode} の試験依頼書が届きました。受け付けるかどうかを決めてください。"
        );
        var path = $"imports/{schedule.ImportId}";
        await notifier.Notify(db, schedule.LabId, member => member.Role == Role.Manager, message, path);
        await ChangeFeed.Announce(db, [new AuditScope(schedule.Id, schedule.ClientId)]);
    }

    public static async Task TellClient(LabContext db, Notifier notifier, Schedule schedule, string projectCode)
    {
        if (schedule.ClientId is { } clientId)
        {
            await notifier.Notify(db, clientId, _ => true, Answer(schedule, projectCode), "schedules");
        }
    }

    private static Text Answer(Schedule schedule, string projectCode)
    {
        if (schedule.State == ScheduleState.Declined)
        {
            return new Text(
                $"The lab has declined your schedule {schedule.FileName} for {projectCode}.",
                $"{projectCode} の試験依頼書 {schedule.FileName} は、試験所で受け付けられませんでした。"
            );
        }

        var accepted = new Text(
            $"The lab has accepted your schedule {schedule.FileName} for {projectCode}.",
            $"{projectCode} の試験依頼書 {schedule.FileName} を試験所が受け付けました。"
        );
        var exception = new Text("It does not do some of the tests.", "一部の試験は実施されません。");
        return schedule.NotDone.Length > 0 ? accepted.Then(exception) : accepted;
    }
}
