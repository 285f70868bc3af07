using System.Text;
using GeoLIMS.Formats.Tables;
using GeoLIMS.Interlab.Entries;
using GeoLIMS.Lab.Audit;
using GeoLIMS.Lab.Database;
using GeoLIMS.Lab.Exchange;
using GeoLIMS.Lab.Records;
using GeoLIMS.Lab.Reviewing;
using GeoLIMS.Lab.Rounds.Entering;
using GeoLIMS.Lab.Testing.DataFiles;
using GeoLIMS.Lab.Testing.Picking;
using GeoLIMS.Lab.Testing.Tests;
using GeoLIMS.Reduction.Methods;
using GeoLIMS.Tests.Fixtures;
using GeoLIMS.Tests.Reduction;

namespace GeoLIMS.Tests.Testing;

public sealed class TestStagesTests
{
    private static readonly Dictionary<string, string> NoInputs = [];

    [Fact]
    public async Task An_unfinished_test_has_results_but_is_not_submitted_offered_or_exported_until_it_is_finished()
    {
        var (lab, test) = await Begun(steps: 3);

        Assert.Equal([40, 80, 160], Pressures(test));
        Assert.Equal("not-ready", await Certification.Refusal(() => lab.Submit(test.Id)));
        Assert.Empty(await lab.Get<TestRegister>().ListSampleValues(lab.Technician, test.SampleId));
        Assert.Empty(await ResultsForARound(lab));
        Assert.DoesNotContain("CONG", await ExportedAgs(lab, test), StringComparison.Ordinal);

        var last = await lab.UploadSteps(test.SampleId, 4);
        await lab.Get<TestStages>().Add(lab.Technician, last, NoInputs, test.ToDraft());
        test = await lab.Finished(test.Id);
        await lab.Submit(test.Id);

        // The steps give the same numbers from four files as from one.
        var oneFile = Encoding.UTF8.GetString(OedometerSteps.File(1, 2, 3, 4));
        var inputs = string.Join(' ', OedometerSteps.Clay.Inputs.Select(input => $"{input.Key}={input.Value}"));
        Assert.Equal(Typed.Table("oedometer", oneFile, inputs).Results, test.Result!.Summary!.Results);
        Assert.Equal(ReviewStage.Submitted, await lab.Stage(test.Id));
        Assert.NotEmpty(await lab.Get<TestRegister>().ListSampleValues(lab.Technician, test.SampleId));
        Assert.Single(await ResultsForARound(lab));
        Assert.Contains("CONG", await ExportedAgs(lab, test), StringComparison.Ordinal);
    }

    [Fact]
    public async Task Two_people_who_add_different_stages_keep_both_and_every_other_stale_change_is_refused()
    {
        var (lab, opened) = await Begun(steps: 1);
        var stages = lab.Get<TestStages>();
        var second = await lab.UploadSteps(opened.SampleId, 2);
        var third = await lab.UploadSteps(opened.SampleId, 3);
        var fourth = await lab.UploadSteps(opened.SampleId, 4);

        await Task.WhenAll(
            stages.Add(lab.Technician, third.StartingAt("3"), NoInputs, opened.ToDraft()),
            stages.Add(lab.Manager, second.StartingAt("2"), NoInputs, opened.ToDraft())
        );

        var taller = Typed.Inputs("height=21");
        Func<Task>[] staleChanges =
        [
            () => stages.Add(lab.Manager, fourth, NoInputs, opened.ToDraft()),
            () => stages.Add(lab.Manager, fourth.StartingAt("4"), taller, opened.ToDraft()),
            () => stages.Replace(lab.Manager, "1", fourth, NoInputs, opened.ToDraft()),
            () => stages.Remove(lab.Manager, "2", opened.ToDraft()),
            () => stages.SetInputs(lab.Manager, taller, opened.ToDraft()),
        ];
        foreach (var change in staleChanges)
        {
            await Assert.ThrowsAsync<StaleException>(change);
        }

        var takenStage = fourth.StartingAt("3");
        Assert.Equal(
            "stage-given-twice",
            await Certification.Refusal(() => stages.Add(lab.Manager, takenStage, NoInputs, opened.ToDraft()))
        );
        Assert.Equal([40, 80, 160], Pressures(await lab.Finished(opened.Id)));
    }

