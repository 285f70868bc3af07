using System.Globalization;
using System.Text.Json;
using GeoLIMS.Lab.Records;

namespace GeoLIMS.Web.Api;

/// <summary>Turns a JSON value into the text that a person would type, so that a form can check it.</summary>
internal static class FormText
{
    public static string From(object? value) =>
        value switch
        {
            DateOnly day => Draft.Format(day),
            IEnumerable<Guid> ids => Draft.Format(ids),
            IEnumerable<string> names => string.Join(", ", names),
            JsonElement { ValueKind: JsonValueKind.Null } => "",
            JsonElement { ValueKind: JsonValueKind.Array } array => string.Join('\n', array.EnumerateArray()),
            _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
        };

    /// <summary>Converts a method's inputs. Each is a number, or a text such as "10 cm".</summary>
    public static Dictionary<string, string> FromInputs(IReadOnlyDictionary<string, JsonElement>? inputs) =>
        inputs?.ToDictionary(input => input.Key, input => From(input.Value)) ?? [];
}
