using System.ComponentModel;
using System.Text.Json.Serialization;
using GeoLIMS.Formats.Tables.Cells;
using GeoLIMS.Lab.Orders;
using GeoLIMS.Lab.Records;
using GeoLIMS.Lab.Schedules;
using GeoLIMS.Reduction;

namespace GeoLIMS.Web.Api;

internal sealed record ScheduleJson(
    [property: JsonPropertyName("id")] Guid Id,
    [property: JsonPropertyName("project_id")] Guid? ProjectId,
    [property: JsonPropertyName("import_id")]
    [property: Description("The import that holds the file. Only the lab can open it.")]
        Guid ImportId,
    [property: JsonPropertyName("file_name")] string FileName,
    [property: JsonPropertyName("state")] ScheduleState State,
    [property: JsonPropertyName("sent_by")] string SentBy,
    [property: JsonPropertyName("message")] string Message,
    [property: JsonPropertyName("samples")] int Samples,
    [property: JsonPropertyName("scheduled_tests")] int ScheduledTests,
    [property: JsonPropertyName("new_orders")] int NewOrders,
    [property: JsonPropertyName("not_done")]
    [property: Description("The names of the tests that the lab does not do, each with its count.")]
        string NotDone,
    [property: JsonPropertyName("declined_because")] string? DeclinedBecause
)
{
    public static ScheduleJson From(Schedule schedule) =>
        new(
            schedule.Id,
            schedule.ProjectId,
            schedule.ImportId!.Value,
            schedule.FileName,
            schedule.State,
            schedule.SentBy,
            schedule.Message,
            schedule.SampleCount,
            schedule.TestCount,
            schedule.OrderCount,
            schedule.NotDone,
            schedule.DeclinedBecause
        );
}

internal sealed record SentScheduleJson(
    [property: JsonPropertyName("schedule")] ScheduleJson Schedule,
    [property: JsonPropertyName("names")]
    [property: Description("The number of tests that were read under each name.")]
        IReadOnlyDictionary<string, int> Names,
    [property: JsonPropertyName("warnings")] IReadOnlyList<MessageJson> Warnings
);

internal sealed record SchedulePreviewJson(
    [property: JsonPropertyName("import")] ImportJson Import,
    [property: JsonPropertyName("found_samples")] int FoundSamples,
    [property: JsonPropertyName("new_samples")] int NewSamples,
    [property: JsonPropertyName("new_orders")] int NewOrders,
    [property: JsonPropertyName("existing_orders")] int ExistingOrders,
    [property: JsonPropertyName("names")] IReadOnlyList<ScheduledNameJson> Names,
    [property: JsonPropertyName("questions")] IReadOnlyList<ScheduleQuestionJson> Questions,
    [property: JsonPropertyName("remarks")] IReadOnlyList<string> Remarks,
    [property: JsonPropertyName("problems")]
    [property: Description("What must still be chosen before the schedule can be accepted.")]
        IReadOnlyList<MessageJson> Problems
)
{
    public static SchedulePreviewJson From(ImportJson import, ScheduleReview review, Language language) =>
        new(
            import,
            review.FoundSamples,
            review.NewSamples,
            review.NewOrders,
            review.ExistingOrders,
            [.. review.Names.Select(ScheduledNameJson.From)],
            [.. review.Questions.Select(question => ScheduleQuestionJson.From(question, language))],
            [.. review.Remarks.Select(remark => remark.In(language))],
            MessageJson.From(review.Problems, language)
        );
}

internal sealed record ScheduledNameJson(
    [property: JsonPropertyName("name")] string Name,
    [property: JsonPropertyName("count")] int Count,
    [property: JsonPropertyName("completed")] int Completed,
    [property: JsonPropertyName("cancelled")] int Cancelled,
    [property: JsonPropertyName("match")]
    [property: Description("What you chose, or else what is remembered for this client.")]
        IReadOnlyList<string> Match,
    [property: JsonPropertyName("suggestion")]
    [property: Description("It is not used unless you send it as the name's match.")]
        IReadOnlyList<string> Suggestion
)
{
    public static ScheduledNameJson From(ScheduledName name) =>
        new(name.Name, name.Count, name.Completed, name.Cancelled, name.Match.Codes, name.Offered.Codes);
}

internal sealed record ScheduleQuestionJson(
    [property: JsonPropertyName("name")] string Name,
    [property: JsonPropertyName("label")] string Label,
    [property: JsonPropertyName("if_true")] string IfTrue,
    [property: JsonPropertyName("if_false")] string IfFalse,
    [property: JsonPropertyName("answer")] bool? Answer,
    [property: JsonPropertyName("cases")] IReadOnlyList<string> Cases
)
{
    public static ScheduleQuestionJson From(ScheduleQuestion question, Language language) =>
        new(
            question.Name,
            question.Label.In(language),
            question.Yes.In(language),
            question.No.In(language),
            question.Answer,
            [.. question.Cases.Select(text => text.In(language))]
        );
}

internal sealed record ScheduleChoicesInput(
    [property: JsonPropertyName("fingerprint")]
    [property: Description("The fingerprint of the import in the preview. Accepting needs it.")]
        string? Fingerprint = null,
    [property: JsonPropertyName("matches")]
    [property: Description("The method codes of each test name, or one of not-done and not-a-test.")]
        IReadOnlyDictionary<string, IReadOnlyList<string>>? Matches = null,
    [property: JsonPropertyName("answers")]
    [property: Description("The answer to each of the preview's questions, by its name.")]
        IReadOnlyDictionary<string, bool>? Answers = null,
    [property: JsonPropertyName("due_on")] DateOnly? DueOn = null,
    [property: JsonPropertyName("priority")] OrderPriority? Priority = null,
    [property: JsonPropertyName("assignee_id")] Guid? AssigneeId = null
)
{
    public Draft ToDraft()
    {
        var matches = Matches?.Select(match =>
            KeyValuePair.Create(ScheduleFields.ForName(match.Key).Name, NameMatch.Of(match.Value ?? []).Value)
        );
        var answers = Answers?.Select(answer => KeyValuePair.Create(answer.Key, ScheduleQuestion.Format(answer.Value)));
        var draft = new Draft().With(answers ?? []).With(matches ?? []);
        draft[OrderFields.DueOn] = Draft.Format(DueOn);
        draft[OrderFields.Priority] = $"{Priority}";
        draft[OrderFields.Assignee] = $"{AssigneeId}";
        return draft;
    }

    /// <summary>A misspelt name would otherwise leave a remembered match or a default answer in force.</summary>
    public void RefuseUnknownNames(ScheduleReview review)
    {
        var fields = review.Names.Select(name => name.Field.Name).ToHashSet();
        var unknownMatches = (Matches?.Keys ?? []).Where(name => !fields.Contains(ScheduleFields.ForName(name).Name));
        var unknownAnswers = (Answers?.Keys ?? []).Where(name => !ScheduleQuestion.IsName(name, review.Methods));
        if (unknownMatches.Concat(unknownAnswers).FirstOrDefault() is { } unknown)
        {
            var shown = Cell.Printable(unknown);
            var message = new Text(
                $"The schedule has no test name or question \"{shown}\".",
                $"この試験依頼書に「{shown}」という試験名や確認事項はありません。"
            );
            throw new BadInputException("invalid-input", message);
        }
    }
}

internal sealed record DeclineInput([property: JsonPropertyName("reason")] string Reason);
