using GeoLIMS.Lab.Containers;
using GeoLIMS.Web.Testing.Grids;

namespace GeoLIMS.Web.Containers;

/// <summary>
/// Fills in the tares of the containers whose numbers an edit puts into a grid. Make it before the edit, and apply it
/// after. A tare that someone typed is never replaced.
/// </summary>
internal sealed class TareFill(GridEditor grid)
{
    private readonly Dictionary<GridColumn, List<string>> numbersBefore = grid
        .Columns.Where(column => column.Channel.Tare is not null)
        .ToDictionary(column => column, column => column.Cells.ToList());

    public async Task Apply(Func<IEnumerable<string>, Task<Tares>> findTares)
    {
        var changes = grid.Columns.Where(column => column.Channel.Tare is not null).SelectMany(ChangesIn).ToList();
        if (changes.Count == 0)
        {
            return;
        }

        var tares = await findTares(changes.SelectMany(change => new[] { change.Before, change.After }));
        foreach (var (numbers, row, before, after) in changes)
        {
            var masses = grid.Columns.FirstOrDefault(each => each.Channel.Name == numbers.Channel.Tare!.ChannelName);
            if (masses is null)
            {
                continue;
            }

            // The tare of the container that the row named before must not stay beside another number.
            var mayReplace = masses[row] == "" || masses[row] == tares.CellFor(numbers.Channel, before, masses.Unit);
            if (mayReplace)
            {
                masses.Fill(row, [tares.CellFor(numbers.Channel, after, masses.Unit) ?? ""]);
            }
        }

        grid.UpdateChannels();
    }

    private IEnumerable<NumberChange> ChangesIn(GridColumn numbers)
    {
        var before = numbersBefore.GetValueOrDefault(numbers, []);
        return Enumerable
            .Range(0, numbers.Cells.Count)
            .Select(row => new NumberChange(numbers, row, before.ElementAtOrDefault(row) ?? "", numbers[row]))
            .Where(change => change.Before != change.After);
    }

    private sealed record NumberChange(GridColumn Numbers, int Row, string Before, string After);
}
