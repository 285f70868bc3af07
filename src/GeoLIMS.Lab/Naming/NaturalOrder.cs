using System.Linq.Expressions;
using System.Text;
using System.Text.RegularExpressions;
using GeoLIMS.Reduction.Units;

namespace GeoLIMS.Lab.Naming;

/// <summary>
/// Sorts names as people read them: B-2 comes before B-10. Width, punctuation and the case of A to Z only decide
/// between names that are otherwise the same. The database sorts in the same way, whatever its locale is.
/// </summary>
public static partial class NaturalOrder
{
    private static readonly Comparer<byte[]?> KeyComparer = Comparer<byte[]?>.Create(CompareKeys);

    /// <summary>A missing name comes last, as it does in the database.</summary>
    public static IComparer<string?> Comparer { get; } =
        Comparer<string?>.Create((first, second) => CompareKeys(Key(first), Key(second)));

    /// <summary>
    /// Bytes that sort as the name should. In a query this is the SQL function <c>natural_order</c>, which runs for
    /// every row. A long list sorts by a stored key instead, such as <see cref="Projects.Borehole.NameKey"/>.
    /// </summary>
    public static byte[]? Key(string? name)
    {
        if (name is null)
        {
            return null;
        }

        var parts = NumberOrWord().Matches(Numerals.Fold(name)).Select(match => KeyOfPart(match.Value));
        return Encoding.UTF8.GetBytes($"{string.Join(' ', parts)}\u0001{name}");
    }

    public static IOrderedEnumerable<T> OrderNaturally<T>(this IEnumerable<T> rows, Func<T, string?> name) =>
        rows.OrderBy(row => Key(name(row)), KeyComparer);

    public static IOrderedEnumerable<T> ThenNaturally<T>(this IOrderedEnumerable<T> rows, Func<T, string?> name) =>
        rows.ThenBy(row => Key(name(row)), KeyComparer);

    public static IOrderedQueryable<T> OrderNaturally<T>(this IQueryable<T> rows, Expression<Func<T, string?>> name) =>
        rows.OrderBy(name.Then(text => Key(text)));

    public static IOrderedQueryable<T> ThenNaturally<T>(
        this IOrderedQueryable<T> rows,
        Expression<Func<T, string?>> name
    ) => rows.ThenBy(name.Then(text => Key(text)));

    /// <summary>Joins two steps of a query, so that the second reads what the first gives.</summary>
    internal static Expression<Func<T, TResult>> Then<T, TPart, TResult>(
        this Expression<Func<T, TPart>> first,
        Expression<Func<TPart, TResult>> second
    ) => Expression.Lambda<Func<T, TResult>>(Expression.Invoke(second, first.Body), first.Parameters);

    // A number starts with its count of digits, so that a shorter number sorts first.
    private static string KeyOfPart(string part)
    {
        if (!char.IsAsciiDigit(part[0]))
        {
            return string.Concat(part.Select(letter => char.IsAscii(letter) ? char.ToLowerInvariant(letter) : letter));
        }

        var digits = part.TrimStart('0');
        return $"{Math.Min(digits.Length, 99):00}{digits}";
    }

    private static int CompareKeys(byte[]? first, byte[]? second)
    {
        if (first is null || second is null)
        {
            return (first is null).CompareTo(second is null);
        }

        return first.AsSpan().SequenceCompareTo(second);
    }

    // A word has letters of any script. It ends at a dash, and at the long vowel mark that a Japanese keyboard gives
    // for a hyphen.
    [GeneratedRegex(@"[0-9]+|[^\x00-@\[-`{-\x7F\u2010-\u2015\u2212\u30FC]+")]
    private static partial Regex NumberOrWord();
}
