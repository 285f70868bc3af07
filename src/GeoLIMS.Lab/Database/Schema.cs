using GeoLIMS.Formats.Tables;
using GeoLIMS.Formats.Tables.Columns;
using GeoLIMS.Interlab.Boards;
using GeoLIMS.Interlab.Entries;
using GeoLIMS.Lab.Accounts;
using GeoLIMS.Lab.Audit;
using GeoLIMS.Lab.Containers;
using GeoLIMS.Lab.Deliveries;
using GeoLIMS.Lab.Equipment;
using GeoLIMS.Lab.Exchange;
using GeoLIMS.Lab.Jobs;
using GeoLIMS.Lab.MethodUpdates;
using GeoLIMS.Lab.Naming;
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
using GeoLIMS.Lab.Testing;
using GeoLIMS.Lab.Testing.Calculations;
using GeoLIMS.Lab.Testing.DataFiles;
using GeoLIMS.Lab.Testing.Specimens;
using GeoLIMS.Lab.Testing.Tests;
using GeoLIMS.Lab.Testing.TestSeries;
using GeoLIMS.Lab.Worksheets;
using GeoLIMS.Reduction;
using GeoLIMS.Reduction.Entered;
using GeoLIMS.Reduction.Methods;
using Microsoft.AspNetCore.Identity;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;

namespace GeoLIMS.Lab.Database;

/// <summary>What the tables need beyond EF Core's conventions.</summary>
internal static class Schema
{
    private const string ProjectCodeIndex = "unique_project_code";
    private const string BoreholeNameIndex = "unique_borehole_name";
    private const string SeriesNameIndex = "unique_series_name";
    private const string SpecimenNameIndex = "unique_specimen_name";
    private const string ClientNameIndex = "unique_client_name";
    private const string OwnMethodNameIndex = "unique_own_method_name";

    /// <summary>The field that a user must change when one of these indexes refuses a row.</summary>
    public static IReadOnlyDictionary<string, Field> FieldsByUniqueIndex { get; } =
        new Dictionary<string, Field>
        {
            [ProjectCodeIndex] = ProjectFields.Code,
            [BoreholeNameIndex] = RecordFields.Name,
            [SeriesNameIndex] = RecordFields.Name,
            [SpecimenNameIndex] = RecordFields.Name,
            [ClientNameIndex] = RecordFields.Name,
            [ContainerSchema.NumberIndex] = ContainerFields.Number,
            [OwnMethodNameIndex] = RecordFields.Name,
            [OrderSchema.MethodIndex] = TestingFields.Method,
            [SuiteSchema.NameIndex] = RecordFields.Name,
        };

    public static void ConfigureConventions(ModelConfigurationBuilder conventions)
    {
        void StoreAsJson<T>() =>
            conventions.Properties<T>().HaveConversion<StoredJson.Converter<T>>().HaveColumnType("json");

        conventions.Properties<Enum>().HaveConversion<string>();
        StoreAsJson<Text>();
        StoreAsJson<Outcome>();
        StoreAsJson<MethodDefinition>();
        StoreAsJson<IReadOnlyList<ResultDefinition>>();
        StoreAsJson<TableOptions>();
        StoreAsJson<IReadOnlyDictionary<string, string>>();
        StoreAsJson<IReadOnlyList<ColumnChoice>>();
        StoreAsJson<IReadOnlyList<DataSource>>();
        StoreAsJson<IReadOnlyList<Problem>>();
        StoreAsJson<IReadOnlyList<SeriesSource>>();
        StoreAsJson<IReadOnlyList<InputOrigin>>();
        StoreAsJson<IReadOnlyList<RememberedInput>>();
        StoreAsJson<IReadOnlyList<FieldChange>>();
        StoreAsJson<IReadOnlyList<SignedReports.EquipmentUse>>();
        StoreAsJson<IReadOnlyList<Tally>>();
        StoreAsJson<IReadOnlyList<SheetLink>>();
        StoreAsJson<Measurand>();
        StoreAsJson<IReadOnlyList<RoundLevel>>();
        StoreAsJson<Rules>();
        StoreAsJson<ReducedLog>();
        StoreAsJson<RoundFacts>();
        StoreAsJson<LoadSettings>();
        StoreAsJson<IReadOnlyList<Entry>>();
        StoreAsJson<IReadOnlyList<LogSource>>();
        StoreAsJson<IReadOnlyList<LabScore>>();
        StoreAsJson<IReadOnlyList<MaterialTests>>();
    }

