using System.Text;

namespace GeoLIMS.Reduction.Units;

/// <summary>A unit, and how many of its quantity's standard unit it is worth.</summary>
internal sealed class Unit(string symbol, double factor, params string[] spellings)
{
    private readonly string[] keys = [.. spellings.Prepend(symbol).Select(Key)];

    public string Symbol => symbol;

    public double Factor => factor;

    public bool IsSpelled(string text) => keys.Contains(Key(text));

    // Width, case and the sign between two factors vary freely: "N·m", "N-m", "ＮＭ".
    // Only a leading m or M keeps its case, and only where both milli and mega are in use.
    private static string Key(string spelling)
    {
        var text = spelling.Normalize(NormalizationForm.FormKC).Trim();
        var letters = string.Concat(text.Where(letter => !" ·・⋅•.*-_^".Contains(letter, StringComparison.Ordinal)));
        return letters.Length == 0 ? text : letters is "mPa" or "mN" or "mNm" ? letters : letters.ToLowerInvariant();
    }
}
