namespace GeoLIMS.Reduction.Methods;

/// <summary>The columns of one log or table, all of one length, finite and in standard units.</summary>
/// <param name="lines">The line of the file that each row came from, for messages.</param>
internal sealed class Readings(IReadOnlyDictionary<Channel, double[]> columns, int[]? lines = null)
{
    public IReadOnlyCollection<Channel> Channels { get; } = [.. columns.Keys];

    public int Count { get; } = columns.Values.First().Length;

    public double[]? this[Channel channel] => columns.GetValueOrDefault(channel);

    public double[] Need(Channel channel) => columns[channel];

    public int LineOf(int row) => lines?[row] ?? row + 1;
}
