using System.Text.Json.Serialization;
using GeoLIMS.Reduction;

namespace GeoLIMS.Lab.Orders;

/// <summary>How far an order has come. The states up to <see cref="Reported"/> are in the order of the work.</summary>
public enum OrderState
{
    [JsonStringEnumMemberName("ordered")]
    Ordered,

    [JsonStringEnumMemberName("under_way")]
    UnderWay,

    [JsonStringEnumMemberName("in_review")]
    InReview,

    [JsonStringEnumMemberName("approved")]
    Approved,

    [JsonStringEnumMemberName("reported")]
    Reported,

    [JsonStringEnumMemberName("cannot_be_tested")]
    CannotBeTested,
}

/// <summary>The database stores the names, so it cannot sort by this enum.</summary>
public enum OrderPriority
{
    [JsonStringEnumMemberName("normal")]
    Normal,

    [JsonStringEnumMemberName("high")]
    High,

    [JsonStringEnumMemberName("urgent")]
    Urgent,
}

public static class OrderLabels
{
    public static Text Label(this OrderState state) =>
        state switch
        {
            OrderState.Ordered => new("Ordered", "未着手"),
            OrderState.UnderWay => new("Under way", "試験中"),
            OrderState.InReview => new("In review", "照査中"),
            OrderState.Approved => new("Approved", "承認済み"),
            OrderState.Reported => new("Reported", "報告済み"),
            _ => new("Cannot be tested", "試験不能"),
        };

    public static Text Label(this OrderPriority priority) =>
        priority switch
        {
            OrderPriority.Normal => new("Normal", "通常"),
            OrderPriority.High => new("High", "優先"),
            _ => new("Urgent", "至急"),
        };
}
