using System.Collections.Immutable;
using GeoLIMS.Lab.Access;
using GeoLIMS.Lab.Records;
using GeoLIMS.Lab.Reviewing;

namespace GeoLIMS.Lab.Boards;

/// <summary>A list's page with its filters. A count and its link are made from the same one, so they agree.</summary>
public sealed class ListAddress
{
    private readonly ImmutableList<KeyValuePair<string, string>> filters;

    internal ListAddress(string path)
        : this(path, []) { }

    private ListAddress(string path, ImmutableList<KeyValuePair<string, string>> filters)
    {
        Path = path;
        this.filters = filters;
    }

    public string Path { get; }

    public ListQuery Query => new() { Filters = filters.ToDictionary() };

    public override string ToString()
    {
        var pairs = filters.Select(filter => $"{filter.Key}={Uri.EscapeDataString(filter.Value)}");
        return filters.IsEmpty ? Path : $"{Path}?{string.Join('&', pairs)}";
    }

    /// <summary>The address names the lab only for someone who works in several.</summary>
    internal static ListAddress OrdersOf(Guid labId, Rights rights)
    {
        var orders = new ListAddress("orders");
        return rights.OnlyLab == labId ? orders : orders.Where("lab", labId);
    }

    internal static ListAddress OfReviews(ReviewStage stage) => new ListAddress("reviews").Where("stage", stage.Code());

    /// <summary>Another page that takes the same filters.</summary>
    internal ListAddress On(string path) => new(path, filters);

    internal ListAddress Where(string filter, object value) =>
        new(Path, filters.Add(KeyValuePair.Create(filter, $"{value}")));
}

/// <summary>A number, and the list that shows exactly the records that it counts.</summary>
public sealed record ListCount(int Count, ListAddress List);
