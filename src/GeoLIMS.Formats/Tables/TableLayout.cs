using GeoLIMS.Reduction;
using GeoLIMS.Reduction.Units;

namespace GeoLIMS.Formats.Tables;

/// <summary>How a text table is laid out, as its first lines show.</summary>
/// <param name="Preamble">The lines above the first row: titles, names and units.</param>
/// <param name="Sample">The first rows, as written.</param>
internal sealed record TableLayout(
    string Encoding,
    Separator Separator,
    DecimalMark DecimalMark,
    IReadOnlyList<TableColumn> Columns,
    int FirstDataLine,
    IReadOnlyList<string> Preamble,
    IReadOnlyList<IReadOnlyList<string>> Sample,
    IReadOnlyList<Warning> Warnings)
{
    /// <summary>The file says above its rows that it is simulated, as the product's own simulator does.</summary>
    public bool IsSimulated => Preamble.Any(SaysItIsSimulated);

    public static bool SaysItIsSimulated(string line) =>
        line.Contains("simulated data", StringComparison.OrdinalIgnoreCase) || line.Contains("模擬データ", StringComparison.Ordinal);

    public Text Describe()
    {
        var mark = DecimalMark == DecimalMark.Comma ? new Text("a decimal comma", "カンマ") : new Text("a decimal point", "ピリオド");
        return new(
            $"Read as {Encoding}, separated by {Separator.Label.En}, with {mark.En}. The rows begin on line {FirstDataLine}.",
            $"文字コード {Encoding}、{Separator.Label.Ja}区切り、小数点は{mark.Ja}として読みました。データは {FirstDataLine} 行目からです。");
    }
}

/// <param name="Number">From 1.</param>
/// <param name="Header">The header cell as written.</param>
/// <param name="Name">The header without its unit. Empty where the file gives none.</param>
/// <param name="Unit">As the file writes it, known or not.</param>
internal sealed record TableColumn(int Number, string Header, string Name, string? Unit, bool IsNumeric)
{
    public Text Label => Name.Length == 0 ? new($"column {Number}", $"{Number} 列目") : new($"column {Number} ({Name})", $"{Number} 列目（{Name}）");
}
