using System.Text;
using GeoLIMS.Reduction;
using GeoLIMS.Reduction.Figures;
using OxyPlot;

namespace GeoLIMS.Reports.Figures;

internal static class FigureSvg
{
    public static byte[] Write(Figure figure, Language language)
    {
        using var svg = new MemoryStream();

        // Word and most drawing programs ignore SVG's own vertical alignment of text.
        var exporter = new SvgExporter { Width = 640, Height = 420, TextMeasurer = new EstimatedText(), UseVerticalTextAlignmentWorkaround = true };
        exporter.Export(FigurePlot.Model(figure, language), svg);
        return svg.ToArray();
    }

    /// <summary>The reader's own fonts draw the SVG, so widths can only be estimated: Helvetica's for Latin, one em for Japanese.</summary>
    private sealed class EstimatedText : PdfRenderContext
    {
        public EstimatedText()
            : base(1, 1, OxyColors.White)
        {
        }

        public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight)
        {
            var latin = base.MeasureText(string.Concat(text.Where(char.IsAscii)), "Arial", fontSize, fontWeight).Width;
            return new(latin + (fontSize * text.EnumerateRunes().Sum(Ems)), 1.15 * fontSize);
        }

        private static double Ems(Rune letter) => letter.Value switch
        {
            < 0x80 or 0x2060 => 0,
            '′' => 0.25,
            < 0x2E80 => 0.6,
            _ => 1,
        };
    }
}
