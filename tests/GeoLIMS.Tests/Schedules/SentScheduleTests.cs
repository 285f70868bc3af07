using System.Net;
using GeoLIMS.Lab.Access;
using GeoLIMS.Lab.Notices;
using GeoLIMS.Lab.Projects;
using GeoLIMS.Lab.Records;
using GeoLIMS.Lab.Schedules;
using GeoLIMS.Tests.Exchange;
using GeoLIMS.Tests.Fixtures;

namespace GeoLIMS.Tests.Schedules;

public sealed class SentScheduleTests
{
    private const string Table = "Sample,MC,pH\nA,x,x";

    [Fact]
    public async Task A_client_sends_a_schedule_and_only_that_client_hears_the_labs_answer()
    {
        var lab = await TestLab.New();
        var (project, client) = await ProjectWithClient(lab, "One");
        var (_, stranger) = await ProjectWithClient(lab, "Two");
        var schedules = lab.Get<ScheduleRegister>();
        await lab.Schedule(project, "Sample,Vane\nOwn,x");

        var first = await lab.Send(client, project, Table, "By Friday, please");
        var second = await lab.Send(client, project, "Sample,MC\nB,x");
        Assert.Equal(first.Id, (await lab.Send(client, project, Table, "By Friday, please")).Id);
        Assert.Equal(2, await lab.Get<Inbox>().CountUnread(lab.Manager));
        await lab.ImportOf(second);
        Assert.Equal(0, (await lab.Get<SampleRegister>().List(lab.Manager, new())).Total);
        await Assert.ThrowsAsync<RefusedException>(() => schedules.Review(client, first.Id, new Draft()));
        await Assert.ThrowsAsync<RefusedException>(() => schedules.Accept(client, first.Id, "", new Draft()));
        await Assert.ThrowsAsync<RefusedException>(() => schedules.Get(stranger, first.Id));
        await Assert.ThrowsAsync<RefusedException>(() => lab.Send(stranger, project, Table));

        await lab.Accept(first, "MC→water-content", "pH→not-done");
        await schedules.Decline(
            lab.Manager,
            second.Id,
            new Draft { [ScheduleFields.DeclinedBecause] = "No soil left" }
        );

        Assert.Equal(
            ["Declined No soil left", "Accepted pH (1)"],
            (await schedules.List(client, new())).Rows.Select(each =>
                $"{each.State} {each.DeclinedBecause}{each.NotDone}"
            )
        );
        Assert.Equal(2, await lab.Get<Inbox>().CountUnread(client));
        Assert.Empty((await schedules.List(stranger, new())).Rows);
        Assert.Equal("A", Assert.Single(await lab.ScheduledOrders()).Sample.Reference);
        Assert.Equal("already-decided", await Certification.Refusal(() => lab.Accept(second, "MC→water-content")));
    }

    [Fact]
    public async Task A_file_that_cannot_be_read_or_is_past_a_limit_is_refused_at_once_and_not_kept()
    {
        var lab = await TestLab.New();
        var (project, client) = await ProjectWithClient(lab, "One");
        Task<string> Refusal(string text) => Certification.Refusal(() => lab.Send(client, project, text));

        Assert.Equal("invalid-row", await Refusal("Sample,MC\nA,x\nB,perhaps"));
        Assert.Equal("invalid-row", await Refusal("Sample,Soil,MC\nA,Clay,x\nB,Sand,perhaps"));
        Assert.Equal("no-scheduled-tests", await Refusal("Sample,Soil\nA,Clay"));
        Assert.Equal("file-too-large", await Refusal(new string('x', ScheduleSending.MaxBytes + 1)));
        Assert.Empty((await lab.Get<ScheduleRegister>().List(lab.Manager, new())).Rows);

        var numbers = Enumerable.Range(0, ScheduleSending.MaxWaiting);
        await Task.WhenAll(numbers.Select(number => lab.Send(client, project, Table, $"{number}")));
        Assert.Equal("too-many-waiting", await Refusal(Table));
    }

    [Fact]
    public async Task A_script_sends_previews_and_accepts_a_schedule()
    {
        var lab = await TestLab.New();
        var (project, client) = await ProjectWithClient(lab, "One");
        using var clients = await ApiClient.Create(lab.Site, client);
        using var labs = await ApiClient.Create(lab.Site, lab.Manager);

        var sent = await clients.Do($"POST projects/{project}/schedules?name=plan.csv&message=Hello", Table.Bytes());
        var address = $"schedules/{sent.At("schedule.id")}";
        await lab.ImportOf(await lab.Get<ScheduleRegister>().Get(lab.Manager, sent.At("schedule.id").GetGuid()));
        var preview = await labs.Do($"POST {address}/preview", "{}");
        Assert.Equal("water-content", $"{preview.At("names.0.suggestion.0")}");
        Assert.Equal(2, preview.At("problems").GetArrayLength());

        var choices = $$"""
            {'fingerprint': '{{preview.At("import.fingerprint")}}', 'priority': 'high', 'due_on': '2027-03-01',
             'matches': {'MC': ['water-content'], 'pH': ['not-done']} }
            """;
        var (status, _) = await labs.Call($"POST {address}/accept", choices.WithReplaced("'pH'", "'Ph value'"));
        Assert.Equal(HttpStatusCode.BadRequest, status);
        await labs.Do($"POST {address}/accept", choices);

        var answer = await Eventually.Get(
            () => clients.Do($"GET {address}"),
            json => $"{json.At("state")}" != "waiting"
        );
        Assert.Equal("accepted 1 pH (1)", $"{answer.At("state")} {answer.At("new_orders")} {answer.At("not_done")}");
        Assert.Equal(new DateOnly(2027, 3, 1), Assert.Single(await lab.ScheduledOrders()).DueOn);
    }

    private static async Task<(Guid Project, Person Client)> ProjectWithClient(TestLab lab, string name)
    {
        var project = await lab.Get<ProjectRegister>().Get(lab.Manager, await lab.Project(client: name));
        return (project.Id, await lab.Site.Join(lab.Manager, project.ClientId!.Value, Role.Client));
    }
}
