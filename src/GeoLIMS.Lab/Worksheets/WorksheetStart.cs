using GeoLIMS.Lab.Access;
using GeoLIMS.Lab.Database;
using GeoLIMS.Lab.Orders;
using GeoLIMS.Lab.Records;
using GeoLIMS.Lab.Testing.Tests;
using GeoLIMS.Reduction;
using Microsoft.EntityFrameworkCore;

namespace GeoLIMS.Lab.Worksheets;

/// <summary>What a new worksheet is made from.</summary>
/// <param name="OrderIds">Waiting orders of the method. There may be none, if the samples will be scanned.</param>
/// <param name="Draft">Holds the date, the equipment, the rows and the columns. Only the date is required.</param>
public sealed record NewWorksheet(Guid LabId, string Method, IReadOnlyCollection<Guid> OrderIds, Draft Draft)
{
    /// <inheritdoc cref="Worksheet.Inputs"/>
    public IReadOnlyDictionary<string, string> Inputs { get; init; } = new Dictionary<string, string>();

    public bool IsSimulated { get; init; }
}

/// <summary>The choices for a lab's worksheets.</summary>
/// <param name="WaitingByMethod">How many orders of each method wait. A method with none is left out.</param>
public sealed record WorksheetChoices(
    OrderableMethods Methods,
    IReadOnlyDictionary<string, int> WaitingByMethod,
    StaffAndEquipment StaffAndEquipment
);

/// <summary>Starts a worksheet from waiting orders.</summary>
public sealed class WorksheetStart(LabDatabase database)
{
    /// <param name="filters">Any of the <see cref="OrderFilters"/>, such as "project", "assignee" and "due".</param>
    public async Task<WorksheetChoices> GetChoices(Caller caller, Guid labId, ListQuery filters)
    {
        await using var db = await database.Open(caller);
        RefusedException.ThrowUnless(db.Rights.WorksIn(labId), Refusal.NotFound);
        var counts = await WaitingOrder
            .Among(db, Filter(db, labId, filters))
            .GroupBy(waiting => waiting.Order.Method)
            .Select(group => new { Method = group.Key, Count = group.Count() })
            .ToDictionaryAsync(group => group.Method, group => group.Count);
        return new WorksheetChoices(
            await OrderableMethods.Load(db, labId),
            counts,
            await StaffAndEquipment.Load(db, labId)
        );
    }

    /// <summary>The first of a method's waiting orders, as many as one worksheet can take.</summary>
    /// <param name="filters">As for <see cref="GetChoices"/>.</param>
    public async Task<IReadOnlyList<WaitingOrder>> ListWaiting(
        Caller caller,
        Guid labId,
        string method,
        ListQuery filters
    )
    {
        await using var db = await database.Open(caller);
        RefusedException.ThrowUnless(db.Rights.WorksIn(labId), Refusal.NotFound);
        var orders = Filter(db, labId, filters).AsNoTracking().Where(order => order.Method == method);
        return await WaitingOrder.Among(db, orders).Take(Worksheet.MaxSpecimens).ToListAsync();
    }

    /// <summary>Today's date, with the rows and columns of the lab's last worksheet of the method.</summary>
    public async Task<Draft> Suggest(Caller caller, Guid labId, string method)
    {
        await using var db = await database.Open(caller);
        RefusedException.ThrowUnless(db.Rights.WorksIn(labId), Refusal.NotFound);
        var methods = await OrderableMethods.Load(db, labId);
        var layout = new WorksheetLayout(methods.GetOffered(method));
        var last = await db
            .Worksheets.AsNoTracking()
            .Where(sheet => sheet.LabId == labId && sheet.Method == method)
            .OrderByDescending(sheet => sheet.Number)
            .FirstOrDefaultAsync();
        var isAlike = last is not null && last.Definition?.Version == layout.Method.Definition?.Version;
        var today = db.TodayIn(labId);
        return new Draft
        {
            [WorksheetFields.TestedOn] = Draft.Format(today),
            [WorksheetFields.RowsForEach] = $"{last?.RowsForEach ?? layout.Method.UsualRows.Count}",
            [WorksheetFields.UsualList] = $"{layout.IndexOfUsualList(last?.UsualCells ?? [])}",
            [WorksheetFields.Columns] = string.Join(", ", isAlike ? last!.ColumnNames : layout.UsualColumnNames),
        };
    }

    /// <summary>Puts the orders on a new worksheet, by project, borehole and depth. They are then under way.</summary>
    /// <exception cref="BadInputException">The method has no worksheet, or an order no longer waits.</exception>
    public async Task<Guid> Start(Caller caller, NewWorksheet request)
    {
        await using var db = await database.Open(caller);
        RefusedException.ThrowUnless(db.Rights.WorksIn(request.LabId), Refusal.NotFound);
        var layout = await LoadLayout(db, request);
        var orderIds = request.OrderIds.Distinct().ToArray();
        var orders = db.Orders.Where(order =>
            orderIds.Contains(order.Id) && order.LabId == request.LabId && order.Method == request.Method
        );

        await using var transaction = await db.Database.BeginTransactionAsync();
        await db.LockProjects(await orders.Select(order => order.ProjectId).Distinct().ToListAsync());
        var waiting = await WaitingOrder.Among(db, orders).ToListAsync();
        if (waiting.Count < orderIds.Length)
        {
            var message = new Text(
                "Some of these orders no longer wait for a worksheet of this method. Check the list, and try again.",
                "選択した依頼の一部は、この試験方法のワークシートを待つ状態ではありません。一覧を確認して、やり直してください。"
            );
            throw new BadInputException("order-not-waiting", message);
        }

        var sheet = await AddSheet(db, request, layout);
        await WorksheetRows.AddSpecimens(db, sheet, waiting);
        await transaction.CommitAsync();
        return sheet.Id;
    }

    private static IQueryable<Order> Filter(LabContext db, Guid labId, ListQuery filters) =>
        db.Orders.Where(order => order.LabId == labId).FilteredBy(filters, db);

    private static async Task<WorksheetLayout> LoadLayout(LabContext db, NewWorksheet request)
    {
        var methods = await OrderableMethods.Load(db, request.LabId);
        var method = methods.GetOffered(request.Method);
        if (WorksheetLayout.WhyUnsuitable(method) is { } reason)
        {
            throw new BadInputException("no-worksheet", reason, "method");
        }

        return new WorksheetLayout(method);
    }

    private static async Task<Worksheet> AddSheet(LabContext db, NewWorksheet request, WorksheetLayout layout)
    {
        await db.Lock(request.LabId, "worksheet number");
        var lastNumber = await db
            .Worksheets.Where(each => each.LabId == request.LabId)
            .MaxAsync(each => (int?)each.Number);
        var form = new FormReader(request.Draft);
        var rows = layout.ReadRows(form);
        var sheet = new Worksheet
        {
            LabId = request.LabId,
            Number = (lastNumber ?? 0) + 1,
            Method = request.Method,
            RowsForEach = rows.Count,
            UsualCells = [.. rows.Cells],
            IsSimulated = request.IsSimulated,
        };
        await WorksheetRegister.ReadSettings(db, sheet, layout, form, request.Inputs);
        db.Add(sheet);
        return sheet;
    }
}
