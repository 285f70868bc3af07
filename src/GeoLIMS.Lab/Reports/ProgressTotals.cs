using GeoLIMS.Reduction.Methods;

namespace GeoLIMS.Lab.Reports;

/// <summary>How far some ordered tests have come. Each order counts once, however many specimens it asks for.</summary>
public sealed class ProgressTotals(IReadOnlyList<TestProgress> tests)
{
    public int Ordered => tests.Count;

    public int Reported => Count(ProgressStep.Reported);

    public int ToCome => tests.Count(test => test.IsToCome);

    public int Delayed => tests.Count(test => test.IsDelayed);

    /// <summary>When the last test is expected. Null if none is to come, or if one has no date that holds.</summary>
    public DateOnly? ExpectedOn =>
        tests.Any(test => test is { IsToCome: true, ExpectedOn: null }) ? null : tests.Max(test => test.ExpectedOn);

    public static ProgressTotals Of(IEnumerable<SampleProgress> samples) =>
        new([.. samples.SelectMany(sample => sample.Tests)]);

    public int Count(ProgressStep step) => tests.Count(test => test.Step == step);

    /// <summary>In the order of the catalogue, with the lab's own methods last.</summary>
    public List<(Method Method, ProgressTotals Totals)> ByMethod()
    {
        var positions = MethodCatalogue.All.Index().ToDictionary(each => each.Item.Name, each => each.Index);
        var groups = tests
            .GroupBy(test => test.Method)
            .OrderBy(group => group.Key.Category)
            .ThenBy(group => positions.GetValueOrDefault(group.Key.Name, int.MaxValue))
            .ThenBy(group => group.Key.Name, StringComparer.Ordinal);
        return [.. groups.Select(group => (group.Key, new ProgressTotals([.. group])))];
    }
}
