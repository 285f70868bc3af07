using GeoLIMS.Lab.Orders;
using GeoLIMS.Lab.Records;
using GeoLIMS.Reduction;

namespace GeoLIMS.Lab.Schedules;

/// <summary>One of the client's names for a test, with its counts in one schedule.</summary>
/// <param name="Count">The rows or marks that have this name, including the completed and the cancelled ones.</param>
/// <param name="Match">What was chosen or is remembered. A suggestion counts only once it has been chosen.</param>
/// <param name="Offered">What is remembered or suggested.</param>
public sealed record ScheduledName(
    string Name,
    int Count,
    int Completed,
    int Cancelled,
    NameMatch Match,
    NameMatch Offered,
    MatchSource Source
)
{
    public Field Field => ScheduleFields.ForName(Name);
}

/// <summary>What accepting a schedule would do, with the choices that have been made so far.</summary>
public sealed record ScheduleReview(SchedulePreview Preview, OrderableMethods Methods)
{
    public required IReadOnlyList<ScheduledName> Names { get; init; }

    public required IReadOnlyList<ScheduleQuestion> Questions { get; init; }

    public required int NewOrders { get; init; }

    /// <summary>The orders that the schedule asks for, and that the lab already has.</summary>
    public required int ExistingOrders { get; init; }

    /// <summary>What the lab should know, but accepting the schedule does not act on.</summary>
    public required IReadOnlyList<Text> Remarks { get; init; }

    /// <summary>What must still be chosen or corrected before the schedule can be accepted.</summary>
    public required IReadOnlyList<Problem> Problems { get; init; }

    public int NewSamples => Preview.Samples.Count(sample => sample.IsNew);

    public int FoundSamples => Preview.Samples.Count - NewSamples;
}
