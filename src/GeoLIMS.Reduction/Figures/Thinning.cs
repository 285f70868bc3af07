namespace GeoLIMS.Reduction.Figures;

internal static class Thinning
{
    /// <summary>
    /// Chooses the rows to plot. Each span between two <paramref name="boundaries"/> is cut into buckets, and each bucket
    /// keeps its first row and every channel's highest and lowest, so no span loses a peak however long the log is.
    /// </summary>
    public static List<int> Rows(IReadOnlyList<int> boundaries, IReadOnlyList<double[]> channels, int buckets)
    {
        var bucketsPerSpan = Math.Max(1, buckets / (boundaries.Count - 1));
        var rows = new List<int>();
        var kept = new SortedSet<int>();
        foreach (var (start, end) in boundaries.Zip(boundaries.Skip(1)))
        {
            var size = Math.Max(1, (end - start + bucketsPerSpan - 1) / bucketsPerSpan);
            for (var from = start; from < end; from += size)
            {
                var to = Math.Min(from + size, end);
                kept.Clear();
                kept.Add(from);
                foreach (var channel in channels)
                {
                    kept.Add(Signals.Signal.Farthest(channel, from, to, direction: 1));
                    kept.Add(Signals.Signal.Farthest(channel, from, to, direction: -1));
                }

                rows.AddRange(kept);
            }
        }

        return rows;
    }
}
