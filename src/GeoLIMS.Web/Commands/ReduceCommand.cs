using System.CommandLine;
using GeoLIMS.Formats.Tables;
using GeoLIMS.Reduction;
using GeoLIMS.Reduction.Methods;

namespace GeoLIMS.Web.Commands;

internal static class ReduceCommand
{
    private const int MostRowsPrinted = 60;

    private static readonly Argument<string> MethodName = new("METHOD") { Description = "A name from geolims methods." };
    private static readonly Argument<string?> FilePath = new("FILE") { Description = "The log or the table. A vane or a shear box can give its peak with --set instead.", Arity = ArgumentArity.ZeroOrOne };
    private static readonly Option<string[]> Set = new("--set") { Description = "An input, as name=value. The value may carry a unit: height=10cm.", HelpName = "name=value" };
    private static readonly Option<string[]> Column = new("--column") { Description = "A channel's column, by header or number from 1; none leaves it unread.", HelpName = "channel=COLUMN[:unit]" };

    public static Command Create()
    {
        var command = new Command("reduce", "Reduce one test or series, with no server and no database.")
        {
            MethodName, FilePath, Set, Column, FigureFolder.Option, TableArguments.Encoding, TableArguments.Decimal, Terminal.JsonOption,
        };
        command.SetAction(Run);
        return command;
    }

    private static void Run(ParseResult parsed)
    {
        var terminal = new Terminal(parsed);
        var method = MethodCatalogue.Get(parsed.GetRequiredValue(MethodName));
        var inputs = TableArguments.Pairs(Set.Name, parsed.GetValue(Set) ?? []);
        var named = TableArguments.Pairs(Column.Name, parsed.GetValue(Column) ?? []);
        var (outcome, columns) = parsed.GetValue(FilePath) is { } path ? FromAFile(method, path, TableArguments.Options(parsed), named, inputs)
            : named.Count == 0 && method.Evidence == Evidence.LogOrPeak ? (method.Reduce(inputs), [])
            : throw new BadInputException("missing-file", new($"{method.Name} needs a file to read.", $"{method.Name} には読み込むファイルが必要です。"));


        if (parsed.GetValue(FigureFolder.Option) is { } folder)
        {
            FigureFolder.Write(outcome.Figures, folder, terminal.Language);
        }

        if (terminal.WantsJson)
        {
            terminal.Json(Describe(method, outcome, columns, terminal));
        }
        else
        {
            Print(method, outcome, columns, terminal);
        }
    }

    private static (Outcome, IReadOnlyList<BoundColumn>) FromAFile(Method method, string path, TableOptions options, Dictionary<string, string> named, Dictionary<string, string> inputs)
    {
        using var file = TableArguments.Open(path);
        var table = new TableReduction(path, file, options);
        var (choices, warnings) = table.NamingTheFile(() => TableArguments.Columns(method, table.Layout, named));
        var outcome = table.Reduce(method, choices, inputs);
        return (outcome with { Warnings = [.. outcome.Warnings, .. warnings] }, table.Check(method, choices, inputs).Columns);
    }

    private static object Describe(Method method, Outcome outcome, IReadOnlyList<BoundColumn> columns, Terminal terminal) => new
    {
        outcome.Method,
        outcome.Version,
        outcome.Results,
        Units = method.Results.ToDictionary(result => result.Name, result => result.Unit),
        Warnings = terminal.Describe(outcome.Warnings),
        Notes = outcome.Notes.ToDictionary(note => note.Key, note => terminal.Say(note.Value)),
        outcome.Inputs,
        Columns = columns.ToDictionary(column => column.Channel.Name, column => new { Column = column.Column.Number, column.Column.Name, Unit = column.Unit.Symbol }),
        Tables = outcome.Tables.ToDictionary(table => table.Name, table => new
        {
            Units = table.Columns.Where(column => column.Numbers is not null).ToDictionary(column => column.Name, column => column.Unit),
            Rows = Enumerable.Range(0, table.Rows).Select(row => table.Columns.ToDictionary(
                column => column.Name,
                column => column.Texts is { } texts ? terminal.Label(texts[row]) : (object?)column.Numbers![row])),
        }),
    };

    private static void Print(Method method, Outcome outcome, IReadOnlyList<BoundColumn> columns, Terminal terminal)
    {
        string[] Row(Result result) =>
        [
            result.Name,
            terminal.Label(result.Label),
            outcome.Value(result) is { } value
                ? $"{result.Rounding.Format(value)} {result.Unit}".TrimEnd() + (outcome.Notes.GetValueOrDefault(result.Name) is { } remark ? $" ({terminal.Say(remark)})" : "")
                : terminal.Say(outcome.Notes[result.Name]),
        ];

        terminal.Line($"{terminal.Say(method.Title)} ({method.Name} {method.Version})");
        terminal.Section(new("Columns read", "読み込んだ列"), [.. columns.Select(column => new[] { column.Channel.Name, terminal.Say(column.Column.Label), column.Unit.Symbol })]);
        terminal.Section(new("Results", "結果"), [.. method.Results.Where(outcome.Mentions).Select(Row)]);
        foreach (var table in outcome.Tables.Where(table => table.Rows <= MostRowsPrinted && method.Evidence != Evidence.Log))
        {
            terminal.Table(table);
        }

        terminal.Warnings(outcome.Warnings);
    }
}
