using GeoLIMS.Reduction;
using GeoLIMS.Reduction.Figures;
using GeoLIMS.Reduction.Methods;

namespace GeoLIMS.Lab.Projects;

/// <summary>A borehole's samples from the top down, with what was found of each.</summary>
internal sealed record BoreholeProfile(Borehole Borehole, IReadOnlyList<SampleResults> Samples)
{
    /// <summary>One figure for each kind of series that has a result here: its headline results against depth.</summary>
    public IReadOnlyList<Figure> Figures() => [.. MethodCatalogue.ForSeries.Select(Draw).OfType<Figure>()];

    private Figure? Draw(SeriesMethod method)
    {
        var found = (from each in Samples
                     from series in each.Series
                     where series.Method == method.Name && series.Result?.Summary is not null
                     select (Depth: each.Sample.MiddleDepth!.Value, Label: $"{each.Sample.Reference}, {series.Name}", Outcome: series.Result!.Summary!)).ToList();
        var headlines = method.Results.Where(result => result.Prominence == Prominence.Headline && found.Exists(each => each.Outcome.Value(result) is not null)).ToList();
        if (headlines.Count == 0)
        {
            return null;
        }

        var traces = headlines.Select((result, index) =>
        {
            var points = found.FindAll(each => each.Outcome.Value(result) is not null);
            return Trace.Of(
                result.Label,
                index == 0 ? TraceStyle.Points : TraceStyle.OpenPoints,
                index % Palette.Colours.Count,
                points.Select(each => (each.Outcome.Value(result)!.Value, each.Depth)),
                points.Select(each => each.Label));
        }).ToList();
        var bottom = Math.Max(Borehole.FinalDepth ?? 0, Math.Ceiling(Samples.Max(each => each.Sample.BaseDepth ?? each.Sample.TopDepth) ?? 0) + 1);
        var symbols = string.Join(", ", headlines.Select(result => result.Symbol).OfType<string>().Distinct()) + (headlines[0].Unit is { Length: > 0 } unit ? $" ({unit})" : "");
        var figure = new Figure(
            method.Name,
            new("Results against depth", "試験結果の深度分布"),
            new(Text.Verbatim(symbols), Min: 0),
            new(new("Depth (m)", "深さ (m)"), Min: 0, Max: bottom, Downwards: true),
            traces,
            Borehole.WaterTable is >= 0 and var depth && depth <= bottom ? [new(false, depth, new("Water table", "孔内水位"))] : []);
        return found.Exists(each => each.Outcome.IsSimulated) ? figure.AsSimulated() : figure;
    }
}
