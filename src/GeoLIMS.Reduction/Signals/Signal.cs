using MathNet.Numerics.Statistics;

namespace GeoLIMS.Reduction.Signals;

/// <summary>Measures of one logged channel. Row ranges include <c>from</c> and exclude <c>to</c>; a direction is +1 or −1.</summary>
internal static class Signal
{
    /// <summary>The first row at which the channel is farthest in a direction.</summary>
    public static int Farthest(double[] values, int from, int to, int direction)
    {
        var farthest = from;
        for (var row = from + 1; row < to; row++)
        {
            if (direction * values[row] > direction * values[farthest])
            {
                farthest = row;
            }
        }

        return farthest;
    }

    public static double Range(double[] values, int from, int to) =>
        values[Farthest(values, from, to, 1)] - values[Farthest(values, from, to, -1)];

    public static double Median(double[] values, int from, int to) => ArrayStatistics.MedianInplace(values[from..to]);

    /// <summary>
    /// The standard deviation of row-to-row noise, from the median fourth difference. That all but cancels a smooth wave,
    /// even at ten rows a cycle, and multiplies white noise by √70.
    /// </summary>
    public static double Noise(double[] values, int from, int to)
    {
        var stride = Math.Max(1, (to - from) / 20_000);
        var differences = new List<double>();
        for (var row = from; row + 4 < to; row += stride)
        {
            differences.Add(Math.Abs(values[row] - (4 * values[row + 1]) + (6 * values[row + 2]) - (4 * values[row + 3]) + values[row + 4]));
        }

        return differences.Count == 0 ? 0 : 1.483 * differences.Median() / Math.Sqrt(70);
    }

    /// <summary>Alternating highs and lows at least <paramref name="swing"/> apart, with the extremes at both ends.</summary>
    public static List<int> TurningPoints(double[] values, double swing)
    {
        var turns = new List<int>();
        var (high, low, direction) = (0, 0, 0);
        for (var row = 1; row < values.Length; row++)
        {
            high = values[row] > values[high] ? row : high;
            low = values[row] < values[low] ? row : low;
            if (direction <= 0 && values[row] - values[low] >= swing)
            {
                turns.Add(low);
                (high, direction) = (row, 1);
            }
            else if (direction >= 0 && values[high] - values[row] >= swing)
            {
                turns.Add(high);
                (low, direction) = (row, -1);
            }
        }

        if (direction != 0)
        {
            turns.Add(direction > 0 ? high : low);
        }

        return turns;
    }

    /// <summary>(value − zero) × factor for every row.</summary>
    public static double[] Scaled(double[] values, double factor, double zero = 0) => Array.ConvertAll(values, value => (value - zero) * factor);
}
