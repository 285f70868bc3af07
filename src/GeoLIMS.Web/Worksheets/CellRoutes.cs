using System.Text.Json;
using GeoLIMS.Lab.Worksheets;
using GeoLIMS.Reduction;
using GeoLIMS.Web.Api;
using GeoLIMS.Web.Shell;
using GeoLIMS.Web.Testing.DataFiles;

namespace GeoLIMS.Web.Worksheets;

/// <summary>
/// A worksheet's cells are saved by plain HTTP requests, and not through the page's circuit. So saving goes on while
/// the page reconnects, and a request can be repeated after a restart.
/// </summary>
internal static class CellRoutes
{
    private const int MaxRequestBytes = 1024 * 1024;

    public static RouteGroupBuilder MapCellRoutes(this RouteGroupBuilder routes)
    {
        routes.MapPost("/worksheets/{id:guid}/cells", Save);
        return routes;
    }

    private static async Task<IResult> Save(Guid id, HttpContext http, WorksheetEntry entry)
    {
        await http.CheckSentByPage();
        var edits = await ReadEdits(http.Request);

        // An outsider is refused first, whatever the request holds.
        var answers = await entry.Save(http.User.AsCaller(), id, edits ?? []);
        if (edits is null)
        {
            throw Unreadable();
        }

        var language = http.Request.Language();
        return TypedResults.Ok(
            answers.Select(answer => new
            {
                answer.EditId,
                answer.Value,
                answer.Number,
                Refusal = answer.Problem?.Message.In(language),
                IsClash = answer.Problem?.Code == CellAnswer.ClashCode,
            })
        );
    }

    /// <returns>Null if the body is too long, or is not a list of edits.</returns>
    private static async Task<CellEdit[]?> ReadEdits(HttpRequest request)
    {
        if (request.ContentLength is null or > MaxRequestBytes)
        {
            return null;
        }

        try
        {
            var edits = await JsonSerializer.DeserializeAsync<CellEdit[]>(request.Body, RestApi.StrictJson);
            return edits?.Contains(null) == false ? edits : null;
        }
        catch (JsonException)
        {
            return null;
        }
    }

    private static BadInputException Unreadable() =>
        new(
            "invalid-cells",
            new Text(
                "The cells could not be read. Reload the page.",
                "セルの内容を読み取れませんでした。ページを再読み込みしてください。"
            )
        );
}
