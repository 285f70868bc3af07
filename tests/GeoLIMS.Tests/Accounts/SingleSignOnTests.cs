using System.Buffers.Text;
using System.Security.Cryptography;
using System.Text;
using GeoLIMS.Tests.Bench;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.IdentityModel.JsonWebTokens;
using Microsoft.IdentityModel.Tokens;

namespace GeoLIMS.Tests.Accounts;

public sealed class SingleSignOnTests
{
    [Fact]
    public async Task A_provider_opens_the_account_of_an_address_that_it_vouches_for_and_from_then_on_only_to_that_person()
    {
        using RSA published = RSA.Create(2048), forged = RSA.Create(2048);
        var (claims, signing) = (new Dictionary<string, object>(), published);
        await using var provider = await StandIn.Start(app => Provide(app, published, () => (claims, signing)));
        await using var site = await Site.Start(workers: 0, adjust: settings =>
            settings with { SingleSignOn = new(new(provider.Urls.First()), "geolims", "client secret", TrustsEmail: false) });
        var lab = await site.NewLab();
        async Task<string> Arrival(string subject, string email, bool isVerified = true)
        {
            claims = new() { ["sub"] = subject, ["email"] = email, ["email_verified"] = isVerified };
            await using var window = await Browsing.Open(site.Address);
            await window.Go("samples");
            await window.Follow("Sign in through 127.0.0.1");
            await window.Page.Locator(".mud-layout, [role=alert]:visible, [name=OneTimeCode]").First.WaitForAsync();
            return window.Path;
        }

        Assert.Equal("/sign-in?sso=unknown", await Arrival("1", lab.Technician.Email, isVerified: false));
        Assert.Equal("/sign-in?sso=unknown", await Arrival("1", Site.NewEmail()));
        Assert.Equal("/samples", await Arrival("1", lab.Technician.Email));
        Assert.Equal("/sign-in?sso=unknown", await Arrival("2", lab.Technician.Email));

        await site.Sql($"UPDATE users SET two_factor_enabled = true WHERE id = '{lab.Technician.Id}'");
        Assert.StartsWith("/sign-in/code", await Arrival("1", "renamed@example.org"), StringComparison.Ordinal);

        signing = forged;
        Assert.Equal("/sign-in?sso=failed", await Arrival("3", lab.Manager.Email));
    }

    // The code flow of OpenID Connect Core, section 3.1, with PKCE. Whoever comes is taken to be signed in already.
    private static void Provide(WebApplication app, RSA published, Func<(Dictionary<string, object> Claims, RSA Key)> now)
    {
        var (nonce, challenge) = ("", "");
        string At(string path) => $"{app.Urls.First()}{path}";

        app.MapGet("/.well-known/openid-configuration", () => new
        {
            issuer = At(""),
            authorization_endpoint = At("/authorize"),
            token_endpoint = At("/token"),
            userinfo_endpoint = At("/me"),
            jwks_uri = At("/keys"),
        });
        app.MapGet("/keys", () => new
        {
            keys = new[]
                {
                    new
                    {
                        kty = "RSA",
                        kid = "1",
                        n = Base64Url.EncodeToString(published.ExportParameters(false).Modulus),
                        e = Base64Url.EncodeToString(published.ExportParameters(false).Exponent),
                    },
                },
        });
        app.MapGet("/me", () => now().Claims);
        app.MapGet("/authorize", (HttpRequest request) =>
        {
            (nonce, challenge) = ($"{request.Query["nonce"]}", $"{request.Query["code_challenge"]}");
            return Results.Redirect($"{request.Query["redirect_uri"]}?code=1&state={request.Query["state"]}");
        });
        app.MapPost("/token", (HttpRequest request) => request.Form["client_secret"] != "client secret"
            || Base64Url.EncodeToString(SHA256.HashData(Encoding.ASCII.GetBytes($"{request.Form["code_verifier"]}"))) != challenge
                ? Results.BadRequest(new { error = "invalid_grant" })
                : Results.Ok(new
                {
                    token_type = "Bearer",
                    access_token = "1",
                    id_token = new JsonWebTokenHandler().CreateToken(new SecurityTokenDescriptor
                    {
                        Issuer = At(""),
                        Audience = "geolims",
                        Claims = new Dictionary<string, object>(now().Claims) { ["nonce"] = nonce },
                        SigningCredentials = new(
                            new RsaSecurityKey(now().Key)
                            {
                                KeyId = "1",
                                CryptoProviderFactory = new() { CacheSignatureProviders = false },
                            },
                            SecurityAlgorithms.RsaSha256),
                    }),
                }));
    }
}
