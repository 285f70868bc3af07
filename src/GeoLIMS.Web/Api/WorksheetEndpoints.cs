using System.Security.Claims;
using GeoLIMS.Lab.Database;
using GeoLIMS.Lab.Records;
using GeoLIMS.Lab.Testing;
using GeoLIMS.Lab.Worksheets;
using GeoLIMS.Reduction;
using GeoLIMS.Web.Shell;
using GeoLIMS.Web.Worksheets;
using Microsoft.AspNetCore.Http.HttpResults;

namespace GeoLIMS.Web.Api;

/// <summary>Worksheets, as the script of a balance or another instrument fills them in.</summary>
internal static class WorksheetEndpoints
{
    private const int PartlyDone = StatusCodes.Status422UnprocessableEntity;

    public static void Map(RouteGroupBuilder routes)
    {
        routes
            .MapGet("/worksheets", List)
            .Describe("list_worksheets", "List worksheets. The state is open or finished.");
        routes.MapPost("/worksheets", Create).Describe("create_worksheet", "Start a worksheet of one method.");
        routes
            .MapGet("/worksheets/{id:guid}", Get)
            .Describe("get_worksheet", "Get a worksheet with its cells, and the results so far.");
        routes
            .MapGet("/worksheets/{id:guid}/pdf", WorksheetRoutes.DownloadPdf)
            .ProducesFile("application/pdf")
            .Describe("get_worksheet_pdf", "Download the sheet for the bench.");
        routes
            .MapPost("/worksheets/{id:guid}/samples", AddSample)
            .Describe(
                "add_to_worksheet",
                "Add a sample at the bottom. It gets an order for the method if it has none."
            );
        routes
            .MapPost("/worksheets/{id:guid}/take-off", TakeOff)
            .Describe("take_off_worksheet", "Take unfinished specimens off. Their orders wait again.");
        routes
            .MapPost("/worksheets/{id:guid}/cells", SaveCells)
            .Produces<SavedCellsJson>()
            .ProducesProblem(PartlyDone)
            .Describe("save_cells", "Save cells. 422 names the cells that were not saved, and the others are saved.");
        routes
            .MapGet("/worksheets/{id:guid}/history", GetHistory)
            .Describe("get_cell_history", "List every value that a cell has had, oldest first.");
        routes
            .MapPost("/worksheets/{id:guid}/finish", Finish)
            .Produces<FinishedWorkJson>()
            .ProducesProblem(PartlyDone)
            .Describe(
                "finish_worksheet",
                "Make a test of each specimen that is ready. 422 names those that failed, and the others are done."
            );
    }

    private static Task<PageJson<WorksheetSummaryJson>> List(
        [AsParameters] Paging paging,
        string? method,
        Guid? project,
        string? state,
        WorksheetRegister worksheets
    )
    {
        if (state is not (null or "open" or "finished"))
        {
            var message = new Text("The state is open or finished.", "state は open か finished です。");
            throw new BadInputException("invalid-input", message, nameof(state));
        }

        (string, object?)[] filters = [("method", method), ("project", project), ("state", state)];
        return paging.Load(worksheets.List, WorksheetSummaryJson.From, filters);
    }

    private static async Task<WorksheetJson> Get(Guid id, HttpContext http, WorksheetRegister worksheets) =>
        WorksheetJson.From(await worksheets.Get(http.User.AsCaller(), id), http.Request.Language());

