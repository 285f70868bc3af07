using System.Text;
using GeoLIMS.Formats.Tables;
using GeoLIMS.Formats.Tables.Layouts;
using GeoLIMS.Formats.Tables.ManualEntry;
using GeoLIMS.Reduction;
using GeoLIMS.Reduction.Methods;
using Columns = GeoLIMS.Formats.Ground.SampleListColumns;

namespace GeoLIMS.Formats.Ground;

public enum DateOrder
{
    DayFirst,
    MonthFirst,
}

/// <param name="Sample">A value whose cell cannot be read is missing.</param>
/// <param name="Faults">The message about each cell that cannot be read. It names the line and the column.</param>
public sealed record PastedSample(int Line, GroundSample Sample, IReadOnlyDictionary<Channel, Text> Faults);

/// <summary>
/// A list of samples that is pasted from a spreadsheet. It is read as a file is, but a bad cell stops nothing. So a
/// preview can show every row with its faults.
/// </summary>
public sealed class PastedSampleList
{
    public const int MaxRows = 500;
    public const int MaxBytes = 1 << 20;

    private readonly NamedTable table;
    private readonly SampleListReader reader;

    /// <param name="dateOrder">Null unless the user has said how to read a date such as 03/04/2026.</param>
    /// <exception cref="BadInputException">The text is not a list of samples, or it is too long.</exception>
    public PastedSampleList(string text, DateOrder? dateOrder)
    {
        var investigation = new Investigation();
        table = ReadTable(text);
        reader = new SampleListReader(table, investigation);
        AmbiguousDate = reader.FindAmbiguousDate();
        if (AmbiguousDate is not null && dateOrder is { } order)
        {
            reader.UseDateOrder(order);
        }

        Rows = [.. table.Rows.Select(ReadRow)];
        Notes =
        [
            .. table.Warnings,
            .. investigation.Notes.InOrder().Select(note => note.AsWarning),
            .. UnreadColumns(),
        ];
    }

    public IReadOnlyList<PastedSample> Rows { get; }

    /// <summary>What was skipped or assumed.</summary>
    public IReadOnlyList<Warning> Notes { get; }

    /// <summary>A date whose day and month could be in either order. Null if the list itself shows the order.</summary>
    public string? AmbiguousDate { get; }

    public static BadInputException TooLong() =>
        new(
            "too-many-rows",
            new Text(
                $"You can paste at most {MaxRows} samples at a time. Paste the list in parts, or import it as a file.",
                $"一度に貼り付けられる試料は {MaxRows} 件までです。分けて貼り付けるか、ファイルとして取り込んでください。"
            )
        );

    public TableColumn? ColumnOf(Channel channel) => table[channel];

    private static NamedTable ReadTable(string text)
    {
        if (Encoding.UTF8.GetByteCount(text) > MaxBytes)
        {
            throw TooLong();
        }

        NamedTable table;
        try
        {
            table = new NamedTable(
                new MemoryStream(Encoding.UTF8.GetBytes(text)),
                new TableOptions(Encoding.UTF8.WebName),
                Columns.All,
                new Dictionary<string, string>(),
                new NamedTableForm { HasShortRows = true }
            );
        }
        catch (BadInputException fault) when (fault.Problems[0].Code is "missing-channel" or "empty-file")
        {
            throw NotAList();
        }

        return table.Rows.Count switch
        {
            0 => throw NotAList(),
            > MaxRows => throw TooLong(),
            _ => table,
        };
    }

    private static BadInputException NotAList() =>
        new(
            "unknown-format",
            new Text(
                "Paste the samples together with their header row. It needs \"Sample\" and at least one other "
                    + "column, such as \"Borehole\" or \"Depth (m)\".",
                "試料の行を、見出し行と一緒に貼り付けてください。"
                    + "見出しには「試料番号」と、「孔名」「深度 (m)」などの列が1つ以上必要です。"
            )
        );

    private PastedSample ReadRow(NamedRow row)
    {
        var faults = new Dictionary<Channel, Text>();
        T? Read<T>(Channel column, Func<T?> read)
            where T : struct
        {
            try
            {
                return read();
            }
            catch (BadInputException fault)
            {
                faults[column] = fault.Problems[0].Message;
                return null;
            }
        }

        var name = new SampleName(
            reader.ReadText(row, Columns.Hole),
            Read(Columns.Top, () => reader.ReadTop(row)),
            reader.ReadText(row, Columns.Reference),
            reader.ReadText(row, Columns.Kind),
            reader.ReadText(row, Columns.Identifier)
        );
        var sample = new GroundSample(name)
        {
            Base = Read(Columns.Base, () => reader.ReadBase(row)),
            SampledOn = Read(Columns.SampledOn, () => reader.ReadDate(row, Columns.SampledOn)),
            ReceivedOn = Read(Columns.ReceivedOn, () => reader.ReadDate(row, Columns.ReceivedOn)),
            Soil = reader.ReadText(row, Columns.Soil),
            Condition = reader.ReadText(row, Columns.Condition),
            Remarks = reader.ReadText(row, Columns.Remarks),
            OtherNames = reader.ReadText(row, Columns.OtherNames),
        };
        return new PastedSample(row.Line, sample, faults);
    }

    private IEnumerable<Warning> UnreadColumns()
    {
        if (table.UnreadColumns.Count > 0)
        {
            var columns = Text.List(table.UnreadColumns.Select(column => column.Label));
            var message = new Text(
                $"These columns are not read: {columns.En}.",
                $"次の列は読み込みません: {columns.Ja}。"
            );
            yield return new Warning("unread-columns", message);
        }
    }
}
