using System.Collections;
using PdfSharp.Drawing;
using QRCoder;

namespace GeoLIMS.Printing.Documents;

internal sealed class QrCode
{
    /// <summary>The width of the blank border that a reader needs, in modules.</summary>
    public const int QuietZone = 4;

    private readonly List<BitArray> rows;

    public QrCode(string text)
    {
        using var code = QRCodeGenerator.GenerateQrCode(text, QRCodeGenerator.ECCLevel.M);
        rows = [.. code.ModuleMatrix];
    }

    /// <summary>The number of modules on a side, with the quiet zones.</summary>
    public int Modules => rows.Count;

    /// <summary>Draws the code as one path, so that a screen shows no seams between the modules.</summary>
    /// <param name="corner">The top left corner of the quiet zone.</param>
    public void Draw(XGraphics page, XPoint corner, double module)
    {
        var path = new XGraphicsPath { FillMode = XFillMode.Winding };
        for (var y = 0; y < Modules; y++)
        {
            for (var x = 0; x < Modules; x++)
            {
                if (rows[y][x])
                {
                    path.AddRectangle(corner.X + (x * module), corner.Y + (y * module), module, module);
                }
            }
        }

        page.DrawPath(XBrushes.Black, path);
    }
}
