using System.Threading.RateLimiting;
using GeoLIMS.Reduction;
using GeoLIMS.Web.Shell;
using Microsoft.AspNetCore.Diagnostics;
using Microsoft.AspNetCore.RateLimiting;

namespace GeoLIMS.Web.Hosting;

/// <summary>Words for the answers that the framework would give bare.</summary>
internal static class Refusals
{
    public static Task Explain(StatusCodeContext status)
    {
        var (http, code) = (status.HttpContext, status.HttpContext.Response.StatusCode);
        if (http.Request.Path.StartsWithSegments(Api.RestApi.Root, StringComparison.Ordinal))
        {
            return Problems.Of(http.Request, code, [code switch
            {
                StatusCodes.Status404NotFound or StatusCodes.Status405MethodNotAllowed => new("no-such-route", new("There is no such route. See /openapi/v1.json.", "該当するルートがありません。/openapi/v1.json を参照してください。")),
                StatusCodes.Status415UnsupportedMediaType => new("invalid-json", new("Send JSON with Content-Type: application/json.", "Content-Type: application/json を付けて JSON を送信してください。")),
                _ => new Problem("bad-parameter", new("A parameter in the address is missing, or of another type. See /openapi/v1.json.", "アドレスのパラメーターが足りないか、型が違います。/openapi/v1.json を参照してください。")),
            }]).ExecuteAsync(http);
        }

        if (code == StatusCodes.Status404NotFound && http.Request.WantsAPage())
        {
            http.Response.Redirect("/nothing-here");
        }

        return Task.CompletedTask;
    }

    public static async ValueTask TooManyCalls(OnRejectedContext rejected, CancellationToken stop)
    {
        var (http, seconds) = (rejected.HttpContext, rejected.Lease.TryGetMetadata(MetadataName.RetryAfter, out var wait) ? (int)Math.Ceiling(wait.TotalSeconds) : 60);
        http.Response.Headers.RetryAfter = $"{seconds}";
        await Problems.Of(http.Request, StatusCodes.Status429TooManyRequests, [new("too-many-calls", new($"That was too many tries. Wait {seconds} seconds.", $"回数が多すぎます。{seconds} 秒待ってください。"))]).ExecuteAsync(http);
    }

    private static bool WantsAPage(this HttpRequest request) => request.Headers.Accept.ToString().Contains("text/html", StringComparison.Ordinal);
}
