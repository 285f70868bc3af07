using GeoLIMS.Lab.Database;
using GeoLIMS.Lab.Orders;
using GeoLIMS.Lab.Reviewing;
using GeoLIMS.Lab.Testing.Calculations;
using GeoLIMS.Lab.Testing.Following;
using GeoLIMS.Lab.Testing.Tests;
using GeoLIMS.Lab.Testing.TestSeries;
using GeoLIMS.Reduction.Methods;
using Microsoft.EntityFrameworkCore;

namespace GeoLIMS.Lab.Testing;

/// <summary>
/// Updates a sample after a change. It recalculates the tests that follow the sample, marks the other results whose
/// inputs have changed, recalculates each series whose specimens have changed, ends the approval of everything that
/// has changed, and moves the sample's orders on.
/// </summary>
internal static class DependentResults
{
    public static async Task Update(LabContext db, Guid sampleId)
    {
        await ReleaseOrRejoinSpecimens(db, sampleId);
        var tests = await WithResults(db).Where(test => test.Specimen.SampleId == sampleId).ToListAsync();
        await FollowingCalculation.RunWhereNeeded(db, tests);
        MarkOutOfDate(tests);
        foreach (var test in tests)
        {
            test.ResetToDraftIfChanged();
        }

        await EndApprovalsOnReturnedValues(db, tests);
        var allSeries = await db
            .Series.Include(each => each.Result)
            .Include(each => each.Sample)
            .Where(each => each.SampleId == sampleId && each.ArchivedAt == null)
            .ToListAsync();
        foreach (var series in allSeries)
        {
            await UpdateSeries(db, series, tests);
        }

        await OrderProgress.Update(db, [sampleId]);
    }

    private static async Task UpdateSeries(LabContext db, Series series, List<Test> testsOfSample)
    {
        var members = TestsForSeries(testsOfSample).FindAll(test => test.Specimen.SeriesId == series.Id);
        var fieldTests = new List<Test>();
        if (series.SeriesMethod.ComparesWithTheField && members.Count > 0)
        {
            fieldTests = await FieldTestsOfBorehole(db, series);
        }

        if (members.Exists(test => test.IsOutOfDate && IsIncluded(test)))
        {
            series.MarkOutOfDate();
        }
        else
        {
            series.MarkUpToDate();
        }

        var rows = members.ConvertAll(test => Row(test, test.Specimen.Name, isForComparison: false));
        foreach (var test in fieldTests)
        {
            rows.Add(Row(test, $"{test.Specimen.Sample.Reference}, {test.Specimen.Name}", isForComparison: true));
        }

        await new SeriesCalculation(db, series, rows).RunIfNeeded();
        var usedTests = members.Concat(fieldTests).Where(IsIncluded);
        series.ResetToDraftIfChanged(usedTests);
    }

    private static bool IsIncluded(Test test) => test.Specimen.LeftOutBecause is null;

    private static async Task ReleaseOrRejoinSpecimens(LabContext db, Guid sampleId)
    {
        var archivedOrRestored = await db
            .Series.Where(series => series.SampleId == sampleId)
            .Where(series => series.ArchivedAt == null ? series.FormerSpecimenIds.Length > 0 : series.Specimens.Any())
            .ToListAsync();
        foreach (var series in archivedOrRestored)
        {
            var specimens = await db.Specimens.Where(specimen => specimen.SampleId == sampleId).ToListAsync();
            if (series.IsArchived)
            {
                series.ReleaseSpecimens(specimens);
            }
            else
            {
                series.RejoinSpecimens(specimens);
            }
        }
    }

    private static async Task EndApprovalsOnReturnedValues(LabContext db, List<Test> tests)
    {
        var approved = tests.FindAll(test => test.Stage == ReviewStage.Approved);
        var lineage = await ValueSourceGraph.Load(db, approved.Select(test => test.Result));
        foreach (var test in approved.Where(test => lineage.SourcesOf(test.Result).Any(source => source.WasReturned)))
        {
            test.ResetToDraft();
        }
    }

    private static IQueryable<Test> WithResults(LabContext db) =>
        db.Tests.Include(test => test.Specimen).Include(test => test.Result).Include(test => test.Latest);

    private static List<Test> TestsForSeries(IEnumerable<Test> tests) =>
        tests.Where(CountsInSeries).OrderBy(test => test.Specimen.CreatedAt).ThenBy(test => test.SpecimenId).ToList();

    // A test whose calculation failed counts, so that the series names it as missing. A waiting test does not count.
    private static bool CountsInSeries(Test test)
    {
        var hasFinished = test.Result is not null || test.Latest?.State == ReductionState.Failed;
        return hasFinished && !test.Specimen.IsArchived && test.Specimen.CurrentTest == test;
    }

    // One outdated test can make others outdated, as from a water content through a density to a cyclic test. So the
    // search repeats until it finds no more.
    private static void MarkOutOfDate(List<Test> tests)
    {
        var values = SampleValue.FromTests(tests);
        foreach (var test in tests)
        {
            test.MarkUpToDate();
        }

        var outdated = tests.Find(IsNewlyOutOfDate);
        while (outdated is not null)
        {
            outdated.MarkOutOfDate();
            outdated = tests.Find(IsNewlyOutOfDate);
        }

        bool IsNewlyOutOfDate(Test test) =>
            !test.IsOutOfDate
            && test.Result is not null
            && !test.Result.Origins.All(origin => origin.IsUpToDate(values));
    }

    private static async Task<List<Test>> FieldTestsOfBorehole(LabContext db, Series series)
    {
        var fieldTests = await WithResults(db)
            .Include(test => test.Specimen.Sample)
            .Where(test =>
                test.Specimen.Sample.IsFieldPoint
                && test.Specimen.Sample.ArchivedAt == null
                && test.Specimen.Sample.BoreholeId == series.Sample.BoreholeId
                && test.SampleId != series.SampleId
            )
            .ToListAsync();
        return TestsForSeries(fieldTests).FindAll(test => series.SeriesMethod.AcceptsTestsOf(MethodCatalogue.Of(test)));
    }

    private static SeriesRow Row(Test test, string name, bool isForComparison)
    {
        var isSupplied = test.SuppliedBy is not null;
        var leftOutBecause = test.Specimen.LeftOutBecause;
        var source = new SeriesSource(name, test.Id, test.Result?.Number, leftOutBecause, isForComparison, isSupplied);
        return new SeriesRow(test, source);
    }
}
