using GeoLIMS.Lab.Database;
using GeoLIMS.Lab.Records;
using GeoLIMS.Reduction.Methods;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Storage;

namespace GeoLIMS.Lab.Testing;

/// <summary>
/// A transaction on one sample's specimens, tests and series. These transactions run one at a time. Each updates the
/// dependent results before it commits, so nobody ever sees a curve that disagrees with its specimens.
/// </summary>
internal sealed class SampleChange(LabContext db, IDbContextTransaction transaction, Guid sampleId) : IAsyncDisposable
{
    private static readonly string[] MethodsUsingFieldTests =
    [
        .. MethodCatalogue.ForSeries.Where(method => method.ComparesWithTheField).Select(method => method.Name),
    ];

    /// <summary>Load the records to change after this call. Until the lock is held, others can change them.</summary>
    public static async Task<SampleChange> Begin(LabContext db, Guid sampleId)
    {
        var sample = await db.Samples.AsNoTracking().Get(sampleId);
        var transaction = await db.Database.BeginTransactionAsync();

        // The lock covers the whole project, because a series can also depend on the field tests of its borehole.
        await db.Lock(sample.ProjectId);
        return new SampleChange(db, transaction, sampleId);
    }

    /// <summary>Begins a change of the sample that a record belongs to.</summary>
    public static async Task<SampleChange> BeginFor<T>(LabContext db, Guid? recordId)
        where T : LabRecord
    {
        var record = await db.Set<T>().AsNoTracking().Get(recordId ?? Guid.Empty);
        return await Begin(db, record.AuditScope.SampleId!.Value);
    }

    /// <summary>For a transaction that holds the project's lock, and changes several of its samples.</summary>
    public static async Task SaveAndUpdateDependents(LabContext db, Guid sampleId)
    {
        await db.SaveChangesAsync();
        db.ChangeTracker.Clear();
        var dependentSampleIds = await DependentSampleIds(db, sampleId);
        foreach (var affectedId in dependentSampleIds.Prepend(sampleId))
        {
            await DependentResults.Update(db, affectedId);
        }
    }

    public async Task Commit()
    {
        await SaveAndUpdateDependents(db, sampleId);
        await transaction.CommitAsync();
    }

    public ValueTask DisposeAsync() => transaction.DisposeAsync();

    /// <summary>For a field point, finds the other samples of the borehole whose series use field tests.</summary>
    private static async Task<List<Guid>> DependentSampleIds(LabContext db, Guid sampleId)
    {
        var sample = await db.Samples.AsNoTracking().Get(sampleId);
        if (!sample.IsFieldPoint)
        {
            return [];
        }

        return await db
            .Series.Where(series =>
                series.Sample.BoreholeId == sample.BoreholeId
                && series.SampleId != sampleId
                && MethodsUsingFieldTests.Contains(series.Method)
            )
            .Select(series => series.SampleId)
            .Distinct()
            .ToListAsync();
    }
}
