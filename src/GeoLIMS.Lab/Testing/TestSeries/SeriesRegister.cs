using System.Linq.Expressions;
using GeoLIMS.Lab.Access;
using GeoLIMS.Lab.Database;
using GeoLIMS.Lab.MethodUpdates;
using GeoLIMS.Lab.Naming;
using GeoLIMS.Lab.Projects;
using GeoLIMS.Lab.Records;
using GeoLIMS.Reduction.Methods;
using Microsoft.EntityFrameworkCore;

namespace GeoLIMS.Lab.Testing.TestSeries;

public sealed class SeriesRegister(LabDatabase database)
{
    private static readonly Sorts<Series> Sorts = new()
    {
        ["name"] = series => series.NameKey,
        ["method"] = series => series.Method,
        ["created"] = series => series.CreatedAt,
        BySeveralKeys =
        {
            ["sample"] = SampleOrder.Keys<Series>(series => series.Sample),
            ["project"] = SampleOrder.KeysWithProject<Series>(series => series.Sample),
        },
    };

    public async Task<Page<Series>> List(Caller caller, ListQuery query)
    {
        await using var db = await database.Open(caller);
        var sampleId = query.IdFilter("sample");
        var method = query.Filter("method");
        var allSeries = query.Filter("state") switch
        {
            null => WithDetails(db),
            "outdated" => WithDetails(db).Where(series => series.IsOutOfDate),
            _ => WithDetails(db).Where(series => series.Result!.WarningCount > 0),
        };
        return await allSeries
            .FromSource(query)
            .InUseOrArchived(query, rows => rows.InUse(db))
            .WhereGiven(sampleId, series => series.SampleId == sampleId)
            .WhereGiven(method, series => series.Method == method)
            .Matching(query, word => Matches(db, word))
            .ToPage(query, Sorts);
    }

    /// <param name="onlyOwn">Leaves out the supplied series, in which a new test could not be certified.</param>
    public async Task<IReadOnlyList<Series>> ListForSample(Caller caller, Guid sampleId, bool onlyOwn = false)
    {
        await using var db = await database.Open(caller);
        var allSeries = onlyOwn ? db.Series.OnlyOwn() : db.Series;
        return await allSeries
            .AsNoTracking()
            .Include(series => series.Result)
            .Where(series => series.SampleId == sampleId && series.ArchivedAt == null)
            .OrderBy(series => series.Id)
            .ToListAsync();
    }

    public async Task<Series> Get(Caller caller, Guid id)
    {
        await using var db = await database.Open(caller);
        return await WithDetails(db).AsNoTracking().Get(id);
    }

    public async Task<Guid> Add(Caller caller, Guid sampleId, Draft draft)
    {
        await using var db = await database.Open(caller);
        await using var change = await SampleChange.Begin(db, sampleId);
        var sample = await db.GetToChange<Sample>(sampleId);
        var series = new Series { LabId = sample.LabId, SampleId = sampleId };
        series.UpdateFrom(draft);
        db.Add(series);

        // A new series starts with the suitable specimens that are in no other series.
        var unassigned = await db
            .Specimens.Include(specimen => specimen.Tests)
            .Where(specimen =>
                specimen.SampleId == sampleId && specimen.SeriesId == null && specimen.ArchivedAt == null
            )
            .ToListAsync();
        foreach (var specimen in unassigned)
        {
            if (specimen.CurrentTest is { } test && series.SeriesMethod.AcceptsTestsOf(MethodCatalogue.Of(test)))
            {
                specimen.JoinSeries(series.Id);
            }
        }

        await change.Commit();
        return series.Id;
    }

    public Task Edit(Caller caller, Draft draft) => Change(caller, draft, series => series.UpdateFrom(draft));

    /// <summary>Changes the settings of a series, including a value to use instead of the calculated one.</summary>
    public Task SetInputs(Caller caller, Draft draft, IReadOnlyDictionary<string, string> inputs) =>
        Change(caller, draft, series => series.SetInputs(inputs));

    /// <summary>Recalculates a series, if a new version of its method would change the result.</summary>
    /// <param name="draft">Holds the reason.</param>
    public async Task Recalculate(Caller caller, Guid id, Draft draft)
    {
        await using var db = await database.Open(caller);
        await using var change = await SampleChange.BeginFor<Series>(db, id);
        var series = await db.GetToChange<Series>(id);
        await db.Entry(series).Reference(each => each.Result).LoadAsync();
        if (await SeriesUpdate.Check(db, series.Result) is not null)
        {
            db.Reason = draft.Reason();
            await SeriesCalculation.Repeat(db, series);
            await change.Commit();
        }
    }

    private static Expression<Func<Series, bool>> Matches(LabContext db, SearchWord word)
    {
        var sampleIds = db.SampleIdsMatching(word);
        return word.IsIn<Series>(series => series.Name, or: series => sampleIds.Contains(series.SampleId));
    }

    private static IQueryable<Series> WithDetails(LabContext db) =>
        db
            .Series.Include(series => series.Result)
            .Include(series => series.Sample.Project)
            .Include(series => series.Sample.Borehole);

    private async Task Change(Caller caller, Draft draft, Action<Series> apply)
    {
        await using var db = await database.Open(caller);
        await using var change = await SampleChange.BeginFor<Series>(db, draft.Id);
        var series = await db.GetToEdit<Series>(draft);
        apply(series);
        await change.Commit();
    }
}
