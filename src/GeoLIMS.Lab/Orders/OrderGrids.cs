using GeoLIMS.Lab.Access;
using GeoLIMS.Lab.Accounts;
using GeoLIMS.Lab.Database;
using GeoLIMS.Lab.Naming;
using GeoLIMS.Lab.Projects;
using GeoLIMS.Lab.Records;
using GeoLIMS.Lab.Testing.Tests;
using Microsoft.EntityFrameworkCore;

namespace GeoLIMS.Lab.Orders;

/// <summary>
/// Reads a project's grid in a fixed number of queries. It reads the orders of one page, and lets the database count
/// the rest.
/// </summary>
public sealed class OrderGrids(LabDatabase database)
{
    /// <summary>An archived project still shows what it had. A page number past the end gives the last page.</summary>
    /// <param name="otherSampleIds">Samples whose orders are wanted even if they are on another page.</param>
    public async Task<OrderGrid> Get(Caller caller, Guid projectId, int pageNumber, IEnumerable<Guid> otherSampleIds)
    {
        await using var db = await database.Open(caller);
        var project = await db.Projects.AsNoTracking().Include(each => each.Lab).Get(projectId);
        RefusedException.ThrowUnless(db.Rights.WorksIn(project.LabId));
        var today = project.Lab.ToLocalDate(db.Now);
        var samples = db
            .Samples.Where(sample => sample.ProjectId == projectId)
            .Where(sample => sample.ArchivedAt == null && sample.Borehole!.ArchivedAt == null);
        var orders = db.Orders.Where(order => order.ProjectId == projectId && order.ArchivedAt == null);

        var rows = await LoadRows(samples);
        var page = PageOf(rows, pageNumber);
        Guid[] shownIds = [.. page.Rows.Select(row => row.SampleId)];
        Guid[] loadedIds = [.. shownIds.Union(otherSampleIds)];
        var ordered = await LoadCells(orders.Where(order => loadedIds.Contains(order.SampleId)));
        await AddResults(db, projectId, shownIds, ordered);
        var unordered = await LoadUnordered(db, projectId, samples, orders);
        var totals = await CountOrders(orders.Where(order => samples.Any(each => each.Id == order.SampleId)), today);
        return new OrderGrid
        {
            LabId = project.LabId,
            Today = today,
            Rows = rows,
            Page = page,
            LoadedSampleIds = loadedIds.ToHashSet(),

            // A colleague may cancel an order between two of the queries, which puts its cell in both lists.
            Cells = ordered.UnionBy(unordered, cell => cell.Key).ToDictionary(cell => cell.Key),
            Totals = [.. totals, .. CountUnordered(unordered)],
            Methods = await OrderableMethods.Load(db, project.LabId),
            Suites = await LoadSuites(db, project.LabId),
            AssigneeNames = await LoadAssigneeNames(db, ordered),
        };
    }

    private static Task<List<OrderGridRow>> LoadRows(IQueryable<Sample> samples) =>
        samples
            .OrderByBoreholeAndDepth()
            .Select(sample => new OrderGridRow(
                sample.Id,
                sample.BoreholeId,
                sample.Borehole!.Name,
                sample.Reference,
                sample.TopDepth,
                sample.LabNumber,
                sample.IsFieldPoint
            ))
            .ToListAsync();

    private static Page<OrderGridRow> PageOf(List<OrderGridRow> rows, int requested)
    {
        var pages = rows.Chunk(OrderGrid.RowsPerPage).DefaultIfEmpty([]).ToList();
        var number = Math.Clamp(requested, 1, pages.Count);
        return new Page<OrderGridRow>(pages[number - 1], rows.Count, number, OrderGrid.RowsPerPage);
    }

