using System.ComponentModel;
using System.Text.Json.Serialization;
using GeoLIMS.Lab.Reports;
using GeoLIMS.Reduction.Methods;

namespace GeoLIMS.Web.Api;

/// <summary>What the portal shows a client of a project.</summary>
internal sealed record ProgressJson(
    [property: JsonPropertyName("methods")]
    [property: Description("The totals of the ordered tests. The list is empty if the project has no orders.")]
        IReadOnlyList<MethodProgressJson> Methods,
    [property: JsonPropertyName("samples")] IReadOnlyList<SampleProgressJson> Samples
)
{
    public static ProgressJson From(IReadOnlyList<SampleProgress> samples)
    {
        var methods = ProgressTotals.Of(samples).ByMethod();
        return new ProgressJson(
            methods.ConvertAll(each => MethodProgressJson.From(each.Method, each.Totals)),
            [.. samples.Select(SampleProgressJson.From)]
        );
    }
}

internal sealed record MethodProgressJson(
    [property: JsonPropertyName("method")] string Method,
    [property: JsonPropertyName("title")] string Title,
    [property: JsonPropertyName("ordered")] int Ordered,
    [property: JsonPropertyName("reported")] int Reported,
    [property: JsonPropertyName("cannot_be_tested")] int CannotBeTested,
    [property: JsonPropertyName("to_come")] int ToCome,
    [property: JsonPropertyName("delayed")] int Delayed,
    [property: JsonPropertyName("expected_on")]
    [property: Description("When the last is expected. Null if none is to come, or if one has no date that holds.")]
        DateOnly? ExpectedOn
)
{
    public static MethodProgressJson From(Method method, ProgressTotals totals) =>
        new(
            method.Name,
            method.Title.En,
            totals.Ordered,
            totals.Reported,
            totals.Count(ProgressStep.CannotBeTested),
            totals.ToCome,
            totals.Delayed,
            totals.ExpectedOn
        );
}

internal sealed record SampleProgressJson(
    [property: JsonPropertyName("borehole")] string? Borehole,
    [property: JsonPropertyName("reference")] string Reference,
    [property: JsonPropertyName("top_depth")] double? TopDepth,
    [property: JsonPropertyName("received_on")] DateOnly? ReceivedOn,
    [property: JsonPropertyName("step")] ProgressStep Step,
    [property: JsonPropertyName("tests")] IReadOnlyList<TestProgressJson> Tests
)
{
    public static SampleProgressJson From(SampleProgress sample) =>
        new(
            sample.Borehole,
            sample.Reference,
            sample.TopDepth,
            sample.ReceivedOn,
            sample.Progress,
            [.. sample.Tests.Select(TestProgressJson.From)]
        );
}

internal sealed record TestProgressJson(
    [property: JsonPropertyName("method")] string Method,
    [property: JsonPropertyName("quantity")] int Quantity,
    [property: JsonPropertyName("step")] ProgressStep Step,
    [property: JsonPropertyName("expected_on")]
    [property: Description("Null unless the test is still to come, and has a date that has not passed.")]
        DateOnly? ExpectedOn,
    [property: JsonPropertyName("is_delayed")] bool IsDelayed,
    [property: JsonPropertyName("cannot_be_tested_because")] string? CannotBeTestedBecause
)
{
    public static TestProgressJson From(TestProgress test) =>
        new(test.Method.Name, test.Quantity, test.Step, test.ExpectedOn, test.IsDelayed, test.CannotBeTestedBecause);
}
