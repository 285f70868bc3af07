using GeoLIMS.Lab.Access;
using GeoLIMS.Lab.Receiving;
using GeoLIMS.Web.Shell;
using GeoLIMS.Web.Testing.DataFiles;
using Microsoft.Net.Http.Headers;

namespace GeoLIMS.Web.Receiving;

/// <summary>A sample's photos and other files. Only a file whose bytes are a picture is ever shown in a page.</summary>
internal static class AttachmentRoutes
{
    public static RouteGroupBuilder MapAttachmentRoutes(this RouteGroupBuilder routes)
    {
        routes.MapPost("/samples/{id:guid}/attachments", Attach);
        routes.MapGet("/attachments/{id:guid}/raw", Download);
        routes.MapGet("/attachments/{id:guid}/picture", ShowPicture);
        return routes;
    }

    public static async Task<IResult> Download(Guid id, HttpContext http, SampleFiles files)
    {
        var caller = http.User.AsCaller();
        var attached = await files.Get(caller, id);
        http.Response.ContentLength = attached.File.Length;
        return TypedResults.Stream(
            body => files.CopyTo(caller, id, body, http.RequestAborted),
            "application/octet-stream",
            attached.FileName
        );
    }

    private static async Task<IResult> ShowPicture(Guid id, HttpContext http, SampleFiles files)
    {
        var caller = http.User.AsCaller();
        var attached = await files.Get(caller, id);
        RefusedException.ThrowUnless(attached.PictureType is not null, Refusal.NotFound);

        // The browser keeps the picture, but it asks each time whether its user may still see it.
        http.Response.Headers.CacheControl = "private, no-cache";
        return TypedResults.Stream(
            body => files.CopyTo(caller, id, body, http.RequestAborted),
            attached.PictureType,
            entityTag: new EntityTagHeaderValue($"\"{attached.Sha256}\"")
        );
    }

    private static async Task<IResult> Attach(Guid id, string name, HttpContext http, SampleFiles files)
    {
        var content = await http.FileFromPage(name);
        var attachedId = await files.Attach(http.User.AsCaller(), id, name, content, http.RequestAborted);
        return TypedResults.Created($"/attachments/{attachedId}/raw", new { ids = new[] { attachedId } });
    }
}
