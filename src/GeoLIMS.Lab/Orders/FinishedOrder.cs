using GeoLIMS.Lab.Database;
using GeoLIMS.Lab.Records;
using Microsoft.EntityFrameworkCore;

namespace GeoLIMS.Lab.Orders;

/// <summary>
/// An order that was approved or reported in the last <see cref="Days"/> days. Its dates are in its lab's time zone.
/// </summary>
/// <param name="ApprovedOn">Null if the approval is older than that, or older than the order.</param>
/// <param name="ReportedOn">The same, for the report.</param>
public sealed record FinishedOrder(
    Guid Id,
    DateOnly OrderedOn,
    DateOnly? ReceivedOn,
    DateOnly? DueOn,
    DateOnly? ApprovedOn,
    DateOnly? ReportedOn
)
{
    public const int Days = 30;

    /// <summary>The name of a filter of the list of orders. Its values follow.</summary>
    public const string Filter = "finished";

    public const string Approved = "approved";
    public const string Reported = "reported";
    public const string OnTime = "on_time";
    public const string Late = "late";

    internal int? DaysToApproval => ApprovedOn is { } day ? DaysUntil(day) : null;

    internal int? DaysToReport => ReportedOn is { } day ? DaysUntil(day) : null;

    internal static async Task<List<FinishedOrder>> Load(LabContext db, IQueryable<Order> orders)
    {
        var since = db.Now.AddDays(-Days);
        var rows = await orders
            .Where(order => order.ApprovedAt >= since || order.ReportedAt >= since)
            .Select(order => new
            {
                order.Id,
                order.LabId,
                order.CreatedAt,
                order.Sample.ReceivedOn,
                order.DueOn,
                order.ApprovedAt,
                order.ReportedAt,
            })
            .ToListAsync();
        return rows.ConvertAll(row =>
        {
            var lab = db.Rights.GetOrganisation(row.LabId);

            // Work that was ordered only after it was done says nothing about the lab's speed.
            DateOnly? DayOf(DateTimeOffset? time) =>
                time >= since && time >= row.CreatedAt ? lab.ToLocalDate(time.Value) : null;

            var orderedOn = lab.ToLocalDate(row.CreatedAt);
            return new FinishedOrder(
                row.Id,
                orderedOn,
                row.ReceivedOn,
                row.DueOn,
                DayOf(row.ApprovedAt),
                DayOf(row.ReportedAt)
            );
        });
    }

    /// <summary>Applies the query's <see cref="Filter"/>, if it has one.</summary>
    internal static async Task<IQueryable<Order>> Narrow(LabContext db, IQueryable<Order> orders, ListQuery query)
    {
        if (query.Filter(Filter) is not { } word)
        {
            return orders;
        }

        var finished = await Load(db, orders);
        var ids = finished.Where(order => order.Matches(word)).Select(order => order.Id).ToArray();
        return orders.Where(order => ids.Contains(order.Id));
    }

    internal bool Matches(string word) =>
        word switch
        {
            Approved => ApprovedOn is not null,
            Reported => ReportedOn is not null,
            OnTime => ReportedOn <= DueOn,
            Late => ReportedOn > DueOn,
            _ => false,
        };

    // The lab can start once it has both the order and the sample. A receipt after the end must be a mistake.
    private int DaysUntil(DateOnly end)
    {
        var start = ReceivedOn > OrderedOn && ReceivedOn <= end ? ReceivedOn.Value : OrderedOn;
        return end.DayNumber - start.DayNumber;
    }
}
