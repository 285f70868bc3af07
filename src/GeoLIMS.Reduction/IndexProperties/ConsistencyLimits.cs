using GeoLIMS.Reduction.Exports;
using GeoLIMS.Reduction.IndexProperties.DataSheets;
using GeoLIMS.Reduction.Methods;
using GeoLIMS.Reduction.Sheets;
using GeoLIMS.Reduction.Units;
using static GeoLIMS.Reduction.IndexProperties.LimitInputs;

namespace GeoLIMS.Reduction.IndexProperties;

/// <summary>
/// The Atterberg limits. Each row is one point of the flow curve, or one thread for the plastic limit.
/// </summary>
internal sealed class ConsistencyLimits : IndexMethod
{
    public static readonly Result Liquid = IndexProperty.LiquidLimit.Result with { AgainstDepth = true };
    public static readonly Result Plastic = IndexProperty.PlasticLimit.Result with { AgainstDepth = true };
    public static readonly Result Plasticity = IndexProperty.PlasticityIndex.Result;
    public static readonly Result Liquidity = new(
        "liquidity_index",
        new("Liquidity index", "液性指数"),
        "",
        Rounding.Decimals(2)
    )
    {
        Symbol = "I_{L}",
    };
    public static readonly Result AboveALine = new(
        "above_a_line",
        new("Plasticity index above the A-line", "A線から上への塑性指数の差"),
        "%",
        Rounding.Decimals(1)
    );

    // The water content of one row. Its name differs from the name of the sample's natural water content.
    public static readonly Result RowContent = IndexProperty.WaterContent.Result with { Name = "w" };

    private const int MostTrials = 2;

    private static readonly Text NotTested = new("not tested", "未測定");

    private static readonly VersionChange CrossedLimits = new(
        2,
        new Text(
            "If the plastic limit is not below the liquid limit, the plasticity index is the word NP.",
            "塑性限界が液性限界以上の場合、塑性指数を NP とします。"
        )
    );

    public override string Name => "consistency-limits";

    public override IReadOnlyList<VersionChange> Changes => [CrossedLimits];

    public override Text Title { get; } = new("Liquid and plastic limits", "液性限界・塑性限界試験");

    public override MethodCategory Category => MethodCategory.Index;

    public override Text Summary { get; } =
        new(
            "Calculates the liquid limit from cup or fall cone points, and the plastic limit. "
                + "Shows the soil on the plasticity chart.",
            "流動曲線（落下回数またはフォールコーン）による液性限界と塑性限界を求め、塑性図に示します。"
        );

    public override IReadOnlyList<InputGroup> InputGroups => Groups;

    public override IReadOnlyList<ChannelGroup> ChannelGroups { get; } =
    [
        Limit.Needed(),
        new(new("Cup or cone", "落下回数・貫入量"), [Blows, Penetration], Required: false),
        .. Weighing.Groups,
    ];

    public override UsualRows UsualRows { get; } =
        UsualRows.Filled(Limit, LiquidRow, LiquidRow, LiquidRow, LiquidRow, PlasticRow, PlasticRow);

    public override IReadOnlyList<Result> Results { get; } = [Liquid, Plastic, Plasticity, Liquidity, AboveALine];

    public override IReadOnlyList<ResultGroup> Exports => [IndexExports.ConsistencyLimits()];

    public override IReadOnlyList<SheetKind> Sheets => [new ConsistencyLimitsSheet()];

    public override IReadOnlyList<Offer> Offers =>
        [
            IndexProperty.LiquidLimit.GivenBy(Liquid),
            IndexProperty.PlasticLimit.GivenBy(Plastic),
            IndexProperty.PlasticityIndex.GivenBy(Plasticity),
        ];

    public override IReadOnlyList<FigureKind> Figures { get; } = [FlowCurve.Kind, PlasticityChart.Kind];

    public override IEnumerable<ValidationCase> Checks =>
        [
            new(
                "cup",
                ValidationCase.Derived(
                    new("25 blows lies halfway from 12.5 to 50 in log N", "log N 上で25回は12.5回と50回の中点")
                ),
                "water_content=51",
                Readings
                    .FromColumns(
                        (Blows, [12.5, 50, double.NaN]),
                        (Weighing.Container, [10, 10, 10]),
                        (Weighing.Wet, [26.4, 25.6, 23]),
                        (Weighing.Dry, [20, 20, 20])
                    )
                    .With(Limit, "ll", "ll", "pl"),
                new(Liquid, 60, 1e-9),
                new(Plastic, 30, 1e-9),
                new(Plasticity, 30, 1e-9),
                new(Liquidity, 0.7, 1e-9),
                new(AboveALine, 0.8, 1e-9)
            ),
            new(
                "one point, no thread",
                ValidationCase.Derived(
                    new("3 g of water in 10 g of soil, times 1.02", "土 10 g に対して水 3 g、係数 1.02")
                ),
                "one_point_factor=1.02 non_plastic=plastic-limit",
                Readings
                    .FromColumns((Weighing.Container, [10]), (Weighing.Wet, [23]), (Weighing.Dry, [20]))
                    .With(Limit, LiquidRow),
                new(Liquid, 30.6, 1e-9),
                ExpectedValue.OfWord(Plastic, NonPlastic.Word),
                ExpectedValue.OfWord(Plasticity, NonPlastic.Word)
            ),
        ];

    public override IEnumerable<Formula> Formulas(Outcome outcome) => LimitFormulas.Of(outcome);

