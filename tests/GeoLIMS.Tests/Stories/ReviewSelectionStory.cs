using GeoLIMS.Lab.Reviewing;
using GeoLIMS.Tests.Fixtures;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace GeoLIMS.Tests.Stories;

public sealed class ReviewSelectionStory
{
    [Fact]
    public async Task A_reviewer_ticks_results_in_the_queue_and_reviews_them_in_turn()
    {
        var lab = await TestLab.New();
        var sample = await lab.Sample();
        var tests = new List<Guid>();
        foreach (var name in new[] { "V1", "V2", "V3", "V4" })
        {
            var test = await lab.Vane(sample, name);
            await lab.Submit(test.Id);
            tests.Add(test.Id);
        }

        await using var window = await lab.Site.WindowOf(lab.Manager);
        await window.Go("reviews");
        var ticked = window.Main.Locator("tbody input:checked");
        await window.Main.GetByLabel("Select all rows").CheckAsync();
        await Expect(ticked).ToHaveCountAsync(4);
        await TickBox(window, "V1").UncheckAsync();
        await TickBox(window, "V3").UncheckAsync();
        await Expect(ticked).ToHaveCountAsync(2);
        Assert.Empty(await window.Violations("the review queue"));

        // When the first row leaves the queue, the ticks stay with their results.
        await lab.Approval(tests[0]);
        await Expect(window.Main.Locator(".selectable tbody tr")).ToHaveCountAsync(3);
        await Expect(TickBox(window, "V2")).ToBeCheckedAsync();
        await Expect(TickBox(window, "V3")).Not.ToBeCheckedAsync();

        await window.Follow("Review the selected results");
        await window.OpenDialog("Approve");
        await window.Sees("You are approving the results on this page (calculation 1).");
        await window.Confirm("Approve");
        await window.Follow("Next selected result");
        await window.Sees("Back to the queue");

        Assert.StartsWith($"/tests/{tests[3]}", window.Path, StringComparison.Ordinal);
        Assert.Equal(ReviewStage.Approved, await lab.Stage(tests[1]));
    }

    private static ILocator TickBox(Window window, string specimen) =>
        window.Main.Locator("tbody tr", new() { HasText = specimen }).GetByLabel("Select row");
}
