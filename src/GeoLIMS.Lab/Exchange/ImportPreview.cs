using System.Text.Json.Serialization;
using GeoLIMS.Formats.Ground;
using GeoLIMS.Lab.Audit;
using GeoLIMS.Lab.Schedules;

namespace GeoLIMS.Lab.Exchange;

/// <summary>How many records of one type an import adds, changes and leaves unchanged.</summary>
/// <param name="Kind">The record's type, as the audit trail names it.</param>
public sealed record Tally(
    [property: JsonPropertyName("kind")] string Kind,
    [property: JsonPropertyName("added")] int Added,
    [property: JsonPropertyName("changed")] int Changed,
    [property: JsonPropertyName("unchanged")] int Unchanged
);

/// <summary>One record that an import adds or changes.</summary>
/// <param name="Group">The AGS group, if the record is a supplied result.</param>
public sealed record PlannedChange(
    [property: JsonPropertyName("kind")] string Kind,
    [property: JsonPropertyName("title")] string Title,
    [property: JsonPropertyName("is_new")] bool IsNew,
    [property: JsonPropertyName("changes")] IReadOnlyList<FieldChange> Changes,
    [property: JsonPropertyName("group")] string? Group = null
);

/// <summary>What an import would do, or did. It is stored as JSON.</summary>
/// <param name="Changes">Changes to existing records come first. A very long list is shortened.</param>
/// <param name="Schedule">Null if the file asks for no test.</param>
public sealed record ImportPreview(
    [property: JsonPropertyName("format")] string Format,
    [property: JsonPropertyName("encoding")] string Encoding,
    [property: JsonPropertyName("changes")] IReadOnlyList<PlannedChange> Changes,
    [property: JsonPropertyName("notes")] IReadOnlyList<ReadingNote> Notes,
    [property: JsonPropertyName("unused")] IReadOnlyList<string> Unused,
    [property: JsonPropertyName("schedule")] SchedulePreview? Schedule = null
);
