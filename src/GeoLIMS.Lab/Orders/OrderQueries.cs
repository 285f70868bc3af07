using GeoLIMS.Lab.Database;
using GeoLIMS.Lab.Projects;

namespace GeoLIMS.Lab.Orders;

/// <summary>What "open", "late" and "due" mean. Every count and list uses these, so that they agree.</summary>
public static class OrderQueries
{
    /// <summary>"Due this week" is today and the days after it, up to this many days in all.</summary>
    public const int DaysOfWeek = 7;

    /// <summary>An order is open while the client waits for it, so an approved result is open until reported.</summary>
    public static readonly OrderState[] OpenStates =
    [
        OrderState.Ordered,
        OrderState.UnderWay,
        OrderState.InReview,
        OrderState.Approved,
    ];

    /// <summary>
    /// Keeps the orders in use, for a query that picks few of a lab's orders. Unlike a join, this makes PostgreSQL
    /// start from those orders, and never from all the lab's samples.
    /// </summary>
    internal static IQueryable<Order> FewInUse(this IQueryable<Order> orders, LabContext db) =>
        orders
            .Where(order => order.ArchivedAt == null)
            .Where(order => db.Samples.Where(sample => sample.Id == order.SampleId).All(Sample.InUse));

    internal static IQueryable<Order> Open(this IQueryable<Order> orders) =>
        orders.Where(order => OpenStates.Contains(order.State));

    /// <param name="today">The date in the lab's time zone.</param>
    internal static IQueryable<Order> LateOn(this IQueryable<Order> orders, DateOnly today) =>
        orders.Open().Where(order => order.DueOn < today);

    internal static IQueryable<Order> DueOn(this IQueryable<Order> orders, DateOnly day) =>
        orders.Open().Where(order => order.DueOn == day);

    internal static IQueryable<Order> DueInWeekFrom(this IQueryable<Order> orders, DateOnly today)
    {
        var end = today.AddDays(DaysOfWeek);
        return orders.Open().Where(order => order.DueOn >= today && order.DueOn < end);
    }
}
