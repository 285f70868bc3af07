using GeoLIMS.Formats.Tables.Cells;
using GeoLIMS.Formats.Tables.Columns;
using GeoLIMS.Formats.Tables.Layouts;
using GeoLIMS.Formats.Tables.ManualEntry;
using GeoLIMS.Reduction;
using GeoLIMS.Reduction.Methods;
using GeoLIMS.Reduction.Units;

namespace GeoLIMS.Web.Testing.Grids;

// This part puts pasted cells into the columns, by their position or by their headers.
public sealed partial class GridEditor
{
    private static readonly Text TooManyRows = new(
        $"Nothing was pasted, because this table holds at most {TypedTable.MaxRows} rows.",
        $"表は {TypedTable.MaxRows} 行までのため、貼り付けていません。"
    );

    private static readonly Text UploadInstead = new(
        "Save the readings as a file, and upload that file.",
        "ファイルに保存してアップロードしてください。"
    );

    private static readonly Text TooManyColumns = new(
        "Nothing was pasted, because there are more columns than fit to the right of this cell.",
        "このセルからでは列が収まらないため、貼り付けていません。"
    );

    /// <summary>Why the last paste, or a part of it, was not used.</summary>
    internal Text? PasteRemark { get; private set; }

    private Text TooLongRemark => inputs.Method is null ? TooManyRows : TooManyRows.Then(UploadInstead);

    /// <summary>
    /// Pastes cells, starting at the given cell. If they have a row of headers, each pasted column goes to the column
    /// that its header names. It is in the header's unit, or else in the unit that the grid shows.
    /// </summary>
    /// <param name="text">Null if the text was too long for the browser to send.</param>
    internal void Paste(int row, int column, string? text)
    {
        PasteRemark = text is null ? TooLongRemark : PasteText(row, column, text);
        UpdateChannels();
    }

    /// <returns>False if the column cannot take these cells.</returns>
    private static bool TryPasteInto(
        GridColumn target,
        Channel channel,
        TableColumn source,
        int firstRow,
        List<string> cells
    )
    {
        var shownUnit = channel == target.Channel ? target.Unit : channel.Quantity.Standard;
        var unit = source.Unit is null ? shownUnit : ColumnMapping.UnitOf(source, channel);

        // A paste must not change the channel or the unit of cells that stay in the column.
        var hasOtherCells = !target.IsEmptyOutside(firstRow, cells.Count);
        if (unit is null || (hasOtherCells && channel != target.Channel))
        {
            return false;
        }

        if (hasOtherCells && unit != target.Unit)
        {
            target.Fill(firstRow, cells.Select(cell => WithUnit(cell, unit)));
            return true;
        }

        target.SetChannel(channel, unit);
        target.Fill(firstRow, cells);
        return true;
    }

    private static string WithUnit(string cell, Unit unit) =>
        Cell.Classify(cell) == CellKind.Number ? $"{cell} {unit.Symbol}" : cell;

    /// <returns>A remark if anything was not pasted.</returns>
    private Text? PasteText(int firstRow, int firstColumn, string text)
    {
        var startsInNames = Columns[firstColumn].Channel.Quantity == Quantity.Words;
        var table = PastedTable.Read(text, allColumns.ConvertAll(column => column.Group), startsInNames);
        if (firstRow + table.Rows.Count > TypedTable.MaxRows)
        {
            return TooLongRemark;
        }

        return table.Columns.Count == 0
            ? PasteByPosition(firstRow, firstColumn, table.Rows)
            : PasteByHeader(firstRow, table);
    }

    private Text? PasteByPosition(int firstRow, int firstColumn, List<List<string>> rows)
    {
        var width = rows.Max(Cell.FilledWidth);
        if (firstColumn + width > Columns.Count)
        {
            return TooManyColumns;
        }

        for (var offset = 0; offset < width; offset++)
        {
            Columns[firstColumn + offset].Fill(firstRow, CellsOfColumn(rows, offset));
        }

        return null;
    }

    private Text? PasteByHeader(int firstRow, PastedTable table)
    {
        if (table.Rows.Exists(cells => Cell.FilledWidth(cells) > table.MaxCellsInRow))
        {
            return new Text(
                "Nothing was pasted, because a row has more cells than there are headers. Check its commas.",
                "見出しより値の多い行があるため、貼り付けていません。カンマを確認してください。"
            );
        }

        var unused = table.Columns.ToList();
        foreach (var target in allColumns)
        {
            if (PastedTable.Find(target.Group, unused) is not var (channel, source))
            {
                continue;
            }

            if (TryPasteInto(target, channel, source, firstRow, [.. CellsOfColumn(table.Rows, source.Number - 1)]))
            {
                unused.Remove(source);
            }
        }

        ShowFilledColumns();
        var headers = string.Join(", ", unused.Select(column => column.Header));
        if (headers.Length == 0)
        {
            return null;
        }

        return new Text(
            $"These columns were not pasted: {headers}. Their headers match no column here, or give a unit that does "
                + "not suit it. To use one, choose its column and unit in this table, and paste its cells without "
                + "the header.",
            $"次の列は貼り付けていません: {headers}。見出しがこの表の列と一致しないか、単位が合いません。"
                + "使う場合は、表の項目と単位を合わせてから、値だけを貼り付けてください。"
        );
    }
}
