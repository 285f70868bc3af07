using GeoLIMS.Lab.Accounts;
using GeoLIMS.Lab.Audit;
using GeoLIMS.Lab.Containers;
using GeoLIMS.Lab.Deliveries;
using GeoLIMS.Lab.Equipment;
using GeoLIMS.Lab.Exchange;
using GeoLIMS.Lab.Jobs;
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
using Microsoft.EntityFrameworkCore;

namespace GeoLIMS.Lab.Database;

// These filters decide who sees which rows. No other code decides that, and every query passes through them.
// When a filter reads another table, the filter of that table applies too.
public sealed partial class LabContext
{
    private void AddQueryFilters(ModelBuilder model)
    {
        FilterLabRecords(model);
        FilterAccounts(model);
        FilterAuditTrail(model);
        FilterReports(model);
        FilterSchedules(model);
        FilterDeliveryChecks(model);
        FilterJobsAndNotices(model);
        FilterRounds(model);
    }

    // The first comparison is only a faster form of the second. With "=", PostgreSQL reads a lab's newest rows
    // straight from an index.
    private void ShowToStaffOnly<T>(ModelBuilder model)
        where T : class, ILabOwned =>
        model
            .Entity<T>()
            .HasQueryFilter(row =>
                row.LabId == Rights.OnlyLab || (Rights.OnlyLab == null && Rights.Labs.Contains(row.LabId))
            );

    private void FilterLabRecords(ModelBuilder model)
    {
        // A client sees its projects, but none of the records below.
        model
            .Entity<Project>()
            .HasQueryFilter(project =>
                Rights.Labs.Contains(project.LabId)
                || (project.ClientId != null && Rights.Clients.Contains(project.ClientId.Value))
            );
        ShowToStaffOnly<Borehole>(model);
        ShowToStaffOnly<Sample>(model);
        ShowToStaffOnly<SampleFile>(model);
        ShowToStaffOnly<Order>(model);
        ShowToStaffOnly<Suite>(model);
        ShowToStaffOnly<Worksheet>(model);
        ShowToStaffOnly<WorksheetSpecimen>(model);
        ShowToStaffOnly<WorksheetReading>(model);
        ShowToStaffOnly<Series>(model);
        ShowToStaffOnly<Specimen>(model);
        ShowToStaffOnly<Test>(model);
        ShowToStaffOnly<Upload>(model);
        ShowToStaffOnly<RawFile>(model);
        ShowToStaffOnly<RawFileChunk>(model);
        ShowToStaffOnly<StoredReduction>(model);
        ShowToStaffOnly<StoredOutput>(model);
        ShowToStaffOnly<VersionCheck>(model);
        ShowToStaffOnly<OwnMethod>(model);
        ShowToStaffOnly<Instrument>(model);
        ShowToStaffOnly<Calibration>(model);
        ShowToStaffOnly<RigProfile>(model);
        ShowToStaffOnly<Container>(model);
        ShowToStaffOnly<Import>(model);
        ShowToStaffOnly<ImportComparison>(model);
        ShowToStaffOnly<SuppliedResult>(model);
        ShowToStaffOnly<TestName>(model);
        ShowToStaffOnly<Alias>(model);
        ShowToStaffOnly<Review>(model);
        ShowToStaffOnly<ReportSettings>(model);
        ShowToStaffOnly<SigningKey>(model);
        ShowToStaffOnly<Download>(model);
        ShowToStaffOnly<CorrectiveAction>(model);
    }

    private void FilterAccounts(ModelBuilder model)
    {
        // The administrator sees labs and committees. A lab's staff see its clients.
        model
            .Entity<Organisation>()
            .HasQueryFilter(organisation =>
                Rights.IsServer
                || Rights.KnownOrganisations.Contains(organisation.Id)
                || (
                    organisation.OwnerLabId == null
                        ? Rights.IsAdministrator
                        : Rights.Labs.Contains(organisation.OwnerLabId.Value)
                )
            );

        // People see their own memberships, and those of the organisations that they manage.
        model
            .Entity<Membership>()
            .HasQueryFilter(membership =>
                Rights.IsServer
                || membership.UserId == Rights.UserId
                || Rights.ManagedOrganisations.Contains(membership.Organisation.OwnerLabId ?? membership.OrganisationId)
                || (Rights.IsAdministrator && membership.Organisation.OwnerLabId == null)
            );

        // The filter above applies to user.Memberships, so a manager sees only the people that they manage.
        model
            .Entity<User>()
            .HasQueryFilter(user =>
                Rights.IsServer || Rights.IsAdministrator || user.Id == Rights.UserId || user.Memberships.Any()
            );

        // An invitation is visible to those who manage its organisation. Only the server sees other links.
        model
            .Entity<AccountLink>()
            .HasQueryFilter(link =>
                Rights.IsServer
                || (
                    link.Organisation != null
                    && (
                        Rights.ManagedOrganisations.Contains(link.Organisation.OwnerLabId ?? link.Organisation.Id)
                        || (Rights.IsAdministrator && link.Organisation.OwnerLabId == null)
                    )
                )
            );
        model.Entity<AccessToken>().HasQueryFilter(token => Rights.IsServer || token.UserId == Rights.UserId);
        model.Entity<SignInSession>().HasQueryFilter(session => Rights.IsServer);
    }

