using GeoLIMS.Reduction;

namespace GeoLIMS.Web.Orders;

/// <summary>The words for what a page marks besides an order's state and priority.</summary>
internal static class OrderMarks
{
    public static Text Late { get; } = new("Late", "期限超過");

    public static Text WithoutOrder { get; } = new("Without an order", "依頼なし");

    public static Text Supplied { get; } = new("Supplied", "他機関の試験");
}
