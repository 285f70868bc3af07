using GeoLIMS.Lab.Database;
using GeoLIMS.Reduction.Methods;
using GeoLIMS.Reduction.Units;
using Microsoft.EntityFrameworkCore;

namespace GeoLIMS.Lab.Containers;

/// <summary>The present tares of some of a lab's containers, to copy into readings.</summary>
public sealed class Tares
{
    private readonly Dictionary<string, Container> containersByKey;

    private Tares(Dictionary<string, Container> containersByKey) => this.containersByKey = containersByKey;

    /// <summary>The text for the cell that <see cref="Channel.Tare"/> names.</summary>
    /// <param name="numberColumn">The column that the number is in.</param>
    /// <param name="unit">The unit of the tare's column. Null means grams.</param>
    /// <returns>Null unless a container in use has this number and suits the column.</returns>
    public string? CellFor(Channel numberColumn, string number, Unit? unit = null)
    {
        var container = containersByKey.GetValueOrDefault(Container.KeyOf(number));
        if (container is null || numberColumn.Tare?.Kinds.Contains(container.Kind) != true)
        {
            return null;
        }

        var grams = Quantity.Mass.Standard;
        return unit is null || unit == grams ? container.Tare : $"{container.Tare} {grams.Symbol}";
    }

    /// <param name="numbers">The containers' numbers, as they were typed.</param>
    internal static async Task<Tares> Load(LabContext db, Guid labId, IEnumerable<string> numbers)
    {
        var containers = db.Containers.AsNoTracking().Numbered(labId, numbers);
        return new Tares(await containers.ToDictionaryAsync(container => container.NumberKey));
    }
}
