using GeoLIMS.Lab.Database;
using GeoLIMS.Lab.Naming;
using GeoLIMS.Lab.Projects;
using GeoLIMS.Lab.Reviewing;
using GeoLIMS.Reduction;
using Microsoft.EntityFrameworkCore;

namespace GeoLIMS.Lab.Reports;

/// <summary>Loads, orders and names the approvals that a report certifies.</summary>
internal static class ReportApprovals
{
    /// <summary>Loads the approvals that were picked, and those of each picked series' specimens.</summary>
    public static async Task<List<Review>> Load(LabContext db, Report report)
    {
        var reviews = db.Reviews.Include(each => each.Sample.Borehole).Include(each => each.Reduction);
        var picked = await reviews.Where(each => report.ApprovalIds.Contains(each.Id)).ToListAsync();
        var testIds = picked.SelectMany(CountedTestIds).ToList();
        var testApprovals = await reviews
            .Where(each => testIds.Contains(each.SubjectId) && each.Stage == ReviewStage.Approved)
            .ToListAsync();
        var approvalsByTest = testApprovals.ToLookup(each => each.SubjectId);

        var approvals = new List<Review>(picked);
        foreach (var series in picked)
        {
            foreach (var testId in CountedTestIds(series))
            {
                // A series loses its approval when a specimen does. So it rests on the specimen's last one before it.
                var candidates = approvalsByTest[testId];
                var lastBefore = candidates.Where(each => each.At <= series.At).MaxBy(each => each.At);
                approvals.Add(lastBefore ?? candidates.First());
            }
        }

        return InPrintOrder(approvals.Distinct());
    }

    public static List<Review> InPrintOrder(IEnumerable<Review> approvals) =>
        [
            .. approvals
                .OrderNaturally(each => each.Sample.Borehole?.Name)
                .ThenBy(each => each.Sample.IsFieldPoint)
                .ThenByBoreholeAndDepth(each => each.Sample)
                .ThenBy(each => !each.IsForSeries)
                .ThenBy(each => each.SubjectId),
        ];

    public static IEnumerable<Sample> Samples(IEnumerable<Review> approvals) =>
        approvals.Select(approval => approval.Sample).Distinct();

    /// <returns>The results' names for a message, or null if there are no results.</returns>
    public static Text? ListNames(IEnumerable<Review> approvals) =>
        ListNames(approvals.Select(approval => approval.FullName));

    /// <returns>The samples' names for a message, or null if there are no samples.</returns>
    public static Text? ListNames(IEnumerable<Sample> samples) =>
        ListNames(samples.Select(sample => Text.Verbatim(sample.FullName)));

    /// <returns>The names as one text, or null if there are none.</returns>
    public static Text? ListNames(IEnumerable<Text> names)
    {
        var list = FullNames.List(names);
        return list.En.Length == 0 ? null : list;
    }

    private static IEnumerable<Guid> CountedTestIds(Review approval) =>
        approval.Reduction.Sources.Where(source => source.LeftOutBecause is null).Select(source => source.TestId);
}
