using GeoLIMS.Reduction.Exports;
using GeoLIMS.Reduction.IndexProperties;
using GeoLIMS.Reduction.Methods;
using GeoLIMS.Reduction.Picks;
using GeoLIMS.Reduction.Sheets;
using GeoLIMS.Reduction.Units;
using static GeoLIMS.Reduction.Compaction.CompactionResults;

namespace GeoLIMS.Reduction.Compaction;

/// <summary>The dry density that one effort of compaction gives a soil at several water contents.</summary>
internal sealed class CompactionMethod : Method
{
    private const int MaxPoints = 50;

    // In g/cm³. No curve through the points can have its peak farther from the densest one.
    private const double ReachOfPick = 0.1;

    private static readonly Text NotBracketed = new(
        "the peak is not between two points",
        "ピークの両側に測定点がありません"
    );

    public override string Name => "compaction";

    public override Text Title { get; } = new("Compaction", "突固めによる締固め試験");

    public override MethodCategory Category => MethodCategory.Earthworks;

    public override Text Summary { get; } =
        new(
            "Calculates the maximum dry density and the optimum water content. Enter one row for each point, "
                + "with its water content or with the masses of one or two containers.",
            "最大乾燥密度と最適含水比を求めます。測定点ごとに1行とし、含水比、または1〜2個の容器の質量を入力します。"
        );

    public override Text Source { get; } =
        new(
            "JIS A 1210. The standard draws a smooth curve, for which GeoLIMS takes a parabola.",
            "JIS A 1210。規格の「滑らかな曲線」として、GeoLIMS は放物線を用います。"
        );

    public override RawDataKind RawDataKind => RawDataKind.Table;

    public override UsualRows UsualRows => new(5);

    public override IReadOnlyList<InputGroup> InputGroups => CompactionInputs.Groups;

    public override IReadOnlyList<ChannelGroup> ChannelGroups => CompactionChannels.Groups;

    public override IReadOnlyList<Result> Results => All;

    public override IReadOnlyList<Pick> Picks { get; } = [DensityPick, OptimumPick];

    public override IReadOnlyList<FigureKind> Figures { get; } = [CompactionFigure.Kind];

    public override IReadOnlyList<ResultGroup> Exports => CompactionExports.Of(this);

    public override IReadOnlyList<Offer> Offers =>
        [IndexProperty.MaxDryDensity.GivenBy(MaxDryDensity), IndexProperty.OptimumWaterContent.GivenBy(Optimum)];

    public override IReadOnlyList<SheetKind> Sheets { get; } = [new CompactionSheetKind()];

    public override IEnumerable<ValidationCase> Checks => CompactionChecks.All;

    public override IEnumerable<Formula> Formulas(Outcome outcome)
    {
        yield return new Formula(
            CommonHeadings.DryDensityLabel,
            "ρ_{d} = ρ_{t}/(1 + w/100),  ρ_{t} = (m_{2} − m_{1})/V"
        );
        yield return new Formula(
            MaxDryDensity.Label,
            new Text(
                "the peak of the parabola through the densest point and its two neighbours, or the chosen peak",
                "最も密な測定点とその両隣の点を通る放物線の頂点、または選んだピーク"
            )
        );
        if (outcome.Value(CompactionInputs.Particles) is not null)
        {
            yield return new Formula(
                new Text("Air-voids lines", "空気間隙率一定の曲線"),
                "ρ_{d} = (1 − v_{a}/100)·ρ_{w}/(ρ_{w}/ρ_{s} + w/100),  ρ_{w} = 1 g/cm³"
            );
        }
    }

    public override Outcome Reduce(InputValues inputs, Readings readings)
    {
        if (readings.Count is 0 or > MaxPoints)
        {
            var message = new Text(
                $"A compaction test has one row for each point, and from 1 to {MaxPoints} points.",
                $"締固め試験は測定点ごとに1行とし、1〜{MaxPoints} 点にしてください。"
            );
            throw new BadInputException("too-many-rows", message);
        }

        var outcome = new OutcomeBuilder(this, inputs);
        var particleDensity = inputs[CompactionInputs.Particles];
        List<CompactionPoint> points = [.. readings.Rows().Select(row => CompactionPoint.Read(row, inputs))];
        var curve = new CompactionCurve(points.Select(point => point.State));
        var peak = ChoosePeak(curve, inputs, outcome);

        outcome.Set(MaxDryDensity, peak?.DryDensity, NotBracketed);
        outcome.Set(Optimum, peak?.Water, NotBracketed);
        outcome.Set(AirVoids, peak?.AirVoids(particleDensity));
        outcome.Set(Saturation, peak?.Saturation(particleDensity));
        outcome.Warnings.AddRange(CompactionWarnings.OfPoints(points, particleDensity));
        outcome.Warnings.AddRange(
            peak is { } top
                ? CompactionWarnings.OfPeak(curve, top, particleDensity)
                : [CompactionWarnings.NoPeak(curve)]
        );
        outcome.Tables.Add(PointTable.Of(points, particleDensity));
        outcome.Tables.AddRange(PointTable.OfContainers(points));
        outcome.Figures.Add(CompactionFigure.Draw(points, curve, peak, particleDensity));
        return outcome.Build();
    }

    protected override IEnumerable<Problem> Conflicts(InputValues inputs, IReadOnlyCollection<Channel> channels) =>
        CompactionInputs.Conflicts(inputs, channels);

    private SoilState? ChoosePeak(CompactionCurve curve, InputValues inputs, OutcomeBuilder outcome)
    {
        if (curve.Peak is not { } automatic)
        {
            var cause = new Text(
                "it cannot be chosen until the densest point has a point on each side.",
                "最も密な測定点の両側に点がそろうまでは選べません。"
            );
            var chosen = Picks.Where(pick => inputs.IsGiven(pick.Input));
            BadInputException.ThrowIfAny([.. chosen.Select(pick => pick.Input.Invalid(cause))]);
            return null;
        }

        var densest = curve.Densest.DryDensity;
        RequireBetween(densest - ReachOfPick, densest + ReachOfPick, DensityPick, inputs);
        RequireBetween(curve.Nodes[0].Water, curve.Nodes[^1].Water, OptimumPick, inputs);
        var density = outcome.Choose(DensityPick, automatic.DryDensity, CompactionFigure.Kind);
        var water = outcome.Choose(OptimumPick, automatic.Water, CompactionFigure.Kind);
        return new SoilState(water!.Value, density!.Value);
    }

    private static void RequireBetween(double low, double high, Pick pick, InputValues inputs)
    {
        var range = ValidRange.Between(pick.Rounding.Round(low), pick.Rounding.Round(high));
        if (inputs[pick.Input] is { } value && !range.Contains(value))
        {
            var cause = range.Refusal(Rounding.Plain(value), pick.Input.Quantity);
            throw new BadInputException([pick.Input.Invalid(cause)]);
        }
    }
}
