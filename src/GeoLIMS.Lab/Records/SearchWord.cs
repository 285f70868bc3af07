using System.Linq.Expressions;
using GeoLIMS.Reduction.Units;
using Microsoft.EntityFrameworkCore;

namespace GeoLIMS.Lab.Records;

/// <summary>One word of a search. It matches anywhere in a text, ignoring case.</summary>
internal sealed class SearchWord(string typed)
{
    // A Japanese keyboard gives full-width letters and digits, but most codes are half-width. Both forms are tried.
    private readonly string[] patterns = [.. new[] { typed, Numerals.Fold(typed) }.Distinct().Select(LikePattern)];

    // The C collation matches four times as fast, but it ignores the case of ASCII letters only. That is enough for
    // codes and for Japanese.
    private readonly bool needsLocaleCollation = typed.Any(IsNonAsciiLetterWithCase);

    public string HalfWidth { get; } = Numerals.Fold(typed);

    /// <summary>Escapes the wildcards of LIKE, so that the text matches literally.</summary>
    public static string Escape(string text) => text.Replace(@"\", @"\\").Replace("%", @"\%").Replace("_", @"\_");

    /// <summary>Searches a text in memory.</summary>
    public bool IsIn(string text) =>
        text.Contains(typed, StringComparison.OrdinalIgnoreCase)
        || text.Contains(HalfWidth, StringComparison.OrdinalIgnoreCase);

    /// <summary>Builds a condition that searches a text in the database.</summary>
    public Expression<Func<T, bool>> IsIn<T>(Expression<Func<T, string>> text)
    {
        var likePatterns = patterns;
        Expression<Func<string, bool>> containsWord = needsLocaleCollation
            ? value => likePatterns.Any(pattern => EF.Functions.ILike(value, pattern))
            : value => likePatterns.Any(pattern => EF.Functions.ILike(EF.Functions.Collate(value, "C"), pattern));
        return Expression.Lambda<Func<T, bool>>(Expression.Invoke(containsWord, text.Body), text.Parameters);
    }

    /// <param name="or">Another way for a row to match, such as through a record that it belongs to.</param>
    public Expression<Func<T, bool>> IsIn<T>(Expression<Func<T, string>> text, Expression<Func<T, bool>> or)
    {
        var either = Expression.OrElse(IsIn(text).Body, Expression.Invoke(or, text.Parameters));
        return Expression.Lambda<Func<T, bool>>(either, text.Parameters);
    }

    /// <returns>The ids of the rows whose text contains this word.</returns>
    public IQueryable<Guid> MatchingIds<T>(IQueryable<T> rows, Expression<Func<T, string>> text)
        where T : Record => rows.Where(IsIn(text)).Select(row => row.Id);

    private static string LikePattern(string word) => $"%{Escape(word)}%";

    private static bool IsNonAsciiLetterWithCase(char letter) =>
        !char.IsAscii(letter) && (char.IsUpper(letter) || char.IsLower(letter));
}