    public static void Configure(ModelBuilder model)
    {
        ConfigureAccounts(model);
        ConfigureRecords(model);
        ConfigureReductions(model);
        ConfigureDeliveries(model);
        AddListIndexes(model);
        ReceivingSchema.Configure(model);
        NamingSchema.Configure(model);
        OrderSchema.Configure(model);
        WorksheetSchema.Configure(model);
        SuiteSchema.Configure(model);
        ScheduleSchema.Configure(model);
        ConfigureReviews(model);
        ConfigureReports(model);
        ContainerSchema.Configure(model);
        ConfigureRounds(model);
        ConfigureCertificatesAndRemedies(model);
        model.Entity<JobAttempt>().ToTable("job_attempts").HasIndex(attempt => attempt.SubjectId);
        model.Entity<AuditEntry>().HasIndex(entry => new { entry.SubjectId, entry.Id });
        model.Entity<AuditEntry>().HasIndex(entry => new { entry.LabId, entry.Id });
        model.Entity<AuditSeal>().HasKey(seal => new { seal.Chain, seal.Number });
        model.Entity<AuditSeal>().HasIndex(seal => seal.EntryId).IsUnique();
        ConfigureSharedRules(model);
    }

    public static void UniqueWhileInUse<T>(this IndexBuilder<T> index, string name) =>
        index.IsUnique().HasFilter("archived_at IS NULL").HasDatabaseName(name);

    // These rules apply to the entities that are in the model by now, so they come last.
    private static void ConfigureSharedRules(ModelBuilder model)
    {
        foreach (var entity in model.Model.GetEntityTypes().Select(type => type.ClrType).ToList())
        {
            if (entity.IsAssignableTo(typeof(IAudited)))
            {
                model.Entity(entity).Property(nameof(IAudited.Id)).ValueGeneratedNever();
            }

            if (entity.IsAssignableTo(typeof(Record)))
            {
                model.Entity(entity).Property(nameof(Record.Revision)).IsConcurrencyToken();
            }

            if (entity.IsAssignableTo(typeof(LabRecord)))
            {
                model.Entity(entity).HasOne(nameof(LabRecord.Lab)).WithMany().HasForeignKey(nameof(LabRecord.LabId));
                model.Entity(entity).HasIndex(nameof(LabRecord.LabId), nameof(Record.CreatedAt));
            }
        }

        foreach (var key in model.Model.GetEntityTypes().SelectMany(type => type.GetForeignKeys()))
        {
            key.DeleteBehavior = DeleteBehavior.Restrict;
        }
    }

    private static void ConfigureAccounts(ModelBuilder model)
    {
        model.Entity<User>().ToTable("users").HasIndex(user => user.SsoSubject).IsUnique();
        model.Entity<IdentityUserClaim<Guid>>().ToTable("user_claims");
        model.Entity<IdentityUserLogin<Guid>>().ToTable("user_logins");
        model.Entity<IdentityUserToken<Guid>>().ToTable("user_tokens");
        model.Entity<Organisation>().HasOne(client => client.OwnerLab).WithMany();
        model
            .Entity<Organisation>()
            .HasIndex(client => new { client.OwnerLabId, client.Name })
            .UniqueWhileInUse(ClientNameIndex);
        model
            .Entity<Membership>()
            .HasIndex(membership => new { membership.UserId, membership.OrganisationId })
            .IsUnique();
        model.Entity<AccessToken>().HasIndex(token => token.Hash).IsUnique();
        model.Entity<AccessToken>().HasOne<User>().WithMany().HasForeignKey(token => token.UserId);
        model.Entity<SignInSession>().ToTable(SignInSession.Table);
        model.Entity<SignInSession>().HasOne<User>().WithMany().HasForeignKey(session => session.UserId);
        model.Entity<AccountLink>().HasIndex(link => link.TokenHash).IsUnique();
        model.Entity<AccountLink>().HasOne<User>().WithMany().HasForeignKey(link => link.UserId);
        model.Entity<AccountLink>().HasOne<User>().WithMany().HasForeignKey(link => link.IssuerId);
    }

