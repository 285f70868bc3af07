using System.Text.Json.Serialization;
using GeoLIMS.Lab.Naming;
using GeoLIMS.Reduction;
using GeoLIMS.Reduction.Methods;

namespace GeoLIMS.Lab.Reports;

/// <summary>The steps are coarse, so that a client cannot spot a failed, repeated or returned test.</summary>
public enum ProgressStep
{
    [JsonStringEnumMemberName("waiting")]
    Waiting,

    [JsonStringEnumMemberName("being_tested")]
    BeingTested,

    [JsonStringEnumMemberName("reported")]
    Reported,

    /// <summary>The project is archived, so no more work is expected.</summary>
    [JsonStringEnumMemberName("not_reported")]
    NotReported,

    [JsonStringEnumMemberName("cannot_be_tested")]
    CannotBeTested,
}

/// <summary>All that a client may know of an order.</summary>
public sealed record TestProgress(Method Method, int Quantity, ProgressStep Step)
{
    /// <summary>Null unless the test is still to come, and has a due date that has not passed.</summary>
    public DateOnly? ExpectedOn { get; init; }

    /// <summary>The test is still to come, and its due date has passed.</summary>
    public bool IsDelayed { get; init; }

    public string? CannotBeTestedBecause { get; init; }

    public bool IsToCome => Step is ProgressStep.Waiting or ProgressStep.BeingTested;
}

/// <param name="Progress">A sample with ordered tests is reported only when none of them is to come.</param>
public sealed record SampleProgress(
    string Reference,
    bool IsFieldPoint,
    string? Borehole,
    double? TopDepth,
    DateOnly? ReceivedOn,
    ProgressStep Progress,
    IReadOnlyList<TestProgress> Tests
)
{
    public string FullName => FullNames.OfSample(Borehole, Reference, TopDepth);
}

public static class ProgressLabels
{
    public static Text Label(this ProgressStep step) =>
        step switch
        {
            ProgressStep.Waiting => new("Waiting to be tested", "試験待ち"),
            ProgressStep.BeingTested => new("Being tested", "試験中"),
            ProgressStep.NotReported => new("Not reported", "報告なし"),
            ProgressStep.CannotBeTested => new("Cannot be tested", "試験不能"),
            _ => new("Reported", "報告済み"),
        };
}
