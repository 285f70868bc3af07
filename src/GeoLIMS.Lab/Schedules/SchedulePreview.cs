using System.Text.Json.Serialization;
using GeoLIMS.Formats.Ground;
using GeoLIMS.Formats.Schedules;
using GeoLIMS.Lab.Naming;
using GeoLIMS.Lab.Orders;
using GeoLIMS.Lab.Projects;
using GeoLIMS.Lab.Records;

namespace GeoLIMS.Lab.Schedules;

/// <summary>
/// A file's schedule, with each test on the record of its sample. It is stored with the import's preview. The id of a
/// new record names nothing until the import is done.
/// </summary>
public sealed record SchedulePreview(
    [property: JsonPropertyName("project_id")] Guid ProjectId,
    [property: JsonPropertyName("project_code")] string ProjectCode,
    [property: JsonPropertyName("project_name")] string ProjectName,
    [property: JsonPropertyName("is_new_project")] bool IsNewProject,
    [property: JsonPropertyName("client_id")] Guid? ClientId,
    [property: JsonPropertyName("samples")] IReadOnlyList<PreviewedSample> Samples
)
{
    [JsonIgnore]
    public IEnumerable<PreviewedTest> Tests => Samples.SelectMany(sample => sample.Tests);

    /// <param name="isNew">Whether the import adds a record.</param>
    internal static SchedulePreview Of(
        Investigation file,
        Project project,
        Func<SampleName, Sample> recordOf,
        Func<Record, bool> isNew
    )
    {
        var samples = file
            .Schedule.Tests.GroupBy(test => recordOf(test.Sample))
            .Select(tests => new PreviewedSample(
                tests.Key.Id,
                FullNames.OfSample(tests.First().Sample.Hole, tests.Key.Reference, tests.Key.TopDepth),
                isNew(tests.Key),
                [.. tests.Select(test => PreviewedTest.Of(test, file.Notes))]
            ));
        return new SchedulePreview(
            project.Id,
            project.Code,
            project.Name,
            isNew(project),
            project.ClientId,
            [.. samples]
        );
    }
}

public sealed record PreviewedSample(
    [property: JsonPropertyName("id")] Guid Id,
    [property: JsonPropertyName("title")] string Title,
    [property: JsonPropertyName("is_new")] bool IsNew,
    [property: JsonPropertyName("tests")] IReadOnlyList<PreviewedTest> Tests
);

/// <summary>A <see cref="ScheduledTest"/> whose texts fit into an order.</summary>
public sealed record PreviewedTest(
    [property: JsonPropertyName("name")] string Name,
    [property: JsonPropertyName("count")] int Count,
    [property: JsonPropertyName("reference")] string Reference,
    [property: JsonPropertyName("standard")] string Standard,
    [property: JsonPropertyName("instructions")] string Instructions,
    [property: JsonPropertyName("due_on")] DateOnly? DueOn,
    [property: JsonPropertyName("status")] ScheduledStatus Status
)
{
    internal static PreviewedTest Of(ScheduledTest test, ReadingNotes notes)
    {
        var values = new ImportedValues($"{test.Sample.FullName}, {test.Name}", notes);
        return new PreviewedTest(
            test.Name,
            test.Count,
            values.Text(OrderFields.Schedule, test.Reference) ?? "",
            values.Text(OrderFields.Standard, test.Standard) ?? "",
            values.Text(OrderFields.Instructions, test.Instructions) ?? "",
            test.DueOn,
            test.Status
        );
    }
}
