using GeoLIMS.Lab.Naming;
using GeoLIMS.Lab.Projects;
using GeoLIMS.Reduction;

namespace GeoLIMS.Lab.Receiving;

/// <summary>What tells a sample from the others of its project.</summary>
internal sealed record SampleIdentity(
    Guid? BoreholeId,
    string? Borehole,
    double? TopDepth,
    string Reference,
    string SampleType,
    string Identifier,
    bool IsUnnumbered
)
{
    public string FullName => FullNames.OfSample(Borehole, Reference, TopDepth);

    public static SampleIdentity Of(Sample sample, Borehole? borehole) =>
        new(
            borehole?.Id,
            borehole?.Name,
            sample.TopDepth,
            sample.Reference,
            sample.SampleType,
            sample.Identifier,
            sample.IsUnnumbered
        );
}

/// <summary>
/// The references that a project uses. Real jobs do repeat a reference, so only a second record of one sample from a
/// borehole is refused: no export could tell the two apart.
/// </summary>
internal sealed class SampleReferences
{
    public const string UsedInSameBorehole = "reference-reused";
    public const string UsedInOtherBorehole = "reference-in-other-borehole";

    // The limit keeps the time in proportion to the size of a file that repeats one reference.
    private const int MaxCompared = 100;

    private readonly Dictionary<SampleIdentity, SampleIdentity> identical = [];
    private readonly Dictionary<(Guid? BoreholeId, string Key), List<SampleIdentity>> inBorehole = [];
    private readonly Dictionary<string, SampleIdentity> inProject = [];
    private readonly HashSet<string> spellings = [];

    // Many jobs start again at D1 in each borehole. So only the first such sample of a project is asked about.
    private bool numbersEachBorehole;

    public void Remember(SampleIdentity sample)
    {
        identical.TryAdd(WithoutSpelling(sample), sample);
        if (sample.IsUnnumbered)
        {
            return;
        }

        var key = Spelling.Similar(sample.Reference);
        spellings.Add(sample.Reference);
        inProject.TryAdd(key, sample);
        numbersEachBorehole |= inProject[key].BoreholeId != sample.BoreholeId;
        inBorehole.TryAdd((sample.BoreholeId, key), []);
        inBorehole[(sample.BoreholeId, key)].Add(sample);
    }

    public SampleFinding? Check(SampleIdentity sample)
    {
        if (sample.BoreholeId is not null && identical.GetValueOrDefault(WithoutSpelling(sample)) is { } twin)
        {
            return AlreadyThere(twin);
        }

        var key = Spelling.Similar(sample.Reference);
        if (sample.IsUnnumbered || inProject.GetValueOrDefault(key) is not { } first)
        {
            return null;
        }

        var neighbours = inBorehole.GetValueOrDefault((sample.BoreholeId, key), []).Take(MaxCompared);
        var namesake = neighbours.FirstOrDefault(other => MayHaveSameType(sample, other));
        if (!spellings.Contains(sample.Reference))
        {
            return LooksLike(sample, namesake ?? first);
        }

        if (namesake is not null)
        {
            return AlsoUsedBy(namesake);
        }

        return numbersEachBorehole || first.BoreholeId == sample.BoreholeId ? null : AlsoUsedElsewhere(first);
    }

    private static SampleIdentity WithoutSpelling(SampleIdentity sample) =>
        sample with
        {
            Reference = Spelling.Same(sample.Reference),
            SampleType = Spelling.Same(sample.SampleType),
            Identifier = Spelling.Same(sample.Identifier),
        };

    // Many clients count each type by itself, so that bulk sample 1 is not undisturbed sample 1.
    private static bool MayHaveSameType(SampleIdentity one, SampleIdentity other) =>
        one.SampleType.Length == 0
        || other.SampleType.Length == 0
        || Spelling.Same(one.SampleType) == Spelling.Same(other.SampleType);

    private static SampleFinding AlreadyThere(SampleIdentity twin) =>
        SampleFinding.Refusal(
            ProjectFields.Reference,
            "sample-repeated",
            new Text(
                $"there is already a sample {twin.FullName}. If this is another sample, give it its own reference, "
                    + "type or ID.",
                $"試料 {twin.FullName} はすでにあります。別の試料であれば、試料番号・種類・ID のいずれかを変えてください。"
            )
        );

    private static SampleFinding LooksLike(SampleIdentity sample, SampleIdentity other) =>
        SampleFinding.Doubt(
            ProjectFields.Reference,
            "similar-reference",
            new Text(
                $"\"{sample.Reference}\" looks like the reference of the sample {other.FullName}.",
                $"「{sample.Reference}」は、試料 {other.FullName} の試料番号に似ています。"
            )
        );

    private static SampleFinding AlsoUsedBy(SampleIdentity other) =>
        SampleFinding.Doubt(
            ProjectFields.Reference,
            UsedInSameBorehole,
            new Text(
                $"another sample has the same reference: {other.FullName}.",
                $"同じ試料番号の試料がほかにあります: {other.FullName}。"
            )
        );

    private static SampleFinding AlsoUsedElsewhere(SampleIdentity other) =>
        SampleFinding.Doubt(
            ProjectFields.Reference,
            UsedInOtherBorehole,
            new Text(
                $"the sample {other.FullName} has the same reference. That is right if this project numbers the "
                    + "samples of each borehole separately.",
                $"試料 {other.FullName} と同じ試料番号です。孔ごとに番号を付ける業務であれば問題ありません。"
            )
        );
}
