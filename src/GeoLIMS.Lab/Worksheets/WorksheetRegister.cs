using GeoLIMS.Lab.Access;
using GeoLIMS.Lab.Database;
using GeoLIMS.Lab.Equipment;
using GeoLIMS.Lab.Naming;
using GeoLIMS.Lab.Orders;
using GeoLIMS.Lab.Records;
using GeoLIMS.Lab.Testing.Tests;
using GeoLIMS.Reduction;
using Microsoft.EntityFrameworkCore;

namespace GeoLIMS.Lab.Worksheets;

/// <summary>A worksheet in a list.</summary>
/// <param name="SpecimenCount">Not counting those that were taken off.</param>
/// <param name="OpenCount">How many of them are not finished.</param>
/// <param name="DueOn">The earliest due date of the unfinished orders.</param>
public sealed record WorksheetSummary(
    Worksheet Sheet,
    int SpecimenCount,
    int OpenCount,
    DateOnly? DueOn,
    IReadOnlyList<string> ProjectCodes
);

/// <summary>Lists and reads worksheets, and changes what is set once for a batch.</summary>
public sealed class WorksheetRegister(LabDatabase database)
{
    private static readonly Sorts<Worksheet> Sorts = new()
    {
        ["number"] = sheet => sheet.Number,
        ["method"] = sheet => sheet.Method,
        ["tested"] = sheet => sheet.TestedOn,
        ["created"] = sheet => sheet.CreatedAt,
    };

    /// <param name="query">Its filters are "method", "project", and "state", which is "open" or "finished".</param>
    public async Task<Page<WorksheetSummary>> List(Caller caller, ListQuery query)
    {
        await using var db = await database.Open(caller);
        var method = query.Filter("method");
        var projectId = query.IdFilter("project");
        var openIds = db.OpenSpecimens().Select(specimen => specimen.WorksheetId);
        var sheets = query.Filter("state") switch
        {
            "open" => db.Worksheets.Where(sheet => openIds.Contains(sheet.Id)),
            "finished" => db.Worksheets.Where(sheet => !openIds.Contains(sheet.Id)),
            _ => db.Worksheets,
        };
        var page = await sheets
            .WhereGiven(method, sheet => sheet.Method == method)
            .WhereGiven(projectId, sheet =>
                sheet.Specimens.Any(each => each.ArchivedAt == null && each.Sample.ProjectId == projectId)
            )
            .Matching(query, sheet => Worksheet.TitlePrefix + sheet.Number)
            .ToPage(query, Sorts);
        return new Page<WorksheetSummary>(await Summarise(db, page.Rows), page.Total, page.Number, page.Size);
    }

    public async Task<WorksheetView> Get(Caller caller, Guid id)
    {
        await using var db = await database.Open(caller);
        return await WorksheetView.Load(db, id);
    }

    /// <returns>Null unless the test was made from a worksheet.</returns>
    public async Task<Worksheet?> FindForTest(Caller caller, Guid testId)
    {
        await using var db = await database.Open(caller);
        await db.Tests.AsNoTracking().Get(testId);
        return await db
            .WorksheetSpecimens.AsNoTracking()
            .Where(specimen => specimen.TestId == testId)
            .Select(specimen => specimen.Worksheet)
            .SingleOrDefaultAsync();
    }

    /// <summary>
    /// Changes the date, equipment, columns and inputs of the batch. The tests that are already finished keep theirs. A
    /// worksheet of a lab's own method takes the method's present definition, unless that changes what a reading means.
    /// </summary>
    /// <param name="draft">From <see cref="Worksheet.ToDraft"/>.</param>
    public async Task Edit(Caller caller, Draft draft, IReadOnlyDictionary<string, string> inputs)
    {
        await using var db = await database.Open(caller);
        await using var transaction = await db.Database.BeginTransactionAsync();
        var sheet = await db.BeginEdit(await db.LockWorksheet(draft.Id ?? Guid.Empty), draft);
        var methods = await OrderableMethods.Load(db, sheet.LabId);
        var layout = new WorksheetLayout(methods[sheet.Method]);
        var cells = await LoadAllCells(db, sheet);
        RefuseChangedResults(sheet, layout, cells);
        await ReadSettings(db, sheet, layout, new FormReader(draft), inputs);
        RefuseHidingReadings(sheet, layout, cells);
        await db.SaveChangesAsync();
        await transaction.CommitAsync();
    }

