using GeoLIMS.Lab.Accounts;
using GeoLIMS.Lab.Orders;
using GeoLIMS.Lab.Records;
using GeoLIMS.Reduction;
using GeoLIMS.Reduction.Methods;
using GeoLIMS.Web.Forms;

namespace GeoLIMS.Web.Orders;

/// <summary>The forms of orders and suites, with their choices.</summary>
internal static class OrderForms
{
    private static readonly Option NoChange = new("", new Text("No change", "変更しない"));

    public static IEnumerable<Option> Priorities =>
        Enum.GetValues<OrderPriority>().Select(priority => new Option($"{priority}", priority.Label()));

    /// <summary>Two people who have the same name are told apart by their addresses.</summary>
    public static IEnumerable<Option> People(IReadOnlyList<Member> staff) =>
        staff.Select(member =>
        {
            var isUnique = staff.Count(other => other.Name == member.Name) == 1;
            return new Option($"{member.UserId}", Text.Verbatim(isUnique ? member.Name : member.NameAndEmail));
        });

    public static IEnumerable<Option> Methods(IEnumerable<Method> methods) =>
        methods.DistinctBy(method => method.Name).OrderBy(method => method.Category).Select(Option.From);

    /// <param name="missing">The ticked cells that have no order yet.</param>
    public static Form ForPlacing(OrderChoices choices, IReadOnlyList<OrderCell> missing, int alreadyOrdered)
    {
        var introduction = DescribeNewOrders(missing, choices.Methods);
        if (alreadyOrdered > 0)
        {
            var others = new Text(
                $"Already ordered: {alreadyOrdered}. What you enter also applies to those that are still open. "
                    + "An empty field changes nothing.",
                $"依頼済みの {alreadyOrdered} 件のうち未報告のものにも、入力した内容を適用します。空欄の項目は変更しません。"
            );
            return ForAssignment(choices, introduction.Then(others));
        }

        // The normal priority is sent as empty, so it cannot lower an order that a colleague places meanwhile.
        var normal = new Option("", OrderPriority.Normal.Label());
        return new Form(new Draft(), OrderAssignment.Fields) { Introduction = introduction }
            .WithOptions(OrderFields.Priority, [normal, .. Priorities.Where(option => option.Label != normal.Label)])
            .WithOptions(OrderFields.Assignee, People(choices.Staff));
    }

    public static Form ForAssignment(OrderChoices choices, Text introduction)
    {
        var clearable = OrderAssignment.Clearable.Select(field => new Option(field.Name, field.Label));
        return new Form(new Draft(), [.. OrderAssignment.Fields, OrderAssignment.Clear]) { Introduction = introduction }
            .WithOptions(OrderFields.Priority, [NoChange, .. Priorities])
            .WithOptions(OrderFields.Assignee, [NoChange, .. People(choices.Staff)])
            .WithOptions(OrderAssignment.Clear, clearable);
    }

    public static Form ForOrder(OrderView view, OrderChoices choices)
    {
        // The present assignee is offered even after leaving the lab.
        var people = People(choices.Staff).ToList();
        if (view.Assignee is { } name)
        {
            people.Add(new Option($"{view.Order.AssigneeId}", Text.Verbatim(name)));
        }

        return Form.ForRecord(view.Order.ToDraft(), OrderForm.Fields)
            .WithOptions(OrderFields.Priority, Priorities)
            .WithOptions(OrderFields.Assignee, people.DistinctBy(person => person.Value));
    }

    public static Form ForSuite(Draft draft, IEnumerable<Method> methods) =>
        Form.ForRecord(draft, Suite.Fields).WithOptions(SuiteFields.Methods, Methods(methods));

    // A ticked row includes the columns that are scrolled out of view, so every method is named.
    private static Text DescribeNewOrders(IReadOnlyList<OrderCell> cells, OrderableMethods methods)
    {
        var total = new Text($"Tests to order: {cells.Count}.", $"{cells.Count} 件の試験を依頼します。");
        var counts = Text.List(
            cells
                .CountBy(cell => cell.Method)
                .Select(each => Text.Verbatim($"{each.Value}").PrefixedWith(methods[each.Key].Title))
        );
        return cells.Count == 0 ? total : total.Then(new Text($"{counts.En}.", $"（{counts.Ja}）"));
    }
}
