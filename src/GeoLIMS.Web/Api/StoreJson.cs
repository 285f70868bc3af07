using System.ComponentModel;
using System.Text.Json.Serialization;
using GeoLIMS.Lab.Projects;
using GeoLIMS.Lab.Receiving;

namespace GeoLIMS.Web.Api;

internal sealed record DisposalJson(
    [property: JsonPropertyName("disposed_on")] DateOnly DisposedOn,
    [property: JsonPropertyName("disposed_by")] string DisposedBy,
    [property: JsonPropertyName("method")] DisposalMethod Method,
    [property: JsonPropertyName("note")] string Note
)
{
    public static DisposalJson? From(Sample sample) =>
        sample is { DisposedOn: { } day, DisposalMethod: { } method }
            ? new DisposalJson(day, sample.DisposedBy!, method, sample.DisposalNote!)
            : null;
}

internal sealed record AttachmentJson(
    [property: JsonPropertyName("id")] Guid Id,
    [property: JsonPropertyName("archived")] bool Archived,
    [property: JsonPropertyName("sample_id")] Guid SampleId,
    [property: JsonPropertyName("file_name")] string FileName,
    [property: JsonPropertyName("bytes")] long Bytes,
    [property: JsonPropertyName("sha256")] string Sha256,
    [property: JsonPropertyName("picture_type")]
    [property: Description("The media type, if the file is a picture.")]
        string? PictureType
)
{
    public static AttachmentJson From(SampleFile file) =>
        new(file.Id, file.IsArchived, file.SampleId, file.FileName, file.File.Length, file.Sha256, file.PictureType);
}

internal sealed record StoreChangeJson([property: JsonPropertyName("warnings")] IReadOnlyList<MessageJson> Warnings);

/// <summary>The body of a request that changes several samples in the store.</summary>
internal record StoreInput
{
    [JsonPropertyName("sample_ids")]
    [Description("At most 1,000 samples. If one cannot be changed, none is.")]
    public required IReadOnlyList<Guid> SampleIds { get; init; }

    [JsonPropertyName("reason")]
    [Description("The reason for the change, for the audit trail.")]
    public string? Reason { get; init; }
}

internal sealed record PlaceInput([property: JsonPropertyName("store_place")] string? StorePlace) : StoreInput;

internal sealed record KeepUntilInput([property: JsonPropertyName("keep_until")] DateOnly? KeepUntil) : StoreInput;

internal sealed record DisposalInput(
    [property: JsonPropertyName("disposal_method")] DisposalMethod DisposalMethod,
    [property: JsonPropertyName("disposed_on")]
    [property: Description("The default is today.")]
        DateOnly? DisposedOn = null,
    [property: JsonPropertyName("disposed_by")]
    [property: Description("The default is the token's owner.")]
        string? DisposedBy = null,
    [property: JsonPropertyName("disposal_note")] string? DisposalNote = null
) : StoreInput;
