using GeoLIMS.Lab.Access;
using GeoLIMS.Lab.Notices;
using GeoLIMS.Lab.Orders;
using GeoLIMS.Lab.Records;
using GeoLIMS.Lab.Reviewing;
using GeoLIMS.Lab.Testing;
using GeoLIMS.Lab.Testing.DataFiles;
using GeoLIMS.Lab.Worksheets;
using GeoLIMS.Reduction.Methods;
using GeoLIMS.Tests.Fixtures;

namespace GeoLIMS.Tests.Worksheets;

public sealed class WorksheetFinishingTests
{
    private const string WaterContent = "water-content";

    private static readonly Lazy<Task<TestLab>> SharedLab = new(TestLab.New);

    [Fact]
    public async Task Complete_samples_become_submitted_tests_once_and_no_typist_may_approve_them()
    {
        var lab = await TestLab.New();
        var reviewer = await lab.Site.Join(lab.Manager, lab.Id, Role.Reviewer);
        var balance = await lab.Instrument("Balance", "2025-01-01", "2025-12-31");
        var project = await lab.Project();
        var tenth = await lab.Sample(project, "C", await lab.Borehole(project, "B-10"), top: 1);
        var second = await lab.Borehole(project, "B-2");
        Guid[] samples =
        [
            tenth,
            await lab.Sample(project, "B", second, top: 10),
            await lab.Sample(project, "A", second, top: 2),
        ];
        var sheet = await TestSheet.Start(
            lab,
            project,
            WaterContent,
            samples,
            new Draft().With(TestingFields.Equipment, balance)
        );
        await sheet.Type(reviewer, 0, "dry_mass|2.00");
        await sheet.Type(lab.Technician, 0, "container_mass|10.00", "wet_mass|24.10", "dry_mass|20.00");
        await sheet.Type(lab.Technician, 1, "container_mass|10.00", "wet_mass|23.00", "dry_mass|20.00");
        await sheet.Type(lab.Technician, 2, "container_mass|10.00", "wet_mass|23.00");

        var work = await sheet.Finish();
        var repeats = await Task.WhenAll(sheet.Finish(), sheet.Finish());

        var specimens = (await sheet.View()).Specimens;
        Assert.Equal(
            [("A", OrderState.InReview), ("B", OrderState.InReview), ("C", OrderState.UnderWay)],
            specimens.Select(each => (each.Sample.Reference, each.Specimen.Order.State))
        );
        Assert.Equal(work.TestIds, work.SubmittedIds);
        Assert.All(repeats, repeat => Assert.Empty(repeat.TestIds));
        Assert.Equal(1, await lab.Get<Inbox>().CountUnread(reviewer));
        var test = specimens[0].Test!;
        Assert.Equal(41, test.Result!.Summary!.Results["water_content"]!.Value, 1e-9);
        Assert.Equal(
            (Certification.Day, balance, lab.Technician.Id),
            (Draft.Format(test.TestedOn), test.EquipmentIds[0], test.RunById)
        );
        var readings = await lab.Get<Uploads>().TypedReadings(lab.Manager, test.Id);
        Assert.Equal(["10.00", "24.10", "20.00"], readings!.Columns.Select(column => column.Cells[0]));
        Assert.Equal(sheet.Id, (await lab.Get<WorksheetRegister>().FindForTest(lab.Manager, test.Id))?.Id);

        var steps = lab.Get<ReviewSteps>();
        Assert.Equal(
            "own-work",
            await Certification.Refusal(() => steps.Approve(reviewer, test.ReviewId!.Value, new Draft()))
        );
        await steps.Approve(reviewer, specimens[1].Test!.ReviewId!.Value, new Draft());
    }

    [Fact]
    public async Task Whoever_changed_the_sheets_date_may_not_approve_its_tests()
    {
        var lab = await SharedLab.Value;
        var sheet = await TestSheet.OfOneSample(lab, WaterContent);
        var settings = (await sheet.View()).Sheet.ToDraft().With(WorksheetFields.TestedOn, "2025-03-11");
        await lab.Get<WorksheetRegister>().Edit(lab.Manager, settings, new Dictionary<string, string>());
        await sheet.Type("container_mass|10", "wet_mass|24", "dry_mass|20");
        var finished = await sheet.Finish();

        Assert.Equal("own-work", await Certification.Refusal(() => lab.Approval(finished.TestIds[0])));
    }

    [Fact]
    public async Task Two_people_who_finish_at_the_same_moment_make_one_test()
    {
        var sheet = await TestSheet.OfOneSample(await SharedLab.Value, WaterContent);
        await sheet.Type("container_mass|10", "wet_mass|24", "dry_mass|20");

        var both = await Task.WhenAll(sheet.Finish(), sheet.Finish());

        Assert.Single(both.SelectMany(work => work.TestIds));
        Assert.Single(both.SelectMany(work => work.SubmittedIds));
    }

