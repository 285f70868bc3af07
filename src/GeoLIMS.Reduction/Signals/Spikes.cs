namespace GeoLIMS.Reduction.Signals;

/// <summary>Lone readings that no specimen could give: one row far from its neighbours, which agree with each other.</summary>
internal static class Spikes
{
    private const double TimesItsSurroundings = 8;
    private const double ShareOfRange = 0.1;

    /// <summary>The channel with each spike replaced by the mean of its neighbours, and the rows where that was done.</summary>
    public static (double[] Values, List<int> Rows) Remove(double[] values)
    {
        var least = Math.Max(ShareOfRange * Signal.Range(values, 0, values.Length), 12 * Signal.Noise(values, 0, values.Length));
        var rows = new List<int>();
        for (var row = 3; row + 3 < values.Length; row++)
        {
            var jump = Math.Min(Math.Abs(values[row] - values[row - 1]), Math.Abs(values[row] - values[row + 1]));
            if (jump > least && jump > TimesItsSurroundings * LargestStepAround(values, row))
            {
                rows.Add(row);
            }
        }

        var cleaned = rows.Count == 0 ? values : [.. values];
        rows.ForEach(row => cleaned[row] = (values[row - 1] + values[row + 1]) / 2);
        return (cleaned, rows);
    }

    private static double LargestStepAround(double[] values, int row) =>
        Math.Max(Math.Abs(values[row + 1] - values[row - 1]) / 2, Math.Max(Signal.Range(values, row - 3, row), Signal.Range(values, row + 1, row + 4)) / 2);
}
