using GeoLIMS.Lab.Orders;

namespace GeoLIMS.Web.Orders;

/// <summary>
/// The ticked cells of a project's grid, on all of its pages. A tick belongs to a sample and a method, so it stays
/// when rows and columns come and go.
/// </summary>
public sealed class CellTicks
{
    // A grid with no columns has this hidden one, so that its rows can be ticked for a suite.
    private const string NoMethod = "";

    private readonly HashSet<OrderCell> ticked = [];
    private List<Guid> sampleIds = [];
    private List<string> methods = [NoMethod];
    private ILookup<Guid, int> rowsByKey = Array.Empty<int>().ToLookup(_ => Guid.Empty);
    private Block? lastBlock;

    /// <summary>The ticked cells, row by row.</summary>
    public IEnumerable<OrderCell> Cells =>
        OrderCell.Cross(sampleIds, methods).Where(cell => cell.Method != NoMethod && ticked.Contains(cell));

    /// <summary>The samples that have a tick, in the order of the rows.</summary>
    public IEnumerable<Guid> SampleIds => sampleIds.Intersect(ticked.Select(cell => cell.SampleId));

    public IReadOnlyList<Guid> AllSampleIds => sampleIds;

    /// <summary>The key that ticks all the rows of this row's borehole.</summary>
    public static Guid GroupKey(OrderGridRow row) => row.BoreholeId ?? Guid.Empty;

    /// <summary>Takes the grid's present rows and columns. A field point cannot be ticked.</summary>
    public void Show(IEnumerable<OrderGridRow> rows, IEnumerable<string> columns)
    {
        var samples = rows.Where(row => !row.IsFieldPoint).ToList();
        List<Guid> newIds = [.. samples.Select(row => row.SampleId)];
        List<string> newMethods = [.. columns.DefaultIfEmpty(NoMethod)];

        // The last block is kept as positions, which mean something else once the rows or columns have moved.
        if (!newIds.SequenceEqual(sampleIds) || !newMethods.SequenceEqual(methods))
        {
            lastBlock = null;
        }

        sampleIds = newIds;
        methods = newMethods;
        IndexRows(samples);
        ticked.IntersectWith(OrderCell.Cross(sampleIds, methods));
    }

    public bool Contains(OrderCell cell) => ticked.Contains(cell);

    /// <param name="rowKey">A sample's id, a <see cref="GroupKey"/>, or null for every row.</param>
    /// <param name="method">Null for every column.</param>
    public bool IsTicked(Guid? rowKey, string? method) =>
        FindBlock(rowKey, method) is { } block && CellsIn(block).All(ticked.Contains);

    /// <inheritdoc cref="IsTicked"/>
    /// <param name="extends">Also sets every cell between these and the ones that were set last.</param>
    public void Set(Guid? rowKey, string? method, bool isTicked, bool extends = false)
    {
        if (FindBlock(rowKey, method) is not { } block)
        {
            return;
        }

        // After a lost connection, the browser sends its boxes again. An empty box for a whole row must not then clear
        // the few ticks that the row has.
        if (!extends && IsTicked(rowKey, method) == isTicked)
        {
            return;
        }

        var cells = CellsIn(extends && lastBlock is { } last ? block.Reaching(last) : block);
        if (isTicked)
        {
            ticked.UnionWith(cells);
        }
        else
        {
            ticked.ExceptWith(cells);
        }

        lastBlock = block;
    }

    public void Add(IEnumerable<OrderCell> cells) => ticked.UnionWith(cells);

    public void Clear()
    {
        ticked.Clear();
        lastBlock = null;
    }

    private void IndexRows(List<OrderGridRow> samples)
    {
        var bySample = samples.Select((row, position) => (Key: row.SampleId, Position: position));
        var byGroup = samples.Select((row, position) => (Key: GroupKey(row), Position: position));
        rowsByKey = bySample.Concat(byGroup).ToLookup(each => each.Key, each => each.Position);
    }

    /// <returns>Null if the rows or the column are no longer in the grid.</returns>
    private Block? FindBlock(Guid? rowKey, string? method)
    {
        var rows = rowKey is { } key ? rowsByKey[key] : Enumerable.Range(0, sampleIds.Count);
        var firstColumn = method is null ? 0 : methods.IndexOf(method);
        if (!rows.Any() || firstColumn < 0)
        {
            return null;
        }

        return new Block(rows.First(), rows.Last(), firstColumn, method is null ? methods.Count - 1 : firstColumn);
    }

    private IEnumerable<OrderCell> CellsIn(Block block) =>
        OrderCell.Cross(sampleIds[block.Top..(block.Bottom + 1)], methods[block.Left..(block.Right + 1)]);

    private sealed record Block(int Top, int Bottom, int Left, int Right)
    {
        public Block Reaching(Block other) =>
            new(
                Math.Min(Top, other.Top),
                Math.Max(Bottom, other.Bottom),
                Math.Min(Left, other.Left),
                Math.Max(Right, other.Right)
            );
    }
}
