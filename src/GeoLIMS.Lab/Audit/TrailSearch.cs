using System.Runtime.CompilerServices;
using System.Text.Json;
using GeoLIMS.Lab.Access;
using GeoLIMS.Lab.Accounts;
using GeoLIMS.Lab.Database;
using GeoLIMS.Lab.Records;
using GeoLIMS.Reduction;
using Microsoft.EntityFrameworkCore;

namespace GeoLIMS.Lab.Audit;

/// <param name="Seal">Null only if someone has changed the database directly.</param>
public sealed record TrailRow(HistoryItem Item, AuditSeal? Seal, TrailPlace? Place);

/// <summary>The people and the kinds of record in a lab's trail, as choices for its filters.</summary>
public sealed record TrailChoices(
    string Lab,
    IReadOnlyList<(string Value, Text Label)> People,
    IReadOnlyList<(string Value, Text Label)> Kinds
);

public sealed record TrailFile(string Lab, Func<Stream, Task> WriteTo);

/// <summary>
/// Searches a lab's whole audit trail, for its manager. The trail covers the lab itself, and its records, clients and
/// people.
/// </summary>
public sealed class TrailSearch(LabDatabase database)
{
    // This value of the person filter chooses the entries that GeoLIMS itself made.
    private const string ProgramFilterValue = "geolims";
    private const int RowsPerBatch = 500;

    /// <summary>Lists the matching entries, newest first.</summary>
    public async Task<Page<TrailRow>> Find(Caller caller, Guid labId, ListQuery query)
    {
        await using var db = await database.Open(caller);
        var entries = await FindEntries(db, db.Rights.RequireManagedLab(labId), query);
        try
        {
            var page = await entries.OrderByDescending(entry => entry.Id).ToPage(query);
            var rows = await Describe(db, labId, page.Rows);
            return new Page<TrailRow>(rows, page.Total, page.Number, page.Size);
        }
        catch (Exception fault) when (fault is JsonException or InvalidOperationException { InnerException: null })
        {
            // The page must still open, because the button for the check is on it.
            throw new BadInputException(
                "trail-unreadable",
                new Text(
                    "An entry here cannot be read. Check the trail to find it.",
                    "読み取れない項目があります。証跡を検証して特定してください。"
                )
            );
        }
    }

    public async Task<TrailChoices> Choices(Caller caller, Guid labId)
    {
        await using var db = await database.Open(caller);
        var lab = db.Rights.RequireManagedLab(labId);
        var entries = await FindEntries(db, lab, new ListQuery());
        var seen = await entries
            .GroupBy(entry => new { entry.UserId, entry.RecordType })
            .Select(group => new { group.Key, Newest = group.Max(entry => entry.Id) })
            .OrderByDescending(each => each.Newest)
            .Select(each => each.Key)
            .ToListAsync();
        var userIds = seen.Select(each => each.UserId).Distinct().ToList();
        var people = await Staff.FindByIds(db, [.. userIds.OfType<Guid>()]);
        string NameOf(Guid? userId) => people.Find(person => person.UserId == userId)?.NameAndEmail ?? "GeoLIMS";

        var personChoices = userIds
            .OrderBy(NameOf, StringComparer.Ordinal)
            .Select(userId => (userId?.ToString() ?? ProgramFilterValue, Text.Verbatim(NameOf(userId))))
            .ToList();
        var kindChoices = seen.Select(each => each.RecordType)
            .Distinct()
            .Select(type => (type, TrailCsv.KindLabel(type)))
            .ToList();
        return new TrailChoices(lab.Name, personChoices, kindChoices);
    }

    /// <summary>
    /// Exports every matching entry, in the order of the chain. Rights and filters are checked here, before the first
    /// byte is written.
    /// </summary>
    /// <param name="cancellation">Stops the writing of the file.</param>
    public async Task<TrailFile> Export(
        Caller caller,
        Guid labId,
        ListQuery query,
        Language language,
        CancellationToken cancellation = default
    )
    {
        await using var db = await database.Open(caller);
        var lab = db.Rights.RequireManagedLab(labId);

        // This throws if a date is wrong.
        _ = ReadPeriod(lab, query);

        Task WriteTo(Stream stream) =>
            TrailCsv.Write(ReadInChainOrder(caller, lab, query, cancellation), language, stream, cancellation);

        return new TrailFile(lab.Name, WriteTo);
    }

