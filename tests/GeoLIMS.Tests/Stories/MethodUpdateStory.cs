using GeoLIMS.Tests.Fixtures;
using GeoLIMS.Tests.MethodUpdates;
using static Microsoft.Playwright.Assertions;

namespace GeoLIMS.Tests.Stories;

public sealed class MethodUpdateStory
{
    [Fact]
    public async Task After_an_update_the_home_page_leads_to_a_changed_result_and_its_report()
    {
        await using var site = await Site.Start(workers: 0);
        var lab = await (await site.NewLab()).Addressed();
        var project = await lab.Project("P-1", client: "港湾局");
        var sample = await lab.Sample(project);
        await lab.EnterWithVersion1(sample, "No.1", EarlierRelease.LogWithAGlitch());
        await lab.EnterWithVersion1(sample, "No.2", PlainLog.Write(0.16, 30));
        var report = await lab.IssueWithVersion1(project, (await lab.SeriesOf(sample)).Id);
        await using var updated = await site.StartSecondServer(workers: 1);
        await using var window = await site.WindowOf(lab.Technician);

        await window.FollowAttention("Results that a method update would change");
        await window.Sees($"Report {report.Title}");

        await window.Follow("Cyclic hollow-cylinder torsion, T-1 (No.1)");
        await window.Sees("The current version would change it.");
        await Expect(window.Main.Locator("[data-changed=n_strain] strong")).ToHaveTextAsync("10.0");
        await window.OpenDialog("Recalculate");
        await window.Confirm("Recalculate");

        await window.Shows("n_strain", "10.0");
        await window.Go("method-updates");
        await window.Sees("No stored result would change.");
    }
}
