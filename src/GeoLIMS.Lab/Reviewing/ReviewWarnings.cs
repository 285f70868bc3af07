using GeoLIMS.Lab.Database;
using GeoLIMS.Lab.Testing.Picking;
using GeoLIMS.Lab.Testing.Tests;
using GeoLIMS.Lab.Testing.TestSeries;
using GeoLIMS.Reduction;
using GeoLIMS.Reduction.Methods;
using GeoLIMS.Reduction.Picks;
using Microsoft.EntityFrameworkCore;

namespace GeoLIMS.Lab.Reviewing;

/// <summary>
/// Finds what a reviewer must read on a result's own page. A result that has any of it is never approved in a batch.
/// </summary>
internal static class ReviewWarnings
{
    private static readonly Warning OwnWork = new(
        "own-work",
        new Text("You worked on this result.", "自分が関わった結果です。")
    );

    /// <param name="rules">The second-person rule for those results that the caller is about to approve.</param>
    /// <returns>The warnings of each test or series, by its id.</returns>
    public static async Task<Dictionary<Guid, List<Warning>>> Find(
        LabContext db,
        IReadOnlyList<ReviewDetails> results,
        IReadOnlyDictionary<Guid, SecondPersonRule> rules
    )
    {
        var warnings = results.ToDictionary(result => result.Subject.Id, result => OfRecord(result).ToList());
        foreach (var (id, pick) in await EndedPicks.OfEach(db, results.Select(result => result.Subject.Result)))
        {
            warnings[id].Add(OfEndedPick(pick));
        }

        var seriesIds = results.Select(result => result.Subject).OfType<Series>().Select(series => series.Id).ToList();
        foreach (var check in seriesIds.Count == 0 ? [] : await SeriesChecks.Run(db, seriesIds))
        {
            warnings[check.SeriesId].AddRange(check.Warnings.Where(warning => warning != check.UpdateWarning));
        }

        foreach (var decision in await FindEarlierDecisions(db, results))
        {
            warnings[decision.SubjectId].Add(OfEarlierDecision(decision));
        }

        // Where the rule forbids the approval, its blocker says so already.
        foreach (var id in warnings.Keys.Where(id => rules.GetValueOrDefault(id) is { IsOwnWork: true, Blockers: [] }))
        {
            warnings[id].Add(OwnWork);
        }

        return warnings;
    }

    private static IEnumerable<Warning> OfRecord(ReviewDetails result)
    {
        var ofOutcome = result.Subject.Result?.Summary is { } outcome ? OfOutcome(outcome) : [];
        var ofWork = result.Subject is Test test ? OfTest(result, test) : OfSeries(result);
        return ofOutcome.Concat(ofWork);
    }

    // That data is simulated is a label, and no doubt about the result.
    private static IEnumerable<Warning> OfOutcome(Outcome outcome)
    {
        var ofMethod = outcome.Warnings.Where(warning => warning.Code != Outcome.SimulatedData.Code);
        var picked = outcome.Picks.Where(pick => pick.Chosen is not null).Select(pick => pick.Label).ToList();
        var judged = MethodCatalogue.Of(outcome).Results.Where(result => result.IsJudged && outcome.HasValue(result));

        // An adopted value is both a pick and a judged result, and is named once.
        var labels = picked.Count > 0 ? picked : [.. judged.Select(result => result.Label)];
        if (labels.Count == 0)
        {
            return ofMethod;
        }

        var names = Notation.Plain(Text.List(labels));
        var message = new Text($"An engineer chose: {names.En}.", $"技術者が選んだ値があります: {names.Ja}。");
        return ofMethod.Append(new Warning("chosen-value", message));
    }

    private static IEnumerable<Warning> OfTest(ReviewDetails result, Test test)
    {
        var approval = test.Stage == ReviewStage.Approved ? test.Review : null;
        foreach (var use in (approval?.Equipment ?? result.EquipmentOf(test)).Where(use => use.IsExpired))
        {
            var message = new Text(
                $"{use.Name} had no valid calibration on the test date.",
                $"試験日に有効な {use.Name} の校正がありません。"
            );
            yield return new Warning("no-calibration", message);
        }

        foreach (var instrument in result.EquipmentArchivedBefore(test))
        {
            var message = new Text(
                $"{instrument.Title} was archived before this test.",
                $"{instrument.Title} は、この試験より前にアーカイブされています。"
            );
            yield return new Warning("archived-equipment", message);
        }

        if (approval is { Deviation.Length: > 0 })
        {
            yield return OfDeviation(approval);
        }

        if (test.Specimen.LeftOutBecause is { } reason)
        {
            yield return OfExclusion(test.Specimen.Name, reason);
        }
    }

    private static IEnumerable<Warning> OfSeries(ReviewDetails result)
    {
        var excluded = result.Subject.Result?.Sources.Where(source => source.LeftOutBecause is not null) ?? [];
        var deviations = result.Tests.Select(test => test.Review).Where(step => step is { Deviation.Length: > 0 });
        return
        [
            .. excluded.Select(source => OfExclusion(source.Name, source.LeftOutBecause!)),
            .. deviations.Select(approval => OfDeviation(approval!)),
        ];
    }

    private static Warning OfExclusion(string specimen, string reason) =>
        new(
            "excluded-specimen",
            new Text($"{specimen} is excluded: {reason}", $"{specimen} は除外されています: {reason}")
        );

    private static Warning OfDeviation(Review approval)
    {
        var message = new Text(
            $"{approval.Name} was approved with a deviation: {approval.Deviation}",
            $"{approval.Name} は逸脱を記載して承認されています: {approval.Deviation}"
        );
        return new Warning("deviation", message);
    }

    private static Warning OfEndedPick(PickOutcome pick)
    {
        var name = Notation.Plain(pick.Label);
        var message = new Text(
            $"The readings were replaced, so this pick is automatic again: {name.En}.",
            $"測定値が差し替えられたため、次の読取り値は自動に戻りました: {name.Ja}。"
        );
        return new Warning("pick-ended", message);
    }

    private static Warning OfEarlierDecision(Review decision)
    {
        var approved = new Text(
            $"{decision.By} approved this result earlier, and that approval has ended.",
            $"{decision.By} が以前に承認しましたが、その承認は無効になっています。"
        );
        var returned = new Text(
            $"{decision.By} returned this result: {decision.Comment}",
            $"{decision.By} が差し戻した結果です: {decision.Comment}"
        );
        return new Warning("reviewed-before", decision.Stage == ReviewStage.Approved ? approved : returned);
    }

    /// <summary>The last approval or return of each result that is not approved now.</summary>
    private static async Task<IEnumerable<Review>> FindEarlierDecisions(
        LabContext db,
        IReadOnlyList<ReviewDetails> results
    )
    {
        var open = results.Select(result => result.Subject).Where(subject => subject.Stage != ReviewStage.Approved);
        var ids = open.Select(subject => subject.Id).ToArray();
        var decisions = await db
            .Reviews.AsNoTracking()
            .Where(step => ids.Contains(step.SubjectId) && step.Stage != ReviewStage.Submitted)
            .OrderByDescending(step => step.At)
            .ToListAsync();
        return decisions.DistinctBy(step => step.SubjectId);
    }
}
