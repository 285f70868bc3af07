using GeoLIMS.Lab.Reviewing;
using GeoLIMS.Tests.Fixtures;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace GeoLIMS.Tests.Stories;

public sealed class ReviewTableStory
{
    [Fact]
    public async Task A_reviewer_opens_the_result_with_a_warning_approves_the_rest_together_and_starts_the_report()
    {
        var lab = await TestLab.New();
        var project = await lab.Project("P-1");
        var borehole = await lab.Borehole(project);
        var tests = await Task.WhenAll(
            Enumerable
                .Range(1, 4)
                .Select(async depth =>
                {
                    var sample = await lab.Sample(project, $"D{depth}", borehole, depth);
                    return await lab.Dry(sample, "No.1", 2, depth == 3 ? 4 : 2);
                })
        );
        await lab.Approval((await lab.Vane(tests[0].SampleId)).Id);
        await lab.SubmitMany([.. tests.Select(test => test.Id)]);

        await using var window = await lab.Site.WindowOf(lab.Manager);
        await window.Go("reviews");
        await window.Follow("Water content 4");
        await window.Draws(1);
        await Expect(Row(window, "D3")).ToContainTextAsync("the replicates range from 20.0 to 40.0 %");
        await Expect(window.Main.Locator("tbody input:checked")).ToHaveCountAsync(3);
        Assert.Empty(await window.Violations("the review table"));
        await Row(window, "D2").HoverAsync();
        await Expect(window.Main.Locator(".hovertext")).ToContainTextAsync("B-1 D2 2.00 m");

        // A row that the reviewer has unticked stays unticked while they open another.
        await Row(window, "D4").GetByLabel("Select row").UncheckAsync();
        await window.Sees("Approve 2 results");
        await window.Follow("Open this result");
        await window.OpenDialog("Approve");
        await window.Confirm("Approve");
        await window.Follow("Back to the table");
        await window.OpenDialog("Approve 2 results");
        await window.Confirm("Approve");
        await window.Sees("2 results were approved.");
        Assert.Equal(ReviewStage.Submitted, await lab.Stage(tests[3].Id));

        await window.Follow("B-1 D4 4.00 m");
        await window.OpenDialog("Approve");
        await window.Confirm("Approve");
        await window.Sees("No result of P-1 is waiting for review.");
        await window.Follow("Back to the table");
        await window.OpenDialog("New report");
        await Expect(window.Dialog.Locator("input:checked")).ToHaveCountAsync(5);
        await window.Press("Water content 4/4");
        await Expect(window.Dialog.Locator("input:checked")).ToHaveCountAsync(1);
    }

    private static ILocator Row(Window window, string sample) =>
        window.Main.Locator("tbody tr", new() { HasText = sample });
}
