using GeoLIMS.Lab.Naming;
using GeoLIMS.Reduction;
using GeoLIMS.Reduction.Figures;
using GeoLIMS.Reduction.Methods;

namespace GeoLIMS.Lab.Reviewing.Tables;

/// <summary>
/// Plots one result of a table's rows against depth, with a line for each borehole. The rows have filled points, and
/// the project's other approved results have open ones. Each point carries the id of its test or series.
/// </summary>
public static class DepthTrend
{
    // Values that differ by more than this factor, as permeabilities do, get a logarithmic axis.
    private const double MaxLinearRatio = 1000;

    /// <param name="result">One of <see cref="ReviewTable.Plottable"/>.</param>
    public static Figure Draw(ReviewTable table, Result result)
    {
        var points = FindPoints(table, result);
        var boreholeIds = points.Where(point => point.IsRow).Select(point => point.BoreholeId).Distinct().ToList();
        var traces = new List<Trace>();
        var elsewhere = points.FindAll(point => !boreholeIds.Contains(point.BoreholeId));
        if (elsewhere.Count > 0)
        {
            traces.Add(Markers(new Text("Other boreholes", "他の孔"), TraceStyle.OpenPoints, Palette.Grey, elsewhere));
        }

        foreach (var (index, boreholeId) in boreholeIds.Index())
        {
            traces.AddRange(TracesOfBorehole(points.FindAll(point => point.BoreholeId == boreholeId), index));
        }

        var bottom = Math.Ceiling(points.Select(point => point.Depth).DefaultIfEmpty().Max()) + 1;
        var depthAxis = new Axis(new Text("Depth (m)", "深さ (m)"), Min: 0, Max: bottom, Downwards: true);
        var figure = new Figure("trend", result.Label, ValueAxis(result, points), depthAxis, traces, []);
        if (points.Exists(point => point.Result.Outcome.IsSimulated))
        {
            figure = figure.AsSimulated();
        }

        // An entered value stays in the unit that it was typed in.
        return table.Method!.IsEntered ? figure : table.Units.Convert(figure);
    }

    private static List<Point> FindPoints(ReviewTable table, Result result)
    {
        var rowIds = table.Rows.Select(row => row.Subject.Id).ToHashSet();
        var ofRows =
            from row in table.Rows
            where row.Outcome is not null
            select new PlottedResult(row.Subject.Id, row.Sample, row.Outcome!);
        var points =
            from each in ofRows.UnionBy(table.Approved, each => each.Id)
            where each.Sample.MiddleDepth is not null && ReviewTable.Gives(each.Outcome, result)
            let value = each.Outcome.Value(result)
            where value is not null
            select new Point(each, value.Value, rowIds.Contains(each.Id));
        return [.. points.OrderByBoreholeAndDepth(point => point.Result.Sample)];
    }

    private static IEnumerable<Trace> TracesOfBorehole(List<Point> points, int index)
    {
        var colour = Palette.Nth(index);
        var line = points.OrderBy(point => point.Depth).Select(point => (point.Value, point.Depth));
        yield return Trace.FromPoints(null, TraceStyle.Line, colour, line);

        var approved = points.FindAll(point => !point.IsRow);
        if (approved.Count > 0)
        {
            yield return Markers(null, TraceStyle.OpenPoints, colour, approved);
        }

        var borehole = points[0].Result.Sample.Borehole;
        var name = borehole is null ? new Text("No borehole", "孔なし") : Text.Verbatim(borehole.Name);
        yield return Markers(name, TraceStyle.Points, colour, points.FindAll(point => point.IsRow));
    }

    private static Trace Markers(Text? name, TraceStyle style, int colour, List<Point> points)
    {
        var positions = points.Select(point => (point.Value, point.Depth));
        var labels = points.Select(point => point.Result.Sample.FullName);
        return Trace.FromPoints(name, style, colour, positions, labels) with
        {
            WritesLabels = false,
            Owners = points.ConvertAll(point => $"{point.Result.Id}"),
        };
    }

    private static Axis ValueAxis(Result result, List<Point> points)
    {
        var name = result.Symbol is null ? result.Label : Text.Verbatim(result.Symbol);
        var unit = result.Unit.Length == 0 ? "" : $" ({Notation.Escaped(result.Unit)})";
        var values = points.Select(point => point.Value).DefaultIfEmpty().ToList();
        var isLogarithmic = values.Min() > 0 && values.Max() > MaxLinearRatio * values.Min();
        return new Axis(new Text(name.En + unit, name.Ja + unit), Logarithmic: isLogarithmic);
    }

    private sealed record Point(PlottedResult Result, double Value, bool IsRow)
    {
        public double Depth => Result.Sample.MiddleDepth!.Value;

        public Guid? BoreholeId => Result.Sample.BoreholeId;
    }
}