    private static void ConfigureRecords(ModelBuilder model)
    {
        model.Entity<Project>().HasOne(project => project.Client).WithMany();
        model
            .Entity<Project>()
            .HasIndex(project => new { project.LabId, project.Code })
            .UniqueWhileInUse(ProjectCodeIndex);
        model
            .Entity<Borehole>()
            .HasIndex(borehole => new { borehole.ProjectId, borehole.Name })
            .UniqueWhileInUse(BoreholeNameIndex);
        model
            .Entity<Series>()
            .HasIndex(series => new { series.SampleId, series.Name })
            .UniqueWhileInUse(SeriesNameIndex);
        model
            .Entity<Specimen>()
            .HasIndex(specimen => new { specimen.SampleId, specimen.Name })
            .UniqueWhileInUse(SpecimenNameIndex);
        model.Entity<OwnMethod>().HasIndex(method => new { method.LabId, method.MethodCode }).IsUnique();
        model
            .Entity<OwnMethod>()
            .HasIndex(method => new { method.LabId, method.Name })
            .UniqueWhileInUse(OwnMethodNameIndex);
        model.Entity<SuppliedResult>().HasOne<Import>().WithMany().HasForeignKey(result => result.ImportId);
        model.Entity<SuppliedResult>().HasOne<Test>().WithMany().HasForeignKey(result => result.TestId);

        // The partial indexes above do not serve a look-up that includes archived rows.
        model.Entity<Borehole>().HasIndex(borehole => borehole.ProjectId);
        model.Entity<Series>().HasIndex(series => series.SampleId);
        model.Entity<Specimen>().HasIndex(specimen => specimen.SampleId);
    }

    private static void AddListIndexes(ModelBuilder model)
    {
        void AddPartialIndex<T>(string name, string condition)
            where T : class =>
            model.Entity<T>().HasIndex([nameof(LabRecord.LabId)], name).HasDatabaseName(name).HasFilter(condition);

        // A list or the home page picks these few rows out of a lab's many rows.
        AddPartialIndex<Project>("archived_projects", "archived_at IS NOT NULL");
        AddPartialIndex<Borehole>("archived_boreholes", "archived_at IS NOT NULL");
        AddPartialIndex<Sample>("archived_samples", "archived_at IS NOT NULL");
        AddPartialIndex<Sample>("field_points", "is_field_point");
        AddPartialIndex<Specimen>("archived_specimens", "archived_at IS NOT NULL");
        AddPartialIndex<Test>("outdated_tests", "is_out_of_date");
        AddPartialIndex<StoredReduction>("doubted_reductions", "doubts > 0");
        AddPartialIndex<StoredReduction>("failed_reductions", "state = 'Failed'");
        model.Entity<Test>().HasIndex(test => test.SampleId);
        model.Entity<Test>().HasIndex(test => new { test.LabId, test.Stage });
        model.Entity<Series>().HasIndex(series => new { series.LabId, series.Stage });

        // A count or a search reads all of a lab's rows. The table mixes the rows of all labs, but these indexes
        // keep each lab's rows together.
        model
            .Entity<Sample>()
            .HasIndex(sample => new { sample.LabId, sample.Reference })
            .IncludeProperties(sample => new { sample.Id, sample.ProjectId });
        model
            .Entity<Specimen>()
            .HasIndex(specimen => new { specimen.LabId, specimen.CreatedAt })
            .IncludeProperties(specimen => new
            {
                specimen.Id,
                specimen.SampleId,
                specimen.Name,
                specimen.ArchivedAt,
            });
        model
            .Entity<Upload>()
            .HasIndex(upload => new { upload.LabId, upload.CreatedAt })
            .IncludeProperties(upload => new { upload.Id, upload.FileName });
        model
            .Entity<Test>()
            .HasIndex(test => new { test.LabId, test.CreatedAt })
            .IncludeProperties(test => new
            {
                test.Id,
                test.SampleId,
                test.SpecimenId,
                test.UploadId,
                test.ArchivedAt,
            });
    }

