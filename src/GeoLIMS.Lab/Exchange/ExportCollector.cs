using GeoLIMS.Formats.Ags;
using GeoLIMS.Formats.Ground;
using GeoLIMS.Lab.Database;
using GeoLIMS.Lab.Naming;
using GeoLIMS.Lab.Projects;
using GeoLIMS.Lab.Reports;
using GeoLIMS.Lab.Reviewing;
using GeoLIMS.Lab.Testing.Calculations;
using GeoLIMS.Lab.Testing.Tests;
using GeoLIMS.Reduction.Exports;
using GeoLIMS.SignedReports;
using Microsoft.EntityFrameworkCore;

namespace GeoLIMS.Lab.Exchange;

/// <summary>Collects a project's records for an export: as they are now, or as reports have certified them.</summary>
/// <param name="db">A context that can read all the lab's records.</param>
internal sealed class ExportCollector(LabContext db, Project project, GroundProject header)
{
    /// <summary><see cref="OwnResultFilter"/> finds these words in earlier exports, so they must not change.</summary>
    public const string SupplierDataRemark = "Reduced from the supplier's logs.";

    private const string ExcludedRemark = "Left out of its series.";

    // A supplied test is exported as its supplier reported it, so that no result is in the file twice. Exports have
    // always had our recalculation of these as well, and scripts may read it.
    private static readonly string[] AlsoExportedAsRecalculated = ["cyclic-triaxial", "oedometer"];

    private readonly Dictionary<Guid, SampleName> sampleNames = [];

    public Investigation Investigation { get; } = new() { Project = header };

    /// <summary>
    /// Adds every record of the project that is not archived. The project itself may be archived, so that finished
    /// work can be exported.
    /// </summary>
    public async Task AddCurrentRecords(CancellationToken cancellation = default)
    {
        await AddBoreholes(cancellation);
        var samples = await QuerySamples()
            .Where(sample => sample.ArchivedAt == null && sample.Borehole!.ArchivedAt == null)
            .ToDictionaryAsync(sample => sample.Id, cancellation);
        foreach (var sample in samples.Values)
        {
            AddSample(sample, ManifestBuilder.ToSampleFacts(sample));
        }

        await AddSuppliedResults([.. samples.Keys], cancellation);
        await AddTestsAndSeries(samples, cancellation);
    }

    /// <param name="reports">Newest first. A result that is in several reports is taken from the newest.</param>
    public async Task AddCertifiedResults(IReadOnlyList<Report> reports, CancellationToken cancellation = default)
    {
        var samples = await QuerySamples().ToDictionaryAsync(sample => sample.Id, cancellation);
        var addedIds = new HashSet<Guid>();
        foreach (var report in reports)
        {
            cancellation.ThrowIfCancellationRequested();
            var manifest = await ManifestBuilder.LoadIssued(db, report.Id);
            foreach (var facts in manifest.Samples.Where(facts => !sampleNames.ContainsKey(facts.Id)))
            {
                AddSample(samples[facts.Id], facts);
            }

            var reportName = LatinText.ToAscii(report.Title) ?? $"{report.Sequence}";
            var status = $"{report.State}: report {reportName}";
            var resultsByNumber = manifest.Certified.ToDictionary(
                item => item.Number,
                item => FromCertified(item, samples[item.SampleId], manifest.Lab.Name, status)
            );
            var newItems = manifest.Certified.ExceptBy(addedIds, item => item.Id).ToList();
            addedIds.UnionWith(newItems.Select(item => item.Id));

            var testsBeforeSeries = newItems.OrderBy(item => item.Sources.Count > 0);
            Investigation.AddCalculated([.. testsBeforeSeries.Select(item => WithMembers(item, resultsByNumber))]);
        }
    }

    private static CalculatedResult WithMembers(ReportItem item, Dictionary<int, CalculatedResult> resultsByNumber)
    {
        var result = resultsByNumber[item.Number];

        // A test must stay the same object, because it is recognised by reference among the members of its series.
        if (item.Sources.Count == 0)
        {
            return result;
        }

        var members = item
            .Sources.Where(source => !source.IsForComparison && source.LeftOutBecause is null)
            .Select(source => resultsByNumber.GetValueOrDefault(source.Item ?? 0))
            .OfType<CalculatedResult>();
        return result with { Members = [.. members] };
    }

