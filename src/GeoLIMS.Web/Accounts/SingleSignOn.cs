using System.Security.Claims;
using GeoLIMS.Lab.Accounts;
using GeoLIMS.Web.Shell;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Identity;
using Microsoft.IdentityModel.Protocols.OpenIdConnect;

namespace GeoLIMS.Web.Accounts;

/// <param name="TrustsEmail">The provider's addresses are its own to give, though it does not say that it has verified them.</param>
internal sealed record SingleSignOnSettings(Uri Authority, string ClientId, string? ClientSecret, bool TrustsEmail);

/// <summary>OpenID Connect, with a code and PKCE. The provider stands in for the password and nothing else: it makes no account, and gives no role.</summary>
internal static partial class SingleSignOn
{
    public const string Path = "/sign-in/sso";

    private const string Scheme = "sso";

    public static void AddSingleSignOn(this IServiceCollection services, SingleSignOnSettings? settings)
    {
        if (settings is null)
        {
            return;
        }

        services.AddAuthentication().AddOpenIdConnect(Scheme, provider =>
        {
            (provider.Authority, provider.ClientId, provider.ClientSecret) = (
                settings.Authority.AbsoluteUri.TrimEnd('/'),
                settings.ClientId,
                settings.ClientSecret);
            (provider.CallbackPath, provider.SignInScheme, provider.RequireHttpsMetadata) = (
                $"{Path}-callback",
                IdentityConstants.ExternalScheme,
                !settings.Authority.IsLoopback);
            (provider.ResponseType, provider.MapInboundClaims, provider.GetClaimsFromUserInfoEndpoint) = (OpenIdConnectResponseType.Code, false, true);
            provider.Scope.Add("email");
            provider.ClaimActions.MapUniqueJsonKey("email_verified", "email_verified");

            // An answer in the address, not a posted form, lets these cookies stay with this site.
            provider.ResponseMode = OpenIdConnectResponseMode.Query;
            foreach (var cookie in new[] { provider.CorrelationCookie, provider.NonceCookie })
            {
                (cookie.SameSite, cookie.SecurePolicy) = (SameSiteMode.Lax, CookieSecurePolicy.SameAsRequest);
            }

            provider.Events.OnTicketReceived = ticket => Admit(ticket, settings);
            provider.Events.OnRemoteFailure = failure =>
            {
                failure.HandleResponse();
                return Failed(failure.HttpContext, failure.Failure).ExecuteAsync(failure.HttpContext);
            };
        });
    }

    public static void MapSingleSignOn(this WebApplication app, SingleSignOnSettings? settings)
    {
        if (settings is not null)
        {
            app.MapGet(Path, async (string? next, HttpContext http) =>
            {
                try
                {
                    await http.ChallengeAsync(Scheme, new() { RedirectUri = Requests.LocalOrHome(next) });
                    return Results.Empty;
                }
                catch (InvalidOperationException unreachable)
                {
                    return Failed(http, unreachable);
                }
            });
        }
    }

    private static async Task Admit(TicketReceivedContext ticket, SingleSignOnSettings settings)
    {
        var (claims, services) = (ticket.Principal!, ticket.HttpContext.RequestServices);
        var isVouchedFor = bool.TryParse(claims.FindFirstValue("email_verified"), out var verified) ? verified : settings.TrustsEmail;
        var user = await services.GetRequiredService<SignIns>()
            .WithAProvider($"{settings.Authority} {claims.FindFirstValue("sub")}", isVouchedFor ? claims.FindFirstValue("email") : null);
        ticket.HandleResponse();
        ticket.Response.Redirect(
            user is null ? "/sign-in?sso=unknown" : await services.GetRequiredService<SignInManager<User>>().Admit(user, ticket.ReturnUri));
    }

    private static Microsoft.AspNetCore.Http.HttpResults.RedirectHttpResult Failed(HttpContext http, Exception? fault)
    {
        Refused(http.RequestServices.GetRequiredService<ILogger<SingleSignOnSettings>>(), fault?.Message);
        return TypedResults.LocalRedirect("/sign-in?sso=failed");
    }

    [LoggerMessage(LogLevel.Warning, "Single sign-on failed: {Cause}")]
    private static partial void Refused(ILogger log, string? cause);
}
