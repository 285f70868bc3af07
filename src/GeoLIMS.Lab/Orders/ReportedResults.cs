using GeoLIMS.Lab.Database;
using GeoLIMS.Lab.Reports;
using Microsoft.EntityFrameworkCore;

namespace GeoLIMS.Lab.Orders;

/// <summary>Which approvals the valid reports certify, and since when.</summary>
internal sealed class ReportedResults
{
    private readonly Dictionary<Guid, DateTimeOffset> issueByApprovalId = [];
    private readonly Dictionary<Guid, List<ReportedSeries>> seriesByTestId = [];

    public static ReportedResults None { get; } = new();

    public static async Task<ReportedResults> Load(LabContext db, Guid[] projectIds, Guid[] sampleIds)
    {
        var reports = await db
            .Reports.Where(report => projectIds.Contains(report.ProjectId) && report.State == ReportState.Issued)
            .Where(report => report.SampleIds.Any(id => sampleIds.Contains(id)))
            .OrderBy(report => report.IssuedAt)
            .Select(report => new { report.ApprovalIds, IssuedAt = report.IssuedAt!.Value })
            .ToListAsync();
        if (reports.Count == 0)
        {
            return None;
        }

        var results = new ReportedResults();
        foreach (var report in reports)
        {
            foreach (var approvalId in report.ApprovalIds)
            {
                results.issueByApprovalId.TryAdd(approvalId, report.IssuedAt);
            }
        }

        await results.AddSpecimensOfSeries(db);
        return results;
    }

    /// <param name="subjectId">The id of the test or the series.</param>
    /// <returns>Null if no valid report certifies this approval.</returns>
    public DateTimeOffset? FindIssueTime(Guid subjectId, Guid approvalId, DateTimeOffset approvedAt)
    {
        if (issueByApprovalId.TryGetValue(approvalId, out var issuedAt))
        {
            return issuedAt;
        }

        // A series' approval rests on the approvals that its specimens had by then, and not on any later one.
        return seriesByTestId
            .GetValueOrDefault(subjectId, [])
            .Where(series => series.ApprovedAt >= approvedAt)
            .Min(series => (DateTimeOffset?)series.IssuedAt);
    }

    // A report that holds a series also holds the tests that count in it.
    private async Task AddSpecimensOfSeries(LabContext db)
    {
        var approvalIds = issueByApprovalId.Keys.ToArray();
        var approvals = await db
            .Reviews.Where(review => approvalIds.Contains(review.Id) && review.Reduction.SeriesId != null)
            .Select(review => new
            {
                review.Id,
                review.At,
                review.Reduction.Sources,
            })
            .ToListAsync();
        foreach (var approval in approvals)
        {
            foreach (var source in approval.Sources.Where(source => source.LeftOutBecause is null))
            {
                seriesByTestId.TryAdd(source.TestId, []);
                seriesByTestId[source.TestId].Add(new ReportedSeries(approval.At, issueByApprovalId[approval.Id]));
            }
        }
    }

    private sealed record ReportedSeries(DateTimeOffset ApprovedAt, DateTimeOffset IssuedAt);
}
