using GeoLIMS.Lab.Database;
using GeoLIMS.Lab.Naming;
using GeoLIMS.Lab.Projects;
using GeoLIMS.Lab.Records;
using GeoLIMS.Lab.Testing;
using GeoLIMS.Lab.Testing.Calculations;
using GeoLIMS.Lab.Testing.Tests;
using GeoLIMS.Lab.Testing.TestSeries;
using GeoLIMS.Reduction.Methods;
using Microsoft.EntityFrameworkCore;

namespace GeoLIMS.Lab.Reviewing.Tables;

/// <summary>Queries on a lab's own tests and series that are in use and at one stage.</summary>
internal sealed class StagedResults(LabContext db, Guid labId, ReviewStage stage)
{
    // Nobody submits a specimen that is excluded, or a series that has no specimens. They are no work to do.
    private IQueryable<Row> Tests =>
        db
            .Tests.OnlyOwn()
            .Where(Test.InUse)
            .Where(test => test.LabId == labId && test.Stage == stage)
            .Where(test => stage != ReviewStage.Draft || test.Specimen.LeftOutBecause == null)
            .Select(test => new Row
            {
                Id = test.Id,
                Sample = test.Sample,
                Method = test.Method,
                NameKey = test.Specimen.NameKey,
                CreatedAt = test.CreatedAt,
                Review = test.Review,
                Result = test.Result,
            });

    private IQueryable<Row> AllSeries =>
        db
            .Series.OnlyOwn()
            .Where(Series.InUse)
            .Where(series => series.LabId == labId && series.Stage == stage && series.Specimens.Any())
            .Select(series => new Row
            {
                Id = series.Id,
                Sample = series.Sample,
                Method = series.Method,
                NameKey = series.NameKey,
                CreatedAt = series.CreatedAt,
                Review = series.Review,
                Result = series.Result,
            });

    /// <summary>The newest tests and the newest series, up to the limit of each.</summary>
    public async Task<List<List<StagedResult>>> ListNewest(string? methodCode, int limit)
    {
        Task<List<StagedResult>> Newest(IQueryable<Row> rows) =>
            rows.WhereGiven(methodCode, row => row.Method == methodCode)
                .OrderByDescending(row => row.CreatedAt)
                .Take(limit)
                .Select(row => new StagedResult(
                    row.Sample.ProjectId,
                    row.Method,
                    row.Review == null ? row.CreatedAt : row.Review.At
                ))
                .ToListAsync();

        return [await Newest(Tests), await Newest(AllSeries)];
    }

    public async Task<Dictionary<string, int>> CountByMethod(Guid projectId)
    {
        IQueryable<string> MethodsOf(IQueryable<Row> rows) =>
            rows.Where(row => row.Sample.ProjectId == projectId).Select(row => row.Method);

        return await MethodsOf(Tests)
            .Concat(MethodsOf(AllSeries))
            .GroupBy(method => method)
            .Select(group => new { Method = group.Key, Count = group.Count() })
            .ToDictionaryAsync(group => group.Method, group => group.Count);
    }

    /// <summary>One page of ids, by borehole and depth.</summary>
    public Task<Page<Guid>> ListIds(Guid projectId, Method method, ListQuery query) =>
        Of(projectId, method)
            .OrderByBoreholeAndDepth(row => row.Sample)
            .ThenBy(row => row.NameKey)
            .ThenBy(row => row.Id)
            .Select(row => row.Id)
            .ToPage(query);

    public Task<List<PlottedResult>> ListForPlot(Guid projectId, Method method, int limit) =>
        Of(projectId, method)
            .Where(row => row.Sample.TopDepth != null)
            .OrderByDescending(row => row.Id)
            .Take(limit)
            .Select(row => new PlottedResult(row.Id, row.Sample, row.Result!.Summary!))
            .AsNoTracking()
            .ToListAsync();

    private IQueryable<Row> Of(Guid projectId, Method method)
    {
        var code = method.Name;
        var rows = method is SeriesMethod ? AllSeries : Tests;
        return rows.Where(row => row.Sample.ProjectId == projectId && row.Method == code);
    }

    /// <summary>What a test and a series have in common, so that one query serves both.</summary>
    private sealed class Row
    {
        public Guid Id { get; init; }

        public required Sample Sample { get; init; }

        public required string Method { get; init; }

        public byte[]? NameKey { get; init; }

        public DateTimeOffset CreatedAt { get; init; }

        public Review? Review { get; init; }

        public StoredReduction? Result { get; init; }
    }
}

/// <param name="Since">When the result reached its stage. For a draft, when it was entered.</param>
internal sealed record StagedResult(Guid ProjectId, string Method, DateTimeOffset Since);
