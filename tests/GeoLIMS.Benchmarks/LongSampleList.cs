using System.Diagnostics;
using GeoLIMS.Lab.Exchange;
using GeoLIMS.Tests.Exchange;
using GeoLIMS.Tests.Fixtures;

namespace GeoLIMS.Benchmarks;

/// <summary>How long someone waits for a lab number while a colleague imports a very long list.</summary>
internal static class LongSampleList
{
    private const int Samples = 90_000;
    private const int SamplesInHole = 30;

    public static async Task Run()
    {
        var lab = await TestLab.New();
        var large = await lab.Project();
        var small = await lab.Project();
        var added = 0;
        async Task<double> AddOne()
        {
            await Task.Delay(200);
            var timer = Stopwatch.StartNew();
            added++;
            await lab.Sample(small, $"S{added}");
            return timer.Elapsed.TotalSeconds;
        }

        var alone = new List<double>();
        while (alone.Count < 10)
        {
            alone.Add(await AddOne());
        }

        var rows = Enumerable
            .Range(0, Samples)
            .Select(row => $"B-{row / SamplesInHole},D{row},{row % SamplesInHole}\n");
        var preview = await lab.Preview($"Borehole,Sample,Top (m)\n{string.Concat(rows)}".Bytes(), large, "list.csv");
        var clock = Stopwatch.StartNew();
        var imports = lab.Get<Imports>();
        await imports.Confirm(lab.Technician, preview.Id, preview.Fingerprint);
        var beside = new List<double>();
        while ((await imports.Get(lab.Technician, preview.Id)).State == ImportState.Importing)
        {
            beside.Add(await AddOne());
        }

        var numbers = await lab.Site.Sql(
            $"SELECT count(DISTINCT lab_number) || ' up to ' || max(lab_number) FROM samples WHERE lab_id = '{lab.Id}'"
        );
        Console.WriteLine($"import of {Samples} samples: {clock.Elapsed.TotalSeconds:0.0} s");
        Console.WriteLine($"one sample beside it: median {beside.Order().ElementAt(beside.Count / 2):0.000} s");
        Console.WriteLine($"one sample beside it: worst {beside.Max():0.000} s");
        Console.WriteLine($"baseline, one sample alone: median {alone.Order().ElementAt(alone.Count / 2):0.000} s");
        Console.WriteLine($"{Samples + added} samples have these numbers: {numbers}");
    }
}
