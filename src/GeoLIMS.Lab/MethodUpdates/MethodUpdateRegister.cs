using System.Linq.Expressions;
using GeoLIMS.Lab.Access;
using GeoLIMS.Lab.Database;
using GeoLIMS.Lab.Naming;
using GeoLIMS.Lab.Records;
using GeoLIMS.Lab.Reports;
using GeoLIMS.Lab.Reviewing;
using GeoLIMS.Lab.Testing;
using GeoLIMS.Lab.Testing.Tests;
using Microsoft.EntityFrameworkCore;

namespace GeoLIMS.Lab.MethodUpdates;

/// <summary>Lists the results that a new version of a method or of the file reader would change.</summary>
public sealed class MethodUpdateRegister(LabDatabase database, TestEntry entry)
{
    private static readonly Sorts<Test> Sorts = new()
    {
        BySeveralKeys =
        {
            ["specimen"] = SampleOrder.Keys<Test>(test => test.Sample),
            ["project"] = SampleOrder.KeysWithProject<Test>(test => test.Sample),
        },
    };

    /// <summary>Tests in archived projects are listed too, since their reports are still valid.</summary>
    public async Task<Page<ResultUpdate>> List(Caller caller, ListQuery query)
    {
        await using var db = await database.Open(caller);
        var page = await TestsThatWouldChange(db, query)
            .Include(test => test.Specimen.Sample.Project)
            .Include(test => test.Specimen.Sample.Borehole)
            .Include(test => test.Specimen.Series)
            .Include(test => test.Result)
            .ToPage(query, Sorts);
        return new Page<ResultUpdate>(await UpdatesOf(db, page.Rows), page.Total, page.Number, page.Size);
    }

    /// <summary>Counts the older results that the background job has not checked yet.</summary>
    public async Task<int> CountNotChecked(Caller caller)
    {
        await using var db = await database.Open(caller);
        return await CurrentVersions.TestsNotChecked(db).CountAsync();
    }

    /// <summary>Recalculates each listed test, unless it is archived or has a newer calculation.</summary>
    /// <param name="draft">Holds the reason.</param>
    public async Task RecalculateAll(
        Caller caller,
        ListQuery query,
        Draft draft,
        CancellationToken cancellation = default
    )
    {
        await using var db = await database.Open(caller);
        var tests = TestsThatWouldChange(db, query).Where(Test.InUse).Select(test => test.Id);
        foreach (var testId in await tests.ToListAsync(cancellation))
        {
            cancellation.ThrowIfCancellationRequested();
            await entry.Recalculate(caller, testId, draft);
        }
    }

    internal static IQueryable<Test> TestsThatWouldChange(LabContext db, ListQuery query)
    {
        var testId = query.IdFilter("test");
        var seriesId = query.IdFilter("series");
        var changed = CurrentVersions
            .Checks(db)
            .Where(check => check.Differs)
            .Select(check => (Guid?)check.ReductionId);

        // A supplied test is no work for the lab. Only its own page, or that of its series, tells of an update.
        var tests = testId is null && seriesId is null ? db.Tests.OnlyOwn() : db.Tests;
        return tests
            .Where(test => changed.Contains(test.ResultId))
            .Where(test => test.ArchivedAt == null && test.Specimen.ArchivedAt == null)
            .WhereGiven(testId, test => test.Id == testId)
            .WhereGiven(seriesId, test => test.Specimen.SeriesId == seriesId)
            .Matching(query, word => Matches(db, word));
    }

    private static Expression<Func<Test, bool>> Matches(LabContext db, SearchWord word)
    {
        var sampleIds = db.SampleIdsMatching(word);
        return word.IsIn<Test>(test => test.Specimen.Name, or: test => sampleIds.Contains(test.SampleId));
    }

    private static async Task<List<ResultUpdate>> UpdatesOf(LabContext db, IReadOnlyList<Test> tests)
    {
        if (tests.Count == 0)
        {
            return [];
        }

        var resultIds = tests.Select(test => test.ResultId!.Value).ToArray();
        var checks = await CurrentVersions
            .Checks(db)
            .Where(check => resultIds.Contains(check.ReductionId))
            .ToDictionaryAsync(check => check.ReductionId);
        var submitted = await db
            .RoundLogs.Where(log => resultIds.Contains(log.ReductionId))
            .Join(db.Rounds, log => log.RoundId, round => round.Id, (log, round) => new { log.ReductionId, round })
            .ToListAsync();
        var rounds = submitted.ToLookup(each => each.ReductionId, each => each.round);
        var reports = await ValidReportsOf(db, tests);
        var updates = new List<ResultUpdate>();
        foreach (var test in tests)
        {
            var result = test.Result!;
            var affectedReports = reports[(test.Id, result.Number)].Distinct().ToList();
            var affectedRounds = rounds[result.Id].Distinct().ToList();
            updates.Add(new ResultUpdate(test, checks[result.Id], affectedReports, affectedRounds));
        }

        return updates;
    }

    /// <returns>The reports, keyed by the test and number of each calculation that they use.</returns>
    private static async Task<ILookup<(Guid TestId, int? Number), Report>> ValidReportsOf(
        LabContext db,
        IReadOnlyList<Test> tests
    )
    {
        var projectIds = tests.Select(test => test.Specimen.Sample.ProjectId).Distinct().ToArray();
        var reports = await db
            .Reports.AsNoTracking()
            .Where(report => report.State == ReportState.Issued && projectIds.Contains(report.ProjectId))
            .OrderBy(report => report.Sequence)
            .ToListAsync();
        var approvalIds = reports.SelectMany(report => report.ApprovalIds).ToArray();
        var approvals = await db
            .Reviews.AsNoTracking()
            .Include(approval => approval.Reduction)
            .Where(approval => approvalIds.Contains(approval.Id))
            .ToDictionaryAsync(approval => approval.Id);
        var uses =
            from report in reports
            from approvalId in report.ApprovalIds
            from calculation in CalculationsUsedBy(approvals[approvalId])
            select (calculation, report);
        return uses.ToLookup(use => use.calculation, use => use.report);
    }

    private static IEnumerable<(Guid TestId, int? Number)> CalculationsUsedBy(Review approval)
    {
        if (!approval.IsForSeries)
        {
            return [(approval.SubjectId, approval.Reduction.Number)];
        }

        var used = approval.Reduction.Sources.Where(source => source.LeftOutBecause is null);
        return used.Select(source => (source.TestId, source.Number));
    }
}
