using GeoLIMS.Lab.Database;
using GeoLIMS.Lab.Testing;
using Microsoft.EntityFrameworkCore;

namespace GeoLIMS.Lab.Records;

/// <summary>
/// The records' <c>InUse</c> rules and searches, asked the other way round. Following each of a lab's many tests up to its project takes three
/// lookups a row; setting aside the few samples that are archived takes one in all.
/// </summary>
internal static class LongLists
{
    public static IQueryable<Test> InUse(this IQueryable<Test> tests, LabContext db)
    {
        var (samples, specimens) = (HiddenSamples(db), db.Specimens.Where(specimen => specimen.ArchivedAt != null));
        return tests.Where(test => test.ArchivedAt == null && !samples.Any(id => id == test.SampleId) && !specimens.Any(specimen => specimen.Id == test.SpecimenId));
    }

    public static IQueryable<Specimen> InUse(this IQueryable<Specimen> specimens, LabContext db)
    {
        var samples = HiddenSamples(db);
        return specimens.Where(specimen => specimen.ArchivedAt == null && !samples.Any(id => id == specimen.SampleId));
    }

    public static IQueryable<Series> InUse(this IQueryable<Series> series, LabContext db)
    {
        var samples = HiddenSamples(db);
        return series.Where(each => each.ArchivedAt == null && !samples.Any(id => id == each.SampleId));
    }

    /// <summary>Those whose reference or project's code fits.</summary>
    public static IQueryable<Guid> SamplesLike(this LabContext db, string[] patterns) => db.Samples
        .Where(sample => patterns.Any(pattern => EF.Functions.ILike(sample.Reference, pattern)) || db.Projects.Any(project => project.Id == sample.ProjectId && patterns.Any(pattern => EF.Functions.ILike(project.Code, pattern))))
        .Select(sample => sample.Id);

    private static IQueryable<Guid> HiddenSamples(LabContext db) => db.Samples.Where(sample => sample.ArchivedAt != null).Select(sample => sample.Id)
        .Union(db.Samples.Where(sample => sample.Project.ArchivedAt != null).Select(sample => sample.Id))
        .Union(db.Samples.Where(sample => sample.Borehole!.ArchivedAt != null).Select(sample => sample.Id));
}