    private static void ConfigureReductions(ModelBuilder model)
    {
        model.Entity<RawFile>().HasIndex(file => new { file.LabId, file.Sha256 }).IsUnique();
        model.Entity<RawFileChunk>().HasKey(chunk => new { chunk.FileId, chunk.Number });
        model.Entity<RawFileChunk>().HasOne<RawFile>().WithMany().HasForeignKey(chunk => chunk.FileId);
        model.Entity<Upload>().HasOne<Test>().WithMany().HasForeignKey(upload => upload.TestId);
        model.Entity<Upload>().HasOne(upload => upload.JoinedInto).WithMany();
        model.Entity<Test>().HasOne(test => test.Upload).WithMany();
        model.Entity<Test>().HasOne(test => test.Latest).WithMany();
        model.Entity<Test>().HasOne(test => test.Result).WithMany();
        model.Entity<Series>().HasOne(series => series.Result).WithMany();

        var reduction = model.Entity<StoredReduction>();
        reduction.Property(each => each.WarningCount).HasColumnName("doubts");
        reduction.HasOne<Test>().WithMany().HasForeignKey(each => each.TestId);
        reduction.HasOne<Series>().WithMany().HasForeignKey(each => each.SeriesId);
        reduction.HasIndex(each => new { each.TestId, each.Number }).IsUnique();
        reduction.HasIndex(each => new { each.SeriesId, each.Number }).IsUnique();
        reduction.HasIndex(each => each.RequestedAt).HasFilter("finished_at IS NULL");
        model
            .Entity<VersionCheck>()
            .HasKey(check => new
            {
                check.ReductionId,
                check.MethodVersion,
                check.ReaderVersion,
            });
        model.Entity<VersionCheck>().HasOne<StoredReduction>().WithMany().HasForeignKey(check => check.ReductionId);
        model.Entity<VersionCheck>().HasIndex(check => check.LabId).HasFilter("differs");
        model
            .Entity<StoredOutput>()
            .ToTable("exhibits")
            .HasKey(output => new
            {
                output.ReductionId,
                output.Kind,
                output.Name,
            });
        model.Entity<StoredOutput>().HasOne<StoredReduction>().WithMany().HasForeignKey(output => output.ReductionId);
    }

    private static void ConfigureDeliveries(ModelBuilder model)
    {
        model.Entity<ImportComparison>().HasKey(comparison => comparison.ImportId);
        model.Entity<ImportComparison>().HasOne<Import>().WithMany().HasForeignKey(comparison => comparison.ImportId);
        model.Entity<DeliveryCheck>().HasOne<Organisation>().WithMany().HasForeignKey(check => check.ClientId);

        var chunk = model.Entity<DeliveryCheckChunk>().ToTable("delivery_check_chunks");
        chunk.HasKey(each => new { each.CheckId, each.Number });
        chunk.HasOne<DeliveryCheck>().WithMany().HasForeignKey(each => each.CheckId);
    }

    private static void ConfigureReviews(ModelBuilder model)
    {
        model
            .Entity<Calibration>()
            .HasOne<Instrument>()
            .WithMany(instrument => instrument.Calibrations)
            .HasForeignKey(calibration => calibration.InstrumentId);
        model.Entity<Calibration>().HasOne<RawFile>().WithMany().HasForeignKey(calibration => calibration.FileId);
        model.Entity<Test>().HasOne<User>().WithMany().HasForeignKey(test => test.RunById);
        model.Entity<Test>().HasOne(test => test.Review).WithMany();
        model.Entity<Series>().HasOne(series => series.Review).WithMany();
        model.Entity<Review>().HasIndex(review => review.SubjectId);
        model.Entity<Notice>().HasOne<User>().WithMany().HasForeignKey(notice => notice.UserId);
        model.Entity<Notice>().HasIndex(notice => new { notice.UserId, notice.ReadAt });
        model.Entity<Notice>().HasIndex(notice => notice.At).HasFilter("mail IN ('Waiting', 'Queued')");
    }

