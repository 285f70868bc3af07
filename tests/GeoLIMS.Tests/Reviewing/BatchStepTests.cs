using GeoLIMS.Lab.Access;
using GeoLIMS.Lab.Notices;
using GeoLIMS.Lab.Projects;
using GeoLIMS.Lab.Records;
using GeoLIMS.Lab.Reports;
using GeoLIMS.Lab.Reviewing;
using GeoLIMS.Lab.Testing;
using GeoLIMS.Lab.Testing.TestSeries;
using GeoLIMS.Tests.Fixtures;
using static GeoLIMS.Tests.Fixtures.Certification;

namespace GeoLIMS.Tests.Reviewing;

public sealed class BatchStepTests
{
    [Fact]
    public async Task Routine_tests_are_approved_together_with_sources_first_and_each_gets_its_own_record()
    {
        var lab = await TestLab.New();
        var sample = await lab.Sample(await lab.Project("P-1"));
        var water = await lab.Dry(sample, "W", 2, 2);
        var weighing = TestLab.ByHand("bulk-density", "", "mass|180", "volume|100");
        var density = await lab.Enter(sample, "D", await lab.WithSampleValues(sample, weighing, "water_content"));
        string[] cups = ["limit|ll|ll|ll|ll|pl", "blows|40|30|20|12|", "container_mass|15|15|15|15|10"];
        string[] masses = ["wet_mass|33|33.3|33.7|34.2|17", "dry_mass|25|25|25|25|15.2"];
        var limits = await lab.Enter(sample, "L", TestLab.ByHand("consistency-limits", "", [.. cups, .. masses]));
        var grading = await lab.Grade(sample);
        var classification = await lab.Classify(sample);
        Guid[] ids = [classification.Id, density.Id, water.Id, limits.Id, grading.Id];
        await lab.SubmitMany(ids);

        var outcome = await lab.ApproveMany(ids);

        Assert.Empty(outcome.Refused);
        Assert.Equal([density.Id, classification.Id], outcome.DoneIds.TakeLast(2));
        foreach (var id in ids)
        {
            var status = await lab.ReviewStatusOf(id);
            Assert.Equal([ReviewStage.Approved, ReviewStage.Submitted], status.Steps.Select(step => step.Stage));
            Assert.Equal(status.Details.Subject.ResultId, status.Steps[0].ReductionId);
        }
    }

    [Fact]
    public async Task A_series_follows_its_specimens_unless_an_engineer_has_chosen_its_value()
    {
        var lab = await TestLab.New();
        var project = await lab.Project();
        var plain = await Curve(lab, await lab.Sample(project, "T-1"));
        var adopted = await Curve(lab, await lab.Sample(project, "T-2"));
        var inputs = new Dictionary<string, string> { ["adopted_r_l20"] = "0.19", ["adoption_reason"] = "Scatter." };
        await lab.Get<SeriesRegister>().SetInputs(lab.Technician, adopted.ToDraft(), inputs);
        await lab.SubmitMany(plain.Id, adopted.Id);
        var testIds = plain.Result!.Sources.Concat(adopted.Result!.Sources).Select(source => source.TestId);

        var alone = await lab.ApproveMany(plain.Id);
        var together = await lab.ApproveMany([plain.Id, adopted.Id, .. testIds]);

        Assert.Equal("specimens-not-approved", Assert.Single(alone.Refused).Problems[0].Code);
        var refused = Assert.Single(together.Refused);
        Assert.Equal(adopted.Id, refused.Id);
        Assert.Contains("An engineer chose", refused.Problems[0].Message.En, StringComparison.Ordinal);
        Assert.Equal(plain.Id, together.DoneIds[^1]);
        Assert.Equal(ReviewStage.Approved, await lab.Stage(plain.Id));
    }

