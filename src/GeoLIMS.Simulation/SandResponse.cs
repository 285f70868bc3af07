namespace GeoLIMS.Simulation;

/// <summary>Shear stress and excess pore pressure in kPa, shear strain in percent.</summary>
internal readonly record struct SoilState(double Stress, double Strain, double ExcessPorePressure);

/// <summary>
/// How saturated sand answers a sine of shear stress without drainage. It is drawn to look right and to liquefy at a planted
/// count; it is no constitutive model, and predicts nothing.
/// </summary>
internal sealed class SandResponse(SimulatedSpecimen specimen)
{
    private const double Criterion = 7.5; // % double amplitude
    private const double FailureRatio = 0.72; // τ/p′ on the failure line, φ′ ≈ 36°

    private readonly double amplitude = specimen.Csr * specimen.InitialEffectiveStress;

    // Cycles for the double amplitude to grow by the criterion again, once the sand has liquefied.
    private readonly double spread = Math.Min(0.6 * specimen.CyclesToLiquefy, 1.5 + (Math.Pow(specimen.RelativeDensity / 50, 3) * Math.Sqrt(specimen.CyclesToLiquefy) / 3));

    public int Cycles => specimen.CyclesApplied ?? (int)Math.Ceiling(specimen.CyclesToLiquefy + (1.5 * spread));

    public SoilState At(double cycles)
    {
        var half = (int)(2 * cycles);
        var direction = half % 2 == 0 ? 1 : -1;
        var phase = (2 * cycles) - half;
        var load = Math.Sin(Math.PI * phase);

        // The actuator falls a little short of its command while the specimen runs away from it.
        var stress = amplitude * load * (1 - (0.05 * Softness(half + 1)));
        return new(direction * stress, direction * Strain(half + 1, load, phase <= 0.5), specimen.InitialEffectiveStress - EffectiveStress(cycles, stress, load, phase <= 0.5));
    }

    // Small while the pore pressure builds; then a soft ramp through the criterion at the planted count, levelling off.
    private double DoubleAmplitude(double cycles)
    {
        var modulus = 28_000 * Math.Sqrt(specimen.InitialEffectiveStress / 100) * (0.5 + (specimen.RelativeDensity / 100));
        double Small(double n) => 200 * amplitude / modulus / Math.Max(0.15, 1 - PorePressureRatio(n));
        double Flow(double n) => Math.Log(1 + Math.Exp(Math.Min(50, 6 * (((n - specimen.CyclesToLiquefy) / spread) + 0.85)))) / 6;
        double Levelled(double n) => 3 * Math.Tanh(Flow(n) / 3);

        return Small(cycles) + ((Criterion - Small(specimen.CyclesToLiquefy)) * Levelled(cycles) / Levelled(specimen.CyclesToLiquefy));
    }

    // The double amplitude of half-cycle k spans peaks k−1 and k, so each peak takes its value a quarter cycle later.
    private double Peak(int half) => half == 0 ? 0 : DoubleAmplitude((half / 2.0) + 0.25) / 2;

    private double Softness(int half) => Math.Tanh(Math.Pow(Peak(half) / 1.5, 2));

    private double Recovery(int half) => 0.75 - (0.55 * Softness(half));

    // Stiff sand traces a lens. Liquefied sand slides at almost no stress and then stiffens, which makes the S.
    private double Strain(int half, double load, bool isLoading)
    {
        if (!isLoading)
        {
            return Peak(half) * (1 - (Recovery(half) * ((0.6 * (1 - load)) + (0.4 * Math.Pow(1 - load, 2 + (4 * Softness(half)))))));
        }

        var from = -Peak(half - 1) * (1 - Recovery(half - 1));
        var lens = (0.8 * load) + (0.2 * Math.Pow(load, 3));
        var slide = (0.68 * Math.Tanh(load / 0.16)) + (0.32 * Math.Pow(load, 0.85));
        return from + ((Peak(half) - from) * double.Lerp(lens, slide, Softness(half)));
    }

    // The arcsine law of Seed, Martin and Lysmer, with the jump of the first cycle that real tests show.
    private double PorePressureRatio(double cycles)
    {
        var progress = Math.Clamp(cycles / (specimen.CyclesToLiquefy - (0.3 * spread)), 0, 1);
        var first = 0.1 * (1 - Math.Exp(-2.5 * cycles));
        return first + ((0.985 - first) * 2 / Math.PI * Math.Asin(Math.Pow(progress, 1 / 1.4)));
    }

    // Sand dilates rather than cross its failure line, and gives that stress up on unloading: the butterfly.
    private double EffectiveStress(double cycles, double stress, double load, bool isLoading)
    {
        var stepwise = cycles - (Math.Sin(4 * Math.PI * cycles) / (4 * Math.PI) * 0.8);
        var contracted = specimen.InitialEffectiveStress * (1 - PorePressureRatio(stepwise));
        var dilated = stress / FailureRatio * (isLoading ? 1 : 1 + (1.1 * (1 - load)));
        return Math.Pow(Math.Pow(contracted, 4) + Math.Pow(dilated, 4), 0.25);
    }
}
