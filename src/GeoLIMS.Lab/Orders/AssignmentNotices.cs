using GeoLIMS.Lab.Database;
using GeoLIMS.Lab.Notices;
using GeoLIMS.Reduction;
using Microsoft.EntityFrameworkCore;

namespace GeoLIMS.Lab.Orders;

internal static class AssignmentNotices
{
    /// <summary>Adds one notice for each person who has been given open work by someone else.</summary>
    /// <param name="assigned">Orders of one lab that are new, or whose assignee has changed.</param>
    public static async Task Send(LabContext db, Notifier notifier, IEnumerable<Order> assigned)
    {
        var openWork = assigned.Where(order => order is { AssigneeId: not null, IsOpen: true });
        foreach (var orders in openWork.GroupBy(order => order.AssigneeId!.Value))
        {
            if (orders.Key != db.OnBehalfOf?.Id)
            {
                await NotifyAssignee(db, notifier, orders.Key, [.. orders]);
            }
        }
    }

    private static async Task NotifyAssignee(LabContext db, Notifier notifier, Guid assigneeId, List<Order> orders)
    {
        var projectIds = orders.Select(order => order.ProjectId).Distinct().ToArray();
        var codes = await db
            .Projects.Where(project => projectIds.Contains(project.Id))
            .OrderBy(project => project.CodeKey)
            .Select(project => project.Code)
            .ToListAsync();
        var projects = Text.List(codes.Select(Text.Verbatim));
        var tests = orders.Count == 1 ? "1 test" : $"{orders.Count} tests";
        var assigner = db.OnBehalfOf?.DisplayName ?? db.Rights.Name;
        var message = new Text(
            $"{assigner} assigned {tests} of {projects.En} to you.",
            $"{assigner} が {projects.Ja} の試験 {orders.Count} 件をあなたに割り当てました。"
        );
        var ofProject = projectIds is [var onlyId] ? $"&project={onlyId}" : "";
        var path = $"orders?assignee={OrderFilters.Me}&state={OrderFilters.Open}{ofProject}";
        await notifier.Notify(db, orders[0].LabId, member => member.UserId == assigneeId, message, path);
    }
}
