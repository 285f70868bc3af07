using GeoLIMS.Reduction;
using GeoLIMS.Reduction.Methods;

namespace GeoLIMS.Formats.Tables;

/// <summary>Reads a text table in one pass: its layout from the first lines, then the columns that are asked for.</summary>
internal sealed class TableReader
{
    private const int HeadLines = 1000;
    private const int HeadCharacters = 2 * TableLimits.LineCharacters;

    private readonly List<Line> head = [];
    private readonly IEnumerator<Line> rest;

    /// <exception cref="BadInputException">The stream holds no table, or one that cannot be read without asking.</exception>
    public TableReader(Stream stream, TableOptions options)
    {
        var reader = new LineReader(stream, options.Encoding);
        rest = reader.Lines().GetEnumerator();
        for (var characters = 0; head.Count < HeadLines && characters < HeadCharacters && rest.MoveNext(); characters += rest.Current.Text.Length)
        {
            head.Add(rest.Current);
        }

        Layout = LayoutDetection.Detect(head, reader.Encoding.WebName, options);
    }

    public TableLayout Layout { get; }

    public (Readings Readings, IReadOnlyList<Warning> Warnings) Read(IReadOnlyList<BoundColumn> columns)
    {
        var rows = Collect(columns);
        return (rows.ToReadings(), [.. Layout.Warnings, .. rows.Warnings()]);
    }

    public (int Rows, IReadOnlyList<Warning> Warnings) CountRows()
    {
        var rows = Collect([]);
        return (rows.Count, [.. Layout.Warnings, .. rows.Warnings()]);
    }

    private RowCollector Collect(IReadOnlyList<BoundColumn> columns)
    {
        var rows = new RowCollector(Layout, columns);
        foreach (var line in head.Where(line => line.Number >= Layout.FirstDataLine))
        {
            rows.Add(line);
        }

        while (rest.MoveNext())
        {
            rows.Add(rest.Current);
        }

        rows.Finish();
        return rows;
    }
}
