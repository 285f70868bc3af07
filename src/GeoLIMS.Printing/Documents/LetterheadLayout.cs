using GeoLIMS.Printing.Fonts;
using GeoLIMS.Reduction;
using PdfSharp.Drawing;

namespace GeoLIMS.Printing.Documents;

/// <summary>The logo on the left, the sender beside it, and the QR code on the right.</summary>
internal static class LetterheadLayout
{
    private const double Gutter = 14;
    private const double QrCodeSize = 28 * PageStyle.Millimetre;

    private static readonly XSize LogoRoom = new(42 * PageStyle.Millimetre, 20 * PageStyle.Millimetre);
    private static readonly TextStyle Name = new(13, PageStyle.Ink, IsBold: true, Leading: 1.4);
    private static readonly TextStyle Details = new(8.5, PageStyle.Muted, Leading: 1.45);
    private static readonly TextStyle Caption = new(7, PageStyle.Muted, Leading: 1.3);

    // Each line is a strip, so that even an address of a hundred lines is printed whole. The logo and the QR code are
    // drawn from a first strip that has no height.
    public static List<Strip> Strips(Letterhead sender, Language language)
    {
        var logo = sender.Logo?.Open();
        var scale = logo is null ? 0 : Math.Min(LogoRoom.Width / logo.PixelWidth, LogoRoom.Height / logo.PixelHeight);
        var picture = new XSize(scale * logo?.PixelWidth ?? 0, scale * logo?.PixelHeight ?? 0);
        var left = PageStyle.Left + (logo is null ? 0 : picture.Width + Gutter);
        var width = PageStyle.Right - left - (sender.Code is null ? 0 : QrCodeSize + Gutter);
        IEnumerable<Strip> Lines(string text, TextStyle style) =>
            style
                .Wrap(style.Plain(text), width)
                .Select(line => new Strip(style.LineHeight, (page, top) => style.Draw(page, line, left, top)));

        List<Strip> lines = [.. Lines(sender.Name, Name), .. Lines(sender.Details, Details)];
        var pictures = new Strip(0, (page, top) =>
        {
            if (logo is not null)
            {
                page.DrawImage(logo, PageStyle.Left, top, picture.Width, picture.Height);
            }

            if (sender.Code is { } code)
            {
                DrawQrCode(
                    page,
                    code.Address,
                    Caption.Label(code.Caption.In(language)),
                    new(PageStyle.Right - QrCodeSize, top, QrCodeSize, QrCodeSize)
                );
            }
        });
        var pictureHeight = Math.Max(picture.Height, sender.Code is null ? 0 : QrCodeSize + Caption.LineHeight - 22);
        var spacer = new Strip(Math.Max(0, pictureHeight - lines.Sum(line => line.Height)), (_, _) => { });
        return Strip.WithSpaceAround([pictures, .. lines, spacer], above: 0, below: 24);
    }

    // The quiet zone above the code lies in the page's margin.
    private static void DrawQrCode(XGraphics page, string address, Glyph[] caption, XRect place)
    {
        var code = new QrCode(address);
        var module = place.Width / (code.Modules - QrCode.QuietZone);
        code.Draw(page, new XPoint(place.Left, place.Top - (QrCode.QuietZone * module)), module);
        page.PdfPage!.AddWebLink(new(page.Transformer.WorldToDefaultPage(place)), address);
        Caption.Draw(page, caption, place.Right - Caption.Width(caption), place.Bottom - module);
    }
}
