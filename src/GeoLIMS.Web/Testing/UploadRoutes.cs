using GeoLIMS.Formats.Tables;
using GeoLIMS.Lab.Testing;
using GeoLIMS.Reduction;
using GeoLIMS.Simulation;
using GeoLIMS.Web.Shell;
using Microsoft.AspNetCore.Antiforgery;
using Microsoft.AspNetCore.Http.Features;

namespace GeoLIMS.Web.Testing;

/// <summary>Raw files travel over plain HTTP, in both directions, and never through a page's circuit.</summary>
internal static class UploadRoutes
{
    public static RouteGroupBuilder MapUploadRoutes(this RouteGroupBuilder routes)
    {
        routes.MapPost("/samples/{id:guid}/uploads", Store);
        routes.MapGet("/uploads/{id:guid}/raw", Download);
        routes.MapGet("/simulated-log.csv", () => TypedResults.File(
            SimulatedLog.Write(new SimulatedSpecimen(Apparatus.HollowCylinder, Csr: 0.21, CyclesToLiquefy: 14.2, Seed: 1)), "text/csv", "simulated-hollow-cylinder.csv"));
        return routes;
    }

    private static async Task<IResult> Store(Guid id, string name, HttpContext http, IAntiforgery antiforgery, Uploads uploads)
    {
        if (!await antiforgery.IsRequestValidAsync(http))
        {
            throw new BadInputException("page-expired", new("This page is out of date. Reload it and try again.", "ページの有効期限が切れました。再読み込みしてからやり直してください。"));
        }

        if (http.Request.ContentLength > TableLimits.FileBytes)
        {
            throw TableLimits.FileTooLarge().InFile(name);
        }

        // The use case counts the bytes itself, and refuses in words.
        http.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>().MaxRequestBodySize = null;
        var ids = await uploads.Drop(http.User.AsCaller(), id, name, http.Request.Body);
        return TypedResults.Created($"/uploads/{ids[0]}", new { id = ids[0], ids });
    }

    private static async Task<IResult> Download(Guid id, HttpContext http, Uploads uploads)
    {
        var upload = await uploads.Get(http.User.AsCaller(), id);
        http.Response.ContentLength = upload.File.Length;
        return TypedResults.Stream(body => uploads.CopyTo(http.User.AsCaller(), id, body), "application/octet-stream", upload.FileName);
    }
}
