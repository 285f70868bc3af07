using GeoLIMS.Lab.Database;
using GeoLIMS.Lab.Reviewing;
using GeoLIMS.Lab.Testing;
using GeoLIMS.Reduction.Methods;
using Microsoft.EntityFrameworkCore;

namespace GeoLIMS.Lab.Orders;

/// <summary>
/// Keeps the stored state of orders true. It runs in the transaction of every change to an order, a test, a series or
/// a report, so that lists and counts need to read nothing but the orders.
/// </summary>
internal static class OrderProgress
{
    /// <summary>Saves pending changes, and then the new states. The transaction must hold the project's lock.</summary>
    public static async Task Update(LabContext db, IEnumerable<Guid> sampleIds)
    {
        await db.SaveChangesAsync();
        var givenIds = sampleIds.Distinct().ToArray();
        var orders = await db
            .Orders.Where(order => givenIds.Contains(order.SampleId) && order.ArchivedAt == null)
            .ToListAsync();
        if (orders.Count == 0)
        {
            return;
        }

        var orderedIds = orders.Select(order => order.SampleId).Distinct().ToArray();
        var projectIds = orders.Select(order => order.ProjectId).Distinct().ToArray();
        var results = await LoadResults(db, orderedIds);
        var reported = results.Exists(result => result.Stage == ReviewStage.Approved)
            ? await ReportedResults.Load(db, projectIds, orderedIds)
            : ReportedResults.None;
        var resultsBySample = results.ToLookup(result => result.SampleId);
        foreach (var order in orders)
        {
            order.Follow(WorkFor(order, [.. resultsBySample[order.SampleId]], reported), db.Now);
        }

        await db.SaveChangesAsync();
    }

    // A test that is excluded from its series is a failed attempt. It neither fulfils an order nor holds one back.
    private static Task<List<Result>> LoadResults(LabContext db, Guid[] sampleIds)
    {
        var tests = db
            .Tests.OnlyOwn()
            .Where(test => sampleIds.Contains(test.SampleId) && test.ArchivedAt == null)
            .Where(test => test.Specimen.ArchivedAt == null && test.Specimen.LeftOutBecause == null)
            .Select(test => new Result
            {
                Id = test.Id,
                SampleId = test.SampleId,
                Method = test.Method,
                Stage = test.Stage,
                ReviewId = test.ReviewId,
                ReviewedAt = test.Review!.At,
            });
        var series = db
            .Series.OnlyOwn()
            .Where(each => sampleIds.Contains(each.SampleId) && each.ArchivedAt == null)
            .Select(each => new Result
            {
                Id = each.Id,
                SampleId = each.SampleId,
                Method = each.Method,
                Stage = each.Stage,
                ReviewId = each.ReviewId,
                ReviewedAt = each.Review!.At,
            });
        return tests.Concat(series).ToListAsync();
    }

    private static OrderWork WorkFor(Order order, List<Result> resultsOfSample, ReportedResults reported)
    {
        var items = resultsOfSample
            .Where(result => result.Method == order.Method)
            .Select(result => new WorkItem(result.Stage, result.ReviewedAt, FindIssueTime(result, reported)));
        var seriesMethod = MethodCatalogue.ForSeries.FirstOrDefault(method => method.Name == order.Method);
        var hasSpecimenTests =
            seriesMethod is not null
            && MethodCatalogue
                .ForSpecimens.Where(seriesMethod.AcceptsTestsOf)
                .Any(method => resultsOfSample.Exists(result => result.Method == method.Name));
        return new OrderWork([.. items], hasSpecimenTests);
    }

    private static DateTimeOffset? FindIssueTime(Result result, ReportedResults reported) =>
        result is { Stage: ReviewStage.Approved, ReviewId: { } approvalId, ReviewedAt: { } approvedAt }
            ? reported.FindIssueTime(result.Id, approvalId, approvedAt)
            : null;

    /// <summary>A test or a series, with its present review step.</summary>
    private sealed class Result
    {
        public Guid Id { get; init; }

        public Guid SampleId { get; init; }

        public required string Method { get; init; }

        public ReviewStage Stage { get; init; }

        public Guid? ReviewId { get; init; }

        public DateTimeOffset? ReviewedAt { get; init; }
    }
}
