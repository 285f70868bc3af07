using GeoLIMS.Reduction;
using GeoLIMS.Reduction.Methods;

namespace GeoLIMS.Formats.Tables;

/// <summary>From a file's bytes to a method's outcome: the one path that both the job and the command line take.</summary>
internal sealed class TableReduction
{
    private readonly string? fileName;
    private readonly TableReader reader;

    /// <param name="fileName">Null for a table that the user knows by no name, such as a grid.</param>
    /// <exception cref="BadInputException">The file holds no readable table.</exception>
    public TableReduction(string? fileName, Stream content, TableOptions options)
    {
        this.fileName = fileName;
        reader = NamingTheFile(() => new TableReader(content, options));
    }

    public TableLayout Layout => reader.Layout;

    /// <summary>Finds every fault that shows without reading the rows, so that a form can report them all at once.</summary>
    public (IReadOnlyList<BoundColumn> Columns, InputValues Inputs) Check(Method method, IReadOnlyList<ColumnChoice> choices, IReadOnlyDictionary<string, string> typed)
    {
        var problems = new List<Problem>();
        T? Attempt<T>(Func<T> step)
        {
            try
            {
                return step();
            }
            catch (BadInputException fault)
            {
                problems.AddRange(fault.Problems);
                return default;
            }
        }

        var columns = Attempt(() => NamingTheFile(() => ColumnMapping.Bind(method, Layout, choices)));
        var inputs = Attempt(() => method.Accept(typed, [.. method.Channels.Where(channel => choices.Any(choice => choice.Channel == channel.Name))]));
        BadInputException.ThrowIfAny(problems);
        return (columns!, inputs!);
    }

    public Outcome Reduce(Method method, IReadOnlyList<ColumnChoice> choices, IReadOnlyDictionary<string, string> typed)
    {
        var (columns, inputs) = Check(method, choices, typed);
        return NamingTheFile(() =>
        {
            var (readings, warnings) = reader.Read(columns);
            var outcome = method.Reduce(inputs, readings);
            outcome = outcome with { Warnings = [.. warnings, .. outcome.Warnings] };
            return Layout.IsSimulated ? outcome.AsSimulated() : outcome;
        });
    }

    /// <summary>The numbers alone, for a caller that must keep the file's words apart from the method's.</summary>
    public (Readings Readings, IReadOnlyList<Warning> Warnings) Read(Method method, IReadOnlyList<ColumnChoice> choices) =>
        NamingTheFile(() => reader.Read(ColumnMapping.Bind(method, Layout, choices)));

    public (int Rows, IReadOnlyList<Warning> Warnings) CountRows() => NamingTheFile(reader.CountRows);

    /// <summary>Runs a step whose faults lie in the file, so that each message opens with the file's name.</summary>
    public T NamingTheFile<T>(Func<T> step)
    {
        try
        {
            return step();
        }
        catch (BadInputException fault) when (fileName is not null)
        {
            throw fault.InFile(fileName);
        }
    }
}
