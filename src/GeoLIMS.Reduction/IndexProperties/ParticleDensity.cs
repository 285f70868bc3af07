using GeoLIMS.Reduction.Exports;
using GeoLIMS.Reduction.IndexProperties.DataSheets;
using GeoLIMS.Reduction.Methods;
using GeoLIMS.Reduction.Sheets;
using GeoLIMS.Reduction.Units;

namespace GeoLIMS.Reduction.IndexProperties;

/// <summary>The density of the soil particles, by pycnometer.</summary>
internal sealed class ParticleDensity : IndexMethod
{
    public static readonly Channel Soil = Weighing.Mass("soil_mass", new("Dry soil", "炉乾燥試料の質量"), "ms");
    public static readonly Channel WithWater = Weighing.Mass(
        "water_filled_mass",
        new("Pycnometer and water", "ピクノメーターと水の質量"),
        "ma"
    );
    public static readonly Channel WithSoil = Weighing.Mass(
        "soil_filled_mass",
        new("Pycnometer, soil and water", "ピクノメーター・試料・水の質量"),
        "mb"
    );
    public static readonly Channel Temperature = Channel.OfTable(
        "temperature",
        new("Temperature", "水温"),
        Quantity.Temperature,
        ValidRange.Between(0, 40),
        "T",
        "温度"
    );
    public static readonly Channel Empty = Weighing.Mass(
        "pycnometer_mass",
        new("Empty pycnometer", "ピクノメーターの質量"),
        "mf"
    ) with
    {
        MayBeEmpty = true,
    };

    public static readonly Channel Number = Channel.OfNames(
        "pycnometer_number",
        new("Pycnometer No.", "ピクノメーター番号"),
        "pycnometer ID",
        "bottle No.",
        "flask No.",
        "ピクノメーターNo."
    ) with
    {
        Tare = new TareColumn(Empty.Name, ContainerKind.Pycnometer),
    };

    public static readonly Channel CalibrationTemperature = Temperature with
    {
        Name = "calibration_temperature",
        Label = new("Temperature with water alone, if other", "検定時の水温（異なる場合）"),
        Headers = ["T'"],
        MayBeEmpty = true,
    };

    // On this sheet, the symbol mb belongs to the pycnometer.
    public static readonly Channel SoilInContainer = Weighing.Dry with { Headers = ["試料+容器質量"] };
    public static readonly Channel Container = Weighing.Container with
    {
        MayBeEmpty = true,
        IsSkippedIfUnreadable = true,
        OnlyWith = SoilInContainer,
    };
    public static readonly Channel ContainerNumber = Weighing.ContainerNumber with { OnlyWith = SoilInContainer };

    public static readonly Result Density = IndexProperty.ParticleDensity.Result;

    public override string Name => "particle-density";

    public override Text Title { get; } = new("Particle density", "土粒子の密度試験");

    public override MethodCategory Category => MethodCategory.Index;

    public override Text Summary { get; } =
        new(
            "Calculates the particle density from the mass of dry soil and the volume of water that the soil "
                + "displaces in a pycnometer.",
            "ピクノメーター内で土が排除する水の体積から、土粒子の密度を求めます。"
        );

    public override IReadOnlyList<ChannelGroup> ChannelGroups { get; } =
    [
        Number.Optional(),
        new(Soil.Label, [Soil, SoilInContainer], Required: true),
        Container.Optional(),
        ContainerNumber.Optional(),
        WithWater.Needed(),
        WithSoil.Needed(),
        Temperature.Needed(),
        CalibrationTemperature.Optional(),
        Empty.Optional(),
    ];

    public override IReadOnlyList<Result> Results { get; } = [Density];

    public override IReadOnlyList<ResultGroup> Exports => [IndexExports.ParticleDensity()];

    public override IReadOnlyList<SheetKind> Sheets => [new ParticleDensitySheet()];

