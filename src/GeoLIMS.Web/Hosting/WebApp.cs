using GeoLIMS.Lab;
using GeoLIMS.Lab.Database;
using GeoLIMS.Lab.Jobs;
using GeoLIMS.Web.Accounts;
using GeoLIMS.Web.Api;
using GeoLIMS.Web.Audit;
using GeoLIMS.Web.Deliveries;
using GeoLIMS.Web.Exchange;
using GeoLIMS.Web.Figures;
using GeoLIMS.Web.Receiving;
using GeoLIMS.Web.Reports;
using GeoLIMS.Web.Reviewing;
using GeoLIMS.Web.Rounds;
using GeoLIMS.Web.Shell;
using GeoLIMS.Web.Testing.DataFiles;
using GeoLIMS.Web.Worksheets;
using Microsoft.AspNetCore.Authentication.Cookies;
using Microsoft.AspNetCore.Components.Server.Circuits;
using Microsoft.AspNetCore.Diagnostics.HealthChecks;
using Microsoft.AspNetCore.Identity;
using MudBlazor.Services;

namespace GeoLIMS.Web.Hosting;

/// <summary>The web application's services, middleware and routes.</summary>
internal static class WebApp
{
    public static WebApplication Build(
        Settings settings,
        string connectionString,
        ServerSecret secret,
        Action<IServiceCollection>? adjust
    )
    {
        var builder = WebApplication.CreateBuilder(
            new WebApplicationOptions
            {
                ContentRootPath = AppContext.BaseDirectory,
                ApplicationName = typeof(WebApp).Assembly.GetName().Name,
            }
        );
        builder.WebHost.UseStaticWebAssets().UseUrls(settings.Urls ?? Settings.DefaultUrls);
        builder.AddLogsAndTelemetry(settings);

        AddServices(builder.Services, settings, connectionString, secret);
        adjust?.Invoke(builder.Services);

        var app = builder.Build();
        UseMiddleware(app, settings);
        MapRoutes(app, settings);
        return app;
    }

    private static void AddServices(
        IServiceCollection services,
        Settings settings,
        string connectionString,
        ServerSecret secret
    )
    {
        services.AddSingleton(settings);
        services.AddLab(connectionString, secret, settings.Mail);
        services.AddLiveUpdates();
        services.AddJobQueue(connectionString, settings.JobTimeLimit);
        services.AddJobWorkers(connectionString, settings.Workers, settings.Mail);
        KeyWrapping.AddTo(services);
        AddSignIn(services, settings);
        services.AddSingleton<SiteAddress>();
        NightlyBackup.AddTo(services, settings.Backups);
        services.AddRateLimits(settings);
        services.AddRestApi(settings);
        AddPages(services);
        services.AddSingleton<Health>();
        services.AddHealthChecks().AddCheck<Health>("database and jobs");
    }

    private static void AddPages(IServiceCollection services)
    {
        // A laptop can sleep through lunch, and its user still finds the form as it was.
        services
            .AddRazorComponents()
            .AddInteractiveServerComponents(circuits =>
                circuits.DisconnectedCircuitRetentionPeriod = TimeSpan.FromHours(2)
            );
        services.AddScoped<UntickedRows>();
        services.AddScoped<TabNavigation>();
        services.AddScoped<CircuitHandler>(provider => provider.GetRequiredService<TabNavigation>());
        services.AddMudServices();
        services.AddScoped<MudBlazor.ILocalizationInterceptor, MudTexts>();
    }

    private static void AddSignIn(IServiceCollection services, Settings settings)
    {
        // Browsers share cookies between ports, and a demo often runs on the same machine as the real server.
        var cookiePrefix = settings.IsDemo ? "geolims-demo" : "geolims";
        services.AddScoped<CircuitHandler, SessionKeepAlive>();
        services.AddAuthorization();
        services.AddAuthentication(IdentityConstants.ApplicationScheme).AddIdentityCookies();
        services.AddAntiforgery(antiforgery =>
        {
            antiforgery.Cookie.Name = $"{cookiePrefix}.antiforgery";
            antiforgery.Cookie.SecurePolicy = CookieSecurePolicy.SameAsRequest;
        });
        services.AddSingleSignOn(settings.SingleSignOn);
        services.Configure<CookieAuthenticationOptions>(IdentityConstants.TwoFactorUserIdScheme, awaitingCode =>
        {
            awaitingCode.Cookie.Name = $"{cookiePrefix}.awaiting-code";
            awaitingCode.ExpireTimeSpan = TimeSpan.FromMinutes(5);
            awaitingCode.SlidingExpiration = false;
        });
        services.ConfigureApplicationCookie(session =>
        {
            session.Cookie.Name = $"{cookiePrefix}.session";
            session.LoginPath = "/sign-in";
            session.ReturnUrlParameter = "next";
            session.ExpireTimeSpan = SessionCookie.Lifetime;
            session.Events.OnValidatePrincipal = SessionCookie.Validate;
        });
    }

    // A request passes through these in order.
    private static void UseMiddleware(WebApplication app, Settings settings)
    {
        app.UseReverseProxy(settings);
        app.UseSecurityHeaders(settings);
        app.UseRequestLog();
        app.UseErrorResponses();
        app.UseRateLimiter();
        app.UseAuthentication();
        app.UseAuthorization();
        app.UseAntiforgery();
        app.Use(StaleForms.RedirectToFreshPage);
    }

    private static void MapRoutes(WebApplication app, Settings settings)
    {
        app.MapStaticAssets();
        app.MapHealthChecks("/health", new HealthCheckOptions { ResponseWriter = Health.WriteResponse });
        app.MapRazorComponents<App>().AddInteractiveServerRenderMode().RequireAuthorization();
        app.MapSessionRoutes();
        app.MapGroup("")
            .RequireAuthorization()
            .AddEndpointFilter<RefusalFilter>()
            .MapUploadRoutes()
            .MapAttachmentRoutes()
            .MapCellRoutes()
            .MapFigureAndTableRoutes()
            .MapReviewRoutes()
            .MapReportRoutes()
            .MapWorksheetRoutes()
            .MapRoundRoutes()
            .MapAuditTrailRoutes()
            .MapImportRoutes()
            .MapDeliveryCheckRoutes();
        app.MapRestApi();
        app.MapApiReference();
        app.MapSingleSignOn(settings.SingleSignOn);
        JobsDashboard.MapTo(app);
        if (settings.IsDemo)
        {
            app.MapDemoRoutes();
        }
    }
}
