using GeoLIMS.Formats.Ground;
using GeoLIMS.Lab.Projects;
using GeoLIMS.Lab.Records;
using GeoLIMS.Reduction;

namespace GeoLIMS.Lab.Exchange;

/// <summary>
/// Matches a file's samples to a project's by name. A sample matches the stored sample with exactly the same name. If
/// there is none, it matches a similar sample, provided that there is only one.
/// </summary>
internal sealed class SampleMatching
{
    // The limit keeps the time in proportion to the size of a faulty file.
    private const int MaxCompared = 100;

    private readonly Investigation file;
    private readonly List<NamedSample> stored;
    private readonly Dictionary<SampleName, Sample> matches;
    private readonly HashSet<Sample> matchedSamples;

    // The names of stored samples that the file does not list exactly, by their hole and reference.
    private readonly ILookup<(string Hole, string Reference), SampleName> namesNotInFile;

    /// <param name="matchedByDepths">The matches that have been made already. They are kept as they are.</param>
    public SampleMatching(
        Investigation file,
        List<Sample> samples,
        Dictionary<SampleName, List<Sample>> matchedByDepths
    )
    {
        this.file = file;
        stored = samples.ConvertAll(sample => new NamedSample(sample, sample.NameIn(sample.Borehole?.Name)));
        matches = matchedByDepths.ToDictionary(match => match.Key, match => match.Value[0]);
        matchedSamples = [.. matchedByDepths.Values.SelectMany(records => records)];
        var underOtherNames = stored.SelectMany(UnderOtherNames).ToList();
        namesNotInFile = stored
            .Concat(underOtherNames)
            .Where(each => each.Name.Reference.Length > 0)
            .Where(each => !file.HasSample(each.Name) && !matchedSamples.Contains(each.Sample))
            .ToLookup(each => (each.Name.Hole, each.Name.Reference), each => each.Name);

        MatchExactly(stored);
        MatchExactly(underOtherNames);
        MatchSimilar(needsSameDepth: true);
        if (!file.DepthIdentifiesSample)
        {
            MatchSimilar(needsSameDepth: false);
        }
    }

    /// <returns>Null for a new sample.</returns>
    public Sample? Find(SampleName name) => matches.GetValueOrDefault(name);

    /// <summary>Adds a note to the file if a person should check this match, or the lack of a match.</summary>
    public void WarnIfUncertain(SampleName name, Sample? match)
    {
        if (match is null)
        {
            WarnIfReferenceIsUsed(name);
        }
        else if (match.TopDepth is not null && name.Top is not null && name.Top != match.TopDepth)
        {
            WarnOfNewDepth(name, match);
        }
    }

    /// <summary>Finds a stored sample that the file does not list, and that has this hole and reference.</summary>
    public SampleName? FindNamesake(SampleName name) =>
        namesNotInFile[(name.Hole, name.Reference)]
            .Take(MaxCompared)
            .FirstOrDefault(other => AreEqualOrEmpty(other.TypeCode, name.TypeCode));

    private static IEnumerable<NamedSample> UnderOtherNames(NamedSample named) =>
        OtherNames
            .Split(named.Sample.OtherNames)
            .Select(other => new NamedSample(named.Sample, named.Name with { Reference = other }));

    private static bool AreEqualOrEmpty(string one, string other) =>
        one == other || one.Length == 0 || other.Length == 0;

    private void MatchExactly(List<NamedSample> candidates)
    {
        foreach (var (sample, name) in candidates)
        {
            if (file.HasSample(name) && !matchedSamples.Contains(sample) && !matches.ContainsKey(name))
            {
                AddMatch(name, sample);
            }
        }
    }

    // Similar samples have the same hole and reference. They match only if the file and the project have one each.
    private void MatchSimilar(bool needsSameDepth)
    {
        (string Hole, string Reference, double? Top) KeyOf(SampleName name)
        {
            var comparesDepth = needsSameDepth || name.Reference.Length == 0;
            return (name.Hole, name.Reference, comparesDepth ? name.Top : null);
        }

        var unmatchedStored = stored
            .Where(each => !matchedSamples.Contains(each.Sample))
            .ToLookup(each => KeyOf(each.Name));
        var unmatchedInFile = file.Samples.Select(given => given.Name).Where(name => !matches.ContainsKey(name));
        foreach (var names in unmatchedInFile.ToLookup(KeyOf))
        {
            var candidates = unmatchedStored[names.Key];
            if (names.Count() != 1 || candidates.Count() != 1)
            {
                continue;
            }

            var name = names.Single();
            var (sample, storedName) = candidates.Single();
            if (
                AreEqualOrEmpty(storedName.TypeCode, name.TypeCode)
                && AreEqualOrEmpty(storedName.Identifier, name.Identifier)
            )
            {
                AddMatch(name, sample);
            }
        }
    }

    private void AddMatch(SampleName name, Sample sample)
    {
        matches.Add(name, sample);
        matchedSamples.Add(sample);
    }

    private void WarnOfNewDepth(SampleName name, Sample match)
    {
        var oldTop = Draft.Format(match.TopDepth);
        var newTop = Draft.Format(name.Top);
        file.Notes.Add(
            null,
            "sample-moved",
            new Text(
                $"{name.FullName} and its results move from {oldTop} m to {newTop} m. "
                    + "If it is a different sample, give it a different reference in the file.",
                $"{name.FullName} は試験結果ごと {oldTop} m から {newTop} m に移ります。"
                    + "別の試料であれば、別の試料番号を付けてください。"
            )
        );
    }

    private void WarnIfReferenceIsUsed(SampleName name)
    {
        if (FindNamesake(name) is not { } sameReference)
        {
            return;
        }

        var otherTop = Draft.Format(sameReference.Top);
        file.Notes.Add(
            null,
            "namesake",
            new Text(
                $"{name.FullName} is added as a new sample, but the project has a sample with the same reference at "
                    + $"{otherTop} m. If they are the same sample, correct the project's sample before you import.",
                $"{name.FullName} は、同じ試料番号の試料（{otherTop} m）とは別に追加されます。"
                    + "同じ試料であれば、先に既存の試料を修正してください。"
            )
        );
    }

    /// <summary>A stored sample, under its reference or under one of its other names.</summary>
    private sealed record NamedSample(Sample Sample, SampleName Name);
}
