using System.ComponentModel;
using System.Text.Json;
using System.Text.Json.Serialization;
using GeoLIMS.Lab.Worksheets;

namespace GeoLIMS.Web.Api;

internal sealed record WorksheetInput(
    [property: JsonPropertyName("method")] string Method,
    [property: JsonPropertyName("order_ids")]
    [property: Description("Orders of the method that wait for their tests. Samples can also be added later.")]
        IReadOnlyList<Guid>? OrderIds = null,
    [property: JsonPropertyName("tested_on")]
    [property: Description("The default is today.")]
        DateOnly? TestedOn = null,
    [property: JsonPropertyName("equipment_ids")] IReadOnlyList<Guid>? EquipmentIds = null,
    [property: JsonPropertyName("rows_for_each")]
    [property: Description("How many rows each specimen has. The default depends on the method.")]
        int? RowsForEach = null,
    [property: JsonPropertyName("column_names")]
    [property: Description("Channels, and inputs as \"input.name\". The default is the method's usual columns.")]
        IReadOnlyList<string>? ColumnNames = null,
    [property: JsonPropertyName("inputs")]
    [property: Description("The inputs of the whole batch.")]
        IReadOnlyDictionary<string, JsonElement>? Inputs = null,
    [property: JsonPropertyName("lab_id")]
    [property: Description("Needed only by someone who works in several labs.")]
        Guid? LabId = null
);

internal sealed record ScanInput(
    [property: JsonPropertyName("sample")]
    [property: Description("The sample's lab number, or the text of its label's QR code.")]
        string Sample
);

internal sealed record TakeOffInput(
    [property: JsonPropertyName("specimen_ids")] IReadOnlyList<Guid> SpecimenIds,
    [property: JsonPropertyName("reason")]
    [property: Description("Needed if one of them has a reading.")]
        string? Reason = null
);

internal sealed record CellsInput([property: JsonPropertyName("cells")] IReadOnlyList<CellInput?> Cells);

internal sealed record CellInput(
    [property: JsonPropertyName("specimen_id")] Guid SpecimenId,
    [property: JsonPropertyName("row")] int Row,
    [property: JsonPropertyName("column")] string Column,
    [property: JsonPropertyName("value")]
    [property: Description("A number in the column's unit, or a text such as a balance sends. Null clears the cell.")]
        JsonElement Value,
    [property: JsonPropertyName("replaces")]
    [property: Description("The text that the cell holds now. A value that is not named here is never overwritten.")]
        string? Replaces = null
)
{
    public CellEdit ToEdit() =>
        new(Guid.CreateVersion7(), SpecimenId, Row, Column, FormText.From(Value), Replaces ?? "");
}

internal sealed record FinishInput(
    [property: JsonPropertyName("specimen_ids")]
    [property: Description("The default is every specimen that is ready.")]
        IReadOnlyList<Guid>? SpecimenIds = null,
    [property: JsonPropertyName("submit")]
    [property: Description("If true, the tests are also submitted for review.")]
        bool Submit = false
);
