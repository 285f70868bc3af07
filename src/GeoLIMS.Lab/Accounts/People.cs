using GeoLIMS.Lab.Access;
using GeoLIMS.Lab.Database;
using GeoLIMS.Lab.Records;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;

namespace GeoLIMS.Lab.Accounts;

/// <summary>Accounts, and their roles in organisations.</summary>
internal sealed class People(LabDatabase database, IServiceScopeFactory scopes)
{
    private static readonly Sorts<User> Sorts = new() { ["name"] = user => user.DisplayName, ["email"] = user => user.Email };

    public async Task<Page<User>> List(Caller caller, ListQuery query)
    {
        await using var db = await database.Open(caller);
        RefusedException.Unless(db.Rights.IsAdministrator);
        return await WithRoles(db)
            .Where(user => user.IsDisabled == query.Archived)
            .Matching(query, user => user.DisplayName + " " + user.Email)
            .ToPage(query, Sorts, age: user => user.Id);
    }

    /// <summary>One's own account, or any for the administrator.</summary>
    public async Task<User> Get(Caller caller, Guid userId)
    {
        await using var db = await database.Open(caller);
        RefusedException.Unless(db.Rights.IsAdministrator || db.Rights.UserId == userId, Refusal.NotFound);
        return await WithRoles(db).AsNoTracking().Get(userId);
    }

    public async Task Rename(Caller caller, Draft draft)
    {
        await using var db = await database.Open(caller);
        var user = await db.Users.Get(db.Rights.UserId ?? Guid.Empty);
        var form = new FormReader(draft);
        user.DisplayName = form.Text(AccountFields.DisplayName);
        form.ThrowIfFaulty();
        await db.SaveChangesAsync();
    }

    /// <returns>The account, to sign in again: the change ends all its sessions.</returns>
    public async Task<User> ChangePassword(Caller caller, Draft draft)
    {
        var userId = (await database.RightsOf(caller)).UserId ?? Guid.Empty;
        await AccountTry.ConfirmPassword(scopes, userId, draft);
        await using var identity = new IdentityWork(scopes);
        var user = identity.Db.OnBehalfOf = await identity.Db.Users.Get(userId);
        await identity.SetPassword(user, new(draft));
        return user;
    }

    public Task SetAdministrator(Caller caller, Guid userId, bool isAdministrator) =>
        Administer(caller, userId, user => user.IsAdministrator = isAdministrator);

    public Task SetDisabled(Caller caller, Guid userId, bool isDisabled) => Administer(caller, userId, user =>
    {
        // A new stamp, or enabling the account again would revive its old sessions.
        (user.IsDisabled, user.SecurityStamp) = (isDisabled, isDisabled ? $"{Guid.NewGuid():N}" : user.SecurityStamp);
    });

    public async Task<IReadOnlyList<Membership>> MembersOf(Caller caller, Guid organisationId)
    {
        await using var db = await database.Open(caller);
        RefusedException.Unless(db.Rights.Manages(await db.Organisations.Get(organisationId)));
        return await db.Memberships.AsNoTracking()
            .Include(each => each.User)
            .Where(each => each.OrganisationId == organisationId)
            .OrderBy(each => each.User.DisplayName)
            .ToListAsync();
    }

    /// <param name="role">Null takes the person out of the organisation.</param>
    public async Task SetRole(Caller caller, Guid membershipId, Role? role)
    {
        await using var db = await database.Open(caller);
        var membership = await db.Memberships.Include(each => each.User).Include(each => each.Organisation).Get(membershipId);
        RefusedException.Unless(db.Rights.Manages(membership.Organisation) && (role is null || Roles.In(membership.Organisation.Kind).Contains(role.Value)));
        await using var transaction = await db.Database.BeginTransactionAsync();
        await db.Lock(membership.OrganisationId);
        var others = await db.Memberships.Where(each => each.OrganisationId == membership.OrganisationId && each.Id != membershipId)
            .Select(each => each.Role)
            .ToListAsync();
        RefusedException.Unless(!membership.Role.ManagesPeople() || role?.ManagesPeople() == true || others.Exists(Roles.ManagesPeople), Refusal.LastManager);
        if (role is null)
        {
            db.Remove(membership);
        }
        else
        {
            membership.Role = role.Value;
        }

        await db.SaveChangesAsync();
        await transaction.CommitAsync();
    }

    private static IQueryable<User> WithRoles(LabContext db) => db.Users.Include(user => user.Memberships).ThenInclude(membership => membership.Organisation);

    // Nobody does this to themselves, so an administrator always remains.
    private async Task Administer(Caller caller, Guid userId, Action<User> change)
    {
        await using var db = await database.Open(caller);
        RefusedException.Unless(db.Rights.IsAdministrator);
        RefusedException.Unless(db.Rights.UserId != userId, Refusal.OwnAccount);
        var user = await db.Users.Get(userId);
        change(user);

        // Identity saves whole rows. Without this, a sign-in under way could write the old state back.
        user.ConcurrencyStamp = $"{Guid.NewGuid()}";
        await db.SaveChangesAsync();
    }
}
