using GeoLIMS.Lab.Orders;
using GeoLIMS.Lab.Records;

namespace GeoLIMS.Tests.Fixtures;

/// <summary>Shortcuts for orders and suites. The manager places the orders.</summary>
internal static class Ordering
{
    /// <param name="methods">Codes, with spaces between.</param>
    public static async Task<IReadOnlyList<Guid>> PlaceOrders(
        this TestLab lab,
        Guid project,
        IEnumerable<Guid> samples,
        string methods,
        Draft? assignment = null
    )
    {
        var cells = OrderCell.Cross(samples, methods.Split(' '));
        var placed = await lab.Get<OrderRegister>().Place(lab.Manager, project, cells, assignment ?? new Draft());
        return placed.OrderIds;
    }

    public static async Task<Order> ReadOrder(this TestLab lab, Guid id) =>
        (await lab.Get<OrderRegister>().Get(lab.Manager, id)).Order;

    public static Draft SuiteDraft(string name, string methods) =>
        new() { [RecordFields.Name] = name, [SuiteFields.Methods] = methods };

    public static Task<Guid> AddSuite(this TestLab lab, string name, string methods) =>
        lab.Get<SuiteRegister>().Add(lab.Technician, lab.Id, SuiteDraft(name, methods));
}
