using GeoLIMS.Lab.Database;
using GeoLIMS.Lab.Projects;
using Microsoft.EntityFrameworkCore;

namespace GeoLIMS.Lab.Orders;

/// <summary>
/// The orders of some samples of one lab, within a transaction that holds the locks of their projects. A sample has one
/// order for each method, so ordering the same thing again finds the first order.
/// </summary>
internal sealed class OrderBook
{
    private readonly LabContext db;
    private readonly Dictionary<(Guid SampleId, string Method), Order> orders;

    private OrderBook(LabContext db, OrderableMethods methods, List<Order> orders)
    {
        this.db = db;
        this.orders = orders.ToDictionary(order => (order.SampleId, order.Method));
        Methods = methods;
    }

    public OrderableMethods Methods { get; }

    public static async Task<OrderBook> Open(LabContext db, Guid labId, IEnumerable<Guid> sampleIds)
    {
        var ids = sampleIds.Distinct().ToArray();
        var orders = await db
            .Orders.Where(order => ids.Contains(order.SampleId) && order.ArchivedAt == null)
            .ToListAsync();
        return new OrderBook(db, await OrderableMethods.Load(db, labId), orders);
    }

    public Order? Find(Guid sampleId, string method) => orders.GetValueOrDefault((sampleId, method));

    /// <param name="sample">A sample in use. It is new, or it is among those that the book was opened for.</param>
    /// <exception cref="Reduction.BadInputException">The method cannot be ordered.</exception>
    public Order FindOrAdd(Sample sample, string method)
    {
        if (Find(sample.Id, method) is { } existing)
        {
            return existing;
        }

        var order = new Order
        {
            LabId = sample.LabId,
            ProjectId = sample.ProjectId,
            SampleId = sample.Id,
            Method = Methods.GetOffered(method).Name,
        };
        db.Add(order);
        orders[(sample.Id, method)] = order;
        return order;
    }

    /// <summary>Saves the changes, and gives each order the state of the work that is already done.</summary>
    public Task Save() => OrderProgress.Update(db, orders.Keys.Select(key => key.SampleId));
}
