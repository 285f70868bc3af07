using GeoLIMS.Lab.Accounts;
using GeoLIMS.Web.Shell;
using Microsoft.AspNetCore.Identity;
using Microsoft.AspNetCore.Mvc;

namespace GeoLIMS.Web.Demo;

/// <summary>Mapped only under <c>--demo</c>.</summary>
internal static class DemoRoutes
{
    public static void MapDemoRoutes(this IEndpointRouteBuilder routes) =>
        routes.MapPost("/demo/sign-in", async Task<IResult> ([FromForm] string role, [FromForm] string? next, SignInManager<User> sessions) =>
        {
            if (DemoPerson.All.FirstOrDefault(person => person.Key == role) is not { } chosen
                || await sessions.UserManager.FindByEmailAsync(chosen.Email) is not { } user)
            {
                return TypedResults.NotFound();
            }

            await sessions.SignInAsync(user, isPersistent: false);
            return TypedResults.LocalRedirect(Requests.LocalOrHome(next));
        });
}
