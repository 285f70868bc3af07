using GeoLIMS.Lab.Accounts;
using GeoLIMS.Lab.Records;
using GeoLIMS.Reduction;
using GeoLIMS.Reduction.Methods;
using GeoLIMS.Reduction.Units;

namespace GeoLIMS.Lab.Containers;

public static class ContainerFields
{
    public static readonly Field Number = new(nameof(Container.ContainerNumber), new Text("Container No.", "容器番号"))
    {
        Required = true,
        MaxLength = 40,
    };

    public static readonly Field Kind = AccountFields.Kind;

    public static readonly Field Tare = Field.Number(
        nameof(Container.Tare),
        new Text("Tare", "容器の質量"),
        Quantity.Mass,
        min: 0.001,
        max: 100_000
    ) with
    {
        Required = true,
    };

    public static readonly Field WeighedOn = new(
        nameof(Container.WeighedOn),
        new Text("Weighed on", "測定日"),
        FieldKind.Date
    )
    {
        Required = true,
    };

    public static IReadOnlyList<Choice> Kinds { get; } =
    [.. Enum.GetValues<ContainerKind>().Select(kind => new Choice($"{kind}", kind.Label()))];

    public static Text Label(this ContainerKind kind) =>
        kind switch
        {
            ContainerKind.Pycnometer => new Text("Pycnometer", "ピクノメーター"),
            ContainerKind.Ring => new Text("Ring", "リング"),
            _ => new Text("Tin or dish", "容器・蒸発皿"),
        };
}