    [Fact]
    public async Task Removing_a_stage_takes_its_picks_with_it_renumbers_nothing_and_is_in_the_history()
    {
        var (lab, test) = await Begun(steps: 4);
        test = await Pick(lab, test, "2", "3");

        var draft = test.ToDraft().With(RecordFields.Reason, "Wrong cell.");
        await lab.Get<TestStages>().Remove(lab.Technician, "2", draft);
        test = await lab.Finished(test.Id);

        Assert.Equal(["1", "3", "4"], test.Result!.Summary!.Stages.Select(stage => stage.Name));
        Assert.Equal(["3.t90"], ChosenPicks(test));
        Assert.True(test.Result.Summary.IsUnfinished);
        var history = await lab.Get<Histories>().List(lab.Technician, test.Id, new ListQuery());
        var removal = history.Rows.First(item => item.Entry.RecordId == test.Id);
        Assert.Equal("Wrong cell.", removal.Entry.Reason);
        Assert.Contains(
            ("Step 2: Data file", "step2.csv", null),
            removal.Changes.Select(change => (change.Label.En, change.Before?.En, change.After?.En))
        );
        Assert.All(removal.Changes, change => Assert.StartsWith("Step 2: ", change.Label.En));
    }

    [Fact]
    public async Task Replacing_a_stages_file_ends_its_picks_and_the_approval_and_its_uploader_becomes_an_author()
    {
        var (lab, test) = await Begun(steps: 4);
        test = await Pick(lab, test, "2", "3");
        await lab.Approval(test.Id);
        var readAgain = new MemoryStream(OedometerSteps.File(OedometerSteps.Clay with { Seed = 2 }, 3));
        var upload = await lab.Get<Uploads>().Store(lab.Manager, test.SampleId, "again.csv", readAgain);

        var source = new DataSource(upload, new TableOptions(), OedometerSteps.Columns);
        var draft = (await lab.Finished(test.Id)).ToDraft();
        await lab.Get<TestStages>().Replace(lab.Technician, "3", source, NoInputs, draft);
        test = await lab.Finished(test.Id);

        Assert.Equal(upload, test.Result!.DataSources[2].UploadId);
        Assert.Equal(["2.t90"], ChosenPicks(test));
        Assert.Equal(ReviewStage.Draft, test.Stage);
        Assert.Equal("own-work", await Certification.Refusal(() => lab.Approval(test.Id)));
    }

    [Fact]
    public async Task A_grid_joins_a_file_of_several_stages_and_all_are_read_again_for_a_trial_in_memory()
    {
        var lab = await TestLab.New();
        var sample = await lab.Sample();
        var log = await lab.UploadSteps(sample, 1, 2, 3);
        var setup = TestSettings.FromTypedValues("oedometer", OedometerSteps.Clay.Inputs).WithDataSources([log]);
        var test = await lab.Enter(sample, "O1", setup);
        var stages = lab.Get<TestStages>();
        var readings = OedometerSteps.Clay.Readings().Where(reading => reading.Step == 4).ToList();
        var grid = Typed.Grid(
            "oedometer",
            $"time|{string.Join('|', readings.Select(reading => Draft.Format(60 * reading.Minutes)))}",
            $"displacement|{string.Join('|', readings.Select(reading => Draft.Format(reading.Dial)))}"
        );

        await stages.Add(lab.Technician, DataSource.FromGrid(grid, null), Typed.Inputs("pressure=320"), test.ToDraft());
        test = await lab.Finished(test.Id);

        Assert.Equal([40, 80, 160, 320], Pressures(test));
        Assert.Equal("320", test.Inputs["4.pressure"]);
        var typed = await lab.Get<Uploads>().TypedReadings(lab.Technician, test.Id, sourceIndex: 1);
        Assert.Equal(grid.Columns[1].Cells, typed!.Columns[1].Cells);
        var trial = await lab.Get<PickRegister>().Try(lab.Technician, test.Id, NoInputs);
        Assert.Equal(test.Result!.Summary!.Results, trial.Results);
        Assert.Equal(
            "stage-shares-a-file",
            await Certification.Refusal(() => stages.Remove(lab.Technician, "2", test.ToDraft()))
        );
    }

