using GeoLIMS.Lab.Accounts;
using GeoLIMS.Lab.Audit;
using GeoLIMS.Lab.Projects;
using GeoLIMS.Lab.Records;
using GeoLIMS.Lab.Testing;
using Microsoft.EntityFrameworkCore;

namespace GeoLIMS.Lab.Database;

// Who sees which rows. These filters are the only place that decides it, and every query passes through them.
internal sealed partial class LabContext
{
    private void ScopeToTheCaller(ModelBuilder model)
    {
        void StaffOnly<T>()
            where T : class, ILabOwned => model.Entity<T>().HasQueryFilter(row => Rights.Labs.Contains(row.LabId));

        model.Entity<Project>().HasQueryFilter(project =>
            Rights.Labs.Contains(project.LabId) || (project.ClientId != null && Rights.Clients.Contains(project.ClientId.Value)));
        StaffOnly<Borehole>();
        StaffOnly<Sample>();
        StaffOnly<Series>();
        StaffOnly<Specimen>();
        StaffOnly<Test>();
        StaffOnly<Upload>();
        StaffOnly<RawFile>();
        StaffOnly<RawFileChunk>();
        StaffOnly<StoredReduction>();
        StaffOnly<Exhibit>();

        model.Entity<Organisation>().HasQueryFilter(organisation => Rights.IsServer
            || Rights.Known.Contains(organisation.Id)
            || (organisation.OwnerLabId == null ? Rights.IsAdministrator : Rights.Labs.Contains(organisation.OwnerLabId.Value)));
        model.Entity<Membership>().HasQueryFilter(membership => Rights.IsServer
            || membership.UserId == Rights.UserId
            || Rights.Managed.Contains(membership.Organisation.OwnerLabId ?? membership.OrganisationId)
            || (Rights.IsAdministrator && membership.Organisation.OwnerLabId == null));
        model.Entity<User>().HasQueryFilter(user => Rights.IsServer || Rights.IsAdministrator || user.Id == Rights.UserId || user.Memberships.Any());
        model.Entity<AccountLink>().HasQueryFilter(link => Rights.IsServer
            || (link.Organisation != null
                && (Rights.Managed.Contains(link.Organisation.OwnerLabId ?? link.Organisation.Id) || (Rights.IsAdministrator && link.Organisation.OwnerLabId == null))));
        model.Entity<AuditEntry>().HasQueryFilter(entry => entry.LabId != null
            ? Rights.Labs.Contains(entry.LabId.Value)
            : Rights.IsAdministrator || Rights.Managed.Contains(entry.SubjectId) || entry.SubjectId == Rights.UserId);
    }
}
