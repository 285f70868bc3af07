using GeoLIMS.Lab.MethodUpdates;
using GeoLIMS.Lab.Projects;
using GeoLIMS.Lab.Records;
using GeoLIMS.Lab.Reports;
using GeoLIMS.Lab.Reviewing;
using GeoLIMS.Reduction;
using GeoLIMS.Reduction.Methods;
using GeoLIMS.Tests.Fixtures;

namespace GeoLIMS.Tests.MethodUpdates;

public sealed class MethodUpdateTests
{
    [Fact]
    public void Version_1_of_each_revised_method_is_kept_but_not_offered()
    {
        string[] revised =
        [
            "bulk-density",
            "cone-dilatancy",
            "consistency-limits",
            "cyclic-simple-shear",
            "cyclic-torsion",
            "cyclic-triaxial",
            "direct-shear",
            "resistance-curve",
            "vane",
        ];

        Assert.Equal(revised, MethodCatalogue.Retired.Select(method => method.Name).Order());
        Assert.All(revised, name => Assert.Equal("1", MethodCatalogue.Find(name, "1")!.Version));
        Assert.All(revised, name => Assert.Equal("2", MethodCatalogue.All.Single(each => each.Name == name).Version));
        Assert.Null(MethodCatalogue.Find("vane", "3"));
    }

    [Fact]
    public async Task A_lab_sees_which_results_and_reports_would_change_and_recalculates_when_it_chooses()
    {
        using var folder = new ScratchFolder();
        await using var site = await Site.Start(workers: 0);
        var lab = await (await site.NewLab()).Addressed();
        var project = await lab.Project(client: "港湾局");
        var sample = await lab.Sample(project);
        var spoiled = await lab.EnterWithVersion1(sample, "No.1", EarlierRelease.LogWithAGlitch());
        var sound = await lab.EnterWithVersion1(sample, "No.2", PlainLog.Write(0.16, 30));
        var report = await lab.IssueWithVersion1(project, (await lab.SeriesOf(sample)).Id);
        var register = lab.Get<MethodUpdateRegister>();
        Assert.Equal(2, await register.CountNotChecked(lab.Technician));

        await lab.CheckVersions();

        var update = Assert.Single((await register.List(lab.Technician, new ListQuery())).Rows);
        Assert.Equal(spoiled.Id, update.Test.Id);
        Assert.Equal(report.Id, Assert.Single(update.Reports).Id);
        Assert.Equal("10.0", update.Changes.Values.Single(value => value.Result.Name == "n_strain").After.En);
        Assert.Contains(update.Changes.NewWarnings, warning => warning.Code == "glitch-skipped");
        Assert.Equal(0, await register.CountNotChecked(lab.Technician));
        Assert.InRange((await lab.Finished(spoiled.Id)).Result!.Summary!.Results["n_strain"]!.Value, 0, 2);
        var contents = (await lab.Get<ReportRegister>().Get(lab.Manager, report.Id)).Readiness!;
        Assert.Contains(
            "gives other results for: Cyclic hollow-cylinder torsion, T-1 (No.1)",
            Assert.Single(contents.OutdatedDetails).En,
            StringComparison.Ordinal
        );

        var because = TestLab.Because("New version");
        await Task.WhenAll(
            register.RecalculateAll(lab.Technician, new ListQuery(), because),
            register.RecalculateAll(lab.Manager, new ListQuery(), because)
        );

        var result = (await lab.RunItsJob(spoiled.Id)).Result!;
        Assert.Equal((2, "2", "New version"), (result.Number, result.MethodVersion, result.Reason));
        Assert.Equal(10, result.Summary!.Results["n_strain"]!.Value, 0.01);
        Assert.Equal(ReviewStage.Draft, await lab.Stage(spoiled.Id));
        Assert.Equal(ReviewStage.Approved, await lab.Stage(sound.Id));
        Assert.Empty((await register.List(lab.Technician, new ListQuery())).Rows);
        Assert.Equal(
            0,
            (await CommandRun.Run("verify", folder.Save("evidence.zip", await lab.GetBundle(report)))).Status
        );
    }

