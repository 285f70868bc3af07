using System.Linq.Expressions;
using GeoLIMS.Lab.Projects;

namespace GeoLIMS.Lab.Naming;

/// <summary>
/// Sorts samples, and what belongs to them, by borehole, then by depth, and then by reference. A sample without a
/// borehole or a depth comes after those that have one.
/// </summary>
public static class SampleOrder
{
    // The ids keep the rows of one borehole, and of one sample, together when another has the same name.
    private static readonly Expression<Func<Sample, object?>>[] SampleKeys =
    [
        sample => sample.BoreholeKey,
        sample => sample.BoreholeId,
        sample => sample.TopDepth,
        sample => sample.ReferenceKey,
        sample => sample.Id,
    ];

    public static IOrderedQueryable<Sample> OrderByBoreholeAndDepth(this IQueryable<Sample> samples) =>
        samples.OrderByBoreholeAndDepth(sample => sample);

    public static IOrderedQueryable<T> OrderByBoreholeAndDepth<T>(
        this IQueryable<T> rows,
        Expression<Func<T, Sample>> sample
    )
    {
        var keys = Keys(sample);
        return keys.Skip(1).Aggregate(rows.OrderBy(keys[0]), Queryable.ThenBy);
    }

    public static IOrderedQueryable<T> ThenByBoreholeAndDepth<T>(
        this IOrderedQueryable<T> rows,
        Expression<Func<T, Sample>> sample
    ) => Keys(sample).Aggregate(rows, Queryable.ThenBy);

    public static IOrderedEnumerable<Sample> OrderByBoreholeAndDepth(this IEnumerable<Sample> samples) =>
        samples.OrderByBoreholeAndDepth(sample => sample);

    public static IOrderedEnumerable<T> OrderByBoreholeAndDepth<T>(this IEnumerable<T> rows, Func<T, Sample> sample) =>
        rows.OrderNaturally(row => sample(row).Borehole?.Name).ThenByDepth(sample);

    public static IOrderedEnumerable<T> ThenByBoreholeAndDepth<T>(
        this IOrderedEnumerable<T> rows,
        Func<T, Sample> sample
    ) => rows.ThenNaturally(row => sample(row).Borehole?.Name).ThenByDepth(sample);

    /// <summary>The same order as keys, for <see cref="Records.Sorts{T}.BySeveralKeys"/>.</summary>
    internal static Expression<Func<T, object?>>[] Keys<T>(Expression<Func<T, Sample>> sample) =>
        [.. SampleKeys.Select(key => sample.Then(key))];

    /// <summary>The keys that sort by project code first.</summary>
    internal static Expression<Func<T, object?>>[] KeysWithProject<T>(Expression<Func<T, Sample>> sample) =>
        [sample.Then(each => (object?)each.Project.CodeKey), .. Keys(sample)];

    private static IOrderedEnumerable<T> ThenByDepth<T>(this IOrderedEnumerable<T> rows, Func<T, Sample> sample) =>
        rows.ThenBy(row => sample(row).BoreholeId)
            .ThenBy(row => sample(row).TopDepth ?? double.PositiveInfinity)
            .ThenNaturally(row => sample(row).Reference)
            .ThenBy(row => sample(row).Id);
}