    [Fact]
    public async Task A_batch_names_each_result_that_it_refuses_and_approves_the_rest()
    {
        var lab = await TestLab.New();
        var project = await lab.Project();
        var sample = await lab.Sample(project, "D1", await lab.Borehole(project), top: 1.5);
        await lab.Site.Join(lab.Manager, lab.Id, Role.Reviewer);
        var clean = await lab.Dry(sample, "clean", 2);
        var doubted = await lab.Dry(sample, "doubted", 2, 4);
        var uncalibrated = await lab.Dry(sample, "uncalibrated", 2);
        await lab.Edit(
            uncalibrated.Id,
            TestingFields.Equipment,
            await lab.Instrument("Oven", "2020-01-01", "2020-12-31")
        );
        var own = await (lab with { Technician = lab.Manager }).Dry(sample, "own", 2);
        var changed = await lab.Dry(sample, "changed", 2);
        await lab.Approval(changed.Id);
        await lab.Edit(changed.Id, RecordFields.Notes, "The tin was dented.");
        var overtaken = await lab.Dry(sample, "overtaken", 2);
        var archived = await lab.Dry(await lab.Sample(project, "D2"), "archived", 2);
        Guid[] ids = [clean.Id, doubted.Id, uncalibrated.Id, own.Id, changed.Id, overtaken.Id, archived.Id];
        await lab.SubmitMany(ids);
        var seen = await lab.ReviewStepIds(ids);
        await lab.Retype(await lab.Finished(overtaken.Id), "container_mass|10", "wet_mass|23", "dry_mass|20");
        await lab.Submit(overtaken.Id);
        await lab.Get<Archive>().MoveToArchive<Sample>(lab.Technician, archived.SampleId, TestLab.Because("Lost."));
        var withDeviation = new Draft { [ReviewFields.Deviation] = "A deviation does not open a result." };

        var outcome = await lab.Get<ReviewSteps>().ApproveMany(lab.Manager, seen, withDeviation);

        Assert.Equal([clean.Id], outcome.DoneIds);
        var refused = outcome.Refused.ToDictionary(result => result.Id);
        Assert.Equal(
            ["must-be-opened", "must-be-opened", "own-work", "must-be-opened", "review-overtaken", "archived"],
            ids.Skip(1).Select(id => refused[id].Problems[0].Code)
        );
        Assert.Equal("Water content, B-1 D1 1.50 m (doubted)", refused[doubted.Id].Name.En);
        Assert.Contains("from 20.0 to 40.0 %", refused[doubted.Id].Problems[0].Message.En, StringComparison.Ordinal);
        Assert.Equal(ReviewStage.Submitted, await lab.Stage(doubted.Id));
        await lab.Approval(doubted.Id);
        Assert.Equal(ReviewStage.Approved, await lab.Stage(doubted.Id));
    }

    [Fact]
    public async Task A_lone_manager_who_may_approve_their_own_work_must_still_open_it()
    {
        var staffed = await TestLab.New();
        var lab = staffed with { Technician = staffed.Manager };
        await lab.Get<ReportingSetup>().SetOwnApproval(lab.Manager, lab.Id, true, TestLab.Because("One person."));
        var test = await lab.Dry(await lab.Sample(), "W", 2);
        await lab.Submit(test.Id);

        var outcome = await lab.ApproveMany(test.Id);

        Assert.Equal("must-be-opened", Assert.Single(outcome.Refused).Problems[0].Code);
    }

    [Fact]
    public async Task Two_reviewers_and_a_double_click_approve_nothing_twice_and_send_one_notice()
    {
        var lab = await TestLab.New();
        var reviewer = await lab.Site.Join(lab.Manager, lab.Id, Role.Reviewer);
        var first = await lab.Sample(await lab.Project("P-1"));
        var second = await lab.Sample(await lab.Project("P-2"));
        var tests = await Task.WhenAll(lab.Dry(first, "W1", 2), lab.Dry(first, "W2", 2), lab.Dry(second, "W1", 2));
        var ids = Array.ConvertAll(tests, test => test.Id);
        await lab.SubmitMany(ids);
        var seen = await lab.ReviewStepIds(ids);
        var steps = lab.Get<ReviewSteps>();

        var outcomes = await Task.WhenAll(
            steps.ApproveMany(lab.Manager, seen, new Draft()),
            steps.ApproveMany(lab.Manager, [.. seen, .. seen], new Draft()),
            steps.ApproveMany(reviewer, [.. Enumerable.Reverse(seen)], new Draft())
        );

        Assert.Equal([0, 0, 3], outcomes.Select(outcome => outcome.DoneIds.Count).Order());
        Assert.Equal(2, (await lab.ReviewStatusOf(ids[0])).Steps.Count);
        var notice = Assert.Single(await NoticesOf(lab, lab.Technician));
        Assert.Equal(
            "試験担当 approved 3 results: Water content in P-1 (2), Water content in P-2 (1).",
            notice.Message.En
        );
        Assert.Equal("reviews?method=water-content&stage=approved", notice.Path);
    }

