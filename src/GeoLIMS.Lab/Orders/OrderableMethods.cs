using GeoLIMS.Lab.Database;
using GeoLIMS.Reduction;
using GeoLIMS.Reduction.Methods;
using Microsoft.EntityFrameworkCore;

namespace GeoLIMS.Lab.Orders;

/// <summary>The methods that one lab's orders can name: those of tests, those of series, and the lab's own.</summary>
public sealed class OrderableMethods
{
    private readonly Dictionary<string, Method> methodsByCode;

    private OrderableMethods(IReadOnlyList<Method> offered, IEnumerable<Method> archived)
    {
        Offered = offered;
        methodsByCode = offered.Concat(archived).ToDictionary(method => method.Name);
    }

    /// <summary>The methods that a new order can have.</summary>
    public IReadOnlyList<Method> Offered { get; }

    /// <summary>The method of an existing order. It may be an own method that has since been archived.</summary>
    public Method this[string code] => methodsByCode[code];

    public static async Task<OrderableMethods> Load(LabContext db, Guid labId)
    {
        var own = await db
            .OwnMethods.AsNoTracking()
            .Where(method => method.LabId == labId)
            .OrderBy(method => method.Name)
            .ToListAsync();
        var inUse = own.Where(method => !method.IsArchived).Select(method => method.ToMethod());
        var archived = own.Where(method => method.IsArchived).Select(method => method.ToMethod());
        return new OrderableMethods([.. MethodCatalogue.All, .. inUse], archived);
    }

    /// <summary>Null if the lab has never had a method with this code.</summary>
    public Method? Find(string code) => methodsByCode.GetValueOrDefault(code);

    /// <exception cref="BadInputException">No method that can be ordered has this code.</exception>
    public Method GetOffered(string code) => MethodCatalogue.Among(Offered, code);

    /// <returns>The methods of each of the labs, by the lab's id.</returns>
    internal static async Task<Dictionary<Guid, OrderableMethods>> LoadEach(LabContext db, IEnumerable<Guid> labIds)
    {
        var methodsByLab = new Dictionary<Guid, OrderableMethods>();
        foreach (var labId in labIds.Distinct())
        {
            methodsByLab[labId] = await Load(db, labId);
        }

        return methodsByLab;
    }
}
