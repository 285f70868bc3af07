using GeoLIMS.Reduction;

namespace GeoLIMS.Web.Testing;

internal static class UnitWords
{
    /// <summary>Nearly every unit is a symbol, the same in both languages.</summary>
    public static Text Of(string unit) => unit == "cycles" ? new("cycles", "回") : Text.Verbatim(unit);
}