    public override IReadOnlyList<Offer> Offers => [IndexProperty.ParticleDensity.GivenBy(Density)];

    public override IEnumerable<ValidationCase> Checks =>
        [
            new(
                "20 °C",
                ValidationCase.Derived(
                    new(
                        "26.5 g displace 10 g of water of 0.998207 g/cm³",
                        "26.5 g の土が密度 0.998207 g/cm³ の水 10 g を排除"
                    )
                ),
                "",
                Readings.FromColumns((Soil, [26.5]), (WithWater, [150]), (WithSoil, [166.5]), (Temperature, [20])),
                new ExpectedValue(Density, 2.65 * 0.998207, 1e-5)
            ),
        ];

    public override IEnumerable<Formula> Formulas(Outcome outcome) =>
        [
            new(
                Density.Label,
                new Text(
                    "ρ_{s} = m_{s}·ρ_{w}(T) / (m_{s} + m_{a} − m_{b}), where m_{s} is the dry soil, "
                        + "m_{a} the pycnometer with water at T, and m_{b} the pycnometer with soil and water",
                    "ρ_{s} = m_{s}·ρ_{w}(T) / (m_{s} + m_{a} − m_{b})。"
                        + "m_{s} は炉乾燥試料、m_{a} は温度 T の水を満たしたピクノメーター、m_{b} は試料と水を満たしたときの質量"
                )
            ),
            MeanOfReplicates,
        ];

    /// <summary>The density of air-free water in g/cm³, from 0 to 40 °C (Tanaka et al. 2001).</summary>
    public static double WaterAt(double celsius) =>
        0.99997495 * (1 - (Math.Pow(celsius - 3.983035, 2) * (celsius + 301.797) / (522528.9 * (celsius + 69.34881))));

    /// <summary>Whether the particles are heavier than water, and less than ten times as heavy.</summary>
    public static bool IsPossible(double soilMass, double displacedMass) =>
        displacedMass > 0.1 * soilMass && displacedMass < soilMass;

    protected override void Reduce(InputValues inputs, IReadOnlyList<TableRow> rows, OutcomeBuilder outcome)
    {
        var densities = rows.Select(DensityOf).ToList();
        outcome.Set(Density, Mean(densities, Density, allowedSpread: 0.03, outcome));
        WarnIfOutside(1.3, 3.5, densities.Average(), Density, outcome);
        outcome.Tables.Add(ReadingsTable(rows, (Density, densities.Cast<double?>())));
    }

    private static double DensityOf(TableRow row)
    {
        var waterDensity = WaterAt(row.Require(Temperature));
        var withWater = MassWithWater(row, waterDensity);
        var soilMass = row[Soil] ?? Weighing.DrySoil(row, Container, SoilInContainer);
        var displacedMass = soilMass + withWater - row.Require(WithSoil);
        if (!IsPossible(soilMass, displacedMass))
        {
            var cause = new Text(
                "with these masses, the particles would be lighter than water or at least ten times as heavy. "
                    + "Check the masses.",
                "この質量では、土粒子が水より軽いか、水の10倍以上重いことになります。質量を確認してください。"
            );
            throw row.CellError(WithSoil, cause);
        }

        return soilMass / displacedMass * waterDensity;
    }

    // The mass of the pycnometer when it is filled with water at the temperature of the test.
    private static double MassWithWater(TableRow row, double waterDensity)
    {
        var weighed = row.Require(WithWater);
        if (row[Empty] >= weighed)
        {
            var cause = new Text(
                "this mass must be less than the pycnometer with water.",
                "水を満たしたときの質量より小さくなければなりません。"
            );
            throw row.CellError(Empty, cause);
        }

        if (row[CalibrationTemperature] is not { } calibratedAt)
        {
            return weighed;
        }

        var emptyMass = row.Require(Empty);
        return emptyMass + ((weighed - emptyMass) * waterDensity / WaterAt(calibratedAt));
    }
}
