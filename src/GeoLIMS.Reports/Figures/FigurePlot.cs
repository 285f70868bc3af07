using System.Globalization;
using GeoLIMS.Reduction;
using GeoLIMS.Reduction.Figures;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;
using Axis = GeoLIMS.Reduction.Figures.Axis;

namespace GeoLIMS.Reports.Figures;

/// <summary>Lays a figure out as a journal would print it: a plain frame, inward ticks and no title, which belongs in the caption.</summary>
internal static class FigurePlot
{
    private static readonly OxyColor GuideColour = OxyColor.FromRgb(70, 70, 70);

    private static readonly ScreenPoint[] RightArrow =
        [new(-0.5, -0.5), new(0.5, -0.5), new(0.5, -0.15), new(2.4, -0.15), new(2.4, -0.7), new(3.8, 0), new(2.4, 0.7), new(2.4, 0.15), new(0.5, 0.15), new(0.5, 0.5), new(-0.5, 0.5)];

    public static PlotModel Model(Figure figure, Language language)
    {
        var model = new PlotModel
        {
            Culture = CultureInfo.InvariantCulture,
            DefaultFont = "Helvetica, Arial, 'Noto Sans JP', 'Noto Sans CJK JP', 'Yu Gothic', sans-serif",
            DefaultFontSize = 14,
            Background = OxyColors.White,
            Padding = new(8, 12, 20, 8),
            Subtitle = figure.Stamp?.In(language),
            SubtitleFontSize = 13,
            SubtitleColor = GuideColour,
        };
        model.Axes.Add(Scale(figure.X, AxisPosition.Bottom, language, figure.Guides.Where(guide => guide.Vertical), figure.Traces.SelectMany(trace => trace.X)));
        model.Axes.Add(Scale(figure.Y, AxisPosition.Left, language, figure.Guides.Where(guide => !guide.Vertical), figure.Traces.SelectMany(trace => trace.Y)));
        model.Legends.Add(new Legend { LegendPlacement = LegendPlacement.Outside, LegendPosition = LegendPosition.TopRight, LegendOrientation = LegendOrientation.Horizontal, LegendSymbolLength = 24, LegendMargin = 2 });
        foreach (var trace in figure.Traces)
        {
            model.Series.Add(Series(trace, language));
        }

        foreach (var guide in figure.Guides)
        {
            model.Annotations.Add(Line(guide, language));
        }

        return model;
    }

    private static OxyPlot.Axes.Axis Scale(Axis axis, AxisPosition position, Language language, IEnumerable<Guide> guides, IEnumerable<float> values)
    {
        OxyPlot.Axes.Axis scale = axis.Logarithmic ? new LogarithmicAxis() : new LinearAxis();
        (scale.Position, scale.Title, scale.TitleFontSize, scale.AxisTitleDistance) = (position, axis.Title.In(language), 15, 10);
        (scale.TickStyle, scale.MinimumPadding, scale.MaximumPadding, scale.IntervalLength) = (TickStyle.Inside, 0.05, 0.05, position == AxisPosition.Left ? 40 : 60);
        (scale.MajorGridlineStyle, scale.MajorGridlineColor) = (LineStyle.Solid, OxyColor.FromRgb(230, 230, 230));
        (scale.StartPosition, scale.EndPosition) = axis.Downwards ? (1, 0) : (0, 1);

        // A criterion that was never reached must still be on the plot.
        var highestGuide = guides.Max(guide => (double?)guide.Value);
        scale.Minimum = axis.Min ?? double.NaN;
        scale.Maximum = axis.Max ?? (highestGuide >= 0.95 * values.Max() ? 1.1 * highestGuide.Value : double.NaN);
        return scale;
    }

    private static LineSeries Series(Trace trace, Language language)
    {
        var colour = OxyColor.Parse(Palette.Colours[trace.Colour]);
        var series = new LineSeries
        {
            // The joiner keeps a name from being read as a subscript or superscript.
            Title = trace.Name?.In(language).Replace("{", "\u2060{", StringComparison.Ordinal),
            Color = colour,
            StrokeThickness = trace.X.Count > 500 ? 1 : 1.5,
            LineJoin = LineJoin.Round,
            MinimumSegmentLength = 0,
            EdgeRenderingMode = EdgeRenderingMode.PreferGeometricAccuracy,
            LineStyle = trace.Style switch { TraceStyle.Line or TraceStyle.LineWithPoints => LineStyle.Solid, TraceStyle.Dashed => LineStyle.Dash, _ => LineStyle.None },
            MarkerType = trace.Style switch { TraceStyle.Line or TraceStyle.Dashed => MarkerType.None, TraceStyle.Arrows => MarkerType.Custom, _ => MarkerType.Circle },
            MarkerOutline = RightArrow,
            MarkerSize = trace.Style == TraceStyle.LineWithPoints ? 2 : 5,
            MarkerFill = trace.Style == TraceStyle.OpenPoints ? OxyColors.White : colour,
            MarkerStroke = colour,
        };
        series.Points.AddRange(trace.X.Zip(trace.Y, (x, y) => new DataPoint(x, y)));
        return series;
    }

    private static GuideLine Line(Guide guide, Language language) => new(guide, guide.Label.In(language));

    /// <summary>OxyPlot's own line annotation cannot draw a subscript.</summary>
    private sealed class GuideLine(Guide guide, string label) : Annotation
    {
        public override void Render(IRenderContext rc)
        {
            var area = PlotModel.PlotArea;
            var at = guide.Vertical ? XAxis!.Transform(guide.Value) : YAxis!.Transform(guide.Value);
            ScreenPoint[] ends = guide.Vertical ? [new(at, area.Top), new(at, area.Bottom)] : [new(area.Left, at), new(area.Right, at)];
            rc.DrawLine(ends, GuideColour, 1, EdgeRenderingMode.PreferGeometricAccuracy, [5, 4]);

            var toTheLeft = guide.Vertical && at > area.Left + 90;
            var anchor = guide.Vertical ? new ScreenPoint(at + (toTheLeft ? -5 : 5), area.Bottom - 10) : new ScreenPoint(area.Left + 12, at - 3);
            rc.DrawMathText(anchor, label, GuideColour, ActualFont, 13, FontWeights.Normal, 0, toTheLeft ? HorizontalAlignment.Right : HorizontalAlignment.Left, VerticalAlignment.Bottom);
        }
    }
}
