using System.Globalization;
using System.Text;
using GeoLIMS.Lab.Access;
using GeoLIMS.Lab.Projects;
using GeoLIMS.Lab.Records;
using GeoLIMS.Tests.Fixtures;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace GeoLIMS.Tests.Stories;

/// <summary>A lab's week, with 24 samples from three boreholes and 57 ordered tests. Everyone starts at home.</summary>
public sealed class WeekStory(ITestOutputHelper output)
{
    private const int SamplesInHole = 8;

    // Sample n is weighed in tin n, which has a tare of 10 + n g. It holds 50 g of soil and 10 + n / 2 g of water, so
    // its water content is 20 + n %.
    private static readonly int[] Numbers = [.. Enumerable.Range(1, 3 * SamplesInHole)];

    private static readonly string DueOn = Draft.Format(DateOnly.FromDateTime(DateTime.UtcNow).AddDays(5));

    [Fact]
    public async Task A_schedule_becomes_a_report_of_24_water_contents_in_few_actions()
    {
        var lab = await (await TestLab.New()).Addressed();
        var projectId = await lab.Project("P-1", "Quay wall", client: "Harbour Board");
        var project = await lab.Get<ProjectRegister>().Get(lab.Manager, projectId);
        var colleague = await lab.Site.Join(lab.Manager, lab.Id, Role.Technician);
        var client = await lab.Site.Join(lab.Manager, project.ClientId!.Value, Role.Client);
        await lab.Weigh([.. Numbers.Select(number => ContainerEntry.Row($"T{number}", Grams(10 + number)))]);

        var scheduling = await ImportAndAssign(lab);
        var weighing = await WeighWet(lab) + await WeighDry(lab, colleague);
        var approving = await ApproveAndReport(lab);

        output.WriteLine($"Actions: {scheduling} to schedule, {weighing} to weigh, and {approving} to approve.");
        Assert.InRange(scheduling, 1, 10);
        Assert.InRange(weighing, 1, 10);
        Assert.InRange(approving, 1, 5);

        await using var portal = await lab.Site.WindowOf(client);
        await portal.Follow("P-1");
        await portal.Sees("24 of 57");
        await Expect(portal.Main.GetByText($"expected {DueOn}")).ToHaveCountAsync(33);
    }

    private static async Task<int> ImportAndAssign(TestLab lab)
    {
        await using var window = await lab.Site.WindowOf(lab.Manager);
        var actions = await ActionCount.Start(window);
        await window.Follow("Schedules");
        await window.Drop("schedule.csv", Schedule());
        await window.Choose("Project", "P-1 Quay wall");
        await window.Press("Continue");
        await window.Fill(("Due date", DueOn));
        await window.Field("Assigned to").SelectOptionAsync($"{lab.Technician.Id}");
        await window.Press("Accept the schedule");
        await window.Sees("Open the orders");
        return await actions.Read();
    }

    private static async Task<int> WeighWet(TestLab lab)
    {
        await using var window = await lab.Site.WindowOf(lab.Technician);
        var actions = await ActionCount.Start(window);
        await Batch(window, "Water content").GetByText("Start").ClickAsync();
        await window.Fill(("Rows for each sample", "1"));
        await window.Press("Start the worksheet");
        await Expect(Cell(window, "BH-1 D1 1.00 m, Container No.")).ToBeFocusedAsync();
        var before = await actions.Read();

        await Type(window, number => $"T{number}");
        await window.Page.Keyboard.PressAsync("ArrowRight");
        await Type(window, number => $"ST,GS,+ {Grams(10 + number + 50 + 10 + (number / 2.0))} g");

        await window.Sees("All cells are saved");
        Assert.Equal(before, await actions.Read());
        return before;
    }

    private static async Task<int> WeighDry(TestLab lab, Person colleague)
    {
        await using var window = await lab.Site.WindowOf(colleague);
        var actions = await ActionCount.Start(window);
        await window.Main.GetByRole(AriaRole.Link, new() { Name = "WS-1" }).ClickAsync();
        await Expect(Cell(window, "BH-1 D1 1.00 m, Container and dry soil")).ToBeFocusedAsync();
        var before = await actions.Read();

        await Type(window, number => Grams(10 + number + 50));

        // One weighing too many must not replace the last sample's.
        await window.Page.Keyboard.TypeAsync("80.00\n");
        await window.Sees("That was the last cell.");
        await window.Sees("44.0 %");
        Assert.Equal(before, await actions.Read());
        await window.OpenDialog("Finish and submit");
        await window.Confirm("Finish");
        await window.Sees("Tests finished: 24. Submitted for review: 24.");
        return await actions.Read();
    }

    /// <returns>The actions up to the approval.</returns>
    private static async Task<int> ApproveAndReport(TestLab lab)
    {
        await using var window = await lab.Site.WindowOf(lab.Manager);
        var actions = await ActionCount.Start(window);
        await window.Main.GetByRole(AriaRole.Tab, new() { Name = "To review" }).ClickAsync();
        await Batch(window, "Water content").GetByRole(AriaRole.Link).First.ClickAsync();

        // BH-10 comes after BH-2, so the rows are in the order of the numbers.
        var rows = window.Main.Locator("tbody tr:has(input:checked)");
        await Expect(rows).ToContainTextAsync(Numbers.Select(number => $"{20 + number}.0"));
        await Expect(rows.Last).ToContainTextAsync("BH-10 D8 8.00 m");
        await window.OpenDialog("Approve 24 results");
        await window.Confirm("Approve");
        await window.Sees("24 results were approved.");
        var toApprove = await actions.Read();

        await window.OpenDialog("New report");
        await window.Confirm("Make the draft");
        await window.OpenDialog("Sign and issue");
        await window.Fill(("Your password", Person.Password));
        await window.Confirm("Sign");
        await window.Sees("R-0001 Rev.1");
        return toApprove;
    }

    // Each hole has 8 water contents, 4 densities, 4 limits and 3 gradings. The client lists BH-10 before BH-2.
    private static byte[] Schedule()
    {
        List<string> lines = ["Borehole,Sample,Depth (m),Moisture content,Bulk density,Atterberg limits,PSD"];
        string[] holes = ["BH-1", "BH-10", "BH-2"];
        foreach (var hole in holes)
        {
            for (var depth = 1; depth <= SamplesInHole; depth++)
            {
                var marks = $"x,{Mark(depth % 2 == 0)},{Mark(depth % 2 == 1)},{Mark(depth % 3 == 1)}";
                lines.Add($"{hole},D{depth},{depth}.00,{marks}");
            }
        }

        return Encoding.UTF8.GetBytes(string.Join("\r\n", lines));
    }

    private static string Mark(bool isWanted) => isWanted ? "x" : "";

    private static string Grams(double mass) => mass.ToString("F2", CultureInfo.InvariantCulture);

    private static Task Type(Window window, Func<int, string> reading) =>
        window.Page.Keyboard.TypeAsync(string.Concat(Numbers.Select(number => reading(number) + "\n")));

    private static ILocator Batch(Window window, string method) =>
        window.Main.Locator("li, tr", new() { HasText = method }).First;

    private static ILocator Cell(Window window, string place) =>
        window.Page.GetByLabel(place, new PageGetByLabelOptions { Exact = true });
}
