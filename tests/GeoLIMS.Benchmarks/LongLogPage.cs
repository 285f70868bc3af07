using System.Diagnostics;
using GeoLIMS.Tests.Fixtures;

namespace GeoLIMS.Benchmarks;

/// <summary>Times the result page of a million rows in a real browser. The baseline has 25,000 rows.</summary>
internal static class LongLogPage
{
    private const int Runs = 7;

    private const string ZoomIn = """
        () => {
          const figure = document.querySelector('.canvas[aria-label^="Stress history"]');
          Plotly.relayout(figure, { "xaxis.range[0]": 100, "xaxis.range[1]": 100.5 });
        }
        """;

    public static async Task Run()
    {
        using var data = new ScratchFolder();
        using var folder = new ScratchFolder();
        await using var server = RunningProgram.Serve(data.Path, "--demo");
        await using var window = await Browsing.Open(await server.Address());
        await window.Go("/");
        await window.Press("Technician");
        await window.OpenUntestedSample("T-4");
        Timings.PrintHeading("The result page of a simulated data file", Runs);
        foreach (var rows in new[] { MillionRows.Rows, 25_000 })
        {
            MillionRows.Write(folder[$"{rows}.csv"], rows);
            await window.WaitFor("[data-listening]");
            await window.Page.SetInputFilesAsync("[data-listening] input", folder[$"{rows}.csv"]);
            await window.Press("Calculate");
            await window.WaitFor(".headlines");
            var waits = new List<(double Numbers, double Figures, double Zoom)>();
            while (waits.Count <= Runs)
            {
                waits.Add(await OpenAndZoom(window));
            }

            var name = rows == MillionRows.Rows ? $"{rows} rows" : $"baseline, {rows} rows";
            Timings.PrintRow($"{name}: to its numbers", waits.Select(wait => wait.Numbers));
            Timings.PrintRow($"{name}: to all its figures", waits.Select(wait => wait.Figures));
            Timings.PrintRow($"{name}: a zoom to full detail", waits.Select(wait => wait.Zoom));
            await window.Follow("T-4 13.50 m");
        }
    }

    private static async Task<(double, double, double)> OpenAndZoom(Window window)
    {
        var clock = Stopwatch.StartNew();
        await window.Page.ReloadAsync(new() { WaitUntil = Microsoft.Playwright.WaitUntilState.Commit });
        await window.WaitFor(".headlines");
        var numbers = clock.Elapsed.TotalSeconds;
        await window.WaitFor(".canvas[data-state=drawn]", 7);
        var figures = clock.Elapsed.TotalSeconds;

        clock.Restart();
        await window.Page.EvaluateAsync(ZoomIn);
        await window.WaitFor(".canvas[data-detail=full]");
        return (numbers, figures, clock.Elapsed.TotalSeconds);
    }
}
