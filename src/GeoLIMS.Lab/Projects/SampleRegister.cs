using System.Linq.Expressions;
using GeoLIMS.Lab.Access;
using GeoLIMS.Lab.Database;
using GeoLIMS.Lab.Naming;
using GeoLIMS.Lab.Receiving;
using GeoLIMS.Lab.Records;
using GeoLIMS.Lab.Testing;
using Microsoft.EntityFrameworkCore;

namespace GeoLIMS.Lab.Projects;

public sealed class SampleRegister(LabDatabase database)
{
    private static readonly Sorts<Sample> Sorts = new()
    {
        ["number"] = sample => sample.LabNumber,
        ["reference"] = sample => sample.ReferenceKey,
        ["soil"] = sample => sample.Soil,
        ["received"] = sample => sample.ReceivedOn,
        BySeveralKeys =
        {
            ["project"] = SampleOrder.KeysWithProject<Sample>(sample => sample),
            ["borehole"] = SampleOrder.Keys<Sample>(sample => sample),
            ["depth"] = [sample => sample.TopDepth, sample => sample.ReferenceKey],
        },
    };

    public async Task<Page<Sample>> List(Caller caller, ListQuery query)
    {
        await using var db = await database.Open(caller);
        return await Listed(db, query).ToPage(query, Sorts);
    }

    internal static IQueryable<Sample> Listed(LabContext db, ListQuery query)
    {
        var projectId = query.IdFilter("project");
        var boreholeId = query.IdFilter("borehole");
        var reference = query.Filter("reference");
        var firstNumber = LabNumberIn(query.Filter("from-number"), ifUnreadable: int.MaxValue);
        var lastNumber = LabNumberIn(query.Filter("to-number"), ifUnreadable: 0);
        var tests = InUseRules.TestsWithinSample.FilterLongList(db.Tests, db);
        var samples = query.Filter("progress") switch
        {
            "untested" => WithDetails(db).Where(sample => !tests.Any(test => test.SampleId == sample.Id)),
            "tested" => WithDetails(db).Where(sample => tests.Any(test => test.SampleId == sample.Id)),
            _ => WithDetails(db),
        };
        return samples
            .InUseOrArchived(query, rows => rows.InUse(db))
            .Where(sample => !sample.IsFieldPoint || query.Archived)
            .WhereGiven(projectId, sample => sample.ProjectId == projectId)
            .WhereGiven(boreholeId, sample => sample.BoreholeId == boreholeId)
            .WhereGiven(reference, sample => sample.Reference == reference)
            .WhereGiven(firstNumber, sample => sample.LabNumber >= firstNumber)
            .WhereGiven(lastNumber, sample => sample.LabNumber <= lastNumber)
            .Matching(query, word => Matches(db, word));
    }

    public async Task<Sample> Get(Caller caller, Guid id)
    {
        await using var db = await database.Open(caller);
        return await WithDetails(db).AsNoTracking().Get(id);
    }

    public async Task<Guid> Add(Caller caller, Guid projectId, Draft draft)
    {
        await using var db = await database.Open(caller);
        var project = await db.GetToChange<Project>(projectId);
        await using var transaction = await db.Database.BeginTransactionAsync();
        await db.Lock(projectId);
        var sample = new Sample { LabId = project.LabId, ProjectId = projectId };
        await ApplyForm(db, sample, draft);
        db.Add(sample);
        await db.SaveChangesAsync();
        await transaction.CommitAsync();
        return sample.Id;
    }

    /// <summary>Finds the field point at the draft's depth in a borehole, and creates it if there is none.</summary>
    public async Task<Guid> FindOrAddFieldPoint(Caller caller, Guid boreholeId, Draft draft)
    {
        await using var db = await database.Open(caller);
        var borehole = await db.GetToChange<Borehole>(boreholeId);
        await using var transaction = await db.Database.BeginTransactionAsync();
        await db.Lock(borehole.ProjectId);
        draft[ProjectFields.Borehole] = $"{boreholeId}";
        var wanted = new Sample
        {
            LabId = borehole.LabId,
            ProjectId = borehole.ProjectId,
            IsFieldPoint = true,
        };
        var checks = await SampleChecks.ForLab(db, borehole.LabId);
        checks.ApplyForm(wanted, draft, [borehole]);
        var existing = await db.Samples.FirstOrDefaultAsync(each =>
            each.IsFieldPoint
            && each.BoreholeId == boreholeId
            && each.Reference == wanted.Reference
            && each.ArchivedAt == null
        );
        if (existing is not null)
        {
            return existing.Id;
        }

        db.Add(wanted);
        await db.SaveChangesAsync();
        await transaction.CommitAsync();
        return wanted.Id;
    }

    public async Task Edit(Caller caller, Draft draft)
    {
        await using var db = await database.Open(caller);
        await using var change = await SampleChange.Begin(db, draft.Id ?? Guid.Empty);
        var sample = await db.GetToEdit<Sample>(draft);
        await ApplyForm(db, sample, draft);
        await change.Commit();
    }

    internal static Expression<Func<Sample, bool>> Matches(LabContext db, SearchWord word) =>
        SampleWords.Matches(db, word, sample => sample.Reference + " " + sample.OtherNames + " " + sample.Soil);

    // A filter that is no lab number must match no sample, and not every one.
    private static int? LabNumberIn(string? filter, int ifUnreadable) =>
        filter is null ? null : SampleScan.ParseLabNumber(filter) ?? ifUnreadable;

    private static IQueryable<Sample> WithDetails(LabContext db) =>
        db.Samples.Include(sample => sample.Project).Include(sample => sample.Borehole);

    private static async Task ApplyForm(LabContext db, Sample sample, Draft draft)
    {
        var boreholes = await db
            .Boreholes.Where(borehole => borehole.ProjectId == sample.ProjectId && borehole.ArchivedAt == null)
            .ToListAsync();
        var checks = await SampleChecks.Against(db, sample);
        checks.ApplyForm(sample, draft, boreholes);
    }
}