    private static Task<List<OrderGridCell>> LoadCells(IQueryable<Order> orders) =>
        orders
            .Select(order => new OrderGridCell
            {
                Key = new OrderCell(order.SampleId, order.Method),
                State = order.State,
                OrderId = order.Id,
                Quantity = order.Quantity,
                DueOn = order.DueOn,
                Priority = order.Priority,
                AssigneeId = order.AssigneeId,
                CannotBeTestedBecause = order.CannotBeTestedBecause,
                WorksheetId = order.WorksheetId,
            })
            .ToListAsync();

    private static async Task AddResults(LabContext db, Guid projectId, Guid[] sampleIds, List<OrderGridCell> cells)
    {
        if (cells.TrueForAll(cell => cell.State == OrderState.Ordered))
        {
            return;
        }

        var work = await WorkOnSamples.Load(db, [projectId], sampleIds);
        foreach (var cell in cells)
        {
            cell.ResultIds = work.ResultIdsIn(cell.Key);
        }
    }

    // No state is stored for these cells, so those of every page are read, for the totals.
    private static async Task<List<OrderGridCell>> LoadUnordered(
        LabContext db,
        Guid projectId,
        IQueryable<Sample> samples,
        IQueryable<Order> orders
    )
    {
        var tests = db.Tests.Where(test => samples.Any(sample => sample.Id == test.SampleId));
        var series = db.Series.Where(each => samples.Any(sample => sample.Id == each.SampleId));
        tests = tests.Where(test =>
            !orders.Any(order => order.SampleId == test.SampleId && order.Method == test.Method)
        );
        series = series.Where(each =>
            !orders.Any(order => order.SampleId == each.SampleId && order.Method == each.Method)
        );
        var work = await WorkOnSamples.Load(db, [projectId], tests, series);
        var own = work.Cells.Select(key => new OrderGridCell
        {
            Key = key,
            State = work.In(key).StateFor(quantity: 1, isOnWorksheet: false),
            ResultIds = work.ResultIdsIn(key),
        });
        return [.. own.UnionBy(await LoadSupplied(tests), cell => cell.Key)];
    }

    private static async Task<IEnumerable<OrderGridCell>> LoadSupplied(IQueryable<Test> tests)
    {
        var supplied = await tests
            .Where(test => test.SuppliedBy != null && test.ArchivedAt == null && test.Specimen.ArchivedAt == null)
            .Select(test => new { test.Id, Key = new OrderCell(test.SampleId, test.Method) })
            .ToListAsync();
        return supplied
            .GroupBy(test => test.Key, test => test.Id)
            .Select(ids => new OrderGridCell { Key = ids.Key, ResultIds = [.. ids] });
    }

    private static async Task<IEnumerable<OrderGridTotal>> CountOrders(IQueryable<Order> orders, DateOnly today)
    {
        var groups = await orders
            .GroupBy(order => new
            {
                order.Method,
                order.State,
                order.Priority,
                order.DueOn,
            })
            .Select(group => new { group.Key, Cells = group.Count() })
            .ToListAsync();
        return groups.Select(group => new OrderGridTotal(
            group.Key.Method,
            group.Key.State,
            group.Key.Priority,
            group.Key.DueOn < today,
            group.Cells
        ));
    }

    private static IEnumerable<OrderGridTotal> CountUnordered(List<OrderGridCell> cells) =>
        cells
            .CountBy(cell => (cell.Key.Method, cell.State))
            .Select(group => new OrderGridTotal(
                group.Key.Method,
                group.Key.State,
                null,
                IsPastDue: false,
                group.Value
            ));

    private static Task<List<Suite>> LoadSuites(LabContext db, Guid labId) =>
        db
            .Suites.AsNoTracking()
            .Where(Suite.InUse)
            .Where(suite => suite.LabId == labId)
            .OrderNaturally(suite => suite.Name)
            .ToListAsync();

    private static async Task<Dictionary<Guid, string>> LoadAssigneeNames(LabContext db, List<OrderGridCell> cells)
    {
        var people = await Staff.FindByIds(db, [.. cells.Select(cell => cell.AssigneeId).OfType<Guid>().Distinct()]);
        return people.ToDictionary(person => person.UserId, person => person.Name);
    }
}
