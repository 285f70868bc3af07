using GeoLIMS.Lab.Accounts;
using GeoLIMS.Lab.Audit;
using GeoLIMS.Lab.Boards;
using GeoLIMS.Lab.Containers;
using GeoLIMS.Lab.Database;
using GeoLIMS.Lab.Deliveries;
using GeoLIMS.Lab.Equipment;
using GeoLIMS.Lab.Exchange;
using GeoLIMS.Lab.Jobs;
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
using GeoLIMS.Lab.Reviewing.Tables;
using GeoLIMS.Lab.Rounds.Blindness;
using GeoLIMS.Lab.Rounds.Certificates;
using GeoLIMS.Lab.Rounds.Entering;
using GeoLIMS.Lab.Rounds.Loading;
using GeoLIMS.Lab.Rounds.Material;
using GeoLIMS.Lab.Rounds.Planning;
using GeoLIMS.Lab.Rounds.Remedies;
using GeoLIMS.Lab.Rounds.Results;
using GeoLIMS.Lab.Rounds.Running;
using GeoLIMS.Lab.Schedules;
using GeoLIMS.Lab.Searching;
using GeoLIMS.Lab.Testing.Calculations;
using GeoLIMS.Lab.Testing.DataFiles;
using GeoLIMS.Lab.Testing.Following;
using GeoLIMS.Lab.Testing.Picking;
using GeoLIMS.Lab.Testing.Specimens;
using GeoLIMS.Lab.Testing.Tests;
using GeoLIMS.Lab.Testing.TestSeries;
using GeoLIMS.Lab.Worksheets;
using Microsoft.AspNetCore.Identity;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;
using Npgsql;

namespace GeoLIMS.Lab;

