using GeoLIMS.Lab.Audit;
using GeoLIMS.Lab.Database;
using GeoLIMS.Reduction;
using GeoLIMS.Web.Hosting.Postgres;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Storage;
using Npgsql;

namespace GeoLIMS.Web.Hosting;

/// <summary>The database that a process works on, reachable and migrated.</summary>
internal sealed class Storage(string connectionString, PrivatePostgres? own) : IAsyncDisposable
{
    private const long MigrationLock = 0x47656F4C494D53;

    public string ConnectionString => connectionString;

    /// <param name="onlyToCheck">The process will change nothing. It may have any secret, and so must not upgrade the database, which seals entries.</param>
    /// <exception cref="StartupException">The database cannot be started, reached or used.</exception>
    public static async Task<Storage> Open(Settings settings, bool onlyToCheck = false)
    {
        var own = settings.ConnectionString is null ? await PrivatePostgres.Start(DataFolder.Open(settings), settings.Postgres) : null;
        var target = Parse(settings.ConnectionString ?? own!.ConnectionString);
        var storage = new Storage(target.ConnectionString, own);
        try
        {
            await Migrate(target, settings, onlyToCheck);
            return storage;
        }
        catch
        {
            await storage.DisposeAsync();
            throw;
        }
    }

    public ValueTask DisposeAsync() => own?.DisposeAsync() ?? ValueTask.CompletedTask;

    private static NpgsqlConnectionStringBuilder Parse(string connectionString)
    {
        try
        {
            var target = new NpgsqlConnectionStringBuilder(connectionString);
            ArgumentException.ThrowIfNullOrEmpty(target.Host);

            // Otherwise Npgsql prints an error wherever the Kerberos library is absent.
            target.GssEncryptionMode = connectionString.Contains("gss", StringComparison.OrdinalIgnoreCase) ? target.GssEncryptionMode : GssEncryptionMode.Disable;
            return target;
        }
        catch (Exception fault) when (fault is ArgumentException or FormatException or KeyNotFoundException)
        {
            throw new StartupException(new(
                "ConnectionStrings__GeoLIMS cannot be read; write it as Host=…;Port=…;Database=…;Username=…;Password=….",
                "ConnectionStrings__GeoLIMS を解釈できません。Host=…;Port=…;Database=…;Username=…;Password=… の形で指定してください。"));
        }
    }

    private static async Task Migrate(NpgsqlConnectionStringBuilder target, Settings settings, bool onlyToCheck)
    {
        var place = $"{target.Host}:{target.Port}";
        try
        {
            await using var source = NpgsqlDataSource.Create(target);
            await using var db = new LabDatabase(source, TimeProvider.System).OpenAsServer();
            await (onlyToCheck ? Task.CompletedTask : CreateIfAbsent(source, db));

            // Processes that start together take turns, for Hangfire's tables as much as for ours. Closing the source lets go.
            await db.Database.OpenConnectionAsync();
            db.Database.SetCommandTimeout(TimeSpan.FromHours(1));
            await db.Database.ExecuteSqlAsync($"SELECT pg_advisory_lock({MigrationLock})");
            if ((await db.Database.GetAppliedMigrationsAsync()).Except(db.Database.GetMigrations()).Any())
            {
                throw new StartupException(new(
                    $"The database at {place} was last used by a newer GeoLIMS; upgrade this one before opening it.",
                    $"{place} のデータベースは、より新しい GeoLIMS で使用されています。この GeoLIMS を更新してから開いてください。"));
            }

            if (onlyToCheck)
            {
                await DemandUpToDate(db, place);
                return;
            }

            await ChainUpkeep.SealWhatCameBefore(db, settings.ReadSecret);
            await db.Database.MigrateAsync();
            Hangfire.PostgreSql.PostgreSqlObjectsInstaller.Install((NpgsqlConnection)db.Database.GetDbConnection());
            if (await ChainUpkeep.IsAnotherSecret(db, settings.ReadSecret))
            {
                await TakeNewSecret(source, settings, place);
            }
        }
        catch (Exception fault) when (fault is NpgsqlException or System.Net.Sockets.SocketException || fault.InnerException is NpgsqlException)
        {
            var cause = fault.GetBaseException() is PostgresException refusal ? refusal.MessageText : fault.GetBaseException().Message.TrimEnd('.');
            throw new StartupException(new Text(
                $"The database at {place} cannot be used ({cause}); check that it is running, and check ConnectionStrings__GeoLIMS.",
                $"{place} のデータベースを使用できません（{cause}）。稼働しているか、ConnectionStrings__GeoLIMS が正しいかを確認してください。"));
        }
    }

    private static async Task DemandUpToDate(LabContext db, string place)
    {
        if ((await db.Database.GetPendingMigrationsAsync()).Any())
        {
            throw new StartupException(new(
                $"The database at {place} has not been upgraded to this GeoLIMS; start the server on it first.",
                $"{place} のデータベースは、この GeoLIMS に合わせて更新されていません。先にサーバーを起動してください。"));
        }
    }

    private static async Task TakeNewSecret(NpgsqlDataSource source, Settings settings, string place)
    {
        if (!settings.AcceptsNewSecret)
        {
            throw new StartupException(new(
                $"The database at {place} is sealed with another secret; give the server's own GeoLIMS__Secret or --data, or, if that secret is lost, start once with GeoLIMS__AcceptNewSecret=yes.",
                $"{place} のデータベースは別の秘密鍵で封印されています。サーバーと同じ GeoLIMS__Secret か --data を指定してください。紛失した場合は、GeoLIMS__AcceptNewSecret=yes を付けて1回起動してください。"));
        }

        await using var db = new LabDatabase(source, TimeProvider.System, settings.ReadSecret()).OpenAsServer();
        await ChainUpkeep.RecordNewSecret(db);
    }

    private static async Task CreateIfAbsent(NpgsqlDataSource source, LabContext db)
    {
        try
        {
            await using var connection = await source.OpenConnectionAsync();
        }
        catch (PostgresException fault) when (fault.SqlState == PostgresErrorCodes.InvalidCatalogName)
        {
            try
            {
                await db.GetService<IRelationalDatabaseCreator>().CreateAsync();
            }
            catch (PostgresException race) when (race.SqlState == PostgresErrorCodes.DuplicateDatabase)
            {
                // Another process was first.
            }
        }
    }
}
