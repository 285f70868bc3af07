using GeoLIMS.Lab.Records;
using GeoLIMS.Reduction;
using GeoLIMS.Reduction.Methods;

namespace GeoLIMS.Web.Forms;

/// <summary>One option of a select or a checklist.</summary>
public sealed record Option(string Value, Text Label)
{
    /// <summary>A checklist can tick or untick all the options of one group at once.</summary>
    public Text? Group { get; init; }

    /// <summary>The IANA name of the server's time zone.</summary>
    public static string ServerZone => IanaName(TimeZoneInfo.Local);

    public static Option From(Record record) => new($"{record.Id}", Text.Verbatim(record.Title));

    public static Option From(Method method) => new(method.Name, method.Title);

    public static Option From(Choice choice) => new(choice.Name, Notation.Plain(choice.Label));

    /// <summary>An option whose value is also its label, in both languages.</summary>
    public static Option Verbatim(string value) => new(value, Text.Verbatim(value));

    /// <summary>The time zones by their IANA names, even if the server's system has other names for them.</summary>
    public static IEnumerable<Option> TimeZones()
    {
        var names = TimeZoneInfo.GetSystemTimeZones().Select(IanaName).Append("UTC").Append(ServerZone);
        return names.Distinct().Order(StringComparer.Ordinal).Select(Verbatim);
    }

    private static string IanaName(TimeZoneInfo zone)
    {
        if (!zone.HasIanaId && TimeZoneInfo.TryConvertWindowsIdToIanaId(zone.Id, out var name))
        {
            return name;
        }

        return zone.Id;
    }
}
