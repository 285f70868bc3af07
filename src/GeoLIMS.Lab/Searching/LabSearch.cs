using GeoLIMS.Lab.Access;
using GeoLIMS.Lab.Database;
using GeoLIMS.Lab.Receiving;
using Microsoft.EntityFrameworkCore;

namespace GeoLIMS.Lab.Searching;

/// <summary>One search of all the records that people ask for by name. A client finds only what it may open.</summary>
public sealed class LabSearch(LabDatabase database)
{
    /// <summary>A longer text is cut to this length. The address on a label fits.</summary>
    public const int MaxLength = 200;

    /// <returns>One group for each kind of record that has a match.</returns>
    public async Task<IReadOnlyList<SearchGroup>> Find(Caller caller, string text)
    {
        if (string.IsNullOrWhiteSpace(text))
        {
            return [];
        }

        await using var db = await database.Open(caller);
        var search = new RecordSearch(db, string.Concat(text.EnumerateRunes().Take(MaxLength)));
        SearchGroup[] groups =
        [
            await search.LabNumbers(),
            await search.Projects(),
            await search.Boreholes(),
            await search.Samples(),
            await search.Worksheets(),
            await search.Reports(),
        ];
        return [.. groups.Where(group => group.Hits.Count > 0)];
    }

    /// <returns>The id of the sample, if the text is the lab number or the label of exactly one.</returns>
    public async Task<Guid?> FindScanned(Caller caller, string text)
    {
        await using var db = await database.Open(caller);
        var ids = await SampleScan.Matching(db.Samples, text).Select(sample => sample.Id).Take(2).ToListAsync();
        return ids.Count == 1 ? ids[0] : null;
    }
}
