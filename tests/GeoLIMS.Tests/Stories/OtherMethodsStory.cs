using System.Text.RegularExpressions;
using GeoLIMS.Reduction.Methods;
using GeoLIMS.Simulation;
using GeoLIMS.Tests.Fixtures;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace GeoLIMS.Tests.Stories;

public sealed class OtherMethodsStory
{
    [Fact]
    public async Task Field_vanes_of_two_shapes_give_a_strength_against_depth_and_an_anisotropy()
    {
        var lab = await TestLab.New();
        var borehole = await lab.Borehole(await lab.Project());
        await using var window = await lab.Site.WindowOf(lab.Technician);
        async Task EnterVane(string height, string torque)
        {
            await window.Go($"boreholes/{borehole}");
            await window.OpenDialog("Field vane");
            await window.Fill(("Depth of the test", "6.5"));
            await window.Confirm("Continue");
            await window.Fill(("Vane diameter", "5 cm"), ("Vane height", height), ("Peak torque", torque));
            await window.Press("Calculate");
        }

        // With τV = 21 and τH = 30 kPa, 2M/(πD²H) is 26 kPa at H = 2D and 41 at H = D/2.
        await EnterVane("100", "104.11 kgf·cm");
        await window.Shows("su_standard", "22.3");
        await window.Sees("As published");
        await EnterVane("25", "4.0252");
        await window.Draws(1);
        await window.Follow("6.50 m");
        await window.OpenDialog("New series");
        await window.Fill(("Name", "Shapes"));
        await window.Choose("Method", "Strength anisotropy from vanes");
        await window.Confirm("Create");
        await window.Follow("Series Shapes");

        await window.Shows("anisotropy", "0.70");
        await window.Draws(1);
        await window.Follow("B-1");
        await Expect(window.Main.GetByRole(AriaRole.Img, new() { Name = "Vane shear" }).Locator(".scatterlayer .point"))
            .ToHaveCountAsync(2);
    }

    [Fact]
    public async Task A_shear_box_takes_its_constants_from_pasted_index_tests_and_is_told_when_they_change()
    {
        var lab = await TestLab.New();
        var sample = await lab.Sample();
        await using var window = await lab.Site.WindowOf(lab.Technician);

        await StartTest(window, sample, "Compression and swelling indices", "C1");
        await window.Paste(
            "Consolidation pressure, row 1",
            "e\tp (kgf/cm2)\r\n2\t0.1\r\n1.5\t1\r\n1\t10\r\n1.05\t1\r\n"
        );
        await Expect(window.Field("Unit of Consolidation pressure")).ToHaveValueAsync("kgf/cm²");
        await window.Press("Calculate");
        await window.Shows("lambda", "0.900");
        await window.Draws(1);

        // These values are for Ariake clay, from the paper's table.
        await StartTest(window, sample, "Direct shear", "DS1");
        await window.Fill(
            ("Vertical stress after consolidation", "100"),
            ("Peak shear stress", "21.5"),
            ("Earth pressure at rest", "0.46")
        );
        await window.Press("Use 0.500 from Compression and swelling indices (C1)");
        await window.Press("Use 0.050 from Compression and swelling indices (C1)");
        await window.Press("Calculate");
        var angleWithWarning = new Regex(@"27\.[1-5].*10 % too high", RegexOptions.Singleline);
        await Expect(window.Main.Locator("[data-result=phi]")).ToContainTextAsync(angleWithWarning);
        await window.Draws(1);
        var widthOverHeight = await window
            .Main.Locator(".scatterlayer .js-line")
            .Nth(3)
            .EvaluateAsync<double>("line => line.getBBox().width / line.getBBox().height");
        Assert.Equal(2, widthOverHeight, 0.03);
        var shearTest = window.Path;

        await window.Follow("from Compression and swelling indices (C1), calculation 1");
        await window.Shows("cs", "0.050");
        await window.Follow("Change settings");
        await window.Field("Void ratio, row 4").FillAsync("1.07");
        await window.Press("Recalculate");
        await window.Shows("cs", "0.070");
        await window.Go(shearTest);
        await window.Sees("This result is out of date");
        await window.OpenDialog("Recalculate with the current values");
        await window.Confirm("Recalculate");
        await window.Sees("from Compression and swelling indices (C1), calculation 2");
        await Expect(window.Main).Not.ToContainTextAsync("This result is out of date");
    }