    private static string StatusOf(Reviewed subject, string? supplier)
    {
        if (supplier is not null)
        {
            return ResultGroups.SuppliedStatus;
        }

        return subject.Stage == ReviewStage.Approved ? "Approved" : "Not approved";
    }

    private IQueryable<Sample> QuerySamples() =>
        db
            .Samples.AsNoTracking()
            .Include(sample => sample.Borehole)
            .Where(sample => sample.ProjectId == project.Id)
            .OrderByBoreholeAndDepth();

    private async Task AddBoreholes(CancellationToken cancellation)
    {
        var holes = await db
            .Boreholes.AsNoTracking()
            .Where(hole => hole.ProjectId == project.Id && hole.ArchivedAt == null)
            .OrderBy(hole => hole.NameKey)
            .ToListAsync(cancellation);
        foreach (var hole in holes)
        {
            hole.CopyTo(Investigation.GetOrAddHole(hole.Name));
        }
    }

    /// <param name="facts">The sample as it is now, or as a report printed it.</param>
    private void AddSample(Sample sample, SampleFacts facts)
    {
        var name = UniqueNameOf(sample, facts);
        sampleNames[sample.Id] = name;
        if (facts.Borehole is { } holeName && !Investigation.HasHole(holeName))
        {
            // The sample may have moved to another borehole since the report was issued.
            var hole = Investigation.GetOrAddHole(holeName);
            if (sample.Borehole?.Name == holeName)
            {
                sample.Borehole.CopyTo(hole);
            }
        }

        if (facts.IsFieldPoint)
        {
            return;
        }

        var exported = Investigation.GetOrAddSample(name);
        exported.Base = facts.BaseDepth;
        exported.SampledOn = facts.SampledOn;
        exported.ReceivedOn = facts.ReceivedOn;
        exported.TypeMeaning = sample.TypeMeaning;
        exported.Soil = facts.Soil;
        exported.Condition = facts.Condition;
        exported.Remarks = facts.SuppliedByClient;
        exported.OtherNames = sample.OtherNames;
    }

    private SampleName UniqueNameOf(Sample sample, SampleFacts facts)
    {
        var hasGeneratedReference = sample.IsUnnumbered && sample.Reference == facts.Reference;
        var reference = hasGeneratedReference ? "" : facts.Reference;
        var name = new SampleName(
            facts.Borehole ?? "",
            facts.TopDepth,
            reference,
            sample.SampleType,
            sample.Identifier
        );
        if (!Investigation.HasSample(name))
        {
            return name;
        }

        // A lab can have two samples that agree in all five of the AGS keys.
        return name with
        {
            Identifier = $"{name.Identifier} {sample.Id:N}".TrimStart(),
        };
    }

    private async Task AddSuppliedResults(Guid[] sampleIds, CancellationToken cancellation)
    {
        var results = await db
            .SuppliedResults.AsNoTracking()
            .Include(result => result.Borehole)
            .Where(result => result.ArchivedAt == null && result.Borehole!.ArchivedAt == null)
            .Where(result => result.SampleId == null || sampleIds.Contains(result.SampleId.Value))
            .Where(result => result.ProjectId == project.Id)
            .OrderBy(result => result.Borehole!.NameKey ?? result.Sample!.Borehole!.NameKey)
            .ThenBy(result => result.Sample!.TopDepth ?? result.Depth)
            .ThenBy(result => result.Specimen)
            .ThenBy(result => result.Id)
            .ToListAsync(cancellation);
        foreach (var result in results)
        {
            // The status shows that the result is not the lab's own, even if the supplier's name cannot be written.
            var values = new Dictionary<string, string>(result.Values);
            values.TryAdd(CommonHeadings.Status, ResultGroups.SuppliedStatus);

            var sample = result.SampleId is { } id ? sampleNames[id] : SampleName.ForHole(result.Borehole!.Name);
            var row = new GroundResult(result.Group, sample, result.Specimen, result.Depth, values, result.SuppliedBy);
            Investigation.AddResult(row);
        }
    }

