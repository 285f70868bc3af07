using GeoLIMS.Lab.Database;
using GeoLIMS.Lab.Naming;
using GeoLIMS.Lab.Orders;
using GeoLIMS.Lab.Testing;
using Microsoft.EntityFrameworkCore;

namespace GeoLIMS.Lab.Worksheets;

/// <summary>An order with tests that are neither entered nor on a worksheet.</summary>
public sealed class WaitingOrder
{
    public required Order Order { get; init; }

    /// <summary>How many such tests it has.</summary>
    public int Count { get; init; }

    /// <summary>Those of the orders that wait, by project, borehole and depth. Each has its sample.</summary>
    internal static IQueryable<WaitingOrder> Among(LabContext db, IQueryable<Order> orders)
    {
        var tests = db
            .Tests.OnlyOwn()
            .Where(test => test.ArchivedAt == null)
            .Where(test => test.Specimen.ArchivedAt == null && test.Specimen.LeftOutBecause == null);
        var unfinished = db.WorksheetSpecimens.Where(each => each.ArchivedAt == null && each.TestId == null);
        return orders
            .Include(order => order.Sample.Borehole)
            .Include(order => order.Project)
            .Where(Order.InUse)
            .Where(order => order.State == OrderState.Ordered || order.State == OrderState.UnderWay)
            .OrderNaturally(order => order.Project.Code)
            .ThenByBoreholeAndDepth(order => order.Sample)
            .Select(order => new WaitingOrder
            {
                Order = order,
                Count =
                    order.Quantity
                    - tests.Count(test => test.SampleId == order.SampleId && test.Method == order.Method)
                    - unfinished.Count(specimen => specimen.OrderId == order.Id),
            })
            .Where(waiting => waiting.Count > 0);
    }
}
