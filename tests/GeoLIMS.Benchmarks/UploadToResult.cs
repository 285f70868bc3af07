using System.Diagnostics;
using GeoLIMS.Simulation;
using GeoLIMS.Tests.Fixtures;

namespace GeoLIMS.Benchmarks;

/// <summary>
/// How long a technician waits in a real browser, with the demo in a process of its own: from dropping a data file to
/// its preview, and from pressing the button to the result. The baseline is <c>geolims reduce</c> on the same file.
/// </summary>
internal static class UploadToResult
{
    private const int Runs = 10;
    private const int Cycles = 24;
    private const int Rows = 25_000;

    public static async Task Run()
    {
        using var folder = new ScratchFolder();
        await using var server = RunningProgram.Serve(folder.Path, "--demo");
        await using var window = await Browsing.Open(await server.Address());
        await window.Go("/");
        await window.Press("Technician");
        await window.OpenUntestedSample("T-4");

        var waits = new List<Wait>();
        foreach (var seed in Enumerable.Range(0, Runs + 1))
        {
            // A new seed makes a new file, so nothing is stored already. Each end has half a cycle of rest.
            var specimen = new SimulatedSpecimen(Apparatus.HollowCylinder, 0.2, 18, seed)
            {
                CyclesApplied = Cycles,
                RowsPerCycle = Rows / (Cycles + 1),
            };
            var path = folder[$"run-{seed}.csv"];
            await File.WriteAllBytesAsync(path, SimulatedLog.Write(specimen));
            var wait = await TimeInBrowser(window, path);
            var commandSeconds = await TimeCommand(path, specimen);
            waits.Add(wait with { Command = commandSeconds });
        }

        Timings.PrintHeading($"A simulated data file of {Rows} rows", Runs);
        Timings.PrintRow("drop to preview", waits.Select(wait => wait.Preview));
        Timings.PrintRow("button to numbers", waits.Select(wait => wait.Numbers));
        Timings.PrintRow("upload to result: both together", waits.Select(wait => wait.Preview + wait.Numbers));
        Timings.PrintRow("and until all seven figures are drawn", waits.Select(wait => wait.Preview + wait.Figures));
        Timings.PrintRow("baseline: geolims reduce", waits.Select(wait => wait.Command));
    }

    private static async Task<Wait> TimeInBrowser(Window window, string path)
    {
        await window.WaitFor("[data-listening]");
        var clock = Stopwatch.StartNew();
        await window.Page.SetInputFilesAsync("[data-listening] input", path);
        await window.WaitFor("[name=initial_effective_stress]");
        var preview = clock.Elapsed.TotalSeconds;

        await window.Main.Locator("[type=submit]").HoverAsync();
        clock.Restart();
        await window.Page.Mouse.DownAsync();
        await window.Page.Mouse.UpAsync();
        await window.WaitFor(".headlines");
        var numbers = clock.Elapsed.TotalSeconds;
        await window.WaitFor(".canvas[data-state=drawn]", 7);
        var figures = clock.Elapsed.TotalSeconds;

        await window.Shows("cycles_applied", $"{Cycles}.0");
        await window.Follow("T-4 13.50 m");
        return new Wait(preview, numbers, figures);
    }

    private static async Task<double> TimeCommand(string path, SimulatedSpecimen specimen)
    {
        var clock = Stopwatch.StartNew();
        await using var command = new RunningProgram([
            "reduce",
            "cyclic-torsion",
            path,
            .. SimulatedLog.Inputs(specimen).SelectMany(input => new[] { "--set", $"{input.Key}={input.Value}" }),
        ]);
        var status = await command.Exit();
        var seconds = clock.Elapsed.TotalSeconds;
        Xunit.Assert.True(status == 0, string.Join('\n', command.Errors));
        return seconds;
    }

    private sealed record Wait(double Preview, double Numbers, double Figures, double Command = 0);
}
