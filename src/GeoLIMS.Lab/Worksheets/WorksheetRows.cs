using GeoLIMS.Lab.Access;
using GeoLIMS.Lab.Database;
using GeoLIMS.Lab.Orders;
using GeoLIMS.Lab.Projects;
using GeoLIMS.Lab.Receiving;
using GeoLIMS.Lab.Records;
using GeoLIMS.Reduction;
using Microsoft.EntityFrameworkCore;

namespace GeoLIMS.Lab.Worksheets;

/// <summary>Adds samples and rows to a worksheet, and takes them off again.</summary>
public sealed class WorksheetRows(LabDatabase database)
{
    /// <summary>Adds a sample at the bottom. It gets an order for the method if it has none.</summary>
    /// <param name="scanned">The sample's lab number, or the text of its label's QR code.</param>
    /// <exception cref="BadInputException">There is no such sample, or it is on an open worksheet already.</exception>
    public async Task<Sample> AddSample(Caller caller, Guid worksheetId, string scanned)
    {
        await using var db = await database.Open(caller);
        var labId = (await db.Worksheets.AsNoTracking().Get(worksheetId)).LabId;
        var samples = db.Samples.Where(each => each.LabId == labId && !each.IsFieldPoint);
        var found = await SampleScan.FindAmong(samples, scanned);

        await using var transaction = await db.Database.BeginTransactionAsync();
        await db.Lock(found.ProjectId);
        var sheet = await db.LockWorksheet(worksheetId);
        var sample = await db.GetToChange<Sample>(found.Id);
        await db.Entry(sample).Reference(each => each.Borehole).LoadAsync();
        var book = await OrderBook.Open(db, labId, [sample.Id]);
        var order = book.FindOrAdd(sample, sheet.Method);
        await book.Save();
        var waiting = await WaitingOrder.Among(db, db.Orders.Where(each => each.Id == order.Id)).SingleOrDefaultAsync();
        if (waiting is null)
        {
            await RefuseIfOnOpenSheet(db, sample, sheet.Method);
        }

        // A sample that has all its tests can be tested again.
        await AddSpecimens(db, sheet, [waiting ?? new WaitingOrder { Order = order, Count = 1 }]);
        await transaction.CommitAsync();
        return found;
    }

    /// <summary>Takes unfinished specimens off. Their readings are kept, and their orders wait again.</summary>
    /// <param name="draft">Holds the reason, which is required if any of them has a reading.</param>
    public async Task TakeOff(Caller caller, Guid worksheetId, IReadOnlyCollection<Guid> specimenIds, Draft draft)
    {
        await using var db = await database.Open(caller);
        var chosen = db.SpecimensOf(worksheetId)
            .Where(each => specimenIds.Contains(each.Id) && each.ArchivedAt == null);
        await using var transaction = await db.Database.BeginTransactionAsync();
        await db.LockProjects(await chosen.Select(each => each.Sample.ProjectId).ToListAsync());
        var sheet = await db.LockWorksheet(worksheetId);
        var specimens = await chosen.Include(specimen => specimen.Order).ToListAsync();
        if (specimens.Find(specimen => specimen.TestId is not null) is { } finished)
        {
            var message = new Text(
                $"{finished.Title} has become a test, so it stays on the worksheet. Archive the test if it is wrong.",
                $"{finished.Title} は試験として確定済みのため、外せません。誤りであれば、試験をアーカイブしてください。"
            );
            throw new BadInputException("specimen-finished", message);
        }

        var cells = await db.LoadCells(sheet, specimens);
        db.Reason = draft.Reason(required: cells.Exists(each => each.Current.Any()));
        foreach (var specimen in specimens)
        {
            specimen.MarkArchived(db.Now);
        }

        await db.SaveChangesAsync();
        await ReleaseOrders(db, [.. specimens.Select(specimen => specimen.Order).Distinct()]);
        await transaction.CommitAsync();
    }

    /// <param name="lastRow">The specimen's last row as the caller saw it, so a double click adds only one row.</param>
    public async Task AddRow(Caller caller, Guid worksheetId, Guid specimenId, int lastRow)
    {
        await using var db = await database.Open(caller);
        await using var transaction = await db.Database.BeginTransactionAsync();
        var sheet = await db.LockWorksheet(worksheetId);
        var specimen = await GetOpen(db, sheet, specimenId);
        RefusedException.ThrowUnless(sheet.GetLayout().HasReadings);
        if (specimen.Rows[^1] != lastRow)
        {
            return;
        }

        var rowCounts = await LoadRowCounts(db, sheet);
        if (specimen.Rows.Length >= WorksheetSpecimen.MaxRows || rowCounts.Sum() >= Worksheet.MaxRows)
        {
            throw TooLarge();
        }

        specimen.AddRow();
        await db.SaveChangesAsync();
        await transaction.CommitAsync();
    }

