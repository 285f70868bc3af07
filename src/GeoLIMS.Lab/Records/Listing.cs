using System.Linq.Expressions;
using GeoLIMS.Lab.Audit;
using GeoLIMS.Reduction;
using Microsoft.EntityFrameworkCore;

namespace GeoLIMS.Lab.Records;

/// <param name="Total">The number of rows on all pages together.</param>
/// <param name="Number">The number of this page, counted from 1.</param>
public sealed record Page<T>(IReadOnlyList<T> Rows, int Total, int Number, int Size)
{
    public int Last => Math.Max(1, (Total + Size - 1) / Size);
}

/// <summary>The sort orders that a list offers, by name. If none is chosen, the newest rows come first.</summary>
internal sealed class Sorts<T> : Dictionary<string, Expression<Func<T, object?>>>
{
    /// <summary>The orders that need more than one key, such as <see cref="Naming.SampleOrder"/>.</summary>
    public Dictionary<string, Expression<Func<T, object?>>[]> BySeveralKeys { get; } = [];

    /// <summary>These keys sort the rows that are equal in the chosen order.</summary>
    public List<Expression<Func<T, object?>>> TieBreakers { get; } = [];
}

/// <summary>Filters, searches, sorts and pages a query as a <see cref="ListQuery"/> asks.</summary>
internal static class Listing
{
    private const int MaxSearchWords = 8;
    private const int MaxPageSize = 200;
    private const int MaxExportRows = 50_000;

    /// <param name="inUse">A faster filter for the rows in use, from <see cref="LongLists"/>.</param>
    public static IQueryable<T> InUseOrArchived<T>(
        this IQueryable<T> rows,
        ListQuery query,
        Func<IQueryable<T>, IQueryable<T>>? inUse = null
    )
        where T : Record, IArchivable<T>
    {
        if (query.Archived)
        {
            return rows.Where(row => row.ArchivedAt != null);
        }

        if (query.Filter(ListQuery.WithinArchived) is not null)
        {
            return rows.Where(row => row.ArchivedAt == null);
        }

        return inUse is null ? rows.Where(T.InUse) : inUse(rows);
    }

    /// <summary>Applies the condition only if <paramref name="given"/> is not null.</summary>
    public static IQueryable<T> WhereGiven<T>(
        this IQueryable<T> rows,
        object? given,
        Expression<Func<T, bool>> condition
    ) => given is null ? rows : rows.Where(condition);

    /// <summary>Keeps the rows whose <paramref name="text"/> contains every search word, ignoring case.</summary>
    public static IQueryable<T> Matching<T>(
        this IQueryable<T> rows,
        ListQuery query,
        Expression<Func<T, string>> text
    ) => rows.Matching(query, word => word.IsIn(text));

    /// <summary>Keeps the rows that meet the condition for every search word.</summary>
    public static IQueryable<T> Matching<T>(
        this IQueryable<T> rows,
        ListQuery query,
        Func<SearchWord, Expression<Func<T, bool>>> conditionFor
    )
    {
        foreach (var word in SearchWords(query.Search))
        {
            rows = rows.Where(conditionFor(word));
        }

        return rows;
    }

    public static IReadOnlyList<SearchWord> SearchWords(string search)
    {
        var words = WithoutZeroBytes(search).Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        return [.. words.Take(MaxSearchWords).Select(word => new SearchWord(word))];
    }

    // Ids give the same order as CreatedAt, but PostgreSQL would then scan every lab's rows to find a few.
    public static Task<Page<T>> ToPage<T>(this IQueryable<T> rows, ListQuery query, Sorts<T> sorts)
        where T : Record => rows.ToPage(query, sorts, age: row => row.CreatedAt);

    /// <param name="age">The sort key to use when the query names no order.</param>
    public static Task<Page<T>> ToPage<T>(
        this IQueryable<T> rows,
        ListQuery query,
        Sorts<T> sorts,
        Expression<Func<T, object?>> age
    )
        where T : class, IAudited => rows.Sorted(query, sorts, age).AsNoTracking().ToPage(query, unsorted: rows);

