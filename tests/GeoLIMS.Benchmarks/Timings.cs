using MathNet.Numerics.Statistics;

namespace GeoLIMS.Benchmarks;

internal static class Timings
{
    public static void Heading(string what, int laterRuns) =>
        Console.WriteLine($"{what}, {Environment.ProcessorCount} cores. Seconds: the first after a start, then the median and worst of {laterRuns}.");

    public static void Row(string name, IEnumerable<double> seconds)
    {
        List<double> all = [.. seconds];
        Console.WriteLine($"{name,-48}{all[0],8:F3}{all.Skip(1).Median(),8:F3}{all.Skip(1).Max(),8:F3}");
    }
}
