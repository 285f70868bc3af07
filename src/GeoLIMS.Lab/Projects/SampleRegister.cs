using GeoLIMS.Lab.Access;
using GeoLIMS.Lab.Database;
using GeoLIMS.Lab.Records;
using Microsoft.EntityFrameworkCore;

namespace GeoLIMS.Lab.Projects;

internal sealed class SampleRegister(LabDatabase database)
{
    private static readonly Sorts<Sample> Sorts = new()
    {
        ["reference"] = sample => sample.Reference,
        ["project"] = sample => sample.Project.Code,
        ["borehole"] = sample => sample.Borehole!.Name,
        ["depth"] = sample => sample.TopDepth,
        ["soil"] = sample => sample.Soil,
        ["received"] = sample => sample.ReceivedOn,
    };

    public async Task<Page<Sample>> List(Caller caller, ListQuery query)
    {
        await using var db = await database.Open(caller);
        var project = query.Id("project");
        var tested = db.Tests.Where(test => test.ArchivedAt == null && test.Specimen.ArchivedAt == null).Select(test => test.SampleId);
        var samples = query.Filter("progress") switch
        {
            "untested" => Whole(db).Where(sample => !tested.Contains(sample.Id)),
            "tested" => Whole(db).Where(sample => tested.Contains(sample.Id)),
            _ => Whole(db),
        };
        return await samples.InUseOrArchived(query).WhereGiven(project, sample => sample.ProjectId == project)
            .Matching(query, sample => sample.Reference + " " + sample.Soil + " " + sample.Project.Code + " " + sample.Borehole!.Name).ToPage(query, Sorts);
    }

    public async Task<Sample> Get(Caller caller, Guid id)
    {
        await using var db = await database.Open(caller);
        return await Whole(db).AsNoTracking().Get(id);
    }

    public async Task<Guid> Add(Caller caller, Guid projectId, Draft draft)
    {
        await using var db = await database.Open(caller);
        var project = await db.GetToChange<Project>(projectId);
        var sample = db.Add(new Sample { LabId = project.LabId, ProjectId = projectId }.Take(draft, await Boreholes(db, projectId))).Entity;
        await db.SaveChangesAsync();
        return sample.Id;
    }

    public async Task Edit(Caller caller, Draft draft)
    {
        await using var db = await database.Open(caller);
        var sample = await db.GetToEdit<Sample>(draft);
        sample.Take(draft, await Boreholes(db, sample.ProjectId));
        await db.SaveChangesAsync();
    }

    private static IQueryable<Sample> Whole(LabContext db) => db.Samples.Include(sample => sample.Project).Include(sample => sample.Borehole);

    private static Task<List<Borehole>> Boreholes(LabContext db, Guid projectId) =>
        db.Boreholes.Where(borehole => borehole.ProjectId == projectId && borehole.ArchivedAt == null).ToListAsync();
}
