using GeoLIMS.Formats.Ground;
using GeoLIMS.Lab.Projects;
using GeoLIMS.Lab.Receiving;
using GeoLIMS.Reduction;

namespace GeoLIMS.Lab.Exchange;

/// <summary>
/// Runs the form's checks on the samples that a file adds or changes. Nobody can correct a value during an import, so
/// every finding becomes a note.
/// </summary>
internal sealed class ImportedSampleChecks(SampleChecks checks, Investigation file)
{
    private readonly List<(Sample Sample, Borehole? Borehole, bool HasNamesakeNote)> changed = [];

    public void Add(Sample sample, Borehole? borehole, bool hasNamesakeNote) =>
        changed.Add((sample, borehole, hasNamesakeNote));

    /// <param name="stored">The samples that the project had before, with their boreholes.</param>
    public void AddNotes(IEnumerable<Sample> stored)
    {
        var unchanged = stored.Except(changed.Select(each => each.Sample)).Where(sample => !sample.IsArchived);
        foreach (var sample in unchanged)
        {
            checks.Remember(sample, sample.Borehole);
        }

        foreach (var (sample, borehole, hasNamesakeNote) in changed)
        {
            var findings = checks.Check(sample, borehole).Where(finding => IsNews(finding, hasNamesakeNote));
            foreach (var warning in findings.Select(finding => finding.ToWarning()))
            {
                var name = Text.Verbatim(SampleIdentity.Of(sample, borehole).FullName);
                file.Notes.Add(null, warning.Code, warning.Message.PrefixedWith(name));
            }

            checks.Remember(sample, borehole);
        }
    }

    // AGS and the Japanese delivery number samples within their borehole.
    private bool IsNews(SampleFinding finding, bool hasNamesakeNote) =>
        finding.Code switch
        {
            SampleReferences.UsedInSameBorehole => !hasNamesakeNote,
            SampleReferences.UsedInOtherBorehole => file.IsSampleList,
            _ => true,
        };
}
