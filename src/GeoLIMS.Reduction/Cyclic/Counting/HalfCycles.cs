using GeoLIMS.Reduction.Signals;

namespace GeoLIMS.Reduction.Cyclic.Counting;

/// <summary>The rows from one crossing of the static level up to the next, loaded in a direction of +1 or −1.</summary>
internal sealed record HalfCycle(int Start, int End, int Direction, bool Finished = true)
{
    public int Rows => End - Start;

    public int PeakRow(double[] channel) => Signal.Farthest(channel, Start, End, Direction);

    public double Peak(double[] channel) => channel[PeakRow(channel)];
}

/// <summary>
/// Cuts the controlled channel into half-cycles. Every excursion beyond the noise is a candidate. A large one always counts;
/// a small one counts only if it behaves like loading, which tells a collapsed amplitude from ripple near zero stress.
/// </summary>
internal static class HalfCycles
{
    /// <param name="response">The strain, where it is known to follow the stress.</param>
    public static List<HalfCycle> Find(double[] control, LoadingStart start, double[]? response = null)
    {
        var band = Math.Clamp(4 * Signal.Noise(control, start.Row, control.Length), 0.01 * start.Amplitude, 0.3 * start.Amplitude);
        var candidates = Excursions(control, start, band);
        var loadings = new List<Excursion>();
        foreach (var (index, candidate) in candidates.Index())
        {
            var isLast = index == candidates.Count - 1;
            if (loadings.Count > 0 && loadings[^1].Direction == candidate.Direction)
            {
                if (candidate.Peak > 0.5 * loadings[^1].Peak)
                {
                    loadings[^1] = loadings[^1].JoinedWith(candidate);
                }
            }
            else if (candidate.Peak >= (loadings.Count == 0 ? 0.25 : 0.5) * start.Amplitude
                || (loadings.Count > 0 && (KeepsUp(candidate, loadings[^1], isLast, control.Length)
                    || (!isLast && KeepsTime(candidate, loadings[^1]) && KeepsTime(candidates[index + 1], loadings[^1]))
                    || (response is not null && MovesTheSpecimen(candidate, loadings, response)))))
            {
                loadings.Add(candidate);
            }
        }

        if (loadings is [_, _, .., var last] && IsAnotherStage(last, loadings))
        {
            loadings.Remove(last);
        }

        return loadings.Count == 0 ? [] : Cut(control, start, loadings, band, response);
    }

    private static List<Excursion> Excursions(double[] control, LoadingStart start, double band)
    {
        var excursions = new List<Excursion>();
        var (direction, first, last, rows, peak) = (0, 0, 0, 0, 0.0);
        for (var row = start.Row; row < control.Length; row++)
        {
            var load = control[row] - start.Level;
            if (Math.Abs(load) <= band)
            {
                continue;
            }

            if (Math.Sign(load) != direction)
            {
                excursions.Add(new(first, last, direction, peak, rows));
                (direction, first, rows, peak) = (Math.Sign(load), row, 0, 0);
            }

            (last, rows, peak) = (row, rows + 1, Math.Max(peak, Math.Abs(load)));
        }

        excursions.Add(new(first, last, direction, peak, rows));
        return excursions[1..];
    }

    // A falling amplitude. An offset that outlasts the half-cycle before it, to the end of the log, is rest.
    private static bool KeepsUp(Excursion candidate, Excursion previous, bool isLast, int logRows) =>
        candidate.Peak >= 0.25 * previous.Peak
        && (candidate.Rows >= 0.3 * previous.Rows || candidate.Last == logRows - 1)
        && (!isLast || candidate.Rows <= 1.5 * previous.Rows);

    // A sudden collapse, under a rig that keeps its rhythm.
    private static bool KeepsTime(Excursion candidate, Excursion previous) =>
        candidate.Rows >= Math.Max(3, 0.5 * previous.Rows) && candidate.Last - candidate.First <= 1.5 * (previous.Last - previous.First);

    // A specimen that can carry no stress is still strained as far as before. A rig that returns to zero after the test is not.
    private static bool MovesTheSpecimen(Excursion candidate, List<Excursion> loadings, double[] strain)
    {
        if (loadings is not [.., var sameWay, var otherWay] || candidate.Rows < 0.1 * otherWay.Rows)
        {
            return false;
        }

        var (from, before) = (otherWay.Reach(strain), sameWay.Reach(strain));
        var travel = candidate.Direction * (candidate.Reach(strain) - strain[candidate.First]);
        return travel > 0.25 * Math.Abs(before - from) && candidate.Direction * (candidate.Reach(strain) - before) >= 0;
    }

    // Unloading a static stress, or monotonic shear after the cycles: larger and slower than any half-cycle.
    private static bool IsAnotherStage(Excursion last, List<Excursion> loadings) =>
        loadings.SkipLast(1).All(loading => last.Peak > 1.5 * loading.Peak && last.Rows > 1.5 * loading.Rows);

    private static List<HalfCycle> Cut(double[] control, LoadingStart start, List<Excursion> loadings, double band, double[]? response)
    {
        var halfCycles = new List<HalfCycle>();
        var from = start.Row;
        foreach (var (loading, next) in loadings.Zip(loadings.Skip(1)))
        {
            var crossing = next.First;
            while (crossing - 1 > loading.Last && next.Direction * (control[crossing - 1] - start.Level) > 0)
            {
                crossing--;
            }

            halfCycles.Add(new(from, crossing, loading.Direction));
            from = crossing;
        }

        halfCycles.Add(Last(control, start, from, loadings[^1], band, response));
        return halfCycles;
    }

    // The last half-cycle has no next one to end it. It ends where the load is back, or else where the specimen stops moving.
    private static HalfCycle Last(double[] control, LoadingStart start, int from, Excursion loading, double band, double[]? response)
    {
        double Load(int row) => loading.Direction * (control[row] - start.Level);
        int PeakOf(double[] channel) => Signal.Farthest(channel, loading.First, loading.Last + 1, loading.Direction);

        var peak = Math.Max(PeakOf(control), PeakOf(response ?? control));
        var limit = Math.Min(control.Length, peak + Math.Max(start.HalfPeriod, peak - from) + 1);
        var end = peak;
        while (end < limit && Load(end) > 0)
        {
            end++;
        }

        var nearest = Signal.Farthest(control, peak, Math.Min(end + 1, limit), -loading.Direction);
        var oneStep = Math.PI * start.Amplitude / start.HalfPeriod;
        var finished = Load(nearest) <= Math.Max(band, 1.1 * oneStep) && (end < limit || nearest - peak <= 2 * start.HalfPeriod);
        return new(from, Math.Max(end < limit ? end : nearest, peak) + 1, loading.Direction, finished);
    }

    /// <summary>A stay on one side of the static level, from its first to its last row beyond the noise.</summary>
    private sealed record Excursion(int First, int Last, int Direction, double Peak, int Rows)
    {
        public Excursion JoinedWith(Excursion next) => new(First, next.Last, Direction, Math.Max(Peak, next.Peak), Rows + next.Rows);

        public double Reach(double[] strain) => strain[Signal.Farthest(strain, First, Last + 1, Direction)];
    }
}
