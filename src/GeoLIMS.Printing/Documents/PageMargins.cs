using GeoLIMS.Printing.Fonts;
using GeoLIMS.Reduction;
using PdfSharp.Drawing;

namespace GeoLIMS.Printing.Documents;

/// <summary>
/// Draws the stamp, the watermark, the reference and the page number on every page, so that a loose page can be
/// identified.
/// </summary>
internal sealed class PageMargins(Document document, Language language)
{
    private const double Edge = 12 * PageStyle.Millimetre;
    private const double Gap = 14;
    private const double NumberWidth = 90;
    private const int MaxLines = 6;

    private static readonly TextStyle Header = new(8.5, PageStyle.Warning, IsBold: true, Leading: 1.35);
    private static readonly TextStyle Footer = new(7.5, PageStyle.Muted, Leading: 1.35);
    private static readonly TextStyle WatermarkStyle = new(120, XColor.FromArgb(36, PageStyle.Warning), IsBold: true);

    private readonly List<Glyph[]> stamp = Lines(document.Stamp?.In(language) ?? "", Header, PageStyle.TextWidth);
    private readonly List<Glyph[]> reference = Lines(
        document.Reference.In(language),
        Footer,
        PageStyle.TextWidth - NumberWidth
    );

    /// <summary>Where the page's own content may begin.</summary>
    public double Top => Edge + (stamp.Count * Header.LineHeight) + Gap;

    public double Bottom => FooterTop - Gap;

    private double FooterTop => PageStyle.Height - Edge - (reference.Count * Footer.LineHeight);

    public static Text PageNumber(int number, int count) =>
        new($"page {number} of {count}", $"{number} / {count} ページ");

    public void Draw(XGraphics page, int number, int count)
    {
        foreach (var (index, line) in stamp.Index())
        {
            Header.Draw(page, line, PageStyle.Right - Header.Width(line), Edge + (index * Header.LineHeight));
        }

        if (document.Watermark is { } watermark)
        {
            var state = page.Save();
            var words = WatermarkStyle.Plain(watermark.In(language));
            page.TranslateTransform(PageStyle.Width / 2, PageStyle.Height / 2);
            page.RotateTransform(-40);
            WatermarkStyle.Draw(page, words, -WatermarkStyle.Width(words) / 2, -WatermarkStyle.LineHeight / 2);
            page.Restore(state);
        }

        page.DrawLine(new XPen(PageStyle.Rule, 0.5), PageStyle.Left, FooterTop - 4, PageStyle.Right, FooterTop - 4);
        foreach (var (index, line) in reference.Index())
        {
            Footer.Draw(page, line, PageStyle.Left, FooterTop + (index * Footer.LineHeight));
        }

        var pageNumber = Footer.Plain(PageNumber(number, count).In(language));
        Footer.Draw(page, pageNumber, PageStyle.Right - Footer.Width(pageNumber), FooterTop);
    }

    // The number of lines is limited, because a very long header or footer could leave no room for the content.
    private static List<Glyph[]> Lines(string text, TextStyle style, double width)
    {
        var lines = style.Wrap(style.Label(text), width);
        return lines.Count <= MaxLines ? lines : [.. lines.Take(MaxLines - 1), style.Plain("…")];
    }
}