    public override bool CanDoWithoutReadings(IReadOnlyDictionary<string, string> typed) =>
        !string.IsNullOrWhiteSpace(typed.GetValueOrDefault(NonPlasticLimits.Name));

    protected override IEnumerable<Problem> Conflicts(InputValues inputs, IReadOnlyCollection<Channel> channels)
    {
        var needsFlowCurve = !HasNoLiquidLimit(inputs[NonPlasticLimits]) && !inputs.IsGiven(OnePointFactor);
        if (needsFlowCurve && channels.Contains(Penetration) && !inputs.IsGiven(PenetrationAtTheLimit))
        {
            yield return PenetrationAtTheLimit.Missing();
        }
    }

    protected override void Reduce(InputValues inputs, IReadOnlyList<TableRow> rows, OutcomeBuilder outcome)
    {
        var liquidRows = rows.Where(row => row.Word(Limit) == LiquidRow).ToList();
        var plasticRows = rows.Except(liquidRows).ToList();
        CheckPlasticRows(plasticRows);

        var liquid = SetLiquidLimit(inputs, liquidRows, outcome);
        var plastic = SetPlasticLimit(inputs, plasticRows, outcome);
        if (rows.Count > 0)
        {
            outcome.Tables.Add(
                ReadingsTable(rows, (RowContent, rows.Select(row => (double?)Weighing.WaterContent(row))))
            );
        }

        if (inputs.IsGiven(NonPlasticLimits) || (liquid <= plastic && HasChange(CrossedLimits)))
        {
            outcome.SetText(Plasticity, NonPlastic.Word);
        }
        else if (liquid is not null && plastic is not null)
        {
            SetIndices(inputs, liquid.Value, plastic.Value, outcome);
        }
    }

    private static double? SetLiquidLimit(InputValues inputs, List<TableRow> rows, OutcomeBuilder outcome)
    {
        if (HasNoLiquidLimit(inputs[NonPlasticLimits]))
        {
            SetNonPlastic(Liquid, rows, outcome);
            return null;
        }

        double? liquid = null;
        if (rows.Count > 0 && inputs[OnePointFactor] is { } factor)
        {
            liquid = factor * MeanContent(rows, Liquid, outcome);
        }
        else if (rows.Count > 0)
        {
            var flowCurve = FitFlowCurve(inputs, rows);
            liquid = flowCurve.LiquidLimit;
            outcome.Warnings.AddRange(flowCurve.Warnings());
            outcome.Figures.Add(flowCurve.Draw());
        }

        outcome.Set(Liquid, liquid, NotTested);
        return liquid;
    }

    private static double? SetPlasticLimit(InputValues inputs, List<TableRow> rows, OutcomeBuilder outcome)
    {
        if (HasNoPlasticLimit(inputs[NonPlasticLimits]))
        {
            SetNonPlastic(Plastic, rows, outcome);
            return null;
        }

        double? plastic = rows.Count > 0 ? MeanContent(rows, Plastic, outcome) : null;
        outcome.Set(Plastic, plastic, NotTested);
        return plastic;
    }

    // A sheet often keeps one or two trials that showed the soil to be non-plastic.
    private static void SetNonPlastic(Result limit, List<TableRow> rows, OutcomeBuilder outcome)
    {
        outcome.SetText(limit, NonPlastic.Word);
        if (rows.Count > MostTrials)
        {
            outcome.Warn(
                "readings-not-used",
                new Text(
                    $"{limit.Label.En} is stated as NP, so its {rows.Count} rows were not used. Check that it is NP.",
                    $"{limit.Label.Ja}は NP とされているため、{rows.Count} 行の測定値を使っていません。NP で正しいか確認してください。"
                )
            );
        }
    }

    private static double MeanContent(List<TableRow> rows, Result limit, OutcomeBuilder outcome)
    {
        var contents = rows.ConvertAll(Weighing.WaterContent);
        return Mean(contents, limit, Weighing.AllowedSpread(contents), outcome);
    }

    private static void CheckPlasticRows(List<TableRow> plasticRows)
    {
        foreach (var row in plasticRows)
        {
            if (row[Blows] is not null || row[Penetration] is not null)
            {
                var cause = new Text(
                    "leave the blows and the penetration empty in a row of the plastic limit.",
                    "塑性限界の行には落下回数や貫入量を入力しません。"
                );
                throw row.CellError(Limit, cause);
            }
        }
    }

    private static FlowCurve FitFlowCurve(InputValues inputs, List<TableRow> liquidRows)
    {
        var isCone = liquidRows.Exists(row => row[Penetration] is not null);
        return isCone
            ? FlowCurve.ForCone(liquidRows, Penetration, inputs.Require(PenetrationAtTheLimit))
            : FlowCurve.ForCup(liquidRows, Blows);
    }

    private static void SetIndices(InputValues inputs, double liquid, double plastic, OutcomeBuilder outcome)
    {
        if (liquid <= plastic)
        {
            outcome.Set(Plasticity, null, new Text("non-plastic (NP)", "非塑性（NP）"));
            return;
        }

        var plasticity = liquid - plastic;
        outcome.Set(Plasticity, plasticity);
        outcome.Set(Liquidity, (inputs[Natural] - plastic) / plasticity);
        outcome.Set(AboveALine, plasticity - PlasticityChart.ALine(liquid));
        outcome.Figures.Add(PlasticityChart.Draw(liquid, plasticity));
        outcome.Warnings.AddRange(PlasticityChart.Warnings(liquid, plasticity));
    }
}
