using System.Linq.Expressions;
using GeoLIMS.Lab.Accounts;
using GeoLIMS.Lab.Database;
using GeoLIMS.Lab.Equipment;
using GeoLIMS.Lab.Naming;
using GeoLIMS.Lab.Records;
using GeoLIMS.Lab.Reviewing;
using GeoLIMS.Reduction.Methods;
using Microsoft.EntityFrameworkCore;

namespace GeoLIMS.Lab.Audit;

/// <summary>Finds the entries that contain every word of a search, in their stored text or as they are shown.</summary>
internal static class TrailMatching
{
    private const int MaxRareCharacters = 8;
    private const string IdPattern = "[0-9a-f-]{36}";

    // A Japanese headline or name has no spaces: these signs stand between its parts.
    private static readonly char[] JapaneseBreaks = ['「', '」', '、', '（', '）'];

    public static async Task<IQueryable<AuditEntry>> MatchingSearch(
        this IQueryable<AuditEntry> entries,
        LabContext db,
        Guid labId,
        string search
    )
    {
        var words = Listing.SearchWords(string.Join(' ', search.Split(JapaneseBreaks)));
        if (words.Count == 0)
        {
            return entries;
        }

        var rows = JoinSubjects(db, entries);
        var storedText = StoredText(search);
        foreach (var word in words)
        {
            var isInShownText = await MatchShownText(db, labId, word);
            rows = rows.Where(word.IsIn(storedText, isInShownText));
        }

        return rows.Select(row => row.Entry);
    }

    private static IQueryable<SearchRow> JoinSubjects(LabContext db, IQueryable<AuditEntry> entries) =>
        entries
            .LeftJoin(
                TrailSubject.Query(db),
                entry => entry.SubjectId,
                subject => subject.Id,
                (entry, subject) => new { Entry = entry, subject!.Path }
            )
            .LeftJoin(
                SubjectMethod
                    .Query(db)
                    .Concat(db.Orders.Select(order => new SubjectMethod { Id = order.Id, Method = order.Method })),
                row => row.Entry.RecordType == nameof(RigProfile) ? row.Entry.RecordId : row.Entry.SubjectId,
                subject => subject.Id,
                (row, subject) =>
                    new SearchRow
                    {
                        Entry = row.Entry,
                        Path = row.Path,
                        Method = subject!.Method,
                    }
            );

    /// <summary>Matches a word in a label, a method's title, the author's email address or a linked name.</summary>
    private static async Task<Expression<Func<SearchRow, bool>>> MatchShownText(
        LabContext db,
        Guid labId,
        SearchWord word
    )
    {
        var patterns = TrailVocabulary.PatternsFor(word);
        var methodNames = await FindMethodNames(db, labId, word);
        var accounts = db.Users.IgnoreQueryFilters();
        var authorIds = await accounts
            .Where(word.IsIn<User>(user => user.Email!))
            .Select(user => (Guid?)user.Id)
            .ToArrayAsync();
        var peopleIds = await accounts
            .Where(word.IsIn<User>(user => user.DisplayName + " (" + user.Email + ")"))
            .Select(user => user.Id)
            .ToArrayAsync();
        var recordIds = await LinkedRecord
            .Query(db)
            .Where(word.IsIn<LinkedRecord>(record => record.Name))
            .Select(record => record.Id)
            .ToArrayAsync();
        var approvalIds = await FindApprovals(db, word, methodNames);
        var linkingEntryIds = FindEntriesThatLinkTo(db, labId, [.. peopleIds, .. recordIds, .. approvalIds]);

        // The casts let EF Core read the converted columns as the text that the database holds.
        return row =>
            authorIds.Contains(row.Entry.UserId)
            || methodNames.Contains(row.Method)
            || patterns.Any(pattern =>
                EF.Functions.Like(
                    row.Entry.RecordType
                        + "|"
                        + (string)(object)row.Entry.Action
                        + "|"
                        + row.Method
                        + "|"
                        + (string)(object)row.Entry.Changes,
                    pattern
                )
            )
            || linkingEntryIds.Contains(row.Entry.Id);
    }

    private static async Task<string[]> FindMethodNames(LabContext db, Guid labId, SearchWord word)
    {
        var ownMethods = await db.OwnMethods.AsNoTracking().Where(method => method.LabId == labId).ToListAsync();
        var methods = MethodCatalogue.All.Concat(ownMethods.Select(method => method.ToMethod()));
        var matching = methods.Where(method => word.IsIn(WordsInFullName(method)));
        return [.. matching.Select(method => method.Name)];
    }

    private static string WordsInFullName(Method method)
    {
        var name =
            method is SeriesMethod ? FullNames.OfSeries(method.Title, "", "") : FullNames.OfTest(method.Title, "");
        return $"{name.En} {name.Ja}";
    }

    // A report's entries list its approvals by their full names.
    private static Task<Guid[]> FindApprovals(LabContext db, SearchWord word, string[] methodNames)
    {
        var sampleIds = db.SampleIdsMatching(word);
        var matches = word.IsIn<Review>(
            step => "(" + step.Name + ")",
            or: step => sampleIds.Contains(step.SampleId) || methodNames.Contains(step.Reduction.Method)
        );
        var approvals = db.Reviews.Where(step => step.Stage == ReviewStage.Approved);
        return approvals.Where(matches).Select(step => step.Id).ToArrayAsync();
    }

    // The ids are found in the text of the changes, because reading it as JSON would fail on a damaged entry.
    private static IQueryable<long> FindEntriesThatLinkTo(LabContext db, Guid labId, Guid[] ids) =>
        db.Database.SqlQuery<long>(
            $"""
            SELECT e.id AS "Value"
            FROM audit_entries e, regexp_matches(e.changes::text, {IdPattern}, 'g') AS found
            WHERE cardinality({ids}) > 0 AND e.lab_id = {labId} AND found[1] IN (SELECT unnest({ids})::text)
            """
        );

    // The changes are searched as their stored JSON, without the keys that every entry has.
    private static Expression<Func<SearchRow, string>> StoredText(string search)
    {
        Expression<Func<SearchRow, string>> text = row =>
            row.Path
            + " "
            + row.Entry.RecordTitle
            + " "
            + (row.Entry.UserName ?? "GeoLIMS")
            + " "
            + row.Entry.Reason
            + " "
            + ((string)(object)row.Entry.Changes)
                .Replace("\"field\":", "")
                .Replace("\"before\":", "")
                .Replace("\"after\":", "")
                .Replace("\\\"", "\"")
                .Replace("\\\\", "\\");

        // That JSON holds a character beyond U+FFFF, such as a rare kanji, as two escapes. They are replaced here.
        var body = text.Body;
        var rareCharacters = search.EnumerateRunes().Where(character => !character.IsBmp).Distinct();
        foreach (var character in rareCharacters.Take(MaxRareCharacters))
        {
            var escaped = Expression.Constant(StoredJson.Write($"{character}").Trim('"'));
            body = Expression.Call(body, nameof(string.Replace), null, escaped, Expression.Constant($"{character}"));
        }

        return text.Update(body, text.Parameters);
    }

    private sealed class SearchRow
    {
        public required AuditEntry Entry { get; init; }

        public string? Path { get; init; }

        public string? Method { get; init; }
    }
}
