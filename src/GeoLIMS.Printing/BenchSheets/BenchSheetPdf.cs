using GeoLIMS.Printing.Documents;
using GeoLIMS.Printing.Fonts;
using GeoLIMS.Reduction;
using PdfSharp.Drawing;
using PdfSharp.Pdf;

namespace GeoLIMS.Printing.BenchSheets;

/// <summary>Writes a bench sheet on A4. The paper is turned if a table is too wide for it.</summary>
public static class BenchSheetPdf
{
    // The lower rows are used only if they save a page.
    private static readonly double[] RowHeights = [8 * PageStyle.Millimetre, 7 * PageStyle.Millimetre];
    private static readonly TextStyle Note = new(8.5, PageStyle.Ink);

    public static byte[] Write(BenchSheet sheet, Language language)
    {
        lock (Typeface.OneAtATime)
        {
            var tables = sheet.Tables.Select(table => new BenchTableLayout(table, language)).ToList();
            var paper = PaperFor(tables);
            var frame = new BenchSheetFrame(sheet, paper, language);
            var body = frame.Body;
            var notes = sheet.Notes.SelectMany(note => NoteStrips(note.In(language), body)).ToList();
            var pages = RowHeights.Select(height => Paginate(tables, notes, body, height)).MinBy(each => each.Count)!;

            using var pdf = new PdfDocument();
            pdf.Info.Title = sheet.Name;
            pdf.Info.Creator = "GeoLIMS";
            pdf.Options.CompressContentStreams = true;
            foreach (var (index, strips) in pages.Index())
            {
                var page = pdf.AddPage();
                page.Width = XUnit.FromPoint(paper.Width);
                page.Height = XUnit.FromPoint(paper.Height);
                using var canvas = XGraphics.FromPdfPage(page);
                frame.Draw(canvas, index + 1, pages.Count);
                foreach (var (strip, top) in strips)
                {
                    strip.Draw(canvas, body.Top + top);
                }
            }

            using var bytes = new MemoryStream();
            pdf.Save(bytes);
            return bytes.ToArray();
        }
    }

    private static XSize PaperFor(List<BenchTableLayout> tables)
    {
        var fitsUpright = tables.TrueForAll(table =>
            table.NarrowestWidth <= PageStyle.Width - (2 * BenchSheetFrame.Margin)
        );
        return fitsUpright
            ? new XSize(PageStyle.Width, PageStyle.Height)
            : new XSize(PageStyle.Height, PageStyle.Width);
    }

    private static List<List<(Strip Strip, double Top)>> Paginate(
        List<BenchTableLayout> tables,
        List<Strip> notes,
        XRect body,
        double rowHeight
    )
    {
        var rows = tables.SelectMany(table => table.Strips(body.Left, body.Width, rowHeight));
        return Pagination.Pages([.. rows, .. notes], body.Height);
    }

    private static List<Strip> NoteStrips(string text, XRect body)
    {
        var lines = Note.Wrap(Note.Plain(text), body.Width)
            .Select(line => new Strip(Note.LineHeight, (page, top) => Note.Draw(page, line, body.Left, top)));
        return Strip.WithSpaceAround(lines, above: 0, below: 3);
    }
}
