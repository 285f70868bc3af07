using GeoLIMS.Reduction;
using GeoLIMS.Reduction.Cyclic;
using GeoLIMS.Reduction.Cyclic.Counting;
using GeoLIMS.Reduction.Cyclic.Torsion;
using GeoLIMS.Reduction.Methods;

namespace GeoLIMS.Interlab.Entries;

/// <summary>What a round made of one raw log: its peaks, or why there are none. It holds no word of the lab's.</summary>
/// <param name="Key">Finds its figures. It is random, so it tells nothing of when the lab worked.</param>
internal sealed record ReducedLog(Guid Key, LogPeaks? Peaks, Text? Failure, IReadOnlyList<Warning> Warnings);

/// <summary>A log cut down to each half-cycle's peaks, from which it can be counted to any criterion under any equation.</summary>
/// <param name="Csr">Under equation 1.</param>
/// <param name="Strain">Percent, under equation 4. Null where the sensor failed.</param>
/// <param name="PorePressure">As a share of the pore pressure reference. Null where there is no usable record.</param>
internal sealed record LogPeaks(double RadiusRatio, double Csr, double CyclesApplied, IReadOnlyList<double>? Strain, IReadOnlyList<double>? PorePressure)
{
    /// <exception cref="BadInputException">The test has no CSR that can be put under another equation.</exception>
    public static LogPeaks Of(Outcome outcome, CyclicAnalysis analysis)
    {
        if (outcome.Value(CyclicTorsion.RadiusRatio) is not { } radiusRatio || outcome.Value(EquationComparison.CsrUnder(Equation.ForStress[0])) is not { } csr)
        {
            throw new BadInputException("no-common-csr", analysis.Csr is null
                ? new("The test is strain-controlled, so it has no CSR.", "ひずみ制御試験のため、応力振幅比がありません。")
                : new("Without the specimen's size its CSR cannot be put under another equation.", "供試体の寸法がないため、応力振幅比を他の式に換算できません。"));
        }

        var (log, toEquation4) = (analysis.Log, 1 / Equation.Named(outcome.Value(TorsionMeasure.Strain.Wanted))!.RatioAt(radiusRatio));
        return new(
            radiusRatio,
            csr,
            log.CyclesApplied,
            log.Peaks is null ? null : [.. log.HalfCycles.Select(half => toEquation4 * half.Peak(log.Strain))],
            log.ExcessPorePressure is null || outcome.Warns(LogQuality.PorePressureChannelDead)
                ? null
                : [.. log.HalfCycles.Select(half => log.GreatestPorePressure(half.Start, half.End)!.Value / analysis.Settings.PorePressureReference)]);
    }

    public bool CanBeCountedTo(Criterion criterion) => (criterion.By == CountedBy.PorePressure ? PorePressure : Strain) is not null;

    /// <summary>Null where the criterion is not reached.</summary>
    public double? CyclesTo(Criterion criterion, Equation strainEquation)
    {
        if (criterion.By == CountedBy.PorePressure)
        {
            return PorePressure?.Index()
                .Where(half => half.Item >= criterion.Value * (1 - 1e-12))
                .Select(half => (double?)(half.Index + 1) / 2)
                .FirstOrDefault();
        }

        var peaks = Strain is null ? null : new StrainPeaks(Strain).Scaled(strainEquation.RatioAt(RadiusRatio));
        return (criterion.By == CountedBy.DoubleAmplitude ? peaks?.ToDoubleAmplitude(criterion.Value) : peaks?.ToSingleAmplitude(criterion.Value))?.Cycles;
    }
}
