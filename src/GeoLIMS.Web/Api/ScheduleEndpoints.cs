using GeoLIMS.Lab.Exchange;
using GeoLIMS.Lab.Records;
using GeoLIMS.Lab.Schedules;
using GeoLIMS.Web.Shell;
using GeoLIMS.Web.Testing.DataFiles;
using Microsoft.AspNetCore.Http.HttpResults;

namespace GeoLIMS.Web.Api;

/// <summary>Schedules of tests, which a client or the lab sends, and the lab accepts or declines.</summary>
internal static class ScheduleEndpoints
{
    public static void Map(RouteGroupBuilder routes)
    {
        routes
            .MapPost("/projects/{id:guid}/schedules", Send)
            .AcceptsFile()
            .Describe(
                "send_schedule",
                "Send a schedule as AGS or as a table. Nothing is ordered until it is accepted."
            );
        routes.MapGet("/schedules", List).Describe("list_schedules", "List schedules.");
        routes.MapGet("/schedules/{id:guid}", Get).Describe("get_schedule", "Get a schedule and the lab's answer.");
        routes
            .MapPost("/schedules/{id:guid}/preview", Preview)
            .Describe(
                "preview_schedule",
                "Get what accepting with these choices would do. It changes nothing. "
                    + "The error not-read means that the schedule's import has no preview yet, or has failed."
            );
        routes
            .MapPost("/schedules/{id:guid}/accept", Accept)
            .Describe(
                "accept_schedule",
                "Import the file and order its tests. The schedule's state is waiting until its import is done."
            );
        routes
            .MapPost("/schedules/{id:guid}/decline", Decline)
            .Describe("decline_schedule", "Decline a schedule. The client sees the reason.");
    }

    private static async Task<Created<SentScheduleJson>> Send(
        Guid id,
        string name,
        string? sheet,
        string? message,
        HttpContext http,
        ScheduleSending sending,
        ScheduleRegister schedules
    )
    {
        var file = new ScheduleFile(name, http.UploadedFile(name), sheet);
        var draft = new Draft { [ScheduleFields.Message] = message };
        var sent = await sending.Send(http.User.AsCaller(), id, file, draft, http.RequestAborted);
        var warnings = MessageJson.From(sent.Warnings, http.Request.Language());
        var json = new SentScheduleJson(await Get(sent.Id, http, schedules), sent.Names.ToDictionary(), warnings);
        return RestApi.Created("schedules", sent.Id, json);
    }

    private static Task<PageJson<ScheduleJson>> List(
        [AsParameters] Paging paging,
        Guid? project,
        ScheduleRegister schedules
    ) => paging.Load(schedules.List, ScheduleJson.From, ("project", project));

    private static async Task<ScheduleJson> Get(Guid id, HttpContext http, ScheduleRegister schedules) =>
        ScheduleJson.From(await schedules.Get(http.User.AsCaller(), id));

    private static async Task<SchedulePreviewJson> Preview(
        Guid id,
        JsonBody<ScheduleChoicesInput> body,
        HttpContext http,
        ScheduleRegister schedules,
        Imports imports
    )
    {
        // The import is read first, so its fingerprint is never newer than the review.
        var caller = http.User.AsCaller();
        var schedule = await schedules.Get(caller, id);
        var import = await imports.Get(caller, schedule.ImportId!.Value);
        var review = await schedules.Review(caller, id, body.Value.ToDraft()) ?? throw ScheduleRegister.NotRead();
        body.Value.RefuseUnknownNames(review);
        var language = http.Request.Language();
        return SchedulePreviewJson.From(ImportJson.From(import, language), review, language);
    }

    private static async Task<Accepted<ScheduleJson>> Accept(
        Guid id,
        JsonBody<ScheduleChoicesInput> body,
        HttpContext http,
        ScheduleRegister schedules,
        Imports imports
    )
    {
        await Preview(id, body, http, schedules, imports);
        await schedules.Accept(http.User.AsCaller(), id, body.Value.Fingerprint ?? "", body.Value.ToDraft());
        return TypedResults.Accepted($"{RestApi.Root}/schedules/{id}", await Get(id, http, schedules));
    }

    private static async Task<ScheduleJson> Decline(
        Guid id,
        JsonBody<DeclineInput> body,
        HttpContext http,
        ScheduleRegister schedules
    )
    {
        await schedules.Get(http.User.AsCaller(), id);
        var draft = new Draft { [ScheduleFields.DeclinedBecause] = body.Value.Reason };
        await schedules.Decline(http.User.AsCaller(), id, draft);
        return await Get(id, http, schedules);
    }
}
