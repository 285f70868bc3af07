using GeoLIMS.Lab.Access;
using GeoLIMS.Lab.Database;
using GeoLIMS.Lab.Orders;
using GeoLIMS.Lab.Reviewing;
using GeoLIMS.Lab.Worksheets;
using Microsoft.EntityFrameworkCore;

namespace GeoLIMS.Lab.Boards;

/// <param name="Worksheets">The lab's open worksheets, whoever started them. The one due first comes first.</param>
/// <param name="Returned">The lab's returned results, whoever ran them.</param>
public sealed record TechnicianView(
    DateOnly Today,
    IReadOnlyList<OrderBatch> Own,
    IReadOnlyList<OrderBatch> Unassigned,
    IReadOnlyList<WorksheetSummary> Worksheets,
    IReadOnlyList<ResultBatch> Returned
)
{
    /// <summary>Returned results alone do not count, because a lab that uses no orders has them too.</summary>
    public bool HasNoOrderedWork => Own.Count == 0 && Unassigned.Count == 0 && Worksheets.Count == 0;
}

/// <summary>Finds the tests that the caller can get on with in one lab.</summary>
public sealed class TechnicianWork(LabDatabase database)
{
    public async Task<TechnicianView> Get(Caller caller, Guid labId)
    {
        await using var db = await database.Open(caller);
        RefusedException.ThrowUnless(db.Rights.WorksIn(labId), Refusal.NotFound);
        var methods = await OrderableMethods.Load(db, labId);
        var worksheets = await LoadOpenWorksheets(db, labId);
        var openIds = worksheets.Select(each => each.Sheet.Id).ToHashSet();
        var orders = ListAddress.OrdersOf(labId, db.Rights);
        return new TechnicianView(
            db.TodayIn(labId),
            await OrderBatch.Load(db, orders.Where("assignee", OrderFilters.Me), methods, openIds),
            await OrderBatch.Load(db, orders.Where("assignee", OrderFilters.Nobody), methods, openIds),
            worksheets,
            await ResultBatch.Load(db, labId, ReviewStage.Returned, methods)
        );
    }

    private static async Task<List<WorksheetSummary>> LoadOpenWorksheets(LabContext db, Guid labId)
    {
        var openIds = db.OpenSpecimens().Select(specimen => specimen.WorksheetId);
        var sheets = await db
            .Worksheets.AsNoTracking()
            .Where(sheet => sheet.LabId == labId && openIds.Contains(sheet.Id))
            .ToListAsync();
        var summaries = sheets.Count == 0 ? [] : await WorksheetRegister.Summarise(db, sheets);
        return [.. summaries.OrderBy(each => each.DueOn ?? DateOnly.MaxValue).ThenBy(each => each.Sheet.Number)];
    }
}
