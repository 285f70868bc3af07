using System.Text.RegularExpressions;

namespace GeoLIMS.Reduction;

/// <summary>
/// The product's own labels write a subscript as <c>R_{L20}</c>, and each medium draws it in its own way.
/// Messages and users' text are never read as notation.
/// </summary>
internal static partial class Notation
{
    public static IEnumerable<(string Text, bool IsSubscript)> Runs(string label) =>
        Subscript().Split(label).Select((text, index) => (text, index % 2 == 1)).Where(run => run.text.Length > 0);

    public static string Plain(string label) => Subscript().Replace(label, "_$1");

    [GeneratedRegex(@"_\{([^}]*)\}")]
    private static partial Regex Subscript();
}