    [Fact]
    public async Task A_sheet_and_its_test_never_disagree_in_silence()
    {
        var lab = await SharedLab.Value;
        var finishing = lab.Get<WorksheetFinishing>();
        var sheet = await TestSheet.OfOneSample(lab, WaterContent);
        await sheet.Type("container_mass|10", "wet_mass|24", "dry_mass|20");
        var testId = (await sheet.Finish()).TestIds[0];
        await lab.ApproveMany(testId);
        var specimenId = (await sheet.Specimen()).Specimen.Id;
        string[] retyped = ["container_mass|10", "wet_mass|26", "dry_mass|20"];

        var late = await sheet.Save(
            lab.Technician,
            new CellEdit(Guid.NewGuid(), specimenId, 1, "wet_mass", "25", "24")
        );
        Assert.Equal("specimen-finished", late[0].Problem?.Code);

        await finishing.Reopen(lab.Technician, sheet.Id, specimenId, TestLab.Because("Misread."));
        var open = await lab.Finished(testId);
        Assert.Equal(ReviewStage.Draft, open.Stage);
        Assert.Equal("not-ready", await Certification.Refusal(() => lab.Submit(testId)));
        Assert.Equal("being-corrected", await Certification.Refusal(() => lab.Retype(open, retyped)));

        await sheet.Type("wet_mass|25");
        Assert.Equal([testId], (await sheet.Finish()).SubmittedIds);
        var corrected = await lab.Finished(testId);
        Assert.Equal((2, 50), (corrected.Result!.Number, corrected.Result.Summary!.Results["water_content"]));
        Assert.Empty((await sheet.Specimen()).Doubts);

        await lab.Retype(corrected, retyped);
        var changed = await sheet.Specimen();
        Assert.Equal(60, changed.Outcome!.Results["water_content"]);
        Assert.Contains("changed on its own page", Assert.Single(changed.Doubts).En, StringComparison.Ordinal);
        Assert.Equal(
            "changed-elsewhere",
            await Certification.Refusal(() =>
                finishing.Reopen(lab.Technician, sheet.Id, specimenId, TestLab.Because("No."))
            )
        );
    }

    // Each expected value is worked out from the readings by the definition of the quantity.
    [Theory]
    [InlineData("bulk-density", 1, "", "mass|180 volume|100 input.water_content|20", "dry_density", 1.5)]
    [InlineData(
        "particle-density",
        1,
        "",
        "soil_mass|26 water_filled_mass|150 soil_filled_mass|166 temperature|4",
        "particle_density",
        2.6
    )]
    [InlineData(
        "density-limits",
        1,
        "mould_volume=100 mould_mass=500",
        "loose_mass|630 dense_mass|660",
        "max_density",
        1.6
    )]
    [InlineData(
        "consistency-limits",
        6,
        "",
        "blows|12.5|12.5|50|50 container_mass|10|10|10|10|10|10 "
            + "wet_mass|26.4|26.4|25.6|25.6|23|23 dry_mass|20|20|20|20|20|20",
        "plasticity_index",
        30
    )]
    [InlineData("grading", 1, "", "retained|||||||0|10|20|10|10|10|10 input.dry_mass|100", "fines", 30)]
    [InlineData("vane", 1, "diameter=20 height=40", "input.peak_torque|1.4661", "su_standard", 50)]
    public async Task Each_kind_of_method_gives_its_test_from_a_worksheet(
        string method,
        int rows,
        string inputs,
        string columns,
        string result,
        double expected
    )
    {
        var draft = new Draft().With(WorksheetFields.RowsForEach, rows);
        var sheet = await TestSheet.OfOneSample(await SharedLab.Value, method, draft, inputs);
        await sheet.Type(columns.Split(' '));
        var before = await sheet.Specimen();

        var work = await sheet.Finish();

        Assert.True(before.IsReady, string.Join(' ', before.Doubts.Select(doubt => doubt.En)));
        Assert.Single(work.SubmittedIds);
        var after = await sheet.Specimen();
        Assert.Equal(expected, after.Outcome!.Results[result]!.Value, expected * 1e-4);
        Assert.Equal(before.Outcome!.Results, after.Outcome.Results);
        Assert.Equal(before.Doubts, after.Doubts);
    }

    [Fact]
    public async Task An_input_takes_the_samples_own_value_only_when_asked_and_an_own_method_has_a_sheet()
    {
        var lab = await SharedLab.Value;
        var project = await lab.Project();
        var sample = await lab.Sample(project);
        var water = await lab.Dry(sample, "w", gramsOfWater: 2);
        var density = await TestSheet.Start(lab, project, "bulk-density", [sample]);
        await density.Type("mass|180", "volume|100");
        Assert.Null((await density.Specimen()).Outcome!.Results.GetValueOrDefault("dry_density"));

        await density.Type("input.water_content|=");
        var test = await lab.Finished((await density.Finish()).TestIds[0]);
        Assert.Equal(1.5, test.Result!.Summary!.Results["dry_density"]!.Value, 1e-9);
        Assert.Equal(water.Id, Assert.Single(test.Origins).TestId);

        var own = await lab.Define();
        var acidity = own.DefinedResults[0].Name;
        var chemistry = await TestSheet.Start(lab, project, own.MethodCode, [sample]);
        await chemistry.Type($"input.{acidity}|7.10");
        Assert.Single((await chemistry.Finish()).SubmittedIds);
        Assert.Equal("7.10", (await chemistry.Specimen()).Outcome!.Texts[acidity]);
    }

    [Fact]
    public void The_methods_that_have_a_worksheet_are_those_that_the_manual_lists()
    {
        var suitable = MethodCatalogue.All.Where(method => WorksheetLayout.WhyUnsuitable(method) is null).ToList();
        var manual = File.ReadAllText(Path.Combine(Repository.Root, "docs", "worksheets.md"));

        Assert.Equal(
            suitable,
            MethodCatalogue.All.Where(method => manual.Contains($"`{method.Name}`", StringComparison.Ordinal))
        );
        Assert.All(suitable, method =>
        {
            var form = new FormReader(new Draft());
            Assert.NotEmpty(new WorksheetLayout(method).ReadColumnNames(form));
            form.ThrowIfInvalid();
        });
    }
}
