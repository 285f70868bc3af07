using GeoLIMS.Lab.Worksheets;
using GeoLIMS.Web.Hosting;
using GeoLIMS.Web.Shell;

namespace GeoLIMS.Web.Worksheets;

internal static class WorksheetRoutes
{
    public static RouteGroupBuilder MapWorksheetRoutes(this RouteGroupBuilder routes)
    {
        routes.MapGet("/worksheets/{id:guid}/pdf", DownloadPdf);
        return routes;
    }

    public static async Task<IResult> DownloadPdf(
        Guid id,
        HttpContext http,
        WorksheetPrinting printing,
        SiteAddress site
    )
    {
        var (name, pdf) = await printing.Print(http.User.AsCaller(), id, site.Value, http.Request.Language());
        return TypedResults.File(pdf, "application/pdf", $"{name}.pdf");
    }
}
