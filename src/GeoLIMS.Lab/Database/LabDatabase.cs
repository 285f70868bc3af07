using GeoLIMS.Lab.Access;
using GeoLIMS.Lab.Accounts;
using GeoLIMS.Lab.Audit;
using GeoLIMS.Lab.Receiving;
using GeoLIMS.Lab.Rounds;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Diagnostics;
using Npgsql;

namespace GeoLIMS.Lab.Database;

/// <summary>
/// Opens the database. Each operation opens its own context, which is scoped to its caller. An operation that is in a
/// transaction must not use a second context: others that wait for its lock may hold every other pooled connection.
/// </summary>
/// <param name="secret">
/// Without the secret, the schema can be read and migrated, but no audited change can be committed.
/// </param>
public sealed class LabDatabase(NpgsqlDataSource source, TimeProvider clock, ServerSecret? secret = null)
{
    /// <summary>The table that lists the migrations that have run.</summary>
    public const string MigrationsTable = "migrations";

    private readonly DbContextOptions<LabContext> options = BuildOptions(secret);

    public async Task<LabContext> Open(Caller caller) => CreateContext(await ReadRights(caller));

    public LabContext OpenAsServer() => CreateContext(Rights.ForServer());

    public async Task<Rights> ReadRights(Caller caller) =>
        caller switch
        {
            Caller.Person person => await ReadPersonRights(person),
            Caller.Job job => Rights.ForJob(job.LabId),
            _ when caller == Caller.Server => Rights.ForServer(),
            _ => Rights.None,
        };

    /// <summary>
    /// Reads an account with all its memberships, whoever the caller is. Use it to decide rights, and never show it.
    /// </summary>
    public async Task<User?> ReadUnfilteredAccount(Guid userId)
    {
        await using var db = OpenAsServer();
        return await ReadUnfilteredAccount(db, userId);
    }

    /// <summary>Reads an account with all its memberships, on the connection of an open transaction.</summary>
    public static Task<User?> ReadUnfilteredAccount(LabContext db, Guid userId) =>
        UnfilteredAccounts(db).SingleOrDefaultAsync(user => user.Id == userId);

    private static DbContextOptions<LabContext> BuildOptions(ServerSecret? secret)
    {
        var builder = new DbContextOptionsBuilder<LabContext>()
            .UseNpgsql(postgres =>
                postgres.MigrationsAssembly("GeoLIMS.Migrations").MigrationsHistoryTable(MigrationsTable)
            )
            .UseSnakeCaseNamingConvention()
            .ConfigureWarnings(warnings =>
                warnings.Ignore(CoreEventId.PossibleIncorrectRequiredNavigationWithQueryFilterInteractionWarning)
            );
        if (secret is not null)
        {
            // Sealing must come last.
            builder.AddInterceptors(new LabNumbering(), new SealingInterceptor(new ChainKey(secret)));
        }

        return builder.Options;
    }

    private static IQueryable<User> UnfilteredAccounts(LabContext db) =>
        db
            .Users.AsNoTracking()
            .IgnoreQueryFilters()
            .Include(user => user.Memberships.OrderBy(membership => membership.Id))
                .ThenInclude(membership => membership.Organisation.OwnerLab);

    private async Task<Rights> ReadPersonRights(Caller.Person person)
    {
        await using var db = OpenAsServer();
        var accounts = UnfilteredAccounts(db);
        if (person.SessionId is { } sessionId)
        {
            var liveSessions = db.SignInSessions.Where(SignInSession.IsLiveAt(db.Now));
            accounts = accounts.Where(user =>
                liveSessions.Any(session => session.Id == sessionId && session.UserId == user.Id)
            );
        }

        var account = await accounts.SingleOrDefaultAsync(user => user.Id == person.UserId);
        if (account is null || account.SecurityStamp != person.SecurityStamp)
        {
            return Rights.None;
        }

        var rights = await AddRoundsOfOwnLabs(Rights.ForUser(account));
        if (person.TokenId is not { } tokenId)
        {
            return rights;
        }

        // The token's owner may still belong to a lab that is closed to the token. That lab's rounds must stay blind.
        var token = await db.AccessTokens.AsNoTracking().Get(tokenId);
        return Rights.ForUser(account, token.ClosedOrganisationIds) with { RoundsOfOwnLabs = rights.RoundsOfOwnLabs };
    }

    private async Task<Rights> AddRoundsOfOwnLabs(Rights rights)
    {
        var isCoordinator = rights.CoordinatedCommittees.Length > 0;
        var belongsToLab = rights.Labs.Length > 0 || rights.LabsNeedingTwoFactor.Count > 0;
        if (!isCoordinator || !belongsToLab)
        {
            return rights;
        }

        await using var db = CreateContext(rights.IncludingLabsNeedingTwoFactor());
        return rights with
        {
            RoundsOfOwnLabs = await db.OwnParticipations().Select(participant => participant.RoundId).ToArrayAsync(),
        };
    }

    // The data source is not among the options. If it were, EF Core would build its model and compile every query
    // again for each data source in a process.
    private LabContext CreateContext(Rights rights)
    {
        var db = new LabContext(options, clock) { Rights = rights };
        db.Database.SetDbConnection(source.CreateConnection(), contextOwnsConnection: true);
        return db;
    }
}
