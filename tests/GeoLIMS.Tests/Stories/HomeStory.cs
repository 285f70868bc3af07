using GeoLIMS.Reduction.Methods;
using GeoLIMS.Tests.Boards;
using GeoLIMS.Tests.Fixtures;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace GeoLIMS.Tests.Stories;

public sealed class HomeStory
{
    [Fact]
    public async Task A_busy_labs_home_fits_on_a_laptop_stays_live_and_leads_to_the_late_orders()
    {
        var lab = await TestLab.New();
        var project = await lab.Project("P-1");
        var sample = await lab.Sample(project, "T-1");
        var methods = MethodCatalogue.ForSpecimens.Select(method => method.Name).ToList();
        await lab.OrderDueIn(-1, project, sample, string.Join(' ', methods[..12]), lab.Manager);
        await lab.OrderDueIn(3, project, await lab.Sample(project, "T-2"), string.Join(' ', methods));
        await using var window = await lab.Site.WindowOf(lab.Manager);
        await window.Page.SetViewportSizeAsync(1366, 768);
        var late = window.Main.Locator(".totals > div", new() { HasText = "Late" }).GetByRole(AriaRole.Link);
        await Expect(late).ToHaveTextAsync("12");
        await AssertFits(window);

        await lab.OrderDueIn(-2, project, sample, methods[12]);
        await Expect(late).ToHaveTextAsync("13");

        await window.Main.GetByRole(AriaRole.Tab, new() { Name = "Your work" }).ClickAsync();
        await Expect(window.Main.GetByRole(AriaRole.Region, new() { Name = "Your tests" }))
            .ToContainTextAsync("Show 5 more");
        await AssertFits(window);

        await window.Follow("Board");
        await window.IsOn("Board");
        await Expect(window.Main.GetByRole(AriaRole.Group, new() { Name = "By method" }).Locator("tbody tr"))
            .ToHaveCountAsync(methods.Count);
        await late.ClickAsync();
        await window.IsOn("Orders");
        await Expect(window.Main.Locator("tbody tr")).ToHaveCountAsync(13);
    }

    private static async Task AssertFits(Window window)
    {
        await window.Sees("Needs attention");
        Assert.Equal(768, await window.Page.EvaluateAsync<int>("document.documentElement.scrollHeight"));
        Assert.Empty(await window.Violations(window.Path));
    }
}
