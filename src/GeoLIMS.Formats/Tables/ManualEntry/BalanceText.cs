using System.Text.RegularExpressions;
using GeoLIMS.Reduction;
using GeoLIMS.Reduction.Units;

namespace GeoLIMS.Formats.Tables.ManualEntry;

/// <summary>What a balance types when it acts as a keyboard, such as "ST,GS,+  45.231 g".</summary>
public static partial class BalanceText
{
    /// <summary>
    /// Matches a reading that the balance marks as unstable or out of range. A page's script uses it too, so it must
    /// mean the same in JavaScript.
    /// </summary>
    public const string UnstablePattern = @"^\s*(US|OL)\s*,|^\s*S ?D\s+[-+0-9]|[0-9].*\?\s*$";

    public static readonly Text Unstable = new(
        "The balance was not stable, or was overloaded. Wait for it, and weigh again.",
        "はかりが安定していないか、ひょう量を超えています。安定してから、もう一度量ってください。"
    );

    public static bool IsUnstable(string typed) => UnstableReading().IsMatch(Numerals.Fold(typed));

    /// <summary>Whether the text is a number with decimals and a unit of mass, as no container's number is.</summary>
    public static bool IsWeighing(string typed)
    {
        var reading = WithoutStatus(typed);
        return reading.Contains('.', StringComparison.Ordinal)
            && Measurement.UnitIn(reading) is { } unit
            && Quantity.Mass.Find(unit) is not null;
    }

    /// <summary>The number and its unit, without the balance's status and padding. Other text is not changed.</summary>
    public static string WithoutStatus(string typed)
    {
        var parts = StableReading().Match(Numerals.Fold(typed));
        return parts.Success ? parts.Groups["sign"].Value + parts.Groups["reading"].Value : typed;
    }

    [GeneratedRegex(UnstablePattern, RegexOptions.IgnoreCase)]
    private static partial Regex UnstableReading();

    // ST and "S S" mean stable. GS and G mean gross, and NT and N net.
    [GeneratedRegex(
        @"^(?:ST ?,(?: *(?:GS|NT) ?,?)?|S ?S? |[GN] )? *(?<sign>[+-]?) *(?<reading>[0-9.].*)$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex StableReading();
}
