using GeoLIMS.Formats.Tables.Cells;
using GeoLIMS.Formats.Tables.ManualEntry;
using GeoLIMS.Lab.Containers;
using GeoLIMS.Lab.Records;
using GeoLIMS.Reduction.Methods;
using GeoLIMS.Reduction.Units;
using GeoLIMS.Web.Testing.Grids;

namespace GeoLIMS.Web.Containers;

/// <summary>Containers and their tares while they are typed or pasted.</summary>
internal sealed class WeighingGrid
{
    // csharpier-ignore
    private static readonly Channel Tare = Channel.OfTable(
        "tare", ContainerFields.Tare.Label, Quantity.Mass, range: null,
        "mass", "weight", "empty", "empty mass", "tare mass", "tare weight", "empty container", "container mass",
        "tin mass", "empty pycnometer", "質量", "容器質量", "風袋"
    );

    // csharpier-ignore
    private static readonly Channel Number = Channel.OfNames(
        "number", ContainerFields.Number.Label,
        "container number", "container ID", "tin No.", "tin number", "tin ID", "can No.", "dish No.", "tare No.",
        "tare ID", "pycnometer No.", "ring No.", "容器No.", "ピクノメーター番号", "リング番号"
    ) with
    {
        // "No." alone may count the rows, so it is the container's number only if no other column is.
        SharedHeaders = new SharedHeaders(Tare, "container", "tin", "can", "dish", "容器", "No.", "ID", "番号"),
    };

    private static readonly Channel WeighedOn = Channel.OfNames(
        "weighed_on",
        ContainerFields.WeighedOn.Label,
        "date",
        "weighed",
        "日付"
    );

    private static readonly Channel Kind = Channel.OfNames("kind", ContainerFields.Kind.Label, "type", "種類") with
    {
        Choices = ContainerFields.Kinds,
    };

    public GridEditor Editor { get; } = new("containers", [Number, Tare, WeighedOn, Kind], new TypedTable([]));

    /// <summary>A draft for each row. An empty row has an empty draft, so that the rows keep their numbers.</summary>
    /// <param name="shared">Holds the kind and the date of the rows that give none.</param>
    public List<Draft> ToDrafts(Draft shared) =>
        [.. Enumerable.Range(0, Editor.RowCount).Select(row => Read(row, shared))];

    private Draft Read(int row, Draft shared)
    {
        if (Editor.Columns.All(column => column[row].Length == 0))
        {
            return new Draft();
        }

        string CellOr(Channel channel, Field field) =>
            ColumnOf(channel)[row] is { Length: > 0 } own ? own : shared[field];

        // An unstable reading keeps its status, and so is refused.
        var typed = ColumnOf(Tare)[row];
        var tare = BalanceText.IsUnstable(typed) ? typed : BalanceText.WithoutStatus(typed);
        var unit = ColumnOf(Tare).Unit;
        var needsUnit = unit != Quantity.Mass.Standard && Cell.Classify(tare) == CellKind.Number;
        return new Draft
        {
            [ContainerFields.Number] = ColumnOf(Number)[row],
            [ContainerFields.Tare] = needsUnit ? $"{tare} {unit.Symbol}" : tare,
            [ContainerFields.WeighedOn] = CellOr(WeighedOn, ContainerFields.WeighedOn),
            [ContainerFields.Kind] = CellOr(Kind, ContainerFields.Kind),
        };
    }

    private GridColumn ColumnOf(Channel channel) => Editor.Columns.Single(column => column.Channel == channel);
}