    private static void ConfigureReports(ModelBuilder model)
    {
        model.Entity<ReportSettings>().HasIndex(settings => settings.LabId).IsUnique();
        model.Entity<ReportSettings>().HasOne<RawFile>().WithMany().HasForeignKey(settings => settings.LogoId);
        model.Entity<SigningKey>().HasIndex(key => key.LabId).IsUnique().HasFilter("retired_at IS NULL");
        model.Entity<Report>().HasOne(report => report.Amends).WithMany();
        model.Entity<Report>().HasOne<Organisation>().WithMany().HasForeignKey(report => report.ClientId);
        model
            .Entity<Report>()
            .HasIndex(report => new
            {
                report.LabId,
                report.Sequence,
                report.Edition,
            })
            .IsUnique();
        model
            .Entity<Report>()
            .HasIndex(report => new
            {
                report.LabId,
                report.Number,
                report.Edition,
            })
            .IsUnique();
        model.Entity<Report>().HasIndex(report => report.Token).IsUnique();
        model.Entity<ReportFile>().HasKey(file => file.ReportId);
        model.Entity<ReportFile>().HasOne<Report>().WithMany().HasForeignKey(file => file.ReportId);
        model.Entity<Download>().HasOne<Report>().WithMany().HasForeignKey(download => download.ReportId);
    }

    private static void ConfigureRounds(ModelBuilder model)
    {
        model.Entity<Round>().HasOne<Organisation>().WithMany().HasForeignKey(round => round.CommitteeId);
        Type[] partsOfRound =
        [
            typeof(Participant),
            typeof(CodeLookup),
            typeof(RoundImport),
            typeof(RoundDownload),
            typeof(EntryCorrection),
            typeof(RoundEntry),
            typeof(RoundLog),
            typeof(Publication),
        ];
        foreach (var part in partsOfRound)
        {
            model.Entity(part).HasOne(typeof(Round)).WithMany().HasForeignKey(nameof(Participant.RoundId));
        }

        model.Entity<Participant>().HasOne<Organisation>().WithMany().HasForeignKey(participant => participant.LabId);
        model.Entity<Participant>().HasIndex(participant => new { participant.RoundId, participant.Code }).IsUnique();
        model.Entity<Participant>().HasIndex(participant => new { participant.RoundId, participant.LabId }).IsUnique();
        model.Entity<RoundEntry>().HasOne<Participant>().WithMany().HasForeignKey(entry => entry.ParticipantId);
        model.Entity<RoundEntry>().HasIndex(entry => entry.ParticipantId).IsUnique().HasFilter("replaced_at IS NULL");
        model.Entity<Publication>().HasIndex(publication => new { publication.RoundId, publication.Number }).IsUnique();

        model.Entity<RoundLog>().HasOne<RoundEntry>().WithMany().HasForeignKey(log => log.EntryId);
        model.Entity<RoundLog>().HasOne<StoredReduction>().WithMany().HasForeignKey(log => log.ReductionId);
        model.Entity<RoundLog>().HasIndex(log => new { log.RoundId, log.Pass });
        model.Entity<RoundLog>().HasIndex(log => log.QueuedAt).HasFilter("result IS NULL");
        model.Entity<RoundLogFigure>().HasKey(figure => new { figure.LogId, figure.Name });
        model.Entity<RoundLogFigure>().HasOne<RoundLog>().WithMany().HasForeignKey(figure => figure.LogId);
    }

    private static void ConfigureCertificatesAndRemedies(ModelBuilder model)
    {
        var certificate = model.Entity<ParticipationCertificate>();
        certificate.HasOne<Participant>().WithMany().HasForeignKey(each => each.ParticipantId);
        certificate.HasOne<Publication>().WithMany().HasForeignKey(each => each.PublicationId);
        certificate.HasIndex(each => each.Token).IsUnique();
        certificate
            .HasIndex(each => new
            {
                each.ParticipantId,
                each.PublicationId,
                each.Language,
            })
            .IsUnique();

        var action = model.Entity<CorrectiveAction>();
        action.HasOne<Participant>().WithMany().HasForeignKey(each => each.ParticipantId);
        action.HasIndex(each => new { each.ParticipantId, each.Level }).IsUnique();
    }
}
