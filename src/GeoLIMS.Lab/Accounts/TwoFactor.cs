using GeoLIMS.Lab.Access;
using GeoLIMS.Lab.Database;
using GeoLIMS.Lab.Records;
using Microsoft.Extensions.DependencyInjection;

namespace GeoLIMS.Lab.Accounts;

/// <summary>A key for an authenticator app. Nothing is stored until the app has shown that it has it.</summary>
/// <param name="Sealed">What the form sends back as <see cref="TwoFactorFields.OfferedKey"/>.</param>
internal sealed record KeyOffer(string Email, string Key, string Sealed)
{
    public string Address => $"otpauth://totp/GeoLIMS:{Uri.EscapeDataString(Email)}?secret={Key}&issuer=GeoLIMS";
}

/// <summary>One's own two-factor sign-in, and a lab's demand for it.</summary>
internal sealed class TwoFactor(LabDatabase database, IServiceScopeFactory scopes, AuthenticatorKeys keys)
{
    /// <param name="earlier">An offer that was made before, which stands: the app may have taken it already.</param>
    /// <returns>Null if two-factor sign-in is on.</returns>
    public async Task<KeyOffer?> Offer(Caller caller, string? earlier = null)
    {
        await using var identity = new IdentityWork(scopes);
        var user = await identity.Db.Users.Get(await Own(caller));
        var key = keys.Open(user.Id, earlier) ?? identity.Users.GenerateNewAuthenticatorKey();
        return user.TwoFactorEnabled ? null : new(user.Email!, key, keys.Seal(user.Id, key));
    }

    /// <returns>The account, to sign in again: its sessions were opened without a code, so they all end.</returns>
    public async Task<(User User, IReadOnlyList<string> RecoveryCodes)> TurnOn(Caller caller, Draft draft)
    {
        await using var attempt = await AccountTry.Begin(scopes, await Own(caller));
        RefusedException.Unless(!attempt.User.TwoFactorEnabled, Refusal.TwoFactorIsOn);
        await Confirm(attempt, draft);
        attempt.User.AuthenticatorKey = draft[TwoFactorFields.OfferedKey];
        if (!await attempt.HasAppCode(draft[TwoFactorFields.Code]))
        {
            throw TwoFactorFields.Code.Refuse("wrong-code", new(
                "that is not the app's code for this key. Try its next one, and check the phone's clock.", "このキーに対するアプリのコードと一致しません。次のコードを試し、端末の時刻も確認してください。"));
        }

        attempt.User.TwoFactorEnabled = true;
        var codes = attempt.User.NewRecoveryCodes();
        await attempt.Commit(endingItsSessions: true);
        return (attempt.User, codes);
    }

    /// <summary>The earlier ones stop working.</summary>
    public async Task<IReadOnlyList<string>> NewRecoveryCodes(Caller caller, Draft draft)
    {
        await using var attempt = await AccountTry.Begin(scopes, await Own(caller));
        RefusedException.Unless(attempt.User.TwoFactorEnabled, Refusal.NeedsTwoFactor);
        await Confirm(attempt, draft);
        var codes = attempt.User.NewRecoveryCodes();
        await attempt.Commit();
        return codes;
    }

    /// <summary>Allowed even where a lab requires it, as the way to a new phone. That lab is closed to the caller until it is on again.</summary>
    public async Task TurnOff(Caller caller, Draft draft)
    {
        await using var attempt = await AccountTry.Begin(scopes, await Own(caller));
        await Confirm(attempt, draft);
        attempt.User.TurnOffTwoFactor();
        await attempt.Commit();
    }

    public async Task SetRequired(Caller caller, Guid labId, bool isRequired, Draft why)
    {
        await using var db = await database.Open(caller);
        var lab = await db.Organisations.Get(db.Rights.ManagedLab(labId).Id);
        RefusedException.Unless(!isRequired || db.Rights.HasTwoFactor, Refusal.NeedsTwoFactor);
        (lab.RequiresTwoFactor, db.Reason) = (isRequired, why.Reason());
        await db.SaveChangesAsync();
    }

    private static async Task Confirm(AccountTry attempt, Draft draft)
    {
        if (!await attempt.HasPassword(draft[AccountFields.CurrentPassword]))
        {
            throw AccountFields.WrongPassword();
        }
    }

    private async Task<Guid> Own(Caller caller) => (await database.RightsOf(caller)).UserId ?? throw new RefusedException(Refusal.NotFound);
}
