using GeoLIMS.Lab.Access;
using GeoLIMS.Lab.Accounts;
using GeoLIMS.Lab.Boards;
using GeoLIMS.Lab.Orders;
using GeoLIMS.Lab.Projects;
using GeoLIMS.Lab.Records;
using GeoLIMS.Tests.Fixtures;

namespace GeoLIMS.Tests.Boards;

public sealed class BoardTests
{
    [Fact]
    public async Task Every_number_counts_the_open_orders_that_its_list_shows()
    {
        var lab = await (await TestLab.New()).Addressed();
        await lab.Rename(lab.Technician, "Tester");
        var project = await lab.Project(client: "港湾局");
        var samples = new List<Guid>();
        foreach (var number in Enumerable.Range(0, 5))
        {
            samples.Add(await lab.Sample(project, $"T-{number}"));
        }

        // These were due yesterday. They end in review, approved, reported, given up, and on an archived sample.
        var vanes = new List<Guid>();
        foreach (var sample in samples)
        {
            vanes.Add(await lab.OrderDueIn(-1, project, sample, "vane", lab.Technician));
        }

        await lab.Submit((await lab.Vane(samples[0])).Id);
        await lab.Approval((await lab.Vane(samples[1])).Id);
        await lab.Sign(await lab.DraftReport(project, await lab.Approval((await lab.Vane(samples[2])).Id)));
        var why = new Draft { [OrderFields.CannotBeTestedBecause] = "Too stony" };
        await lab.Get<OrderRegister>().MarkCannotBeTested(lab.Manager, [vanes[3]], why);
        await lab.Get<Archive>().MoveToArchive<Sample>(lab.Manager, samples[4], TestLab.Because("Entered twice"));
        await lab.OrderDueIn(0, project, samples[0], "water-content", lab.Technician);
        await lab.OrderDueIn(6, project, samples[1], "water-content");
        await lab.OrderDueIn(7, project, samples[2], "water-content");
        await lab.OrderDueIn(null, project, samples[3], "water-content");

        var board = await lab.Get<LabBoard>().Get(lab.Technician, lab.Id);

        // The columns are late, due today, due in 7 days, to test, in review and to report.
        Assert.Equal("All: 2 1 2 4 1 1", Describe(board.Total));
        Assert.Equal(["Not assigned: 0 0 1 3 0 0", "Tester: 2 1 1 1 1 1"], board.People.Select(Describe));
        Assert.Equal(["2 0 0 0 1 1", "0 1 2 4 0 0"], board.Methods.Select(Numbers));
        Assert.Equal((0, 1), (board.Turnaround.OnTime.Count, board.Turnaround.Late.Count));
        BoardRow[] rows = [board.Total, .. board.People, .. board.Methods];
        foreach (var count in rows.SelectMany(row => row.Counts.Values))
        {
            await lab.AssertAgreesWithOrders(count);
        }
    }

