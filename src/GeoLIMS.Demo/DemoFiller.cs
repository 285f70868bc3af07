using GeoLIMS.Lab.Access;
using GeoLIMS.Lab.Accounts;
using GeoLIMS.Lab.Database;
using GeoLIMS.Lab.Records;
using Microsoft.EntityFrameworkCore;

namespace GeoLIMS.Demo;

/// <summary>
/// Fills an empty database with simulated labs, through the same use cases that people use. Each step first checks
/// whether its work is done, so an interrupted start continues where it stopped.
/// </summary>
public sealed class DemoFiller(
    LabDatabase database,
    LinkIssuing links,
    LinkRedemption redemption,
    Organisations organisations,
    IServiceProvider services
)
{
    /// <summary>True if the database has accounts that the demo did not create. The demo must not run on it.</summary>
    public async Task<bool> HasRealAccounts()
    {
        await using var db = database.OpenAsServer();
        return await db.Users.AnyAsync() && await FindAccount(DemoPerson.Administrator) is null;
    }

    /// <param name="siteAddress">The address that the reports' QR codes link to.</param>
    public async Task Fill(Uri siteAddress, CancellationToken cancellation = default)
    {
        // The committee member is created last, so that account shows that the demo is complete.
        if (await FindAccount(DemoPerson.Member) is not null)
        {
            return;
        }

        var administrator = await EnsureAdministrator();
        List<DemoRecords> labs = [await FillMainLab(administrator, siteAddress), await FillSecondLab(administrator)];
        for (var number = labs.Count + 1; number <= DemoRounds.LabCount; number++)
        {
            cancellation.ThrowIfCancellationRequested();
            var name = $"Simulated Participant {number:00}";
            labs.Add(await EnsureLabWithManager(administrator, name, DemoPerson.Participant(number)));
        }

        var committee = await EnsureOrganisation(
            administrator,
            OrganisationKind.Committee,
            "Simulated Test Methods Committee"
        );
        var coordinator = await EnsureMember(administrator, committee, DemoPerson.Coordinator, Role.Coordinator);
        await new DemoRounds(new DemoRecords(services, coordinator, committee), labs).Fill(cancellation);
        await EnsureMember(coordinator, committee, DemoPerson.Member, Role.CommitteeMember);
    }

    private async Task<DemoRecords> FillMainLab(Caller administrator, Uri siteAddress)
    {
        var lab = await EnsureOrganisation(administrator, OrganisationKind.Lab, "Simulated Soil Laboratory");
        var manager = await EnsureMember(administrator, lab, DemoPerson.Manager, Role.Manager);
        var technician = await EnsureMember(manager, lab, DemoPerson.Technician, Role.Technician);
        var reviewer = await EnsureMember(manager, lab, DemoPerson.Reviewer, Role.Reviewer);

        var records = new DemoRecords(services, technician, lab);
        await new DemoCones(records).Fill();
        await new DemoSoftClay(records).Fill();
        var liquefaction = new DemoLiquefaction(records);
        await liquefaction.AddCleanSandProject();
        await liquefaction.AddQuayProject(reviewer);
        await new DemoOedometer(records).Fill();
        await new DemoModulus(records).Fill();
        await new DemoRoad(records).Fill();
        await new DemoTriaxial(records).Fill();
        await new DemoGrading(records).Fill();
        await DemoUnconfinedAndCompaction.Fill(records);
        await new DemoOwnMethod(records, manager).Fill();

        var clients = await organisations.ListActiveClients(manager);
        var client = await EnsureMember(manager, clients[0].Id, DemoPerson.Client, Role.Client);
        await new DemoDelivery(new DemoRecords(services, client, clients[0].Id)).Fill();
        var reports = new DemoReports(records, reviewer, manager, siteAddress);
        await reports.Fill();
        await new DemoWeek(records, manager, client, reports).Fill();
        return records;
    }

    private async Task<DemoRecords> FillSecondLab(Caller administrator)
    {
        var records = await EnsureLabWithManager(administrator, "Second Simulated Laboratory", DemoPerson.OtherLab);
        await new DemoLiquefaction(records).AddLeveeProject();
        return records;
    }

    private async Task<DemoRecords> EnsureLabWithManager(Caller administrator, string name, DemoPerson person)
    {
        var lab = await EnsureOrganisation(administrator, OrganisationKind.Lab, name);
        var manager = await EnsureMember(administrator, lab, person, Role.Manager);
        return new DemoRecords(services, manager, lab);
    }

    private async Task<Caller> EnsureAdministrator()
    {
        if (await FindAccount(DemoPerson.Administrator) is { } existing)
        {
            return existing;
        }

        var setupLink = await links.CreateSetupLink();
        return await CreateAccount(setupLink!, DemoPerson.Administrator);
    }

    private async Task<Guid> EnsureOrganisation(Caller administrator, OrganisationKind kind, string name)
    {
        var all = await organisations.ListLabsAndCommittees(administrator, new ListQuery());
        if (all.Rows.FirstOrDefault(organisation => organisation.Name == name) is { } existing)
        {
            return existing.Id;
        }

        var draft = new Draft
        {
            [AccountFields.Kind] = $"{kind}",
            [RecordFields.Name] = name,
            [AccountFields.TimeZone] = "Asia/Tokyo",
        };
        return await organisations.CreateLabOrCommittee(administrator, draft);
    }

    private async Task<Caller> EnsureMember(Caller inviter, Guid organisation, DemoPerson person, Role role)
    {
        if (await FindAccount(person) is { } existing)
        {
            return existing;
        }

        var draft = new Draft { [AccountFields.Email] = person.Email, [AccountFields.Role] = $"{role}" };
        var invitation = await links.Invite(inviter, organisation, draft);
        return await CreateAccount(invitation, person);
    }

    private async Task<Caller?> FindAccount(DemoPerson person)
    {
        await using var db = database.OpenAsServer();
        var account = await db.Users.SingleOrDefaultAsync(user => user.Email == person.Email);
        return account?.AsCaller;
    }

    private async Task<Caller> CreateAccount(string link, DemoPerson person)
    {
        var draft = new Draft
        {
            [AccountFields.DisplayName] = person.DisplayName,
            [AccountFields.Email] = person.Email,
            [AccountFields.Password] = DemoPerson.Password,
            [AccountFields.PasswordAgain] = DemoPerson.Password,
        };
        var token = link.Split('/')[^1];
        var user = await redemption.Redeem(Caller.Nobody, token, draft);
        return user.AsCaller;
    }
}
