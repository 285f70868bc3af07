using GeoLIMS.Interlab.Statistics;
using GeoLIMS.Reduction.Cyclic.Torsion;
using MathNet.Numerics.Distributions;

namespace GeoLIMS.Interlab.Liquefaction;

/// <summary>One group's geometric mean over that of the group with most labs.</summary>
/// <param name="Equation">Null for the values as the labs reported them.</param>
/// <param name="Interval">Welch's, at 95 %. It takes two labs in each group, and some scatter.</param>
internal sealed record GroupRatio(SizeGroup Group, SizeGroup Reference, Equation? Equation, double Ratio, (double Lower, double Upper)? Interval)
{
    public bool? Differs => Interval is var (lower, upper) ? lower > 1 || upper < 1 : null;

    public static List<GroupRatio> Among(IReadOnlyList<SizeGroup> groups)
    {
        var reference = groups.MaxBy(group => group.Counted.Count)!;
        return
        [
            .. from sizes in groups
               where sizes != reference && sizes.Counted.Count > 0
               from equation in Equation.ForStress.Prepend(null)
               select Of(sizes, reference, equation),
        ];
    }

    private static GroupRatio Of(SizeGroup group, SizeGroup reference, Equation? equation)
    {
        List<double> Logarithms(SizeGroup labs) => [.. labs.Counted.Select(lab => Math.Log(equation is null ? lab.Reported!.Value : lab.Under(equation)))];

        var (one, other) = (Logarithms(group), Logarithms(reference));
        var difference = Spread.Mean(one) - Spread.Mean(other);
        if (Spread.Variance(one) / one.Count is not { } a || Spread.Variance(other) / other.Count is not { } b || a + b == 0)
        {
            return new(group, reference, equation, Math.Exp(difference), null);
        }

        // Welch and Satterthwaite's degrees of freedom.
        var freedom = Math.Pow(a + b, 2) / ((a * a / (one.Count - 1)) + (b * b / (other.Count - 1)));
        var margin = StudentT.InvCDF(0, 1, freedom, 0.975) * Math.Sqrt(a + b);
        return new(group, reference, equation, Math.Exp(difference), (Math.Exp(difference - margin), Math.Exp(difference + margin)));
    }
}