    [Fact]
    public async Task The_turnaround_counts_the_labs_calendar_days_from_the_later_of_order_and_receipt()
    {
        var lab = await TestLab.New();
        var project = await lab.Project();

        // Each number is days before today, and a time is in Tokyo. At 08:00 it is still the day before in UTC.
        async Task Finished(int ordered, int? received, int approved, int? reported, int? due, string time = "12:00")
        {
            static string Day(int? ago) =>
                ago is { } days ? $"'{Draft.Format(BoardData.Today.AddDays(-days))}'" : "NULL";
            static string At(int? ago, string time) => $"({Day(ago)}::date + time '{time}') AT TIME ZONE 'Asia/Tokyo'";

            var sample = await lab.Sample(project, $"{Guid.NewGuid():N}");
            var order = await lab.OrderDueIn(-due, project, sample, "vane");
            await lab.Site.Sql(
                $"""
                UPDATE samples SET received_on = {Day(received)} WHERE id = '{sample}';
                UPDATE orders SET state = '{(reported is null ? OrderState.Approved : OrderState.Reported)}',
                    created_at = {At(ordered, "12:00")},
                    approved_at = {At(approved, time)}, reported_at = {At(reported, time)}
                WHERE id = '{order}'
                """
            );
        }

        await Finished(ordered: 10, received: 12, approved: 8, reported: 7, due: 7); // 2 and 3 days, on time
        await Finished(ordered: 20, received: 10, approved: 5, reported: 4, due: 5, "08:00"); // 5 and 6 days, late
        await Finished(ordered: 40, received: null, approved: 35, reported: 25, due: 20); // only 15 days, on time
        await Finished(ordered: 9, received: null, approved: 1, reported: 1, due: null); // 8 and 8 days
        await Finished(ordered: 4, received: 1, approved: 3, reported: null, due: 6); // 1 day: the receipt is wrong
        await Finished(ordered: 2, received: null, approved: 6, reported: 5, due: 1); // ordered afterwards
        await Finished(ordered: 50, received: null, approved: 40, reported: 32, due: 45); // too long ago

        var turnaround = (await lab.Get<LabBoard>().Get(lab.Manager, lab.Id)).Turnaround;

        // The medians of 1, 2, 5, 8 and of 3, 6, 8, 15. Two of three is 66.7 %, which is rounded down.
        Assert.Equal((3.5, 4), (turnaround.ToApproval.Days, turnaround.ToApproval.Orders.Count));
        Assert.Equal((7.0, 4), (turnaround.ToReport.Days, turnaround.ToReport.Orders.Count));
        Assert.Equal((66, 2, 1), (turnaround.PercentOnTime, turnaround.OnTime.Count, turnaround.Late.Count));
        await lab.AssertAgreesWithOrders(turnaround.ToApproval.Orders);
        await lab.AssertAgreesWithOrders(turnaround.ToReport.Orders);
        await lab.AssertAgreesWithOrders(turnaround.OnTime);
        await lab.AssertAgreesWithOrders(turnaround.Late);
    }

    [Fact]
    public async Task Each_of_a_persons_labs_has_its_own_today()
    {
        // These zones are 25 hours apart, so the eastern date is always the later one.
        var west = await TestLab.New();
        var east = await TestLab.New();
        await east.Admit(west.Manager, Role.Technician);
        var westernDate = DateOnly.FromDateTime(DateTime.UtcNow.AddHours(-11));
        foreach (var (lab, zone) in new[] { (west, "Pacific/Pago_Pago"), (east, "Pacific/Kiritimati") })
        {
            var organisation = await lab.Get<Organisations>().Get(lab.Manager, lab.Id);
            await lab.Get<Organisations>().Edit(lab.Manager, organisation.ToDraft().With(AccountFields.TimeZone, zone));
            var project = await lab.Project();
            await lab.OrderDueIn(
                westernDate.DayNumber - BoardData.Today.DayNumber,
                project,
                await lab.Sample(project),
                "vane"
            );
        }

        var western = await west.Get<LabBoard>().Get(west.Manager, west.Id);
        var eastern = await west.Get<LabBoard>().Get(west.Manager, east.Id);
        var lateInBoth = await west.Get<OrderRegister>().List(west.Manager, new ListQuery().Where("due", "late"));

        Assert.Equal(("0 1 1 1 0 0", "1 0 0 1 0 0"), (Numbers(western.Total), Numbers(eastern.Total)));
        Assert.Equal(east.Id, Assert.Single(lateInBoth.Rows).Order.LabId);
        foreach (var count in western.Total.Counts.Values.Concat(eastern.Total.Counts.Values))
        {
            await west.AssertAgreesWithOrders(count);
        }
    }

    private static string Numbers(BoardRow row) =>
        string.Join(' ', BoardColumn.All.Select(column => row.Counts[column].Count));

    private static string Describe(BoardRow row) => $"{row.Name.En}: {Numbers(row)}";
}
