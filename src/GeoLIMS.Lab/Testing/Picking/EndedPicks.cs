using GeoLIMS.Lab.Database;
using GeoLIMS.Lab.Testing.Calculations;
using GeoLIMS.Lab.Testing.DataFiles;
using GeoLIMS.Reduction.Picks;
using Microsoft.EntityFrameworkCore;

namespace GeoLIMS.Lab.Testing.Picking;

/// <summary>Finds the picks that a calculation lost because its readings differ from the one's before it.</summary>
internal static class EndedPicks
{
    public static async Task<List<PickOutcome>> Of(LabContext db, StoredReduction reduction)
    {
        var ended = await OfEach(db, [reduction]);
        return ended.ConvertAll(each => each.Pick);
    }

    public static async Task<List<(Guid TestId, PickOutcome Pick)>> OfEach(
        LabContext db,
        IEnumerable<StoredReduction?> reductions
    )
    {
        var repeated = reductions
            .OfType<StoredReduction>()
            .Where(reduction => reduction is { TestId: not null, Number: > 1, Summary.Picks: [_, ..] })
            .ToList();
        if (repeated.Count == 0)
        {
            return [];
        }

        var ids = repeated.ConvertAll(reduction => reduction.Id);
        var earlier =
            from later in db.Reductions
            where ids.Contains(later.Id)
            join previous in db.Reductions on later.TestId equals previous.TestId
            where previous.Number == later.Number - 1
            select previous;
        var previousByTest = await earlier.AsNoTracking().ToDictionaryAsync(previous => previous.TestId!.Value);
        var ended =
            from reduction in repeated
            let previous = previousByTest[reduction.TestId!.Value]
            where !DataSource.AreAllAmong(previous.DataSources, reduction.DataSources)
            from pick in reduction.Summary!.Picks
            where pick.Chosen is null && previous.Inputs.ContainsKey(pick.Name)
            select (reduction.TestId!.Value, pick);
        return [.. ended];
    }
}
