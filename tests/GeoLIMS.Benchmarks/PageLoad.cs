using System.Diagnostics;
using GeoLIMS.Lab.Records;
using GeoLIMS.Lab.Testing.Tests;
using GeoLIMS.Tests.Fixtures;
using MathNet.Numerics.Statistics;
using Microsoft.Playwright;

namespace GeoLIMS.Benchmarks;

/// <summary>
/// How long a lab's manager waits for each list, search and result in a real browser, and how many queries each takes,
/// as the database grows.
/// </summary>
internal static class PageLoad
{
    private const int Runs = 60;
    private const int WarmUpRuns = 2;

    // Returns the ms until the page has its heading, no part of it is still loading, and a result has its numbers.
    private const string Visit = """
        async address => {
          const heading = () => document.querySelector("h1")?.textContent;
          const oldHeading = heading();
          const isResultPage = /^(tests|series)\//.test(address);
          function isLoaded() {
            if (!heading() || heading() === oldHeading || document.querySelector("[aria-busy=true]")) {
              return false;
            }
            return !isResultPage || document.querySelector(".headlines") !== null;
          }

          const start = performance.now();
          Blazor.navigateTo(address);
          await new Promise(resolve => {
            const observer = new MutationObserver(() => {
              if (isLoaded()) {
                observer.disconnect();
                resolve();
              }
            });
            observer.observe(document.body, { childList: true, subtree: true, characterData: true });
          });
          return performance.now() - start;
        }
        """;

    private static int queryCount;

    public static async Task Run()
    {
        var sizes = (Environment.GetEnvironmentVariable("GEOLIMS_LOAD_TESTS") ?? "100000 1000000")
            .Split(' ')
            .Select(int.Parse)
            .ToList();
        await using var site = await Site.Start();
        var many = await ManyLabs.Create(site);
        var tests = await many.Lab.Get<TestRegister>().List(many.Lab.Manager, new ListQuery());
        var test = tests.Rows[0];
        string[] pages =
        [
            "",
            "projects",
            "boreholes",
            "samples",
            "specimens",
            "tests",
            "series",
            "uploads",
            "reviews",
            "reports",
            $"audit/{many.Lab.Id}",
            "projects?q=SIM-150",
            "samples?q=T-3-150",
            "specimens?q=T-3-150",
            "tests?q=T-3-150",
            "series?q=T-3-150",
            "tests?q=nothing",
            "tests?state=warnings",
            "search?q=T-3-150",
            "search?q=B-2 3",
            "samples?sort=reference",
            "samples?sort=borehole",
            "tests?sort=sample",
            "tests?sort=project",
            "tests?page=40",
            $"projects/{many.Project}",
            $"boreholes/{test.Specimen.Sample.BoreholeId}",
            $"samples/{test.SampleId}",
            $"tests/{test.Id}",
            $"series/{test.Specimen.SeriesId}",
        ];
        await using var window = await site.WindowOf(many.Lab.Manager);
        await window.Settle("notices");
        var rows = pages.ToDictionary(page => page, page => $"/{WithoutId(page), -24}");
        using var listener = new ActivityListener
        {
            ShouldListenTo = source => source.Name == "Npgsql",
            Sample = (ref _) => ActivitySamplingResult.AllData,
            ActivityStopped = CountQuery,
        };
        ActivitySource.AddActivityListener(listener);
        foreach (var size in sizes)
        {
            await many.GrowTo(size);
            foreach (var page in pages)
            {
                rows[page] += await Measure(window, page);
            }
        }

        Console.WriteLine(
            $"Simulated tests in 50 labs, {Environment.ProcessorCount} cores. "
                + $"For each of {string.Join(" and ", sizes)}: the median and 95th percentile of {Runs} visits in "
                + "ms, and queries."
        );
        Console.WriteLine(string.Join('\n', rows.Values));
    }

    /// <returns>Three cells of the table: the median wait, the 95th percentile and the number of queries.</returns>
    private static async Task<string> Measure(Window window, string page)
    {
        var address = page.Length > 0 ? page : "./";
        var waits = new List<double>();
        var counts = new List<int>();
        while (waits.Count < WarmUpRuns + Runs)
        {
            queryCount = 0;
            waits.Add(await window.Page.EvaluateAsync<double>(Visit, address));
            await Assertions.Expect(window.Page.Locator(".canvas:not([data-state])")).ToHaveCountAsync(0);
            counts.Add(queryCount);
            await window.Page.EvaluateAsync<double>(Visit, "notices");
        }

        var sortedWaits = waits.Skip(WarmUpRuns).Order().ToList();
        var percentile95 = sortedWaits[(int)Math.Ceiling(0.95 * Runs) - 1];
        var medianCount = counts.Order().ElementAt(Runs / 2);
        return $"{sortedWaits.Median(), 8:F0}{percentile95, 6:F0}{medianCount, 4}";
    }

    // The job queue polls all the time, so its queries are not counted.
    private static void CountQuery(Activity activity)
    {
        if (activity.GetTagItem("db.query.text") is string sql && !sql.Contains("hangfire", StringComparison.Ordinal))
        {
            Interlocked.Increment(ref queryCount);
        }
    }

    private static string WithoutId(string page)
    {
        var parts = page.Split('/');
        return parts.Length > 1 ? $"{parts[0]}/…" : page;
    }
}
