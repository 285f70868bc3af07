using GeoLIMS.Lab.Access;
using GeoLIMS.Lab.Database;
using GeoLIMS.Lab.Naming;
using GeoLIMS.Lab.Orders;
using GeoLIMS.Lab.Records;
using GeoLIMS.Lab.Testing;
using GeoLIMS.Lab.Testing.Tests;
using GeoLIMS.Lab.Testing.TestSeries;
using GeoLIMS.Reduction;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Storage;

namespace GeoLIMS.Lab.Reviewing;

/// <summary>
/// A transaction that adds one kind of review step to some results, under the locks of their projects. Each result
/// passes the same checks, whether it is alone or one of many.
/// </summary>
internal sealed class ReviewChange(LabContext db, IDbContextTransaction transaction) : IAsyncDisposable
{
    private readonly List<ReviewDetails> done = [];
    private readonly List<RefusedResult> refused = [];
    private readonly List<Review> steps = [];

    // The results that are not refused so far. Each comes after those that it depends on.
    private List<ReviewDetails> results = [];
    private HashSet<Guid?> answeredStepIds = [];

    public IReadOnlyList<ReviewDetails> Done => done;

    /// <exception cref="RefusedException">One of the tests or series is not the caller's lab's.</exception>
    public static async Task<ReviewChange> BeginFor(LabContext db, Guid[] ids)
    {
        var ofTests = db.Tests.Where(test => ids.Contains(test.Id)).Select(test => test.Sample.ProjectId);
        var ofSeries = db.Series.Where(series => ids.Contains(series.Id)).Select(series => series.Sample.ProjectId);
        var projectIds = await ofTests.Union(ofSeries).ToListAsync();
        var change = new ReviewChange(db, await db.Database.BeginTransactionAsync());
        await db.LockProjects(projectIds);

        await change.Load(ids);
        return change;
    }

    /// <summary>Begins a reviewer's decision on the results of these steps.</summary>
    public static async Task<ReviewChange> BeginAnswering(LabContext db, Guid[] stepIds)
    {
        var answered = await db.Reviews.AsNoTracking().Where(step => stepIds.Contains(step.Id)).ToListAsync();
        RefusedException.ThrowUnless(answered.Count == stepIds.Length, Refusal.NotFound);
        RefusedException.ThrowUnless(answered.TrueForAll(step => db.Rights.MayApproveIn(step.LabId)));
        var change = await BeginFor(db, [.. answered.Select(step => step.SubjectId).Distinct()]);
        change.answeredStepIds = [.. stepIds];
        return change;
    }

    public async Task Submit(Draft draft)
    {
        var form = new FormReader(draft);
        var comment = form.Text(ReviewFields.Comment);
        var day = form.Date(TestingFields.TestedOn);
        form.ThrowIfInvalid();
        RefuseEach(result => StepChecks.PrepareSubmission(result, day));

        // The dates are saved first, so that each submission covers its test with the date.
        await db.SaveChangesAsync();
        foreach (var result in results)
        {
            foreach (var subject in result.UnsubmittedTests.Append(result.Subject).Distinct().ToList())
            {
                AddStep(result, subject, ReviewStage.Submitted, comment);
            }

            done.Add(result);
        }
    }

    /// <param name="wereOpened">Whether the reviewer is on the result's own page, which shows its warnings.</param>
    public async Task Approve(Draft draft, bool wereOpened)
    {
        var form = new FormReader(draft);
        var comment = form.Text(ReviewFields.Comment);
        var deviation = form.Text(ReviewFields.Deviation);
        form.ThrowIfInvalid();
        RefuseEach(result => StepChecks.IfOvertaken(result, answeredStepIds, [ReviewStage.Submitted]));

        var rules = await SecondPersonRule.CheckEach(db, results);
        RefuseEach(result => rules[result.Subject.Id].Blockers);
        if (!wereOpened)
        {
            var warnings = await ReviewWarnings.Find(db, results, rules);
            RefuseEach(result => StepChecks.IfWarned(warnings[result.Subject.Id]));
        }

        // Each result is checked at its turn, because a series can be approved only after its specimens.
        foreach (var result in results)
        {
            if (StepChecks.BeforeApproval(result, deviation) is [_, ..] problems)
            {
                Refuse(result, problems);
                continue;
            }

            var isOwnWork = rules[result.Subject.Id].IsOwnWork;
            AddStep(result, result.Subject, ReviewStage.Approved, comment, deviation, isOwnWork);
            done.Add(result);
        }
    }

