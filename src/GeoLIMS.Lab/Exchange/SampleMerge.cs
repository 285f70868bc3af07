using GeoLIMS.Formats.Ground;
using GeoLIMS.Lab.Database;
using GeoLIMS.Lab.Projects;
using GeoLIMS.Lab.Receiving;
using GeoLIMS.Lab.Records;
using Microsoft.EntityFrameworkCore;

namespace GeoLIMS.Lab.Exchange;

/// <summary>Adds a file's samples to a project, or updates the samples that they match.</summary>
internal sealed class SampleMerge(LabContext db, Project project, Investigation file, ImportPlan plan)
{
    private readonly Dictionary<SampleName, Sample> merged = [];
    private readonly Dictionary<(SampleName Sample, string? Reference), Sample> duplicatesInUse = [];

    /// <summary>The ids of the existing samples that the file changes.</summary>
    public List<Guid> ChangedIds { get; } = [];

    /// <summary>If the project keeps one sample twice, a result goes to the record whose name it is under.</summary>
    public Sample SampleOf(GroundResult result) => SampleOf(result.Sample, result.ListedAs);

    /// <inheritdoc cref="SampleOf(GroundResult)"/>
    public Sample SampleOf(SampleName name, string? listedAs) =>
        duplicatesInUse.GetValueOrDefault((name, listedAs)) ?? merged[name];

    public async Task Run(IReadOnlyDictionary<string, Borehole> holes, CancellationToken cancellation = default)
    {
        var stored = await db
            .Samples.Include(sample => sample.Borehole)
            .Where(Sample.InUse)
            .Where(sample => sample.ProjectId == project.Id && !sample.IsFieldPoint)
            .OrderBy(sample => sample.Id)
            .ToListAsync(cancellation);
        var matchesByDepths = file.IsJapaneseDelivery ? new DeliveryMatching(file, stored).Matches : [];
        var matchesByName = new SampleMatching(file, stored, matchesByDepths);
        var storedTwice = matchesByDepths.Values.Where(records => records.Count > 1).SelectMany(records => records);
        var duplicates = await DuplicateSamples.Load(db, file, [.. storedTwice], cancellation);
        var checks = new ImportedSampleChecks(await SampleChecks.ForLab(db, project.LabId), file);
        foreach (var given in file.Samples)
        {
            cancellation.ThrowIfCancellationRequested();
            var records = matchesByDepths.GetValueOrDefault(given.Name, []);
            var existing =
                records.Count > 0 ? duplicates.ChooseOneToKeep(given, records) : matchesByName.Find(given.Name);
            var wanted = existing is null ? given : ResolveDuplicates(given, existing, records, duplicates);
            matchesByName.WarnIfUncertain(wanted.Name, existing);
            var hole = holes.GetValueOrDefault(given.Name.Hole);
            var (sample, isChanged) = AddOrUpdate(wanted, existing, hole);
            merged[given.Name] = sample;
            if (isChanged)
            {
                checks.Add(sample, hole, hasNamesakeNote: matchesByName.FindNamesake(wanted.Name) is not null);
            }
        }

        checks.AddNotes(stored);
    }

    /// <summary>Archives the other records of a sample, except those that hold something of their own.</summary>
    /// <returns>The name and the values that the kept record is to have.</returns>
    private GroundSample ResolveDuplicates(
        GroundSample given,
        Sample kept,
        List<Sample> records,
        DuplicateSamples duplicates
    )
    {
        var wanted = KeepStoredIdentity(given, kept);
        foreach (var duplicate in records.Where(record => record != kept))
        {
            if (!duplicates.CanBeArchived(duplicate, given))
            {
                duplicatesInUse[(given.Name, duplicate.Reference)] = duplicate;
                file.Notes.Add(null, "sample-doubled", DuplicateSamples.WhyBothStay(kept, duplicate));
                continue;
            }

            // Archiving this record frees the delivery's own name for the sample, so the kept record can have it.
            if (duplicate.Reference == given.Name.Reference && duplicates.CanBeRenamed(kept, given))
            {
                wanted = given;
            }

            Archive(duplicate, wanted);
        }

        return wanted;
    }

    // A sample keeps the reference that the lab knows it by. The file's reference becomes one of its other names.
    private GroundSample KeepStoredIdentity(GroundSample given, Sample stored)
    {
        var reference = stored.IsUnnumbered ? given.Name.Reference : stored.Reference;

        // Only a boring log gives a sample's full depths. A result list may give those of the piece that was tested.
        var isPiece =
            file.IsJapaneseDelivery
            && !file.SamplesInBoringLogs.Contains(given.Name)
            && stored.TopDepth <= given.Name.Top
            && (given.Base ?? given.Name.Top) <= stored.BaseDepth;
        var top = isPiece ? stored.TopDepth : given.Name.Top;
        return given with
        {
            Name = given.Name with { Reference = reference, Top = top },
            Base = isPiece ? stored.BaseDepth : given.Base,
            OtherNames = OtherNames.Join(reference, given.Names),
        };
    }

    private (Sample Sample, bool IsChanged) AddOrUpdate(GroundSample given, Sample? existing, Borehole? hole)
    {
        var title = given.Name.FullName;
        var before = existing is null ? null : ImportPlan.ValuesOf(existing.ToDraft());
        var sample = existing ?? db.Add(new Sample { LabId = project.LabId, ProjectId = project.Id }).Entity;
        sample.UpdateFrom(given, hole?.Id, new ImportedValues(title, file.Notes));
        var isChanged = plan.Record<Sample>(title, before, ImportPlan.ValuesOf(sample.ToDraft()));
        if (isChanged && existing is not null)
        {
            ChangedIds.Add(sample.Id);
        }

        return (sample, isChanged);
    }

    private void Archive(Sample duplicate, GroundSample kept)
    {
        duplicate.MarkArchived(db.Now);
        plan.Record<Sample>(
            duplicate.NameIn(duplicate.Borehole?.Name).FullName,
            before: new Dictionary<string, string>(),
            after: new Dictionary<string, string> { [ExchangeFields.DuplicateOf.Name] = kept.Name.DisplayName }
        );
    }
}
