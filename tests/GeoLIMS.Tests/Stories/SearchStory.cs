using GeoLIMS.Tests.Fixtures;
using static Microsoft.Playwright.Assertions;

namespace GeoLIMS.Tests.Stories;

public sealed class SearchStory
{
    [Fact]
    public async Task A_technician_finds_samples_by_a_label_a_depth_and_a_lab_number()
    {
        var lab = await TestLab.New();
        var project = await lab.Project("P-1");
        var borehole = await lab.Borehole(project, "BH-1");
        var upper = await lab.Sample(project, "D1", borehole, top: 1);
        await lab.Sample(project, "U2", borehole, top: 2.5);
        await using var window = await lab.Site.WindowOf(lab.Technician);
        var keyboard = window.Page.Keyboard;

        // A label's address has a slash, so a scanner reaches the box by itself.
        await keyboard.TypeAsync($"{lab.Site.Address}samples/{upper}\n");
        await window.IsOn("Sample BH-1 D1 1.00 m");
        await keyboard.TypeAsync("BH-1\n");
        await Expect(window.Main.Locator("h2")).ToHaveTextAsync(["Boreholes", "Samples"]);
        await window.Fill(("Words to look for", "BH-1 2.5"));
        await Expect(window.Main.Locator(".search-hits a")).ToHaveTextAsync(["BH-1 U2 2.50 m"]);

        await keyboard.PressAsync("Control+K");
        await keyboard.TypeAsync("2\n");
        await window.IsOn("Sample BH-1 U2 2.50 m");
        await Expect(window.Field("Search everything")).ToBeEmptyAsync();
    }
}
