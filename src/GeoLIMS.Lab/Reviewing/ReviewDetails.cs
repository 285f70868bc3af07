using GeoLIMS.Lab.Equipment;
using GeoLIMS.Lab.MethodUpdates;
using GeoLIMS.Lab.Projects;
using GeoLIMS.Lab.Testing.Calculations;
using GeoLIMS.Lab.Testing.Tests;
using GeoLIMS.Lab.Testing.TestSeries;
using GeoLIMS.Reduction;
using GeoLIMS.Reduction.Methods;
using GeoLIMS.SignedReports;

namespace GeoLIMS.Lab.Reviewing;

/// <summary>A test or series, with everything that decides whether it can be submitted or approved.</summary>
/// <param name="Tests">The test itself, or the series' tests that are not excluded.</param>
public sealed partial record ReviewDetails(
    Reviewed Subject,
    IReadOnlyList<Test> Tests,
    IReadOnlyDictionary<Guid, Instrument> Instruments,
    DateOnly Today
)
{
    public Sample Sample => Subject is Series series ? series.Sample : Tests[0].Specimen.Sample;

    public Method Method => Subject is Series series ? series.SeriesMethod : MethodCatalogue.Of(Tests[0]);

    /// <summary>The tests that any of <see cref="Tests"/> took a value from, directly or indirectly.</summary>
    public IReadOnlyList<ValueSource> ValueSources { get; private init; } = [];

    /// <summary>The tests that a submission of the subject would submit.</summary>
    public IEnumerable<Test> UnsubmittedTests =>
        Tests.Where(test => test.Stage is ReviewStage.Draft or ReviewStage.Returned);

    private Dictionary<Guid, VersionStatus> VersionsByResult { get; init; } = [];

    /// <summary>Set if the subject is a series that a new version of its method would change.</summary>
    private Warning? UpdateOfSeries { get; init; }

    public IReadOnlyList<EquipmentUse> EquipmentOf(Reviewed subject)
    {
        if (subject is not Test test)
        {
            return [];
        }

        var day = test.TestedOn ?? Today;
        return [.. test.EquipmentIds.Select(id => Instruments[id].CalibrationOn(day))];
    }

    /// <summary>
    /// The test's equipment that was already archived on the test date. A rig's remembered settings can still name
    /// such equipment.
    /// </summary>
    public IEnumerable<Instrument> EquipmentArchivedBefore(Test test)
    {
        var day = test.TestedOn ?? Today;
        return test
            .EquipmentIds.Select(id => Instruments[id])
            .Where(instrument => instrument.ArchivedAt is { } archivedAt && test.Lab.ToLocalDate(archivedAt) <= day);
    }

    /// <summary>What prevents a submission. A missing test date does not, because the submission can give it.</summary>
    public List<Problem> SubmissionBlockers()
    {
        var blockers = new List<Problem>();
        if (Subject is Series && (Tests.Count == 0 || Subject.Result?.Summary is null))
        {
            var message = new Text("The series has no result to review.", "シリーズに照査できる結果がありません。");
            blockers.Add(new Problem("not-ready", message));
        }

        if (UpdateOfSeries is not null)
        {
            blockers.Add(new Problem("not-ready", SeriesUpdate.WouldChange));
        }

        foreach (var test in Tests)
        {
            if (WhyNotReady(test) is { } reason)
            {
                var message = Text.Join(Text.Verbatim(": "), [Text.Verbatim(test.Specimen.Name), reason]);
                blockers.Add(new Problem("not-ready", message));
            }
        }

        return blockers;
    }

    public List<Problem> ApprovalBlockers()
    {
        var returned = ValueSources.Where(source => source.WasReturned).ToList();
        if (returned.Count > 0)
        {
            var names = Text.List(returned.Select(source => source.NameWithinSample));
            var message = new Text(
                $"This result uses values from tests that were returned. Approve these first: {names.En}.",
                $"差し戻された試験の値を使っています。先に次の試験を承認してください: {names.Ja}。"
            );
            return [new Problem("source-returned", message)];
        }

        var unapproved = Tests.Where(test => test.Stage != ReviewStage.Approved).ToList();
        if (Subject is Series && unapproved.Count > 0)
        {
            var names = Text.List(unapproved.Select(test => Text.Verbatim(test.Specimen.Name)));
            var message = new Text(
                $"Approve the specimens before the series. These are not approved yet: {names.En}.",
                $"先に供試体の承認が必要です。未承認: {names.Ja}。"
            );
            return [new Problem("specimens-not-approved", message)];
        }

        return SubmissionBlockers();
    }

    private Text? WhyNotReady(Test test) =>
        test switch
        {
            { SuppliedBy: not null } => new Text(
                "this test was supplied by others, so your lab cannot certify it as its own.",
                "他機関から提供された結果のため、自らの試験結果として承認・報告することはできません。"
            ),
            { IsBeingCorrected: true } => new Text(
                "the readings are being corrected on the worksheet. Finish them there.",
                "測定値をワークシートで修正中です。ワークシートで確定してください。"
            ),
            { Latest.State: ReductionState.Waiting } => new Text(
                "the calculation is still running. Wait until it finishes.",
                "計算中です。完了までお待ちください。"
            ),
            { Latest.State: ReductionState.Failed } when Subject is Series => new Text(
                "the latest calculation failed. Correct the test, or exclude the specimen with a reason.",
                "最新の計算が失敗しています。修正するか、理由を付けて除外してください。"
            ),
            { Latest.State: ReductionState.Failed } => new Text(
                "the latest calculation failed. Correct the test first.",
                "最新の計算が失敗しています。先に修正してください。"
            ),
            { Result.Summary.IsUnfinished: true } => new Text(
                "the test is not finished. Add the stages that have no readings, or correct the planned stages.",
                "試験が完了していません。測定値のない段階を追加するか、予定の段階を修正してください。"
            ),
            { IsOutOfDate: true } => new Text(
                "the result is out of date. Update it first.",
                "結果の更新が必要です。先に更新してください。"
            ),
            _ when VersionsByResult[test.Result!.Id] == VersionStatus.WouldChange => new Text(
                "a new version of the method would change the result. Recalculate it.",
                "試験方法の新しい版では結果が変わります。再計算してください。"
            ),
            _ when VersionsByResult[test.Result.Id] == VersionStatus.NotChecked => new Text(
                "the method has a new version, and the result is still being checked. Try again in a few minutes.",
                "試験方法が更新されたため、結果を試算しています。数分後にもう一度お試しください。"
            ),
            _ when test.TestedOn > Today => new Text(
                "the test date is in the future. Correct the date.",
                "試験日が未来の日付です。日付を修正してください。"
            ),
            _ when test.TestedOn < test.Specimen.Sample.ReceivedOn => new Text(
                "the test date is before the sample was received. Correct the dates.",
                "試験日が試料の受領日より前です。日付を修正してください。"
            ),
            _ => null,
        };
}
