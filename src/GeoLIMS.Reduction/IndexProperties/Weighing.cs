using GeoLIMS.Reduction.Methods;
using GeoLIMS.Reduction.Units;

namespace GeoLIMS.Reduction.IndexProperties;

/// <summary>Soil that is weighed in its container before and after oven drying.</summary>
internal static class Weighing
{
    public static readonly Channel Container = Mass(
        "container_mass",
        new("Empty container", "容器の質量"),
        "tare",
        "mc",
        "container mass",
        "容器質量",
        "風袋"
    ) with
    {
        Range = ValidRange.Between(0, 1e6),
    };
    public static readonly Channel Wet = Mass(
        "wet_mass",
        new("Container and wet soil", "容器と湿潤試料の質量"),
        "ma",
        "wet",
        "wet + tare",
        "tare + wet",
        "wet soil + container",
        "container + wet soil",
        "湿潤質量",
        "容器+湿潤土",
        "湿潤土+容器"
    );
    public static readonly Channel Dry = Mass(
        "dry_mass",
        new("Container and dry soil", "容器と炉乾燥試料の質量"),
        "mb",
        "dry",
        "dry + tare",
        "tare + dry",
        "dry soil + container",
        "container + dry soil",
        "乾燥質量",
        "容器+乾燥土",
        "乾燥土+容器"
    );

    public static readonly Channel ContainerNumber = Channel.OfNames(
        "container_number",
        new("Container No.", "容器番号"),
        "container ID",
        "tin No.",
        "tin number",
        "tin ID",
        "can No.",
        "dish No.",
        "tare No.",
        "tare ID",
        "容器No."
    ) with
    {
        SharedHeaders = new SharedHeaders(Container, "container", "tin", "can", "dish", "容器"),
        Tare = new TareColumn(Container.Name, ContainerKind.Tin, ContainerKind.Ring),
    };

    public static IReadOnlyList<ChannelGroup> Groups { get; } =
    [ContainerNumber.Optional(), Container.Needed(), Wet.Needed(), Dry.Needed()];

    public static Formula Formula { get; } =
        new(
            new("Water content", "含水比"),
            new Text(
                "w = 100·(m_{a} − m_{b}) / (m_{b} − m_{c}), where m_{a} is the container with wet soil, "
                    + "m_{b} with dry soil, and m_{c} empty",
                "w = 100·(m_{a} − m_{b}) / (m_{b} − m_{c})。m_{a} は湿潤、m_{b} は炉乾燥後、m_{c} は容器の質量"
            )
        );

    public static Channel Mass(string name, Text label, params IReadOnlyList<string> headers) =>
        Channel.OfTable(name, label, Quantity.Mass, ValidRange.PositiveUpTo(1e6), headers);

    /// <summary>w = 100·(wet − dry)/(dry − container), in percent.</summary>
    public static double WaterContent(TableRow row) => WaterContent(row, Container, Wet, Dry);

    /// <summary>The same, from other columns than the usual ones.</summary>
    public static double WaterContent(TableRow row, Channel containerColumn, Channel wetColumn, Channel dryColumn)
    {
        var drySoil = DrySoil(row, containerColumn, dryColumn);
        var wet = row.Require(wetColumn);
        var dry = row.Require(dryColumn);
        if (wet < dry)
        {
            throw row.CellError(
                wetColumn,
                new Text(
                    "the wet mass is less than the dry mass. Check both masses.",
                    "炉乾燥後の質量より小さくなっています。両方の質量を確認してください。"
                )
            );
        }

        return 100 * (wet - dry) / drySoil;
    }

    /// <summary>The mass of the dry soil without its container.</summary>
    public static double DrySoil(TableRow row, Channel containerColumn, Channel dryColumn)
    {
        var container = row.Require(containerColumn);
        var dry = row.Require(dryColumn);
        if (dry <= container)
        {
            var cause = new Text(
                "this mass must be more than the empty container.",
                "容器だけの質量より大きくなければなりません。"
            );
            throw row.CellError(dryColumn, cause);
        }

        return dry - container;
    }

    /// <summary>How much replicates may differ: 2 percentage points, or 5 % of their mean if that is more.</summary>
    public static double AllowedSpread(IEnumerable<double> waterContents) =>
        Math.Max(2, 0.05 * waterContents.Average());
}
