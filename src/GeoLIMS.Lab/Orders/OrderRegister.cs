using GeoLIMS.Lab.Access;
using GeoLIMS.Lab.Accounts;
using GeoLIMS.Lab.Database;
using GeoLIMS.Lab.Notices;
using GeoLIMS.Lab.Projects;
using GeoLIMS.Lab.Records;
using GeoLIMS.Reduction;
using Microsoft.EntityFrameworkCore;

namespace GeoLIMS.Lab.Orders;

/// <param name="OrderIds">The order of each cell that was asked for, whether it is new or not.</param>
/// <param name="Added">How many of the orders are new.</param>
public sealed record PlacedOrders(IReadOnlyList<Guid> OrderIds, int Added);

/// <summary>
/// Places and changes orders, for any member of the lab. A change to many orders is saved whole or not at all, and
/// each order gets its own audit entry.
/// </summary>
public sealed class OrderRegister(LabDatabase database, Notifier notifier)
{
    public const int MaxAtOnce = 10_000;

    /// <summary>The filters are lab, project, sample, method, assignee, priority, state, due and finished.</summary>
    public async Task<Page<OrderView>> List(Caller caller, ListQuery query)
    {
        await using var db = await database.Open(caller);
        var orders = db.Orders.InUseOrArchived(query, rows => rows.InUse(db)).FilteredBy(query, db);
        orders = await FinishedOrder.Narrow(db, orders, query);
        var page = await orders.ToPage(query, OrderFilters.Sorts, WithDetails(db));
        return new Page<OrderView>(await OrderView.Describe(db, page.Rows), page.Total, page.Number, page.Size);
    }

    public async Task<OrderView> Get(Caller caller, Guid id)
    {
        await using var db = await database.Open(caller);
        var order = await WithDetails(db).AsNoTracking().Get(id);
        var views = await OrderView.Describe(db, [order]);
        return views[0];
    }

    public async Task<OrderChoices> GetChoices(Caller caller, Guid labId)
    {
        await using var db = await database.Open(caller);
        RefusedException.ThrowUnless(db.Rights.WorksIn(labId), Refusal.NotFound);
        return new OrderChoices(await OrderableMethods.Load(db, labId), await Staff.ListMembers(db, labId));
    }

    /// <summary>Orders each cell that has no order yet, and gives every open one the draft's assignment.</summary>
    /// <param name="draft">Holds the fields of an <see cref="OrderAssignment"/>.</param>
    public async Task<PlacedOrders> Place(Caller caller, Guid projectId, IEnumerable<OrderCell> cells, Draft draft)
    {
        PlacedOrders placed;
        await using (var db = await database.Open(caller))
        {
            var project = await db.GetToChange<Project>(projectId);
            var wanted = WithinLimit(cells);
            await using var change = await OrderChange.Begin(db, project.LabId, [projectId]);
            var assignment = OrderAssignment.Read(draft, change.StaffIds, change.Today);
            placed = await AddOrders(db, project, wanted, assignment);
            await change.Commit(notifier);
        }

        await notifier.QueueMail();
        return placed;
    }

    /// <param name="draft">Holds the fields of an <see cref="OrderAssignment"/>, and an optional reason.</param>
    /// <returns>How many of the orders the action applied to.</returns>
    public Task<int> Assign(Caller caller, IEnumerable<Guid> orderIds, Draft draft) =>
        ChangeMany(caller, orderIds, OrderAction.Assign, (db, change) =>
        {
            db.Reason = draft.Reason();
            return OrderAssignment.Read(draft, change.StaffIds, change.Today).ApplyTo;
        });

    /// <inheritdoc cref="Assign" path="/returns"/>
    public Task<int> MarkCannotBeTested(Caller caller, IEnumerable<Guid> orderIds, Draft draft) =>
        ChangeMany(caller, orderIds, OrderAction.MarkCannotBeTested, (_, _) =>
        {
            var form = new FormReader(draft);
            var reason = form.Text(OrderFields.CannotBeTestedBecause);
            form.ThrowIfInvalid();
            return order => order.MarkCannotBeTested(reason);
        });

    /// <inheritdoc cref="Assign" path="/returns"/>
    public Task<int> MarkCanBeTested(Caller caller, IEnumerable<Guid> orderIds, Draft draft) =>
        ChangeMany(caller, orderIds, OrderAction.MarkCanBeTested, (db, _) =>
        {
            db.Reason = draft.Reason();
            return order => order.MarkCanBeTested();
        });

