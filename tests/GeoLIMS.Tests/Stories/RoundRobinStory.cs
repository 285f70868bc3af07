using System.Text;
using GeoLIMS.Lab.Access;
using GeoLIMS.Tests.Fixtures;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace GeoLIMS.Tests.Stories;

public sealed class RoundRobinStory
{
    [Fact]
    public async Task A_coordinator_three_labs_and_a_member_take_a_round_from_its_draft_to_their_sheets()
    {
        var site = await OncePerRun.TheSite;
        string[] names = ["北部試験所", "南部試験所", "西部試験所"];
        var labs = await Task.WhenAll(names.Select(site.NewLab));
        var committee = await site.CreateOrganisation(OrganisationKind.Committee, "試験法委員会");
        var chair = await site.Join(site.Administrator, committee, Role.Coordinator);

        await using var coordinator = await site.WindowOf(chair);
        await coordinator.OpenDialog("New round");
        await coordinator.Fill(
            ("Name", "Sand 2027"),
            ("Material", "Silica sand"),
            ("Deadline", "2027-03-31"),
            ("Levels", "Dr 50 %")
        );
        await coordinator.Confirm("Create");
        foreach (var name in names)
        {
            await coordinator.Main.GetByLabel(name).CheckAsync();
        }

        await coordinator.Press("Invite");
        await Expect(coordinator.Main.GetByText("Not yet")).ToHaveCountAsync(3);
        await PressAndConfirm(coordinator, "Open the round");

        // The first lab sends data files. Specimens at (CSR, N) = (0.25, 5) and (0.16, 80) give 0.200.
        var sample = await labs[0].Sample(await labs[0].Project("P-1"));
        await labs[0].Reduce(sample, "No.1", 0.25, 5);
        await labs[0].Reduce(sample, "No.2", 0.16, 80);
        await using var north = await site.WindowOf(labs[0].Technician);
        await north.FollowAttention("Open round robins");
        await north.Follow("Enter your results");
        await north.Choose("Series", "P-1 · T-1 · A: 0.200");
        await SubmitEntry(north);
        await coordinator.Sees("1 of 3 have submitted");

        // The second lab types the same points, for a 30/70 mm specimen and equation 3. That equation gives 79/87 of
        // the stress of equation 1, so its result by equation 1 is 0.220.
        await using var south = await site.WindowOf(labs[1].Technician);
        await south.FollowAttention("Open round robins");
        await south.Follow("Enter your results");
        await FillEntry(south, "70", "30", "Eq. 3 (JGS 0543)", "0.2");
        await south.Main.GetByLabel("Cyclic stress ratio, row 1").FillAsync("0.25");
        await south.Main.GetByLabel("Number of cycles, row 1").FillAsync("5");
        await south.Main.GetByLabel("Cyclic stress ratio, row 2").FillAsync("0.16");
        await south.Main.GetByLabel("Number of cycles, row 2").FillAsync("80");

        await SubmitEntry(south);

        // The third lab sends only a value. It needs a reminder, makes a mistake, and then replaces its entry.
        await coordinator.OpenDialog("Remind the others");
        await coordinator.Fill(("Message", "By Friday, please."));
        await coordinator.Confirm("Remind");
        await using var west = await site.WindowOf(labs[2].Technician);
        await west.FollowAttention("Open round robins");
        await west.Follow("Enter your results");
        await west.Sees("By Friday, please.");
        await west.Choose("What you submit", "R_L20 only");
        await FillEntry(west, "60", "100", "Eq. 1 (Hight et al.; JGS 0551)", "0.91");
        await west.Press("Submit");
        await west.Sees("it must be less than the outer diameter.");
        await west.Fill(("Outer diameter", "100"), ("Inner diameter", "60"));
        await SubmitEntry(west);
        await west.Press("Replace the entry");
        await west.Main.Locator("[name='1.value']").FillAsync("0.19");
        await SubmitEntry(west);
        var codes = await Task.WhenAll(
            new[] { north, south, west }.Select(lab => lab.Main.Locator("[data-code]").InnerTextAsync())
        );

        await coordinator.Sees("3 of 3 have submitted");
        await PressAndConfirm(coordinator, "Close the round");
        await coordinator.Sees("All 2 data files");
        await west.Sees("Your scores appear here when the round is published.");

        await using var member = await site.WindowOf(await site.Join(chair, committee, Role.CommitteeMember));
        await member.Follow("Dashboard");
        await member.Sees("Too few labs for a conclusion");
        await Expect(ValueOf(member, codes[1])).ToHaveTextAsync("0.220");
        await member.Main.Locator("[name=stress_equation]").ClickAsync();
        await member.Page.Locator("[role=option][data-value='3']").ClickAsync();
        await Expect(ValueOf(member, codes[1])).ToHaveTextAsync("0.200");
        await Expect(ValueOf(member, codes[0])).ToHaveTextAsync("0.192");
        await member.Press(codes[1]);
        await member.Sees("a consensus needs three labs");
        await member.Page.GoBackAsync();
        await Expect(member.Main.Locator("[data-result=labs] dd")).ToHaveTextAsync("3");

        // The last point drawn belongs to the lab that sent data files.
        await member.Settle(member.Path);
        await member.Main.Locator(".panel-curves .scatterlayer .point").Last.ClickAsync(new() { Force = true });
        await member.IsOn($"Lab {codes[0]}");
        await member.Sees("Stress–strain loops");
        await Expect(member.Main.GetByText("Who is this?")).ToHaveCountAsync(0);

        await coordinator.Follow("Dashboard");
        await coordinator.Press(codes[1]);
        await coordinator.Sees("A trial");
        await coordinator.OpenDialog("Save as the round's rules");
        await coordinator.Fill(($"Why {codes[1]} is excluded", "Poorly saturated."));
        await coordinator.Dialog.Locator("[name^=sigma_pt]").FillAsync("0.01");
        await coordinator.Confirm("Save");
        await coordinator.Sees("Reason: Poorly saturated.");
        await coordinator.Follow(codes[1]);
        await coordinator.OpenDialog("Who is this?");
        await coordinator.Fill(("Why you need the name", "To tell them."));
        await coordinator.Confirm("Show the name");
        await coordinator.Sees($"{codes[1]} is {names[1]}.");
        await coordinator.Follow("Round robins");
        await coordinator.Follow("Sand 2027");
        await PressAndConfirm(coordinator, "Publish");

        // The score is measured from the median of 0.200 and 0.190, with σ = 0.01.
        await Expect(south.Main.Locator("[data-table=own-scores] tbody")).ToContainTextAsync("2.53");
        var sheet = await south.Download(south.Main.GetByText("Your sheet (PDF)"));
        var (file, report) = await coordinator.Download(coordinator.Main.GetByText("Report (PDF)"));
        Assert.Contains("Poorly saturated.", DownloadText.TextOf(sheet.Content), StringComparison.Ordinal);
        Assert.Equal("Sand_2027_r1_report.pdf", file);
        Assert.All(codes, Assert.NotEmpty);
        Assert.All(codes, code => Assert.Contains(code, DownloadText.TextOf(report), StringComparison.Ordinal));
    }

