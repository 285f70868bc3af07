using GeoLIMS.Lab.Boards;
using GeoLIMS.Lab.Orders;
using GeoLIMS.Lab.Records;
using GeoLIMS.Tests.Fixtures;

namespace GeoLIMS.Tests.Boards;

/// <summary>Places orders with dates that count from today in Tokyo, which is where a test lab is.</summary>
internal static class BoardData
{
    public static DateOnly Today => DateOnly.FromDateTime(DateTime.UtcNow.AddHours(9));

    /// <param name="methods">Codes, with spaces between.</param>
    /// <returns>The id of the first order.</returns>
    public static async Task<Guid> OrderDueIn(
        this TestLab lab,
        int? days,
        Guid project,
        Guid sample,
        string methods,
        Person? assignee = null,
        OrderPriority priority = OrderPriority.Normal
    )
    {
        var assignment = new Draft
        {
            [OrderFields.DueOn] = days is null ? "" : Draft.Format(Today.AddDays(days.Value)),
            [OrderFields.Assignee] = $"{assignee?.Id}",
            [OrderFields.Priority] = $"{priority}",
        };
        var ids = await lab.PlaceOrders(project, [sample], methods, assignment);
        return ids[0];
    }

    /// <summary>The number must be the length of the list that it links to.</summary>
    public static async Task AssertAgreesWithOrders(this TestLab lab, ListCount count, Person? viewer = null)
    {
        var page = await lab.Get<OrderRegister>().List(viewer ?? lab.Manager, count.List.Query);
        Assert.Equal(("orders", count.Count), (count.List.Path, page.Total));
    }
}
