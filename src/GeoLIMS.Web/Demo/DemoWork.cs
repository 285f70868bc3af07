using GeoLIMS.Formats.Tables;
using GeoLIMS.Lab.Access;
using GeoLIMS.Lab.Jobs;
using GeoLIMS.Lab.Projects;
using GeoLIMS.Lab.Records;
using GeoLIMS.Lab.Testing;
using GeoLIMS.Reduction.Methods;
using GeoLIMS.Simulation;

namespace GeoLIMS.Web.Demo;

/// <summary>The demo's projects. Every log comes from the simulator, with a fixed seed.</summary>
internal sealed class DemoWork(
    ProjectRegister projects, BoreholeRegister boreholes, SampleRegister samples, SeriesRegister series, SpecimenRegister specimens,
    TestRegister tests, Uploads uploads, TestEntry entry, ReductionJob job)
{
    private int seed = 100;

    /// <summary>A site investigation: resistance against depth, a specimen left out, and work that still waits.</summary>
    public async Task Quay(Caller technician, Caller reviewer, Guid lab)
    {
        if (await Project(technician, lab, "SIM-002", "Simulated quay wall investigation", "Simulated Port Authority") is not { } project)
        {
            return;
        }

        var hole = await boreholes.Add(technician, project, new()
        {
            [RecordFields.Name] = "B-1",
            [ProjectFields.GroundLevel] = "3.2",
            [ProjectFields.FinalDepth] = "16",
            [ProjectFields.WaterTable] = "1.8",
            [ProjectFields.DrilledOn] = "2026-10-05",
        });
        var deep = await Sample(technician, project, "T-3", "Dense fine sand", hole, 10.5);
        await Curve(technician, deep, Apparatus.Triaxial, resistance: 0.29, stress: 120, density: 72, [0.40, 0.33, 0.28, 0.25]);
        var middle = await Sample(technician, project, "T-2", "Silty fine sand", hole, 7);
        await Curve(technician, middle, Apparatus.HollowCylinder, resistance: 0.22, stress: 85, density: 58, [0.29, 0.24, 0.20]);
        var disturbed = await Test(technician, middle, "No.4", new(Apparatus.HollowCylinder, 0.19, 4.5, seed++) { InitialEffectiveStress = 85, RelativeDensity = 55 }, bValue: "0.91");
        await specimens.LeaveOut(reviewer, disturbed.SpecimenId, new() { [TestingFields.LeftOutBecause] = "Simulated case: cracked in trimming, and poorly saturated." });
        var shallow = await Sample(technician, project, "T-1", "Loose fine sand", hole, 3.5);
        await Curve(technician, shallow, Apparatus.HollowCylinder, resistance: 0.18, stress: 55, density: 45, [0.24, 0.20, 0.165]);
        await Test(technician, shallow, "No.4", new(Apparatus.HollowCylinder, 0.125, 170, seed++) { InitialEffectiveStress = 55, RelativeDensity = 45, CyclesApplied = 100, RowsPerCycle = 60 });

        var waiting = await Sample(technician, project, "T-4", "Medium sand", hole, 13.5);
        await Upload(technician, waiting, "No.1", new(Apparatus.HollowCylinder, 0.30, 11, seed++) { InitialEffectiveStress = 145, RelativeDensity = 66 });
    }

    /// <summary>One reconstituted sand at two densities, as two series.</summary>
    public async Task CleanSand(Caller technician, Guid lab)
    {
        if (await Project(technician, lab, "SIM-001", "Simulated clean sand at two densities", "") is not { } project)
        {
            return;
        }

        var sample = await Sample(technician, project, "CS-1", "Clean uniform sand, reconstituted", null, null);
        var loose = await series.Add(technician, sample, new() { [RecordFields.Name] = "Dr 50 %" });
        await Curve(technician, sample, Apparatus.HollowCylinder, resistance: 0.16, stress: 100, density: 50, [0.21, 0.18, 0.15], loose, "L");
        var dense = await series.Add(technician, sample, new() { [RecordFields.Name] = "Dr 80 %" });
        await Curve(technician, sample, Apparatus.HollowCylinder, resistance: 0.27, stress: 100, density: 80, [0.36, 0.30, 0.25], dense, "D");
    }

    public async Task Levee(Caller manager, Guid lab)
    {
        if (await Project(manager, lab, "SIM-101", "Simulated levee fill", "") is { } project)
        {
            var sample = await Sample(manager, project, "F-1", "Sandy fill, reconstituted", null, null);
            await Curve(manager, sample, Apparatus.SimpleShear, resistance: 0.14, stress: 100, density: 48, [0.18, 0.15, 0.13]);
        }
    }

    private async Task<Guid?> Project(Caller caller, Guid lab, string code, string name, string client) => (await projects.List(caller, new() { Search = code })).Total > 0
        ? null
        : await projects.Add(caller, lab, new()
        {
            [ProjectFields.Code] = code,
            [RecordFields.Name] = name,
            [ProjectFields.NewClient] = client,
            [ProjectFields.Description] = "Everything in this project is simulated. No soil was tested.",
        });

    private Task<Guid> Sample(Caller caller, Guid project, string reference, string soil, Guid? hole, double? top) => samples.Add(caller, project, new()
    {
        [ProjectFields.Reference] = reference,
        [ProjectFields.Soil] = $"{soil} (simulated)",
        [ProjectFields.Borehole] = $"{hole}",
        [ProjectFields.TopDepth] = Draft.Show(top),
        [ProjectFields.BaseDepth] = Draft.Show(top + 0.75),
        [ProjectFields.ReceivedOn] = "2026-10-09",
        [ProjectFields.Condition] = hole is null ? "Dry, in a sealed bag" : "Frozen in its tube, intact",
    });

    private async Task Curve(Caller caller, Guid sample, Apparatus apparatus, double resistance, double stress, double density, double[] ratios, Guid? into = null, string prefix = "No.")
    {
        foreach (var (index, csr) in ratios.Index())
        {
            var onCurve = SimulatedSpecimen.OnCurve(apparatus, csr, resistance, b: 0.18, seed++);
            var scatter = 0.88 + (0.24 * new Random(seed).NextDouble());
            var specimen = onCurve with { CyclesToLiquefy = scatter * onCurve.CyclesToLiquefy, InitialEffectiveStress = stress, RelativeDensity = density, RowsPerCycle = 120 };
            await Test(caller, sample, $"{prefix}{index + 1}", specimen, into);
        }
    }

    private Task<Guid> Upload(Caller caller, Guid sample, string name, SimulatedSpecimen specimen) =>
        uploads.Store(caller, sample, $"simulated-{name}.csv", new MemoryStream(SimulatedLog.Write(specimen)));

    private async Task<Test> Test(Caller caller, Guid sample, string name, SimulatedSpecimen specimen, Guid? into = null, string bValue = "0.97")
    {
        var upload = await Upload(caller, sample, name, specimen);
        var (method, layout) = (MethodCatalogue.Get(SimulatedLog.MethodOf(specimen)), await uploads.Preview(caller, upload, new()));
        var columns = method.ChannelGroups.Select(group => ColumnRecognition.Find(group, layout.Columns)?.Choice).OfType<ColumnChoice>().ToList();
        var inputs = new Dictionary<string, string>(SimulatedLog.Inputs(specimen)) { ["b_value"] = bValue };
        into ??= await series.Of(caller, sample) is [var first, ..] ? first.Id : null;
        var draft = new Draft { [RecordFields.Name] = name, [TestingFields.Series] = $"{into}", [TestingFields.TestedOn] = Draft.Show(new DateOnly(2026, 10, 13).AddDays(seed - 100)) };
        var test = await tests.Get(caller, await entry.Enter(caller, new(upload, method.Name, new(), columns, inputs), draft));

        // The workers have not started yet, and the first page should not be a wait.
        await job.Run(test.LabId, test.LatestId!.Value);
        return test;
    }
}
