using GeoLIMS.Lab.Orders;
using GeoLIMS.Reduction;

namespace GeoLIMS.Lab.Boards;

/// <summary>
/// One filter of the list of orders. The first three go by the due date. The last three divide all open orders by the
/// step that they wait for.
/// </summary>
public sealed record BoardColumn(Text Label, string Filter, string Value)
{
    public static BoardColumn Late { get; } = new(new Text("Late", "期限超過"), "due", OrderFilters.Late);

    public static BoardColumn DueToday { get; } = new(new Text("Due today", "本日期限"), "due", OrderFilters.Today);

    public static BoardColumn DueInWeek { get; } =
        new(
            new Text($"Due in {OrderQueries.DaysOfWeek} days", $"{OrderQueries.DaysOfWeek}日以内"),
            "due",
            OrderFilters.Week
        );

    public static BoardColumn ToTest { get; } = new(new Text("To test", "試験未了"), "state", OrderFilters.ToTest);

    public static BoardColumn InReview { get; } = new(OrderState.InReview.Label(), "state", OrderState.InReview.Word());

    public static BoardColumn ToReport { get; } =
        new(new Text("To report", "報告待ち"), "state", OrderState.Approved.Word());

    public static IReadOnlyList<BoardColumn> All { get; } = [Late, DueToday, DueInWeek, ToTest, InReview, ToReport];

    internal ListAddress Narrow(ListAddress orders) => orders.Where(Filter, Value);
}

/// <summary>The open orders of one person, of one method, or of the whole lab.</summary>
public sealed record BoardRow(Text Name, ListAddress OpenOrders, IReadOnlyDictionary<BoardColumn, ListCount> Counts);
