using GeoLIMS.Printing.Signing;
using GeoLIMS.Tests.Fixtures;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace GeoLIMS.Tests.Stories;

public sealed class MaterialAndRemedyStory
{
    [Fact]
    public async Task The_coordinator_tests_the_material_and_a_lab_answers_its_action_signal()
    {
        var round = await TestRound.New(3, "Measurand=other", "MeasurandName=w", "Unit=%", "Levels=A").Opened();
        await Task.WhenAll(
            new[] { 40, 20, 21 }.Select((value, lab) => round.Enter(lab, "1.way=values", $"1.values={value}"))
        );
        await using var coordinator = await round.Site.WindowOf(round.Coordinator);
        await coordinator.Go($"/rounds/{round.Id}");
        await coordinator.Press("Add tests of the material's homogeneity and stability");
        await coordinator.Page.Context.GrantPermissionsAsync(["clipboard-read", "clipboard-write"]);
        await Expect(coordinator.Main.Locator("table.grid[data-working]")).ToHaveCountAsync(2);
        await coordinator.Field("First result, row 1").FocusAsync();
        await coordinator.Page.EvaluateAsync("text => navigator.clipboard.writeText(text)", "19\t21\n22\t24\n25");
        await coordinator.Page.Keyboard.PressAsync("ControlOrMeta+v");
        await Expect(coordinator.Field("First result, row 3")).ToHaveValueAsync("25");
        await coordinator.Press("Save");
        await coordinator.Sees("each item needs two results");
        await coordinator.Fill(("Second result, row 3", "27"));
        await coordinator.Press("Save");

        // The means are 20, 23 and 26, and each item's results differ by 2. So s_s is √8.
        await coordinator.Sees("2.83 %");
        await round.Close();
        await round.Publish();

        await using var lab = await round.Site.WindowOf(round.Labs[0].Technician);
        await lab.Go("/");
        await lab.FollowAttention("Cause and remedy needed");
        await lab.Follow("Your scores");
        await lab.Sees("The material failed the homogeneity check");
        await lab.OpenDialog("Record the cause and remedy");
        await lab.Fill(("Cause", "The tins were wet."), ("Remedy", "We dry them first."));
        await lab.Confirm("Save");
        await lab.Sees("Recorded by");

        var link = lab.Main.GetByRole(AriaRole.Link, new() { Name = "Certificate of participation (PDF)" });
        var (_, pdf) = await lab.Download(link);
        Assert.Equal("委員会", PdfSignature.Check(pdf).Signer.Name);
    }
}