    private static async Task<Created<WorksheetJson>> Create(
        JsonBody<WorksheetInput> body,
        HttpContext http,
        WorksheetStart start,
        WorksheetRegister worksheets,
        LabDatabase database
    )
    {
        var caller = http.User.AsCaller();
        var input = body.Value;
        var labId = input.LabId ?? await AccountEndpoints.OnlyLabOf(caller, database);

        // Only the date is suggested. A script's columns must not depend on the last sheet that someone else made.
        var today = (await start.Suggest(caller, labId, input.Method))[WorksheetFields.TestedOn];
        var draft = new Draft
        {
            [WorksheetFields.TestedOn] = input.TestedOn is null ? today : Draft.Format(input.TestedOn),
            [TestingFields.Equipment] = FormText.From(input.EquipmentIds),
            [WorksheetFields.RowsForEach] = FormText.From(input.RowsForEach),
            [WorksheetFields.Columns] = string.Join(", ", input.ColumnNames ?? []),
        };
        var request = new NewWorksheet(labId, input.Method, input.OrderIds ?? [], draft)
        {
            Inputs = FormText.FromInputs(input.Inputs),
        };
        var id = await start.Start(caller, request);
        return RestApi.Created("worksheets", id, await Get(id, http, worksheets));
    }

    private static async Task<WorksheetJson> AddSample(
        Guid id,
        JsonBody<ScanInput> body,
        HttpContext http,
        WorksheetRows rows,
        WorksheetRegister worksheets
    )
    {
        await rows.AddSample(http.User.AsCaller(), id, body.Value.Sample);
        return await Get(id, http, worksheets);
    }

    private static async Task<WorksheetJson> TakeOff(
        Guid id,
        JsonBody<TakeOffInput> body,
        HttpContext http,
        WorksheetRows rows,
        WorksheetRegister worksheets
    )
    {
        await rows.TakeOff(http.User.AsCaller(), id, body.Value.SpecimenIds, body.ToDraft());
        return await Get(id, http, worksheets);
    }

    private static async Task<IResult> SaveCells(
        Guid id,
        JsonBody<CellsInput> body,
        HttpContext http,
        WorksheetEntry entry
    )
    {
        var edits = body.Value.Cells.Select(cell => cell?.ToEdit() ?? throw NullCell()).ToList();
        var answers = await entry.Save(http.User.AsCaller(), id, edits);
        var values = answers.Select(answer => answer.Value).ToList();
        var problems = answers
            .Index()
            .Where(each => each.Item.Problem is not null)
            .Select(each => each.Item.Problem! with { Field = $"cells[{each.Index}]" })
            .ToList();
        return problems.Count == 0
            ? TypedResults.Ok(new SavedCellsJson(values))
            : ProblemResponses.Create(http.Request, PartlyDone, problems, ("values", values));
    }

    private static BadInputException NullCell() =>
        new("invalid-json", new Text("A cell must be an object.", "セルはオブジェクトで指定してください。"), "cells");

    private static async Task<List<WorksheetReadingJson>> GetHistory(
        Guid id,
        Guid? specimen,
        int? row,
        string? column,
        ClaimsPrincipal user,
        WorksheetRegister worksheets
    )
    {
        var view = await worksheets.Get(user.AsCaller(), id);
        var cells = view.Specimens.FirstOrDefault(each => each.Specimen.Id == specimen)?.Cells;
        if (cells is null || row is null || !view.Columns.Any(each => each.Name == column))
        {
            var message = new Text(
                "Give the specimen, row and column of a cell of this worksheet.",
                "このワークシートのセルの specimen・row・column を指定してください。"
            );
            throw new BadInputException("no-such-cell", message);
        }

        return [.. cells.HistoryOf(row.Value, column!).Select(WorksheetReadingJson.From)];
    }

    private static async Task<IResult> Finish(
        Guid id,
        JsonBody<FinishInput> body,
        HttpContext http,
        WorksheetFinishing finishing,
        WorksheetRegister worksheets
    )
    {
        var caller = http.User.AsCaller();
        var work = await finishing.Finish(caller, id, body.Value.SpecimenIds, body.Value.Submit);
        if (work.Problems.Count > 0)
        {
            (string, object?)[] done = [("test_ids", work.TestIds), ("submitted_ids", work.SubmittedIds)];
            return ProblemResponses.Create(http.Request, PartlyDone, work.Problems, done);
        }

        var view = await worksheets.Get(caller, id);
        var openCount = view.Specimens.Count(specimen => specimen.TakesReadings);
        return TypedResults.Ok(new FinishedWorkJson(work.TestIds, work.SubmittedIds, openCount));
    }
}