    [Fact]
    public async Task An_older_result_can_be_submitted_only_when_the_present_version_gives_the_same()
    {
        await using var site = await Site.Start(workers: 0);
        var lab = await site.NewLab();
        var sample = await lab.Sample();
        var spoiled = await lab.EnterWithVersion1(sample, "No.1", EarlierRelease.LogWithAGlitch());
        var sound = await lab.EnterWithVersion1(sample, "No.2", PlainLog.Write(0.16, 30));
        var early = await Assert.ThrowsAsync<BadInputException>(() => lab.Submit(sound.Id));

        await lab.CheckVersions();

        var changed = await Assert.ThrowsAsync<BadInputException>(() => lab.Submit(spoiled.Id));
        await lab.Submit(sound.Id);
        Assert.Contains("still being checked", early.Message, StringComparison.Ordinal);
        Assert.Contains("would change the result", changed.Message, StringComparison.Ordinal);
        Assert.Equal(ReviewStage.Submitted, await lab.Stage(sound.Id));
    }

    [Fact]
    public async Task An_approved_result_that_would_change_is_not_certified_and_an_archived_one_is_listed_but_left()
    {
        await using var site = await Site.Start(workers: 0);
        var lab = await (await site.NewLab()).Addressed();
        var project = await lab.Project(client: "港湾局");
        var spoiled = await lab.EnterWithVersion1(await lab.Sample(project), "No.1", EarlierRelease.LogWithAGlitch());
        var report = await lab.IssueWithVersion1(project, spoiled.Id);
        var second = await lab.DraftReport(project, report.ApprovalIds);
        Assert.Equal("method-not-checked", await Certification.Refusal(() => lab.Sign(second)));

        await lab.CheckVersions();

        Assert.Equal("method-revised", await Certification.Refusal(() => lab.Sign(second)));
        await lab.Get<Archive>().MoveToArchive<Project>(lab.Manager, project, TestLab.Because("Finished"));
        var register = lab.Get<MethodUpdateRegister>();
        await register.RecalculateAll(lab.Manager, new ListQuery(), TestLab.Because("New version"));
        var update = Assert.Single((await register.List(lab.Manager, new ListQuery())).Rows);
        Assert.Equal(report.Id, Assert.Single(update.Reports).Id);
        Assert.Equal(spoiled.LatestId, update.Test.LatestId);
    }

    [Fact]
    public async Task A_server_checks_all_older_results_when_it_starts_and_no_other_lab_can_count_or_recalculate_them()
    {
        await using var site = await Site.Start(workers: 0);
        var lab = await site.NewLab();
        var sample = await lab.Sample();
        var first = await lab.EnterWithVersion1(sample, "No.0", EarlierRelease.LogWithAGlitch());
        foreach (var number in Enumerable.Range(1, 11))
        {
            await lab.EnterWithVersion1(sample, $"No.{number}", PlainLog.Write(0.3, 1 + (number / 2.0)));
        }

        var register = lab.Get<MethodUpdateRegister>();
        var other = await site.NewLab();
        await other.CheckVersions();
        Assert.Equal(12, await register.CountNotChecked(lab.Manager));
        Assert.Equal(0, await register.CountNotChecked(other.Manager));

        await using var updated = await site.StartSecondServer(workers: 1);

        await Eventually.Get(() => register.CountNotChecked(lab.Manager), left => left == 0);
        await register.RecalculateAll(other.Manager, new ListQuery(), TestLab.Because("Not my lab"));
        Assert.Equal(first.LatestId, (await lab.Finished(first.Id)).LatestId);
        Assert.Equal(first.Id, Assert.Single((await register.List(lab.Manager, new ListQuery())).Rows).Test.Id);
    }
}
