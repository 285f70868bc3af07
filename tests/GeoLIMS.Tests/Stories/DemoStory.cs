using GeoLIMS.Demo;
using GeoLIMS.Tests.Fixtures;
using static Microsoft.Playwright.Assertions;

namespace GeoLIMS.Tests.Stories;

public sealed class DemoStory(DemoStory.Demo demo) : IClassFixture<DemoStory.Demo>
{
    [Fact]
    public async Task A_newcomer_downloads_the_sample_data_file_and_gets_a_result_labelled_as_simulated()
    {
        await using var window = await SignInAs("Technician");
        await window.OpenUntestedSample("T-4");
        var (name, dataFile) = await window.Download(window.Main.GetByText("Download a simulated one"));

        await window.Drop(name, dataFile);
        await window.Sees("Some values are filled in from the file's first lines.");
        await window.Press("Calculate");

        // The simulator was asked for CSR 0.21.
        await window.Shows("csr", "0.210");
        await window.Sees("These numbers come from simulated data");
        await window.Draws(7);
        await Expect(window.Main.Locator(".canvas", new() { HasText = "Simulated data" })).ToHaveCountAsync(7);
    }

    [Fact]
    public async Task Each_role_has_a_button_and_a_home_of_its_own()
    {
        string[] homeTexts =
        [
            "Your tests",
            "Waiting for review",
            "By person",
            "R-0001 Rev.2",
            DemoRounds.PublishedRoundName,
            "New round",
            "Simulated Test Methods Committee",
            "SIM-101",
        ];

        Assert.Equal(homeTexts.Length, DemoPerson.All.Count);
        foreach (var (person, homeText) in DemoPerson.All.Zip(homeTexts))
        {
            await using var window = await SignInAs(person.Label.En);
            await window.Sees(homeText);
            await window.Sees("Demo with simulated data");
        }

        Assert.Equal(["demo"], Directory.GetFileSystemEntries(demo.Folder.Path).Select(Path.GetFileName));
        Assert.Empty(demo.Program.Errors);
    }

    [Fact]
    public async Task A_real_hollow_cylinder_data_file_gives_its_known_result_in_the_browser()
    {
        var dataFile = await File.ReadAllBytesAsync(ReferenceData.Path("kyoto/F127.csv"));
        await using var window = await SignInAs("Technician");
        await window.Go("samples?q=CS-1");
        await window.Follow("CS-1");

        await window.Drop("F127.csv", dataFile);
        await window.Fill(
            ("Outer diameter", "100"),
            ("Inner diameter", "60"),
            ("Height", "100"),
            ("Initial effective stress", "100")
        );
        await window.Main.Locator(".channel").Nth(2).GetByLabel("Column").SelectOptionAsync("5");
        await window.Sees("The file says \"ue\".");
        await window.Main.Locator(".channel").Nth(2).GetByLabel("Unit").SelectOptionAsync("kPa");
        await window.Press("Calculate");

        // These values are from expected.csv, which is beside the data file.
        await window.Shows("csr", "0.197");
        await window.Shows("n_strain", "18.0");
        await window.Shows("n_pore_pressure", "17.0");
        await window.Draws(7);
    }

    [Fact]
    public async Task The_published_round_has_the_groups_of_the_paper_and_another_is_still_open()
    {
        await using var window = await SignInAs("Committee member");
        await Expect(window.Main.Locator("tr", new() { HasText = "silty sand" })).ToContainTextAsync("Open");
        await window
            .Main.Locator("tr", new() { HasText = DemoRounds.PublishedRoundName })
            .GetByText("Dashboard")
            .ClickAsync();

        await window.Sees("The disagreement comes from the labs themselves");
        await window.Sees("These numbers come from simulated data");
        await window.Draws(13);
        await Expect(window.Main.Locator(".canvas", new() { HasText = "Simulated data" })).ToHaveCountAsync(13);
        await Expect(window.Main.Locator("[data-table=group-means] td:nth-child(2)"))
            .ToHaveTextAsync(["8", "all 9", "5"]);
        await Expect(window.Main.Locator("[data-table=entries] td", new() { HasText = "Data files" }))
            .ToHaveCountAsync(14);
        await Expect(window.Main.Locator("[data-table=outliers-all] tbody tr").First)
            .ToContainTextAsync("Outlier (1 %)");
    }

    private async Task<Window> SignInAs(string role)
    {
        var window = await Browsing.Open(await demo.Program.Address());
        await window.Go("/");
        await window.Press(role);
        await window.IsOn("Home");
        return window;
    }

    public sealed class Demo : IAsyncDisposable
    {
        public Demo() => Program = RunningProgram.Serve(Folder.Path, "--demo");

        internal ScratchFolder Folder { get; } = new();

        internal RunningProgram Program { get; }

        public async ValueTask DisposeAsync()
        {
            await Program.DisposeAsync();
            Folder.Dispose();
        }
    }
}
