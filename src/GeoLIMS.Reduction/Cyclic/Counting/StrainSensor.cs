using GeoLIMS.Reduction.Signals;

namespace GeoLIMS.Reduction.Cyclic.Counting;

internal enum SensorState
{
    Follows,
    Reversed,
    Dead,
}

/// <summary>Judges the strain channel by whether it moves with the load, as soil must.</summary>
internal static class StrainSensor
{
    public static SensorState Judge(double[] strain, IReadOnlyList<HalfCycle> halfCycles)
    {
        var noise = Signal.Noise(strain, halfCycles[0].Start, halfCycles[^1].End);
        var moves = halfCycles.Select(half => Move.In(half, strain)).ToList();
        var net = moves.Sum(move => move.Net);
        var sign = Math.Sign(net);

        // Drift and noise go with the load as much as against it, and cancel. A single slip does not come back.
        var consistent = Math.Abs(net) > 0.4 * moves.Sum(move => move.With + move.Against);
        var aboveNoise = Math.Abs(net) > 6 * noise * Math.Sqrt(moves.Count);
        var bothWays = moves.Where(move => sign * move.Net > noise).DistinctBy(move => move.Direction).Count() == 2;

        return !(consistent && aboveNoise && bothWays) ? SensorState.Dead : sign > 0 ? SensorState.Follows : SensorState.Reversed;
    }

    /// <summary>True when a channel that followed the load at first no longer does in the last two cycles.</summary>
    public static bool StoppedFollowing(double[] strain, IReadOnlyList<HalfCycle> halfCycles)
    {
        List<HalfCycle> finished = [.. halfCycles.Where(half => half.Finished)];
        if (finished.Count < 8)
        {
            return false;
        }

        double MeanMove(IEnumerable<HalfCycle> some) => some.Average(half => Move.In(half, strain).Net);
        return Judge(strain, finished[^4..]) == SensorState.Dead && MeanMove(finished[^4..]) < 0.2 * MeanMove(finished[..^4]);
    }

    /// <summary>How far the strain went with the load, and against it, from where the half-cycle found it.</summary>
    private sealed record Move(int Direction, double With, double Against)
    {
        public double Net => With - Against;

        public static Move In(HalfCycle half, double[] strain)
        {
            var origin = strain[Math.Max(0, half.Start - 1)];
            double Reach(int direction) => Math.Max(0, direction * (strain[Signal.Farthest(strain, half.Start, half.End, direction)] - origin));
            return new(half.Direction, Reach(half.Direction), Reach(-half.Direction));
        }
    }
}
