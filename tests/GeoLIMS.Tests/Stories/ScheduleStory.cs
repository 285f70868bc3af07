using GeoLIMS.Lab.Access;
using GeoLIMS.Lab.Projects;
using GeoLIMS.Tests.Fixtures;

namespace GeoLIMS.Tests.Stories;

public sealed class ScheduleStory
{
    [Fact]
    public async Task A_client_pastes_a_schedule_and_sees_the_lab_accept_it()
    {
        var lab = await TestLab.New();
        var project = await lab.Get<ProjectRegister>().Get(lab.Manager, await lab.Project(client: "Harbour Board"));
        var person = await lab.Site.Join(lab.Manager, project.ClientId!.Value, Role.Client);
        await using var client = await lab.Site.WindowOf(person);
        await using var manager = await lab.Site.WindowOf(lab.Manager);

        // The blank lines make the paste longer than one message of a page's connection can be.
        var cells = $"Sample\tSieve\tPipette\tpH\nA\tx\tx\tx\nB\tx\t\t{new string('\n', 200)}{new string(' ', 40_000)}";
        await client.Settle("schedules");
        await client.Fill(("Or paste the cells here, with their headers", cells), ("Message to the lab", "By Friday"));
        await client.Press("Send");
        await client.Sees("Sieve (2), Pipette (1), pH (1)");

        await manager.Settle("schedules");
        await manager.Follow("pasted.txt");
        await manager.Sees("By Friday");
        await manager.Sees("Suggested from the name");
        await manager.Press("Accept the schedule");
        await manager.Sees("choose a method, or say that this lab does not do the test.");
        await manager.Choose("pH", "Not done by this lab");
        await manager.Choose("Grading: samples that have it under more than one name", "They are parts of one test");
        await manager.Press("Accept the schedule");
        await manager.Sees("Open the orders");

        await client.Sees("Not done by this lab: pH (1)");
        Assert.Equal([1, 1], (await lab.ScheduledOrders()).Select(order => order.Quantity));
    }
}
