using GeoLIMS.Lab.Database;
using GeoLIMS.Lab.Naming;
using GeoLIMS.Lab.Orders;
using GeoLIMS.Lab.Records;
using GeoLIMS.Lab.Worksheets;
using GeoLIMS.Reduction.Methods;
using Microsoft.EntityFrameworkCore;

namespace GeoLIMS.Lab.Boards;

/// <summary>The orders still to test that share a method, a project, a due date and an assignee.</summary>
/// <param name="Priority">The highest priority among them.</param>
public sealed record OrderBatch(
    Method Method,
    string ProjectCode,
    DateOnly? DueOn,
    OrderPriority Priority,
    ListCount Orders
)
{
    /// <summary>The worksheet that some of the orders are on. One that is still open is preferred.</summary>
    public Guid? WorksheetId { get; private init; }

    /// <summary>The page that starts a worksheet. Null if the method has none, or every order is begun.</summary>
    public ListAddress? NewWorksheet { get; private init; }

    /// <param name="orders">The list of orders to divide into batches.</param>
    /// <returns>By due date, and then by priority. Work with no due date comes last, unless it is urgent.</returns>
    internal static async Task<List<OrderBatch>> Load(
        LabContext db,
        ListAddress orders,
        OrderableMethods methods,
        IReadOnlySet<Guid> openWorksheetIds
    )
    {
        var parts = await db
            .Orders.FewInUse(db)
            .FilteredBy(BoardColumn.ToTest.Narrow(orders).Query, db)
            .GroupBy(order => new
            {
                order.ProjectId,
                order.Project.Code,
                order.Method,
                order.DueOn,
                order.Priority,
                order.State,
                order.WorksheetId,
            })
            .Select(group => new { Of = group.Key, Count = group.Count() })
            .ToListAsync();
        var batches = new List<OrderBatch>();
        foreach (var group in parts.GroupBy(part => (part.Of.ProjectId, part.Of.Code, part.Of.Method, part.Of.DueOn)))
        {
            var (projectId, projectCode, methodCode, dueOn) = group.Key;
            var method = methods[methodCode];
            var list = orders
                .Where("project", projectId)
                .Where("method", methodCode)
                .Where("due", dueOn is null ? OrderFilters.NoDate : Draft.Format(dueOn));
            var count = new ListCount(group.Sum(part => part.Count), BoardColumn.ToTest.Narrow(list));
            var worksheetIds = group.Select(part => part.Of.WorksheetId).OfType<Guid>();
            var canStart = HasWorksheet(method, methods) && group.Any(part => part.Of.State == OrderState.Ordered);
            batches.Add(
                new OrderBatch(method, projectCode, dueOn, group.Max(part => part.Of.Priority), count)
                {
                    WorksheetId = worksheetIds.OrderBy(openWorksheetIds.Contains).Cast<Guid?>().LastOrDefault(),
                    NewWorksheet = canStart ? list.On("worksheets/new") : null,
                }
            );
        }

        return
        [
            .. batches
                .OrderBy(batch => batch.DateToSortBy)
                .ThenByDescending(batch => batch.Priority)
                .ThenNaturally(batch => batch.ProjectCode)
                .ThenBy(batch => batch.Method.Name, StringComparer.Ordinal),
        ];
    }

    private DateOnly DateToSortBy =>
        DueOn ?? (Priority == OrderPriority.Urgent ? DateOnly.MinValue : DateOnly.MaxValue);

    private static bool HasWorksheet(Method method, OrderableMethods methods) =>
        methods.Offered.Contains(method) && WorksheetLayout.WhyUnsuitable(method) is null;
}