    /// <summary>Clears a row's cells, which keep their old values, and removes the row.</summary>
    /// <param name="draft">Holds the reason, which is required if the row has a reading.</param>
    public async Task RemoveRow(Caller caller, Guid worksheetId, Guid specimenId, int row, Draft draft)
    {
        await using var db = await database.Open(caller);
        await using var transaction = await db.Database.BeginTransactionAsync();
        var sheet = await db.LockWorksheet(worksheetId);
        var specimen = await GetOpen(db, sheet, specimenId);
        if (!specimen.Rows.Contains(row))
        {
            return;
        }

        if (specimen.Rows.Length == 1)
        {
            var message = new Text(
                "This is the sample's only row. Take the sample off the worksheet instead.",
                "この試料の最後の1行です。行ではなく、試料をワークシートから外してください。"
            );
            throw new BadInputException("only-row", message);
        }

        var cells = (await db.LoadCells(sheet, [specimen]))[0];
        var readings = cells.Current.Where(reading => reading.Row == row).ToList();
        db.Reason = draft.Reason(required: readings.Count > 0);
        foreach (var reading in readings)
        {
            cells.Write(db, row, reading.ColumnName, value: "");
        }

        specimen.RemoveRow(row);
        await db.SaveChangesAsync();
        await transaction.CommitAsync();
    }

    /// <summary>Adds and saves specimens. The transaction must hold the locks of the orders' projects.</summary>
    internal static async Task AddSpecimens(LabContext db, Worksheet sheet, IReadOnlyList<WaitingOrder> orders)
    {
        var rowCounts = await LoadRowCounts(db, sheet);
        var added = orders.Sum(waiting => waiting.Count);
        if (
            rowCounts.Count + added > Worksheet.MaxSpecimens
            || rowCounts.Sum() + (added * sheet.RowsForEach) > Worksheet.MaxRows
        )
        {
            throw TooLarge();
        }

        var position = await db.WorksheetSpecimens.CountAsync(specimen => specimen.WorksheetId == sheet.Id);
        foreach (var order in orders.SelectMany(waiting => Enumerable.Repeat(waiting.Order, waiting.Count)))
        {
            position++;
            db.Add(NewSpecimen(sheet, order, position));
            order.PutOnWorksheet(sheet.Id);
        }

        await OrderProgress.Update(db, orders.Select(waiting => waiting.Order.SampleId));
    }

    private static WorksheetSpecimen NewSpecimen(Worksheet sheet, Order order, int position)
    {
        var specimen = new WorksheetSpecimen
        {
            LabId = sheet.LabId,
            WorksheetId = sheet.Id,
            OrderId = order.Id,
            SampleId = order.SampleId,
            Sample = order.Sample,
            Position = position,
        };
        while (specimen.Rows.Length < sheet.RowsForEach)
        {
            specimen.AddRow();
        }

        return specimen;
    }

    private static Task<List<int>> LoadRowCounts(LabContext db, Worksheet sheet) =>
        db
            .WorksheetSpecimens.Where(specimen => specimen.WorksheetId == sheet.Id && specimen.ArchivedAt == null)
            .Select(specimen => specimen.Rows.Length)
            .ToListAsync();

    private static async Task<WorksheetSpecimen> GetOpen(LabContext db, Worksheet sheet, Guid specimenId)
    {
        var specimen = await db.SpecimensOf(sheet.Id).Get(specimenId);
        if (!await db.OpenSpecimens().AnyAsync(each => each.Id == specimenId))
        {
            var message = new Text(
                $"{specimen.Title} is finished, archived or no longer on the worksheet, so its rows cannot change.",
                $"{specimen.Title} は確定済み、アーカイブ済み、またはワークシートから外されているため、行を変更できません。"
            );
            throw new BadInputException("specimen-closed", message);
        }

        return specimen;
    }

    private static async Task RefuseIfOnOpenSheet(LabContext db, Sample sample, string method)
    {
        var other = await db.OpenSpecimens()
            .AsNoTracking()
            .Where(specimen => specimen.SampleId == sample.Id && specimen.Worksheet.Method == method)
            .Select(specimen => specimen.Worksheet)
            .FirstOrDefaultAsync();
        if (other is not null)
        {
            var message = new Text(
                $"{sample.FullName} is already on the worksheet {other.Title}.",
                $"{sample.FullName} は、すでにワークシート {other.Title} にあります。"
            );
            throw new BadInputException("already-on-worksheet", message);
        }
    }

    // An order for several tests may still have a specimen on this or another worksheet.
    private static async Task ReleaseOrders(LabContext db, List<Order> orders)
    {
        var orderIds = orders.ConvertAll(order => order.Id);
        var remaining = await db
            .WorksheetSpecimens.AsNoTracking()
            .Where(specimen => orderIds.Contains(specimen.OrderId) && specimen.ArchivedAt == null)
            .OrderBy(specimen => specimen.CreatedAt)
            .ToListAsync();
        foreach (var order in orders)
        {
            if (remaining.FindLast(specimen => specimen.OrderId == order.Id) is { } last)
            {
                order.PutOnWorksheet(last.WorksheetId);
            }
            else
            {
                order.TakeOffWorksheet();
            }
        }

        await OrderProgress.Update(db, orders.Select(order => order.SampleId));
    }

    private static BadInputException TooLarge() =>
        new(
            "worksheet-too-large",
            new Text(
                $"A worksheet can have {Worksheet.MaxSpecimens} tests and {Worksheet.MaxRows} rows, and one test "
                    + $"{WorksheetSpecimen.MaxRows} rows. Use another worksheet for the rest.",
                $"1枚のワークシートは試験 {Worksheet.MaxSpecimens} 件・{Worksheet.MaxRows} 行まで、1件の試験は "
                    + $"{WorksheetSpecimen.MaxRows} 行までです。残りは別のワークシートに分けてください。"
            )
        );
}
