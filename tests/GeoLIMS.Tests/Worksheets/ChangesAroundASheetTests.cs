using GeoLIMS.Lab.OwnMethods;
using GeoLIMS.Lab.Projects;
using GeoLIMS.Lab.Receiving;
using GeoLIMS.Lab.Records;
using GeoLIMS.Lab.Testing.Tests;
using GeoLIMS.Lab.Worksheets;
using GeoLIMS.Tests.Fixtures;

namespace GeoLIMS.Tests.Worksheets;

/// <summary>What a worksheet does when its method, a sample or a test changes on another page.</summary>
public sealed class ChangesAroundASheetTests
{
    private const string WaterContent = "water-content";

    private static readonly Lazy<Task<TestLab>> SharedLab = new(TestLab.New);

    [Fact]
    public async Task A_new_version_of_an_own_method_never_gives_a_typed_reading_another_unit()
    {
        var lab = await SharedLab.Value;
        var method = await lab.Define();
        var withChloride = await TestSheet.OfOneSample(lab, method.MethodCode);
        var withoutChloride = await TestSheet.OfOneSample(lab, method.MethodCode);
        await withChloride.Type("input.chloride|0.020");
        await withoutChloride.Type("input.ph|7.10");

        var edited = method.ToDraft().With(OwnMethodEntry.Chloride.Unit, "mg/kg");
        await lab.Get<OwnMethodRegister>().Edit(lab.Manager, edited);

        Assert.Equal("result-changed", await Certification.Refusal(() => SaveSettings(withChloride)));
        Assert.Empty((await withChloride.Finish()).TestIds);
        await SaveSettings(withoutChloride);
        Assert.Single((await withoutChloride.Finish()).TestIds);
    }

    [Theory]
    [InlineData("2025-03-09", 1)]
    [InlineData(Certification.Day, 0)]
    public async Task A_sample_that_was_disposed_of_before_the_test_date_is_doubted(string disposedOn, int doubts)
    {
        var lab = await SharedLab.Value;
        var project = await lab.Project();
        var sample = await lab.Sample(project);
        var disposal = new Draft
        {
            [ReceivingFields.DisposedOn] = disposedOn,
            [ReceivingFields.DisposalMethod] = $"{DisposalMethod.Discarded}",
        };
        await lab.Get<SampleStore>().DisposeOf(lab.Technician, [sample], disposal);

        var sheet = await TestSheet.Start(lab, project, WaterContent, [sample]);

        Assert.Equal(doubts, (await sheet.Specimen()).Doubts.Count);
    }

    [Fact]
    public async Task A_test_that_is_archived_during_its_correction_does_not_keep_the_sheet_open()
    {
        var lab = await SharedLab.Value;
        var sheet = await TestSheet.OfOneSample(lab, WaterContent);
        await sheet.Type("container_mass|10", "wet_mass|24", "dry_mass|20");
        var testId = (await sheet.Finish()).TestIds[0];
        var specimen = await sheet.Specimen();
        var reason = TestLab.Because("The wrong tin.");
        await lab.Get<WorksheetFinishing>().Reopen(lab.Technician, sheet.Id, specimen.Specimen.Id, reason);

        await lab.Get<Archive>().MoveToArchive<Test>(lab.Manager, testId, reason);

        var query = new ListQuery().Where("project", $"{specimen.Sample.ProjectId}");
        var listed = await lab.Get<WorksheetRegister>().List(lab.Technician, query);
        Assert.Equal(0, Assert.Single(listed.Rows).OpenCount);
    }

    [Fact]
    public async Task A_field_point_gets_no_order_from_a_scan()
    {
        var lab = await SharedLab.Value;
        var sheet = await TestSheet.OfOneSample(lab, WaterContent);
        var borehole = await lab.Borehole(await lab.Project());
        var depth = new Draft { [ProjectFields.TopDepth] = "2" };
        var point = await lab.Get<SampleRegister>().FindOrAddFieldPoint(lab.Manager, borehole, depth);

        var rows = lab.Get<WorksheetRows>();
        var refusal = await Certification.Refusal(() => rows.AddSample(lab.Technician, sheet.Id, $"samples/{point}"));

        Assert.Equal("unknown-sample", refusal);
    }

    private static async Task SaveSettings(TestSheet sheet)
    {
        var saved = (await sheet.View()).Sheet;
        await sheet.Lab.Get<WorksheetRegister>().Edit(sheet.Lab.Technician, saved.ToDraft(), saved.Inputs);
    }
}
