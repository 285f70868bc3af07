using System.Linq.Expressions;
using GeoLIMS.Lab.Access;
using GeoLIMS.Lab.Database;
using GeoLIMS.Lab.Naming;
using GeoLIMS.Lab.Projects;
using GeoLIMS.Lab.Records;
using GeoLIMS.Lab.Testing.TestSeries;
using Microsoft.EntityFrameworkCore;

namespace GeoLIMS.Lab.Testing.Specimens;

public sealed class SpecimenRegister(LabDatabase database)
{
    private static readonly Sorts<Specimen> Sorts = new()
    {
        ["name"] = specimen => specimen.NameKey,
        ["series"] = specimen => specimen.Series!.NameKey,
        ["created"] = specimen => specimen.CreatedAt,
        BySeveralKeys = { ["sample"] = SampleOrder.Keys<Specimen>(specimen => specimen.Sample) },
    };

    public async Task<Page<Specimen>> List(Caller caller, ListQuery query)
    {
        await using var db = await database.Open(caller);
        var sampleId = query.IdFilter("sample");
        var seriesId = query.IdFilter("series");
        var specimens = query.Filter("progress") switch
        {
            "untested" => db.Specimens.Where(specimen => !specimen.Tests.Any(test => test.ArchivedAt == null)),
            "left-out" => db.Specimens.Where(specimen => specimen.LeftOutBecause != null),
            _ => db.Specimens,
        };
        return await specimens
            .InUseOrArchived(query, rows => rows.InUse(db))
            .Where(specimen =>
                sampleId != null || !db.Samples.Any(each => each.IsFieldPoint && each.Id == specimen.SampleId)
            )
            .WhereGiven(sampleId, specimen => specimen.SampleId == sampleId)
            .WhereGiven(seriesId, specimen => specimen.SeriesId == seriesId)
            .Matching(query, word => Matches(db, word))
            .ToPage(query, Sorts, WithDetails(db));
    }

    public async Task<Specimen> Get(Caller caller, Guid id)
    {
        await using var db = await database.Open(caller);
        return await WithDetails(db).AsNoTracking().Get(id);
    }

    public async Task<Guid> Add(Caller caller, Guid sampleId, Draft draft)
    {
        await using var db = await database.Open(caller);
        await using var change = await SampleChange.Begin(db, sampleId);
        var form = new FormReader(draft);
        var sample = await db.GetToChange<Sample>(sampleId);
        var specimen = await AddUnsaved(db, sample, form);
        form.ThrowIfInvalid();
        await change.Commit();
        return specimen.Id;
    }

    public async Task Edit(Caller caller, Draft draft)
    {
        await using var db = await database.Open(caller);
        await using var change = await SampleChange.BeginFor<Specimen>(db, draft.Id);
        var specimen = await db.GetToEdit<Specimen>(draft);
        var form = new FormReader(draft);
        var seriesIds = await db
            .Series.Where(series =>
                series.SampleId == specimen.SampleId && (series.ArchivedAt == null || series.Id == specimen.SeriesId)
            )
            .Select(series => series.Id)
            .ToListAsync();
        specimen.UpdateFrom(form, seriesIds);
        form.ThrowIfInvalid();
        await change.Commit();
    }

    /// <param name="draft">Holds the reason, in <see cref="TestingFields.LeftOutBecause"/>.</param>
    public Task Exclude(Caller caller, Guid id, Draft draft)
    {
        var form = new FormReader(draft);
        var reason = form.Text(TestingFields.LeftOutBecause);
        form.ThrowIfInvalid();
        return Change(caller, id, reason, specimen => specimen.Exclude(reason));
    }

    /// <param name="draft">Holds the reason, which is optional.</param>
    public Task Include(Caller caller, Guid id, Draft draft) =>
        Change(caller, id, draft.Reason(), specimen => specimen.Include());

    /// <summary>Adds a new specimen to the context. The caller checks the form for problems, and saves.</summary>
    public static async Task<Specimen> AddUnsaved(LabContext db, Sample sample, FormReader form)
    {
        var specimen = new Specimen { LabId = sample.LabId, SampleId = sample.Id };
        specimen.UpdateFrom(form, await SeriesAssignment.Choices(db, sample.Id));
        db.Add(specimen);
        return specimen;
    }

    /// <summary>The sample's specimens that have no test, not counting archived specimens and tests.</summary>
    public static IQueryable<Specimen> Untested(LabContext db, Guid sampleId) =>
        db.Specimens.Where(specimen =>
            specimen.SampleId == sampleId
            && specimen.ArchivedAt == null
            && !specimen.Tests.Any(test => test.ArchivedAt == null)
        );

    private static Expression<Func<Specimen, bool>> Matches(LabContext db, SearchWord word)
    {
        var sampleIds = db.SampleIdsMatching(word);
        return word.IsIn<Specimen>(specimen => specimen.Name, or: specimen => sampleIds.Contains(specimen.SampleId));
    }

    private static IQueryable<Specimen> WithDetails(LabContext db) =>
        db
            .Specimens.Include(specimen => specimen.Sample.Project)
            .Include(specimen => specimen.Sample.Borehole)
            .Include(specimen => specimen.Series)
            .Include(specimen => specimen.Tests)
                .ThenInclude(test => test.Result)
            .Include(specimen => specimen.Tests)
                .ThenInclude(test => test.Latest);

    private async Task Change(Caller caller, Guid id, string? reason, Action<Specimen> apply)
    {
        await using var db = await database.Open(caller);
        await using var change = await SampleChange.BeginFor<Specimen>(db, id);
        var specimen = await db.GetToChange<Specimen>(id);
        apply(specimen);
        db.Reason = reason;
        await change.Commit();
    }
}
