using GeoLIMS.Printing.Documents;
using GeoLIMS.Reduction;
using PdfSharp.Drawing;

namespace GeoLIMS.Printing.Labels;

/// <summary>A sheet of labels, or one label of a roll. Lengths are in millimetres.</summary>
/// <param name="Name">The API publishes these names.</param>
public sealed record LabelPaper(string Name, double LabelWidth, double LabelHeight)
{
    public static IReadOnlyList<LabelPaper> All { get; } =
    [
        new LabelPaper("a4-21", 63.5, 38.1)
        {
            Columns = 3,
            Rows = 7,
            ColumnGap = 2.5,
        },
        new LabelPaper("a4-24", 70, 33.9) { Columns = 3, Rows = 8 },
        new LabelPaper("roll-62x29", 62, 29),
        new LabelPaper("roll-89x36", 89, 36),
    ];

    public int LabelsOnPage => Columns * Rows;

    public Text Title
    {
        get
        {
            var size = FormattableString.Invariant($"{LabelWidth} × {LabelHeight} mm");
            return IsRoll
                ? new Text($"Label printer, {size}", $"ラベルプリンター（{size}）")
                : new Text($"A4, {LabelsOnPage} labels of {size}", $"A4 {LabelsOnPage} 面（{size}）");
        }
    }

    /// <summary>In points.</summary>
    internal XSize PageSize =>
        IsRoll
            ? new XSize(LabelWidth * PageStyle.Millimetre, LabelHeight * PageStyle.Millimetre)
            : new XSize(PageStyle.Width, PageStyle.Height);

    private int Columns { get; init; } = 1;

    private int Rows { get; init; } = 1;

    private double ColumnGap { get; init; }

    private bool IsRoll => LabelsOnPage == 1;

    /// <summary>In points. The labels are counted along the rows, and are centred on the page.</summary>
    internal XRect PlaceOf(int position)
    {
        var width = LabelWidth * PageStyle.Millimetre;
        var height = LabelHeight * PageStyle.Millimetre;
        var gap = ColumnGap * PageStyle.Millimetre;
        var left = (PageSize.Width - (Columns * width) - ((Columns - 1) * gap)) / 2;
        var top = (PageSize.Height - (Rows * height)) / 2;
        var (row, column) = Math.DivRem(position, Columns);
        return new XRect(left + (column * (width + gap)), top + (row * height), width, height);
    }
}
