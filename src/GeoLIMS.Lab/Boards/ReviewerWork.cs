using GeoLIMS.Lab.Access;
using GeoLIMS.Lab.Database;
using GeoLIMS.Lab.Naming;
using GeoLIMS.Lab.Orders;
using GeoLIMS.Lab.Reports;
using GeoLIMS.Lab.Reviewing;
using Microsoft.EntityFrameworkCore;

namespace GeoLIMS.Lab.Boards;

/// <summary>A project that has approved orders and no draft report.</summary>
/// <param name="DueOn">The earliest due date of the approved orders.</param>
/// <param name="Open">The project's open orders, including the approved ones.</param>
public sealed record ReportToStart(
    Guid ProjectId,
    string ProjectCode,
    ListCount Approved,
    ListCount Open,
    DateOnly? DueOn
);

/// <param name="ToSign">The draft reports, oldest first.</param>
public sealed record ReviewerView(
    DateOnly Today,
    IReadOnlyList<ResultBatch> ToReview,
    IReadOnlyList<Report> ToSign,
    IReadOnlyList<ReportToStart> ToStart
)
{
    public bool IsEmpty => ToReview.Count == 0 && ToSign.Count == 0 && ToStart.Count == 0;
}

/// <summary>Finds what waits for the reviewers of one lab.</summary>
public sealed class ReviewerWork(LabDatabase database)
{
    public async Task<ReviewerView> Get(Caller caller, Guid labId)
    {
        await using var db = await database.Open(caller);
        RefusedException.ThrowUnless(db.Rights.WorksIn(labId), Refusal.NotFound);
        var methods = await OrderableMethods.Load(db, labId);
        var toReview = await ResultBatch.Load(db, labId, ReviewStage.Submitted, methods);
        var drafts = await db
            .Reports.AsNoTracking()
            .Include(report => report.Project)
            .Include(report => report.Amends)
            .Where(report => report.LabId == labId && report.State == ReportState.Draft && report.ArchivedAt == null)
            .OrderBy(report => report.CreatedAt)
            .ToListAsync();
        var toStart = await FindApprovedOrders(db, labId);
        toStart.RemoveAll(project => drafts.Exists(draft => draft.ProjectId == project.ProjectId));
        return new ReviewerView(db.TodayIn(labId), toReview, drafts, toStart);
    }

    private static async Task<List<ReportToStart>> FindApprovedOrders(LabContext db, Guid labId)
    {
        var projects = await db
            .Orders.FewInUse(db)
            .Where(order => order.LabId == labId)
            .Open()
            .GroupBy(order => new { order.ProjectId, order.Project.Code })
            .Select(group => new
            {
                Id = group.Key.ProjectId,
                group.Key.Code,
                Open = group.Count(),
                Approved = group.Count(order => order.State == OrderState.Approved),
                DueOn = group.Min(order => order.State == OrderState.Approved ? order.DueOn : null),
            })
            .ToListAsync();
        var toStart = projects
            .Where(project => project.Approved > 0)
            .OrderBy(project => project.DueOn ?? DateOnly.MaxValue)
            .ThenNaturally(project => project.Code)
            .Select(project =>
            {
                var orders = new ListAddress("orders").Where("project", project.Id);
                var approved = new ListCount(project.Approved, BoardColumn.ToReport.Narrow(orders));
                var open = new ListCount(project.Open, orders.Where("state", OrderFilters.Open));
                return new ReportToStart(project.Id, project.Code, approved, open, project.DueOn);
            });
        return [.. toStart];
    }
}
