using System.Linq.Expressions;
using GeoLIMS.Lab.Audit;
using GeoLIMS.Lab.Projects;
using GeoLIMS.Lab.Records;

namespace GeoLIMS.Lab.Orders;

/// <summary>
/// One method that a client wants on one sample. It names no test: the lab's own tests or series of that method on
/// that sample fulfil it, however they were entered. A cancelled order is archived.
/// </summary>
/// <remarks>Change an order only under its project's lock, and then call <see cref="OrderProgress"/>.</remarks>
public sealed class Order : LabRecord, IArchivable<Order>
{
    public const int MaxQuantity = 99;

    public static Expression<Func<Order, bool>> InUse => InUseRules.Orders.Condition;

    [Unaudited]
    public Guid ProjectId { get; init; }

    public Project Project { get; init; } = null!;

    [Unaudited]
    public Guid SampleId { get; init; }

    public Sample Sample { get; init; } = null!;

    /// <summary>The code of one of the <see cref="OrderableMethods"/>.</summary>
    public required string Method { get; init; }

    /// <summary>How many tests, or how many series, are wanted.</summary>
    public int Quantity { get; private set; } = 1;

    /// <summary>What the client's schedule calls the test.</summary>
    public string ClientsName { get; private set; } = "";

    /// <summary>The client's reference of the schedule that the order came from.</summary>
    public string Schedule { get; private set; } = "";

    public string Standard { get; private set; } = "";

    public string Instructions { get; private set; } = "";

    /// <summary>The day by which the result must be reported.</summary>
    public DateOnly? DueOn { get; private set; }

    public OrderPriority Priority { get; private set; }

    public Guid? AssigneeId { get; private set; }

    public string? CannotBeTestedBecause { get; private set; }

    /// <summary>The last worksheet that the order was put on.</summary>
    [Unaudited]
    public Guid? WorksheetId { get; private set; }

    /// <summary>Follows the tests, whose own changes are in the audit trail.</summary>
    [Unaudited]
    public OrderState State { get; private set; }

    [Unaudited]
    public DateTimeOffset? StartedAt { get; private set; }

    /// <summary>Null unless the order is approved or reported. Work can be approved before it is ordered.</summary>
    [Unaudited]
    public DateTimeOffset? ApprovedAt { get; private set; }

    /// <summary>Null unless the order is reported.</summary>
    [Unaudited]
    public DateTimeOffset? ReportedAt { get; private set; }

    /// <inheritdoc cref="OrderQueries.OpenStates"/>
    public bool IsOpen => OrderQueries.OpenStates.Contains(State);

    public override string Title => "";

    public override AuditScope AuditScope => new(Id, LabId, SampleId);

    /// <param name="today">The date in the lab's time zone.</param>
    public bool IsLateOn(DateOnly today) => IsOpen && DueOn < today;

    public void SetQuantity(int quantity)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(quantity, 1);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(quantity, MaxQuantity);
        Quantity = quantity;
    }

    public void RecordSchedule(string schedule, string clientsName)
    {
        Schedule = schedule;
        ClientsName = clientsName;
    }

    public void Specify(string standard, string instructions)
    {
        Standard = standard;
        Instructions = instructions;
    }

    public void SetDueDate(DateOnly? day) => DueOn = day;

    public void SetPriority(OrderPriority priority) => Priority = priority;

    public void AssignTo(Guid? userId) => AssigneeId = userId;

    public void MarkCannotBeTested(string reason) => CannotBeTestedBecause = reason;

    public void MarkCanBeTested() => CannotBeTestedBecause = null;

    public void PutOnWorksheet(Guid worksheetId) => WorksheetId = worksheetId;

    public void TakeOffWorksheet() => WorksheetId = null;

    /// <summary>Sets the state and its times from the work that has been done.</summary>
    internal void Follow(OrderWork work, DateTimeOffset now)
    {
        var reached = work.StateFor(Quantity, isOnWorksheet: WorksheetId is not null);

        // Work that was completed in spite of the mark shows that the sample could be tested after all.
        var isGivenUp = CannotBeTestedBecause is not null && reached < OrderState.InReview;
        State = isGivenUp ? OrderState.CannotBeTested : reached;
        StartedAt = reached == OrderState.Ordered ? null : StartedAt ?? now;
        ApprovedAt = reached >= OrderState.Approved ? work.LastApprovedAt : null;

        // An amendment that repeats this result does not make the result later.
        ReportedAt = reached == OrderState.Reported ? ReportedAt ?? work.ReportedAt(Quantity) : null;
    }
}
