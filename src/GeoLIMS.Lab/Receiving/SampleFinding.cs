using GeoLIMS.Lab.Records;
using GeoLIMS.Reduction;

namespace GeoLIMS.Lab.Receiving;

/// <summary>Something that is wrong or doubtful in one field of a sample or a borehole.</summary>
/// <param name="Cause">A sentence to follow the field's label.</param>
/// <param name="IsRefusal">True if the value cannot be right. Otherwise a person can confirm it.</param>
public sealed record SampleFinding(Field Field, string Code, Text Cause, bool IsRefusal)
{
    public static SampleFinding Refusal(Field field, string code, Text cause) => new(field, code, cause, true);

    public static SampleFinding Doubt(Field field, string code, Text cause) => new(field, code, cause, false);

    /// <exception cref="BadInputException">There is a refusal, or a doubt that a person has yet to confirm.</exception>
    public static void Enforce(IReadOnlyList<SampleFinding> findings, Confirmation confirmation)
    {
        var refusals = findings.Where(finding => finding.IsRefusal && !confirmation.OnlyWarns);
        BadInputException.ThrowIfAny([.. refusals.Select(finding => finding.ToProblem())]);
        confirmation.Require([.. findings.Select(finding => finding.ToWarning())]);
    }

    public Problem ToProblem() => Field.ToProblem("invalid-input", Cause);

    public Warning ToWarning() => new(Code, Cause.PrefixedWith(Field.Label));
}
