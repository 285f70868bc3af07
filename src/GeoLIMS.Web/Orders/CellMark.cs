using GeoLIMS.Lab.Orders;
using GeoLIMS.Lab.Records;
using GeoLIMS.Reduction;

namespace GeoLIMS.Web.Orders;

/// <summary>How one cell of a project's grid is shown. The style sheet draws the symbols from its classes.</summary>
internal sealed class CellMark(OrderGridCell cell, OrderGrid grid, Language language)
{
    private const string Separator = " · ";

    public string CssClass =>
        Join(
            " ",
            "order-state",
            cell.State?.Word() ?? "supplied",
            IsUnordered ? "unordered" : null,
            IsLate ? "late" : null,
            Priority?.Word()
        );

    public string Label => Reason ?? State;

    public string WideLabel => Join(Separator, Label, DueOn, Assignee);

    public string Description =>
        Join(
            Separator,
            State,
            Reason,
            IsUnordered ? OrderMarks.WithoutOrder.In(language) : null,
            IsLate ? OrderMarks.Late.In(language) : null,
            Priority?.Label().In(language),
            DueOn,
            Assignee
        );

    private string State => (cell.State?.Label() ?? OrderMarks.Supplied).In(language);

    private string? Reason => cell.State == OrderState.CannotBeTested ? cell.CannotBeTestedBecause : null;

    private bool IsUnordered => cell is { OrderId: null, State: not null };

    private bool IsLate => cell.IsLateOn(grid.Today);

    private OrderPriority? Priority =>
        cell is { IsOpen: true, Priority: not OrderPriority.Normal } ? cell.Priority : null;

    private string? DueOn => cell.IsOpen ? Draft.Format(cell.DueOn) : null;

    private string? Assignee => cell is { IsOpen: true, AssigneeId: { } id } ? grid.AssigneeNames[id] : null;

    private static string Join(string separator, params string?[] parts) =>
        string.Join(separator, parts.Where(part => !string.IsNullOrEmpty(part)));
}
