using GeoLIMS.Lab.Access;
using GeoLIMS.Lab.Database;
using GeoLIMS.Lab.Equipment;
using GeoLIMS.Lab.MethodUpdates;
using GeoLIMS.Lab.Testing.Calculations;
using GeoLIMS.Lab.Testing.Tests;
using GeoLIMS.Lab.Testing.TestSeries;
using Microsoft.EntityFrameworkCore;

namespace GeoLIMS.Lab.Reviewing;

// The number of queries does not depend on the number of results.
public sealed partial record ReviewDetails
{
    public static async Task<ReviewDetails> Load(LabContext db, Guid id)
    {
        var found = await LoadEach(db, [id]);
        return found.SingleOrDefault() ?? throw new RefusedException(Refusal.NotFound);
    }

    /// <summary>Keeps the order of the ids, and leaves out those that the caller cannot see.</summary>
    internal static async Task<List<ReviewDetails>> LoadEach(LabContext db, Guid[] ids)
    {
        var series = await db
            .Series.Include(each => each.Sample.Project)
            .Include(each => each.Result)
            .Include(each => each.Review)
            .Where(each => ids.Contains(each.Id))
            .ToDictionaryAsync(each => each.Id);
        var tests = await LoadTests(db, [.. ids, .. series.Values.SelectMany(CountedTestIds)]);
        var subjects = ids.Select(id => series.GetValueOrDefault(id) ?? (Reviewed?)tests.GetValueOrDefault(id))
            .OfType<Reviewed>()
            .ToList();
        var labIds = subjects.Select(subject => subject.LabId).Distinct().ToArray();
        var labs = await db.Organisations.Where(lab => labIds.Contains(lab.Id)).ToDictionaryAsync(lab => lab.Id);
        RefusedException.ThrowUnless(labs.Count == labIds.Length);

        var results = tests.Values.Select(test => test.Result).OfType<StoredReduction>().ToList();
        var lineage = await ValueSourceGraph.Load(db, results);
        var instruments = await EquipmentRegister.UsedBy(db, tests.Values);
        var versions = await CurrentVersions.StatusOf(db, results);
        var details = new List<ReviewDetails>();
        foreach (var subject in subjects)
        {
            List<Test> own = subject is Test test ? [test] : [.. CountedTestIds(subject).Select(id => tests[id])];
            details.Add(
                new ReviewDetails(subject, own, instruments, labs[subject.LabId].ToLocalDate(db.Now))
                {
                    ValueSources = [.. own.SelectMany(each => lineage.SourcesOf(each.Result)).Distinct()],
                    VersionsByResult = versions,
                    UpdateOfSeries = subject is Series ? await SeriesUpdate.Check(db, subject.Result) : null,
                }
            );
        }

        return details;
    }

    private static Task<Dictionary<Guid, Test>> LoadTests(LabContext db, Guid[] ids) =>
        db
            .Tests.Include(test => test.Specimen.Sample.Project)
            .Include(test => test.Result)
            .Include(test => test.Latest)
            .Include(test => test.Review)
            .Where(test => ids.Contains(test.Id))
            .ToDictionaryAsync(test => test.Id);

    private static IEnumerable<Guid> CountedTestIds(Reviewed series)
    {
        var sources = series.Result?.Sources ?? [];
        return sources.Where(source => source.LeftOutBecause is null).Select(source => source.TestId).Order();
    }
}
