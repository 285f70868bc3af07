using GeoLIMS.Lab.Records;
using GeoLIMS.Reduction;

namespace GeoLIMS.Lab.Orders;

/// <summary>The form that edits one order in full. An empty field empties the order's value.</summary>
public static class OrderForm
{
    private const int MaxYearsAhead = 5;

    public static IReadOnlyList<Field> Fields { get; } =
    [
        OrderFields.DueOn,
        OrderFields.Priority,
        OrderFields.Assignee,
        OrderFields.NumberOfTests,
        OrderFields.Standard,
        OrderFields.ClientsName,
        OrderFields.Schedule,
        OrderFields.Instructions,
    ];

    public static Draft ToDraft(this Order order) =>
        new(order)
        {
            [OrderFields.DueOn] = Draft.Format(order.DueOn),
            [OrderFields.Priority] = $"{order.Priority}",
            [OrderFields.Assignee] = $"{order.AssigneeId}",
            [OrderFields.NumberOfTests] = Draft.Format(order.Quantity),
            [OrderFields.Standard] = order.Standard,
            [OrderFields.ClientsName] = order.ClientsName,
            [OrderFields.Schedule] = order.Schedule,
            [OrderFields.Instructions] = order.Instructions,
            [OrderFields.CannotBeTestedBecause] = order.CannotBeTestedBecause,
        };

    /// <param name="staffIds">The lab's people. An assignee who has left may stay on the order.</param>
    internal static void UpdateFrom(this Order order, Draft draft, IEnumerable<Guid> staffIds, DateOnly today)
    {
        var form = new FormReader(draft);
        var assignable = order.AssigneeId is { } present ? staffIds.Append(present) : staffIds;
        order.SetDueDate(form.DueDate(today));
        order.SetPriority(form.Priority() ?? OrderPriority.Normal);
        order.AssignTo(form.Choice(OrderFields.Assignee, assignable));
        order.SetQuantity(form.NumberOfTests() ?? 1);
        order.Specify(form.Text(OrderFields.Standard), form.Text(OrderFields.Instructions));
        order.RecordSchedule(form.Text(OrderFields.Schedule), form.Text(OrderFields.ClientsName));
        ReadWhyItCannotBeTested(order, form);
        form.ThrowIfInvalid();
    }

    /// <summary>A date in the past is accepted, because a lab may record work that is already late.</summary>
    internal static DateOnly? DueDate(this FormReader form, DateOnly today)
    {
        var day = form.Date(OrderFields.DueOn);
        if (day > today.AddYears(MaxYearsAhead))
        {
            var cause = new Text(
                $"this date is more than {MaxYearsAhead} years from now. Check the year.",
                $"{MaxYearsAhead} 年より先の日付です。年を確認してください。"
            );
            form.Reject(OrderFields.DueOn, cause);
        }

        return day;
    }

    internal static OrderPriority? Priority(this FormReader form) =>
        form.Choice(OrderFields.Priority, Enum.GetValues<OrderPriority>());

    private static int? NumberOfTests(this FormReader form)
    {
        var number = form.Number(OrderFields.NumberOfTests);
        if (number is { } value && !double.IsInteger(value))
        {
            form.Reject(OrderFields.NumberOfTests, new Text("enter a whole number.", "整数を入力してください。"));
        }

        return (int?)number;
    }

    private static void ReadWhyItCannotBeTested(Order order, FormReader form)
    {
        var reason = form.Text(OrderFields.CannotBeTestedBecause with { Required = false });
        if (reason.Length == 0)
        {
            order.MarkCanBeTested();
        }
        else if (OrderAction.MarkCannotBeTested.AppliesTo(order.State))
        {
            order.MarkCannotBeTested(reason);
        }
        else if (reason != order.CannotBeTestedBecause)
        {
            var cause = new Text("this test has already been done.", "この試験はすでに実施されています。");
            form.Reject(OrderFields.CannotBeTestedBecause, cause);
        }
    }
}
