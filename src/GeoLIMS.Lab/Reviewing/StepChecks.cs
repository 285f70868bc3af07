using GeoLIMS.Lab.Testing;
using GeoLIMS.Reduction;

namespace GeoLIMS.Lab.Reviewing;

/// <summary>Why one result cannot get a review step. An empty list means that it can.</summary>
internal static class StepChecks
{
    private static readonly Problem AlreadySubmitted = new(
        "already-submitted",
        new Text("This result has already been submitted.", "すでに提出されています。")
    );

    private static readonly Problem MissingDate = TestingFields.TestedOn.ToProblem(
        "missing-input",
        new Text("a value is needed.", "値を入力してください。")
    );

    private static readonly Problem Overtaken = new(
        "review-overtaken",
        new Text(
            "The result was changed, or someone else reviewed it, after you saw it. Check the result again.",
            "この画面を開いた後に変更されたか、他の人が照査しました。もう一度内容を確認してください。"
        )
    );

    private static readonly Text MustBeOpened = new(
        "This result has a warning, so it cannot be approved in a batch. Open it to approve it.",
        "警告のある結果は、まとめて承認できません。結果のページを開いて承認してください。"
    );

    /// <summary>Gives the undated tests their date. If the result cannot be submitted, they stay undated.</summary>
    public static IReadOnlyList<Problem> PrepareSubmission(ReviewDetails result, DateOnly? day)
    {
        if (result.Subject.Stage is ReviewStage.Submitted or ReviewStage.Approved)
        {
            return [AlreadySubmitted];
        }

        var undated = result.UnsubmittedTests.Where(test => test.TestedOn is null).ToList();
        if (undated.Count > 0 && day is null)
        {
            return [MissingDate];
        }

        undated.ForEach(test => test.RecordTestDate(day));
        var blockers = result.SubmissionBlockers();
        if (blockers.Count > 0)
        {
            undated.ForEach(test => test.RecordTestDate(null));
        }

        return blockers;
    }

    /// <param name="seenStepIds">The steps that the reviewer saw.</param>
    /// <param name="answerable">The stages at which the decision can be made.</param>
    public static IReadOnlyList<Problem> IfOvertaken(
        ReviewDetails result,
        IReadOnlySet<Guid?> seenStepIds,
        ReviewStage[] answerable
    ) => seenStepIds.Contains(result.Subject.ReviewId) && answerable.Contains(result.Subject.Stage) ? [] : [Overtaken];

    public static IReadOnlyList<Problem> IfWarned(IReadOnlyList<Warning> warnings)
    {
        if (warnings.Count == 0)
        {
            return [];
        }

        var message = warnings.Aggregate(MustBeOpened, (text, warning) => text.Then(warning.Message));
        return [new Problem("must-be-opened", message)];
    }

    public static IReadOnlyList<Problem> BeforeApproval(ReviewDetails result, string deviation)
    {
        var blockers = result.ApprovalBlockers();
        var uncalibrated = result.EquipmentOf(result.Subject).Where(use => use.IsExpired).ToList();
        if (blockers.Count > 0 || uncalibrated.Count == 0 || deviation.Length > 0)
        {
            return blockers;
        }

        var names = Text.List(uncalibrated.Select(use => Text.Verbatim(use.Name)));
        var cause = new Text(
            $"no calibration of {names.En} was valid on the test date. Describe this deviation.",
            $"試験日に有効な {names.Ja} の校正がないため、記載が必要です。"
        );
        return [ReviewFields.Deviation.ToProblem("invalid-input", cause)];
    }
}
