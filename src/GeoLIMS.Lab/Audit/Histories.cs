using GeoLIMS.Lab.Access;
using GeoLIMS.Lab.Database;
using GeoLIMS.Lab.Records;
using GeoLIMS.Reduction;
using GeoLIMS.Reduction.Methods;
using Microsoft.EntityFrameworkCore;

namespace GeoLIMS.Lab.Audit;

/// <summary>An audit entry in words.</summary>
internal sealed record HistoryItem(AuditEntry Entry, Text What, IReadOnlyList<HistoryChange> Changes);

internal sealed record HistoryChange(Text Label, Text? Before, Text? After);

internal sealed class Histories(LabDatabase database)
{
    /// <summary>What happened to a record, newest first.</summary>
    public async Task<Page<HistoryItem>> Of(Caller caller, Guid recordId, ListQuery query)
    {
        await using var db = await database.Open(caller);
        var page = await db.AuditEntries.AsNoTracking().Where(entry => entry.SubjectId == recordId).OrderByDescending(entry => entry.Id).ToPage(query);
        return new(await Describe(db, page.Rows), page.Total, page.Number, page.Size);
    }

    public static async Task<List<HistoryItem>> Describe(LabContext db, IReadOnlyList<AuditEntry> entries)
    {
        var names = await NamesOfLinkedRecords(db, entries);
        var subject = entries is [var first, ..] ? first.SubjectId : Guid.Empty;
        var methods = await db.Tests.Where(test => test.Id == subject).Select(test => test.Method).Concat(db.Series.Where(series => series.Id == subject).Select(series => series.Method)).ToListAsync();
        var method = methods.Select(MethodCatalogue.Get).FirstOrDefault();
        Text? Show(string field, string? value) => value is null ? AuditWords.Default(field, method)
            : field.EndsWith("Id", StringComparison.Ordinal) && names.TryGetValue(value, out var name) ? Text.Verbatim(name)
            : AuditWords.Value(field, value, method);

        return [.. entries.Select(entry => new HistoryItem(
            entry,
            AuditWords.Headline(entry),
            [.. entry.Changes.Select(change => new HistoryChange(AuditWords.Label(change.Field, method), entry.Action == AuditAction.Created ? null : Show(change.Field, change.Before), Show(change.Field, change.After)))]))];
    }

    private static async Task<Dictionary<string, string>> NamesOfLinkedRecords(LabContext db, IReadOnlyList<AuditEntry> entries)
    {
        var ids = entries.SelectMany(entry => entry.Changes).SelectMany(change => new[] { change.Before, change.After })
            .Where(value => Guid.TryParse(value, out _)).Select(value => Guid.Parse(value!)).Distinct().ToArray();
        var linked = db.Organisations.Select(row => new { row.Id, row.Name })
            .Concat(db.Boreholes.Select(row => new { row.Id, row.Name }))
            .Concat(db.Series.Select(row => new { row.Id, row.Name }))
            .Concat(db.Uploads.Select(row => new { row.Id, Name = row.FileName }));
        return ids.Length == 0 ? [] : await linked.Where(row => ids.Contains(row.Id)).ToDictionaryAsync(row => row.Id.ToString(), row => row.Name);
    }
}