    private static Task<IQueryable<AuditEntry>> FindEntries(LabContext db, Organisation lab, ListQuery query)
    {
        var person = query.Filter(TrailFields.Person.Name);
        var kind = query.Filter(TrailFields.Kind.Name);
        var (from, until) = ReadPeriod(lab, query);
        var userId = person == ProgramFilterValue ? null : query.IdFilter(TrailFields.Person.Name);
        var entries = db
            .AuditEntries.AsNoTracking()
            .Where(entry => entry.LabId == lab.Id || (entry.LabId == null && entry.SubjectId == lab.Id))
            .WhereGiven(person, entry => entry.UserId == userId)
            .WhereGiven(kind, entry => entry.RecordType == kind)
            .WhereGiven(from, entry => entry.At >= from)
            .WhereGiven(until, entry => entry.At < until);
        return entries.MatchingSearch(db, lab.Id, query.Search);
    }

    /// <returns>The start of the first day and the end of the last day, in the lab's time zone.</returns>
    private static (DateTimeOffset? From, DateTimeOffset? Until) ReadPeriod(Organisation lab, ListQuery query)
    {
        var form = new FormReader(new Draft().With(query.Filters));
        var firstDay = form.Date(TrailFields.From);
        var lastDay = form.Date(TrailFields.To);
        if (lastDay < firstDay)
        {
            form.Reject(
                TrailFields.To,
                new Text(
                    "this date is before the first day. Choose a later date.",
                    "開始日より前の日付です。開始日以降の日付を指定してください。"
                )
            );
        }

        form.ThrowIfInvalid();
        var zone = TimeZoneInfo.TryFindSystemTimeZoneById(lab.TimeZone, out var found) ? found : TimeZoneInfo.Utc;
        var dayAfter = lastDay == DateOnly.MaxValue ? null : lastDay?.AddDays(1);
        return (StartOfDay(firstDay, zone), StartOfDay(dayAfter, zone));
    }

    private static DateTimeOffset? StartOfDay(DateOnly? day, TimeZoneInfo zone)
    {
        if (day is null)
        {
            return null;
        }

        var midnight = day.Value.ToDateTime(TimeOnly.MinValue);
        return new DateTimeOffset(midnight, zone.GetUtcOffset(midnight)).ToUniversalTime();
    }

    // If someone has edited the stored JSON, any of these can be null in spite of its type.
    private static bool HasReadableChanges(AuditEntry entry) =>
        entry.Changes is not null && entry.Changes.All(change => change?.Field is not null);

    private static async Task<List<TrailRow>> Describe(LabContext db, Guid labId, IReadOnlyList<AuditEntry> entries)
    {
        if (!entries.All(HasReadableChanges))
        {
            throw new JsonException("An audit entry's changes are not as they were written.");
        }

        var ids = entries.Select(entry => entry.Id).ToArray();
        var seals = await db.AuditSeals.AsNoTracking().Where(seal => ids.Contains(seal.EntryId)).ToListAsync();
        var sealsByEntry = seals.ToLookup(seal => seal.EntryId);
        var subjectIds = entries.Select(entry => entry.SubjectId).Distinct().ToArray();
        var places = await TrailPlace.Load(db, labId, subjectIds);
        var items = await Histories.Describe(db, entries);
        return items.ConvertAll(item => new TrailRow(
            item,
            sealsByEntry[item.Entry.Id].FirstOrDefault(),
            places.GetValueOrDefault(item.Entry.SubjectId)
        ));
    }

    // One query streams all the entries, so the file shows the trail at one moment. That query keeps its connection
    // busy, so a second context looks up the names and the seals.
    private async IAsyncEnumerable<TrailRow> ReadInChainOrder(
        Caller caller,
        Organisation lab,
        ListQuery query,
        [EnumeratorCancellation] CancellationToken cancellation
    )
    {
        await using var db = await database.Open(caller);
        await using var lookupDb = await database.Open(caller);
        db.Database.SetCommandTimeout(TimeSpan.FromMinutes(10));
        var matching = await FindEntries(db, db.Rights.RequireManagedLab(lab.Id), query);
        var entries = matching
            .LeftJoin(
                db.AuditSeals,
                entry => entry.Id,
                seal => seal.EntryId,
                (entry, seal) => new { Entry = entry, Seal = seal }
            )
            .OrderBy(row => row.Seal!.Number)
            .ThenBy(row => row.Entry.Id)
            .Select(row => row.Entry);
        await foreach (var batch in entries.AsAsyncEnumerable().Chunk(RowsPerBatch).WithCancellation(cancellation))
        {
            foreach (var row in await Describe(lookupDb, lab.Id, batch))
            {
                yield return row;
            }
        }
    }
}