    [Fact]
    public async Task Each_person_gets_one_notice_of_their_own_part_of_a_batch()
    {
        var lab = await TestLab.New();
        var colleague = lab with { Technician = await lab.Site.Join(lab.Manager, lab.Id, Role.Technician) };
        var project = await lab.Project("P-1");
        var sample = await lab.Sample(project, "D1", await lab.Borehole(project), top: 1.5);
        var tests = await Task.WhenAll(lab.Dry(sample, "W1", 2), lab.Dry(sample, "W2", 2), lab.Dry(sample, "W3", 2));
        await lab.SubmitMany(tests[0].Id, tests[1].Id);
        var submitted = Assert.Single(await NoticesOf(lab, lab.Manager));
        await colleague.SubmitMany(tests[2].Id);
        var seen = await lab.ReviewStepIds([.. tests.Select(test => test.Id)]);
        var steps = lab.Get<ReviewSteps>();

        Assert.Equal("missing-input", await Refusal(() => steps.ReturnMany(lab.Manager, seen, new Draft())));
        await steps.ReturnMany(lab.Manager, seen, new Draft { [ReviewFields.Comment] = "The oven was cold." });

        Assert.Equal("試験担当 submitted 2 results for review: Water content in P-1 (2).", submitted.Message.En);
        Assert.Equal($"reviews?project={project}&method=water-content", submitted.Path);
        var ofTwo = Assert.Single(await NoticesOf(lab, lab.Technician));
        Assert.Equal($"reviews?project={project}&method=water-content&stage=returned", ofTwo.Path);
        var ofOne = Assert.Single(await NoticesOf(lab, colleague.Technician));
        Assert.Equal("試験担当 returned Water content, B-1 D1 1.50 m (W3) in P-1.", ofOne.Message.En);
        Assert.Equal($"tests/{tests[2].Id}", ofOne.Path);
    }

    [Fact]
    public async Task A_test_that_cannot_be_submitted_does_not_take_the_date_of_the_batch()
    {
        var lab = await TestLab.New();
        var sample = await lab.Sample();
        var dated = await lab.Dry(sample, "W1", 2);
        await lab.Edit(dated.Id, TestingFields.TestedOn, Day);
        var undated = await lab.Dry(sample, "W2", 2);
        var inTheFuture = new Draft { [TestingFields.TestedOn] = "2962-01-01" };

        var outcome = await lab.Get<ReviewSteps>().SubmitMany(lab.Technician, [undated.Id, dated.Id], inTheFuture);

        Assert.Equal([dated.Id], outcome.DoneIds);
        Assert.Equal("not-ready", Assert.Single(outcome.Refused).Problems[0].Code);
        Assert.Null((await lab.Finished(undated.Id)).TestedOn);
        Assert.Equal(Day, Draft.Format((await lab.Finished(dated.Id)).TestedOn));
    }

    [Fact]
    public async Task A_batch_over_the_limit_is_refused_before_anything_is_read()
    {
        var lab = await TestLab.New();
        Guid[] ids = [.. Enumerable.Range(0, 501).Select(_ => Guid.NewGuid())];

        Assert.Equal("too-many-results", await Refusal(() => lab.SubmitMany(ids)));
        await Assert.ThrowsAsync<RefusedException>(() => lab.SubmitMany(ids[1..]));
    }

    private static async Task<IReadOnlyList<Notice>> NoticesOf(TestLab lab, Person person) =>
        (await lab.Get<Inbox>().List(person, new ListQuery())).Rows;

    /// <summary>Four specimens on the curve CSR = 0.2 (N / 20)^−0.2.</summary>
    private static async Task<Series> Curve(TestLab lab, Guid sample)
    {
        foreach (var cycles in new[] { 3, 8, 15, 30 })
        {
            var csr = 0.2 * Math.Pow(cycles / 20.0, -0.2);
            byte[] log =
            [
                .. System.Text.Encoding.UTF8.GetBytes($"Sample {sample:N}\n"),
                .. PlainLog.Write(csr, cycles),
            ];
            await lab.Finished(await lab.Enter(sample, $"No.{cycles}", log));
        }

        return await lab.SeriesOf(sample);
    }
}
