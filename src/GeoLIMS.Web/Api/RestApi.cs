using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Unicode;
using GeoLIMS.Lab.Accounts;
using GeoLIMS.Web.Hosting;
using GeoLIMS.Web.Shell;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.RateLimiting;

namespace GeoLIMS.Web.Api;

/// <summary>
/// The REST API. Its routes and JSON names may be added to, but never changed. The properties of the records in this
/// folder give the JSON names, and a test compares them with the released OpenAPI description.
/// </summary>
internal static class RestApi
{
    public const string Root = "/api/v1";
    public const string Version = "v1";

    private const string TokenRateLimit = "api";

    /// <summary>Reads request bodies. An unknown or repeated name is an error.</summary>
    public static JsonSerializerOptions StrictJson { get; } =
        new(JsonSerializerOptions.Strict)
        {
            PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
            Converters = { EnumsAsWords() },
        };

    public static void AddRestApi(this IServiceCollection services, Settings settings)
    {
        services.ConfigureHttpJsonOptions(json => ConfigureResponses(json.SerializerOptions));
        services
            .AddAuthentication()
            .AddScheme<AuthenticationSchemeOptions, TokenAuthentication>(TokenAuthentication.SchemeName, null);
        services.Configure<RateLimiterOptions>(limits =>
            limits.AddPolicy(TokenRateLimit, http => RateLimits.PerMinute(TokenHash(http), settings.ApiCallsPerMinute))
        );
        services.AddOpenApi(Version, ApiDescription.Configure);
    }

    public static void MapRestApi(this WebApplication app)
    {
        app.MapOpenApi();

        // The API accepts tokens only. A cookie is never enough, so another site cannot make a browser call it.
        var api = app.MapGroup(Root)
            .RequireAuthorization(new AuthorizeAttribute { AuthenticationSchemes = TokenAuthentication.SchemeName })
            .RequireRateLimiting(TokenRateLimit)
            .AddEndpointFilter<RefusalFilter>()
            .AddEndpointFilter(TokenAuthentication.RefuseChangesWithReadOnlyToken)
            .AddEndpointFilter<UnknownParameterFilter>()
            .ProducesProblem(StatusCodes.Status400BadRequest)
            .ProducesProblem(StatusCodes.Status401Unauthorized)
            .ProducesProblem(StatusCodes.Status404NotFound)
            .ProducesProblem(StatusCodes.Status429TooManyRequests);

        // Generated clients name their classes after the tags, so the tags never change.
        var records = api.MapGroup("").WithTags("Records");
        AccountEndpoints.Map(records);
        ProjectEndpoints.Map(records);
        SampleEndpoints.Map(records);
        StoreEndpoints.Map(records);
        ContainerEndpoints.Map(records);
        ArchiveEndpoints.Map(records);

        OrderEndpoints.Map(api.MapGroup("").WithTags("Orders"));

        var testing = api.MapGroup("").WithTags("Logs, tests and curves");
        UploadEndpoints.Map(testing);
        TestEndpoints.Map(testing);
        StageEndpoints.Map(testing);
        SeriesEndpoints.Map(testing);
        ReductionEndpoints.Map(testing);

        var exchange = api.MapGroup("").WithTags("Imports, reports and exports");
        ImportEndpoints.Map(exchange);
        ScheduleEndpoints.Map(exchange);
        ReportEndpoints.Map(exchange);

        WorksheetEndpoints.Map(api.MapGroup("").WithTags("Worksheets"));
        RoundEndpoints.Map(api.MapGroup("").WithTags("Round robins"));
    }

    /// <summary>A 201 response whose Location header is the new record's address.</summary>
    public static Created<T> Created<T>(string collection, Guid id, T json) =>
        TypedResults.Created($"{Root}/{collection}/{id}", json);

    private static void ConfigureResponses(JsonSerializerOptions options)
    {
        options.PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower;
        options.NumberHandling = JsonNumberHandling.Strict;
        options.Encoder = JavaScriptEncoder.Create(UnicodeRanges.All);
        options.Converters.Add(EnumsAsWords());
    }

    private static JsonStringEnumConverter EnumsAsWords() =>
        new(JsonNamingPolicy.SnakeCaseLower, allowIntegerValues: false);

    private static string TokenHash(HttpContext http) =>
        TokenAuthentication.SecretIn(http.Request) is { } secret ? AccountLink.Hash(secret) : "";
}
