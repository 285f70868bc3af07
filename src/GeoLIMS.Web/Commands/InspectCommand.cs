using System.CommandLine;
using GeoLIMS.Formats.Tables;
using GeoLIMS.Reduction.Units;

namespace GeoLIMS.Web.Commands;

internal static class InspectCommand
{
    private static readonly Argument<string> FilePath = new("FILE");

    public static Command Create()
    {
        var command = new Command("inspect", "Show what a file holds, and how it was read.") { FilePath, TableArguments.Encoding, TableArguments.Decimal, Terminal.JsonOption };
        command.SetAction(Run);
        return command;
    }

    private static void Run(ParseResult parsed)
    {
        var terminal = new Terminal(parsed);
        var path = parsed.GetRequiredValue(FilePath);
        using var file = TableArguments.Open(path);
        var table = new TableReduction(path, file, TableArguments.Options(parsed));
        var (layout, (rows, warnings)) = (table.Layout, table.CountRows());
        var isComma = layout.DecimalMark == DecimalMark.Comma;

        if (terminal.WantsJson)
        {
            terminal.Json(new
            {
                Format = "table",
                layout.Encoding,
                Separator = layout.Separator.Name,
                DecimalMark = isComma ? "comma" : "point",
                FirstRowLine = layout.FirstDataLine,
                Simulated = layout.IsSimulated,
                Columns = layout.Columns.Select(column => new { column.Number, column.Name, column.Unit, Numeric = column.IsNumeric }),
                Rows = rows,
                Warnings = terminal.Describe(warnings),
            });
            return;
        }

        terminal.Line(new Reduction.Text($"{path}: a table of {rows} rows.", $"{path}: {rows} 行の表です。").Then(layout.Describe()));
        terminal.Section(
            new("Columns, with their units and first values", "列（単位と最初の値）"),
            [.. layout.Columns.Select(column => new[] { $"{column.Number}", column.Name, column.Unit ?? "", layout.Sample[0][column.Number - 1] })]);
        terminal.Warnings(warnings);
    }
}
