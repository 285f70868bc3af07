using GeoLIMS.Lab.Accounts;
using GeoLIMS.Lab.Records;
using GeoLIMS.Reduction;
using GeoLIMS.Reduction.Units;
using Microsoft.AspNetCore.Identity;

namespace GeoLIMS.Web.Accounts;

internal static class PasswordSignIn
{
    /// <exception cref="BadInputException">One answer for every failure, so that it tells nobody which addresses have accounts.</exception>
    public static async Task SignInWithPassword(this SignInManager<User> sessions, Draft draft)
    {
        var (users, password) = (sessions.UserManager, draft[AccountFields.Password]);
        var user = await users.FindByEmailAsync(Listing.Storable(Numerals.Fold(draft[AccountFields.Email])));
        if (user is not { IsDisabled: false })
        {
            // As slow as a real check.
            users.PasswordHasher.HashPassword(new() { DisplayName = "" }, password);
        }
        else if ((await sessions.PasswordSignInAsync(user, password, isPersistent: false, lockoutOnFailure: true)).Succeeded)
        {
            return;
        }

        var (attempts, minutes) = (users.Options.Lockout.MaxFailedAccessAttempts, users.Options.Lockout.DefaultLockoutTimeSpan.TotalMinutes);
        throw new BadInputException("not-signed-in", new(
            $"The address or the password is wrong, or the account is locked. {attempts} wrong tries lock it for {minutes} minutes.",
            $"メールアドレスかパスワードが違うか、アカウントがロックされています。{attempts} 回続けて間違えると {minutes} 分間ロックされます。"));
    }
}
