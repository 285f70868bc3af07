using System.Text;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using GeoLIMS.Tests.Fixtures;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace GeoLIMS.Tests.Stories;

public sealed class FirstDayStory
{
    [Fact]
    public async Task A_new_lab_goes_from_its_first_start_to_a_liquefaction_curve()
    {
        using var folder = new ScratchFolder();
        await using var program = RunningProgram.Serve(folder.Path);
        await using var manager = await Browsing.Open(await program.Address());
        await using var technician = await Browsing.Open(await program.Address());

        await SetUp(manager, await program.OneTimeLink());
        await Invite(manager, technician);
        await RegisterASample(technician);

        // The manager keeps the list of tests open, and never reloads it.
        await manager.FollowInMenu("Records", "Tests");
        await manager.Sees("There are no tests yet.");
        var dataFile = PlainLog.Write(csr: 0.25, cycles: 5);
        await EnterTheFirstSpecimen(technician, dataFile);
        await Expect(manager.Main.Locator("tbody tr")).ToContainTextAsync("CSR 0.250");

        await DownloadTheResult(technician, dataFile);
        await EnterTheSecondSpecimen(technician, PlainLog.Write(csr: 0.16, cycles: 80));

        // 20 cycles lies halfway between 5 and 80 in log N, so R_L20 = √(0.25 × 0.16).
        await technician.Follow("Series A");
        await technician.Shows("r_l20", "0.200");
        await technician.Draws(1);
        await technician.Follow("B-1");
        await technician.IsOn("Borehole B-1");
        var sampleRow = new Regex(@"3\.50–4\.25.*T-1.*RL20\s0\.200", RegexOptions.Singleline);
        await Expect(technician.Main.Locator("tbody tr")).ToContainTextAsync(sampleRow);
        await technician.Draws(1);

        await technician.Press("Sign out");
        await technician.IsOn("Sign in");
        Assert.Empty(program.Errors);
    }

    private static async Task SetUp(Window manager, Uri link)
    {
        await manager.Go(link.AbsoluteUri);
        await manager.Fill(
            ("Your name", "The manager"),
            ("Email address", "manager@example.org"),
            ("Name of your lab", "Harbour soil lab")
        );
        await ChooseAPassword(manager);
        await manager.Sees("Harbour soil lab: Lab manager");
    }

    private static async Task Invite(Window manager, Window technician)
    {
        await manager.Follow("Invite your colleagues");
        await manager.OpenDialog("Invite");
        await manager.Fill(("Email address", "technician@example.org"));
        await manager.Choose("Role", "Technician");
        await manager.Confirm("Make the link");
        await technician.Go(await manager.Field("Link").InputValueAsync());
        await manager.Confirm("Done");
        await technician.Sees("technician@example.org is invited to Harbour soil lab");
        await technician.Fill(("Your name", "The technician"));
        await ChooseAPassword(technician);
    }

    private static async Task ChooseAPassword(Window window)
    {
        await window.Fill(("Password", Person.Password), ("The password again", Person.Password));
        await window.Press("Continue");
        await window.IsOn("Home");
    }

    private static async Task RegisterASample(Window technician)
    {
        await technician.OpenDialog("New project");
        await technician.Fill(("Project code", "P-26"), ("Name", "North quay"), ("Or a new client", "Port authority"));
        await technician.Confirm("Create");
        await technician.IsOn("Project P-26");
        await technician.OpenDialog("New borehole");
        await technician.Fill(("Name", "B-1"), ("Final depth", "15"));
        await technician.Confirm("Create");
        await technician.IsOn("Borehole B-1");
        await technician.OpenDialog("New sample");
        await technician.Fill(
            ("Sample reference", "T-1"),
            ("Depth to the top", "3,5"),
            ("Depth to the base", "4.25"),
            ("Received on", "2026-10-09"),
            ("Condition on receipt", "Frozen")
        );
        await technician.Confirm("Create");
        await technician.IsOn("Sample B-1 T-1 3.50 m");
    }

    private static async Task EnterTheFirstSpecimen(Window technician, byte[] dataFile)
    {
        await technician.Drop("No.1.csv", dataFile);
        await Expect(technician.Main.Locator(".preview .tag")).ToHaveTextAsync(["Torque", "Rotation"]);
        await technician.Fill(
            ("Outer diameter", "10 cm"),
            ("Inner diameter", "60"),
            ("Height", "100"),
            ("Initial effective stress", "100")
        );
        await technician.Page.EvaluateAsync("window.neverReloaded = true");
        await technician.Press("Calculate");
        await technician.Shows("csr", "0.250");
        await technician.Shows("n_strain", "5.0");
        await Expect(technician.Main.GetByRole(AriaRole.Img, new() { Name = "Stress–strain loops" }))
            .ToContainTextAsync("Shear strain γ (%)");
        Assert.True(await technician.Page.EvaluateAsync<bool>("window.neverReloaded"));
    }

    private static async Task DownloadTheResult(Window technician, byte[] dataFile)
    {
        var loops = technician.Main.Locator("figure", new() { HasText = "Stress–strain loops" });

        var raw = await technician.Download(technician.Main.GetByText("Data file", new() { Exact = true }));
        var table = await technician.Download(
            technician.Main.GetByRole(AriaRole.Region, new() { Name = "Cycle by cycle" }).GetByText("CSV")
        );
        var drawing = await technician.Download(loops.GetByText("SVG"));
        var picture = await technician.Download(loops.GetByText("PNG"));

        Assert.Equal(
            [
                "No.1.csv",
                "B-1_T-1_3.50_m_No.1_r1_cycles.csv",
                "B-1_T-1_3.50_m_No.1_r1_loops.svg",
                "B-1_T-1_3.50_m_No.1_r1_loops.png",
            ],
            [raw.Name, table.Name, drawing.Name, picture.Name]
        );
        Assert.Equal(dataFile, raw.Content);
        Assert.Equal(1 + 7, Encoding.UTF8.GetString(table.Content).TrimEnd().Split("\r\n").Length);
        Assert.Equal("svg", XDocument.Load(new MemoryStream(drawing.Content)).Root!.Name.LocalName);
        Assert.Equal("PNG"u8, picture.Content.AsSpan(1, 3));
    }

    private static async Task EnterTheSecondSpecimen(Window technician, byte[] dataFile)
    {
        await technician.Follow("T-1 3.50 m");
        await technician.Drop("No.2.csv", dataFile);
        await technician.Press("Same settings as B-1 T-1 3.50 m No.1");
        await Expect(technician.Field("Outer diameter")).ToHaveValueAsync("10 cm");
        await technician.Press("Calculate");
        await technician.Shows("n_strain", "80.0");
    }
}
