using System.Security.Claims;
using GeoLIMS.Lab.Accounts;
using GeoLIMS.Web.Shell;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Identity;

namespace GeoLIMS.Web.Accounts;

/// <summary>The cookies on the way in. Between the password and the code there is only a short-lived one, which opens no page.</summary>
internal static class SignInSteps
{
    private const string Stamp = "stamp";

    /// <summary>For someone who has shown a password, or a link that stands for one.</summary>
    /// <returns>Where they go next.</returns>
    public static async Task<string> Admit(this SignInManager<User> sessions, User user, string? next = null)
    {
        // Whoever is signed in to this account already has given its code.
        if (!user.TwoFactorEnabled || sessions.Context.User.AsCaller() == user.AsCaller)
        {
            await sessions.SignInAsync(user, isPersistent: false);
            return Requests.LocalOrHome(next);
        }

        var awaiting = new ClaimsIdentity([new(ClaimTypes.Name, $"{user.Id}"), new(Stamp, user.SecurityStamp ?? "")], IdentityConstants.TwoFactorUserIdScheme);
        await sessions.Context.SignOutAsync(IdentityConstants.ApplicationScheme);
        await sessions.Context.SignInAsync(IdentityConstants.TwoFactorUserIdScheme, new(awaiting));
        return $"/sign-in/code?next={Uri.EscapeDataString(Requests.LocalOrHome(next))}";
    }

    public static async Task<AwaitingCode?> Awaiting(this SignInManager<User> sessions) =>
        (await sessions.Context.AuthenticateAsync(IdentityConstants.TwoFactorUserIdScheme)).Principal is { } principal
        && Guid.TryParse(principal.FindFirstValue(ClaimTypes.Name), out var id) && principal.FindFirstValue(Stamp) is { } stamp ? new(id, stamp) : null;

    public static async Task AdmitAfterCode(this SignInManager<User> sessions, User user)
    {
        await sessions.Context.SignOutAsync(IdentityConstants.TwoFactorUserIdScheme);
        await sessions.SignInAsync(user, isPersistent: false);
    }
}
