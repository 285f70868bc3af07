using GeoLIMS.Formats.Schedules;
using GeoLIMS.Reduction;
using GeoLIMS.Reduction.Exports;

namespace GeoLIMS.Formats.Ground;

/// <summary>The names of the formats that can be read. They are stored with imports and printed as JSON.</summary>
internal static class GroundFormats
{
    public const string Ags4 = "ags4";
    public const string Ags3 = "ags3";
    public const string JapaneseXml = "japanese-xml";
    public const string SampleList = "sample-list";
}

/// <summary>The holes, samples and results of a ground investigation, independent of any file format.</summary>
public sealed class Investigation
{
    public const int MaxRecords = 100_000;

    /// <summary>How many unused groups, sections or headings one file may report.</summary>
    public const int MaxUnusedNames = 500;

    private readonly OrderedDictionary<string, GroundHole> holes = [];
    private readonly OrderedDictionary<SampleName, GroundSample> samples = [];
    private readonly List<GroundResult> results = [];
    private readonly Dictionary<ResultKey, int> resultCounts = [];

    public Investigation() => Schedule = new TestSchedule(Notes);

    /// <summary>One of <see cref="GroundFormats"/>. It is empty until a file has been read.</summary>
    public string Format { get; set; } = "";

    public string Encoding { get; set; } = "";

    public GroundProject? Project { get; set; }

    public IReadOnlyCollection<GroundHole> Holes => holes.Values;

    public IReadOnlyCollection<GroundSample> Samples => samples.Values;

    public IReadOnlyList<GroundResult> Results => results;

    public TestSchedule Schedule { get; }

    /// <summary>The data sheets of a delivery that have tests with readings.</summary>
    public List<DeliveredSheet> Sheets { get; } = [];

    /// <summary>The samples that a delivery's boring logs list. The others are known only from their tests.</summary>
    public HashSet<SampleName> SamplesInBoringLogs { get; } = [];

    /// <summary>The groups, sections, columns or kinds of file that were found but not read.</summary>
    public SortedSet<string> UnusedParts { get; } = new(StringComparer.Ordinal);

    /// <summary>The AGS columns that hold values but were not read, although their groups were.</summary>
    public SortedSet<string> UnusedHeadings { get; } = new(StringComparer.Ordinal);

    public ReadingNotes Notes { get; } = new();

    /// <summary>The number of tests. A row for one stage or cycle of a test does not count.</summary>
    public int TestCount => results.Count(result => result.Group.Parent is null);

    /// <summary>
    /// In AGS, two samples of one hole may share a reference if their depths differ. In the other formats they may not.
    /// </summary>
    public bool DepthIdentifiesSample => Format is GroundFormats.Ags4 or GroundFormats.Ags3;

    public bool IsJapaneseDelivery => Format == GroundFormats.JapaneseXml;

    public bool IsSampleList => Format == GroundFormats.SampleList;

    public static BadInputException TooManyRecords() =>
        new(
            "too-many-rows",
            new Text(
                $"the file has more than {MaxRecords} boreholes, samples and results. Split it into smaller files.",
                $"孔・試料・試験結果の合計が上限の {MaxRecords} 件を超えています。分割してください。"
            )
        );

    public bool HasHole(string name) => holes.ContainsKey(name);

    public bool HasSample(SampleName name) => samples.ContainsKey(name);

    public GroundHole GetOrAddHole(string name)
    {
        if (!holes.TryGetValue(name, out var hole))
        {
            RequireRoomForRecord();
            hole = new GroundHole(name);
            holes.Add(name, hole);
        }

        return hole;
    }

    /// <summary>Also adds the sample's hole, if that is new.</summary>
    public GroundSample GetOrAddSample(SampleName name)
    {
        if (name.Hole.Length > 0)
        {
            GetOrAddHole(name.Hole);
        }

        if (!samples.TryGetValue(name, out var sample))
        {
            RequireRoomForRecord();
            sample = new GroundSample(name);
            samples.Add(name, sample);
        }

        return sample;
    }

    /// <summary>Gives the samples of a table the names that the lab knows them by. Their holes follow.</summary>
    /// <param name="newNames">The new names by the old ones.</param>
    public void RenameSamples(IReadOnlyDictionary<SampleName, SampleName> newNames)
    {
        var oldSamples = samples.Values.ToList();
        samples.Clear();
        holes.Clear();
        foreach (var sample in oldSamples)
        {
            var name = newNames.GetValueOrDefault(sample.Name, sample.Name);
            GetOrAddSample(name).FillFrom(sample);
        }

        Schedule.RenameSamples(newNames);
    }

    /// <summary>Adds a result. If an earlier result has the same keys, this one gets a number after its name.</summary>
    /// <returns>The result as it was added. Null if the repeated key is a number, and so cannot be renamed.</returns>
    public GroundResult? AddResult(GroundResult result)
    {
        var key = new ResultKey(result.Group, result.Sample, result.Specimen, result.Depth, result.Stage);
        var count = resultCounts.GetValueOrDefault(key) + 1;
        resultCounts[key] = count;
        if (count > 1)
        {
            var renamed = WithNumberedName(result, count);
            return renamed is null ? null : AddResult(renamed);
        }

        RequireRoomForRecord();
        results.Add(result);
        return result;
    }

    /// <summary>Gives one of the <see cref="Results"/> the values that it lacks.</summary>
    internal GroundResult AddValuesTo(int index, IReadOnlyDictionary<string, string> values)
    {
        var allValues = results[index].Values.UnionBy(values, value => value.Key).ToDictionary();
        results[index] = results[index] with { Values = allValues };
        return results[index];
    }

    private static GroundResult? WithNumberedName(GroundResult result, int number)
    {
        string Numbered(string? name) => $"{name} ({number})".TrimStart();

        var stageKey = result.Group.Headings.LastOrDefault(heading => heading.IsKey);
        if (stageKey is null)
        {
            return result with { Specimen = Numbered(result.Specimen) };
        }

        if (stageKey.IsNumber)
        {
            return null;
        }

        var values = new Dictionary<string, string>(result.Values);
        values[stageKey.Code] = Numbered(values.GetValueOrDefault(stageKey.Code));
        return result with { Values = values };
    }

    private void RequireRoomForRecord()
    {
        if (holes.Count + samples.Count + results.Count >= MaxRecords)
        {
            throw TooManyRecords();
        }
    }

    private readonly record struct ResultKey(
        ResultGroup Group,
        SampleName Sample,
        string Specimen,
        double? Depth,
        string Stage
    );
}
