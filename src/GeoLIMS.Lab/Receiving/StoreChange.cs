using GeoLIMS.Lab.Access;
using GeoLIMS.Lab.Database;
using GeoLIMS.Lab.Projects;
using GeoLIMS.Reduction;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Storage;

namespace GeoLIMS.Lab.Receiving;

/// <summary>A transaction on samples of any number of projects, which changes nothing that a result uses.</summary>
internal sealed class StoreChange(LabContext db, IDbContextTransaction transaction, List<Sample> samples)
    : IAsyncDisposable
{
    private const int MaxNamed = 8;

    /// <summary>In the order of their lab numbers.</summary>
    public List<Sample> Samples => samples;

    public static async Task<StoreChange> Begin(LabContext db, IReadOnlyList<Guid> sampleIds)
    {
        var chosen = Chosen(db, sampleIds);
        var projectIds = await chosen.Select(sample => sample.ProjectId).Distinct().ToListAsync();
        var transaction = await db.Database.BeginTransactionAsync();
        await db.LockProjects(projectIds);

        var samples = await chosen.OrderBy(sample => sample.LabNumber).ToListAsync();
        RefusedException.ThrowUnless(samples.Count == sampleIds.Distinct().Count(), Refusal.NotFound);
        RefusedException.ThrowUnless(samples.TrueForAll(sample => !sample.IsArchived), Refusal.Archived);
        return new StoreChange(db, transaction, samples);
    }

    /// <summary>The query for a selection. A field point is no soil, so it is never found.</summary>
    /// <exception cref="BadInputException">The selection is empty or too large.</exception>
    public static IQueryable<Sample> Chosen(LabContext db, IReadOnlyList<Guid> sampleIds)
    {
        if (sampleIds.Count is 0 or > SampleStore.MaxAtOnce)
        {
            var message = new Text(
                $"Choose from 1 to {SampleStore.MaxAtOnce} samples.",
                $"試料を 1〜{SampleStore.MaxAtOnce} 件選んでください。"
            );
            throw new BadInputException("invalid-input", message, "sample_ids");
        }

        Guid[] ids = [.. sampleIds];
        return db.Samples.Where(sample => ids.Contains(sample.Id) && !sample.IsFieldPoint);
    }

    /// <summary>Names the first few samples, as in "BH-1 D1 1.50 m (#12)", and counts the others.</summary>
    public static Text ListNames(IReadOnlyList<Sample> samples)
    {
        var names = samples.Take(MaxNamed).Select(sample => Text.Verbatim($"{sample.FullName} (#{sample.LabNumber})"));
        var others = samples.Count - MaxNamed;
        return Text.List(others > 0 ? names.Append(new Text($"and {others} more", $"ほか {others} 件")) : names);
    }

    /// <exception cref="BadInputException">A sample has been disposed of.</exception>
    public void RequireKept()
    {
        var gone = samples.FindAll(sample => sample.IsDisposedOf);
        if (gone.Count > 0)
        {
            var names = ListNames(gone);
            var message = new Text(
                $"Nothing was changed, because these samples have already been disposed of: {names.En}.",
                $"次の試料はすでに処分されているため、何も変更していません: {names.Ja}。"
            );
            throw new BadInputException("already-disposed", message);
        }
    }

    public async Task Commit(string? reason)
    {
        db.Reason = reason;
        await db.SaveChangesAsync();
        await transaction.CommitAsync();
    }

    public ValueTask DisposeAsync() => transaction.DisposeAsync();
}
