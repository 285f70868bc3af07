using GeoLIMS.Formats.Tables;
using GeoLIMS.Lab.Projects;
using GeoLIMS.Lab.Records;
using GeoLIMS.Lab.Testing;

namespace GeoLIMS.Tests.Bench;

/// <summary>A lab with a manager and a technician, and short ways to give it records.</summary>
internal sealed record TestLab(Site Site, Guid Id, Person Manager, Person Technician)
{
    public static async Task<TestLab> New() => await (await OncePerRun.TheSite).NewLab();

    public T Get<T>()
        where T : notnull => Site.Get<T>();

    public Task<Guid> Project(string? code = null, string name = "護岸調査", string client = "") =>
        Get<ProjectRegister>().Add(Technician, Id, new() { [ProjectFields.Code] = code ?? $"{Guid.NewGuid():N}", [RecordFields.Name] = name, [ProjectFields.NewClient] = client });

    public Task<Guid> Borehole(Guid project, string name = "B-1", string finalDepth = "20") =>
        Get<BoreholeRegister>().Add(Technician, project, new() { [RecordFields.Name] = name, [ProjectFields.FinalDepth] = finalDepth });

    public async Task<Guid> Sample(Guid? project = null, string reference = "T-1", Guid? borehole = null, double? top = null) =>
        await Get<SampleRegister>().Add(Technician, project ?? await Project(), new()
        {
            [ProjectFields.Reference] = reference,
            [ProjectFields.Borehole] = $"{borehole}",
            [ProjectFields.TopDepth] = Draft.Show(top),
            [ProjectFields.BaseDepth] = Draft.Show(top + 1),
        });

    public Task<Guid> Upload(Guid sample, byte[] content, string name = "log.csv") => Get<Uploads>().Store(Technician, sample, name, new MemoryStream(content));

    public static TestSetup Setup(Guid upload) => new(upload, "cyclic-torsion", new(), PlainLog.Columns, PlainLog.Inputs);

    /// <summary>Enters a test into the sample's first series, and does not wait for its job.</summary>
    public async Task<Guid> Enter(Guid sample, string specimen, byte[] log, string fileName = "log.csv", IReadOnlyList<ColumnChoice>? columns = null)
    {
        var series = await Get<SeriesRegister>().Of(Technician, sample);
        var draft = new Draft { [RecordFields.Name] = specimen, [TestingFields.Series] = series is [var first, ..] ? $"{first.Id}" : "" };
        return await Get<TestEntry>().Enter(Technician, Setup(await Upload(sample, log, fileName)) with { Columns = columns ?? PlainLog.Columns }, draft);
    }

    public async Task<Test> Reduce(Guid sample, string specimen = "No.1", double csr = 0.2, double cycles = 10) => await Finished(await Enter(sample, specimen, PlainLog.Write(csr, cycles)));

    public Task<Test> Finished(Guid test) => Eventually.Get(() => Get<TestRegister>().Get(Technician, test), found => found.Latest!.State != ReductionState.Waiting);

    public async Task<Test> Change(Test test, string input, string value, string reason = "")
    {
        var draft = test.ToDraft();
        draft[RecordFields.Reason] = reason;
        await Get<TestEntry>().Change(Technician, test.Setup with { Inputs = new Dictionary<string, string>(test.Inputs) { [input] = value } }, draft);
        return await Finished(test.Id);
    }

    public async Task<Series> SeriesOf(Guid sample) => (await Get<SeriesRegister>().Of(Technician, sample))[0];

    public static Draft Because(string reason) => new() { [RecordFields.Reason] = reason, [TestingFields.LeftOutBecause] = reason };
}
