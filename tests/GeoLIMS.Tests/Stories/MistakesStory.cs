using GeoLIMS.Lab.Projects;
using GeoLIMS.Lab.Records;
using GeoLIMS.Tests.Fixtures;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace GeoLIMS.Tests.Stories;

public sealed class MistakesStory
{
    [Fact]
    public async Task A_technician_is_told_each_mistake_and_loses_neither_the_file_nor_the_typing()
    {
        var lab = await TestLab.New();
        var sample = await lab.Sample();
        var goodFile = PlainLog.WithLine(PlainLog.Write(0.2, 20), 1, "CH1 (V),CH2");
        await using var window = await lab.Site.WindowOf(lab.Technician);
        async Task Drop(string name, byte[] content)
        {
            await window.Go($"samples/{sample}");
            await window.Drop(name, content);
        }

        await Drop("nothing.csv", []);
        await window.Sees("nothing.csv: the file is empty");
        await Drop("photo.csv", [.. Enumerable.Range(0, 4000).Select(index => (byte)(index * 7))]);
        await window.Sees("photo.csv: the file is binary");

        await Drop("rig.csv", PlainLog.WithLine(goodFile, 1500, "1.2,sensor off"));
        await window.Fill(
            ("Outer diameter", "100"),
            ("Inner diameter", "160"),
            ("Height", "100"),
            ("Initial effective stress", "100")
        );
        await Channel(window, "Load").GetByLabel("Column").SelectOptionAsync("1");
        await window.Press("Calculate");
        await window.Sees("it is in V. Enter its calibration factor");
        await window.Sees("rig.csv: choose the column that holds rotation");
        await Expect(window.Field("Inner diameter")).ToHaveAttributeAsync("aria-invalid", "true");
        await Expect(window.Field("Inner diameter")).ToHaveValueAsync("160");
        await Expect(Channel(window, "Load").GetByLabel("Column")).ToBeFocusedAsync();

        await window.Fill(("Inner diameter", "60"));
        await Channel(window, "Load").GetByLabel("Unit").SelectOptionAsync("N·m");
        await Channel(window, "Load").GetByLabel("Calibration factor").FillAsync("1");
        await Channel(window, "Deformation").GetByLabel("Column").SelectOptionAsync("2");
        await Channel(window, "Deformation").GetByLabel("Unit").SelectOptionAsync("deg");
        await window.Press("Calculate");
        await window.Sees("The calculation failed.");
        await window.Sees("line 1500");

        await window.Follow("Correct and retry");
        await window.Drop("corrected.csv", goodFile);
        await window.Sees("corrected.csv");
        await Expect(window.Field("Inner diameter")).ToHaveValueAsync("60");
        await window.Press("Recalculate");
        await window.Shows("n_strain", "20.0");
    }

    [Fact]
    public async Task Changing_an_equation_shows_the_new_result_and_the_old_one_can_still_be_opened()
    {
        var lab = await TestLab.New();
        var test = await lab.Reduce(await lab.Sample(), csr: 0.255);
        await using var window = await lab.Site.WindowOf(lab.Technician);
        await window.Go($"tests/{test.Id}");

        await window.Follow("Change settings");
        await window.Field("Shear stress equation").SelectOptionAsync("3");
        await window.Fill(("Reason for the change", "As the client asks."));
        await window.Press("Recalculate");

        // For this specimen, equation 3 gives 49/51 of the stress of equation 1.
        await window.Shows("csr", "0.245");
        await window.Follow("#1");
        await window.Shows("csr", "0.255");
        await window.Sees("This is calculation 1. The current result is calculation 2.");
        await window.Main.GetByText("History", new() { Exact = true }).ClickAsync();
        await Expect(window.Main.Locator(".history-items > li", new() { HasText = "Test changed" }))
            .ToContainTextAsync("As the client asks.");
    }

