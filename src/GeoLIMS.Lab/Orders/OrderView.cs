using GeoLIMS.Lab.Accounts;
using GeoLIMS.Lab.Database;
using GeoLIMS.Lab.Naming;
using GeoLIMS.Reduction;
using GeoLIMS.Reduction.Methods;

namespace GeoLIMS.Lab.Orders;

/// <summary>An order with its sample and project, its method, and the name of its assignee.</summary>
public sealed record OrderView(Order Order, Method Method, string? Assignee)
{
    public Text FullName => FullNames.OfTest(Method.Title, Order.Sample.FullName);

    internal static async Task<List<OrderView>> Describe(LabContext db, IReadOnlyList<Order> orders)
    {
        var methodsByLab = await OrderableMethods.LoadEach(db, orders.Select(order => order.LabId));
        var assigneeIds = orders.Select(order => order.AssigneeId).OfType<Guid>().Distinct().ToArray();
        var assignees = await Staff.FindByIds(db, assigneeIds);
        var views = orders.Select(order => new OrderView(
            order,
            methodsByLab[order.LabId][order.Method],
            assignees.Find(person => person.UserId == order.AssigneeId)?.Name
        ));
        return [.. views];
    }
}

/// <summary>What a form offers for the orders of one lab.</summary>
public sealed record OrderChoices(OrderableMethods Methods, IReadOnlyList<Member> Staff);
