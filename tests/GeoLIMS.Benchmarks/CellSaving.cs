using System.Globalization;
using GeoLIMS.Lab.Records;
using GeoLIMS.Lab.Worksheets;
using GeoLIMS.Tests.Fixtures;

namespace GeoLIMS.Benchmarks;

/// <summary>
/// How long a technician waits from Enter until a worksheet says that the cell is saved, by the browser's own clock.
/// Only the last dry masses are missing. The baselines are a request that saves nothing, and loading the sheet.
/// </summary>
internal static class CellSaving
{
    private const int Readings = 24;
    private const int Loads = 5;

    // This is quicker than a balance settles, so a slow redrawing after one reading delays the next.
    private static readonly TimeSpan Pace = TimeSpan.FromSeconds(1);

    // Keeps two waits in ms for each Enter. Each ends one frame after its condition is true, so painting is counted.
    private const string Watch = """
        () => {
          window.waits = [];
          document.addEventListener("keydown", ({ key, target: field, timeStamp }) => {
            if (key !== "Enter") {
              return;
            }

            async function timeUntil(isDone) {
              do {
                await new Promise(requestAnimationFrame);
              } while (!isDone());
              await new Promise(resolve => setTimeout(resolve));
              return performance.now() - timeStamp;
            }

            const row = field.closest("tr");
            const textBefore = row.textContent;
            const isSaved = () => !field.hasAttribute("data-unsaved");
            const hasResult = () => row.textContent !== textBefore;
            window.waits.push(Promise.all([timeUntil(isSaved), timeUntil(hasResult)]));
          }, { capture: true });
        }
        """;

    private const string BareRequest = """
        async () => {
          const start = performance.now();
          await (await fetch("health")).text();
          await new Promise(resolve => requestAnimationFrame(() => setTimeout(resolve)));
          return performance.now() - start;
        }
        """;

    private const string Opened = """
        () => document.querySelector(".worksheet[data-working]") !== null && performance.now()
        """;

    public static async Task Run()
    {
        await Measure(specimens: Readings, rowsForEach: 1);
        await Measure(Worksheet.MaxSpecimens, rowsForEach: Worksheet.MaxRows / Worksheet.MaxSpecimens);
    }

    private static async Task Measure(int specimens, int rowsForEach)
    {
        var lab = await TestLab.New();
        var id = await StartSheet(lab, specimens, rowsForEach);
        await FillAllButTheLast(lab, id);
        await using var window = await lab.Site.WindowOf(lab.Technician);
        var page = window.Page;
        var loads = new List<double>();
        foreach (var _ in Enumerable.Range(0, Loads + 1))
        {
            await page.GotoAsync($"worksheets/{id}");
            loads.Add(await (await page.WaitForFunctionAsync(Opened)).JsonValueAsync<double>());
        }

        await page.EvaluateAsync(Watch);
        await page.Locator("input[data-column=dry_mass][data-value='']").First.FocusAsync();
        foreach (var reading in Enumerable.Range(0, Readings))
        {
            await Task.Delay(Pace);
            await page.Keyboard.TypeAsync(Grams(60, reading));
            await page.Keyboard.PressAsync("Enter");
        }

        var waits = await page.EvaluateAsync<double[][]>("Promise.all(window.waits)");
        var requests = new List<double>();
        foreach (var _ in Enumerable.Range(0, Readings))
        {
            await Task.Delay(Pace / 10);
            requests.Add(await page.EvaluateAsync<double>(BareRequest));
        }

        var view = await lab.Get<WorksheetRegister>().Get(lab.Technician, id);
        if (!view.Specimens.All(specimen => specimen.IsReady))
        {
            throw new InvalidOperationException("A reading was not saved.");
        }

        Timings.PrintHeading($"{specimens} simulated water contents in {specimens * rowsForEach} rows", Readings - 1);
        Timings.PrintRow("from Enter to saved (target 0.100)", waits.Select(wait => wait[0] / 1000));
        Timings.PrintRow("and until the row shows its result", waits.Select(wait => wait[1] / 1000));
        Timings.PrintRow("baseline: a request that saves nothing", requests.Select(wait => wait / 1000));
        Timings.PrintRow($"baseline: loading the sheet, of {Loads}", loads.Select(wait => wait / 1000));
    }

    private static async Task<Guid> StartSheet(TestLab lab, int specimens, int rowsForEach)
    {
        const string Method = "water-content";
        var project = await lab.Project();
        var borehole = await lab.Borehole(project, finalDepth: "300");
        var samples = new List<Guid>();
        foreach (var depth in Enumerable.Range(1, specimens))
        {
            samples.Add(await lab.Sample(project, $"D{depth}", borehole, depth));
        }

        var orders = await lab.PlaceOrders(project, samples, Method);
        var draft = new Draft
        {
            [WorksheetFields.TestedOn] = Certification.Day,
            [WorksheetFields.RowsForEach] = $"{rowsForEach}",
        };
        var request = new NewWorksheet(lab.Id, Method, orders, draft) { IsSimulated = true };
        return await lab.Get<WorksheetStart>().Start(lab.Technician, request);
    }

    private static async Task FillAllButTheLast(TestLab lab, Guid id)
    {
        var view = await lab.Get<WorksheetRegister>().Get(lab.Technician, id);
        var rows = view
            .Specimens.SelectMany(each => each.Specimen.Rows.Select(row => (each.Specimen.Id, row)))
            .ToList();
        var edits = new List<CellEdit>();
        foreach (var (index, (specimenId, row)) in rows.Index())
        {
            void Type(string column, string text) =>
                edits.Add(new CellEdit(Guid.NewGuid(), specimenId, row, column, text));

            Type("container_number", $"T-{index}");
            Type("container_mass", Grams(20, index));
            Type("wet_mass", Grams(70, index));
            if (index < rows.Count - Readings)
            {
                Type("dry_mass", Grams(60, index));
            }
        }

        foreach (var some in edits.Chunk(WorksheetEntry.MaxEdits))
        {
            await lab.Get<WorksheetEntry>().Save(lab.Technician, id, some);
        }
    }

    private static string Grams(int whole, int index) =>
        (whole + (index % 10 / 100.0)).ToString("F2", CultureInfo.InvariantCulture);
}
