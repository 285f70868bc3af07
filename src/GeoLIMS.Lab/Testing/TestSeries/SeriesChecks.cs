using GeoLIMS.Formats.Tables;
using GeoLIMS.Lab.Access;
using GeoLIMS.Lab.Database;
using GeoLIMS.Lab.MethodUpdates;
using GeoLIMS.Lab.Testing.DataFiles;
using GeoLIMS.Lab.Testing.Specimens;
using GeoLIMS.Reduction;
using GeoLIMS.Reduction.Methods;
using Microsoft.EntityFrameworkCore;

namespace GeoLIMS.Lab.Testing.TestSeries;

/// <summary>Why a series may have too few points or too many, and whether its method has changed.</summary>
/// <param name="SpecimensInNoSeries">The sample's specimens that would suit the series, but are in no series.</param>
/// <param name="SpecimensSharingData">The names of included specimens that use the same rows of one data file.</param>
public sealed record SeriesCheck(
    Guid SeriesId,
    IReadOnlyList<Specimen> SpecimensInNoSeries,
    IReadOnlyList<string> SpecimensSharingData
)
{
    /// <summary>Set if a new version of the method would change the result.</summary>
    public Warning? UpdateWarning { get; init; }

    public Warning? NoSeriesWarning
    {
        get
        {
            if (SpecimensInNoSeries.Count == 0)
            {
                return null;
            }

            var names = Text.List(SpecimensInNoSeries.Select(specimen => Text.Verbatim(specimen.Name)));
            var message = new Text(
                $"This sample has tested specimens that are in no series, so they are not in this result: {names.En}.",
                $"この試料には、どのシリーズにも入っていない試験済みの供試体があります。この結果には含まれていません: {names.Ja}。"
            );
            return new Warning("specimens-in-no-series", message);
        }
    }

    public Warning? SharedDataWarning
    {
        get
        {
            if (SpecimensSharingData.Count == 0)
            {
                return null;
            }

            var names = Text.List(SpecimensSharingData.Select(Text.Verbatim));
            var message = new Text(
                "These specimens use the same rows of the same data file, so one test counts more than once: "
                    + $"{names.En}. Replace the wrong file, or exclude the specimen.",
                $"次の供試体は同じ計測データの同じ行から計算されているため、1つの試験が重複して数えられています: {names.Ja}。"
                    + "誤ったファイルを差し替えるか、その供試体を除外してください。"
            );
            return new Warning(SharedDataFiles.Code, message);
        }
    }

    public IEnumerable<Warning> Warnings =>
        new[] { UpdateWarning, NoSeriesWarning, SharedDataWarning }.OfType<Warning>();
}

/// <summary>
/// Checks series against their samples as they are now. Nothing is stored with a result, because a new specimen that
/// stays outside a series must not end that series' approval.
/// </summary>
public sealed class SeriesChecks(LabDatabase database)
{
    /// <returns>A check for each of these series that the caller can see.</returns>
    public async Task<IReadOnlyList<SeriesCheck>> Run(Caller caller, IReadOnlyList<Guid> seriesIds)
    {
        await using var db = await database.Open(caller);
        return await Run(db, seriesIds);
    }

    internal static async Task<List<SeriesCheck>> Run(LabContext db, IReadOnlyList<Guid> seriesIds)
    {
        var series = await db
            .Series.AsNoTracking()
            .Include(each => each.Result)
            .Where(each => seriesIds.Contains(each.Id))
            .ToListAsync();
        var sampleIds = series.ConvertAll(each => each.SampleId);
        var specimens = await db
            .Specimens.AsNoTracking()
            .Include(specimen => specimen.Series)
            .Include(specimen => specimen.Tests)
            .Where(specimen => sampleIds.Contains(specimen.SampleId) && specimen.ArchivedAt == null)
            .OrderBy(specimen => specimen.Id)
            .ToListAsync();
        var tested = specimens.Where(specimen => specimen.CurrentTest is not null).ToLookup(each => each.SampleId);
        var fileIds = await FileIdsByUpload(db, specimens);
        var checks = new List<SeriesCheck>();
        foreach (var each in series)
        {
            var check = Check(each, each.IsArchived ? [] : [.. tested[each.SampleId]], fileIds);
            var update = await SeriesUpdate.Check(db, each.Result);
            checks.Add(check with { UpdateWarning = update });
        }

        return checks;
    }

    // Typed readings are left out, because two specimens can give the same few numbers.
    private static Task<Dictionary<Guid, Guid>> FileIdsByUpload(LabContext db, List<Specimen> specimens)
    {
        var sources = specimens.SelectMany(specimen => specimen.CurrentTest?.DataSources ?? []);
        var uploadIds = sources.Select(source => source.UploadId).ToArray();
        return db
            .Uploads.Where(upload => uploadIds.Contains(upload.Id) && !upload.IsTyped)
            .Select(upload => new { upload.Id, upload.FileId })
            .ToDictionaryAsync(upload => upload.Id, upload => upload.FileId);
    }

    private static SeriesCheck Check(Series series, List<Specimen> tested, Dictionary<Guid, Guid> fileIds)
    {
        var outside = tested.FindAll(specimen =>
            specimen.Series is null or { IsArchived: true }
            && series.SeriesMethod.AcceptsTestsOf(MethodCatalogue.Of(specimen.CurrentTest!))
        );
        var byFile =
            from specimen in tested
            where specimen.SeriesId == series.Id && specimen.LeftOutBecause is null
            from source in specimen.CurrentTest!.DataSources
            where fileIds.ContainsKey(source.UploadId)
            group new FilePart(specimen, source) by fileIds[source.UploadId];
        var overlapping =
            from sameFile in byFile
            from part in sameFile
            where sameFile.Any(other => other.Specimen != part.Specimen && Overlap(part, other))
            select part.Specimen;
        return new SeriesCheck(series.Id, outside, [.. overlapping.Distinct().Select(specimen => specimen.Name)]);
    }

    // One file can hold several specimens: on different sheets, in different stages, or in different columns.
    private static bool Overlap(FilePart one, FilePart other)
    {
        var firstShared = Math.Max(one.Options.FromLine ?? 1, other.Options.FromLine ?? 1);
        var lastShared = Math.Min(one.Options.ToLine ?? int.MaxValue, other.Options.ToLine ?? int.MaxValue);
        return one.Options.Sheet == other.Options.Sheet
            && firstShared < lastShared
            && RequiredColumns(one).Intersect(RequiredColumns(other)).Any();
    }

    private static IEnumerable<int> RequiredColumns(FilePart part) =>
        from channels in MethodCatalogue.Of(part.Specimen.CurrentTest!).Reading(part.Source.Stage).ChannelGroups
        where channels.Required
        from choice in part.Source.Columns
        where channels.Channels.Any(channel => channel.Name == choice.Channel)
        select choice.Column;

    /// <summary>The rows and columns of one file that a specimen's test reads.</summary>
    private sealed record FilePart(Specimen Specimen, DataSource Source)
    {
        public TableOptions Options => Source.Options;
    }
}
