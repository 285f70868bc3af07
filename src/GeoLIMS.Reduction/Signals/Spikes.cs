namespace GeoLIMS.Reduction.Signals;

/// <summary>Lone readings that no specimen could give: one row far from its neighbours, which agree with each other.</summary>
internal static class Spikes
{
    private const double TimesItsSurroundings = 8;
    private const double ShareOfRange = 0.1;
    private const int Passes = 4;

    /// <summary>The channel with each spike replaced by the mean of its neighbours, and the rows where that was done.</summary>
    public static (double[] Values, List<int> Rows) Remove(double[] values)
    {
        var (cleaned, rows) = (values, new List<int>());

        // A huge spike stretches the range that smaller ones are judged by, so the search is repeated without it.
        for (var pass = 0; pass < Passes && Find(cleaned) is { Count: > 0 } found; pass++)
        {
            cleaned = [.. cleaned];
            found.ForEach(row => cleaned[row] = (cleaned[row - 1] + cleaned[row + 1]) / 2);
            rows.AddRange(found);
        }

        return (cleaned, [.. rows.Distinct().Order()]);
    }

    public static Warning Warning(Text channel, int count, int firstLine) => new("lone-spike", new(
        $"{Notation.Plain(channel.En)}: lone readings far from their neighbours were passed over ({count} in all, the first on line {firstLine}).",
        $"{Notation.Plain(channel.Ja)}: 前後から孤立した異常値を {count} 点除外しました（最初は {firstLine} 行目）。"));

    // The first and last rows have one neighbour only, and a jump there may be the specimen's own.
    private static List<int> Find(double[] values)
    {
        var rows = new List<int>();
        var least = Math.Max(ShareOfRange * Signal.Range(values, 0, values.Length), 12 * Signal.Noise(values, 0, values.Length));
        for (var row = 1; row + 1 < values.Length; row++)
        {
            var jump = Math.Min(Math.Abs(values[row] - values[row - 1]), Math.Abs(values[row] - values[row + 1]));
            if (jump > least && values.Length >= 7 && jump > TimesItsSurroundings * LargestStepAround(values, row))
            {
                rows.Add(row);
            }
        }

        return rows;
    }

    private static double LargestStepAround(double[] values, int row) => Math.Max(
        Math.Abs(values[row + 1] - values[row - 1]),
        Math.Max(Signal.Range(values, Math.Max(0, row - 3), row), Signal.Range(values, row + 1, Math.Min(values.Length, row + 4)))) / 2;
}
