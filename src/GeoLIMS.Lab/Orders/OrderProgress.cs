using GeoLIMS.Lab.Database;
using Microsoft.EntityFrameworkCore;

namespace GeoLIMS.Lab.Orders;

/// <summary>
/// Keeps the stored state of orders true. It runs in the transaction of every change to an order, a test, a series or
/// a report, so that lists and counts need to read nothing but the orders.
/// </summary>
internal static class OrderProgress
{
    /// <summary>Saves pending changes, and then the new states. The transaction must hold the project's lock.</summary>
    public static async Task Update(LabContext db, IEnumerable<Guid> sampleIds)
    {
        await db.SaveChangesAsync();
        var givenIds = sampleIds.Distinct().ToArray();
        var orders = await db
            .Orders.Where(order => givenIds.Contains(order.SampleId) && order.ArchivedAt == null)
            .ToListAsync();
        if (orders.Count == 0)
        {
            return;
        }

        var orderedIds = orders.Select(order => order.SampleId).Distinct().ToArray();
        var projectIds = orders.Select(order => order.ProjectId).Distinct().ToArray();
        var work = await WorkOnSamples.Load(db, projectIds, orderedIds);
        foreach (var order in orders)
        {
            order.Follow(work.In(new OrderCell(order.SampleId, order.Method)), db.Now);
        }

        await db.SaveChangesAsync();
    }
}
