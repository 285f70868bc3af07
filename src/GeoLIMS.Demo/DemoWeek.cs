using System.Text;
using GeoLIMS.Lab.Access;
using GeoLIMS.Lab.Accounts;
using GeoLIMS.Lab.Orders;
using GeoLIMS.Lab.Projects;
using GeoLIMS.Lab.Receiving;
using GeoLIMS.Lab.Records;
using GeoLIMS.Lab.Schedules;

namespace GeoLIMS.Demo;

/// <summary>
/// A job in mid-week: 24 samples from three boreholes, with 57 ordered tests. Its dates count from the day on which
/// the demo is filled.
/// </summary>
internal sealed class DemoWeek(DemoRecords lab, Caller manager, Caller client, DemoReports reports)
{
    private const int SamplesInHole = 8;

    private const string FurtherSchedule = """
        Borehole,Depth (m),Sample,Oedometer,Organic content
        BH-1,4.00,U3,x,
        BH-2,7.00,U5,x,x
        BH-10,7.00,U5,x,x
        """;

    private static readonly string[] Holes = ["BH-1", "BH-2", "BH-10"];

    private readonly List<Sample> samples = [];

    private Guid project;
    private DateOnly today;

    public async Task Fill()
    {
        var organisations = lab.Get<Organisations>();
        var clients = await organisations.ListActiveClients(manager);
        if (await lab.AddProjectIfMissing("SIM-030", "Simulated pumping station", clients[0].Name) is not { } added)
        {
            return;
        }

        project = added;
        var ownLab = await organisations.Get(manager, lab.Organisation);
        today = ownLab.ToLocalDate(lab.Get<TimeProvider>().GetUtcNow());
        await ReceiveSamples();
        await AddSuite();
        var waterContents = await PlaceOrders();
        await new DemoWaterContents(lab, reports, today).Fill(waterContents);

        var file = new ScheduleFile(
            "simulated-schedule.csv",
            new MemoryStream(Encoding.UTF8.GetBytes(FurtherSchedule))
        );
        var message = new Draft { [ScheduleFields.Message] = "Simulated case: please add these tests on the clay." };
        await lab.Get<ScheduleSending>().Send(client, project, file, message);
    }

    private async Task ReceiveSamples()
    {
        var register = lab.Get<SampleRegister>();
        foreach (var name in Holes)
        {
            var hole = await lab.AddBorehole(project, name);
            for (var number = 1; number <= SamplesInHole; number++)
            {
                var top = (1.5 * number) - 0.5;
                var draft = new Draft
                {
                    [ProjectFields.Reference] = $"U{number}",
                    [ProjectFields.Borehole] = $"{hole}",
                    [ProjectFields.TopDepth] = Draft.Format(top),
                    [ProjectFields.BaseDepth] = Draft.Format(top + 0.45),
                    [ProjectFields.Soil] = $"{DemoWaterContents.SoilAt(top)} (simulated)",
                    [ProjectFields.ReceivedOn] = Draft.Format(today.AddDays(-3)),
                };
                samples.Add(await register.Get(lab.Caller, await register.Add(lab.Caller, project, draft)));
            }
        }

        var storage = new Draft
        {
            [ReceivingFields.StorePlace] = "Cold room, shelf 2",
            [ReceivingFields.KeepUntil] = Draft.Format(today.AddMonths(3)),
        };
        var ids = samples.ConvertAll(sample => sample.Id);
        await lab.Get<SampleStore>().Move(lab.Caller, ids, storage);
        await lab.Get<SampleStore>().SetKeepUntil(lab.Caller, ids, storage);
    }

    private Task<Guid> AddSuite()
    {
        var draft = new Draft
        {
            [RecordFields.Name] = "Index tests",
            [SuiteFields.Methods] = "water-content, particle-density, consistency-limits, grading",
        };
        return lab.Get<SuiteRegister>().Add(manager, lab.Organisation, draft);
    }

    /// <returns>The orders for water contents, by borehole and depth.</returns>
    private async Task<List<Order>> PlaceOrders()
    {
        var technician = lab.Caller;
        await Place("water-content", [.. samples.Select(sample => sample.Reference)], dueInDays: 0, technician);
        await Place("bulk-density", ["U3", "U4", "U5"], dueInDays: -1, technician);
        await Place("consistency-limits", ["U2", "U4", "U6"], dueInDays: 2, technician);
        await Place("particle-density", ["U3", "U7"], dueInDays: 3, manager);
        await Place("grading", ["U1", "U8"], dueInDays: 5, assignee: null);
        await Place("unconfined", ["U4"], dueInDays: 1, technician, OrderPriority.Urgent);

        var densities = await ListOrders("bulk-density");
        var reason = new Draft { [OrderFields.CannotBeTestedBecause] = "Simulated case: the tube arrived crushed." };
        await lab.Get<OrderRegister>().MarkCannotBeTested(technician, [densities[^1].Id], reason);
        return await ListOrders("water-content");
    }

    /// <param name="references">The test is ordered on the samples that have these references, in every hole.</param>
    private Task<PlacedOrders> Place(
        string method,
        string[] references,
        int dueInDays,
        Caller? assignee,
        OrderPriority priority = OrderPriority.Normal
    )
    {
        var sampleIds = samples.Where(sample => references.Contains(sample.Reference)).Select(sample => sample.Id);
        var assignment = new Draft
        {
            [OrderFields.DueOn] = Draft.Format(today.AddDays(dueInDays)),
            [OrderFields.Priority] = $"{priority}",
            [OrderFields.Assignee] = $"{(assignee as Caller.Person)?.UserId}",
        };
        return lab.Get<OrderRegister>().Place(manager, project, OrderCell.Cross(sampleIds, [method]), assignment);
    }

    private async Task<List<Order>> ListOrders(string method)
    {
        var query = new ListQuery().Where("project", project).Where("method", method);
        var page = await lab.Get<OrderRegister>().List(manager, query);
        return [.. page.Rows.Select(row => row.Order).OrderBy(order => order.Sample.LabNumber)];
    }
}
