using GeoLIMS.Lab.Audit;
using GeoLIMS.Lab.Database;
using GeoLIMS.Lab.Testing;
using GeoLIMS.Reduction;
using GeoLIMS.Reduction.Methods;
using Microsoft.EntityFrameworkCore;

namespace GeoLIMS.Lab.Reviewing;

/// <summary>What became of a test or series after a reviewer last approved or returned it.</summary>
/// <param name="Specimens">For a series, what happened to its specimens.</param>
internal sealed record ChangesSince(Review LastLook, IReadOnlyList<ResultChange> Results, IReadOnlyList<Text> Specimens, IReadOnlyList<HistoryItem> Edits)
{
    public bool IsNothing => Results.Count + Specimens.Count + Edits.Count == 0;

    public static async Task<ChangesSince> Of(LabContext db, Review lastLook, Reviewed subject)
    {
        var (then, now, specimen) = (lastLook.Reduction, subject.Result!, (subject as Test)?.SpecimenId);
        var entries = db.AuditEntries.AsNoTracking().Where(entry => entry.SubjectId == subject.Id || entry.SubjectId == specimen);
        var mark = await entries.Where(entry => entry.RecordId == lastLook.Id).MaxAsync(entry => entry.Id);
        var edits = await entries.Where(entry => entry.Id > mark && entry.RecordId == entry.SubjectId).OrderByDescending(entry => entry.Id).ToListAsync();
        return new(
            lastLook,
            now.Summary is null ? [] : [.. ResultChange.Between(then.Summary!, now.Summary)],
            [
                .. then.Sources.Concat(now.Sources)
                    .DistinctBy(source => source.TestId)
                    .Select(source => Fate(source.Name, Among(then, source), Among(now, source)))
                    .OfType<Text>(),
            ],
            await Histories.Describe(db, edits));
    }

    private static SeriesSource? Among(StoredReduction reduction, SeriesSource source) =>
        reduction.Sources.FirstOrDefault(each => each.TestId == source.TestId);

    private static Text? Fate(string name, SeriesSource? then, SeriesSource? now) => (then, now) switch
    {
        (null, _) => new($"{name} was added.", $"{name} が追加されました。"),
        (_, null) => new($"{name} is no longer in the series.", $"{name} はシリーズから外れました。"),
        (_, { LeftOutBecause: { } why }) when why != then.LeftOutBecause => new($"{name} is now left out: {why}", $"{name} が除外されました: {why}"),
        ({ LeftOutBecause: not null }, { LeftOutBecause: null }) => new($"{name} is no longer left out.", $"{name} の除外が解除されました。"),
        _ when then.Number != now.Number => new($"{name} was reduced again.", $"{name} が整理し直されました。"),
        _ => null,
    };
}