    /// <summary>Archives the orders. Their tests stay as they are.</summary>
    /// <inheritdoc cref="Assign" path="/returns"/>
    public Task<int> Cancel(Caller caller, IEnumerable<Guid> orderIds, Draft draft) =>
        ChangeMany(caller, orderIds, OrderAction.Cancel, (db, _) =>
        {
            db.Reason = draft.Reason(required: true);
            return order => order.MarkArchived(db.Now);
        });

    /// <param name="draft">Holds the fields of the <see cref="OrderForm"/>.</param>
    public async Task Edit(Caller caller, Draft draft)
    {
        await using (var db = await database.Open(caller))
        {
            await using var change = await OrderChange.BeginFor(db, [draft.Id ?? Guid.Empty]);
            var order = await db.GetToEdit<Order>(draft);
            order.UpdateFrom(draft, change.StaffIds, change.Today);
            await change.Commit(notifier);
        }

        await notifier.QueueMail();
    }

    private static IQueryable<Order> WithDetails(LabContext db) =>
        db.Orders.Include(order => order.Sample.Project).Include(order => order.Sample.Borehole);

    private static T[] WithinLimit<T>(IEnumerable<T> items)
    {
        var distinct = items.Distinct().Take(MaxAtOnce + 1).ToArray();
        if (distinct.Length == 0)
        {
            throw new BadInputException(
                "no-orders",
                new Text("Choose at least one test.", "試験を1つ以上選んでください。")
            );
        }

        if (distinct.Length > MaxAtOnce)
        {
            var message = new Text(
                $"At most {MaxAtOnce} orders can be placed or changed at once. Choose fewer.",
                $"一度に登録・変更できる試験依頼は {MaxAtOnce} 件までです。選択を減らしてください。"
            );
            throw new BadInputException("too-many-orders", message);
        }

        return distinct;
    }

    private static async Task<PlacedOrders> AddOrders(
        LabContext db,
        Project project,
        OrderCell[] cells,
        OrderAssignment assignment
    )
    {
        var samples = await LoadSamples(db, project.Id, [.. cells.Select(cell => cell.SampleId).Distinct()]);
        var book = await OrderBook.Open(db, project.LabId, samples.Keys);
        var missing = cells.Where(cell => book.Find(cell.SampleId, cell.Method) is null).ToList();
        if (missing.Exists(cell => samples[cell.SampleId].IsFieldPoint))
        {
            var message = new Text(
                "A test can be ordered only on a sample, and not at the depth of a field test.",
                "試験を依頼できるのは試料だけです。原位置試験の深さには依頼できません。"
            );
            throw new BadInputException("field-point", message);
        }

        var orders = cells.Select(cell => book.FindOrAdd(samples[cell.SampleId], cell.Method)).ToList();
        foreach (var order in orders.Where(order => OrderAction.Assign.AppliesTo(order.State)))
        {
            assignment.ApplyTo(order);
        }

        return new PlacedOrders(orders.ConvertAll(order => order.Id), missing.Count);
    }

    private static async Task<Dictionary<Guid, Sample>> LoadSamples(LabContext db, Guid projectId, Guid[] ids)
    {
        var chosen = db.Samples.Where(sample => sample.ProjectId == projectId && ids.Contains(sample.Id));
        RefusedException.ThrowUnless(await chosen.CountAsync() == ids.Length, Refusal.NotFound);
        var inUse = await chosen.Where(Sample.InUse).AsNoTracking().ToDictionaryAsync(sample => sample.Id);
        RefusedException.ThrowUnless(inUse.Count == ids.Length, Refusal.Archived);
        return inUse;
    }

    /// <param name="prepare">Reads the form, and returns what to do to each order.</param>
    private async Task<int> ChangeMany(
        Caller caller,
        IEnumerable<Guid> orderIds,
        OrderAction action,
        Func<LabContext, OrderChange, Action<Order>> prepare
    )
    {
        var ids = WithinLimit(orderIds);
        List<Order> affected;
        await using (var db = await database.Open(caller))
        {
            await using var change = await OrderChange.BeginFor(db, ids);
            var apply = prepare(db, change);
            var inUse = await db.Orders.Where(order => ids.Contains(order.Id)).Where(Order.InUse).ToListAsync();
            RefusedException.ThrowUnless(inUse.Count > 0, Refusal.Archived);
            affected = inUse.FindAll(order => action.AppliesTo(order.State));
            affected.ForEach(apply);
            await change.Commit(notifier);
        }

        await notifier.QueueMail();
        return affected.Count;
    }
}