    /// <summary>
    /// Pages one of the longest lists. It finds the ids of the page from the indexes alone, and then loads only those
    /// rows from <paramref name="withDetails"/>.
    /// </summary>
    public static async Task<Page<T>> ToPage<T>(
        this IQueryable<T> rows,
        ListQuery query,
        Sorts<T> sorts,
        IQueryable<T> withDetails
    )
        where T : Record
    {
        var sortedIds = rows.Sorted(query, sorts, age: row => row.CreatedAt).Select(row => row.Id);
        var page = await sortedIds.ToPage(query, unsorted: rows.Select(row => row.Id));
        var ids = page.Rows.ToArray();
        if (ids.Length == 0)
        {
            return new Page<T>([], page.Total, page.Number, page.Size);
        }

        var byId = await withDetails.AsNoTracking().Where(row => ids.Contains(row.Id)).ToDictionaryAsync(row => row.Id);
        return new Page<T>([.. ids.Select(id => byId[id])], page.Total, page.Number, page.Size);
    }

    /// <summary>A page number past the end gives the last page.</summary>
    /// <param name="unsorted">The same rows without their order, which are faster to count.</param>
    public static async Task<Page<T>> ToPage<T>(
        this IQueryable<T> sorted,
        ListQuery query,
        IQueryable<T>? unsorted = null
    )
    {
        var rowsToCount = unsorted ?? sorted;
        var size = query.WantsAllRows ? MaxExportRows : Math.Clamp(query.PageSize, 1, MaxPageSize);
        if (query.Page <= 1 && !query.WantsAllRows)
        {
            return await FirstPage(sorted, rowsToCount, size);
        }

        var total = await rowsToCount.CountAsync();
        if (query.WantsAllRows && total > MaxExportRows)
        {
            var message = new Text(
                $"An export can have at most {MaxExportRows} rows. Filter the list, and then try again.",
                $"書き出せるのは {MaxExportRows} 行までです。一覧を絞り込んでから、もう一度実行してください。"
            );
            throw new BadInputException("too-many-rows", message);
        }

        var emptyPage = new Page<T>([], total, Number: 1, size);
        var number = Math.Clamp(query.Page, 1, emptyPage.Last);
        var rows = await sorted.Skip((number - 1) * size).Take(size).ToListAsync();
        return new Page<T>(rows, total, number, size);
    }

    /// <summary>Replaces each zero byte, because PostgreSQL refuses one in text.</summary>
    public static string WithoutZeroBytes(string text) => text.Replace('\0', '\uFFFD');

    private static async Task<Page<T>> FirstPage<T>(IQueryable<T> sorted, IQueryable<T> rowsToCount, int size)
    {
        var rows = await sorted.Take(size).ToListAsync();

        // Most searches do not fill the first page, and then no second query is needed to count the rows.
        var total = rows.Count < size ? rows.Count : await rowsToCount.CountAsync();
        return new Page<T>(rows, total, Number: 1, size);
    }

    private static IOrderedQueryable<T> Sorted<T>(
        this IQueryable<T> rows,
        ListQuery query,
        Sorts<T> sorts,
        Expression<Func<T, object?>> age
    )
        where T : class, IAudited
    {
        if (query.Sort is not null && sorts.TryGetValue(query.Sort, out var key))
        {
            return SortedBy(rows, [key], sorts.TieBreakers, query.Descending);
        }

        if (query.Sort is not null && sorts.BySeveralKeys.TryGetValue(query.Sort, out var keys))
        {
            return SortedBy(rows, keys, sorts.TieBreakers, query.Descending);
        }

        return SortedBy(rows, [age], tieBreakers: [], isDescending: !query.IsOldestFirst);
    }

    private static IOrderedQueryable<T> SortedBy<T>(
        IQueryable<T> rows,
        Expression<Func<T, object?>>[] keys,
        List<Expression<Func<T, object?>>> tieBreakers,
        bool isDescending
    )
        where T : class, IAudited
    {
        var sorted = isDescending ? rows.OrderByDescending(keys[0]) : rows.OrderBy(keys[0]);
        foreach (var key in keys.Skip(1))
        {
            sorted = isDescending ? sorted.ThenByDescending(key) : sorted.ThenBy(key);
        }

        foreach (var tieBreaker in tieBreakers)
        {
            sorted = sorted.ThenBy(tieBreaker);
        }

        // The id comes last, so that each row is on exactly one page.
        return isDescending ? sorted.ThenByDescending(row => row.Id) : sorted.ThenBy(row => row.Id);
    }
}
