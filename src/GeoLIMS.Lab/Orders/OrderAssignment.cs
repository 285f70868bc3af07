using GeoLIMS.Lab.Records;
using GeoLIMS.Reduction;

namespace GeoLIMS.Lab.Orders;

/// <summary>The due date, priority and assignee for many orders at once. An empty field changes nothing.</summary>
public sealed class OrderAssignment
{
    /// <summary>Holds the names of the fields to empty, from <see cref="Clearable"/>.</summary>
    public static readonly Field Clear = new(nameof(Clear), new Text("Clear", "空欄に戻す項目"), FieldKind.Several);

    private OrderAssignment() { }

    public static IReadOnlyList<Field> Fields { get; } =
    [OrderFields.DueOn, OrderFields.Priority, OrderFields.Assignee];

    public static IReadOnlyList<Field> Clearable { get; } = [OrderFields.DueOn, OrderFields.Assignee];

    private DateOnly? DueOn { get; init; }

    private OrderPriority? Priority { get; init; }

    private Guid? AssigneeId { get; init; }

    private bool ClearsDueDate { get; init; }

    private bool ClearsAssignee { get; init; }

    internal static OrderAssignment Read(Draft draft, IEnumerable<Guid> staffIds, DateOnly today)
    {
        var form = new FormReader(draft);
        var assignment = new OrderAssignment
        {
            DueOn = form.DueDate(today),
            Priority = form.Priority(),
            AssigneeId = form.Choice(OrderFields.Assignee, staffIds),
            ClearsDueDate = IsCleared(OrderFields.DueOn, draft, form),
            ClearsAssignee = IsCleared(OrderFields.Assignee, draft, form),
        };
        form.ThrowIfInvalid();
        return assignment;
    }

    internal void ApplyTo(Order order)
    {
        if (DueOn is not null || ClearsDueDate)
        {
            order.SetDueDate(DueOn);
        }

        if (Priority is { } priority)
        {
            order.SetPriority(priority);
        }

        if (AssigneeId is not null || ClearsAssignee)
        {
            order.AssignTo(AssigneeId);
        }
    }

    private static bool IsCleared(Field field, Draft draft, FormReader form)
    {
        var isCleared = Draft.SplitList(draft[Clear]).Contains(field.Name);
        if (isCleared && !string.IsNullOrWhiteSpace(draft[field]))
        {
            var cause = new Text(
                "give a value or clear this field, but not both.",
                "値の入力と「空欄に戻す」は、どちらか一方にしてください。"
            );
            form.Reject(field, cause);
        }

        return isCleared;
    }
}
