using GeoLIMS.Lab.Accounts;
using Microsoft.AspNetCore.Identity;
using Microsoft.AspNetCore.Mvc;

namespace GeoLIMS.Web.Accounts;

internal static class SessionRoutes
{
    // Binding the form is what makes the framework demand its antiforgery token.
    public static void MapSessionRoutes(this IEndpointRouteBuilder routes) =>
        routes.MapPost("/sign-out", async ([FromForm] string? next, SignInManager<User> sessions) =>
        {
            await sessions.SignOutAsync();
            return TypedResults.LocalRedirect(Shell.Requests.LocalOrHome(next ?? "/sign-in"));
        });
}
