using GeoLIMS.Reduction;
using GeoLIMS.Reduction.Methods;

namespace GeoLIMS.Certificates;

/// <summary>How an amendment's main results differ from those of the report that it replaces.</summary>
internal static class Differences
{
    public static List<Difference> Between(Manifest before, Manifest after)
    {
        var (old, present) = (before.Certified.ToDictionary(item => item.Id), after.Certified.ToDictionary(item => item.Id));
        static string Subject(Manifest manifest, Item item) => $"{manifest.Samples.First(sample => sample.Id == item.SampleId).Title} {item.Name}";
        IEnumerable<Difference> Of(Item item) => !old.TryGetValue(item.Id, out var earlier)
            ? [new(Subject(after, item), new("Added", "追加"), "", "")]
            : ResultChange.Between(earlier.Outcome!, item.Outcome!).Where(change => change.Result.Prominence == Prominence.Headline).Select(change => new Difference(
                Subject(after, item), WithUnit(change.Result), change.Result.Show(change.Before), change.Result.Show(change.After)));

        return
        [
            .. after.Certified.SelectMany(Of),
            .. before.Certified.Where(item => !present.ContainsKey(item.Id)).Select(item => new Difference(Subject(before, item), new("No longer reported", "報告から削除"), "", "")),
        ];
    }

    private static Text WithUnit(Result result) =>
        result.Unit is "" or "cycles" ? result.Label : new($"{result.Label.En} ({result.Unit})", $"{result.Label.Ja}（{result.Unit}）");
}
