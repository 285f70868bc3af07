using System.Data;
using GeoLIMS.Lab.Access;
using GeoLIMS.Lab.Accounts;
using GeoLIMS.Lab.Audit;
using GeoLIMS.Lab.Containers;
using GeoLIMS.Lab.Deliveries;
using GeoLIMS.Lab.Equipment;
using GeoLIMS.Lab.Exchange;
using GeoLIMS.Lab.Live;
using GeoLIMS.Lab.MethodUpdates;
using GeoLIMS.Lab.Notices;
using GeoLIMS.Lab.Orders;
using GeoLIMS.Lab.OwnMethods;
using GeoLIMS.Lab.Projects;
using GeoLIMS.Lab.Receiving;
using GeoLIMS.Lab.Records;
using GeoLIMS.Lab.Reports;
using GeoLIMS.Lab.Reviewing;
using GeoLIMS.Lab.Rounds;
using GeoLIMS.Lab.Rounds.Blindness;
using GeoLIMS.Lab.Rounds.Certificates;
using GeoLIMS.Lab.Rounds.Entering;
using GeoLIMS.Lab.Rounds.Loading;
using GeoLIMS.Lab.Rounds.Remedies;
using GeoLIMS.Lab.Rounds.Results;
using GeoLIMS.Lab.Schedules;
using GeoLIMS.Lab.Testing.Calculations;
using GeoLIMS.Lab.Testing.DataFiles;
using GeoLIMS.Lab.Testing.Specimens;
using GeoLIMS.Lab.Testing.Tests;
using GeoLIMS.Lab.Testing.TestSeries;
using GeoLIMS.Lab.Worksheets;
using GeoLIMS.Reduction;
using Microsoft.AspNetCore.DataProtection.EntityFrameworkCore;
using Microsoft.AspNetCore.Identity.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Storage;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;
using Npgsql;

namespace GeoLIMS.Lab.Database;

