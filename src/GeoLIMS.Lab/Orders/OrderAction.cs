namespace GeoLIMS.Lab.Orders;

/// <summary>What can be done to many orders at once.</summary>
public enum OrderAction
{
    Assign,
    MarkCannotBeTested,
    MarkCanBeTested,
    Cancel,
}

public static class OrderActionRules
{
    /// <summary>
    /// A ticked row or column usually holds finished orders too. An action leaves those as they are, so that it never
    /// moves the due date of a reported test.
    /// </summary>
    public static bool AppliesTo(this OrderAction action, OrderState state) =>
        action switch
        {
            OrderAction.Assign => OrderQueries.OpenStates.Contains(state),
            OrderAction.MarkCannotBeTested => state
                is OrderState.Ordered
                    or OrderState.UnderWay
                    or OrderState.CannotBeTested,
            OrderAction.MarkCanBeTested => state == OrderState.CannotBeTested,
            _ => state != OrderState.Reported,
        };
}
