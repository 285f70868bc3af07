using GeoLIMS.Lab.Access;
using GeoLIMS.Lab.Reviewing;
using GeoLIMS.Lab.Reviewing.Tables;
using GeoLIMS.Web.Figures;
using GeoLIMS.Web.Shell;

namespace GeoLIMS.Web.Reviewing;

/// <summary>Serves the plot beside a review table as a download.</summary>
internal static class ReviewRoutes
{
    public static RouteGroupBuilder MapReviewRoutes(this RouteGroupBuilder routes)
    {
        routes.MapGet("/projects/{id:guid}/review-trend.{format:regex(^(svg|json)$)}", GetTrend);
        return routes;
    }

    private static async Task<IResult> GetTrend(Guid id, string format, HttpContext http, ReviewTables tables)
    {
        var query = http.Request.Query;
        var stage = TablePlace.ParseStage(query["stage"]) ?? ReviewStage.Submitted;
        var page = TablePlace.ParsePage(query["page"]);
        var table = await tables.Get(http.User.AsCaller(), id, query["method"], stage, page);
        string? name = query["result"];
        var result = table.Plottable().Find(each => name is null || each.Name == name)
            ?? throw new RefusedException(Refusal.NotFound);
        return FigureAndTableRoutes.Send(DepthTrend.Draw(table, result), table.Project.Code, format, http.Request);
    }
}
