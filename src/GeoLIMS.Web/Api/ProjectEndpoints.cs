using System.Security.Claims;
using GeoLIMS.Lab.Database;
using GeoLIMS.Lab.Projects;
using GeoLIMS.Lab.Records;
using GeoLIMS.Lab.Reports;
using GeoLIMS.Web.Shell;
using Microsoft.AspNetCore.Http.HttpResults;

namespace GeoLIMS.Web.Api;

/// <summary>Projects and their boreholes.</summary>
internal static class ProjectEndpoints
{
    public static void Map(RouteGroupBuilder routes)
    {
        routes.MapGet("/projects", ListProjects).Describe("list_projects", "List projects.");
        routes.MapGet("/projects/{id:guid}", GetProject).Describe("get_project", "Get a project.");
        routes
            .MapGet("/projects/{id:guid}/progress", GetProgress)
            .Describe("get_progress", "Get a project's progress as its client sees it, by ordered test.");
        routes
            .MapPost("/projects", CreateProject)
            .Describe("create_project", "Create a project. It needs a code and a name.");
        routes
            .MapPatch("/projects/{id:guid}", ChangeProject)
            .Describe("change_project", "Change the given fields of a project. Null empties a field.");

        routes.MapGet("/boreholes", ListBoreholes).Describe("list_boreholes", "List boreholes.");
        routes.MapGet("/boreholes/{id:guid}", GetBorehole).Describe("get_borehole", "Get a borehole.");
        routes
            .MapPost("/projects/{id:guid}/boreholes", CreateBorehole)
            .Describe("create_borehole", "Create a borehole. It needs a name.");
        routes
            .MapPatch("/boreholes/{id:guid}", ChangeBorehole)
            .Describe("change_borehole", "Change the given fields of a borehole. Null empties a field.");
    }

    private static Task<PageJson<ProjectJson>> ListProjects([AsParameters] Paging paging, ProjectRegister projects) =>
        paging.Load(projects.List, ProjectJson.From);

    private static async Task<ProjectJson> GetProject(Guid id, ClaimsPrincipal user, ProjectRegister projects) =>
        ProjectJson.From(await projects.Get(user.AsCaller(), id));

    private static async Task<ProgressJson> GetProgress(Guid id, ClaimsPrincipal user, ClientPortal portal) =>
        ProgressJson.From(await portal.GetProgress(user.AsCaller(), id));

    private static async Task<Created<ProjectJson>> CreateProject(
        JsonBody<ProjectInput> body,
        ClaimsPrincipal user,
        ProjectRegister projects,
        LabDatabase database
    )
    {
        var caller = user.AsCaller();
        var labId = body.Value.LabId ?? await AccountEndpoints.OnlyLabOf(caller, database);
        var projectId = await projects.Add(caller, labId, body.ToDraft());
        return RestApi.Created("projects", projectId, await GetProject(projectId, user, projects));
    }

    private static async Task<ProjectJson> ChangeProject(
        Guid id,
        JsonBody<ProjectInput> body,
        ClaimsPrincipal user,
        ProjectRegister projects
    )
    {
        var project = await projects.Get(user.AsCaller(), id);
        await projects.Edit(user.AsCaller(), body.ApplyTo(project.ToDraft()));
        return await GetProject(id, user, projects);
    }

    private static Task<PageJson<BoreholeJson>> ListBoreholes(
        [AsParameters] Paging paging,
        Guid? project,
        BoreholeRegister boreholes
    ) => paging.Load(boreholes.List, BoreholeJson.From, ("project", project));

    private static async Task<BoreholeJson> GetBorehole(Guid id, ClaimsPrincipal user, BoreholeRegister boreholes)
    {
        var profile = await boreholes.Profile(user.AsCaller(), id);
        return BoreholeJson.From(profile.Borehole);
    }

    private static async Task<Created<BoreholeJson>> CreateBorehole(
        Guid id,
        JsonBody<BoreholeInput> body,
        HttpContext http,
        BoreholeRegister boreholes
    )
    {
        var draft = body.ToDraft();
        var boreholeId = await boreholes.Add(http.User.AsCaller(), id, draft);
        return RestApi.Created("boreholes", boreholeId, await SavedBorehole(boreholeId, draft, http, boreholes));
    }

    private static async Task<BoreholeJson> ChangeBorehole(
        Guid id,
        JsonBody<BoreholeInput> body,
        HttpContext http,
        BoreholeRegister boreholes
    )
    {
        var profile = await boreholes.Profile(http.User.AsCaller(), id);
        var draft = body.ApplyTo(profile.Borehole.ToDraft());
        await boreholes.Edit(http.User.AsCaller(), draft);
        return await SavedBorehole(id, draft, http, boreholes);
    }

    private static async Task<BoreholeJson> SavedBorehole(
        Guid id,
        Draft draft,
        HttpContext http,
        BoreholeRegister boreholes
    )
    {
        var borehole = await GetBorehole(id, http.User, boreholes);
        return borehole with { Warnings = MessageJson.From(draft.Confirmation.Warnings, http.Request.Language()) };
    }
}
