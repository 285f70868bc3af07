using GeoLIMS.Lab.Access;
using GeoLIMS.Lab.Database;
using GeoLIMS.Lab.Notices;
using GeoLIMS.Lab.Records;
using GeoLIMS.Reduction;

namespace GeoLIMS.Lab.Reviewing;

/// <summary>
/// Submits, approves and returns results, one at a time or in a batch. An approval or return names the step that it
/// answers, so it can never apply to numbers that the reviewer has not seen.
/// </summary>
/// <remarks>
/// A single step throws if it cannot be taken. A batch lists such results with their reasons, and does the rest.
/// </remarks>
public sealed class ReviewSteps(LabDatabase database, Notifier notifier)
{
    public const int MaxBatchSize = 500;

    /// <summary>Submitting a series also submits its specimens that are not submitted yet.</summary>
    /// <param name="draft">A comment, and the test date for the tests that have none.</param>
    public async Task Submit(Caller caller, Guid id, Draft draft)
    {
        var outcome = await SubmitMany(caller, [id], draft);
        outcome.ThrowIfRefused();
    }

    /// <param name="ids">The ids of tests and series, in any order and of any projects.</param>
    /// <param name="draft">A comment, and the test date for the tests that have none.</param>
    public Task<BatchOutcome> SubmitMany(Caller caller, IReadOnlyCollection<Guid> ids, Draft draft) =>
        Run(caller, ids, ReviewChange.BeginFor, change => change.Submit(draft));

    /// <param name="draft">A comment and a deviation. The deviation is required if a calibration has expired.</param>
    public async Task Approve(Caller caller, Guid submissionId, Draft draft)
    {
        var outcome = await Decide(caller, [submissionId], change => change.Approve(draft, wereOpened: true));
        outcome.ThrowIfRefused();
    }

    /// <summary>Refuses each result that has a warning, because the reviewer must open that one.</summary>
    /// <param name="draft">A comment, which each approval gets.</param>
    public Task<BatchOutcome> ApproveMany(Caller caller, IReadOnlyCollection<Guid> submissionIds, Draft draft) =>
        Decide(caller, submissionIds, change => change.Approve(draft, wereOpened: false));

    /// <summary>Sends a submission back, or removes an approval. Dependent results lose their approval too.</summary>
    public async Task Return(Caller caller, Guid stepId, Draft draft)
    {
        var outcome = await ReturnMany(caller, [stepId], draft);
        outcome.ThrowIfRefused();
    }

    /// <param name="draft">A comment, which is required.</param>
    public Task<BatchOutcome> ReturnMany(Caller caller, IReadOnlyCollection<Guid> stepIds, Draft draft) =>
        Decide(caller, stepIds, change => change.Return(draft));

    private static void CheckSize(int count)
    {
        if (count > MaxBatchSize)
        {
            var message = new Text(
                $"A batch can have at most {MaxBatchSize} results, and this one has {count}. Choose fewer results.",
                $"一度に処理できる結果は {MaxBatchSize} 件までですが、{count} 件あります。件数を減らしてください。"
            );
            throw new BadInputException("too-many-results", message);
        }
    }

    private Task<BatchOutcome> Decide(
        Caller caller,
        IReadOnlyCollection<Guid> stepIds,
        Func<ReviewChange, Task> addSteps
    ) => Run(caller, stepIds, ReviewChange.BeginAnswering, addSteps);

    /// <summary>Adds the steps and their notices in one transaction, and then queues the notices' mail.</summary>
    private async Task<BatchOutcome> Run(
        Caller caller,
        IReadOnlyCollection<Guid> ids,
        Func<LabContext, Guid[], Task<ReviewChange>> begin,
        Func<ReviewChange, Task> addSteps
    )
    {
        var distinctIds = ids.Distinct().ToArray();
        CheckSize(distinctIds.Length);
        BatchOutcome outcome;
        await using (var db = await database.Open(caller))
        {
            await using var change = await begin(db, distinctIds);
            await addSteps(change);
            await new ReviewNotices(db, notifier).Add(change.Done);
            outcome = await change.Commit();
        }

        await notifier.QueueMail();
        return outcome;
    }
}
