using System.Linq.Expressions;
using GeoLIMS.Lab.Access;
using GeoLIMS.Lab.Database;
using GeoLIMS.Lab.Naming;
using GeoLIMS.Lab.Receiving;
using GeoLIMS.Lab.Records;
using Microsoft.EntityFrameworkCore;

namespace GeoLIMS.Lab.Projects;

public sealed class BoreholeRegister(LabDatabase database)
{
    private static readonly Sorts<Borehole> Sorts = new()
    {
        ["name"] = borehole => borehole.NameKey,
        ["level"] = borehole => borehole.GroundLevel,
        ["depth"] = borehole => borehole.FinalDepth,
        ["drilled"] = borehole => borehole.DrilledOn,
        BySeveralKeys = { ["project"] = [borehole => borehole.Project.CodeKey, borehole => borehole.NameKey] },
    };

    public async Task<Page<Borehole>> List(Caller caller, ListQuery query)
    {
        await using var db = await database.Open(caller);
        var projectId = query.IdFilter("project");
        return await db
            .Boreholes.Include(borehole => borehole.Project)
            .InUseOrArchived(query)
            .WhereGiven(projectId, borehole => borehole.ProjectId == projectId)
            .Matching(query, word => Matches(db, word))
            .ToPage(query, Sorts);
    }

    public async Task<IReadOnlyList<Borehole>> ListForProject(Caller caller, Guid projectId)
    {
        await using var db = await database.Open(caller);
        return await db
            .Boreholes.AsNoTracking()
            .Where(Borehole.InUse)
            .Where(borehole => borehole.ProjectId == projectId)
            .OrderBy(borehole => borehole.NameKey)
            .ToListAsync();
    }

    public async Task<BoreholeProfile> Profile(Caller caller, Guid id)
    {
        await using var db = await database.Open(caller);
        var borehole = await db.Boreholes.AsNoTracking().Include(each => each.Project).Get(id);
        var samples = await db
            .Samples.AsNoTracking()
            .Where(sample => sample.BoreholeId == id && sample.ArchivedAt == null)
            .OrderByBoreholeAndDepth()
            .ToListAsync();
        var series = await db
            .Series.AsNoTracking()
            .Include(each => each.Result)
            .Where(each => each.Sample.BoreholeId == id && each.ArchivedAt == null)
            .OrderBy(each => each.Id)
            .ToListAsync();
        var tests = await db
            .Tests.AsNoTracking()
            .Include(test => test.Result)
            .Include(test => test.Specimen)
            .Where(test =>
                test.Specimen.Sample.BoreholeId == id && test.ArchivedAt == null && test.Specimen.ArchivedAt == null
            )
            .OrderBy(test => test.Id)
            .ToListAsync();
        var seriesBySample = series.ToLookup(each => each.SampleId);
        var testsBySample = tests.ToLookup(test => test.SampleId);
        var results = samples
            .Where(sample => !sample.IsFieldPoint || testsBySample[sample.Id].Any())
            .Select(sample => new SampleResults(sample, [.. seriesBySample[sample.Id]], [.. testsBySample[sample.Id]]));
        return new BoreholeProfile(borehole, [.. results], db.Rights.UnitsIn(borehole.LabId));
    }

    public async Task<Guid> Add(Caller caller, Guid projectId, Draft draft)
    {
        await using var db = await database.Open(caller);
        var project = await db.GetToChange<Project>(projectId);
        var borehole = new Borehole { LabId = project.LabId, ProjectId = projectId };
        borehole.UpdateFrom(draft);
        db.Add(borehole);
        await SaveWithNewName(db, borehole, draft);
        return borehole.Id;
    }

    public async Task Edit(Caller caller, Draft draft)
    {
        await using var db = await database.Open(caller);
        var borehole = await db.GetToEdit<Borehole>(draft);
        var deepestSample = await db
            .Samples.Where(sample => sample.BoreholeId == borehole.Id && sample.ArchivedAt == null)
            .MaxAsync(sample => sample.BaseDepth ?? sample.TopDepth);
        var oldName = borehole.Name;
        borehole.UpdateFrom(draft, deepestSample);
        if (borehole.Name == oldName)
        {
            await db.SaveChangesAsync();
        }
        else
        {
            await SaveWithNewName(db, borehole, draft);
        }
    }

    internal static Expression<Func<Borehole, bool>> Matches(LabContext db, SearchWord word)
    {
        var projectIds = word.MatchingIds(db.Projects, project => project.Code + " " + project.Name);
        return word.IsIn(SampleWords.BoreholeSpellings, or: borehole => projectIds.Contains(borehole.ProjectId));
    }

    private static async Task SaveWithNewName(LabContext db, Borehole borehole, Draft draft)
    {
        await using var transaction = await db.Database.BeginTransactionAsync();
        await db.Lock(borehole.ProjectId);
        var others = await db
            .Boreholes.Where(other => other.ProjectId == borehole.ProjectId && other.ArchivedAt == null)
            .Where(other => other.Id != borehole.Id)
            .ToListAsync();
        var finding = new BoreholeNames(others).Check(borehole.Name, RecordFields.Name);
        SampleFinding.Enforce(finding is null ? [] : [finding], draft.Confirmation);
        await db.SaveChangesAsync();
        await transaction.CommitAsync();
    }
}
