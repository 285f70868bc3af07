using System.ComponentModel;
using System.Text.Json.Serialization;
using GeoLIMS.Lab.Orders;

namespace GeoLIMS.Web.Api;

internal sealed record OrderJson(
    [property: JsonPropertyName("id")] Guid Id,
    [property: JsonPropertyName("revision")] int Revision,
    [property: JsonPropertyName("archived")]
    [property: Description("True for an order that has been cancelled.")]
        bool Archived,
    [property: JsonPropertyName("project_id")] Guid ProjectId,
    [property: JsonPropertyName("sample_id")] Guid SampleId,
    [property: JsonPropertyName("method")] string Method,
    [property: JsonPropertyName("quantity")] int Quantity,
    [property: JsonPropertyName("state")] OrderState State,
    [property: JsonPropertyName("cannot_be_tested_because")] string? CannotBeTestedBecause,
    [property: JsonPropertyName("due_on")] DateOnly? DueOn,
    [property: JsonPropertyName("priority")] OrderPriority Priority,
    [property: JsonPropertyName("assignee_id")] Guid? AssigneeId,
    [property: JsonPropertyName("assignee")] string? Assignee,
    [property: JsonPropertyName("standard")] string Standard,
    [property: JsonPropertyName("instructions")] string Instructions,
    [property: JsonPropertyName("schedule")] string Schedule,
    [property: JsonPropertyName("clients_name")] string ClientsName,
    [property: JsonPropertyName("worksheet_id")] Guid? WorksheetId,
    [property: JsonPropertyName("ordered_at")] DateTimeOffset OrderedAt,
    [property: JsonPropertyName("started_at")] DateTimeOffset? StartedAt,
    [property: JsonPropertyName("approved_at")] DateTimeOffset? ApprovedAt,
    [property: JsonPropertyName("reported_at")] DateTimeOffset? ReportedAt
)
{
    public static OrderJson From(OrderView view)
    {
        var order = view.Order;
        return new OrderJson(
            order.Id,
            order.Revision,
            order.IsArchived,
            order.ProjectId,
            order.SampleId,
            order.Method,
            order.Quantity,
            order.State,
            order.CannotBeTestedBecause,
            order.DueOn,
            order.Priority,
            order.AssigneeId,
            view.Assignee,
            order.Standard,
            order.Instructions,
            order.Schedule,
            order.ClientsName,
            order.WorksheetId,
            order.CreatedAt,
            order.StartedAt,
            order.ApprovedAt,
            order.ReportedAt
        );
    }
}

internal sealed record PlacedOrdersJson(
    [property: JsonPropertyName("order_ids")]
    [property: Description("The order of each method on the first sample, then on the second, and so on.")]
        IReadOnlyList<Guid> OrderIds,
    [property: JsonPropertyName("added")] [property: Description("How many of the orders are new.")] int Added
);

internal sealed record AssigneeJson(
    [property: JsonPropertyName("id")] Guid Id,
    [property: JsonPropertyName("name")] string Name
);

internal sealed record SuiteJson(
    [property: JsonPropertyName("id")] Guid Id,
    [property: JsonPropertyName("revision")] int Revision,
    [property: JsonPropertyName("archived")] bool Archived,
    [property: JsonPropertyName("lab_id")] Guid LabId,
    [property: JsonPropertyName("name")] string Name,
    [property: JsonPropertyName("methods")] IReadOnlyList<string> Methods
)
{
    public static SuiteJson From(SuiteView view)
    {
        var suite = view.Suite;
        return new SuiteJson(suite.Id, suite.Revision, suite.IsArchived, suite.LabId, suite.Name, suite.Methods);
    }
}

internal sealed record NewOrdersInput(
    [property: JsonPropertyName("sample_ids")] IReadOnlyList<Guid> SampleIds,
    [property: JsonPropertyName("methods")]
    [property: Description("The codes of the methods. Each is ordered on each sample.")]
        IReadOnlyList<string> Methods,
    [property: JsonPropertyName("due_on")] DateOnly? DueOn = null,
    [property: JsonPropertyName("priority")] OrderPriority? Priority = null,
    [property: JsonPropertyName("assignee_id")] Guid? AssigneeId = null
);

internal sealed record OrderInput(
    [property: JsonPropertyName("due_on")] DateOnly? DueOn = null,
    [property: JsonPropertyName("priority")] OrderPriority? Priority = null,
    [property: JsonPropertyName("assignee_id")] Guid? AssigneeId = null,
    [property: JsonPropertyName("quantity")] int? Quantity = null,
    [property: JsonPropertyName("standard")] string? Standard = null,
    [property: JsonPropertyName("instructions")] string? Instructions = null,
    [property: JsonPropertyName("schedule")] string? Schedule = null,
    [property: JsonPropertyName("clients_name")] string? ClientsName = null,
    [property: JsonPropertyName("cannot_be_tested_because")]
    [property: Description("The client sees this reason. Null means that the sample can be tested.")]
        string? CannotBeTestedBecause = null
) : ChangeInput;

internal sealed record SuiteInput(
    [property: JsonPropertyName("lab_id")]
    [property: Description("Needed only by someone who works in several labs.")]
        Guid? LabId = null,
    [property: JsonPropertyName("name")] string? Name = null,
    [property: JsonPropertyName("methods")] IReadOnlyList<string>? Methods = null
) : ChangeInput;
