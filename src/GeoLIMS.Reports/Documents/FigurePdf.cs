using GeoLIMS.Reduction;
using GeoLIMS.Reduction.Figures;
using GeoLIMS.Reports.Figures;
using OxyPlot;
using PdfSharp.Drawing;

namespace GeoLIMS.Reports.Documents;

/// <summary>A figure as vectors, 150 mm wide in the middle of the page.</summary>
internal static class FigurePdf
{
    // In OxyPlot's pixels, which makes its type a little smaller than the text around it.
    private const double Width = 720;
    private const double Height = 408;
    private const double NarrowestFrame = 320;
    private const double Scale = 150 * Sheet.Millimetre / Width;

    public static Strip Strip(Figure figure, Language language) => new(Scale * Height, (page, top) =>
    {
        var model = FigurePlot.Model(figure, language);
        if (figure.EqualScales)
        {
            Equalise(model);
        }

        var state = page.Save();
        page.TranslateTransform((Sheet.Width - (Scale * Width)) / 2, top);
        page.ScaleTransform(Scale);
        Render(model, page);
        page.Restore(state);
    });

    // The frame is narrowed before an axis is lengthened, so that a square plot stays in the middle of the page.
    private static void Equalise(PlotModel model)
    {
        Render(model, null);
        var (across, up, frame, padding) = (model.Axes[0], model.Axes[1], model.PlotArea, model.Padding);
        var spare = Math.Max(0, frame.Width - Math.Max(NarrowestFrame, frame.Height * (across.Maximum - across.Minimum) / (up.Maximum - up.Minimum)));
        model.Padding = new(padding.Left + (spare / 2), padding.Top, padding.Right + (spare / 2), padding.Bottom);
        Render(model, null);
        FigurePlot.EqualiseScales(model);
    }

    private static void Render(IPlotModel model, XGraphics? page)
    {
        model.Update(true);
        model.Render(new PlotCanvas(page), new(0, 0, Width, Height));
    }
}
