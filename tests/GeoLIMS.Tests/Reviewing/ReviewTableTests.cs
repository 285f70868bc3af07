using GeoLIMS.Lab.Access;
using GeoLIMS.Lab.Reviewing;
using GeoLIMS.Lab.Reviewing.Tables;
using GeoLIMS.Lab.Testing;
using GeoLIMS.Reduction.Figures;
using GeoLIMS.Tests.Fixtures;

namespace GeoLIMS.Tests.Reviewing;

public sealed class ReviewTableTests
{
    private static readonly Lazy<Task<Waiting>> Shared = new(Waiting.New);

    [Fact]
    public async Task A_table_lists_one_method_of_one_project_by_borehole_and_depth()
    {
        var waiting = await Shared.Value;

        var table = await waiting.Lab.ReviewTable(waiting.Project, ReviewStage.Submitted);

        Assert.Equal(
            [
                ("B-2 D1 2.00 m", "別の担当", true),
                ("B-2 D3 10.00 m", "試験担当", false),
                ("B-10 D4 1.00 m", "試験担当", true),
            ],
            table.Rows.Select(row => (row.Sample.FullName, row.TestedBy.Single(), row.IsClean))
        );
        Assert.Equal("replicates-differ", Assert.Single(table.Rows[1].Warnings).Code);
        Assert.Equal("water_content", Assert.Single(table.Headlines()).Name);
    }

    [Fact]
    public async Task The_trend_draws_each_borehole_through_its_approved_results_and_ties_points_to_rows()
    {
        var waiting = await Shared.Value;
        var table = await waiting.Lab.ReviewTable(waiting.Project, ReviewStage.Submitted);

        var traces = DepthTrend.Draw(table, table.Plottable()[0]).Traces;

        // Each sample is a metre long, and is plotted at its middle.
        var line = traces.First(trace => trace.Style == TraceStyle.Line);
        Assert.Equal([(20f, 2.5f), (30f, 5.5f), (50f, 10.5f)], line.X.Zip(line.Y));
        Assert.Equal([30f], Assert.Single(traces, trace => trace.Style == TraceStyle.OpenPoints).X);
        var filled = traces.Where(trace => trace.Style == TraceStyle.Points).ToList();
        Assert.Equal(["B-2", "B-10"], filled.Select(trace => trace.Name!.En));
        Assert.Equal(table.Rows.Select(row => $"{row.Subject.Id}"), filled.SelectMany(trace => trace.Owners!));
    }

    [Fact]
    public async Task The_overview_counts_by_project_and_method_with_the_longest_wait_first()
    {
        var waiting = await Shared.Value;
        var lab = waiting.Lab;

        var overview = await lab.Get<ReviewTables>().GetOverview(lab.Manager, ReviewStage.Submitted, method: null);

        var counts =
            from project in overview.Rows
            from each in project.Groups
            select $"{project.Project.Code} {each.Method.Name} {each.Count}";
        Assert.Equal(["P-2 vane 1", "P-1 water-content 3"], counts);
        Assert.True(overview.IsComplete);
    }

    [Fact]
    public async Task The_next_result_is_the_next_one_down_in_the_same_project()
    {
        var waiting = await Shared.Value;
        var lab = waiting.Lab;
        var rows = (await lab.ReviewTable(waiting.Project, ReviewStage.Submitted)).Rows;
        async Task<Guid?> After(Guid id) =>
            (await lab.Get<Reviews>().FindNext(lab.Manager, await lab.ReviewStepId(id)))?.SubjectId;

        Assert.Equal(rows[1].Subject.Id, await After(waiting.Approved));
        Assert.Equal(rows[2].Subject.Id, await After(rows[1].Subject.Id));
        Assert.Equal(rows[0].Subject.Id, await After(rows[2].Subject.Id));
        Assert.Null(await After(waiting.OfAnotherProject));
    }

    /// <summary>Three water contents of P-1 and a vane test of P-2 wait. One at 5 m in B-2 is approved.</summary>
    private sealed record Waiting(TestLab Lab, Guid Project, Guid Approved, Guid OfAnotherProject)
    {
        public static async Task<Waiting> New()
        {
            var lab = await TestLab.New();
            var vane = await lab.Vane(await lab.Sample(await lab.Project("P-2")));
            await lab.Submit(vane.Id);

            var project = await lab.Project("P-1");
            var tenth = await lab.Borehole(project, "B-10");
            var second = await lab.Borehole(project, "B-2");
            var last = await lab.Dry(await lab.Sample(project, "D4", tenth, top: 1), "W", 1);
            var deep = await lab.Dry(await lab.Sample(project, "D3", second, top: 10), "W", 4, 6);
            var approved = await lab.Dry(await lab.Sample(project, "D2", second, top: 5), "W", 3);
            var shallow = await lab.Dry(await lab.Sample(project, "D1", second, top: 2), "W", 2);
            var colleague = await lab.Site.Join(lab.Manager, lab.Id, Role.Technician);
            await lab.Rename(colleague, "別の担当");
            await lab.Edit(shallow.Id, TestingFields.RunBy, colleague.Id);
            await lab.SubmitMany(last.Id, deep.Id, approved.Id, shallow.Id);
            await lab.ApproveMany(approved.Id);
            return new Waiting(lab, project, approved.Id, vane.Id);
        }
    }
}
