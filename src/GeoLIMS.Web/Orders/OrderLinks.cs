using GeoLIMS.Lab.Orders;
using GeoLIMS.Reduction.Methods;

namespace GeoLIMS.Web.Orders;

/// <summary>Where a person goes to do the work of an order, or to see it.</summary>
internal static class OrderLinks
{
    /// <summary>The page that enters a test for the order. A series starts with a test of one specimen.</summary>
    /// <returns>Null if the test starts with a data file, which is uploaded on the sample's page.</returns>
    public static string? EntryPage(Guid sampleId, Method method)
    {
        var first = method is SeriesMethod series ? MethodCatalogue.ForSpecimens.First(series.AcceptsTestsOf) : method;
        return first.RawDataKind == RawDataKind.Log ? null : $"samples/{sampleId}/enter?method={first.Name}";
    }

    /// <summary>The sample's page stands in wherever the cell has several tests, or needs more.</summary>
    public static string For(OrderGridCell cell, Method method)
    {
        var samplePage = $"samples/{cell.Key.SampleId}";
        var needsMore = cell.ResultIds.Count < cell.Quantity;
        return cell switch
        {
            { State: OrderState.CannotBeTested } => $"orders/{cell.OrderId}",
            { WorksheetId: { } worksheetId } when needsMore => $"worksheets/{worksheetId}",
            { State: OrderState.Ordered } => EntryPage(cell.Key.SampleId, method) ?? samplePage,
            { ResultIds: [var onlyId] } when !needsMore => $"{(method is SeriesMethod ? "series" : "tests")}/{onlyId}",
            _ => samplePage,
        };
    }
}
