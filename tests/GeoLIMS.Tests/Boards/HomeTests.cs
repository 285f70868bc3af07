using GeoLIMS.Lab.Boards;
using GeoLIMS.Lab.Orders;
using GeoLIMS.Lab.Records;
using GeoLIMS.Lab.Reviewing;
using GeoLIMS.Lab.Worksheets;
using GeoLIMS.Tests.Fixtures;

namespace GeoLIMS.Tests.Boards;

public sealed class HomeTests
{
    [Fact]
    public async Task A_technician_gets_batches_by_due_date_and_priority_each_with_its_next_step()
    {
        var lab = await TestLab.New();
        var project = await lab.Project("P-1");
        var first = await lab.Sample(project, "T-1");
        var second = await lab.Sample(project, "T-2");
        var me = lab.Technician;
        await lab.OrderDueIn(2, project, first, "water-content", me);
        await lab.OrderDueIn(2, project, second, "water-content", me);
        await lab.OrderDueIn(2, project, first, "cyclic-torsion", me, OrderPriority.High);
        await lab.OrderDueIn(null, project, first, "grading", me);
        await lab.OrderDueIn(null, project, first, "cyclic-triaxial", me, OrderPriority.Urgent);
        var begun = await lab.OrderDueIn(-1, project, first, "bulk-density", me);
        await lab.OrderDueIn(1, project, second, "bulk-density");
        var colleagues = await lab.OrderDueIn(-3, project, second, "particle-density", lab.Manager);
        var ownSheet = await StartWorksheet(lab, "bulk-density", begun);
        var colleaguesSheet = await StartWorksheet(lab, "particle-density", colleagues);

        var work = await lab.Get<TechnicianWork>().Get(me, lab.Id);

        Assert.Equal(
            [
                ("cyclic-triaxial", 1, null, false),
                ("bulk-density", 1, ownSheet, false),
                ("cyclic-torsion", 1, null, false),
                ("water-content", 2, null, true),
            ],
            work.Own.SkipLast(1).Select(Describe)
        );
        Assert.Equal("grading", work.Own[^1].Method.Name);
        Assert.Equal([("bulk-density", 1, null, true)], work.Unassigned.Select(Describe));
        Assert.Equal([colleaguesSheet, ownSheet], work.Worksheets.Select(summary => summary.Sheet.Id));
        foreach (var batch in work.Own.Concat(work.Unassigned))
        {
            await lab.AssertAgreesWithOrders(batch.Orders, me);
            if (batch.NewWorksheet is { } page)
            {
                var offered = await lab.Get<WorksheetStart>().ListWaiting(me, lab.Id, batch.Method.Name, page.Query);
                Assert.Equal(batch.Orders.Count, offered.Count);
            }
        }
    }

    [Fact]
    public async Task A_result_moves_from_the_reviewers_batches_to_a_report_to_start_and_then_to_sign()
    {
        var lab = await TestLab.New();
        var unordered = await lab.Project("P-1");
        var ordered = await lab.Project("P-2");
        var sample = await lab.Sample(ordered);
        await lab.OrderDueIn(3, ordered, sample, "vane water-content");
        var returned = await lab.Submit((await lab.Vane(await lab.Sample(unordered))).Id);
        var tests = new[] { await lab.Vane(sample, "V1"), await lab.Vane(sample, "V2") };
        await lab.Submit(tests[0].Id);
        await lab.Submit(tests[1].Id);
        Task<ReviewerView> Look() => lab.Get<ReviewerWork>().Get(lab.Manager, lab.Id);

        var due = BoardData.Today.AddDays(3);
        var waiting = await Look();
        Assert.Equal([("P-2", 2, due), ("P-1", 1, null)], waiting.ToReview.Select(Describe));
        Assert.Equal($"reviews?stage=submitted&project={ordered}&method=vane", $"{waiting.ToReview[0].Results.List}");

        await lab.Get<ReviewSteps>().Return(lab.Manager, returned, new Draft { [ReviewFields.Comment] = "Torque?" });
        Guid[] approvals = [await lab.Approval(tests[0].Id), await lab.Approval(tests[1].Id)];
        var approved = await Look();
        var toStart = Assert.Single(approved.ToStart);
        var technician = await lab.Get<TechnicianWork>().Get(lab.Technician, lab.Id);
        Assert.Empty(approved.ToReview);
        Assert.Equal(
            ("P-2", 1, 2, due),
            (toStart.ProjectCode, toStart.Approved.Count, toStart.Open.Count, toStart.DueOn)
        );
        await lab.AssertAgreesWithOrders(toStart.Approved);
        await lab.AssertAgreesWithOrders(toStart.Open);
        Assert.Equal([("P-1", 1, null)], technician.Returned.Select(Describe));

        var draft = await lab.DraftReport(ordered, approvals);
        var drafted = await Look();
        Assert.Empty(drafted.ToStart);
        Assert.Equal(draft, Assert.Single(drafted.ToSign).Id);
    }

    [Fact]
    public async Task Attention_lists_only_what_waits_in_the_callers_lab_with_faults_first()
    {
        var lab = await TestLab.New();
        var idle = await TestLab.New();
        var project = await lab.Project();
        var sample = await lab.Sample(project, "T-1");
        await lab.Sample(project, "T-2");
        await lab.Sample(project, "T-3");
        await lab.Upload(sample, PlainLog.Write(0.2, 10));
        await lab.Instrument("Expired", "2020-01-01", "2021-01-01");
        await lab.Submit((await lab.Vane(sample, "V1")).Id);
        var returned = await lab.Submit((await lab.Vane(sample, "V2")).Id);
        await lab.Get<ReviewSteps>().Return(lab.Manager, returned, new Draft { [ReviewFields.Comment] = "Torque?" });

        var forTechnician = await lab.Get<Attention>().List(lab.Technician);
        var forManager = await lab.Get<Attention>().List(lab.Manager);

        Assert.Equal(
            ["1 reviews?stage=returned", "1 uploads", "1 equipment?state=due", "2 samples?progress=untested"],
            forTechnician.Select(Describe)
        );
        Assert.Equal([true, false, false, false], forTechnician.Select(item => item.IsFault));
        Assert.Equal(["1 reviews?stage=submitted"], forManager.Select(Describe).Except(forTechnician.Select(Describe)));
        Assert.Empty(await lab.Get<Attention>().List(idle.Manager));
    }

    private static async Task<Guid> StartWorksheet(TestLab lab, string method, Guid order)
    {
        var start = lab.Get<WorksheetStart>();
        var draft = await start.Suggest(lab.Manager, lab.Id, method);
        return await start.Start(lab.Manager, new NewWorksheet(lab.Id, method, [order], draft));
    }

    private static (string Method, int Count, Guid? Continue, bool CanStart) Describe(OrderBatch batch) =>
        (batch.Method.Name, batch.Orders.Count, batch.WorksheetId, batch.NewWorksheet is not null);

    private static (string Project, int Count, DateOnly? Due) Describe(ResultBatch batch) =>
        (batch.ProjectCode, batch.Results.Count, batch.DueOn);

    private static string Describe(AttentionItem item) => $"{item.Records.Count} {item.Records.List}";
}
