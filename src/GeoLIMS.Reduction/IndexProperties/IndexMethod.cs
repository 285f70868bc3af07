using GeoLIMS.Reduction.Methods;

namespace GeoLIMS.Reduction.IndexProperties;

/// <summary>
/// A method that calculates from a few rows of a technician's sheet. Each row is usually one replicate.
/// </summary>
internal abstract class IndexMethod : Method
{
    public override Text Source { get; } =
        new(
            "The definition of the quantity. The limits on differences between replicates were chosen for GeoLIMS.",
            "各量の定義によります。繰返し測定の許容差は GeoLIMS 独自の目安です。"
        );

    public override RawDataKind RawDataKind => RawDataKind.Table;

    public override IReadOnlyList<InputGroup> InputGroups => [];

    public override IReadOnlyList<FigureKind> Figures => [];

    protected static Formula MeanOfReplicates { get; } =
        new(new("Replicates", "繰返し測定"), new Text("the result is their mean", "平均値を結果とします"));

    public sealed override Outcome Reduce(InputValues inputs, Readings readings)
    {
        var outcome = new OutcomeBuilder(this, inputs);
        Reduce(inputs, readings.Rows(), outcome);
        return outcome.Build();
    }

    protected abstract void Reduce(InputValues inputs, IReadOnlyList<TableRow> rows, OutcomeBuilder outcome);

    /// <summary>
    /// The mean of the replicates. Adds a warning if the highest and the lowest differ by more than
    /// <paramref name="allowedSpread"/>.
    /// </summary>
    protected static double Mean(
        IReadOnlyList<double> replicates,
        Result result,
        double allowedSpread,
        OutcomeBuilder outcome
    )
    {
        if (replicates.Max() - replicates.Min() > allowedSpread)
        {
            var low = result.Rounding.Format(replicates.Min());
            var high = $"{result.Rounding.Format(replicates.Max())} {result.Unit}".TrimEnd();
            outcome.Warn(
                "replicates-differ",
                new(
                    $"{result.Label.En}: the replicates range from {low} to {high}. Check the readings.",
                    $"{result.Label.Ja}: 繰返し測定の値が {low}〜{high} とばらついています。測定値を確認してください。"
                )
            );
        }

        return replicates.Average();
    }

    /// <summary>Adds a warning if the value is outside the range that is usual for soil.</summary>
    protected static void WarnIfOutside(double min, double max, double? value, Result result, OutcomeBuilder outcome)
    {
        if (value < min || value > max)
        {
            var shown = $"{result.Rounding.Format(value.Value)} {result.Unit}".TrimEnd();
            outcome.Warn(
                "implausible-result",
                new(
                    $"{result.Label.En} is {shown}, which is unusual for soil. Check the readings and their units.",
                    $"{result.Label.Ja}が {shown} となり、土としては不自然です。測定値と単位を確認してください。"
                )
            );
        }
    }

    /// <summary>The table of the readings, followed by the values that were calculated for each row.</summary>
    protected ResultTable ReadingsTable(
        IReadOnlyList<TableRow> rows,
        params IReadOnlyList<(Result Result, IEnumerable<double?> Values)> calculated
    )
    {
        var channels = Channels.ExceptBy(calculated.Select(column => column.Result.Name), channel => channel.Name);
        var columns = ReadingsColumn.OfFilled(channels, rows).ToList();
        columns.AddRange(calculated.Select(column => ResultColumn.ForResult(column.Result, column.Values)));
        return new ResultTable(ReadingsTableName, new Text("Readings", "測定値"), columns);
    }
}
