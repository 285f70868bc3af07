using System.Text.RegularExpressions;
using GeoLIMS.Reduction.Units;

namespace GeoLIMS.Lab.Receiving;

/// <summary>Keys that are equal for two ways of writing the name of a borehole or a sample.</summary>
internal static partial class Spelling
{
    /// <summary>Ignores case and character width. "bh-1" and "ＢＨ－１" are the same name as "BH-1".</summary>
    public static string Same(string name) => Dash().Replace(Numerals.Fold(name), "-").ToUpperInvariant();

    /// <summary>
    /// Also ignores punctuation and leading zeros. "BH1" and "BH 01" look like "BH-1", but "T1-12" does not look like
    /// "T11-2".
    /// </summary>
    public static string Similar(string name)
    {
        var parts = NumberOrWord().Matches(Same(name)).Select(part => part.Value.TrimStart('0'));
        var key = string.Join(' ', parts);
        return key.Length > 0 ? key : Same(name);
    }

    // A Japanese keyboard gives the long vowel mark for a hyphen.
    [GeneratedRegex(@"[\u2010-\u2015\u30FC]")]
    private static partial Regex Dash();

    [GeneratedRegex(@"[0-9]+(\.[0-9]+)?|[\p{L}\p{M}'′+*]+")]
    private static partial Regex NumberOrWord();
}
