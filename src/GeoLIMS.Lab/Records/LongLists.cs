using GeoLIMS.Lab.Database;
using GeoLIMS.Lab.Naming;
using GeoLIMS.Lab.Orders;
using GeoLIMS.Lab.Projects;
using GeoLIMS.Lab.Testing.Specimens;
using GeoLIMS.Lab.Testing.Tests;
using GeoLIMS.Lab.Testing.TestSeries;

namespace GeoLIMS.Lab.Records;

/// <summary>Filters for lists with many rows. They avoid joining each row to its sample and project.</summary>
internal static class LongLists
{
    public static IQueryable<Sample> InUse(this IQueryable<Sample> samples, LabContext db)
    {
        // Filtering by id alone lets PostgreSQL count the samples from an index.
        var outOfUse = InUseRules.Samples.IdsOutOfUse(db);
        return samples.Where(sample => !outOfUse.Contains(sample.Id));
    }

    public static IQueryable<Order> InUse(this IQueryable<Order> orders, LabContext db) =>
        InUseRules.Orders.FilterLongList(orders, db);

    public static IQueryable<Test> InUse(this IQueryable<Test> tests, LabContext db) =>
        InUseRules.Tests.FilterLongList(tests, db);

    public static IQueryable<Specimen> InUse(this IQueryable<Specimen> specimens, LabContext db) =>
        InUseRules.Specimens.FilterLongList(specimens, db);

    public static IQueryable<Series> InUse(this IQueryable<Series> series, LabContext db) =>
        InUseRules.Series.FilterLongList(series, db);

    /// <summary>Finds the samples whose full name or project code has the word.</summary>
    public static IQueryable<Guid> SampleIdsMatching(this LabContext db, SearchWord word) =>
        db.Samples.Where(SampleWords.Matches(db, word, sample => sample.Reference)).Select(sample => sample.Id);
}
