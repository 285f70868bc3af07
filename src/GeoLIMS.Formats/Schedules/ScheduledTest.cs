using System.Text.Json.Serialization;
using GeoLIMS.Formats.Ground;

namespace GeoLIMS.Formats.Schedules;

/// <summary>What a schedule says has become of a test.</summary>
public enum ScheduledStatus
{
    [JsonStringEnumMemberName("wanted")]
    Wanted,

    [JsonStringEnumMemberName("completed")]
    Completed,

    [JsonStringEnumMemberName("cancelled")]
    Cancelled,
}

/// <summary>One test that a client's schedule asks for on one sample. A text that is not given is empty.</summary>
/// <param name="Name">The client's own name for the test.</param>
public sealed record ScheduledTest(SampleName Sample, string Name)
{
    public const int MaxCount = 99;

    /// <summary>How many times the test is wanted.</summary>
    public int Count { get; init; } = 1;

    /// <summary>The client's reference of the schedule. One file can hold several schedules.</summary>
    public string Reference { get; init; } = "";

    public string Standard { get; init; } = "";

    public string Instructions { get; init; } = "";

    public DateOnly? DueOn { get; init; }

    public ScheduledStatus Status { get; init; }
}
