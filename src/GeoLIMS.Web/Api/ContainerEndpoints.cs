using System.Security.Claims;
using GeoLIMS.Lab.Containers;
using GeoLIMS.Lab.Database;
using GeoLIMS.Lab.Records;
using GeoLIMS.Web.Shell;

namespace GeoLIMS.Web.Api;

internal static class ContainerEndpoints
{
    public static void Map(RouteGroupBuilder routes)
    {
        routes.MapGet("/containers", List).Describe("list_containers", "List containers with their tares.");
        routes.MapGet("/containers/{id:guid}", Get).Describe("get_container", "Get a container.");
        routes
            .MapPost("/containers/weighings", Weigh)
            .Describe(
                "weigh_containers",
                "Add the containers whose numbers are new, and give the others their new tares. No reading changes."
            );
        routes
            .MapPatch("/containers/{id:guid}", Change)
            .Describe("change_container", "Change the given fields of a container.");
    }

    private static Task<PageJson<ContainerJson>> List([AsParameters] Paging paging, ContainerRegister containers) =>
        paging.Load(containers.List, ContainerJson.From);

    private static async Task<ContainerJson> Get(Guid id, ClaimsPrincipal user, ContainerRegister containers) =>
        ContainerJson.From(await containers.Get(user.AsCaller(), id));

    private static async Task<List<ContainerJson>> Weigh(
        JsonBody<WeighingsInput> body,
        ClaimsPrincipal user,
        ContainerRegister containers,
        LabDatabase database
    )
    {
        var caller = user.AsCaller();
        var labId = body.Value.LabId ?? await AccountEndpoints.OnlyLabOf(caller, database);
        var rows = body.Value.Weighings.Select(weighing => weighing?.ToDraft() ?? new Draft());
        var saved = await containers.Weigh(caller, labId, [.. rows]);
        return [.. saved.Select(ContainerJson.From)];
    }

    private static async Task<ContainerJson> Change(
        Guid id,
        JsonBody<ContainerInput> body,
        ClaimsPrincipal user,
        ContainerRegister containers
    )
    {
        var container = await containers.Get(user.AsCaller(), id);
        await containers.Edit(user.AsCaller(), body.ApplyTo(container.ToDraft()));
        return await Get(id, user, containers);
    }
}
