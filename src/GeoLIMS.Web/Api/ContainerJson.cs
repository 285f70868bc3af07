using System.ComponentModel;
using System.Text.Json.Serialization;
using GeoLIMS.Lab.Containers;
using GeoLIMS.Lab.Records;
using GeoLIMS.Reduction.Methods;
using Container = GeoLIMS.Lab.Containers.Container;

namespace GeoLIMS.Web.Api;

internal sealed record ContainerJson(
    [property: JsonPropertyName("id")] Guid Id,
    [property: JsonPropertyName("revision")] int Revision,
    [property: JsonPropertyName("archived")] bool Archived,
    [property: JsonPropertyName("lab_id")] Guid LabId,
    [property: JsonPropertyName("number")] string Number,
    [property: JsonPropertyName("kind")] ContainerKind Kind,
    [property: JsonPropertyName("tare")]
    [property: Description("In grams, with the digits that were given.")]
        decimal Tare,
    [property: JsonPropertyName("weighed_on")] DateOnly WeighedOn
)
{
    public static ContainerJson From(Container container) =>
        new(
            container.Id,
            container.Revision,
            container.IsArchived,
            container.LabId,
            container.ContainerNumber,
            container.Kind,
            container.LastWeighing.Grams,
            container.WeighedOn
        );
}

internal sealed record ContainerInput(
    [property: JsonPropertyName("number")] string? ContainerNumber = null,
    [property: JsonPropertyName("kind")] ContainerKind? Kind = null,
    [property: JsonPropertyName("tare")] [property: Description("In grams.")] decimal? Tare = null,
    [property: JsonPropertyName("weighed_on")] DateOnly? WeighedOn = null
) : ChangeInput;

internal sealed record WeighingsInput(
    [property: JsonPropertyName("weighings")] IReadOnlyList<WeighingInput?> Weighings,
    [property: JsonPropertyName("lab_id")]
    [property: Description("Needed only by someone who works in several labs.")]
        Guid? LabId = null
);

internal sealed record WeighingInput(
    [property: JsonPropertyName("number")] string Number,
    [property: JsonPropertyName("kind")] ContainerKind Kind,
    [property: JsonPropertyName("tare")] [property: Description("In grams. 21.30 keeps its last digit.")] decimal Tare,
    [property: JsonPropertyName("weighed_on")] DateOnly WeighedOn
)
{
    public Draft ToDraft() =>
        new()
        {
            [ContainerFields.Number] = Number,
            [ContainerFields.Kind] = FormText.From(Kind),
            [ContainerFields.Tare] = FormText.From(Tare),
            [ContainerFields.WeighedOn] = FormText.From(WeighedOn),
        };
}
