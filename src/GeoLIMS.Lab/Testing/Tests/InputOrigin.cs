using System.Globalization;
using System.Text.Json.Serialization;
using GeoLIMS.Reduction;

namespace GeoLIMS.Lab.Testing.Tests;

/// <summary>Records that an input was copied from a result of another test of the same sample.</summary>
/// <param name="Number">The number of the other test's calculation.</param>
/// <param name="Value">Null if the result is a word.</param>
public sealed record InputOrigin(
    [property: JsonPropertyName("input")] string Input,
    [property: JsonPropertyName("test_id")] Guid TestId,
    [property: JsonPropertyName("specimen")] string Specimen,
    [property: JsonPropertyName("number")] int Number,
    [property: JsonPropertyName("result")] string Result,
    [property: JsonPropertyName("value")] double? Value,
    [property: JsonPropertyName("is_simulated")] bool IsSimulated
)
{
    /// <summary>The result's word, such as NP. Null if the result is a number.</summary>
    [JsonPropertyName("word")]
    public string? Word { get; init; }

    /// <summary>The word or the unrounded number, as the text of an input.</summary>
    [JsonIgnore]
    public string Typed => Word ?? Value!.Value.ToString(CultureInfo.InvariantCulture);

    /// <returns>The other test's current value, or null if it no longer has one.</returns>
    public SampleValue? FindCurrent(IEnumerable<SampleValue> values) =>
        values.FirstOrDefault(value => value.Test.Id == TestId && value.Result.Name == Result);

    /// <summary>The other test's method and specimen. Only the current values give the method.</summary>
    public Text NameAmong(IEnumerable<SampleValue> values) =>
        FindCurrent(values)?.Test.NameWithinSample ?? Text.Verbatim(Specimen);

    /// <summary>True if the other test still gives this value, and is not out of date itself.</summary>
    public bool IsUpToDate(IEnumerable<SampleValue> values)
    {
        var current = FindCurrent(values);
        return current is not null && !current.Test.IsOutOfDate && current.IsSameAs(this);
    }
}
