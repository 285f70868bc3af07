using GeoLIMS.Lab.Access;
using GeoLIMS.Lab.Accounts;
using GeoLIMS.Lab.Database;
using GeoLIMS.Lab.Naming;
using GeoLIMS.Lab.Projects;
using Microsoft.EntityFrameworkCore;

namespace GeoLIMS.Lab.Orders;

/// <summary>Reads a project's grid in a fixed number of queries, each of only the columns that it shows.</summary>
public sealed class OrderGrids(LabDatabase database)
{
    /// <summary>An archived project still shows what it had.</summary>
    public async Task<OrderGrid> Get(Caller caller, Guid projectId)
    {
        await using var db = await database.Open(caller);
        var project = await db.Projects.AsNoTracking().Get(projectId);
        RefusedException.ThrowUnless(db.Rights.WorksIn(project.LabId));
        var rows = await LoadRows(db, projectId);
        var cells = await LoadCells(db, project, [.. rows.Select(row => row.SampleId)]);
        var assigneeIds = cells.Values.Select(cell => cell.AssigneeId).OfType<Guid>().Distinct().ToArray();
        var assignees = await Staff.FindByIds(db, assigneeIds);
        var suites = await db
            .Suites.AsNoTracking()
            .Where(Suite.InUse)
            .Where(suite => suite.LabId == project.LabId)
            .OrderNaturally(suite => suite.Name)
            .ToListAsync();
        return new OrderGrid(
            project.LabId,
            rows,
            cells,
            await OrderableMethods.Load(db, project.LabId),
            suites,
            assignees.ToDictionary(person => person.UserId, person => person.Name)
        );
    }

    private static Task<List<OrderGridRow>> LoadRows(LabContext db, Guid projectId) =>
        db
            .Samples.Where(sample => sample.ProjectId == projectId)
            .Where(sample => sample.ArchivedAt == null && sample.Borehole!.ArchivedAt == null)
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

    private static async Task<Dictionary<OrderCell, OrderGridCell>> LoadCells(
        LabContext db,
        Project project,
        Guid[] sampleIds
    )
    {
        var cells = await LoadOrders(db, sampleIds);
        var work = await WorkOnSamples.Load(db, [project.Id], sampleIds);
        foreach (var key in work.Cells)
        {
            if (!cells.TryGetValue(key, out var cell))
            {
                cell = Unordered(key, work.In(key).StateFor(quantity: 1, isOnWorksheet: false));
                cells[key] = cell;
            }

            cell.ResultIds = work.ResultIdsIn(key);
        }

        foreach (var tests in await LoadSuppliedTests(db, sampleIds))
        {
            var cell = Unordered(tests.Key, state: null);
            cell.ResultIds = [.. tests];
            cells.TryAdd(tests.Key, cell);
        }

        return cells;
    }

    private static OrderGridCell Unordered(OrderCell key, OrderState? state) =>
        new()
        {
            SampleId = key.SampleId,
            Method = key.Method,
            State = state,
        };

    private static Task<Dictionary<OrderCell, OrderGridCell>> LoadOrders(LabContext db, Guid[] sampleIds) =>
        db
            .Orders.Where(order => sampleIds.Contains(order.SampleId) && order.ArchivedAt == null)
            .Select(order => new OrderGridCell
            {
                SampleId = order.SampleId,
                Method = order.Method,
                State = order.State,
                OrderId = order.Id,
                Quantity = order.Quantity,
                DueOn = order.DueOn,
                Priority = order.Priority,
                AssigneeId = order.AssigneeId,
                CannotBeTestedBecause = order.CannotBeTestedBecause,
                WorksheetId = order.WorksheetId,
            })
            .ToDictionaryAsync(cell => new OrderCell(cell.SampleId, cell.Method));

    private static async Task<ILookup<OrderCell, Guid>> LoadSuppliedTests(LabContext db, Guid[] sampleIds)
    {
        var tests = await db
            .Tests.Where(test => sampleIds.Contains(test.SampleId) && test.SuppliedBy != null)
            .Where(test => test.ArchivedAt == null && test.Specimen.ArchivedAt == null)
            .Select(test => new
            {
                test.Id,
                test.SampleId,
                test.Method,
            })
            .ToListAsync();
        return tests.ToLookup(test => new OrderCell(test.SampleId, test.Method), test => test.Id);
    }
}
