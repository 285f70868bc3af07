using GeoLIMS.Lab.Orders;
using GeoLIMS.Lab.Records;
using GeoLIMS.Lab.Schedules;
using GeoLIMS.Reduction;
using GeoLIMS.Web.Forms;
using GeoLIMS.Web.Orders;

namespace GeoLIMS.Web.Schedules;

/// <summary>Keeps the form that accepts a schedule in step with its review, whose questions come and go.</summary>
internal static class ScheduleForm
{
    /// <summary>Puts what is remembered or suggested into the empty fields, where the user sees it.</summary>
    /// <returns>Whether any field was filled. The review is then out of date.</returns>
    public static bool FillSuggestions(Form form, ScheduleReview review)
    {
        var empty = review.Names.Where(name => form.Draft[name.Field] == "" && name.Offered != NameMatch.None).ToList();
        empty.ForEach(name => form.Draft[name.Field] = name.Offered.Value);
        return empty.Count > 0;
    }

    public static void ShowFields(Form form, ScheduleReview review, OrderChoices choices)
    {
        foreach (var question in review.Questions)
        {
            if (question.Answer is { } answer && form.Draft[question.Field] == "")
            {
                form.Draft[question.Field] = ScheduleQuestion.Format(answer);
            }

            form.WithOptions(
                question.Field,
                [new Option(ScheduleQuestion.NoValue, question.No), new Option(ScheduleQuestion.YesValue, question.Yes)]
            );
        }

        if (form.Draft[OrderFields.Priority] == "")
        {
            form.Draft[OrderFields.Priority] = $"{OrderPriority.Normal}";
        }

        ForgetSolvedProblems(form, review);
        form.WithOptions(OrderFields.Priority with { Required = true }, OrderForms.Priorities);
        form.WithOptions(OrderFields.Assignee, OrderForms.People(choices.Staff));
        form.Fields =
        [
            .. review.Names.Select(name => name.Field),
            .. review.Questions.Select(question => question.Field),
            .. AssignmentFields(review),
        ];
    }

    public static IReadOnlyList<Field> AssignmentFields(ScheduleReview review)
    {
        var dates = review.Preview.Tests.Select(test => test.DueOn).Where(day => day is not null).ToList();
        var dueOn = OrderFields.DueOn;
        if (dates.Count > 0)
        {
            var range = string.Join(" – ", new[] { dates.Min(), dates.Max() }.Distinct().Select(Draft.Format));
            var help = new Text(
                $"Leave this empty to use the dates in the file: {range}.",
                $"空欄の場合は、ファイルの期限（{range}）を使います。"
            );
            dueOn = dueOn with { Help = help };
        }

        return [dueOn, OrderFields.Priority with { Required = true }, OrderFields.Assignee];
    }

    // The list is replaced only if it changes, because the page moves to the first fault of each new list.
    private static void ForgetSolvedProblems(Form form, ScheduleReview review)
    {
        var solved = form
            .Problems.Where(problem => problem.Code is "unmatched-name" or "unanswered")
            .Except(review.Problems)
            .ToList();
        if (solved.Count > 0)
        {
            form.Problems = [.. form.Problems.Except(solved)];
        }
    }
}
