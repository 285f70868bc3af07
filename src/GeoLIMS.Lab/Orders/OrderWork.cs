using GeoLIMS.Lab.Reviewing;

namespace GeoLIMS.Lab.Orders;

/// <summary>One test or series that counts towards an order.</summary>
/// <param name="ReviewedAt">The time of the review step that set the stage.</param>
/// <param name="ReportedAt">When a report that is still valid first certified the present approval.</param>
internal sealed record WorkItem(ReviewStage Stage, DateTimeOffset? ReviewedAt, DateTimeOffset? ReportedAt);

/// <summary>The work that has been done for one order.</summary>
/// <param name="HasSpecimenTests">For a series method, whether the sample has tests that such a series takes.</param>
internal sealed record OrderWork(IReadOnlyList<WorkItem> Items, bool HasSpecimenTests = false)
{
    public DateTimeOffset? LastApprovedAt => Items.Max(item => item.ReviewedAt);

    /// <summary>
    /// The least advanced item decides, so that an order never looks finished while a test of it is not. But a lab need
    /// not report its extra tests, such as duplicates.
    /// </summary>
    public OrderState StateFor(int quantity, bool isOnWorksheet)
    {
        if (Items.Count == 0 && !HasSpecimenTests && !isOnWorksheet)
        {
            return OrderState.Ordered;
        }

        if (Items.Count < quantity || Items.Any(item => item.Stage is ReviewStage.Draft or ReviewStage.Returned))
        {
            return OrderState.UnderWay;
        }

        if (Items.Any(item => item.Stage == ReviewStage.Submitted))
        {
            return OrderState.InReview;
        }

        return ReportedAt(quantity) is null ? OrderState.Approved : OrderState.Reported;
    }

    /// <returns>The time by which this many items were reported, or null if they have not been.</returns>
    public DateTimeOffset? ReportedAt(int quantity) =>
        Items.Select(item => item.ReportedAt).Where(time => time is not null).Order().ElementAtOrDefault(quantity - 1);
}
