using GeoLIMS.Lab.Access;
using GeoLIMS.Lab.Database;
using GeoLIMS.Lab.Notices;
using GeoLIMS.Reduction;
using Microsoft.EntityFrameworkCore;

namespace GeoLIMS.Lab.Reviewing;

/// <summary>Tells people of review steps. A person gets one notice for all the results of a lab.</summary>
internal sealed class ReviewNotices(LabContext db, Notifier notifier)
{
    // A notice is also the subject of a mail, so it must stay short.
    private const int MaxGroupsNamed = 4;

    /// <param name="results">Results that have just got the same kind of step, which is not saved yet.</param>
    public async Task Add(IEnumerable<ReviewDetails> results)
    {
        foreach (var ofLab in results.GroupBy(result => result.Subject.LabId))
        {
            List<ReviewDetails> batch = [.. ofLab];
            if (batch[0].Subject.Stage == ReviewStage.Submitted)
            {
                var message = Describe(batch);
                await notifier.Notify(db, ofLab.Key, member => member.Role?.MayApprove() == true, message, Path(batch));
            }
            else
            {
                await NotifySubmitters(ofLab.Key, batch);
            }
        }
    }

    private static string Path(List<ReviewDetails> results)
    {
        var first = results[0];
        if (results.Count == 1)
        {
            return first.Subject.Path;
        }

        var hasOneProject = results.TrueForAll(result => result.Sample.ProjectId == first.Sample.ProjectId);
        var hasOneMethod = results.TrueForAll(result => result.Method.Name == first.Method.Name);
        return ReviewAddress.Of(
            first.Subject.Stage,
            hasOneProject ? first.Sample.ProjectId : null,
            hasOneMethod ? first.Method.Name : null
        );
    }

    private static Text Describe(List<ReviewDetails> results)
    {
        var step = results[0].Subject.Review!;
        if (results is [var only])
        {
            return Sentence(step, InProject(only.Subject.FullName, only));
        }

        var groups = results.GroupBy(result => (result.Sample.ProjectId, result.Method.Name)).ToList();
        var names = groups.Take(MaxGroupsNamed).Select(group => NameWithCount([.. group])).ToList();
        if (groups.Count > MaxGroupsNamed)
        {
            names.Add(new Text("and others", "ほか"));
        }

        var list = Text.List(names);
        var sentence = Sentence(step, new Text($"{results.Count} results", $"{results.Count} 件の結果"));
        return new Text($"{sentence.En.TrimEnd('.')}: {list.En}.", $"{sentence.Ja.TrimEnd('。')}: {list.Ja}。");
    }

    private static Text NameWithCount(List<ReviewDetails> group)
    {
        var name = InProject(group[0].Method.Title, group[0]);
        return new Text($"{name.En} ({group.Count})", $"{name.Ja}（{group.Count} 件）");
    }

    private static Text InProject(Text name, ReviewDetails result)
    {
        var project = result.Sample.Project.Code;
        return new Text($"{name.En} in {project}", $"{project} の{name.Ja}");
    }

    private static Text Sentence(Review step, Text what) =>
        step.Stage switch
        {
            ReviewStage.Submitted => new Text(
                $"{step.By} submitted {what.En} for review.",
                $"{step.By} が {what.Ja}の照査を依頼しました。"
            ),
            ReviewStage.Approved => new Text(
                $"{step.By} approved {what.En}.",
                $"{step.By} が {what.Ja}を承認しました。"
            ),
            _ => new Text($"{step.By} returned {what.En}.", $"{step.By} が {what.Ja}を差し戻しました。"),
        };

    private static Text DescribeEndedApprovals(List<Review> ended, int returnedCount)
    {
        if (returnedCount > 1)
        {
            return new Text(
                $"Other results depend on them, and are no longer approved: {ended.Count} in all.",
                $"これらに基づく {ended.Count} 件の結果も、承認が取り消されました。"
            );
        }

        var names = Text.List(ended.Select(approval => approval.Subject));
        return new Text(
            $"These results depend on it, and are no longer approved: {names.En}.",
            $"これに基づく次の結果も、承認が取り消されました: {names.Ja}。"
        );
    }

    // A decision concerns whoever submitted the result, or a result that loses its approval with it.
    private async Task NotifySubmitters(Guid labId, List<ReviewDetails> results)
    {
        var ended = await FindEndedApprovals(results);
        IEnumerable<Guid> AffectedIds(ReviewDetails result) =>
            ended[result.Subject.Id].Select(approval => approval.SubjectId).Append(result.Subject.Id);

        var submitters = await FindSubmitters([.. results.SelectMany(AffectedIds)]);
        var resultsByPerson =
            from result in results
            from person in AffectedIds(result).Select(id => submitters[id]).Distinct()
            group result by person;
        foreach (var concerning in resultsByPerson)
        {
            List<ReviewDetails> own = [.. concerning];
            var message = Describe(own);
            var lost = own.SelectMany(result => ended[result.Subject.Id]).DistinctBy(approval => approval.Id).ToList();
            if (lost.Count > 0)
            {
                message = message.Then(DescribeEndedApprovals(lost, own.Count));
            }

            await notifier.Notify(db, labId, member => member.UserId == concerning.Key, message, Path(own));
        }
    }

    /// <returns>By the id of each result, the approvals outside the batch that end with its return.</returns>
    private async Task<Dictionary<Guid, List<Review>>> FindEndedApprovals(List<ReviewDetails> results)
    {
        var ended = results.ToDictionary(result => result.Subject.Id, _ => new List<Review>());
        foreach (var returned in results.Where(result => result.Subject.Stage == ReviewStage.Returned))
        {
            var approvals = await DependentApprovals.Find(db, returned);
            ended[returned.Subject.Id].AddRange(approvals.Where(approval => !ended.ContainsKey(approval.SubjectId)));
        }

        return ended;
    }

    /// <returns>By the id of each test or series, the person who submitted it last.</returns>
    private async Task<Dictionary<Guid, Guid>> FindSubmitters(Guid[] subjectIds)
    {
        var submissions = await db
            .Reviews.Where(step => subjectIds.Contains(step.SubjectId) && step.Stage == ReviewStage.Submitted)
            .OrderByDescending(step => step.At)
            .Select(step => new { step.SubjectId, step.ById })
            .ToListAsync();
        return submissions.DistinctBy(step => step.SubjectId).ToDictionary(step => step.SubjectId, step => step.ById);
    }
}