    [Fact]
    public async Task A_coordinator_loads_a_past_round_of_any_measurand_from_a_table()
    {
        var round = await TestRound.New(0);
        await using var window = await round.Site.WindowOf(round.Coordinator);
        Task AttachTable(string table) => window.Attach("The table", "past.csv", Encoding.UTF8.GetBytes(table));

        await window.OpenDialog("New round");
        await window.Choose("Measurand", "Other (enter a name and a unit)");
        await window.Fill(
            ("Name", "Permeability 2019"),
            ("Material", "Clay"),
            ("What is measured", "Permeability"),
            ("Unit", "m/s")
        );
        await window.Confirm("Create");
        await window.IsOn("Round Permeability 2019");
        await AttachTable("lab,value\nA,1.7e-9\nB,fast\n");
        await window.Sees("past.csv: line 3, column 2 (value): \"fast\" is not a number.");
        await AttachTable("lab,value\nA,1.7e-9\nB,1.8e-9\nC,1.9e-9\nD,2.0e-9\nE,0.9e-9\nF,<1e-10\n");
        await window.Sees("6 labs, 0 of them invited here.");
        await window.Press("Load it, and close the round");

        await Expect(window.Main.Locator("[data-result=assigned_value] dd")).ToHaveTextAsync("1.80e-9 m/s");
        await Expect(window.Main.Locator("[data-result=action] dd")).ToHaveTextAsync("1");
        await window.Sees("the lab reports <1e-10");
        await window.Draws(3);
    }

    private static ILocator ValueOf(Window window, string code) =>
        window.Main.Locator("[data-table=scores] tr", new() { HasText = code }).Locator("td").Nth(1);

    private static async Task PressAndConfirm(Window window, string action)
    {
        await window.Press(action);
        await window.Confirm(action);
    }

    private static async Task FillEntry(Window lab, string outer, string inner, string equation, string value)
    {
        await lab.Fill(("Outer diameter", outer), ("Inner diameter", inner));
        await lab.Choose("Your stress equation", equation);
        await lab.Choose("Your strain equation", "Eq. 4 (Hight et al.)");
        await lab.Main.Locator("[name='1.value']").FillAsync(value);
    }

    private static async Task SubmitEntry(Window lab)
    {
        await lab.Press("Submit");
        await lab.Sees("Submitted on");
    }
}