    private async Task AddTestsAndSeries(Dictionary<Guid, Sample> samples, CancellationToken cancellation)
    {
        var sampleIds = samples.Keys.ToArray();
        var calculated = await db
            .Tests.AsNoTracking()
            .Include(test => test.Result)
            .Include(test => test.Specimen)
            .Where(test => test.ArchivedAt == null && test.Specimen.ArchivedAt == null)
            .Where(test => sampleIds.Contains(test.SampleId) && test.ResultId != null)
            .Where(test => test.SuppliedBy == null || AlsoExportedAsRecalculated.Contains(test.Method))
            .OrderByBoreholeAndDepth(test => test.Sample)
            .ThenBy(test => test.Id)
            .ToListAsync(cancellation);

        // A reader of the export could not tell that an unfinished test's numbers will still change.
        var tests = calculated.Where(test => !test.Result!.Summary!.IsUnfinished).ToDictionary(test => test.Id);
        var allSeries = await db
            .Series.AsNoTracking()
            .Include(series => series.Result)
            .Where(series => series.ArchivedAt == null && sampleIds.Contains(series.SampleId))
            .Where(series => series.Result!.State == ReductionState.Done && series.Specimens.Any())
            .OrderByBoreholeAndDepth(series => series.Sample)
            .ThenBy(series => series.Id)
            .ToListAsync(cancellation);

        var tables = await ExportedTables.Load(db, [.. tests.Values.Select(test => test.Result!)], cancellation);
        var testResults = new Dictionary<Guid, CalculatedResult>();
        foreach (var test in tests.Values)
        {
            var result = FromCurrent(test, samples[test.SampleId], test.Specimen.Name, test.SuppliedBy);
            var outcome = result.Outcome with { Tables = [.. tables[test.Result!.Id]] };
            testResults[test.Id] = result with { Outcome = outcome };
        }

        bool IsSupplied(Guid testId) => tests[testId].SuppliedBy is not null;

        var results = testResults.Values.ToList();
        foreach (var series in allSeries)
        {
            var memberIds = series
                .Result!.Sources.Where(source => !source.IsForComparison && tests.ContainsKey(source.TestId))
                .Select(source => source.TestId)
                .ToList();
            if (series.Result.Sources.Any(source => source.IsSupplied) && !memberIds.Exists(IsSupplied))
            {
                continue;
            }

            var supplier = memberIds.Select(id => tests[id].SuppliedBy).FirstOrDefault(name => name is not null);
            var result = FromCurrent(series, samples[series.SampleId], series.Name, supplier);
            results.Add(result with { Members = memberIds.ConvertAll(id => testResults[id]) });
        }

        Investigation.AddCalculated(results);
    }

    /// <param name="supplier">Who supplied the readings. Null if the lab ran the test itself.</param>
    private CalculatedResult FromCurrent(Reviewed subject, Sample sample, string name, string? supplier)
    {
        var remarks = new List<string>();
        if (subject is Test { Specimen.LeftOutBecause: not null })
        {
            remarks.Add(ExcludedRemark);
        }

        if (subject.IsOutOfDate)
        {
            remarks.Add("Out of date.");
        }

        if (supplier is not null)
        {
            remarks.Add(SupplierDataRemark);
        }

        return new CalculatedResult(
            sampleNames[sample.Id],
            sample.IsFieldPoint,
            name,
            subject.Result!.Summary!,
            supplier ?? project.Lab.Name,
            StatusOf(subject, supplier),
            remarks
        );
    }

    private CalculatedResult FromCertified(ReportItem item, Sample sample, string lab, string status)
    {
        var hasDeviation = item.Approval!.Deviation.Length > 0;
        string[] remarks = hasDeviation ? ["Approved with a deviation: see the report."] : [];
        var sampleName = sampleNames[sample.Id];
        return new CalculatedResult(sampleName, sample.IsFieldPoint, item.Name, item.Outcome!, lab, status, remarks);
    }
}
