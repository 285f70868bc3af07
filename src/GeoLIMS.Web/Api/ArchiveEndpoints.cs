using System.Security.Claims;
using GeoLIMS.Lab.Containers;
using GeoLIMS.Lab.Orders;
using GeoLIMS.Lab.Projects;
using GeoLIMS.Lab.Receiving;
using GeoLIMS.Lab.Records;
using GeoLIMS.Lab.Testing.DataFiles;
using GeoLIMS.Lab.Testing.Specimens;
using GeoLIMS.Lab.Testing.Tests;
using GeoLIMS.Web.Shell;
using Microsoft.AspNetCore.Http.HttpResults;

namespace GeoLIMS.Web.Api;

internal static class ArchiveEndpoints
{
    public static void Map(RouteGroupBuilder routes)
    {
        Map<Project>(routes, "projects", "project");
        Map<Borehole>(routes, "boreholes", "borehole");
        Map<Sample>(routes, "samples", "sample");
        Map<SampleFile>(routes, "attachments", "attachment");
        Map<Specimen>(routes, "specimens", "specimen");
        Map<Test>(routes, "tests", "test");
        Map<Upload>(routes, "uploads", "upload");
        Map<Suite>(routes, "suites", "suite");
        Map<Container>(routes, "containers", "container");
    }

    private static void Map<T>(RouteGroupBuilder routes, string collection, string noun)
        where T : LabRecord, IArchivable<T> =>
        routes
            .MapPost($"/{collection}/{{id:guid}}/archive", ArchiveRecord<T>)
            .Describe($"archive_{noun}", $"Archive the {noun}. Nothing is deleted. You can restore it on its page.");

    private static async Task<NoContent> ArchiveRecord<T>(
        Guid id,
        JsonBody<ArchiveInput> body,
        ClaimsPrincipal user,
        Archive archive
    )
        where T : LabRecord, IArchivable<T>
    {
        await archive.MoveToArchive<T>(user.AsCaller(), id, body.ToDraft());
        return TypedResults.NoContent();
    }
}
