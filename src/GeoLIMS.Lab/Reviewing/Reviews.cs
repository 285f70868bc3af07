using GeoLIMS.Lab.Access;
using GeoLIMS.Lab.Database;
using GeoLIMS.Lab.Naming;
using GeoLIMS.Lab.Records;
using GeoLIMS.Reduction;
using Microsoft.EntityFrameworkCore;

namespace GeoLIMS.Lab.Reviewing;

/// <summary>The state of the review of a test or series, as one caller sees it.</summary>
/// <param name="Steps">The review steps, newest first.</param>
/// <param name="Blockers">Why the next step cannot be taken, or not by this caller.</param>
/// <param name="ChangesSinceLastReview">
/// Null unless the result was approved or returned before, and is open again.
/// </param>
public sealed record ReviewStatus(
    ReviewDetails Details,
    IReadOnlyList<Review> Steps,
    IReadOnlyList<Problem> Blockers,
    bool IsOwnWork,
    ChangesSinceReview? ChangesSinceLastReview
)
{
    /// <summary>The other approvals that a return would end, if the caller can return the result.</summary>
    public IReadOnlyList<Review> ApprovalsEndedByReturn { get; init; } = [];
}

/// <summary>Reads the reviewers' queue, and each result's review.</summary>
public sealed class Reviews(LabDatabase database)
{
    private static readonly Sorts<Review> Sorts = new()
    {
        ["name"] = review => review.Name,
        ["by"] = review => review.By,
        ["at"] = review => review.At,
        BySeveralKeys =
        {
            ["sample"] = SampleOrder.Keys<Review>(review => review.Sample),
            ["project"] = SampleOrder.KeysWithProject<Review>(review => review.Sample),
        },
    };

    /// <summary>Lists waiting submissions, oldest first, unless the query asks for another stage or order.</summary>
    public async Task<Page<Review>> Queue(Caller caller, ListQuery query)
    {
        await using var db = await database.Open(caller);
        var stage = query.EnumFilter<ReviewStage>("stage") ?? ReviewStage.Submitted;
        var project = query.IdFilter("project");
        var method = query.Filter("method");
        if (query.Sort is null && stage == ReviewStage.Submitted)
        {
            query = query with { Sort = "at" };
        }

        return await CurrentSteps(db, stage)
            .Include(review => review.Sample.Project)
            .Include(review => review.Sample.Borehole)
            .Include(review => review.Reduction)
            .WhereGiven(project, review => review.Sample.ProjectId == project)
            .WhereGiven(method, review => review.Reduction.Method == method)
            .Matching(query, review =>
                review.Name
                + " "
                + review.Sample.Borehole!.Name
                + " "
                + review.Sample.Reference
                + " "
                + review.Sample.Project.Code
                + " "
                + review.By
            )
            .ToPage(query, Sorts, age: review => review.Id);
    }

    /// <summary>
    /// Finds the submission after a step's result in its project, by borehole and depth. After the deepest sample of
    /// the last borehole, the search starts again at the top.
    /// </summary>
    /// <returns>Null if no other result of the project is waiting.</returns>
    public async Task<Review?> FindNext(Caller caller, Guid stepId)
    {
        await using var db = await database.Open(caller);
        var step = await db.Reviews.AsNoTracking().Include(each => each.Sample).Get(stepId);
        var waitingIds = await CurrentSteps(db, ReviewStage.Submitted)
            .Where(each => each.Sample.ProjectId == step.Sample.ProjectId && each.SubjectId != step.SubjectId)
            .Select(each => each.Id)
            .ToListAsync();
        if (waitingIds.Count == 0)
        {
            return null;
        }

        Guid[] ids = [stepId, .. waitingIds];
        var inOrder = await db
            .Reviews.Where(each => ids.Contains(each.Id))
            .OrderByBoreholeAndDepth(each => each.Sample)
            .ThenBy(each => each.Reduction.SeriesId != null)
            .ThenBy(each => each.SubjectId)
            .Select(each => each.Id)
            .ToListAsync();
        var nextId = inOrder[(inOrder.IndexOf(stepId) + 1) % inOrder.Count];
        return await db.Reviews.AsNoTracking().Include(each => each.Reduction).Get(nextId);
    }

    public async Task<ReviewStatus> GetStatus(Caller caller, Guid id)
    {
        await using var db = await database.Open(caller);
        var dossier = await ReviewDetails.Load(db, id);
        var steps = await db
            .Reviews.Include(step => step.Reduction)
            .Where(step => step.SubjectId == id)
            .OrderByDescending(step => step.At)
            .ThenByDescending(step => step.Id)
            .ToListAsync();
        var subject = dossier.Subject;
        var blockers = new List<Problem>();
        var isOwnWork = false;
        if (subject.Stage == ReviewStage.Submitted)
        {
            var rules = await SecondPersonRule.CheckEach(db, [dossier]);
            var rule = rules[id];
            isOwnWork = rule.IsOwnWork;
            blockers.AddRange(rule.Blockers);
            blockers.AddRange(dossier.ApprovalBlockers());
        }
        else if (subject.Stage != ReviewStage.Approved)
        {
            blockers.AddRange(dossier.SubmissionBlockers());
        }

        ChangesSinceReview? changes = null;
        var lastDecision = steps.Find(step => step.Stage != ReviewStage.Submitted);
        if (lastDecision is not null && subject.Stage != ReviewStage.Approved)
        {
            changes = await ChangesSinceReview.Load(db, lastDecision, dossier);
        }

        var mayReturn =
            subject.Stage is ReviewStage.Submitted or ReviewStage.Approved && db.Rights.MayApproveIn(subject.LabId);
        return new ReviewStatus(dossier, steps, blockers, isOwnWork, changes)
        {
            ApprovalsEndedByReturn = mayReturn ? await DependentApprovals.Find(db, dossier) : [],
        };
    }

    /// <summary>
    /// Finds the ids of those approvals that are still valid. Archiving a project, borehole or sample hides its results
    /// but does not change them, so it ends no approval.
    /// </summary>
    public static Task<List<Guid>> FindStillValid(LabContext db, IReadOnlyCollection<Review> approvals)
    {
        var subjectIds = approvals.Select(approval => approval.SubjectId).ToArray();
        var ids = approvals.Select(approval => approval.Id).ToArray();
        var testReviewIds = db
            .Tests.Where(test =>
                subjectIds.Contains(test.Id) && test.ArchivedAt == null && test.Specimen.ArchivedAt == null
            )
            .Select(test => test.ReviewId);
        var seriesReviewIds = db
            .Series.Where(series => subjectIds.Contains(series.Id) && series.ArchivedAt == null)
            .Select(series => series.ReviewId);
        return testReviewIds
            .Concat(seriesReviewIds)
            .Where(id => ids.Contains(id!.Value))
            .Select(id => id!.Value)
            .ToListAsync();
    }

    /// <summary>The current review step of each test and series that is in use and at this stage.</summary>
    public static IQueryable<Review> CurrentSteps(LabContext db, ReviewStage stage)
    {
        var testReviewIds = db.Tests.InUse(db).Where(test => test.Stage == stage).Select(test => test.ReviewId);
        var seriesReviewIds = db
            .Series.InUse(db)
            .Where(series => series.Stage == stage)
            .Select(series => series.ReviewId);
        var ids = testReviewIds.Concat(seriesReviewIds);
        return db.Reviews.Where(review => ids.Contains(review.Id));
    }
}
