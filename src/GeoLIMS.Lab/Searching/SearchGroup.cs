using GeoLIMS.Reduction;

namespace GeoLIMS.Lab.Searching;

/// <summary>The records of one kind that a search found, with the best match first.</summary>
/// <param name="HasMore">More records match than a group may hold.</param>
public sealed record SearchGroup(Text Title, IReadOnlyList<SearchHit> Hits, bool HasMore)
{
    public const int MaxHits = 20;

    /// <param name="found">Up to one more hit than a group may hold.</param>
    internal static SearchGroup Of(Text title, IReadOnlyList<SearchHit> found) =>
        new(title, [.. found.Take(MaxHits)], found.Count > MaxHits);
}

/// <param name="Path">The address of the record's page.</param>
/// <param name="Details">What tells the record from others of the same name, such as its project.</param>
/// <param name="Caution">Why the record may not be the one to use, such as that it is archived.</param>
public sealed record SearchHit(Text Name, string Path, Text Details, Text? Caution);
