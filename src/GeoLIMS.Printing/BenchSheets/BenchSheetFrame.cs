using GeoLIMS.Printing.Documents;
using GeoLIMS.Printing.Fonts;
using GeoLIMS.Reduction;
using PdfSharp.Drawing;

namespace GeoLIMS.Printing.BenchSheets;

/// <summary>The heading, the QR code and the footer. Every page has them, so a loose page can be used.</summary>
internal sealed class BenchSheetFrame(BenchSheet sheet, XSize paper, Language language)
{
    public const double Margin = 13 * PageStyle.Millimetre;

    private const double CodeSize = 27 * PageStyle.Millimetre;
    private const double LabelWidth = 22 * PageStyle.Millimetre;
    private const double PageNumberWidth = 70;
    private const double Gap = 8;
    private const int MaxLines = 2;

    private static readonly TextStyle Title = new(14, PageStyle.Ink, IsBold: true, Leading: 1.4);
    private static readonly TextStyle Label = new(8, PageStyle.Muted, Leading: 2);
    private static readonly TextStyle Value = new(9, PageStyle.Ink, Leading: 16.0 / 9);
    private static readonly TextStyle Footer = new(7.5, PageStyle.Muted, Leading: 1.35);

    private readonly QrCode code = new(sheet.Address);

    /// <summary>The part of the page that is left for the tables.</summary>
    public XRect Body
    {
        get
        {
            var top = Margin + Math.Max(CodeSize - Gap, Heading.Sum(strip => strip.Height)) + Gap;
            return new XRect(Margin, top, Width, FooterTop - Gap - top);
        }
    }

    private double Width => paper.Width - (2 * Margin);

    private double HeadingWidth => Width - CodeSize - Gap;

    private double FooterTop => paper.Height - Margin - (FooterLines.Count * Footer.LineHeight);

    private List<Glyph[]> FooterLines => field ??= Lines(sheet.Footer, Footer, Width - PageNumberWidth);

    private List<Strip> Heading => field ??= [.. TitleStrips(), .. sheet.Facts.SelectMany(FactStrips)];

    public void Draw(XGraphics page, int number, int count)
    {
        var top = Margin;
        foreach (var strip in Heading)
        {
            strip.Draw(page, top);
            top += strip.Height;
        }

        // The code's blank border lies in the page's margin.
        var module = CodeSize / code.Modules;
        var border = QrCode.QuietZone * module;
        code.Draw(page, new XPoint(Margin + Width - CodeSize + border, Margin - border), module);

        foreach (var (index, line) in FooterLines.Index())
        {
            Footer.Draw(page, line, Margin, FooterTop + (index * Footer.LineHeight));
        }

        var pageNumber = Footer.Plain(PageMargins.PageNumber(number, count).In(language));
        Footer.Draw(page, pageNumber, Margin + Width - Footer.Width(pageNumber), FooterTop);
    }

    private IEnumerable<Strip> TitleStrips() =>
        Lines(sheet.Title.PrefixedWith(Text.Verbatim(sheet.Name)), Title, HeadingWidth)
            .Select(line => new Strip(Title.LineHeight, (page, top) => Title.Draw(page, line, Margin, top)));

    private IEnumerable<Strip> FactStrips((Text Label, Text Value) fact) =>
        Lines(fact.Value, Value, HeadingWidth - LabelWidth)
            .Select((line, index) => new Strip(Value.LineHeight, (page, top) =>
                    {
                        if (index == 0)
                        {
                            Label.Draw(page, Label.Plain(fact.Label.In(language)), Margin, top);
                        }

                        var bottom = top + Value.LineHeight;
                        Value.Draw(page, line, Margin + LabelWidth, top);
                        page.DrawLine(
                            new XPen(PageStyle.Muted, 0.3),
                            Margin + LabelWidth,
                            bottom,
                            Margin + HeadingWidth,
                            bottom
                        );
                    }));

    // A very long heading could leave no room for the tables.
    private List<Glyph[]> Lines(Text text, TextStyle style, double width)
    {
        var ellipsis = style.Plain("…");
        var lines = style.Wrap(style.Plain(text.In(language)), width - style.Width(ellipsis));
        return lines.Count <= MaxLines ? lines : [.. lines.Take(MaxLines - 1), [.. lines[MaxLines - 1], .. ellipsis]];
    }
}
