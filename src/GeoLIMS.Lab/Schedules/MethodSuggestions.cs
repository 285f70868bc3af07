using System.Text.RegularExpressions;
using GeoLIMS.Reduction.Methods;
using GeoLIMS.Reduction.Units;

namespace GeoLIMS.Lab.Schedules;

/// <summary>Suggests the method that a client's name for a test means. A person always confirms it.</summary>
internal sealed partial class MethodSuggestions(IReadOnlyList<Method> methods)
{
    /// <summary>The names that schedules use besides the methods' titles.</summary>
    // csharpier-ignore
    public static IReadOnlyDictionary<string, string[]> UsualNames { get; } = new Dictionary<string, string[]>
    {
        ["water-content"] = ["moisture content", "moisture", "MC", "NMC", "WC"],
        ["bulk-density"] = ["bulk density", "wet density", "density linear measurement"],
        ["particle-density"] = ["specific gravity", "Gs", "土粒子密度"],
        ["density-limits"] = ["minimum density", "maximum density", "最小密度", "最大密度"],
        ["consistency-limits"] =
            ["Atterberg", "liquid limit", "plastic limit", "plasticity index", "LL", "PL", "液性", "塑性", "液塑性"],
        ["grading"] =
            ["PSD", "particle size", "grain size", "sieve", "sieving", "hydrometer", "pipette", "sedimentation",
                "ふるい", "沈降"],
        ["classification"] = ["工学的分類"],
        ["oedometer"] = ["consolidation", "圧密"],
        ["unconfined"] = ["unconfined", "UCS", "一軸"],
        ["compaction"] = ["Proctor", "moisture content relationship", "締固め"],
        ["triaxial"] = ["triaxial", "三軸", "圧密非排水三軸", "圧密排水三軸"],
        ["cyclic-triaxial"] = ["繰返し三軸"],
        ["direct-shear"] = ["shear box", "shearbox"],
        ["vane"] = ["ベーン"],
    };

    private readonly List<(string Phrase, string Method)> phrases =
    [
        .. methods.SelectMany(method => NamesOf(method).Select(name => (ToWords(name), method.Name))),
    ];

    /// <returns>No match if the name speaks of no method, or of more than one.</returns>
    public NameMatch For(string name)
    {
        var words = ToWords(name);
        var titled = methods.Where(method => ToWords(method.Title.En) == words || ToWords(method.Title.Ja) == words);
        if (titled.ToList() is [var exact])
        {
            return NameMatch.Of([exact.Name]);
        }

        // "Cyclic triaxial" holds "triaxial", but does not speak of that method.
        var found = phrases.FindAll(each => each.Phrase.Length > 1 && Holds(words, each.Phrase));
        var longest = found.Where(each => !found.Exists(other => IsPartOf(each.Phrase, other.Phrase)));
        var codes = longest.Select(each => each.Method).Distinct().ToList();
        return codes.Count == 1 ? NameMatch.Of(codes) : NameMatch.None;
    }

    private static IEnumerable<string> NamesOf(Method method) =>
        [method.Name, method.Title.En, method.Title.Ja, .. UsualNames.GetValueOrDefault(method.Name, [])];

    private static bool IsPartOf(string phrase, string other) => phrase != other && Holds(other, phrase);

    private static bool Holds(string words, string phrase) => words.Contains(phrase, StringComparison.Ordinal);

    // Each word has a space on both sides, so only whole words are found. Japanese has no spaces, so there each
    // character counts as a word. A title's 試験 (test) says nothing about the method.
    private static string ToWords(string text)
    {
        var folded = Numerals.Fold(text).ToLowerInvariant().Replace("試験", "", StringComparison.Ordinal);
        return $" {string.Concat(Word().Matches(folded).Select(word => $"{word.Value} "))}";
    }

    [GeneratedRegex(@"[a-z]+|[0-9]+|\p{L}")]
    private static partial Regex Word();
}
