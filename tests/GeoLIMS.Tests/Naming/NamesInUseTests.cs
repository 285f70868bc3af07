using GeoLIMS.Lab.Audit;
using GeoLIMS.Lab.Projects;
using GeoLIMS.Lab.Records;
using GeoLIMS.Lab.Reports;
using GeoLIMS.Lab.Testing.Tests;
using GeoLIMS.Tests.Fixtures;

namespace GeoLIMS.Tests.Naming;

/// <summary>Every sample here is D1 and every specimen is No.1, so only the full names tell them apart.</summary>
public sealed class NamesInUseTests
{
    private static readonly string[] SamplesInOrder = ["B-2 D1 2.00 m", "B-2 D1 10.00 m", "B-10 D1 1.00 m"];
    private static readonly Lazy<Task<(TestLab Lab, Guid Project)>> Shared = new(Create);

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Lists_sort_by_borehole_and_depth(bool isDescending)
    {
        var (lab, _) = await Shared.Value;
        var query = new ListQuery { Descending = isDescending };
        var expected = isDescending ? SamplesInOrder.Reverse() : SamplesInOrder;

        var samples = await lab.Get<SampleRegister>().List(lab.Manager, query with { Sort = "borehole" });
        var tests = await lab.Get<TestRegister>().List(lab.Manager, query with { Sort = "project" });
        var boreholes = await lab.Get<BoreholeRegister>().List(lab.Manager, query with { Sort = "name" });

        Assert.Equal(expected, samples.Rows.Select(sample => sample.FullName));
        Assert.Equal(expected, tests.Rows.Select(test => test.Specimen.Sample.FullName));
        Assert.Equal(isDescending ? "B-10" : "B-2", boreholes.Rows[0].Name);
    }

    [Fact]
    public async Task A_list_of_tests_is_searched_by_borehole_and_depth()
    {
        var (lab, _) = await Shared.Value;

        var tests = await lab.Get<TestRegister>().List(lab.Manager, new ListQuery { Search = "B-2 10.00 m" });

        Assert.Equal("Vane shear, B-2 D1 10.00 m (No.1)", Assert.Single(tests.Rows).FullName.En);
    }

    [Fact]
    public async Task A_report_offers_and_prints_its_results_by_borehole_and_depth()
    {
        var (lab, project) = await Shared.Value;
        var reports = lab.Get<ReportRegister>();

        var candidates = await reports.ListCandidates(lab.Manager, project, following: null);
        var draft = await lab.DraftReport(project, [.. candidates.Select(candidate => candidate.Approval.Id)]);
        var printed = (await reports.Get(lab.Manager, draft)).Readiness!.Approvals;

        var expected = SamplesInOrder.Select(sample => $"Vane shear, {sample} (No.1)").ToList();
        Assert.Equal(expected, candidates.Select(candidate => candidate.Approval.FullName.En));
        Assert.Equal(expected, printed.Select(approval => approval.FullName.En));
    }

    [Theory]
    [InlineData("vane B-2 10.00")]
    [InlineData("P-1 › Vane shear, B-2 D1 10.00 m (No.1)")]
    [InlineData("ベーンせん断試験、B-2 D1 10.00 m（No.1）")]
    public async Task The_trail_names_a_test_in_full_and_finds_it_by_that_name(string search)
    {
        var (lab, _) = await Shared.Value;

        var found = await lab.Get<TrailSearch>().Find(lab.Manager, lab.Id, new ListQuery { Search = search });

        Assert.Equal(
            ["P-1 › Vane shear, B-2 D1 10.00 m (No.1)"],
            found.Rows.Where(row => row.Item.Entry.RecordType != nameof(Report)).Select(PlaceOf).Distinct()
        );
    }

    private static string PlaceOf(TrailRow row) => row.Place!.Name.En;

    private static async Task<(TestLab, Guid)> Create()
    {
        var lab = await TestLab.New();
        var project = await lab.Project("P-1");
        var tenth = await lab.Borehole(project, "B-10");
        var second = await lab.Borehole(project, "B-2");
        foreach (var (borehole, depth) in new[] { (second, 10), (tenth, 1), (second, 2) })
        {
            var test = await lab.Vane(await lab.Sample(project, "D1", borehole, depth), "No.1");
            await lab.Approval(test.Id);
        }

        return (lab, project);
    }
}
