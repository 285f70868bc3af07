using GeoLIMS.Reduction;
using GeoLIMS.Reduction.Figures;

namespace GeoLIMS.Web.Figures;

/// <summary>A figure in Plotly's terms. The page adds what depends on its theme.</summary>
internal static class PlotlyFigure
{
    public static object Describe(Figure figure, Language language, string pictureName) => new
    {
        pictureName,
        figure.EqualScales,
        data = figure.Traces.Select(trace => Trace(trace, language, isReadable: trace.Style != TraceStyle.Words && (IsNamed(trace) || !figure.Traces.Any(IsNamed)))),
        layout = new
        {
            xaxis = Axis(figure.X, language, figure.Traces.SelectMany(trace => trace.X), figure.Guides.Where(guide => guide.Vertical)),
            yaxis = Axis(figure.Y, language, figure.Traces.SelectMany(trace => trace.Y), figure.Guides.Where(guide => !guide.Vertical)),
            showlegend = figure.Traces.Any(trace => trace.Name is not null),
            shapes = figure.Guides.Select(guide => Line(guide, language)),
            annotations = figure.Stamp is { } stamp ? new[] { new { text = Plain(stamp.In(language)), xref = "paper", yref = "paper", x = 1, y = 0, xanchor = "right", yanchor = "top", yshift = -44, showarrow = false } } : [],
        },
    };

    // Plotly reads tags and entities in every label.
    private static string Plain(string text) =>
        text.Replace("&", "&amp;", StringComparison.Ordinal).Replace("<", "&lt;", StringComparison.Ordinal).Replace(">", "&gt;", StringComparison.Ordinal);

    private static string Symbols(string label) => string.Concat(Notation.Runs(label).Select(run => run.IsSubscript ? $"<sub>{Plain(run.Text)}</sub>" : Plain(run.Text)));

    private static bool IsNamed(Trace points) => points.Labels is not null && points.Style != TraceStyle.Words;

    // A fitted line runs through its points, and would otherwise answer in their place.
    private static object Trace(Trace trace, Language language, bool isReadable)
    {
        var colour = Palette.Colours[trace.Colour];
        return new
        {
            x = trace.X,
            y = trace.Y,
            name = Plain(trace.Name?.In(language) ?? ""),
            showlegend = trace.Name is not null,
            text = trace.Labels?.Select(Plain),
            hoverinfo = isReadable ? "all" : "skip",
            hovertemplate = isReadable ? (trace.Labels is null ? "" : "%{text}<br>") + "%{x:.4~g}, %{y:.4~g}<extra></extra>" : null,
            mode = trace.Style switch { TraceStyle.Line or TraceStyle.Dashed => "lines", TraceStyle.LineWithPoints => "lines+markers", TraceStyle.Words => "text", _ => "markers" },
            textfont = new { color = colour, size = 14 },
            line = new { color = colour, width = trace.X.Count > 500 ? 1.1 : 1.7, dash = trace.Style == TraceStyle.Dashed ? "dash" : "solid" },
            marker = new
            {
                color = colour,
                size = trace.Style switch { TraceStyle.LineWithPoints => 4, TraceStyle.Arrows => 13, _ => 10 },
                symbol = trace.Style switch { TraceStyle.OpenPoints => "circle-open", TraceStyle.Arrows => "triangle-right", _ => "circle" },
                line = new { color = colour, width = trace.Style == TraceStyle.OpenPoints ? 1.8 : 0 },
            },
        };
    }

    private static object Axis(Axis axis, Language language, IEnumerable<float> values, IEnumerable<Guide> guides)
    {
        double Place(double value) => axis.Logarithmic ? Math.Log10(value) : value;

        // A criterion that was never reached must still be on the plot, with room for its label.
        var shown = values.Select(value => (double)value).Concat(guides.Select(guide => guide.Value)).Select(Place).Where(double.IsFinite).DefaultIfEmpty().ToList();
        var (low, high) = (axis.Min is { } min ? Place(min) : shown.Min(), axis.Max is { } max ? Place(max) : shown.Max());
        var margin = high > low ? high - low : 1;
        double[] range = [low - (axis.Min is null ? 0.05 * margin : 0), high + (axis.Max is null ? (guides.Any() ? 0.1 : 0.05) * margin : 0)];
        return new
        {
            title = new { text = Symbols(axis.Title.In(language)) },
            type = axis.Logarithmic ? "log" : "linear",
            range = axis.Downwards ? [range[1], range[0]] : range,
            tickvals = axis.Logarithmic ? LogTicks(range[0], range[1]) : null,
        };
    }

    // Plotly would label 20 and 50 as a small 2 and 5.
    private static List<double> LogTicks(double low, double high)
    {
        double[] steps = high - low > 3.5 ? [1] : [1, 2, 5];
        return [.. Enumerable.Range((int)Math.Floor(low), (int)(Math.Ceiling(high) - Math.Floor(low)) + 1).SelectMany(power => steps.Select(step => step * Math.Pow(10, power)))];
    }

    private static object Line(Guide guide, Language language) => new
    {
        type = "line",
        xref = guide.Vertical ? "x" : "paper",
        yref = guide.Vertical ? "paper" : "y",
        x0 = guide.Vertical ? guide.Value : 0,
        x1 = guide.Vertical ? guide.Value : 1,
        y0 = guide.Vertical ? 0 : guide.Value,
        y1 = guide.Vertical ? 1 : guide.Value,
        line = new { color = Palette.Colours[Palette.Grey], width = 1, dash = "5px,4px" },
        label = new { text = $" {Symbols(guide.Label.In(language))}", textposition = "start", textangle = 0, xanchor = "left", yanchor = "bottom", padding = 4 },
    };
}
