using System.Diagnostics;
using GeoLIMS.Lab.Orders;
using GeoLIMS.Lab.Records;
using GeoLIMS.Reduction.Methods;
using GeoLIMS.Tests.Fixtures;

namespace GeoLIMS.Benchmarks;

/// <summary>
/// Times a project's grid of 1,000 samples by 10 tests in a real browser. The baseline is the same project's plain
/// list of samples.
/// </summary>
internal static class OrderGridSpeed
{
    private const int Runs = 20;
    private const int Boreholes = 20;
    private const int SamplesInBorehole = 50;

    // Returns the seconds from following a link, or clicking a box, until the page has painted what the selector finds.
    private const string Measure = """
        async ({ address, box, selector }) => {
          const start = performance.now();
          if (address) {
            Blazor.navigateTo(address);
          } else {
            document.querySelector(box).click();
          }

          await new Promise(resolve => {
            const observer = new MutationObserver(() => {
              if (document.querySelector(selector)) {
                observer.disconnect();
                requestAnimationFrame(() => setTimeout(resolve));
              }
            });
            observer.observe(document.body, { childList: true, subtree: true, attributes: true });
          });
          return (performance.now() - start) / 1000;
        }
        """;

    private static readonly string[] Methods = [.. MethodCatalogue.ForSpecimens.Take(10).Select(method => method.Name)];

    public static async Task Run()
    {
        await using var site = await Site.Start();
        var lab = await site.NewLab("Simulated lab");
        var project = await lab.Project("SIM", "Simulated project");
        var samples = await AddSamples(lab, project);
        var assignment = new Draft()
            .With(OrderFields.Assignee, lab.Technician.Id)
            .With(OrderFields.DueOn, "2025-04-30");
        var clock = Stopwatch.StartNew();
        var orders = await lab.PlaceOrders(project, samples, string.Join(' ', Methods), assignment);
        Console.WriteLine($"Placing {orders.Count} orders at once took {clock.Elapsed.TotalSeconds:F1} s.");
        await site.Sql("ANALYZE");

        await using var window = await site.WindowOf(lab.Manager);
        Timings.PrintHeading($"A simulated grid of {samples.Count} samples by {Methods.Length} tests", Runs);
        Timings.PrintRow("open it, all ordered", await Open(window, $"projects/{project}", ".order-grid .ordered"));

        await AddTestToEachOrder(lab);
        var urgent = new Draft().With(OrderFields.Priority, OrderPriority.Urgent);
        clock.Restart();
        await lab.Get<OrderRegister>().Assign(lab.Manager, orders, urgent);
        var assigning = clock.Elapsed.TotalSeconds;
        await site.Sql("ANALYZE");
        var withTests = await Open(window, $"projects/{project}", ".order-grid .under_way");
        Timings.PrintRow("open it, with a test in every cell", withTests);
        Timings.PrintRow("tick one cell, until the buttons follow", await Tick(window, "td input"));
        Timings.PrintRow("tick every cell, until the buttons follow", await Tick(window, "thead input"));
        var list = await Open(window, $"projects/{project}?tab=samples", ".records tbody a");
        Timings.PrintRow("baseline: the project's list of samples", list);
        Console.WriteLine($"Changing {orders.Count} orders at once took {assigning:F1} s.");
    }

    private static async Task<List<Guid>> AddSamples(TestLab lab, Guid project)
    {
        var samples = new List<Guid>();
        for (var hole = 1; hole <= Boreholes; hole++)
        {
            var borehole = await lab.Borehole(project, $"B-{hole}", finalDepth: "100");
            for (var depth = 1; depth <= SamplesInBorehole; depth++)
            {
                samples.Add(await lab.Sample(project, $"D{samples.Count + 1}", borehole, depth));
            }
        }

        return samples;
    }

    // One test is made through the product, in another project, and SQL copies it. The copies are for timing only.
    private static async Task AddTestToEachOrder(TestLab lab)
    {
        var test = await lab.Vane(await lab.Sample());
        const string SpecimenId = "md5(o.id::text)::uuid";
        await CopyForEachOrder(lab, "specimens", test.SpecimenId, new() { ["id"] = SpecimenId, ["name"] = "o.method" });
        var ownValues = new Dictionary<string, string>
        {
            ["id"] = "gen_random_uuid()",
            ["specimen_id"] = SpecimenId,
            ["method"] = "o.method",
        };
        await CopyForEachOrder(lab, "tests", test.Id, ownValues);
    }

    private static async Task CopyForEachOrder(TestLab lab, string table, Guid id, Dictionary<string, string> ownValues)
    {
        var names = await lab.Site.Sql(
            $"""
            SELECT string_agg(column_name, ',') FROM information_schema.columns
            WHERE table_schema = 'public' AND table_name = '{table}' AND is_generated = 'NEVER'
            """
        );
        ownValues["sample_id"] = "o.sample_id";
        var values = $"{names}".Split(',').Select(name => ownValues.GetValueOrDefault(name, $"t.{name}"));
        await lab.Site.Sql(
            $"""
            INSERT INTO {table} ({names})
            SELECT {string.Join(',', values)} FROM {table} t, orders o WHERE t.id = '{id}'
            """
        );
    }

    private static async Task<List<double>> Open(Window window, string address, string selector)
    {
        var seconds = new List<double>();
        while (seconds.Count <= Runs)
        {
            await window.Settle("suites");
            seconds.Add(await window.Page.EvaluateAsync<double>(Measure, new { address, selector }));
        }

        return seconds;
    }

    private static async Task<List<double>> Tick(Window window, string boxInGrid)
    {
        const string UntickButton = ".order-grid-status button";
        await window.WaitFor(".order-grid [data-working]");
        var arguments = new { box = $".order-grid {boxInGrid}", selector = ".order-grid-tools > button:enabled" };
        var seconds = new List<double>();
        while (seconds.Count <= Runs)
        {
            seconds.Add(await window.Page.EvaluateAsync<double>(Measure, arguments));
            await window.Page.ClickAsync(UntickButton);
            await window.WaitFor(".order-grid-status:not(:has(button))");
        }

        return seconds;
    }
}
