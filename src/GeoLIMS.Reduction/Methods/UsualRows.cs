namespace GeoLIMS.Reduction.Methods;

/// <summary>The rows that a worksheet starts with for each test.</summary>
public sealed record UsualRows(int Count)
{
    /// <summary>A column that starts filled, such as the one that says which limit a row is for.</summary>
    public Channel? Channel { get; init; }

    public IReadOnlyList<string> Cells { get; init; } = [];

    public static UsualRows Filled(Channel channel, params IReadOnlyList<string> cells) =>
        new(cells.Count) { Channel = channel, Cells = cells };
}
