using GeoLIMS.Lab.Access;
using GeoLIMS.Lab.Database;
using GeoLIMS.Lab.Naming;
using GeoLIMS.Lab.Records;
using GeoLIMS.Lab.Testing.DataFiles;
using GeoLIMS.Lab.Testing.Picking;
using GeoLIMS.Reduction.Figures;
using GeoLIMS.Reduction.Methods;
using GeoLIMS.Reduction.Picks;
using GeoLIMS.Reduction.Units;
using Microsoft.EntityFrameworkCore;

namespace GeoLIMS.Lab.Testing.Calculations;

/// <summary>
/// A calculation with its tables and the names of its figures. Figures are large, so each is loaded separately.
/// </summary>
public sealed record ReductionView(
    StoredReduction Reduction,
    IReadOnlyList<ResultTable> Tables,
    IReadOnlyList<FigureKind> Figures
)
{
    /// <summary>The uploads of the calculation's <see cref="StoredReduction.DataSources"/>, by id.</summary>
    public IReadOnlyDictionary<Guid, Upload> Uploads { get; init; } = new Dictionary<Guid, Upload>();

    /// <summary>The picks that this calculation has set back to automatic, because it has other readings.</summary>
    public IReadOnlyList<PickOutcome> EndedPicks { get; init; } = [];
}

/// <summary>One table or figure of a calculation, in its lab's units.</summary>
/// <param name="DownloadName">A download's name: sample, specimen or series, and calculation number.</param>
public sealed record TableOrFigure<T>(T Content, string DownloadName, bool IsSimulated, bool HasDataFile);

/// <summary>Reads stored calculations, with their tables and figures.</summary>
public sealed class ReductionRegister(LabDatabase database)
{
    // Each zoom holds a whole data file in memory, so only two may run at once.
    private static readonly SemaphoreSlim ZoomSlots = new(2);

    /// <summary>The calculations of one test or series, newest first.</summary>
    public async Task<Page<StoredReduction>> List(Caller caller, Guid ownerId, ListQuery query)
    {
        await using var db = await database.Open(caller);
        return await OwnedBy(db, ownerId).OrderByDescending(reduction => reduction.Number).ToPage(query);
    }

    public async Task<ReductionView> View(Caller caller, Guid ownerId, int number)
    {
        await using var db = await database.Open(caller);
        var reduction = await OwnedBy(db, ownerId).SingleOrDefaultAsync(each => each.Number == number)
            ?? throw new RefusedException(Refusal.NotFound);
        var outputs = db
            .StoredOutputs.Where(output => output.ReductionId == reduction.Id)
            .OrderBy(output => output.Position);
        var tables = await outputs
            .Where(output => output.Kind == OutputKind.Table)
            .Select(output => output.Content)
            .ToListAsync();
        var figures = await outputs
            .Where(output => output.Kind == OutputKind.Figure)
            .Select(output => new FigureKind(output.Name, output.Title))
            .ToListAsync();
        return new ReductionView(reduction, tables.ConvertAll(StoredJson.ReadCompressed<ResultTable>), figures)
        {
            Uploads = await StoredReadings.LoadUploads(db, reduction.DataSources),
            EndedPicks = await EndedPicks.Of(db, reduction),
        };
    }

    public Task<TableOrFigure<Figure>> Figure(Caller caller, Guid reductionId, string name) =>
        LoadOutput<Figure>(caller, reductionId, OutputKind.Figure, name, (units, figure) => units.Convert(figure));

    /// <summary>Returns one part of a figure in full detail, which needs a new pass over the data file.</summary>
    public async Task<TableOrFigure<Figure>> ZoomedFigure(
        Caller caller,
        Guid reductionId,
        string name,
        Zoom zoom,
        CancellationToken cancellation
    )
    {
        var stored = await Figure(caller, reductionId, name);
        await using var db = await database.Open(caller);
        var reduction = await db.Reductions.AsNoTracking().Get(reductionId);
        var method = MethodCatalogue.Find(reduction.Method, reduction.Summary!.Version);
        if (reduction.DataSources.Count == 0 || method is null)
        {
            return stored;
        }

        await ZoomSlots.WaitAsync(cancellation);
        try
        {
            var files = new StoredReadings(db, reduction.DataSources) { ReaderVersion = reduction.ReaderVersion };
            var sources = await files.Read(method, cancellation);
            foreach (var source in sources)
            {
                source.Readings.FigureWithEveryRow = name;
            }

            var outcome = method.Reduce(reduction.Inputs, sources);
            var inFull = outcome.Figures.Single(figure => figure.Name == name);
            var detailed = zoom.ApplyTo(db.Rights.UnitsIn(reduction.LabId).Convert(inFull));
            var content = stored.Content with { Traces = detailed.Traces };
            return stored with { Content = content };
        }
        finally
        {
            ZoomSlots.Release();
        }
    }

    public Task<TableOrFigure<ResultTable>> Table(Caller caller, Guid reductionId, string name) =>
        LoadOutput<ResultTable>(caller, reductionId, OutputKind.Table, name, (units, table) => units.Convert(table));

    private static IQueryable<StoredReduction> OwnedBy(LabContext db, Guid ownerId) =>
        db.Reductions.AsNoTracking().Where(reduction => reduction.TestId == ownerId || reduction.SeriesId == ownerId);

    private async Task<TableOrFigure<T>> LoadOutput<T>(
        Caller caller,
        Guid reductionId,
        OutputKind kind,
        string name,
        Func<DisplayUnits, T, T> convert
    )
    {
        await using var db = await database.Open(caller);
        var reduction = await db.Reductions.AsNoTracking().Get(reductionId);
        var content = await db
            .StoredOutputs.Where(output =>
                output.ReductionId == reductionId
                && output.Kind == kind
                && output.Name == Listing.WithoutZeroBytes(name)
            )
            .Select(output => output.Content)
            .SingleOrDefaultAsync()
            ?? throw new RefusedException(Refusal.NotFound);
        var testName = db.Tests.Where(test => test.Id == reduction.TestId).Select(test => test.Specimen.Name);
        var seriesName = db.Series.Where(series => series.Id == reduction.SeriesId).Select(series => series.Name);
        var sample = await db.Samples.AsNoTracking().Get(reduction.SampleId);
        var owner = FullNames.OfSpecimen(sample.FullName, await testName.Concat(seriesName).SingleAsync());
        return new TableOrFigure<T>(
            convert(db.Rights.UnitsIn(reduction.LabId), StoredJson.ReadCompressed<T>(content)),
            $"{owner} r{reduction.Number}",
            reduction.Summary!.IsSimulated,
            reduction.UploadId is not null
        );
    }
}
