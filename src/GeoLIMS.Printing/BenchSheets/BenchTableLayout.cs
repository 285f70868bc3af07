using GeoLIMS.Printing.Documents;
using GeoLIMS.Printing.Fonts;
using GeoLIMS.Reduction;
using PdfSharp.Drawing;

namespace GeoLIMS.Printing.BenchSheets;

/// <summary>
/// Rules a table into boxes that are large enough to write in. A table that is too wide is split into parts that each
/// repeat the subject.
/// </summary>
internal sealed class BenchTableLayout(BenchTable table, Language language)
{
    private const double NarrowestBox = 19 * PageStyle.Millimetre;
    private const double WidestBox = 45 * PageStyle.Millimetre;
    private const double WidestSubject = 48 * PageStyle.Millimetre;
    private const double Padding = 3;

    private static readonly TextStyle Head = new(7.5, PageStyle.Ink, IsBold: true, Leading: 1.25);
    private static readonly TextStyle Hint = Head with { IsBold = false };
    private static readonly TextStyle Subject = new(8.5, PageStyle.Ink, Leading: 1.2);
    private static readonly TextStyle Reading = new(10, PageStyle.Ink, Leading: 1.2);
    private static readonly XPen Thin = new(PageStyle.Muted, 0.4);
    private static readonly XPen Thick = new(PageStyle.Ink, 0.9);

    // One column may be weighed today, and the next tomorrow by someone else.
    private static readonly Text[] Signatures = [new("Date", "測定日"), new("Initials", "測定者")];

    /// <summary>The width at which the table needs no splitting.</summary>
    public double NarrowestWidth => SubjectWidths.Sum() + (table.Columns.Count * NarrowestBox);

    private List<double> SubjectWidths => field ??= [.. table.Subjects.Select(SubjectWidth)];

    public IEnumerable<Strip> Strips(double left, double width, double rowHeight)
    {
        var room = width - SubjectWidths.Sum();
        var partCount = Math.Ceiling(table.Columns.Count / Math.Floor(room / NarrowestBox));
        var columnsInPart = (int)Math.Ceiling(table.Columns.Count / partCount);
        var boxWidth = Math.Min(WidestBox, room / columnsInPart);
        var parts = Enumerable.Range(0, table.Columns.Count).Chunk(columnsInPart);
        return parts.SelectMany(columns => StripsOfPart(columns, left, boxWidth, rowHeight));
    }

    private static Box BoxOf(double width, TextStyle style, string text) =>
        new(width, LinesOf(width, style, style.Plain(text)));

    private static List<Line> LinesOf(double width, TextStyle style, Glyph[] text) =>
        style.Wrap(text, width - (2 * Padding)).ConvertAll(glyphs => new Line(glyphs, style));

    private static Strip RowOf(List<Box> boxes, double left, double leastHeight, XPen penAbove, XBrush? fill = null)
    {
        var height = Math.Max(leastHeight, boxes.Max(box => box.TextHeight) + (2 * Padding));
        return new Strip(height, (page, top) =>
        {
            var edge = left;
            foreach (var box in boxes)
            {
                box.Draw(page, new XRect(edge, top, box.Width, height), fill);
                edge += box.Width;
            }

            page.DrawLine(penAbove, left, top, edge, top);
        });
    }

    private double SubjectWidth(Text heading, int index)
    {
        var forHeading = Head.Size * LineBreaks.LongestLine(Head.Plain(heading.In(language)));
        var names = table.Groups.Select(group => Subject.Width(Subject.Plain(group.Subject[index])));
        return Math.Min(WidestSubject, names.Append(forHeading).Max() + (2 * Padding) + 1);
    }

    private List<Strip> StripsOfPart(int[] columns, double left, double boxWidth, double rowHeight)
    {
        var subjectHeadings = table.Subjects.Zip(SubjectWidths, (text, width) => BoxOf(width, Head, text.In(language)));
        var headings = columns.Select(index => HeadingOf(table.Columns[index], boxWidth));
        var header = RowOf([.. subjectHeadings, .. headings], left, 0, Thick, new XSolidBrush(PageStyle.AccentTint));
        List<Strip> strips = [header with { KeepsWithNext = true }];
        foreach (var group in table.Groups)
        {
            var subject = group.Subject.Zip(SubjectWidths, (text, width) => BoxOf(width, Subject, text)).ToList();
            foreach (var (position, cells) in group.Rows.Index())
            {
                var readings = columns.Select(index => BoxOf(boxWidth, Reading, cells[index].In(language)));
                var startsGroup = position == 0 && group.Rows.Count > 1;
                var row = RowOf([.. subject, .. readings], left, rowHeight, startsGroup ? Thick : Thin);
                strips.Add(row with { Header = [header], KeepsWithLast = position > 0 });
            }
        }

        foreach (var label in Signatures)
        {
            var blanks = columns.Select(_ => new Box(boxWidth, []));
            var name = BoxOf(SubjectWidths.Sum(), Head, label.In(language));
            var row = RowOf([name, .. blanks], left, rowHeight, label == Signatures[0] ? Thick : Thin);
            strips.Add(row with { Header = [header], KeepsWithLast = true });
        }

        return Strip.WithSpaceAround(strips, above: 0, below: 12);
    }

    private Box HeadingOf(BenchColumn column, double width)
    {
        var label = LinesOf(width, Head, Head.Label(column.Label.In(language)));
        var hint = column.Hint.In(language);
        return new Box(width, hint.Length == 0 ? label : [.. label, .. LinesOf(width, Hint, Hint.Plain($"({hint})"))]);
    }

    private sealed record Line(Glyph[] Glyphs, TextStyle Style);

    private sealed record Box(double Width, List<Line> Lines)
    {
        public double TextHeight => Lines.Sum(line => line.Style.LineHeight);

        public void Draw(XGraphics page, XRect place, XBrush? fill)
        {
            page.DrawRectangle(Thin, fill, place);
            var top = place.Center.Y - (TextHeight / 2);
            foreach (var (glyphs, style) in Lines)
            {
                style.Draw(page, glyphs, place.Left + Padding, top);
                top += style.LineHeight;
            }
        }
    }
}
