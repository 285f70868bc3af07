using GeoLIMS.Tests.Fixtures;
using Microsoft.Playwright;

namespace GeoLIMS.Tests.Stories;

public sealed class ContainerStory
{
    [Fact]
    public async Task A_technician_weighs_the_tins_again_and_a_tins_number_then_fills_in_its_tare()
    {
        var lab = await TestLab.New();
        var sample = await lab.Sample();
        await lab.Weigh(ContainerEntry.Row("T-1", "21.30"), ContainerEntry.Row("T-2", "20.05"));
        await using var window = await lab.Site.WindowOf(lab.Technician);
        await window.Go("containers");

        await window.Follow("Add or weigh again");
        await window.Page.Locator(".grid[data-working]").WaitForAsync();
        await window.Paste("Container No., row 1", "Tin No.\tTare (g)\nt-1\t21.32\nT-2\t25.05\nT-10\t19.90");
        await Assertions.Expect(window.Field("Tare, row 3")).ToHaveValueAsync("19.90");
        await window.Press("Preview");
        await window.Sees("New containers: 1. Changed tares: 2.");
        await window.Sees("Differs by more than 1 %");

        // A preview never outlives the rows that it was made from.
        await window.Fill(("Tare, row 2", "20.05"));
        await window.Page.Keyboard.PressAsync("Enter");
        await window.Press("Preview");
        await window.Sees("Changed tares: 1. Unchanged tares: 1.");
        await window.Press("Save");
        await window.IsOn("Containers");
        await window.Sees("T-10");

        await window.Go($"samples/{sample}/enter?method=water-content");
        await window.Fill(("Container No., row 1", "T-1"));
        await window.Page.Keyboard.PressAsync("Tab");
        await Assertions.Expect(window.Field("Empty container, row 1")).ToHaveValueAsync("21.32");
    }
}
