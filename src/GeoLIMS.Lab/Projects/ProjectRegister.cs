using System.Linq.Expressions;
using GeoLIMS.Lab.Access;
using GeoLIMS.Lab.Accounts;
using GeoLIMS.Lab.Database;
using GeoLIMS.Lab.Records;
using Microsoft.EntityFrameworkCore;

namespace GeoLIMS.Lab.Projects;

public sealed class ProjectRegister(LabDatabase database)
{
    private static readonly Sorts<Project> Sorts = new()
    {
        ["code"] = project => project.CodeKey,
        ["name"] = project => project.Name,
        ["client"] = project => project.Client!.Name,
        ["site"] = project => project.Location,
        ["lab"] = project => project.Lab.Name,
        ["created"] = project => project.CreatedAt,
    };

    internal static Expression<Func<Project, string>> SearchText { get; } =
        project =>
            project.Code
            + " "
            + project.ClientsCode
            + " "
            + project.Name
            + " "
            + project.Location
            + " "
            + project.Client!.Name;

    public async Task<Page<Project>> List(Caller caller, ListQuery query)
    {
        await using var db = await database.Open(caller);
        var clientId = query.IdFilter("client");
        return await WithDetails(db)
            .InUseOrArchived(query)
            .WhereGiven(clientId, project => project.ClientId == clientId)
            .Matching(query, SearchText)
            .ToPage(query, Sorts);
    }

    public async Task<Project> Get(Caller caller, Guid id)
    {
        await using var db = await database.Open(caller);
        return await WithDetails(db).AsNoTracking().Get(id);
    }

    public async Task<Guid> Add(Caller caller, Guid labId, Draft draft)
    {
        await using var db = await database.Open(caller);
        RefusedException.ThrowUnless(db.Rights.WorksIn(labId));
        var project = new Project { LabId = labId };
        project.UpdateFrom(draft, await ClientChoices(db, labId, currentClientId: null));
        db.Add(project);
        await db.SaveChangesAsync();
        return project.Id;
    }

    public async Task Edit(Caller caller, Draft draft)
    {
        await using var db = await database.Open(caller);
        var project = await db.GetToEdit<Project>(draft);
        project.UpdateFrom(draft, await ClientChoices(db, project.LabId, project.ClientId));
        await db.SaveChangesAsync();
    }

    private static IQueryable<Project> WithDetails(LabContext db) =>
        db.Projects.Include(project => project.Client).Include(project => project.Lab);

    // A project can keep its current client even if that client is archived.
    private static Task<List<Organisation>> ClientChoices(LabContext db, Guid labId, Guid? currentClientId) =>
        db
            .Organisations.Where(client =>
                client.OwnerLabId == labId && (client.ArchivedAt == null || client.Id == currentClientId)
            )
            .ToListAsync();
}
