using GeoLIMS.Formats.Ground;
using GeoLIMS.Lab.Database;
using GeoLIMS.Lab.Projects;
using GeoLIMS.Reduction;
using Microsoft.EntityFrameworkCore;

namespace GeoLIMS.Lab.Exchange;

/// <summary>
/// A project can hold one of a delivery's samples twice, once under each of its names. This decides which record stays
/// in use, and whether the other can be archived without hiding anything.
/// </summary>
internal sealed class DuplicateSamples(
    HashSet<Guid> samplesWithLabWork,
    ILookup<Guid?, SuppliedResult> storedResults,
    ILookup<SampleName, GroundResult> deliveredResults
)
{
    public static async Task<DuplicateSamples> Load(
        LabContext db,
        Investigation file,
        List<Sample> duplicates,
        CancellationToken cancellation = default
    )
    {
        var ids = duplicates.ConvertAll(sample => sample.Id);
        var samplesWithLabWork = await db
            .Specimens.Select(specimen => specimen.SampleId)
            .Concat(db.Series.Select(series => series.SampleId))
            .Concat(db.Uploads.Select(upload => upload.SampleId))
            .Concat(db.Orders.Select(order => order.SampleId))
            .Concat(db.SampleFiles.Select(attached => attached.SampleId))
            .Where(id => ids.Contains(id))
            .ToHashSetAsync(cancellation);
        var storedResults = await db
            .SuppliedResults.Where(result => result.ArchivedAt == null && ids.Contains(result.SampleId!.Value))
            .ToListAsync(cancellation);
        return new DuplicateSamples(
            samplesWithLabWork,
            storedResults.ToLookup(result => result.SampleId),
            file.Results.ToLookup(result => result.Sample)
        );
    }

    public static Text WhyBothStay(Sample kept, Sample duplicate)
    {
        var hole = kept.Borehole?.Name;
        return new Text(
            $"{kept.Reference} and {duplicate.Reference} of {hole} are one sample in this delivery. Both are kept, "
                + $"because {duplicate.Reference} has tests or details of its own. Archive the one that you do not "
                + "need, and import the file again.",
            $"{hole} の {kept.Reference} と {duplicate.Reference} は、この納品物では同じ試料です。"
                + $"{duplicate.Reference} に固有の試験や記載があるため、両方を残します。"
                + "不要な方をアーカイブしてから取り込み直してください。"
        );
    }

    /// <summary>Prefers a record at the sample's full depths, and then the record that holds the most.</summary>
    public Sample ChooseOneToKeep(GroundSample given, List<Sample> records)
    {
        var whole = DeliveryMatching.EntryOf(given, given.Name.Reference);
        return records
            .OrderByDescending(record => DeliveryMatching.EntryOf(record, record.Reference).HasSameDepths(whole))
            .ThenByDescending(record => samplesWithLabWork.Contains(record.Id))
            .ThenByDescending(record => record.HasDetails)
            .ThenByDescending(record => storedResults[record.Id].Any())
            .First();
    }

    /// <summary>
    /// A record can be archived if the delivery gives everything that it holds, so that the kept record gets it all.
    /// </summary>
    public bool CanBeArchived(Sample duplicate, GroundSample given)
    {
        var hasOtherSoil = duplicate.Soil.Length > 0 && duplicate.Soil != given.Soil;
        if (samplesWithLabWork.Contains(duplicate.Id) || duplicate.HasDetails || hasOtherSoil)
        {
            return false;
        }

        var delivered = deliveredResults[given.Name];
        return storedResults[duplicate.Id].All(stored => delivered.Any(row => Repeats(row, stored)));
    }

    /// <summary>
    /// A record must keep its reference if tests or reports use it, or if a delivered row is named after it.
    /// </summary>
    public bool CanBeRenamed(Sample kept, GroundSample given) =>
        !samplesWithLabWork.Contains(kept.Id)
        && deliveredResults[given.Name].All(result => result.Specimen != kept.Reference);

    private static bool Repeats(GroundResult delivered, SuppliedResult result) =>
        delivered.Group == result.Group
        && result.Values.All(value => delivered.Values.GetValueOrDefault(value.Key) == value.Value);
}
