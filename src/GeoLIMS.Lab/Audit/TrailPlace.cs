using GeoLIMS.Lab.Database;
using GeoLIMS.Lab.Naming;
using GeoLIMS.Lab.Orders;
using GeoLIMS.Lab.Projects;
using GeoLIMS.Lab.Records;
using GeoLIMS.Reduction;
using Microsoft.EntityFrameworkCore;

namespace GeoLIMS.Lab.Audit;

/// <summary>
/// Where an entry happened, as in "P-1 › Water content, BH-1 D1 1.50 m (No.2)". A sealed entry cannot change, so its
/// place is looked up when it is shown, and has the present names.
/// </summary>
/// <param name="Path">The address of the record's page.</param>
public sealed record TrailPlace(string Path, Text Name)
{
    /// <returns>The places of those of the records that have a page, by the record's id.</returns>
    internal static async Task<Dictionary<Guid, TrailPlace>> Load(LabContext db, Guid labId, Guid[] subjectIds)
    {
        var subjects = await TrailSubject.Query(db).Where(subject => subjectIds.Contains(subject.Id)).ToListAsync();
        var fullNames = await LoadFullNames(db, labId, subjectIds);
        return subjects.ToDictionary(
            subject => subject.Id,
            subject => new TrailPlace(
                $"{subject.RoutePrefix}/{subject.Id}",
                fullNames.GetValueOrDefault(subject.Id) ?? Text.Verbatim(subject.Path)
            )
        );
    }

    private static async Task<Dictionary<Guid, Text>> LoadFullNames(LabContext db, Guid labId, Guid[] ids)
    {
        var names = new Dictionary<Guid, Text>();
        async Task Add<T>(IQueryable<T> records, Func<T, Text> name)
            where T : Record
        {
            foreach (var record in await records.AsNoTracking().Where(each => ids.Contains(each.Id)).ToListAsync())
            {
                names[record.Id] = name(record);
            }
        }

        var methods = await OrderableMethods.Load(db, labId);
        await Add(db.Samples.Include(sample => sample.Project), sample => InProject(sample, sample.FullName));
        await Add(db.Specimens.Include(specimen => specimen.Sample.Project), specimen =>
            InProject(specimen.Sample, specimen.FullName)
        );
        await Add(db.Tests.Include(test => test.Specimen.Sample.Project), test =>
            InProject(test.Specimen.Sample, test.FullName)
        );
        await Add(db.Series.Include(series => series.Sample.Project), series =>
            InProject(series.Sample, series.FullName)
        );
        await Add(db.Orders.Include(order => order.Sample.Project), order =>
            InProject(order.Sample, FullNames.OfTest(methods[order.Method].Title, order.Sample.FullName))
        );
        return names;
    }

    private static Text InProject(Sample sample, string name) => InProject(sample, Text.Verbatim(name));

    private static Text InProject(Sample sample, Text name) =>
        Text.Join(Text.Verbatim(TrailSubject.Separator), [Text.Verbatim(sample.Project.Code), name]);
}
