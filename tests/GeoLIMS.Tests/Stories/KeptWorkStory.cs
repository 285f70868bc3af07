using GeoLIMS.Lab.Testing.Tests;
using GeoLIMS.Tests.Fixtures;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace GeoLIMS.Tests.Stories;

public sealed class KeptWorkStory
{
    private const string TypingRestored = "What you typed has been restored.";

    [Fact]
    public async Task A_corrected_file_keeps_its_settings_and_a_colleagues_calibration_and_a_duplicate_is_noticed()
    {
        var lab = await TestLab.New();
        var test = await TwoStageLog.Enter(lab, PlainLog.WithLine(TwoStageLog.Write(), 100, "1.2,sensor off"));
        var otherFile = PlainLog.InVolts(0.25, 2);
        var untrimmed = TwoStageLog.Setup(await lab.Upload(test.SampleId, otherFile)) with { Options = new() };
        var outsideSeries = await lab.Enter(test.SampleId, "No.2", untrimmed);
        await using var window = await lab.Site.WindowOf(lab.Technician);
        await window.Go($"tests/{test.Id}");
        await window.Follow("Correct and retry");
        await Expect(window.Main).ToContainTextAsync("sensor off");

        await window.Drop("No2 copy.csv", otherFile);
        await window.Sees("Another test already uses the same data file: Cyclic hollow-cylinder torsion, T-1 (No.2)");
        await window.Press("Recalculate");
        await window.Sees("this is already the data file of T-1 No.2.");
        await window.Drop("photo.csv", [.. Enumerable.Range(0, 4000).Select(index => (byte)(index * 7))]);
        await window.Sees("Your settings are kept.");
        await window.Drop("corrected.csv", TwoStageLog.Write("Load cell (V),CH2 (V)"));
        await window.Sees("The range of lines is kept.");
        await Expect(window.Main).Not.ToContainTextAsync("sensor off");
        await window.Sees("is now read from column 1 (Load cell)");
        await Expect(window.Main.Locator("[name=SamplingRate]")).ToHaveValueAsync("20");

        var recalibrated = test.Columns[0] with { Scale = new(5) };
        var colleaguesSettings = test.Settings with { Columns = [recalibrated, test.Columns[1]] };
        await lab.Get<TestEntry>().Change(lab.Manager, colleaguesSettings, test.ToDraft());
        await window.Press("Recalculate");
        await Expect(Channel(window, "Load").GetByLabel("Calibration factor")).ToHaveValueAsync("5");
        await window.Press("Recalculate");

        // The first stage has CSR 0.2 at 4 N·m per volt, so it has 0.25 at 5. The second stage would give 0.375.
        await window.Shows("csr", "0.250");
        await window.Follow("Series A");
        await window.Sees("specimens that are in no series, so they are not in this result: No.2.");
        await window.OpenDialog("Add No.2 to this series");
        await window.Confirm("Add");
        await Expect(window.Main).Not.ToContainTextAsync("in no series");
        Assert.Equal(test.Specimen.SeriesId, (await lab.Finished(outsideSeries.Id)).Specimen.SeriesId);
    }

    [Fact]
    public async Task Each_channel_a_replaced_file_and_pasted_rows_come_back_after_a_change_of_server()
    {
        var lab = await TestLab.New();
        await using var secondServer = await lab.Site.StartSecondServer();
        var sample = await lab.Sample();
        using var relay = new NetworkRelay(lab.Site.Address);
        await using var window = await Browsing.Open(relay.Address);
        await window.SignIn(lab.Technician.Email, Person.Password);
        var server = lab.Site;
        async Task CutConnection()
        {
            relay.LeadTo(null);
            await window.Sees("The connection to the server is lost.");
            relay.LeadTo(server.Address);
        }

        async Task ChangeServer()
        {
            server = server == secondServer ? lab.Site : secondServer;
            await CutConnection();
            await window.Press("Reload");
            await window.Sees(TypingRestored);
        }

        // Columns are chosen from plots, and a button opens each calibration. The later channel is filled in first.
        await window.Go($"uploads/{await lab.Upload(sample, TwoStageLog.Write("CH1,CH2"))}");
        await Calibrate(window, "Deformation", "2: CH2", "deg", "2");
        await Calibrate(window, "Load", "1: CH1", "N·m", "4");
        await window.Main.GetByText("Use only part of the data file").ClickAsync();
        await window.Fill(("To line", $"{TwoStageLog.LastLineOfTheFirstStage}"));
        await window.Fill(("Outer diameter", "100"), ("Inner diameter", "60"));
        await window.Fill(("Height", "100"), ("Initial effective stress", "100"));
        await ChangeServer();
        await window.Press("Calculate");
        await window.Shows("csr", "0.200");
        await window.Shows("n_strain", "3.0");

        // After it reconnects, the browser sends the last fields again. That must not reset a calibration.
        await window.Follow("Change settings");
        await window.Drop("corrected.csv", PlainLog.WithLine(PlainLog.InVolts(0.3, 2), 1, "CH1,CH2"));
        await window.Sees("corrected.csv");
        await window.Fill(("To line", ""));
        await Channel(window, "Load").GetByLabel("Column").SelectOptionAsync("1");
        await CutConnection();
        await window
            .Page.Locator("#components-reconnect-modal")
            .WaitForAsync(new() { State = WaitForSelectorState.Hidden });
        await ChangeServer();
        await window.Press("Recalculate");
        await window.Shows("csr", "0.300");

        await window.Go($"samples/{sample}/enter");
        await window.Choose("Method", "Compression and swelling indices");
        await window.Field("Consolidation pressure, row 1").FocusAsync();
        await window.Page.Locator("[data-working]").WaitForAsync();
        await window.Page.Context.GrantPermissionsAsync(["clipboard-read", "clipboard-write"]);
        await window.Page.EvaluateAsync(
            "text => navigator.clipboard.writeText(text)",
            "e\tp (kgf/cm2)\n2\t0.1\n1.5\t1\n1\t10\n1.05\t1\n"
        );
        await window.Page.Keyboard.PressAsync("ControlOrMeta+v");
        await Expect(window.Field("Void ratio, row 4")).ToHaveValueAsync("1.05");
        await ChangeServer();
        await Expect(window.Field("Unit of Consolidation pressure")).ToHaveValueAsync("kgf/cm²");
        await window.Press("Calculate");
        await window.Shows("cs", "0.050");

        await window.Go($"samples/{sample}/enter?method=direct-shear");
        await window.Fill(("Specimen name", "DS1"), ("Vertical stress after consolidation", "100"));
        await window.Fill(("Peak shear stress", "21.5"));
        await window.Main.GetByRole(AriaRole.Button, new() { Name = "Use 0.500" }).ClickAsync();
        await window.Sees("Taken from");
        await ChangeServer();
        await window.Sees("Taken from");
    }

    private static ILocator Channel(Window window, string name) =>
        window.Main.GetByRole(AriaRole.Group, new() { Name = name });

    private static async Task Calibrate(Window window, string group, string column, string unit, string factor)
    {
        var row = Channel(window, group);
        await row.Locator(".candidate", new() { HasText = column }).ClickAsync();
        await row.GetByRole(AriaRole.Button, new() { Name = "Calibrate" }).ClickAsync();
        await row.GetByLabel("Calibration factor").FillAsync(factor);
        await row.GetByLabel("Unit").SelectOptionAsync(unit);
    }
}
