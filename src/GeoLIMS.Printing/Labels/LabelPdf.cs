using GeoLIMS.Printing.Documents;
using GeoLIMS.Printing.Fonts;
using PdfSharp.Drawing;
using PdfSharp.Pdf;

namespace GeoLIMS.Printing.Labels;

/// <param name="Code">The text of the QR code.</param>
public sealed record Label(string Heading, IReadOnlyList<string> Lines, string Code);

/// <summary>Prints labels in black alone, each with its QR code on the left and its text on the right.</summary>
public static class LabelPdf
{
    // No printer reaches the edge of the paper, and no label lies exactly in its place.
    private const double Margin = 2.5 * PageStyle.Millimetre;
    private const double SmallestSize = 6;

    /// <param name="used">The number of labels at the start of the first page that are left blank.</param>
    public static byte[] Write(IReadOnlyList<Label> labels, LabelPaper paper, int used)
    {
        var codes = labels.Select(label => new QrCode(label.Code)).ToList();
        using var pdf = new PdfDocument();
        pdf.Info.Creator = "GeoLIMS";
        pdf.Options.CompressContentStreams = true;
        pdf.ViewerPreferences.Elements.SetName("/PrintScaling", "/None");
        lock (Typeface.OneAtATime)
        {
            foreach (
                var onPage in Enumerable.Range(0, labels.Count).GroupBy(index => (used + index) / paper.LabelsOnPage)
            )
            {
                var page = pdf.AddPage();
                page.Width = XUnit.FromPoint(paper.PageSize.Width);
                page.Height = XUnit.FromPoint(paper.PageSize.Height);
                using var canvas = XGraphics.FromPdfPage(page);
                foreach (var index in onPage)
                {
                    Draw(canvas, labels[index], codes[index], paper.PlaceOf((used + index) % paper.LabelsOnPage));
                }
            }

            using var bytes = new MemoryStream();
            pdf.Save(bytes);
            return bytes.ToArray();
        }
    }

    private static void Draw(XGraphics page, Label label, QrCode code, XRect place)
    {
        var side = Math.Min(place.Height - Margin, 0.44 * place.Width);
        var corner = new XPoint(place.Left + Margin, place.Center.Y - (side / 2));
        code.Draw(page, corner, side / code.Modules);

        var left = corner.X + side;
        var width = place.Right - Margin - left;
        var heading = new TextStyle(0.24 * side, XColors.Black, IsBold: true, Leading: 1.15);
        var body = new TextStyle(0.12 * side, XColors.Black, Leading: 1.25);
        var top = place.Center.Y - ((heading.LineHeight + (label.Lines.Count * body.LineHeight)) / 2);
        DrawLine(page, label.Heading, heading, new XRect(left, top, width, heading.LineHeight));
        top += heading.LineHeight;
        foreach (var line in label.Lines)
        {
            DrawLine(page, line, body, new XRect(left, top, width, body.LineHeight));
            top += body.LineHeight;
        }
    }

    // A long name is set smaller. If that is not enough it loses its middle, because names often differ at the end.
    private static void DrawLine(XGraphics page, string text, TextStyle style, XRect room)
    {
        var glyphs = style.Plain(text.ReplaceLineEndings(" "));
        var fitted = style with { Size = Math.Clamp(room.Width / TextStyle.Ems(glyphs), SmallestSize, style.Size) };
        var shown = glyphs;
        for (var kept = glyphs.Length / 2; kept > 0 && fitted.Width(shown) > room.Width + 0.01; kept--)
        {
            shown = [.. glyphs[..kept], .. style.Plain("…"), .. glyphs[^kept..]];
        }

        fitted.Draw(page, shown, room.Left, room.Center.Y - (fitted.LineHeight / 2));
    }
}
