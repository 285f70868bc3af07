using GeoLIMS.Formats.Ground;
using GeoLIMS.Lab.Database;
using GeoLIMS.Lab.Projects;
using GeoLIMS.Lab.Records;
using GeoLIMS.Reduction;
using Microsoft.EntityFrameworkCore;

namespace GeoLIMS.Lab.Receiving;

/// <param name="Refusals">Each message starts with the label of the field. The list must not be saved with any.</param>
/// <param name="Doubts">A person must confirm these.</param>
internal sealed record ReceivedSample(
    Sample Sample,
    Borehole? Borehole,
    IReadOnlyList<Problem> Refusals,
    IReadOnlyList<SampleFinding> Doubts
);

/// <summary>
/// Adds the samples of a list to a project, with the boreholes that they name, and checks each as the form does. It
/// changes the context but does not save it: a preview discards the changes. To save, hold the project's lock.
/// </summary>
internal sealed class SampleIntake
{
    private readonly LabContext db;
    private readonly Project project;
    private readonly SampleChecks checks;
    private readonly BoreholeNames boreholes;
    private readonly HashSet<string> namedBoreholes = [];

    private SampleIntake(LabContext db, Project project, SampleChecks checks, BoreholeNames boreholes)
    {
        this.db = db;
        this.project = project;
        this.checks = checks;
        this.boreholes = boreholes;
    }

    public List<Borehole> NewBoreholes { get; } = [];

    public static async Task<SampleIntake> Open(LabContext db, Project project)
    {
        var checks = await SampleChecks.Against(db, new Sample { LabId = project.LabId, ProjectId = project.Id });
        var boreholes = await db
            .Boreholes.Where(borehole => borehole.ProjectId == project.Id && borehole.ArchivedAt == null)
            .ToListAsync();
        return new SampleIntake(db, project, checks, new BoreholeNames(boreholes));
    }

    public ReceivedSample Add(GroundSample given)
    {
        var refusals = new List<Problem>();
        var findings = new List<SampleFinding>();
        var borehole = given.Name.Hole.Length == 0 ? null : FindOrAddBorehole(given.Name.Hole, findings);
        var sample = new Sample { LabId = project.LabId, ProjectId = project.Id };
        try
        {
            // The form refuses what an import would shorten or leave out. The import keeps what no form shows.
            sample.UpdateFrom(ToDraft(given, borehole), borehole is null ? [] : [borehole]);
            sample.UpdateFrom(given, borehole?.Id, new ImportedValues(given.Name.FullName, new ReadingNotes()));
        }
        catch (BadInputException fault)
        {
            refusals.AddRange(fault.Problems);
        }

        findings.AddRange(checks.Check(sample, borehole));
        checks.Remember(sample, borehole);
        db.Add(sample);
        refusals.AddRange(findings.Where(finding => finding.IsRefusal).Select(finding => finding.ToProblem()));
        return new ReceivedSample(sample, borehole, refusals, findings.FindAll(finding => !finding.IsRefusal));
    }

    private static Draft ToDraft(GroundSample given, Borehole? borehole) =>
        new()
        {
            [ProjectFields.Reference] = given.Name.IsAnonymous ? "" : given.Name.DisplayName,
            [ProjectFields.Borehole] = $"{borehole?.Id}",
            [ProjectFields.TopDepth] = Draft.Format(given.Name.Top),
            [ProjectFields.BaseDepth] = Draft.Format(given.Base),
            [ProjectFields.SampleType] = given.Name.TypeCode,
            [ProjectFields.Identifier] = given.Name.Identifier,
            [ProjectFields.OtherNames] = given.OtherNames,
            [ProjectFields.Soil] = given.Soil,
            [ProjectFields.SampledOn] = Draft.Format(given.SampledOn),
            [ProjectFields.ReceivedOn] = Draft.Format(given.ReceivedOn),
            [ProjectFields.Condition] = given.Condition,
            [ProjectFields.SuppliedByClient] = given.Remarks,
        };

    private static SampleFinding ReadAs(string name, Borehole borehole) =>
        SampleFinding.Doubt(
            ProjectFields.Borehole,
            "borehole-spelling",
            new Text(
                $"\"{name}\" is read as the borehole \"{borehole.Name}\".",
                $"「{name}」は孔「{borehole.Name}」として読みます。"
            )
        );

    // Each spelling is asked about once, at the first sample that has it.
    private Borehole? FindOrAddBorehole(string name, List<SampleFinding> findings)
    {
        var isFirstMention = namedBoreholes.Add(name);
        if (boreholes.Find(name) is { } existing)
        {
            if (isFirstMention && existing.Name != name)
            {
                findings.Add(ReadAs(name, existing));
            }

            return existing;
        }

        var added = new Borehole { LabId = project.LabId, ProjectId = project.Id };
        try
        {
            added.UpdateFrom(new Draft { [RecordFields.Name] = name });
        }
        catch (BadInputException fault)
        {
            findings.Add(SampleFinding.Refusal(ProjectFields.Borehole, "invalid-input", fault.Problems[0].Message));
            return null;
        }

        if (boreholes.Check(name, ProjectFields.Borehole) is { } finding)
        {
            findings.Add(finding);
        }

        boreholes.Remember(added);
        NewBoreholes.Add(added);
        db.Add(added);
        return added;
    }
}
