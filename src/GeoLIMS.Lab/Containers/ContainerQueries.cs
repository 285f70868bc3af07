using GeoLIMS.Lab.Records;

namespace GeoLIMS.Lab.Containers;

internal static class ContainerQueries
{
    /// <summary>Keeps a lab's containers that are in use and have one of these numbers.</summary>
    public static IQueryable<Container> Numbered(
        this IQueryable<Container> containers,
        Guid labId,
        IEnumerable<string> numbers
    )
    {
        var keys = numbers.Select(Listing.WithoutZeroBytes).Select(Container.KeyOf).Distinct().ToArray();
        return containers.Where(Container.InUse).Where(each => each.LabId == labId && keys.Contains(each.NumberKey));
    }
}
