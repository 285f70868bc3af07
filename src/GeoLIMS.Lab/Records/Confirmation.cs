using GeoLIMS.Reduction;

namespace GeoLIMS.Lab.Records;

/// <summary>
/// The warnings about a change that is allowed, but is often a mistake. A person must confirm them before the change is
/// saved. A script cannot be asked, so its change is saved, and it reads the warnings afterwards.
/// </summary>
public sealed class Confirmation
{
    public const string ProblemCode = "unconfirmed";

    /// <summary>True if a person is there to ask.</summary>
    public bool IsNeeded { get; set; }

    /// <summary>
    /// True for a call of the API. Scripts rely on its taking what only a page refuses, such as a sample listed twice.
    /// </summary>
    public bool OnlyWarns { get; set; }

    /// <summary>Covers only the <see cref="Warnings"/> that the person saw.</summary>
    public bool IsGiven { get; set; }

    public IReadOnlyList<Warning> Warnings { get; private set; } = [];

    public void Show(IReadOnlyList<Warning> warnings)
    {
        if (warnings.Except(Warnings).Any())
        {
            IsGiven = false;
        }

        Warnings = warnings;
    }

    /// <exception cref="BadInputException">A person has yet to confirm some of these warnings.</exception>
    public void Require(IReadOnlyList<Warning> warnings)
    {
        Show(warnings);
        if (IsNeeded && !IsGiven && warnings.Count > 0)
        {
            var message = new Text(
                "Nothing has been saved yet. Correct what the warnings describe, or confirm that it is right.",
                "まだ保存していません。警告の内容を修正するか、正しいことを確認してください。"
            );
            throw new BadInputException(ProblemCode, message);
        }
    }
}
