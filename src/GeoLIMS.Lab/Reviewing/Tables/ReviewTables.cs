using GeoLIMS.Lab.Access;
using GeoLIMS.Lab.Accounts;
using GeoLIMS.Lab.Database;
using GeoLIMS.Lab.Orders;
using GeoLIMS.Lab.Records;
using GeoLIMS.Lab.Testing.Tests;
using GeoLIMS.Reduction;
using GeoLIMS.Reduction.Methods;
using Microsoft.EntityFrameworkCore;

namespace GeoLIMS.Lab.Reviewing.Tables;

/// <summary>Groups the results at one stage by project and method, and reads each group as a table.</summary>
public sealed class ReviewTables(LabDatabase database)
{
    /// <summary>A lab can have a million approved results or drafts, so the overview counts only the newest.</summary>
    public const int MaxResultsCounted = 5000;

    private const int RowsOnAPage = 100;
    private const int MaxApprovedPlotted = 500;

    /// <summary>Submissions are listed with the longest wait first, and other stages with the newest first.</summary>
    public async Task<ReviewOverview> GetOverview(Caller caller, ReviewStage stage, string? method)
    {
        await using var db = await database.Open(caller);
        var rows = new List<ProjectGroups>();
        var isComplete = true;
        foreach (var labId in db.Rights.Labs)
        {
            var lists = await new StagedResults(db, labId, stage).ListNewest(method, MaxResultsCounted);
            isComplete &= lists.TrueForAll(list => list.Count < MaxResultsCounted);
            rows.AddRange(await GroupByProject(db, labId, [.. lists.SelectMany(list => list)]));
        }

        var oldestFirst = rows.OrderBy(row => row.Since);
        return new ReviewOverview(
            [.. stage == ReviewStage.Submitted ? oldestFirst : oldestFirst.Reverse()],
            isComplete
        );
    }

    /// <param name="methodCode">Null for the first method that has results at this stage.</param>
    public async Task<ReviewTable> Get(Caller caller, Guid projectId, string? methodCode, ReviewStage stage, int page)
    {
        await using var db = await database.Open(caller);
        var project = await db.Projects.AsNoTracking().Get(projectId);
        RefusedException.ThrowUnless(db.Rights.WorksIn(project.LabId), Refusal.NotFound);
        var methods = await OrderableMethods.Load(db, project.LabId);
        var staged = new StagedResults(db, project.LabId, stage);
        var groups = InOrderOfWork(await staged.CountByMethod(projectId), methods);
        var method = methodCode is null
            ? groups.FirstOrDefault()?.Method
            : methods.Find(methodCode) ?? throw new RefusedException(Refusal.NotFound);
        var units = db.Rights.UnitsIn(project.LabId);
        if (method is null)
        {
            return new ReviewTable(project, stage, null, [], new Page<ReviewRow>([], 0, 1, RowsOnAPage), [], units);
        }

        var ids = await staged.ListIds(projectId, method, new ListQuery { Page = page, PageSize = RowsOnAPage });
        var rows = await LoadRows(db, [.. ids.Rows], stage);
        var approved = new StagedResults(db, project.LabId, ReviewStage.Approved);
        var context = rows.Count == 0 ? [] : await approved.ListForPlot(projectId, method, MaxApprovedPlotted);
        var rowsPage = new Page<ReviewRow>(rows, ids.Total, ids.Number, ids.Size);
        return new ReviewTable(project, stage, method, groups, rowsPage, context, units);
    }

    private static async Task<List<ProjectGroups>> GroupByProject(LabContext db, Guid labId, List<StagedResult> results)
    {
        var byProject = results.ToLookup(result => result.ProjectId);
        var projectIds = byProject.Select(group => group.Key).ToArray();
        var projects = await db.Projects.AsNoTracking().Where(each => projectIds.Contains(each.Id)).ToListAsync();
        var methods = await OrderableMethods.Load(db, labId);
        return projects.ConvertAll(project =>
        {
            var own = byProject[project.Id];
            var groups = InOrderOfWork(own.CountBy(result => result.Method), methods);
            return new ProjectGroups(project, groups, own.Min(result => result.Since));
        });
    }

    // The catalogue lists a method after those that it takes values from, such as a density after a water content.
    private static List<ReviewGroup> InOrderOfWork(
        IEnumerable<KeyValuePair<string, int>> countsByMethod,
        OrderableMethods methods
    )
    {
        var codes = methods.Offered.Select(method => method.Name).ToList();
        var groups = countsByMethod.Select(count => new ReviewGroup(methods[count.Key], count.Value));
        return [.. groups.OrderBy(group => (group.Method is SeriesMethod, codes.IndexOf(group.Method.Name)))];
    }

    private static async Task<List<ReviewRow>> LoadRows(LabContext db, Guid[] ids, ReviewStage stage)
    {
        if (ids.Length == 0)
        {
            return [];
        }

        var results = await ReviewDetails.LoadEach(db, ids);
        var rules = stage == ReviewStage.Submitted ? await SecondPersonRule.CheckEach(db, results) : [];
        var warnings = await ReviewWarnings.Find(db, results, rules);
        var testers = await FindTesters(db, [.. results.SelectMany(result => result.Tests).Distinct()]);
        return results.ConvertAll(result =>
        {
            var id = result.Subject.Id;
            IReadOnlyList<Problem> blockers = stage switch
            {
                ReviewStage.Submitted => [.. rules[id].Blockers, .. result.ApprovalBlockers()],
                ReviewStage.Approved => [],
                _ => result.SubmissionBlockers(),
            };
            var testedBy = result.Tests.Select(test => testers[test.Id]).OfType<string>().Distinct();
            return new ReviewRow(result, [.. testedBy], blockers, warnings[id]);
        });
    }

    /// <returns>By the id of each test, the person under "Run by", or else the person who entered it.</returns>
    private static async Task<Dictionary<Guid, string?>> FindTesters(LabContext db, List<Test> tests)
    {
        var named = await Staff.FindByIds(db, [.. tests.Select(test => test.RunById).OfType<Guid>().Distinct()]);
        var testIds = tests.ConvertAll(test => (Guid?)test.Id);
        var enteredBy = await db
            .Reductions.Where(reduction => testIds.Contains(reduction.TestId) && reduction.Number == 1)
            .Select(reduction => new { TestId = reduction.TestId!.Value, reduction.RequestedBy })
            .ToDictionaryAsync(first => first.TestId, first => first.RequestedBy);
        return tests.ToDictionary(
            test => test.Id,
            test => named.Find(member => member.UserId == test.RunById)?.Name ?? enteredBy.GetValueOrDefault(test.Id)
        );
    }
}
