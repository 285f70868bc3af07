using GeoLIMS.Lab.Database;
using GeoLIMS.Reduction;
using GeoLIMS.Reduction.Methods;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Storage;

namespace GeoLIMS.Lab.Testing;

/// <summary>
/// A transaction on one sample's specimens, tests and series. Such changes take turns, and each brings the sample's series up
/// to date before it commits, so no reader ever sees a curve that disagrees with its specimens.
/// </summary>
internal sealed class SampleChange(LabContext db, IDbContextTransaction transaction, Guid sampleId) : IAsyncDisposable
{
    /// <summary>Load what is to be changed after this, not before: until the lock is held it can still change.</summary>
    public static async Task<SampleChange> Begin(LabContext db, Guid sampleId)
    {
        var change = new SampleChange(db, await db.Database.BeginTransactionAsync(), sampleId);
        await db.Lock(sampleId);
        return change;
    }

    public static async Task<SampleChange> Around<T>(LabContext db, Guid? recordId)
        where T : Records.LabRecord => await Begin(db, (await db.Set<T>().AsNoTracking().Get(recordId ?? Guid.Empty)).Place.SampleId!.Value);

    public async Task Commit()
    {
        await db.SaveChangesAsync();
        db.ChangeTracker.Clear();
        var specimens = await db.Specimens.AsNoTracking().Include(specimen => specimen.Tests).ThenInclude(test => test.Result)
            .Include(specimen => specimen.Tests).ThenInclude(test => test.Latest)
            .Where(specimen => specimen.SampleId == sampleId && specimen.ArchivedAt == null).OrderBy(specimen => specimen.Id).ToListAsync();
        foreach (var series in await db.Series.Include(each => each.Result).Where(each => each.SampleId == sampleId && each.ArchivedAt == null).ToListAsync())
        {
            Refresh(series, specimens.FindAll(specimen => specimen.SeriesId == series.Id && HasBeenReduced(specimen)));
        }

        await db.SaveChangesAsync();
        await transaction.CommitAsync();
    }

    public ValueTask DisposeAsync() => transaction.DisposeAsync();

    // A specimen whose log failed counts, so that the curve names it as missing. One that still waits does not.
    private static bool HasBeenReduced(Specimen specimen) => specimen.CurrentTest is { Result: not null } or { Latest.State: ReductionState.Failed };

    private void Refresh(Series series, List<Specimen> specimens)
    {
        var method = MethodCatalogue.Among(MethodCatalogue.ForSeries, series.Method);
        var sources = specimens.ConvertAll(specimen => new SeriesSource(specimen.Name, specimen.CurrentTest!.Id, specimen.CurrentTest.Result?.Number, specimen.LeftOutBecause));
        var isCurrent = series.Result is { } last
            ? last.Sources.SequenceEqual(sources) && last.Inputs.IsSameAs(series.Inputs) && (last.Summary?.Version ?? method.Version) == method.Version
            : sources.Count == 0;
        if (isCurrent)
        {
            return;
        }

        var reduction = new StoredReduction
        {
            LabId = series.LabId,
            SampleId = sampleId,
            SeriesId = series.Id,
            Number = (series.Result?.Number ?? 0) + 1,
            RequestedAt = db.Now,
            RequestedBy = db.Rights.Name,
            Reason = db.Reason,
            Method = method.Name,
            Inputs = series.Inputs,
            Sources = sources,
        };
        var results = specimens.ConvertAll(specimen => new SpecimenResult(specimen.Name, specimen.CurrentTest!.Result?.Summary, specimen.LeftOutBecause));
        try
        {
            db.AddRange(reduction.Succeed(method.Reduce(method.Accept(series.Inputs, []), results), db.Now));
        }
        catch (BadInputException fault)
        {
            // A series that cannot be reduced says so, and must not hold up its specimens' own results.
            reduction.Fail(fault.Problems, db.Now);
        }

        series.Result = db.Add(reduction).Entity;
    }
}
