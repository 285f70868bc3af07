using System.ComponentModel;
using System.Text.Json.Serialization;
using GeoLIMS.Lab.Access;
using GeoLIMS.Lab.Projects;
using GeoLIMS.Lab.Testing.Specimens;

namespace GeoLIMS.Web.Api;

internal sealed record AccountJson(
    [property: JsonPropertyName("id")] Guid Id,
    [property: JsonPropertyName("name")] string Name,
    [property: JsonPropertyName("memberships")] IReadOnlyList<MembershipJson> Memberships
);

internal sealed record MembershipJson(
    [property: JsonPropertyName("organisation_id")] Guid OrganisationId,
    [property: JsonPropertyName("name")] string Name,
    [property: JsonPropertyName("kind")] OrganisationKind Kind,
    [property: JsonPropertyName("role")] Role Role
);

internal sealed record ProjectJson(
    [property: JsonPropertyName("id")] Guid Id,
    [property: JsonPropertyName("revision")] int Revision,
    [property: JsonPropertyName("archived")] bool Archived,
    [property: JsonPropertyName("lab_id")] Guid LabId,
    [property: JsonPropertyName("code")] string Code,
    [property: JsonPropertyName("clients_code")] string ClientsCode,
    [property: JsonPropertyName("name")] string Name,
    [property: JsonPropertyName("client_id")] Guid? ClientId,
    [property: JsonPropertyName("client")] string? Client,
    [property: JsonPropertyName("location")] string Location,
    [property: JsonPropertyName("description")] string Description
)
{
    public static ProjectJson From(Project project) =>
        new(
            project.Id,
            project.Revision,
            project.IsArchived,
            project.LabId,
            project.Code,
            project.ClientsCode,
            project.Name,
            project.ClientId,
            project.Client?.Name,
            project.Location,
            project.Description
        );
}

internal sealed record BoreholeJson(
    [property: JsonPropertyName("id")] Guid Id,
    [property: JsonPropertyName("revision")] int Revision,
    [property: JsonPropertyName("archived")] bool Archived,
    [property: JsonPropertyName("project_id")] Guid ProjectId,
    [property: JsonPropertyName("name")] string Name,
    [property: JsonPropertyName("drilled_on")] DateOnly? DrilledOn,
    [property: JsonPropertyName("ground_level")] double? GroundLevel,
    [property: JsonPropertyName("final_depth")] double? FinalDepth,
    [property: JsonPropertyName("water_table")] double? WaterTable,
    [property: JsonPropertyName("latitude")] double? Latitude,
    [property: JsonPropertyName("longitude")] double? Longitude,
    [property: JsonPropertyName("datum")] string Datum,
    [property: JsonPropertyName("easting")] double? Easting,
    [property: JsonPropertyName("northing")] double? Northing,
    [property: JsonPropertyName("grid")] string Grid,
    [property: JsonPropertyName("notes")] string Notes
)
{
    [JsonPropertyName("warnings")]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    [Description("In the answer to a change: what the form would have asked a person to confirm.")]
    public IReadOnlyList<MessageJson>? Warnings { get; init; }

    public static BoreholeJson From(Borehole borehole) =>
        new(
            borehole.Id,
            borehole.Revision,
            borehole.IsArchived,
            borehole.ProjectId,
            borehole.Name,
            borehole.DrilledOn,
            borehole.GroundLevel,
            borehole.FinalDepth,
            borehole.WaterTable,
            borehole.Latitude,
            borehole.Longitude,
            borehole.Datum,
            borehole.Easting,
            borehole.Northing,
            borehole.Grid,
            borehole.Notes
        );
}

internal sealed record SampleJson(
    [property: JsonPropertyName("id")] Guid Id,
    [property: JsonPropertyName("revision")] int Revision,
    [property: JsonPropertyName("archived")] bool Archived,
    [property: JsonPropertyName("project_id")] Guid ProjectId,
    [property: JsonPropertyName("borehole_id")] Guid? BoreholeId,
    [property: JsonPropertyName("reference")] string Reference,
    [property: JsonPropertyName("sample_type")] string SampleType,
    [property: JsonPropertyName("identifier")] string Identifier,
    [property: JsonPropertyName("top_depth")] double? TopDepth,
    [property: JsonPropertyName("base_depth")] double? BaseDepth,
    [property: JsonPropertyName("soil")] string Soil,
    [property: JsonPropertyName("sampled_on")] DateOnly? SampledOn,
    [property: JsonPropertyName("received_on")] DateOnly? ReceivedOn,
    [property: JsonPropertyName("condition")] string Condition,
    [property: JsonPropertyName("supplied_by_client")] string SuppliedByClient,
    [property: JsonPropertyName("notes")] string Notes,
    [property: JsonPropertyName("other_names")] string OtherNames,
    [property: JsonPropertyName("lab_number")]
    [property: Description("The lab's own number, which never changes. A field point has none.")]
        int? LabNumber,
    [property: JsonPropertyName("store_place")] string StorePlace,
    [property: JsonPropertyName("keep_until")] DateOnly? KeepUntil,
    [property: JsonPropertyName("disposal")] DisposalJson? Disposal
)
{
    [JsonPropertyName("warnings")]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    [Description("In the answer to a change: what the form would have asked a person to confirm.")]
    public IReadOnlyList<MessageJson>? Warnings { get; init; }

    public static SampleJson From(Sample sample) =>
        new(
            sample.Id,
            sample.Revision,
            sample.IsArchived,
            sample.ProjectId,
            sample.BoreholeId,
            sample.Reference,
            sample.SampleType,
            sample.Identifier,
            sample.TopDepth,
            sample.BaseDepth,
            sample.Soil,
            sample.SampledOn,
            sample.ReceivedOn,
            sample.Condition,
            sample.SuppliedByClient,
            sample.Notes,
            sample.OtherNames,
            sample.LabNumber,
            sample.StorePlace,
            sample.KeepUntil,
            DisposalJson.From(sample)
        );
}