    [Fact]
    public async Task Limits_typed_down_a_grid_land_on_the_plasticity_chart()
    {
        var lab = await TestLab.New();
        await using var window = await lab.Site.WindowOf(lab.Technician);
        await StartTest(window, await lab.Sample(), "Liquid and plastic limits", "A1");
        async Task TypeDown(string column, params string[] cells)
        {
            await window.Field($"{column}, row 1").FocusAsync();
            foreach (var (row, cell) in cells.Index())
            {
                await Expect(window.Field($"{column}, row {row + 1}")).ToBeFocusedAsync();
                await window.Page.Keyboard.TypeAsync(cell);
                await window.Page.Keyboard.PressAsync("Enter");
            }
        }

        // The water content is 64 % at 10 blows and 56 % at 62.5 blows. The geometric mean of those blows is 25.
        await TypeDown("Empty container", "10", "10", "10", "10");
        await TypeDown("Container and wet soil", "26,4", "25.6", "23", "23");
        await TypeDown("Container and dry soil", "20", "20", "20");
        await TypeDown("Blows", "10", "62.5");
        await TypeDown("Container No.", "007");
        await window.Fill(("Passing 425 µm", "87.50"));
        await window.Paste("Limit, row 1", "LL\nLL\nPL\nPL\n");
        await window.Press("Calculate");
        await window.Sees("Row 4, Container and dry soil: a value is needed.");
        await window.Field("Container and dry soil, row 4").FillAsync("20");
        await window.Press("Calculate");

        await window.Shows("liquid_limit", "60.0");
        await window.Shows("plasticity_index", "30.0");
        await window.Sees("007");
        await window.Sees("87.50 %");
        await Expect(window.Main.GetByRole(AriaRole.Img, new() { Name = "Plasticity chart" }))
            .ToContainTextAsync("A-line");
    }

    [Fact]
    public async Task Cone_data_files_at_two_densities_give_the_density_at_which_drainage_reverses()
    {
        var lab = await TestLab.New();
        var sample = await lab.Sample();
        await using var window = await lab.Site.WindowOf(lab.Technician);

        foreach (var (density, slope) in new[] { ("40", 0.015), ("80", -0.025) })
        {
            await window.Go($"samples/{sample}");
            await window.Drop($"Dr{density}.csv", SimulatedStaticLog.Cone([(120, 9000, slope)], seed: 1, noise: 0));
            await Expect(window.Field("Method")).ToHaveValueAsync("cone-dilatancy");
            await window.Fill(
                ("Cone diameter", "5"),
                ("Half the cone's angle", "45"),
                ("Friction angle", "35"),
                ("Relative density", density)
            );
            await window.Press("Calculate");
            await window.Sees("by a reconstruction");
            await window.Draws(2);
        }

        await window.Follow("Series A");
        await window.Shows("zero_drainage_density", "55.0");
        await window.Draws(4);
        await Expect(window.Main.GetByRole(AriaRole.Img, new() { Name = "Drainage against depth" }))
            .ToContainTextAsync("Dr = 80 %");
    }

    private static async Task StartTest(Window window, Guid sample, string method, string name)
    {
        await window.Go($"samples/{sample}");
        await window.Follow("Enter a test");
        await window.Choose("Method", method);
        var summary = MethodCatalogue.All.Single(each => each.Title.En == method).Summary;
        await window.Sees(summary.En);
        await window.Fill(("Specimen name", name));
        await window.Page.Locator("[data-working]").WaitForAsync(new() { State = WaitForSelectorState.Attached });
    }
}
