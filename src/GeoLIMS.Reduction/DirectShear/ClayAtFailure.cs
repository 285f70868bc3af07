namespace GeoLIMS.Reduction.DirectShear;

/// <summary>
/// The effective stresses at failure in a quick direct shear test on normally consolidated clay (Nishihara, Ohta and Hirakawa).
/// Stresses are in kPa; z is vertical, x the direction of shear, and y the direction held by the box.
/// </summary>
/// <param name="Vertical">σ′z0, after consolidation.</param>
/// <param name="Shear">τ at the peak.</param>
/// <param name="Lambda">Λ = 1 − Cs/Cc.</param>
/// <param name="M">The critical state ratio.</param>
internal sealed record ClayAtFailure(double Vertical, double Shear, double Lambda, double K0, double M)
{
    public double Eta0 => 3 * (1 - K0) / (1 + (2 * K0));

    public double Beta => Math.Sqrt(3) * Lambda * Eta0 / (2 * M);

    /// <summary>Of the major principal stress from the vertical, in degrees: cos 2θ = tanh β (equation 3).</summary>
    public double Theta => double.RadiansToDegrees(Math.Acos(Math.Tanh(Beta))) / 2;

    /// <summary>p′/p′0 (equation 6).</summary>
    public double MeanStressRatio => Math.Exp(-Lambda) * Math.Cosh(Beta);

    /// <summary>Cu/p′0 (equation 4).</summary>
    public double StrengthRatio => M * MeanStressRatio / Math.Sqrt(3);

    /// <summary>Of the Mohr circle.</summary>
    public double Centre => Vertical * (1 + K0) / 2 * MeanStressRatio;

    /// <summary>τ·cosh β. The paper's equation 11 prints σ′z ± τ·sinh β for the principal stresses; its table follows this.</summary>
    public double Radius => Shear * Math.Cosh(Beta);

    /// <summary>σ′z (equation 10).</summary>
    public double Normal => Centre + (Shear * Math.Sinh(Beta));

    /// <summary>σ′x.</summary>
    public double AlongTheShear => Centre - (Shear * Math.Sinh(Beta));

    /// <summary>σ′y (equation 7).</summary>
    public double Intermediate => K0 / (1 + K0) * (AlongTheShear + Normal);

    public double PorePressure => Vertical - Normal;

    /// <summary>In degrees (equation 12).</summary>
    public double Phi => FrictionAngle(Shear, Normal);

    public static double FrictionAngle(double shear, double normal) => double.RadiansToDegrees(Math.Atan2(shear, normal));

    /// <summary>Massarsch (1979).</summary>
    public static double K0From(double plasticityIndex) => 0.44 + (0.42 * plasticityIndex / 100);

    /// <summary>Karube (1975). The paper prints Λ/0.75; its table follows this.</summary>
    public static double MFromLambda(double lambda) => 1.75 * lambda;

    /// <summary>6 sin φ′/(3 − sin φ′), which the paper prints upside down.</summary>
    public static double MFromAngle(double degrees)
    {
        var sine = Math.Sin(double.DegreesToRadians(degrees));
        return 6 * sine / (3 - sine);
    }
}