internal sealed record SpecimenJson(
    [property: JsonPropertyName("id")] Guid Id,
    [property: JsonPropertyName("revision")] int Revision,
    [property: JsonPropertyName("archived")] bool Archived,
    [property: JsonPropertyName("sample_id")] Guid SampleId,
    [property: JsonPropertyName("name")] string Name,
    [property: JsonPropertyName("series_id")] Guid? SeriesId,
    [property: JsonPropertyName("test_id")] Guid? TestId,
    [property: JsonPropertyName("left_out_because")] string? LeftOutBecause,
    [property: JsonPropertyName("notes")] string Notes
)
{
    public static SpecimenJson From(Specimen specimen) =>
        new(
            specimen.Id,
            specimen.Revision,
            specimen.IsArchived,
            specimen.SampleId,
            specimen.Name,
            specimen.SeriesId,
            specimen.CurrentTest?.Id,
            specimen.LeftOutBecause,
            specimen.Notes
        );
}

/// <summary>
/// The body of a request that creates or changes a record. Each property of a derived record has the name of the form
/// field that it fills.
/// </summary>
internal record ChangeInput
{
    [JsonPropertyName("revision")]
    [Description("If given, the change is refused unless the record still has this revision.")]
    public int? Revision { get; init; }

    [JsonPropertyName("reason")]
    [Description("The reason for the change, for the audit trail.")]
    public string? Reason { get; init; }
}

internal sealed record ProjectInput(
    [property: JsonPropertyName("lab_id")]
    [property: Description("Needed only by someone who works in several labs.")]
        Guid? LabId = null,
    [property: JsonPropertyName("code")] string? Code = null,
    [property: JsonPropertyName("clients_code")] string? ClientsCode = null,
    [property: JsonPropertyName("name")] string? Name = null,
    [property: JsonPropertyName("client_id")] Guid? ClientId = null,
    [property: JsonPropertyName("new_client")]
    [property: Description("A client's name, in place of its id. The client is created if the lab does not have it.")]
        string? NewClient = null,
    [property: JsonPropertyName("location")] string? Location = null,
    [property: JsonPropertyName("description")] string? Description = null
) : ChangeInput;

internal sealed record BoreholeInput(
    [property: JsonPropertyName("name")] string? Name = null,
    [property: JsonPropertyName("drilled_on")] DateOnly? DrilledOn = null,
    [property: JsonPropertyName("ground_level")] double? GroundLevel = null,
    [property: JsonPropertyName("final_depth")] double? FinalDepth = null,
    [property: JsonPropertyName("water_table")] double? WaterTable = null,
    [property: JsonPropertyName("latitude")] double? Latitude = null,
    [property: JsonPropertyName("longitude")] double? Longitude = null,
    [property: JsonPropertyName("datum")] string? Datum = null,
    [property: JsonPropertyName("easting")] double? Easting = null,
    [property: JsonPropertyName("northing")] double? Northing = null,
    [property: JsonPropertyName("grid")] string? Grid = null,
    [property: JsonPropertyName("notes")] string? Notes = null
) : ChangeInput;

internal sealed record SampleInput(
    [property: JsonPropertyName("reference")] string? Reference = null,
    [property: JsonPropertyName("borehole_id")] Guid? BoreholeId = null,
    [property: JsonPropertyName("sample_type")] string? SampleType = null,
    [property: JsonPropertyName("identifier")] string? Identifier = null,
    [property: JsonPropertyName("top_depth")] double? TopDepth = null,
    [property: JsonPropertyName("base_depth")] double? BaseDepth = null,
    [property: JsonPropertyName("soil")] string? Soil = null,
    [property: JsonPropertyName("sampled_on")] DateOnly? SampledOn = null,
    [property: JsonPropertyName("received_on")] DateOnly? ReceivedOn = null,
    [property: JsonPropertyName("condition")] string? Condition = null,
    [property: JsonPropertyName("supplied_by_client")] string? SuppliedByClient = null,
    [property: JsonPropertyName("notes")] string? Notes = null,
    [property: JsonPropertyName("other_names")]
    [property: Description("Other names of the sample, separated by semicolons.")]
        string? OtherNames = null
) : ChangeInput;

internal sealed record SpecimenInput(
    [property: JsonPropertyName("name")] string? Name = null,
    [property: JsonPropertyName("series_id")] Guid? SeriesId = null,
    [property: JsonPropertyName("notes")] string? Notes = null
) : ChangeInput;

internal sealed record ArchiveInput([property: JsonPropertyName("reason")] string Reason);