public static class LabServices
{
    /// <summary>
    /// Registers the database and the use cases. They hold no state, so one instance of each serves every caller.
    /// </summary>
    public static IServiceCollection AddLab(
        this IServiceCollection services,
        string connectionString,
        ServerSecret secret,
        MailServer? mail
    )
    {
        services.AddSingleton(secret).TryAddSingleton(TimeProvider.System);
        services.AddSingleton(_ => NpgsqlDataSource.Create(connectionString)).AddSingleton<LabDatabase>();
        services
            .AddSingleton<People>()
            .AddSingleton<Organisations>()
            .AddSingleton<LinkIssuing>()
            .AddSingleton<LinkRedemption>();
        services.AddSingleton<SignInSessions>();
        services
            .AddSingleton<SignIns>()
            .AddSingleton<TwoFactor>()
            .AddSingleton<AuthenticatorKeys>()
            .AddSingleton<TrailSearch>()
            .AddSingleton<TrailCheck>();
        services.AddSingleton<ProjectRegister>().AddSingleton<BoreholeRegister>().AddSingleton<SampleRegister>();
        services.AddSingleton<LabSearch>();
        services.AddSingleton<SampleLists>().AddSingleton<SampleLabels>();
        services.AddSingleton<SampleStore>().AddSingleton<SampleFiles>();
        services.AddSingleton<SeriesRegister>().AddSingleton<SpecimenRegister>().AddSingleton<TestRegister>();
        services
            .AddSingleton<Uploads>()
            .AddSingleton<TestEntry>()
            .AddSingleton<FollowingTests>()
            .AddSingleton<TestStages>()
            .AddSingleton<PickRegister>()
            .AddSingleton<ReductionRegister>()
            .AddSingleton<Overlays>()
            .AddSingleton<Archive>()
            .AddSingleton<Histories>();
        services
            .AddSingleton<UnconfirmedFiles>()
            .AddSingleton<ColumnPlots>()
            .AddSingleton<RigProfiles>()
            .AddSingleton<SentDataFiles>();
        services
            .AddSingleton<WorksheetRegister>()
            .AddSingleton<WorksheetStart>()
            .AddSingleton<WorksheetRows>()
            .AddSingleton<WorksheetEntry>()
            .AddSingleton<WorksheetPrinting>()
            .AddSingleton<WorksheetFinishing>();
        services.AddSingleton<SeriesChecks>();
        services.AddSingleton<LabBoard>().AddSingleton<TechnicianWork>().AddSingleton<ReviewerWork>();
        services.AddSingleton<Attention>();
        services.AddSingleton<OwnMethodRegister>();
        services.AddSingleton<OrderRegister>().AddSingleton<OrderGrids>().AddSingleton<SuiteRegister>();
        services.AddSingleton<Imports>().AddSingleton<ImportJob>().AddSingleton<Exports>().AddSingleton<AccessTokens>();
        services.AddSingleton<ScheduleRegister>().AddSingleton<ScheduleSending>().AddSingleton<TestNameRegister>();
        services.AddSingleton<ImportComparisons>().AddSingleton<DeliveryChecks>().AddSingleton<DeliveryCheckJob>();
        services.AddSingleton<MethodUpdateRegister>().AddSingleton<VersionCheckJob>();
        services.AddSingleton<ContainerRegister>();
        services.AddSingleton<EquipmentRegister>().AddSingleton<Reviews>().AddSingleton<ReviewSteps>();
        services.AddSingleton<ReviewTables>();
        services
            .AddSingleton<ReportingSetup>()
            .AddSingleton<SigningKeys>()
            .AddSingleton<ReportRegister>()
            .AddSingleton<ReportSigning>();
        services.AddSingleton<ReportDownloads>().AddSingleton<PublicRegister>().AddSingleton<ClientPortal>();
        services.AddSingleton(new Mailer(mail)).AddSingleton<Notifier>().AddSingleton<Inbox>().AddSingleton<MailJob>();
        services
            .AddSingleton<RoundRegister>()
            .AddSingleton<RoundRoster>()
            .AddSingleton<RoundPlanner>()
            .AddSingleton<RoundWorkflow>()
            .AddSingleton<LoadedRounds>()
            .AddSingleton<EntryCorrections>()
            .AddSingleton<SheetBundles>()
            .AddSingleton<WithheldSizes>()
            .AddSingleton<PastRounds>();
        services.AddSingleton<RoundEntries>().AddSingleton<RoundDashboards>().AddSingleton<RoundReports>();
        services
            .AddSingleton<RoundMaterial>()
            .AddSingleton<ParticipationCertificates>()
            .AddSingleton<CorrectiveActions>();
        services
            .AddSingleton<ReductionQueue>()
            .AddSingleton<ReductionJob>()
            .AddSingleton<RoundLogJob>()
            .AddSingleton<ChangeFeed>();

        AddIdentity(services);
        return services;
    }

    public static IServiceCollection AddLiveUpdates(this IServiceCollection services) =>
        services.AddHostedService(provider => provider.GetRequiredService<ChangeFeed>());

    private static void AddIdentity(IServiceCollection services)
    {
        // Identity and the key store ask for their own context. That context sees accounts, but no lab's records.
        services.AddScoped(provider => provider.GetRequiredService<LabDatabase>().OpenAsServer());
        services
            .AddIdentityCore<User>(ConfigureIdentity)
            .AddUserStore<AuthenticatorKeys.Store>()
            .AddTokenProvider<AuthenticatorTokenProvider<User>>(TokenOptions.DefaultAuthenticatorProvider);
    }

    private static void ConfigureIdentity(IdentityOptions identity)
    {
        identity.User = new UserOptions { RequireUniqueEmail = true, AllowedUserNameCharacters = "" };
        identity.Lockout = new LockoutOptions
        {
            MaxFailedAccessAttempts = 5,
            DefaultLockoutTimeSpan = TimeSpan.FromMinutes(15),
        };
        identity.Password = new PasswordOptions
        {
            RequiredLength = AccountFields.MinPasswordLength,
            RequireDigit = false,
            RequireLowercase = false,
            RequireUppercase = false,
            RequireNonAlphanumeric = false,
        };
    }
}