/// <summary>
/// The database as one caller sees it, for one operation. Saving writes the audit trail and notifies open pages.
/// </summary>
public sealed partial class LabContext(DbContextOptions<LabContext> options, TimeProvider clock)
    : IdentityUserContext<User, Guid>(options),
        IDataProtectionKeyContext
{
    public Rights Rights { get; init; } = Rights.None;

    /// <summary>Why the change is made, for the audit trail.</summary>
    public string? Reason { get; set; }

    /// <summary>The person that the audit trail names, when the server or a job acts for that person.</summary>
    public User? OnBehalfOf { get; set; }

    /// <summary>The audit entries that this transaction has saved, and will seal as it commits.</summary>
    public List<AuditEntry> UnsealedEntries { get; } = [];

    /// <summary>The samples that this transaction has saved, and will number as it commits.</summary>
    internal List<Sample> NewSamples { get; } = [];

    /// <summary>The log for an error that is recorded within a transaction, and not thrown.</summary>
    public ILogger Log { get; init; } = NullLogger.Instance;

    public DateTimeOffset Now => clock.GetUtcNow();

    public DbSet<Organisation> Organisations => Set<Organisation>();

    public DbSet<Membership> Memberships => Set<Membership>();

    public DbSet<AccountLink> AccountLinks => Set<AccountLink>();

    public DbSet<AccessToken> AccessTokens => Set<AccessToken>();

    public DbSet<SignInSession> SignInSessions => Set<SignInSession>();

    public DbSet<Project> Projects => Set<Project>();

    public DbSet<Borehole> Boreholes => Set<Borehole>();

    public DbSet<Sample> Samples => Set<Sample>();

    public DbSet<SampleFile> SampleFiles => Set<SampleFile>();

    public DbSet<Order> Orders => Set<Order>();

    public DbSet<Suite> Suites => Set<Suite>();

    public DbSet<Worksheet> Worksheets => Set<Worksheet>();

    public DbSet<WorksheetSpecimen> WorksheetSpecimens => Set<WorksheetSpecimen>();

    public DbSet<WorksheetReading> WorksheetReadings => Set<WorksheetReading>();

    public DbSet<Series> Series => Set<Series>();

    public DbSet<Specimen> Specimens => Set<Specimen>();

    public DbSet<Test> Tests => Set<Test>();

    public DbSet<Upload> Uploads => Set<Upload>();

    public DbSet<RawFile> RawFiles => Set<RawFile>();

    public DbSet<RawFileChunk> RawFileChunks => Set<RawFileChunk>();

    public DbSet<StoredReduction> Reductions => Set<StoredReduction>();

    public DbSet<StoredOutput> StoredOutputs => Set<StoredOutput>();

    public DbSet<VersionCheck> VersionChecks => Set<VersionCheck>();

    public DbSet<OwnMethod> OwnMethods => Set<OwnMethod>();

    public DbSet<Instrument> Instruments => Set<Instrument>();

    public DbSet<Calibration> Calibrations => Set<Calibration>();

    public DbSet<RigProfile> RigProfiles => Set<RigProfile>();

    public DbSet<Container> Containers => Set<Container>();

    public DbSet<Import> Imports => Set<Import>();

    public DbSet<Schedule> Schedules => Set<Schedule>();

    public DbSet<TestName> TestNames => Set<TestName>();

    public DbSet<SuppliedResult> SuppliedResults => Set<SuppliedResult>();

    public DbSet<ImportComparison> ImportComparisons => Set<ImportComparison>();

    public DbSet<DeliveryCheck> DeliveryChecks => Set<DeliveryCheck>();

    public DbSet<Alias> Aliases => Set<Alias>();

    public DbSet<Review> Reviews => Set<Review>();

    public DbSet<ReportSettings> ReportSettings => Set<ReportSettings>();

    public DbSet<SigningKey> SigningKeys => Set<SigningKey>();

    public DbSet<Report> Reports => Set<Report>();

    public DbSet<ReportFile> ReportFiles => Set<ReportFile>();

    public DbSet<Download> Downloads => Set<Download>();

    public DbSet<Notice> Notices => Set<Notice>();

    public DbSet<Round> Rounds => Set<Round>();

    public DbSet<Participant> Participants => Set<Participant>();

    public DbSet<CodeLookup> CodeLookups => Set<CodeLookup>();

    public DbSet<RoundDownload> RoundDownloads => Set<RoundDownload>();

    public DbSet<EntryCorrection> EntryCorrections => Set<EntryCorrection>();

    public DbSet<RoundImport> RoundImports => Set<RoundImport>();

    public DbSet<RoundEntry> RoundEntries => Set<RoundEntry>();

    public DbSet<RoundLog> RoundLogs => Set<RoundLog>();

    public DbSet<RoundLogFigure> RoundLogFigures => Set<RoundLogFigure>();

    public DbSet<Publication> Publications => Set<Publication>();

    public DbSet<ParticipationCertificate> ParticipationCertificates => Set<ParticipationCertificate>();

    public DbSet<CorrectiveAction> CorrectiveActions => Set<CorrectiveAction>();

    public DbSet<AuditEntry> AuditEntries => Set<AuditEntry>();

    public DbSet<AuditSeal> AuditSeals => Set<AuditSeal>();

    public DbSet<DataProtectionKey> DataProtectionKeys => Set<DataProtectionKey>();

    // Only the key store saves synchronously. Any other synchronous save would bypass the audit trail.
    public override int SaveChanges(bool acceptAllChangesOnSuccess)
    {
        if (ChangeTracker.Entries<IAudited>().Any())
        {
            throw new InvalidOperationException("Audited records are saved with SaveChangesAsync.");
        }

        return base.SaveChanges(acceptAllChangesOnSuccess);
    }

    /// <exception cref="BadInputException">A name that must be unique is already in use.</exception>
    /// <exception cref="StaleException">Someone else saved the record in the meantime.</exception>
    public override async Task<int> SaveChangesAsync(
        bool acceptAllChangesOnSuccess,
        CancellationToken cancellationToken = default
    )
    {
        var changedPlaces = AuditTrail.AddEntries(this);
        await using var ownTransaction = await BeginTransactionIfNone(cancellationToken);
        try
        {
            var added = ChangeTracker.Entries().Where(row => row.State == EntityState.Added).ToList();
            UnsealedEntries.AddRange(added.Select(row => row.Entity).OfType<AuditEntry>());
            NewSamples.AddRange(added.Select(row => row.Entity).OfType<Sample>());
            await ChangeFeed.AnnounceAccessChanges(this);
            var savedRows = await base.SaveChangesAsync(acceptAllChangesOnSuccess, cancellationToken);

            // EF Core only logs a failure to release its savepoint. The next command would then fail with no cause.
            if (Database.GetDbConnection().State != ConnectionState.Open)
            {
                throw new NpgsqlException("The connection was lost during a save.");
            }

            await ChangeFeed.Announce(this, changedPlaces);
            if (ownTransaction is not null)
            {
                await ownTransaction.CommitAsync(cancellationToken);
            }

            return savedRows;
        }
        catch (DbUpdateConcurrencyException conflict) when (conflict.Entries is [{ Entity: Record record }, ..])
        {
            throw await StaleException.For(this, record.Id, record.Revision - 1);
        }
        catch (DbUpdateException fault) when (FindDuplicateField(fault) is { } field)
        {
            throw field.ToException(
                "name-taken",
                new Text(
                    "another record already uses this. Enter a different one.",
                    "同じものがすでに登録されています。別のものを入力してください。"
                )
            );
        }
    }

    protected override void OnModelCreating(ModelBuilder builder)
    {
        base.OnModelCreating(builder);
        Schema.Configure(builder);
        AddQueryFilters(builder);
    }

    protected override void ConfigureConventions(ModelConfigurationBuilder configurationBuilder) =>
        Schema.ConfigureConventions(configurationBuilder);

    /// <returns>Null unless the database refused a row because a unique name is already in use.</returns>
    private static Field? FindDuplicateField(DbUpdateException fault)
    {
        if (fault.InnerException is PostgresException { ConstraintName: { } index })
        {
            return Schema.FieldsByUniqueIndex.GetValueOrDefault(index);
        }

        return null;
    }

    /// <returns>Null if a transaction is already open.</returns>
    private async Task<IDbContextTransaction?> BeginTransactionIfNone(CancellationToken cancellation)
    {
        if (Database.CurrentTransaction is not null)
        {
            return null;
        }

        return await Database.BeginTransactionAsync(cancellation);
    }
}
