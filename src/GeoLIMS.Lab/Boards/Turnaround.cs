using GeoLIMS.Lab.Database;
using GeoLIMS.Lab.Orders;

namespace GeoLIMS.Lab.Boards;

/// <param name="Days">Null if there are no orders.</param>
public sealed record MedianDays(double? Days, ListCount Orders);

/// <summary>How fast the <see cref="FinishedOrder"/>s were approved and reported.</summary>
public sealed record Turnaround(MedianDays ToApproval, MedianDays ToReport, ListCount OnTime, ListCount Late)
{
    /// <summary>Rounded down, so that 100 means that no order was late. Null if none had a due date.</summary>
    public int? PercentOnTime =>
        OnTime.Count + Late.Count == 0 ? null : 100 * OnTime.Count / (OnTime.Count + Late.Count);

    public bool IsEmpty => ToApproval.Orders.Count == 0 && ToReport.Orders.Count == 0;

    internal static async Task<Turnaround> Load(LabContext db, ListAddress orders)
    {
        var finished = await FinishedOrder.Load(db, db.Orders.FewInUse(db).FilteredBy(orders.Query, db));

        ListCount Count(string word) =>
            new(finished.Count(order => order.Matches(word)), orders.Where(FinishedOrder.Filter, word));

        return new Turnaround(
            new MedianDays(Median(finished.Select(order => order.DaysToApproval)), Count(FinishedOrder.Approved)),
            new MedianDays(Median(finished.Select(order => order.DaysToReport)), Count(FinishedOrder.Reported)),
            Count(FinishedOrder.OnTime),
            Count(FinishedOrder.Late)
        );
    }

    private static double? Median(IEnumerable<int?> days)
    {
        var sorted = days.OfType<int>().Order().ToList();
        return sorted.Count == 0 ? null : (sorted[(sorted.Count - 1) / 2] + sorted[sorted.Count / 2]) / 2.0;
    }
}