    [Fact]
    public async Task An_engineer_excludes_a_specimen_and_uses_a_different_value_each_with_a_reason()
    {
        var lab = await TestLab.New();
        var sample = await lab.Sample();
        await lab.Reduce(sample, "No.1", csr: 0.25, cycles: 5);
        await lab.Reduce(sample, "No.2", csr: 0.2, cycles: 20);
        await lab.Reduce(sample, "No.3", csr: 0.1, cycles: 8);
        await using var window = await lab.Site.WindowOf(lab.Manager);
        await window.Settle($"series/{(await lab.SeriesOf(sample)).Id}");

        await window.OpenDialog("Exclude");
        await window.Fill(("Reason for leaving it out", "The membrane leaked."));
        await window.Confirm("Exclude");
        await window.Shows("r_l20", "0.200");
        await window.Sees("No.3 is excluded: The membrane leaked.");

        await window.Page.GetByRole(AriaRole.Slider, new() { Name = "Adopted R" }).PressAsync("PageDown");
        await window.Shows("r_l20_adopted", "0.190");
        await window.OpenDialog("Save picks");
        await window.Press("Save");
        await window.Sees("a value is needed.");
        await window.Fill(("Reason for the change", "The curve flattens."));
        await window.Confirm("Save");
        await window.Sees("The engineer adopted the resistance 0.19 by judgement. Reason: The curve flattens.");

        await window.OpenDialog("Change settings");
        await window.Choose("How the resistance is read from the curve", "Interpolation between neighbours");
        await window.Confirm("Save");
        await window.Sees("Interpolation between neighbours");
        await window.Shows("r_l20_adopted", "0.190");
        await window.Shows("r_l20", "0.200");
    }

    [Fact]
    public async Task A_save_from_a_stale_page_shows_what_changed_and_keeps_what_was_typed()
    {
        var lab = await TestLab.New();
        var project = await lab.Get<ProjectRegister>().Get(lab.Manager, await lab.Project(name: "Quay"));
        await using var window = await lab.Site.WindowOf(lab.Technician);
        await window.Go($"projects/{project.Id}");
        await window.OpenDialog("Edit");
        await window.Fill(("Name", "South quay"));
        var managersEdit = project.ToDraft();
        managersEdit[RecordFields.Name] = "North quay";
        managersEdit[ProjectFields.Location] = "Berth 4";
        await lab.Get<ProjectRegister>().Edit(lab.Manager, managersEdit);

        await window.Press("Save");

        await Expect(window.Dialog.GetByRole(AriaRole.Alert).Locator("ins")).ToHaveTextAsync(["Berth 4", "North quay"]);
        await Expect(window.Field("Name")).ToHaveValueAsync("South quay");
        await window.Confirm("Save");
        await Expect(window.Main).ToContainTextAsync("South quay");
        await window.OpenTab("Details and history");
        await Expect(window.Main).ToContainTextAsync("Berth 4");
    }

    [Fact]
    public async Task A_list_keeps_its_search_order_and_page_in_its_address_and_archived_records_can_be_found_again()
    {
        var lab = await TestLab.New();
        foreach (var number in Enumerable.Range(10, 30))
        {
            await lab.Project($"P-{number}", number == 12 ? "Levee" : "Quay");
        }

        await using var window = await lab.Site.WindowOf(lab.Technician);
        var codes = window.Main.Locator("tbody td:first-child");
        await window.Settle("projects");
        await window.Field("Search").PressSequentiallyAsync("quay");
        await window.Sees("1–25 of 29");
        await window.Press("Project code");
        await Expect(codes.First).ToHaveTextAsync("P-10");
        await window.Press("Next page");
        await Expect(codes).ToHaveTextAsync(["P-36", "P-37", "P-38", "P-39"]);
        Assert.Equal("/projects?q=quay&sort=code&page=2", window.Path);

        await window.Follow("P-39");
        await window.OpenDialog("Archive");
        await window.Fill(("Reason for the change", "Cancelled."));
        await window.Confirm("Archive");
        await window.Sees("This record is archived.");
        await window.Go("projects?q=quay&sort=code&page=2");
        await Expect(codes).ToHaveTextAsync(["P-36", "P-37", "P-38"]);
        await window.Field("Archived").CheckAsync();
        await Expect(codes).ToHaveTextAsync(["P-39"]);
    }

    private static ILocator Channel(Window window, string name) =>
        window.Main.Locator(".channel", new() { Has = window.Page.Locator("legend", new() { HasText = name }) });
}