    private void FilterAuditTrail(ModelBuilder model)
    {
        // An entry with a LabId belongs to that lab or committee. An entry without one is about an account, a lab
        // or a committee itself.
        model
            .Entity<AuditEntry>()
            .HasQueryFilter(entry =>
                entry.LabId != null
                    ? Rights.Labs.Contains(entry.LabId.Value)
                        || (
                            Rights.CoordinatedCommittees.Contains(entry.LabId.Value)
                            && !Rights.RoundsOfOwnLabs.Contains(entry.SubjectId)
                        )
                    : Rights.IsAdministrator
                        || Rights.ManagedOrganisations.Contains(entry.SubjectId)
                        || entry.SubjectId == Rights.UserId
            );

        // Only a lab's manager sees its seals.
        model
            .Entity<AuditSeal>()
            .HasQueryFilter(seal =>
                Rights.ManagedOrganisations.Contains(seal.Chain) && Rights.Labs.Contains(seal.Chain)
            );
    }

    private void FilterReports(ModelBuilder model)
    {
        // A client sees the reports that were issued to it, whatever happens to the project later.
        model
            .Entity<Report>()
            .HasQueryFilter(report =>
                Rights.Labs.Contains(report.LabId)
                || (report.IssuedAt != null && Rights.Clients.Contains(report.ClientId!.Value))
            );
        model.Entity<ReportFile>().HasQueryFilter(file => Reports.Any(report => report.Id == file.ReportId));
    }

    // A client sees the schedules that it has sent.
    private void FilterSchedules(ModelBuilder model) =>
        model
            .Entity<Schedule>()
            .HasQueryFilter(schedule =>
                Rights.Labs.Contains(schedule.LabId) || Rights.Clients.Contains(schedule.ClientId!.Value)
            );

    // Not even the client's lab sees these. Their job has the client in the place of a lab.
    private void FilterDeliveryChecks(ModelBuilder model)
    {
        model
            .Entity<DeliveryCheck>()
            .HasQueryFilter(check => Rights.Clients.Contains(check.ClientId) || Rights.Labs.Contains(check.ClientId));
        model
            .Entity<DeliveryCheckChunk>()
            .HasQueryFilter(chunk => DeliveryChecks.Any(check => check.Id == chunk.CheckId));
    }

    private void FilterJobsAndNotices(ModelBuilder model)
    {
        model
            .Entity<JobAttempt>()
            .HasQueryFilter(attempt =>
                attempt.LabId == null ? Rights.IsServer : Rights.Labs.Contains(attempt.LabId.Value)
            );
        model
            .Entity<Notice>()
            .HasQueryFilter(notice =>
                Rights.IsServer
                || (
                    notice.UserId == Rights.UserId
                    && (Rights.Labs.Contains(notice.OrganisationId) || Rights.Clients.Contains(notice.OrganisationId))
                )
            );
    }

    // These filters keep a round robin blind.
    private void FilterRounds(ModelBuilder model)
    {
        // A participant ties a code to a lab, so only that lab and the round's coordinators see it.
        model
            .Entity<Participant>()
            .HasQueryFilter(participant =>
                Rights.Labs.Contains(participant.LabId!.Value)
                || (
                    Rights.CoordinatedCommittees.Contains(participant.CommitteeId)
                    && !Rights.RoundsOfOwnLabs.Contains(participant.RoundId)
                )
            );
        model
            .Entity<CodeLookup>()
            .HasQueryFilter(lookup =>
                Rights.CoordinatedCommittees.Contains(lookup.CommitteeId)
                && !Rights.RoundsOfOwnLabs.Contains(lookup.RoundId)
            );
        model
            .Entity<RoundDownload>()
            .HasQueryFilter(download =>
                Rights.CoordinatedCommittees.Contains(download.CommitteeId)
                && !Rights.RoundsOfOwnLabs.Contains(download.RoundId)
            );
        model
            .Entity<EntryCorrection>()
            .HasQueryFilter(correction =>
                Rights.CoordinatedCommittees.Contains(correction.CommitteeId)
                && !Rights.RoundsOfOwnLabs.Contains(correction.RoundId)
            );
        model
            .Entity<RoundImport>()
            .HasQueryFilter(table =>
                Rights.CoordinatedCommittees.Contains(table.CommitteeId)
                && !Rights.RoundsOfOwnLabs.Contains(table.RoundId)
            );

        // A lab sees a round that it takes part in, unless the round is still a draft.
        model
            .Entity<Round>()
            .HasQueryFilter(round =>
                Rights.Committees.Contains(round.CommitteeId)
                || (
                    round.State != RoundState.Draft
                    && Participants.Any(participant =>
                        participant.RoundId == round.Id && participant.WithdrawnAt == null
                    )
                )
            );
        model.Entity<Publication>().HasQueryFilter(publication => Rounds.Any(round => round.Id == publication.RoundId));

        // A committee member may work in one of the labs, so the committee sees no entry while the round is open.
        model
            .Entity<RoundEntry>()
            .HasQueryFilter(entry =>
                Rights.Labs.Contains(entry.LabId!.Value)
                || (
                    Rights.Committees.Contains(entry.CommitteeId)
                    && Rounds.Any(round => round.Id == entry.RoundId && round.State != RoundState.Open)
                )
            );
        model
            .Entity<RoundLog>()
            .HasQueryFilter(log => Rights.Labs.Contains(log.LabId) || Rights.Committees.Contains(log.CommitteeId));
        model.Entity<RoundLogFigure>().HasQueryFilter(figure => RoundLogs.Any(log => log.Id == figure.LogId));

        // The signing of a certificate runs like a job, with the committee in the place of a lab.
        model
            .Entity<ParticipationCertificate>()
            .HasQueryFilter(certificate =>
                Rights.Labs.Contains(certificate.LabId!.Value) || Rights.Labs.Contains(certificate.CommitteeId)
            );
    }
}
