using System.Globalization;
using System.Text.RegularExpressions;
using GeoLIMS.Reduction;
using GeoLIMS.Reduction.Units;

namespace GeoLIMS.Lab.Naming;

/// <summary>
/// The one way to name a sample, and the work on it, away from its own page. A record gives its own through
/// <c>FullName</c>. These methods are for a query that reads only some columns.
/// </summary>
public static partial class FullNames
{
    private const int MaxListed = 10;

    /// <summary>The borehole, the reference and the depth in metres, as in "BH-1 D1 1.50 m".</summary>
    public static string OfSample(string? borehole, string reference, double? topDepth)
    {
        string?[] parts =
        [
            StartsWithBorehole(reference, borehole) ? null : borehole,
            WithoutDepth(reference, topDepth),
            topDepth is { } depth ? $"{Rounding.Decimals(2).Format(depth)} m" : null,
        ];
        return string.Join(' ', parts.Where(part => !string.IsNullOrEmpty(part)));
    }

    /// <summary>As in "BH-1 D1 1.50 m No.2", where the reader already knows the method.</summary>
    public static string OfSpecimen(string sample, string specimen) => $"{sample} {specimen}";

    /// <summary>The method and the sample, as in "Water content, BH-1 D1 1.50 m". It also names an order.</summary>
    /// <param name="sample">The sample's full name.</param>
    public static Text OfTest(Text method, string sample) => Text.List([method, Text.Verbatim(sample)]);

    /// <summary>As in "Water content, BH-1 D1 1.50 m (No.2)".</summary>
    public static Text OfTest(Text method, string sample, string specimen) =>
        WithSpecimen(OfTest(method, sample), method, specimen);

    /// <summary>As in "Water content (No.2)", where the reader already knows the sample.</summary>
    public static Text OfTestWithinSample(Text method, string specimen) => WithSpecimen(method, method, specimen);

    /// <summary>As in "Triaxial envelope, BH-1 U2 4.00 m (series A)".</summary>
    public static Text OfSeries(Text method, string sample, string series) =>
        OfSeriesWithinSample(OfTest(method, sample), series);

    /// <summary>As in "Triaxial envelope (series A)", where the reader already knows the sample.</summary>
    public static Text OfSeriesWithinSample(Text method, string series) =>
        new($"{method.En} (series {series})", $"{method.Ja}（シリーズ {series}）");

    /// <summary>Lists names in a message. A name has commas of its own, and a long list is cut short.</summary>
    public static Text List(IEnumerable<Text> names)
    {
        var all = names.ToList();
        var listed = Text.Join(new Text("; ", "；"), all.Take(MaxListed));
        var others = all.Count - MaxListed;
        return others > 0 ? new Text($"{listed.En}; and {others} more", $"{listed.Ja}；ほか {others} 件") : listed;
    }

    // A test that has no soil of its own, such as a classification, has a specimen that is named after the method.
    private static Text WithSpecimen(Text name, Text method, string specimen) =>
        specimen == method.En || specimen == method.Ja
            ? name
            : new Text($"{name.En} ({specimen})", $"{name.Ja}（{specimen}）");

    // Some clients write the borehole into each reference, as in "BH-1/D1". "BH-12" does not start with "BH-1".
    private static bool StartsWithBorehole(string reference, string? borehole) =>
        borehole is not null
        && borehole.Any(char.IsLetter)
        && reference.StartsWith(borehole, StringComparison.Ordinal)
        && !char.IsLetterOrDigit(reference.ElementAtOrDefault(borehole.Length));

    // A field point, and a sample that the client did not number, have a reference that ends with the depth.
    private static string WithoutDepth(string reference, double? topDepth)
    {
        var ending = DepthAtEnd().Match(reference);
        var repeatsDepth =
            ending.Success && double.Parse(ending.Groups["metres"].Value, CultureInfo.InvariantCulture) == topDepth;
        return repeatsDepth ? reference[..ending.Index] : reference;
    }

    [GeneratedRegex(@"(^| )(?<metres>[0-9]+(\.[0-9]+)?) ?m$")]
    private static partial Regex DepthAtEnd();
}
