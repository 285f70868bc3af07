using GeoLIMS.Lab.Database;
using GeoLIMS.Lab.Projects;
using GeoLIMS.Lab.Records;
using GeoLIMS.Reduction;
using Microsoft.EntityFrameworkCore;

namespace GeoLIMS.Lab.Receiving;

/// <summary>
/// Compares a sample with its borehole, the calendar and the other samples of its project. The form, the API, a pasted
/// list, a schedule and an import all use these checks.
/// </summary>
/// <param name="today">The date in the lab's time zone.</param>
internal sealed class SampleChecks(DateOnly today)
{
    private readonly SampleReferences references = new();

    /// <summary>Makes checks that know none of the project's samples yet.</summary>
    public static async Task<SampleChecks> ForLab(LabContext db, Guid labId)
    {
        var lab = await db.Organisations.AsNoTracking().Get(labId);
        return new SampleChecks(lab.ToLocalDate(db.Now));
    }

    /// <summary>Hold the project's lock, so that nobody adds the same sample meanwhile.</summary>
    /// <param name="sample">The sample to check, which is not compared with itself.</param>
    public static async Task<SampleChecks> Against(LabContext db, Sample sample)
    {
        var checks = await ForLab(db, sample.LabId);
        var others = await db
            .Samples.Where(Sample.InUse)
            .Where(other => other.ProjectId == sample.ProjectId && other.Id != sample.Id && !other.IsFieldPoint)
            .OrderBy(other => other.LabNumber)
            .Select(other => new SampleIdentity(
                other.BoreholeId,
                other.Borehole!.Name,
                other.TopDepth,
                other.Reference,
                other.SampleType,
                other.Identifier,
                other.IsUnnumbered
            ))
            .ToListAsync();
        others.ForEach(checks.references.Remember);
        return checks;
    }

    /// <summary>Later samples are compared with this one.</summary>
    public void Remember(Sample sample, Borehole? borehole) => references.Remember(SampleIdentity.Of(sample, borehole));

    public List<SampleFinding> Check(Sample sample, Borehole? borehole)
    {
        SampleFinding?[] findings =
        [
            sample.IsFieldPoint ? null : references.Check(SampleIdentity.Of(sample, borehole)),
            CheckDepth(sample, borehole),
            CheckDate(ProjectFields.SampledOn, sample.SampledOn),
            CheckDate(ProjectFields.ReceivedOn, sample.ReceivedOn) ?? CheckOrderOfDates(sample),
        ];
        return [.. findings.OfType<SampleFinding>()];
    }

    /// <summary>
    /// Fills a sample from its form. A finding about values that the form leaves as they were is ignored, so that a
    /// record that exists can always be edited.
    /// </summary>
    /// <exception cref="BadInputException">A value is refused, or a person has yet to confirm it.</exception>
    public void ApplyForm(Sample sample, Draft draft, IReadOnlyList<Borehole> boreholes)
    {
        List<(SampleFinding Finding, string Values)> CheckNow()
        {
            var borehole = boreholes.FirstOrDefault(each => each.Id == sample.BoreholeId);
            return Check(sample, borehole).ConvertAll(finding => (finding, ValuesBehind(finding, sample)));
        }

        var before = CheckNow();
        sample.UpdateFrom(draft, boreholes);
        SampleFinding.Enforce([.. CheckNow().Except(before).Select(each => each.Finding)], draft.Confirmation);
    }

    private static string ValuesBehind(SampleFinding finding, Sample sample) =>
        finding.Field.Kind switch
        {
            FieldKind.Date => $"{sample.SampledOn:O} {sample.ReceivedOn:O}",
            FieldKind.Number => $"{sample.BoreholeId} {sample.BaseDepth ?? sample.TopDepth}",
            _ => $"{sample.BoreholeId} {sample.Reference}",
        };

    private static SampleFinding? CheckDepth(Sample sample, Borehole? borehole)
    {
        if (!((sample.BaseDepth ?? sample.TopDepth) > borehole?.FinalDepth))
        {
            return null;
        }

        var field = sample.BaseDepth is null ? ProjectFields.TopDepth : ProjectFields.BaseDepth;
        var end = Draft.Format(borehole!.FinalDepth);
        var cause = new Text($"the borehole ends at {end} m.", $"ボーリング孔の掘進長は {end} m です。");
        return SampleFinding.Refusal(field, "below-borehole", cause);
    }

    private static SampleFinding? CheckOrderOfDates(Sample sample)
    {
        var cause = new Text("this date is before the sampling date.", "採取日より前の日付です。");
        return sample.ReceivedOn < sample.SampledOn
            ? SampleFinding.Refusal(ProjectFields.ReceivedOn, "received-before-sampled", cause)
            : null;
    }

    // A lab may register a delivery that it expects next week, but not one that is more than a year away.
    private SampleFinding? CheckDate(Field field, DateOnly? date)
    {
        if (date is null || date <= today)
        {
            return null;
        }

        var day = Draft.Format(date);
        var cause = new Text($"{day} is in the future.", $"{day} は未来の日付です。");
        return new SampleFinding(field, "future-date", cause, IsRefusal: date > today.AddYears(1));
    }
}
