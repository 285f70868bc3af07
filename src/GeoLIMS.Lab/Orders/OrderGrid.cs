using GeoLIMS.Lab.Naming;
using GeoLIMS.Lab.Records;
using GeoLIMS.Reduction.Methods;

namespace GeoLIMS.Lab.Orders;

/// <summary>A project's samples by method, with what has been ordered and what has been done.</summary>
public sealed class OrderGrid
{
    public const int RowsPerPage = 50;

    public required Guid LabId { get; init; }

    /// <summary>The date in the lab's time zone.</summary>
    public required DateOnly Today { get; init; }

    /// <summary>All the samples, by borehole and depth.</summary>
    public required IReadOnlyList<OrderGridRow> Rows { get; init; }

    public required Page<OrderGridRow> Page { get; init; }

    /// <summary>The samples whose orders are in <see cref="Cells"/>: the page's, and any others asked for.</summary>
    public required IReadOnlySet<Guid> LoadedSampleIds { get; init; }

    /// <summary>Only the cells that have an order or a test.</summary>
    public required IReadOnlyDictionary<OrderCell, OrderGridCell> Cells { get; init; }

    /// <summary>Counts the cells of every page.</summary>
    public required IReadOnlyList<OrderGridTotal> Totals { get; init; }

    public required OrderableMethods Methods { get; init; }

    public required IReadOnlyList<Suite> Suites { get; init; }

    /// <summary>By user id. It includes people who have left the lab.</summary>
    public required IReadOnlyDictionary<Guid, string> AssigneeNames { get; init; }

    public int Count(Func<OrderGridTotal, bool> condition) => Totals.Where(condition).Sum(total => total.Cells);

    /// <summary>The methods that have a cell, and the added ones, in the order in which pages list methods.</summary>
    public IReadOnlyList<Method> Columns(IEnumerable<string> added)
    {
        var offered = Methods.Offered.Select(method => method.Name).ToList();
        var used = Totals.Select(total => total.Method).ToHashSet();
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

/// <summary>How many cells of a column are alike.</summary>
/// <param name="State">Null for cells that have only tests that another lab supplied.</param>
/// <param name="Priority">Null for cells that have no order.</param>
public sealed record OrderGridTotal(
    string Method,
    OrderState? State,
    OrderPriority? Priority,
    bool IsPastDue,
    int Cells
)
{
    public bool IsOrdered => Priority is not null;

    public bool IsOpen => IsOrdered && OrderQueries.OpenStates.Contains(State!.Value);

    public bool IsLate => IsOpen && IsPastDue;
}

/// <summary>An order, or tests that nobody has ordered.</summary>
public sealed class OrderGridCell
{
    public required OrderCell Key { get; init; }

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

    /// <summary>The tests or series in the cell. They are known only for the cells of the page.</summary>
    public IReadOnlyList<Guid> ResultIds { get; internal set; } = [];

    public bool IsOpen => OrderId is not null && OrderQueries.OpenStates.Contains(State!.Value);

    /// <inheritdoc cref="Order.IsLateOn"/>
    public bool IsLateOn(DateOnly today) => IsOpen && DueOn < today;
}