    [Fact]
    public async Task One_file_cannot_be_two_stages_and_another_tests_stage_is_recognised()
    {
        var (lab, test) = await Begun(steps: 2);
        var stages = lab.Get<TestStages>();
        var copy = await lab.UploadSteps(test.SampleId, 2);
        var other = await lab.Oedometer(test.SampleId, steps: 1, "O2");

        Task<string> Refusal(Test to) =>
            Certification.Refusal(() => stages.Add(lab.Technician, copy, NoInputs, to.ToDraft()));

        Assert.Equal("file-given-twice", await Refusal(test));
        Assert.Equal("same-log", await Refusal(other));
        var waiting = await lab.Get<UnconfirmedFiles>().ListForSample(lab.Technician, test.SampleId);
        Assert.Equal("B-1 T-1 4.00 m O1", Assert.Single(waiting).SameAs);
        Assert.Equal(
            "last-stage",
            await Certification.Refusal(() => stages.Remove(lab.Technician, "1", other.ToDraft()))
        );

        var tooMany = test.Settings.WithDataSources([.. Enumerable.Repeat(copy, SourceLimits.MaxCount + 1)]);
        Assert.Equal(
            "too-many-files",
            await Certification.Refusal(() => lab.Get<TestEntry>().Change(lab.Technician, tooMany, test.ToDraft()))
        );
    }

    private static async Task<(TestLab Lab, Test Test)> Begun(int steps)
    {
        var lab = await TestLab.New();
        var project = await lab.Project();
        var sample = await lab.Sample(project, borehole: await lab.Borehole(project), top: 4);
        return (lab, await lab.Oedometer(sample, steps));
    }

    private static async Task<List<OwnResult>> ResultsForARound(TestLab lab)
    {
        var method = MethodCatalogue.Get("oedometer");
        var measurand = Measurand.FromResult(method, method.FindResult("initial_void_ratio")!);
        await using var db = await lab.Get<LabDatabase>().Open(lab.Technician);
        return await OwnResults.Find(db, lab.Id, measurand);
    }

    private static async Task<string> ExportedAgs(TestLab lab, Test test)
    {
        var exports = lab.Get<Exports>();
        var project = test.Specimen.Sample.ProjectId;
        var texts = await exports.ListNonAsciiTexts(lab.Technician, project);
        var aliases = texts.Index().ToDictionary(each => each.Item.Text, each => $"Alias {each.Index}");
        var file = await exports.ExportAgs(lab.Technician, project, aliases, remember: false);
        return Encoding.UTF8.GetString(file.Content);
    }

    private static async Task<Test> Pick(TestLab lab, Test test, params string[] stages)
    {
        var picks = stages.SelectMany(stage => new[] { $"{stage}.t90=12min", $"{stage}.t90_reason=Bedding" });
        await lab.Get<TestStages>().SetInputs(lab.Technician, Typed.Inputs(picks), test.ToDraft());
        return await lab.Finished(test.Id);
    }

    private static IEnumerable<string> ChosenPicks(Test test) =>
        test.Result!.Summary!.Picks.Where(pick => pick.Chosen is not null).Select(pick => pick.Name);

    private static IEnumerable<double?> Pressures(Test test) =>
        test.Result!.Summary!.Stages.Select(stage => test.Result.Summary.Results[$"{stage.Name}.pressure"]);
}
