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
