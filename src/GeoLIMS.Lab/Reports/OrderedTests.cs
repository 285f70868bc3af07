using GeoLIMS.Lab.Database;
using GeoLIMS.Lab.Orders;
using GeoLIMS.Lab.Projects;
using GeoLIMS.Lab.Testing;
using GeoLIMS.Reduction.Methods;
using Microsoft.EntityFrameworkCore;

namespace GeoLIMS.Lab.Reports;

internal sealed record OrderedTest(Guid ProjectId, Guid SampleId, TestProgress Progress);

/// <summary>
/// Turns orders into what a client may know of them. An order goes back when a test is discarded or repeated, which
/// would show the client that it failed. So a test that was ever begun stays begun, and one that a valid report holds
/// stays reported.
/// </summary>
internal sealed class OrderedTests
{
    private readonly ILookup<Guid, Result> testsBySample;
    private readonly ILookup<Guid, Result> certifiedBySample;
    private readonly DateOnly today;

    private OrderedTests(List<Result> tests, IEnumerable<Result> certified, DateOnly today)
    {
        testsBySample = tests.ToLookup(test => test.SampleId);
        certifiedBySample = certified.Distinct().ToLookup(result => result.SampleId);
        this.today = today;
    }

    /// <param name="labDb">A context with the rights of the lab that all the projects belong to.</param>
    public static async Task<List<OrderedTest>> Load(LabContext labDb, IReadOnlyList<Project> projects)
    {
        var projectIds = projects.Select(project => project.Id).ToArray();
        var orders = await LoadOrders(labDb, projectIds);
        if (orders.Count == 0)
        {
            return [];
        }

        var lab = await labDb.Organisations.AsNoTracking().Get(projects[0].LabId);
        var methods = await OrderableMethods.Load(labDb, lab.Id);
        var unreported = orders.Where(order => order.State != OrderState.Reported);
        var sampleIds = unreported.Select(order => order.SampleId).Distinct().ToArray();
        var tests = await labDb
            .Tests.OnlyOwn()
            .Where(test => sampleIds.Contains(test.SampleId))
            .Select(test => new Result(test.Id, test.SampleId, test.Method))
            .ToListAsync();
        var certified = await LoadCertified(labDb, projectIds, sampleIds, tests);
        var work = new OrderedTests(tests, certified, lab.ToLocalDate(labDb.Now));

        var found = new List<OrderedTest>();
        foreach (var order in orders)
        {
            var progress = work.ProgressOf(order, methods[order.Method]);
            if (order.IsSampleInUse || progress.Step == ProgressStep.Reported)
            {
                found.Add(new OrderedTest(order.ProjectId, order.SampleId, progress));
            }
        }

        return found;
    }

    private static Task<List<OrderFacts>> LoadOrders(LabContext labDb, Guid[] projectIds) =>
        labDb
            .Orders.Where(order => projectIds.Contains(order.ProjectId) && order.ArchivedAt == null)
            .OrderBy(order => order.Method)
            .Select(order => new OrderFacts(
                order.ProjectId,
                order.SampleId,
                order.Method,
                order.Quantity,
                order.State,
                order.State != OrderState.Ordered
                    || labDb.WorksheetReadings.Any(reading => reading.Specimen.OrderId == order.Id),
                order.DueOn,
                order.CannotBeTestedBecause,
                order.Sample.ArchivedAt == null && order.Sample.Borehole!.ArchivedAt == null,
                order.Project.ArchivedAt != null
            ))
            .ToListAsync();

    // A report that holds a series also holds the tests that count in it.
    private static async Task<IEnumerable<Result>> LoadCertified(
        LabContext labDb,
        Guid[] projectIds,
        Guid[] sampleIds,
        List<Result> tests
    )
    {
        var idsByReport = await labDb
            .Reports.Where(report => projectIds.Contains(report.ProjectId) && report.State == ReportState.Issued)
            .Select(report => report.ApprovalIds)
            .ToListAsync();
        var approvalIds = idsByReport.SelectMany(ids => ids).ToArray();
        var approvals = await labDb
            .Reviews.Where(review => approvalIds.Contains(review.Id) && sampleIds.Contains(review.SampleId))
            .Select(review => new
            {
                Subject = new Result(review.SubjectId, review.SampleId, review.Reduction.Method),
                review.Reduction.Sources,
            })
            .ToListAsync();
        var idsInSeries = approvals
            .SelectMany(approval => approval.Sources)
            .Where(source => source.LeftOutBecause is null)
            .Select(source => source.TestId)
            .ToHashSet();
        return approvals
            .Select(approval => approval.Subject)
            .Concat(tests.Where(test => idsInSeries.Contains(test.Id)));
    }

    private static bool CountsTowards(Method ordered, Result test) =>
        ordered is SeriesMethod series
            ? MethodCatalogue.ForSpecimens.Where(series.AcceptsTestsOf).Any(method => method.Name == test.Method)
            : ordered.Name == test.Method;

    private TestProgress ProgressOf(OrderFacts order, Method method)
    {
        var progress = new TestProgress(method, order.Quantity, StepOf(order, method));
        if (progress.Step == ProgressStep.CannotBeTested)
        {
            return progress with { CannotBeTestedBecause = order.CannotBeTestedBecause };
        }

        if (!progress.IsToCome)
        {
            return progress;
        }

        return order.DueOn < today ? progress with { IsDelayed = true } : progress with { ExpectedOn = order.DueOn };
    }

    private ProgressStep StepOf(OrderFacts order, Method method)
    {
        var certified = certifiedBySample[order.SampleId].Count(result => result.Method == order.Method);
        if (order.State == OrderState.Reported || certified >= order.Quantity)
        {
            return ProgressStep.Reported;
        }

        if (order.State == OrderState.CannotBeTested)
        {
            return ProgressStep.CannotBeTested;
        }

        if (order.IsProjectArchived)
        {
            return ProgressStep.NotReported;
        }

        var wasBegun = order.WasBegun || testsBySample[order.SampleId].Any(test => CountsTowards(method, test));
        return wasBegun ? ProgressStep.BeingTested : ProgressStep.Waiting;
    }

    private sealed record OrderFacts(
        Guid ProjectId,
        Guid SampleId,
        string Method,
        int Quantity,
        OrderState State,
        bool WasBegun,
        DateOnly? DueOn,
        string? CannotBeTestedBecause,
        bool IsSampleInUse,
        bool IsProjectArchived
    );

    /// <summary>A test or a series.</summary>
    private sealed record Result(Guid Id, Guid SampleId, string Method);
}
