using GeoLIMS.Reduction.Signals;

namespace GeoLIMS.Reduction.Cyclic.Counting;

/// <summary>A log cut into half-cycles, its strain the right way round, and all channels counted from the start of loading.</summary>
internal sealed class CountedLog
{
    private CountedLog(CyclicLog log, LoadingStart start, IReadOnlyList<HalfCycle> halfCycles, double[] load, double[] strain, SensorState sensor)
    {
        (Start, HalfCycles, Strain, Sensor) = (start, halfCycles, strain, sensor);
        UncorrectedStress = load;
        Correction = sensor == SensorState.Dead ? log.Correction with { Stiffness = 0 } : log.Correction;
        Stress = Correction == StressCorrection.None ? UncorrectedStress : Correction.Apply(load, strain);
        ExcessPorePressure = log.PorePressure is { } pressure ? Signal.Scaled(pressure, 1, zero: pressure[start.Row]) : null;
        Peaks = sensor == SensorState.Dead ? null : new([.. halfCycles.Select(half => half.Peak(strain))]);
    }

    public LoadingStart Start { get; }

    public IReadOnlyList<HalfCycle> HalfCycles { get; }

    public SensorState Sensor { get; }

    public StressCorrection Correction { get; }

    public bool IsStrainControlled { get; private init; }

    /// <summary>kPa from the static stress, corrected.</summary>
    public double[] Stress { get; }

    public double[] UncorrectedStress { get; }

    public double[] Strain { get; }

    public double[]? ExcessPorePressure { get; }

    /// <summary>Null when the strain sensor failed.</summary>
    public StrainPeaks? Peaks { get; }

    public double CyclesApplied => HalfCycles.Count / 2.0;

    public int EndRow => HalfCycles[^1].End;

    public double RowsPerCycle => 2 * MathNet.Numerics.Statistics.Statistics.Median(HalfCycles.Select(half => (double)half.Rows));

    /// <summary>Null when the stress does not go through even one cycle.</summary>
    public static CountedLog? Count(CyclicLog log, double? staticStress, double strainCriterion)
    {
        if (LoadingStart.Find(log.Stress, staticStress) is not { } start || Counting.HalfCycles.Find(log.Stress, start) is not { Count: >= 2 } halfCycles)
        {
            return null;
        }

        var load = Signal.Scaled(log.Stress, 1, zero: start.Level);
        var sensor = StrainSensor.Judge(load, log.Strain, halfCycles);
        var strain = Signal.Scaled(log.Strain, sensor == SensorState.Reversed ? -1 : 1, zero: log.Strain[start.Row]);
        if (sensor == SensorState.Dead)
        {
            return new(log, start, halfCycles, load, strain, sensor);
        }

        if (StrainControlled(log.Stress, strain) is { } strainHalfCycles)
        {
            return new(log, start, strainHalfCycles, load, strain, sensor) { IsStrainControlled = true };
        }

        var counted = new CountedLog(log, start, Counting.HalfCycles.Find(log.Stress, start, strain), load, strain, sensor);
        var failedTooSoon = counted.Peaks!.ToDoubleAmplitude(strainCriterion) is null && StrainSensor.StoppedFollowing(load, strain, counted.HalfCycles);
        return failedTooSoon ? new(log, start, halfCycles, load, strain, SensorState.Dead) : counted;
    }

    /// <summary>k/2 for the first half-cycle k in which the excess pore pressure reaches a value in kPa.</summary>
    public CycleCount? ToPorePressure(double excess) =>
        HalfCycles.Select((half, index) => (half, k: index + 1))
            .Where(entry => GreatestPorePressure(entry.half.Start, entry.half.End) >= excess * (1 - 1e-12))
            .Select(entry => new CycleCount(entry.k / 2.0, entry.k))
            .FirstOrDefault();

    public double? GreatestPorePressure(int from, int to) => ExcessPorePressure?[Signal.Farthest(ExcessPorePressure, from, to, 1)];

    /// <summary>The half-cycles before the double amplitude reaches a strain.</summary>
    public IReadOnlyList<HalfCycle> Before(double doubleAmplitude) => Before(Peaks?.ToDoubleAmplitude(doubleAmplitude));

    /// <summary>The half-cycles before the one that decided a count, or else before the last: at least one cycle, and none that the log holds only in part.</summary>
    public IReadOnlyList<HalfCycle> Before(CycleCount? count)
    {
        var partial = Start.LevelAssumed && HalfCycles.Count > 2 ? 1 : 0;
        var end = (count?.HalfCycle ?? HalfCycles.Count) - 1;
        return [.. HalfCycles.Skip(partial).Take(Math.Max(2, end - partial))];
    }

    /// <summary>Half the peak-to-peak stress of each pair of neighbouring half-cycles.</summary>
    public static IEnumerable<double> Amplitudes(double[] stress, IReadOnlyList<HalfCycle> halfCycles)
    {
        var peaks = halfCycles.Select(half => half.Peak(stress)).ToList();
        return peaks.Zip(peaks.Skip(1), (one, next) => Math.Abs(next - one) / 2);
    }

    // A steady strain amplitude under a decaying stress.
    private static List<HalfCycle>? StrainControlled(double[] stress, double[] strain)
    {
        if (LoadingStart.Find(strain) is not { } start)
        {
            return null;
        }

        var halfCycles = Counting.HalfCycles.Find(strain, start);
        List<HalfCycle> whole = [.. halfCycles.Where(half => half.Finished)];
        if (whole.Count < 4)
        {
            return null;
        }

        var amplitudes = Amplitudes(strain, whole).ToList();
        var unsteadiness = 1 - (amplitudes.Min() / amplitudes.Max());
        var decay = 1 - (Signal.Range(stress, whole[^2].Start, whole[^1].End) / Signal.Range(stress, whole[0].Start, whole[1].End));
        return unsteadiness <= 0.15 && decay > Math.Max(0.1, 2 * unsteadiness) ? halfCycles : null;
    }
}
