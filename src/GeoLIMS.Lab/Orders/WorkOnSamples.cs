using GeoLIMS.Lab.Database;
using GeoLIMS.Lab.Reviewing;
using GeoLIMS.Lab.Testing;
using GeoLIMS.Lab.Testing.Tests;
using GeoLIMS.Lab.Testing.TestSeries;
using GeoLIMS.Reduction.Methods;
using Microsoft.EntityFrameworkCore;

namespace GeoLIMS.Lab.Orders;

/// <summary>The lab's own tests and series on some samples, by sample and method.</summary>
internal sealed class WorkOnSamples
{
    private readonly ILookup<OrderCell, Result> results;
    private readonly ReportedResults reported;

    private WorkOnSamples(List<Result> results, ReportedResults reported)
    {
        this.results = results.ToLookup(result => new OrderCell(result.SampleId, result.Method));
        this.reported = reported;
    }

    /// <summary>The cells that have a test or a series.</summary>
    public IEnumerable<OrderCell> Cells => results.Select(group => group.Key);

    public static Task<WorkOnSamples> Load(LabContext db, Guid[] projectIds, Guid[] sampleIds) =>
        Load(
            db,
            projectIds,
            db.Tests.Where(test => sampleIds.Contains(test.SampleId)),
            db.Series.Where(series => sampleIds.Contains(series.SampleId))
        );

    /// <summary>Loads only the given tests and series. They must be all those of each cell that has one.</summary>
    public static async Task<WorkOnSamples> Load(
        LabContext db,
        Guid[] projectIds,
        IQueryable<Test> tests,
        IQueryable<Series> series
    )
    {
        var results = await LoadResults(tests, series);
        var approved = results.Where(result => result.Stage == ReviewStage.Approved);
        var sampleIds = approved.Select(result => result.SampleId).Distinct().ToArray();
        var reported =
            sampleIds.Length > 0 ? await ReportedResults.Load(db, projectIds, sampleIds) : ReportedResults.None;
        return new WorkOnSamples(results, reported);
    }

    public OrderWork In(OrderCell cell)
    {
        var items = results[cell]
            .Select(result => new WorkItem(result.Stage, result.ReviewedAt, FindIssueTime(result)));
        var seriesMethod = MethodCatalogue.ForSeries.FirstOrDefault(method => method.Name == cell.Method);
        var hasSpecimenTests =
            seriesMethod is not null
            && MethodCatalogue
                .ForSpecimens.Where(seriesMethod.AcceptsTestsOf)
                .Any(method => results.Contains(cell with { Method = method.Name }));
        return new OrderWork([.. items], hasSpecimenTests);
    }

    public IReadOnlyList<Guid> ResultIdsIn(OrderCell cell) => [.. results[cell].Select(result => result.Id)];

    // A test that is excluded from its series is a failed attempt. It neither fulfils an order nor holds one back.
    private static Task<List<Result>> LoadResults(IQueryable<Test> givenTests, IQueryable<Series> givenSeries)
    {
        var tests = givenTests
            .OnlyOwn()
            .Where(test => test.ArchivedAt == null)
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
        var series = givenSeries
            .OnlyOwn()
            .Where(each => each.ArchivedAt == null)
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

    private DateTimeOffset? FindIssueTime(Result result) =>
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