    /// <exception cref="BadInputException">The form has a problem, here or from earlier.</exception>
    internal static async Task ReadSettings(
        LabContext db,
        Worksheet sheet,
        WorksheetLayout layout,
        FormReader form,
        IReadOnlyDictionary<string, string> inputs
    )
    {
        sheet.UpdateFrom(form, layout, inputs, await StaffAndEquipment.Load(db, sheet.LabId));
        if (sheet.TestedOn > db.TodayIn(sheet.LabId).AddMonths(1))
        {
            var cause = new Text(
                "this date is more than a month ahead. Check it.",
                "1か月以上先の日付です。確認してください。"
            );
            form.Reject(WorksheetFields.TestedOn, cause);
        }

        form.ThrowIfInvalid();
        var equipment = await EquipmentRegister.WithIds(db, sheet.EquipmentIds);
        CalibratedInputs.Complete(layout.Method, equipment, sheet.TestedOn, sheet.Inputs);
    }

    private static async Task<List<SpecimenCells>> LoadAllCells(LabContext db, Worksheet sheet)
    {
        var specimens = await db.SpecimensOf(sheet.Id)
            .AsNoTracking()
            .Where(each => each.ArchivedAt == null)
            .ToListAsync();
        return await db.LoadCells(sheet, specimens);
    }

    private static IEnumerable<string> FilledColumnNames(List<SpecimenCells> cells) =>
        cells.SelectMany(each => each.Current).Select(reading => reading.ColumnName);

    // A cell holds no unit, so 0.02 % would become 0.02 mg/kg. A finished test keeps its definition, and a correction
    // can fill any of its cells.
    private static void RefuseChangedResults(Worksheet sheet, WorksheetLayout newLayout, List<SpecimenCells> cells)
    {
        var hasTests = cells.Exists(each => each.Specimen.TestId is not null);
        var inUse = sheet.GetLayout().ColumnsNamed(hasTests ? sheet.ColumnNames : FilledColumnNames(cells));
        var newColumns = newLayout.Columns.Select(column => (column.Name, column.Unit));
        if (inUse.ExceptBy(newColumns, column => (column.Name, column.Unit)).FirstOrDefault() is { } changed)
        {
            var label = Notation.Plain(changed.Label);
            var message = new Text(
                $"The method no longer has \"{label.En}\" in the unit that this worksheet uses. "
                    + "Take the unfinished samples off, and enter them on a new worksheet.",
                $"試験方法が変更され、「{label.Ja}」が削除されたか、その単位が変わりました。"
                    + "未確定の試料を外して、新しいワークシートに入力してください。"
            );
            throw new BadInputException("result-changed", message);
        }
    }

    private static void RefuseHidingReadings(Worksheet sheet, WorksheetLayout layout, List<SpecimenCells> cells)
    {
        if (layout.ColumnsNamed(FilledColumnNames(cells).Except(sheet.ColumnNames)) is [var hidden, ..])
        {
            var label = Notation.Plain(hidden.Label);
            var cause = new Text(
                $"\"{label.En}\" holds readings, so it cannot be hidden.",
                $"「{label.Ja}」には測定値があるため、非表示にできません。"
            );
            throw WorksheetFields.Columns.ToException("column-in-use", cause);
        }
    }

    internal static async Task<List<WorksheetSummary>> Summarise(LabContext db, IReadOnlyList<Worksheet> sheets)
    {
        var ids = sheets.Select(sheet => sheet.Id).ToArray();
        var openIds = db.OpenSpecimens().Select(specimen => specimen.Id);
        var specimens = await db
            .WorksheetSpecimens.Where(specimen => ids.Contains(specimen.WorksheetId) && specimen.ArchivedAt == null)
            .Select(specimen => new
            {
                specimen.WorksheetId,
                specimen.Order.DueOn,
                specimen.Sample.Project.Code,
                IsOpen = openIds.Contains(specimen.Id),
            })
            .ToListAsync();
        var bySheet = specimens.ToLookup(specimen => specimen.WorksheetId);
        var summaries = new List<WorksheetSummary>();
        foreach (var sheet in sheets)
        {
            var own = bySheet[sheet.Id].ToList();
            var open = own.FindAll(specimen => specimen.IsOpen);
            var codes = own.Select(specimen => specimen.Code).Distinct().Order(NaturalOrder.Comparer);
            summaries.Add(new WorksheetSummary(sheet, own.Count, open.Count, open.Min(each => each.DueOn), [.. codes]));
        }

        return summaries;
    }
}
