using GeoLIMS.Reduction.Units;

namespace GeoLIMS.Reduction.Methods;

/// <summary>A column that a method can read.</summary>
/// <param name="Headers">What loggers call it, beyond its name and labels. Case, width, spaces and punctuation do not count.</param>
internal sealed record Channel(string Name, Text Label, Quantity Quantity, IReadOnlyList<string> Headers)
{
    /// <summary>Nothing else in a log has this channel's unit, so the unit alone points to the column.</summary>
    public bool KnownByUnit { get; init; }

    /// <summary>No count depends on it, so an unreadable column is passed over unless the user asked for it.</summary>
    public bool Incidental { get; init; }
}

/// <summary>Channels that say the same thing in different ways. A reduction reads one of them; the rawest comes first.</summary>
internal sealed record ChannelGroup(Text Title, IReadOnlyList<Channel> Channels, bool Required);
