using GeoLIMS.Formats.Tables;
using GeoLIMS.Lab.Testing.DataFiles;
using GeoLIMS.Reduction;
using GeoLIMS.Simulation;
using GeoLIMS.Web.Shell;
using Microsoft.AspNetCore.Antiforgery;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Http.HttpResults;

namespace GeoLIMS.Web.Testing.DataFiles;

/// <summary>Data files are uploaded and downloaded as plain HTTP requests, never through a page's circuit.</summary>
internal static class UploadRoutes
{
    public static RouteGroupBuilder MapUploadRoutes(this RouteGroupBuilder routes)
    {
        routes.MapPost("/samples/{id:guid}/uploads", Store);
        routes.MapGet("/uploads/{id:guid}/raw", Download);
        routes.MapGet("/simulated-log.csv", DownloadSimulatedFile);
        return routes;
    }

    /// <summary>The request's body, which must be one file.</summary>
    /// <param name="name">The file's name, for the error message.</param>
    public static Stream UploadedFile(this HttpContext http, string name)
    {
        // The server's own limit is lifted. The use case counts the bytes, and it can explain a refusal to the user.
        http.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>().MaxRequestBodySize = null;
        if (http.Request.ContentLength > TableLimits.MaxFileBytes)
        {
            throw TableLimits.FileTooLarge().InFile(name);
        }

        if (http.Request.ContentType?.StartsWith("multipart/", StringComparison.OrdinalIgnoreCase) == true)
        {
            var message = new Text(
                "Send the file itself as the body, as curl --data-binary does. Do not send a form.",
                "フォームではなく、ファイルそのものを本文として送信してください（curl では --data-binary）。"
            );
            throw new BadInputException("not-a-file", message);
        }

        return http.Request.Body;
    }

    /// <summary>The file that one of the product's pages has sent. Its antiforgery token must be valid.</summary>
    public static async Task<Stream> FileFromPage(this HttpContext http, string name)
    {
        await http.CheckSentByPage();
        return http.UploadedFile(name);
    }

    /// <exception cref="BadInputException">The request has no valid antiforgery token.</exception>
    public static async Task CheckSentByPage(this HttpContext http)
    {
        var antiforgery = http.RequestServices.GetRequiredService<IAntiforgery>();
        if (!await antiforgery.IsRequestValidAsync(http))
        {
            var message = new Text(
                "This page is out of date. Reload it and try again.",
                "ページの有効期限が切れました。再読み込みしてからやり直してください。"
            );
            throw new BadInputException("page-expired", message);
        }
    }

    public static async Task<IResult> Download(Guid id, HttpContext http, Uploads uploads)
    {
        var caller = http.User.AsCaller();
        var upload = await uploads.Get(caller, id);
        http.Response.ContentLength = upload.File.Length;
        return TypedResults.Stream(
            body => uploads.CopyTo(caller, id, body, http.RequestAborted),
            "application/octet-stream",
            upload.FileName
        );
    }

    private static async Task<IResult> Store(Guid id, string name, HttpContext http, Uploads uploads)
    {
        var caller = http.User.AsCaller();
        var content = await http.FileFromPage(name);
        var ids = await uploads.StoreOrUnpack(caller, id, name, content, http.RequestAborted);
        return TypedResults.Created($"/uploads/{ids[0]}", new { id = ids[0], ids });
    }

    private static FileContentHttpResult DownloadSimulatedFile()
    {
        var specimen = new SimulatedSpecimen(Apparatus.HollowCylinder, Csr: 0.21, CyclesToLiquefy: 14.2, Seed: 1);
        return TypedResults.File(SimulatedLog.Write(specimen), "text/csv", "simulated-hollow-cylinder.csv");
    }
}
