using GeoLIMS.Formats.Files;
using GeoLIMS.Formats.Ground;
using GeoLIMS.Formats.Recomputing;
using GeoLIMS.Lab.Database;
using GeoLIMS.Lab.Deliveries;
using GeoLIMS.Lab.Exchange;
using GeoLIMS.Lab.Notices;
using GeoLIMS.Lab.Schedules;
using GeoLIMS.Lab.Testing;
using GeoLIMS.Lab.Testing.DataFiles;
using GeoLIMS.Lab.Testing.Tests;
using GeoLIMS.Reduction;
using Hangfire;
using Microsoft.EntityFrameworkCore;

namespace GeoLIMS.Lab.Jobs;

/// <summary>
/// Makes an import's preview or, once the preview is confirmed, its records. It uses one transaction, and is safe to
/// repeat. Queued jobs store this class's full name and the signature of <see cref="Run"/>, so neither may change.
/// </summary>
internal sealed class ImportJob(LabDatabase database, JobAttempts attempts, ReductionQueue queue, Notifier notifier)
{
    private const int MaxUnusedListed = 500;

    [Queue(WorkerPool.ImportQueue)]
    public async Task Run(Guid labId, Guid importId)
    {
        using var trace = JobMetrics.Traces.StartActivity("import")?.SetTag("geolims.import.id", importId);
        List<Test> newTests = [];
        async Task Work(LabContext db, CancellationToken cancellation)
        {
            newTests = await Process(db, importId, cancellation);
        }

        await attempts.Run(labId, importId, Work, (db, reasons) => Fail(db, importId, reasons));
        foreach (var test in newTests)
        {
            await queue.Add(labId, test.Latest!.Id);
        }

        await notifier.QueueMail();
    }

    private static async Task Fail(LabContext db, Guid importId, IReadOnlyList<Problem> reasons)
    {
        var import = await db.Imports.Get(importId);
        if (import.State is not (ImportState.Reading or ImportState.Importing))
        {
            return;
        }

        var namesTheFile = reasons[0].Message.En.StartsWith(import.FileName, StringComparison.Ordinal);
        import.Fail(namesTheFile ? reasons : new BadInputException(reasons).InFile(import.FileName).Problems);
        await db.SaveChangesAsync();
    }

    private static async Task<(Investigation File, Recomputation Comparison)> ReadFile(
        LabContext db,
        Import import,
        CancellationToken cancellation
    )
    {
        await using var spool = PeekedFile.CreateTemporaryFile();
        await using var stored = new RawFileReader(db, import.File);
        await stored.CopyToAsync(spool, cancellation);
        spool.Position = 0;

        // Closing the file at the time limit stops any reader at its next read, even one that takes no token.
        await using var stopReading = cancellation.Register(spool.Dispose);
        var file = GroundFile.Read(import.FileName, spool, new() { Sheet = import.Sheet }, cancellation);
        var comparison = ImportComparisons.Make(import.FileName, spool, file, cancellation);
        cancellation.ThrowIfCancellationRequested();
        return (file, comparison);
    }

    private static async Task UpdateTestedSamples(LabContext db, ImportMerge merge, CancellationToken cancellation)
    {
        var sampleIds = await db
            .Tests.Where(test => merge.ChangedSampleIds.Contains(test.SampleId))
            .Select(test => test.SampleId)
            .Distinct()
            .ToListAsync(cancellation);
        foreach (var sampleId in sampleIds)
        {
            cancellation.ThrowIfCancellationRequested();
            await DependentResults.Update(db, sampleId);
        }
    }

    private static void RecordResult(Import import, MergeResult result, DateTimeOffset now)
    {
        var file = result.File;
        var plan = result.Merge.Plan;
        var preview = new ImportPreview(
            file.Format,
            file.Encoding,
            plan.ListedChanges,
            file.Notes.InOrder(),
            [.. file.UnusedParts.Take(MaxUnusedListed), .. file.UnusedHeadings],
            result.Merge.Schedule
        );
        import.KeepPreview(preview, plan.Fingerprint, plan.Tallies, result.WasSaved);
        if (result.WasSaved || !import.ChangesAnything)
        {
            import.Finish(result.Merge.Project.Id, now);
        }
    }

    private static async Task KeepComparison(
        LabContext db,
        Import import,
        MergeResult result,
        CancellationToken cancellation
    )
    {
        var kept = await db.ImportComparisons.SingleOrDefaultAsync(each => each.ImportId == import.Id, cancellation);
        kept ??= db.Add(new ImportComparison { ImportId = import.Id, LabId = import.LabId }).Entity;
        kept.Keep(result.Comparison, result.Merge.SheetTests.Select(test => test.Link).OfType<SheetLink>());
    }

    /// <returns>The new and corrected tests, whose calculations must be queued.</returns>
    private async Task<List<Test>> Process(LabContext db, Guid importId, CancellationToken cancellation)
    {
        await using var transaction = await db.Database.BeginTransactionAsync(cancellation);
        await db.Lock(importId);
        var import = await db
            .Imports.Include(each => each.File)
            .SingleOrDefaultAsync(each => each.Id == importId, cancellation);
        if (import is not { State: ImportState.Reading or ImportState.Importing, IsArchived: false })
        {
            return [];
        }

        var result = await MergeFile(db, import, cancellation);

        // A preview's changes are still tracked, and must not be saved.
        db.ChangeTracker.Clear();
        import = await db.Imports.Get(importId);
        RecordResult(import, result, db.Now);
        await KeepComparison(db, import, result, cancellation);
        if (result.Merge.Schedule is { } schedule)
        {
            await new ScheduleAcceptance(db, notifier, import, schedule).FollowImport(result.WasSaved);
        }

        await db.SaveChangesAsync(cancellation);
        await transaction.CommitAsync(cancellation);
        return result.NewTests;
    }

    /// <summary>Saves the records only if the changes are still the ones that the user confirmed.</summary>
    private async Task<MergeResult> MergeFile(LabContext db, Import import, CancellationToken cancellation)
    {
        await using var progress = new ImportProgress(database, import);
        progress.Show(10);
        var (file, comparison) = await ReadFile(db, import, cancellation);
        progress.Show(35);
        var merge = new ImportMerge(db, import, file);
        await merge.Run(cancellation);
        if (import.State != ImportState.Importing || import.Fingerprint != merge.Plan.Fingerprint)
        {
            return new MergeResult(file, comparison, merge, WasSaved: false, NewTests: []);
        }

        progress.Show(55);
        db.OnBehalfOf = new() { Id = import.ConfirmedById!.Value, DisplayName = import.ConfirmedBy! };
        db.Reason = import.FileName;
        await db.SaveChangesAsync(cancellation);
        db.ChangeTracker.Clear();
        progress.Show(85);
        var tests = await SuppliedTests.Save(db, merge.SheetTests, cancellation);
        db.ChangeTracker.Clear();
        await UpdateTestedSamples(db, merge, cancellation);
        return new MergeResult(file, comparison, merge, WasSaved: true, tests);
    }

    /// <param name="WasSaved">False for a preview.</param>
    private sealed record MergeResult(
        Investigation File,
        Recomputation Comparison,
        ImportMerge Merge,
        bool WasSaved,
        List<Test> NewTests
    );
}
