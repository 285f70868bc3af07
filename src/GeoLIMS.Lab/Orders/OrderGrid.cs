using GeoLIMS.Lab.Naming;
using GeoLIMS.Reduction.Methods;

namespace GeoLIMS.Lab.Orders;

/// <summary>A project's samples by method, with what has been ordered and what has been done.</summary>
/// <param name="Rows">The samples, by borehole and depth.</param>
/// <param name="Cells">Only the cells that have an order or a test.</param>
/// <param name="AssigneeNames">By user id. It includes people who have left the lab.</param>
public sealed record OrderGrid(
    Guid LabId,
    IReadOnlyList<OrderGridRow> Rows,
    IReadOnlyDictionary<OrderCell, OrderGridCell> Cells,
    OrderableMethods Methods,
    IReadOnlyList<Suite> Suites,
    IReadOnlyDictionary<Guid, string> AssigneeNames
)
{
    /// <summary>The methods that have a cell, and the added ones, in the order in which pages list methods.</summary>
    public IReadOnlyList<Method> Columns(IEnumerable<string> added)
    {
        var offered = Methods.Offered.Select(method => method.Name).ToList();
        var used = Cells.Keys.Select(cell => cell.Method).ToHashSet();
        var codes = offered.Intersect(used.Union(added)).Union(used.Order(StringComparer.Ordinal));
        return [.. codes.Select(code => Methods[code]).OrderBy(method => method.Category)];
    }
}

public sealed record OrderGridRow(
    Guid SampleId,
    Guid? BoreholeId,
    string? Borehole,
    string Reference,
    double? TopDepth,
    int? LabNumber,
    bool IsFieldPoint
)
{
    public string FullName => FullNames.OfSample(Borehole, Reference, TopDepth);
}

/// <summary>An order, or tests that nobody has ordered.</summary>
public sealed class OrderGridCell
{
    public Guid SampleId { get; init; }

    public required string Method { get; init; }

    /// <summary>Null if the cell has only tests that another lab supplied.</summary>
    public OrderState? State { get; init; }

    /// <summary>Null if the tests were not ordered.</summary>
    public Guid? OrderId { get; init; }

    public int Quantity { get; init; } = 1;

    public DateOnly? DueOn { get; init; }

    public OrderPriority Priority { get; init; }

    public Guid? AssigneeId { get; init; }

    public string? CannotBeTestedBecause { get; init; }

    public Guid? WorksheetId { get; init; }

    /// <summary>The tests or series in the cell.</summary>
    public IReadOnlyList<Guid> ResultIds { get; internal set; } = [];

    public bool IsOpen => OrderId is not null && OrderQueries.OpenStates.Contains(State!.Value);

    /// <inheritdoc cref="Order.IsLateOn"/>
    public bool IsLateOn(DateOnly today) => IsOpen && DueOn < today;
}
