using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using GeoLIMS.Reduction;

namespace GeoLIMS.Lab.Records;

/// <summary>The values of a form exactly as they were typed, and the revision of the record being edited.</summary>
public sealed class Draft(Record? editing = null)
{
    private readonly Dictionary<string, string> typed = [];

    /// <summary>Null for a record that does not exist yet.</summary>
    public Guid? Id { get; } = editing?.Id;

    public int Revision { get; set; } = editing?.Revision ?? 0;

    /// <summary>The record as it was when this draft last loaded it.</summary>
    public Record? Opened { get; private set; } = editing;

    [AllowNull]
    public string this[Field field]
    {
        get => typed.GetValueOrDefault(field.Name, "");
        set => typed[field.Name] = value ?? "";
    }

    /// <summary>The files that were chosen, by field name.</summary>
    public Dictionary<string, Attachment> Files { get; } = [];

    public Confirmation Confirmation { get; } = new();

    /// <summary>The values that are not empty, by field name.</summary>
    public IReadOnlyDictionary<string, string> FilledFields =>
        typed.Where(each => each.Value.Length > 0).ToDictionary();

    public static string Format(double? number) => number?.ToString(CultureInfo.InvariantCulture) ?? "";

    public static string Format(DateOnly? date) => date?.ToString("O", CultureInfo.InvariantCulture) ?? "";

    public static string Format(IEnumerable<Guid> ids) => string.Join(", ", ids);

    public static string[] SplitList(string list) =>
        list.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);

    /// <summary>Overwrites the named fields of this draft.</summary>
    public Draft With(IEnumerable<KeyValuePair<string, string>> fields)
    {
        foreach (var (name, value) in fields)
        {
            typed[name] = value;
        }

        return this;
    }

    /// <summary>
    /// Copies each field that another person changed and this draft did not, even if the form does not show the field.
    /// The draft then has the record's current revision.
    /// </summary>
    public void MergeSavedChanges(ConcurrentEdit edit, Func<string, Text> labelOf)
    {
        var before = edit.Opened.ToDraft().typed;
        var after = edit.Current.ToDraft().typed;
        foreach (var name in before.Keys.Union(after.Keys))
        {
            var original = before.GetValueOrDefault(name, "").Trim();
            var entered = typed.GetValueOrDefault(name, "").Trim();
            var saved = after.GetValueOrDefault(name, "");
            if (edit.ShouldUseSaved(labelOf(name), original, entered, saved.Trim()))
            {
                typed[name] = saved;
            }
        }

        Opened = edit.Current;
        Revision = edit.Current.Revision;
    }

    /// <exception cref="BadInputException">The reason is too long, or it is required and missing.</exception>
    public string? Reason(bool required = false)
    {
        var form = new FormReader(this);
        var reason = form.Text(RecordFields.Reason with { Required = required });
        form.ThrowIfInvalid();
        return reason.Length == 0 ? null : reason;
    }
}

/// <param name="Content">Null for a file that was too large to receive.</param>
public sealed record Attachment(string Name, byte[]? Content);
