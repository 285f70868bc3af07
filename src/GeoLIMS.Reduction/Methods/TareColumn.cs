using System.Text.Json.Serialization;

namespace GeoLIMS.Reduction.Methods;

public enum ContainerKind
{
    [JsonStringEnumMemberName("tin")]
    Tin,

    [JsonStringEnumMemberName("pycnometer")]
    Pycnometer,

    [JsonStringEnumMemberName("ring")]
    Ring,
}

/// <summary>The column that holds the empty mass of the container whose number is in another column.</summary>
/// <param name="ChannelName">The name of that column's channel.</param>
/// <param name="Kinds">The containers that suit the column. Pycnometer 12 must never get the tare of tin 12.</param>
public sealed record TareColumn(string ChannelName, params IReadOnlyList<ContainerKind> Kinds);