    public Task Return(Draft draft)
    {
        var form = new FormReader(draft);
        var comment = form.Text(ReviewFields.Comment with { Required = true });
        form.ThrowIfInvalid();
        ReviewStage[] returnable = [ReviewStage.Submitted, ReviewStage.Approved];
        RefuseEach(result => StepChecks.IfOvertaken(result, answeredStepIds, returnable));
        foreach (var result in results)
        {
            AddStep(result, result.Subject, ReviewStage.Returned, comment);
            done.Add(result);
        }

        return Task.CompletedTask;
    }

    public async Task<BatchOutcome> Commit()
    {
        // Only a return can end other approvals. Any other step changes nothing but the state of orders.
        var sampleIds = steps.Select(step => step.SampleId).Distinct().ToList();
        if (steps.Exists(step => step.Stage == ReviewStage.Returned))
        {
            foreach (var sampleId in sampleIds)
            {
                await SampleChange.SaveAndUpdateDependents(db, sampleId);
            }
        }
        else
        {
            await OrderProgress.Update(db, sampleIds);
        }

        await transaction.CommitAsync();
        return new BatchOutcome(done.ConvertAll(result => result.Subject.Id), refused);
    }

    public ValueTask DisposeAsync() => transaction.DisposeAsync();

    private async Task Load(Guid[] ids)
    {
        var loaded = await ReviewDetails.LoadEach(db, ids);
        RefusedException.ThrowUnless(loaded.Count == ids.Length, Refusal.NotFound);
        RefusedException.ThrowUnless(loaded.TrueForAll(result => result.Subject.MayBeChangedWith(db.Rights)));

        // A result has every source that its sources have, and more. So fewer sources means earlier.
        var byDependency = loaded.OrderBy(result => (result.Subject is Series, result.ValueSources.Count));
        results = [.. byDependency.ThenByBoreholeAndDepth(result => result.Sample)];

        var testsInUse = db.Tests.Where(test => ids.Contains(test.Id)).Where(Test.InUse).Select(test => test.Id);
        var seriesInUse = db.Series.Where(each => ids.Contains(each.Id)).Where(Series.InUse).Select(each => each.Id);
        var idsInUse = await testsInUse.Concat(seriesInUse).ToHashSetAsync();
        RefuseEach(result => idsInUse.Contains(result.Subject.Id) ? [] : [RefusedResult.Archived]);
    }

    private void RefuseEach(Func<ReviewDetails, IReadOnlyList<Problem>> findProblems)
    {
        var accepted = new List<ReviewDetails>();
        foreach (var result in results)
        {
            var problems = findProblems(result);
            if (problems.Count == 0)
            {
                accepted.Add(result);
            }
            else
            {
                Refuse(result, problems);
            }
        }

        results = accepted;
    }

    private void Refuse(ReviewDetails result, IReadOnlyList<Problem> problems)
    {
        var subject = result.Subject;
        refused.Add(new RefusedResult(subject.Id, subject.FullName, subject.Path, problems));
    }

    private void AddStep(
        ReviewDetails result,
        Reviewed subject,
        ReviewStage stage,
        string comment,
        string deviation = "",
        bool isOwnWork = false
    )
    {
        var test = subject as Test;
        var step = new Review
        {
            LabId = subject.LabId,
            SampleId = subject.SampleId,
            SubjectId = subject.Id,
            Name = test?.Specimen.Name ?? subject.Title,
            Reduction = subject.Result!,
            Stage = stage,
            At = db.Now,
            ById = db.Rights.UserId!.Value,
            By = db.Rights.Name!,
            Comment = comment,
            Deviation = deviation,
            IsOwnWork = isOwnWork,
            TestedOn = test?.TestedOn,
            Equipment = result.EquipmentOf(subject),
        };
        db.Add(step);
        subject.ApplyReviewStep(step);
        steps.Add(step);
    }
}
