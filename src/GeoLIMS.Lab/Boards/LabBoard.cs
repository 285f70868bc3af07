using GeoLIMS.Lab.Access;
using GeoLIMS.Lab.Accounts;
using GeoLIMS.Lab.Database;
using GeoLIMS.Lab.Orders;
using GeoLIMS.Reduction;
using Microsoft.EntityFrameworkCore;

namespace GeoLIMS.Lab.Boards;

/// <summary>Where one lab's open orders stand, and how fast it has finished the others.</summary>
/// <param name="People">The orders that nobody has come first, and then the person who is most behind.</param>
/// <param name="Methods">The method that is most behind comes first.</param>
public sealed record BoardView(
    BoardRow Total,
    IReadOnlyList<BoardRow> People,
    IReadOnlyList<BoardRow> Methods,
    Turnaround Turnaround
)
{
    public bool IsEmpty => Methods.Count == 0 && Turnaround.IsEmpty;
}

/// <summary>Counts a lab's orders for any member of its staff.</summary>
public sealed class LabBoard(LabDatabase database)
{
    public async Task<BoardView> Get(Caller caller, Guid labId)
    {
        await using var db = await database.Open(caller);
        RefusedException.ThrowUnless(db.Rights.WorksIn(labId), Refusal.NotFound);
        var orders = ListAddress.OrdersOf(labId, db.Rights);
        var cells = await CountCells(db, orders);
        return new BoardView(
            Row(new Text("All", "合計"), orders, cells),
            await ByPerson(db, orders, cells),
            ByMethod(await OrderableMethods.Load(db, labId), orders, cells),
            await Turnaround.Load(db, orders)
        );
    }

    // One query counts every column, each with the filter of the list that its numbers open.
    private static Task<List<Cell>> CountCells(LabContext db, ListAddress orders) =>
        BoardColumn
            .All.Select(
                (column, index) =>
                    db
                        .Orders.FewInUse(db)
                        .FilteredBy(column.Narrow(orders).Query, db)
                        .Select(order => new
                        {
                            Column = index,
                            order.AssigneeId,
                            order.Method,
                        })
            )
            .Aggregate(Queryable.Concat)
            .GroupBy(order => new
            {
                order.Column,
                order.AssigneeId,
                order.Method,
            })
            .Select(group => new Cell(group.Key.Column, group.Key.AssigneeId, group.Key.Method, group.Count()))
            .ToListAsync();

    private static async Task<List<BoardRow>> ByPerson(LabContext db, ListAddress orders, List<Cell> cells)
    {
        var cellsByPerson = cells.ToLookup(cell => cell.AssigneeId);
        var people = await Staff.FindByIds(db, [.. cellsByPerson.Select(group => group.Key).OfType<Guid>()]);
        var rows = MostBehindFirst(
            people.Select(person =>
                Row(Text.Verbatim(person.Name), orders.Where("assignee", person.UserId), cellsByPerson[person.UserId])
            )
        );
        if (cellsByPerson.Contains(null))
        {
            var unassigned = orders.Where("assignee", OrderFilters.Nobody);
            rows.Insert(0, Row(new Text("Not assigned", "担当者なし"), unassigned, cellsByPerson[null]));
        }

        return rows;
    }

    private static List<BoardRow> ByMethod(OrderableMethods methods, ListAddress orders, List<Cell> cells) =>
        MostBehindFirst(
            cells
                .GroupBy(cell => cell.Method)
                .Select(group => Row(methods[group.Key].Title, orders.Where("method", group.Key), group))
        );

    private static BoardRow Row(Text name, ListAddress orders, IEnumerable<Cell> cells)
    {
        var counts = new Dictionary<BoardColumn, ListCount>();
        foreach (var (index, column) in BoardColumn.All.Index())
        {
            var count = cells.Where(cell => cell.Column == index).Sum(cell => cell.Count);
            counts[column] = new ListCount(count, column.Narrow(orders));
        }

        return new BoardRow(name, orders.Where("state", OrderFilters.Open), counts);
    }

    private static List<BoardRow> MostBehindFirst(IEnumerable<BoardRow> rows) =>
        [
            .. rows.OrderByDescending(row => row.Counts[BoardColumn.Late].Count)
                .ThenByDescending(row => row.Counts[BoardColumn.DueToday].Count)
                .ThenByDescending(row => row.Counts[BoardColumn.DueInWeek].Count)
                .ThenByDescending(row => row.Counts[BoardColumn.ToTest].Count)
                .ThenBy(row => row.Name.En, StringComparer.Ordinal),
        ];

    private sealed record Cell(int Column, Guid? AssigneeId, string Method, int Count);
}
