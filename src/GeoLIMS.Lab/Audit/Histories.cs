using GeoLIMS.Lab.Access;
using GeoLIMS.Lab.Accounts;
using GeoLIMS.Lab.Database;
using GeoLIMS.Lab.Orders;
using GeoLIMS.Lab.Records;
using GeoLIMS.Lab.Testing.Tests;
using GeoLIMS.Lab.Testing.TestSeries;
using GeoLIMS.Reduction;
using GeoLIMS.Reduction.Methods;
using Microsoft.EntityFrameworkCore;

namespace GeoLIMS.Lab.Audit;

/// <summary>An audit entry, worded for users.</summary>
public sealed record HistoryItem(AuditEntry Entry, Text Headline, IReadOnlyList<HistoryChange> Changes)
{
    /// <summary>
    /// The email address of the person who made the change, because a name alone does not identify anyone.
    /// It is null for the program's own work.
    /// </summary>
    public string? Email { get; init; }
}

public sealed record HistoryChange(Text Label, Text? Before, Text? After);

/// <summary>Reads a record's history from the audit trail.</summary>
public sealed class Histories(LabDatabase database)
{
    /// <summary>Lists the changes to a record, newest first.</summary>
    public async Task<Page<HistoryItem>> List(Caller caller, Guid recordId, ListQuery query)
    {
        await using var db = await database.Open(caller);
        var page = await db
            .AuditEntries.AsNoTracking()
            .Where(entry => entry.SubjectId == recordId)
            .OrderByDescending(entry => entry.Id)
            .ToPage(query);
        var described = await Describe(db, page.Rows);
        var items = await SeriesChanges.AddCauses(db, described);
        return new Page<HistoryItem>(items, page.Total, page.Number, page.Size);
    }

    public static async Task<List<HistoryItem>> Describe(LabContext db, IReadOnlyList<AuditEntry> entries)
    {
        var namesById = await ReadLinkedNames(db, entries);
        var subjects = entries.Select(SubjectMethod.IdFor).Distinct().ToArray();
        var methods = await SubjectMethod.Load(db, subjects);
        var authorIds = entries.Select(entry => entry.UserId).OfType<Guid>().Distinct().ToArray();
        var authors = await Staff.FindByIds(db, authorIds);

        var items = new List<HistoryItem>();
        foreach (var entry in entries)
        {
            var method = methods.GetValueOrDefault(SubjectMethod.IdFor(entry));
            var changes = entry.Changes.Select(change => DescribeChange(change, entry.Action, method, namesById));
            var author = authors.Find(person => person.UserId == entry.UserId);
            items.Add(new HistoryItem(entry, AuditLabels.Headline(entry), [.. changes]) { Email = author?.Email });
        }

        return items;
    }

    private static HistoryChange DescribeChange(
        FieldChange change,
        AuditAction action,
        Method? method,
        Dictionary<string, Text> namesById
    )
    {
        var label = AuditLabels.Label(change.Field, method);
        var after = DescribeValue(change.Field, change.After, method, namesById);
        if (action == AuditAction.Created)
        {
            return new HistoryChange(label, Before: null, after);
        }

        var before = DescribeValue(change.Field, change.Before, method, namesById);
        return new HistoryChange(label, before, after);
    }

    private static Text? DescribeValue(string field, string? value, Method? method, Dictionary<string, Text> namesById)
    {
        if (value is null)
        {
            return AuditLabels.DefaultValue(field, method);
        }

        if (field.EndsWith("Id", StringComparison.Ordinal) && namesById.TryGetValue(value, out var name))
        {
            return name;
        }

        if (field.EndsWith("Ids", StringComparison.Ordinal))
        {
            return Text.List(Draft.SplitList(value).Select(id => namesById.GetValueOrDefault(id) ?? Text.Verbatim(id)));
        }

        return AuditLabels.Value(field, value, method);
    }

    /// <returns>The current names of the records and people that the changes refer to by id.</returns>
    private static async Task<Dictionary<string, Text>> ReadLinkedNames(
        LabContext db,
        IReadOnlyList<AuditEntry> entries
    )
    {
        var changes = entries.SelectMany(entry => entry.Changes).ToList();
        var ids = changes
            .SelectMany(StoredValues)
            .SelectMany(value => Draft.SplitList(value))
            .Where(value => Guid.TryParse(value, out _))
            .Select(Guid.Parse)
            .Distinct()
            .ToArray();
        var namesById = new Dictionary<string, Text>();
        if (ids.Length > 0)
        {
            namesById = await LinkedRecord
                .Query(db)
                .Where(row => ids.Contains(row.Id))
                .ToDictionaryAsync(row => row.Id.ToString(), row => Text.Verbatim(row.Name));
            var approvals = db.Reviews.AsNoTracking().Include(step => step.Sample).Include(step => step.Reduction);
            foreach (var approval in await approvals.Where(step => ids.Contains(step.Id)).ToListAsync())
            {
                namesById[$"{approval.Id}"] = approval.FullName;
            }
        }

        var personIds = changes
            .Where(change => change.Field is nameof(Test.RunById) or nameof(Order.AssigneeId))
            .SelectMany(StoredValues)
            .Select(Guid.Parse)
            .ToArray();
        foreach (var person in await Staff.FindByIds(db, personIds))
        {
            namesById[$"{person.UserId}"] = Text.Verbatim(person.NameAndEmail);
        }

        return namesById;
    }

    private static IEnumerable<string> StoredValues(FieldChange change) =>
        new[] { change.Before, change.After }.OfType<string>();
}
