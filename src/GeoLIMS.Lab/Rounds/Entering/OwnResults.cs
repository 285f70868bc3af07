using GeoLIMS.Interlab.Entries;
using GeoLIMS.Lab.Database;
using GeoLIMS.Lab.Projects;
using GeoLIMS.Lab.Records;
using GeoLIMS.Lab.Testing.Calculations;
using GeoLIMS.Lab.Testing.Tests;
using GeoLIMS.Lab.Testing.TestSeries;
using GeoLIMS.Reduction.Cyclic.Torsion;
using GeoLIMS.Reduction.IndexProperties;
using GeoLIMS.Reduction.Methods;
using GeoLIMS.Reduction.Resistance;
using Microsoft.EntityFrameworkCore;

namespace GeoLIMS.Lab.Rounds.Entering;

/// <summary>A test or a series of the lab's own that has one of the round's measurands.</summary>
/// <param name="Name">Only the lab itself may see this name.</param>
/// <param name="Value">Null if the result is NP.</param>
public sealed record OwnResult(Guid Id, string Name, double? Value, bool IsOutOfDate, StoredReduction Reduction)
{
    /// <summary>What the value is. One test can have several of a round's measurands.</summary>
    public Measurand Measurand { get; init; } = Measurand.Liquefaction;
}

/// <summary>Finds the finished tests and the series that a lab could enter in a round.</summary>
internal static class OwnResults
{
    private const int MaxOffered = 200;

    private static readonly ResistanceCurve Curve = new();
    private static readonly CyclicTorsion Torsion = new();

    /// <param name="among">The ids to look for. Null finds the lab's newest results.</param>
    public static async Task<List<OwnResult>> Find(
        LabContext db,
        Guid labId,
        Measurand measurand,
        IReadOnlyCollection<Guid>? among = null
    )
    {
        var method = measurand.IsResistance ? Curve.Name : measurand.Method;

        // The value is inside the stored outcome, so the queries leave it empty and it is filled in afterwards.
        var series = await db
            .Series.AsNoTracking()
            .Where(Series.InUse)
            .Where(each =>
                each.LabId == labId && each.Result!.Method == method && each.Result.State == ReductionState.Done
            )
            .Where(each => !each.Specimens.Any(specimen => specimen.Tests.Any(test => test.SuppliedBy != null)))
            .WhereGiven(among, each => among!.Contains(each.Id))
            .OrderByDescending(each => each.CreatedAt)
            .Take(MaxOffered)
            .Select(each => new OwnResult(
                each.Id,
                NameOf(each.Sample.Project.Code, each.Sample, each.Name),
                null,
                each.IsOutOfDate,
                each.Result!
            ))
            .ToListAsync();
        var tests = await db
            .Tests.AsNoTracking()
            .Where(Test.InUse)
            .Where(each => each.LabId == labId && each.Result!.Method == method && each.SuppliedBy == null)
            .WhereGiven(among, each => among!.Contains(each.Id))
            .OrderByDescending(each => each.CreatedAt)
            .Take(MaxOffered)
            .Select(each => new OwnResult(
                each.Id,
                NameOf(each.Sample.Project.Code, each.Sample, each.Specimen.Name),
                null,
                each.IsOutOfDate,
                each.Result!
            ))
            .ToListAsync();

        var results = new List<OwnResult>();
        foreach (var result in series.Concat(tests).Where(each => !each.Reduction.Summary!.IsUnfinished))
        {
            var outcome = result.Reduction.Summary!;
            var value = FindValue(outcome, measurand);
            if (value is not null || IsNonPlastic(outcome, measurand))
            {
                results.Add(result with { Value = value, Measurand = measurand });
            }
        }

        return results;
    }

    // Every result that is offered for one measurand has the same method, so the name leaves the method out.
    private static string NameOf(string project, Sample sample, string name) =>
        $"{project} · {sample.FullName} · {name}";

    private static bool IsNonPlastic(Outcome outcome, Measurand measurand) =>
        !measurand.IsResistance && outcome.Texts.GetValueOrDefault(measurand.Result!) == NonPlastic.Word;

    private static double? FindValue(Outcome outcome, Measurand measurand)
    {
        if (!measurand.IsResistance)
        {
            return outcome.Results.GetValueOrDefault(measurand.Result!);
        }

        if (outcome.Value(SeriesBasis.TestMethod) != Torsion.Name)
        {
            return null;
        }

        return outcome.Value(ResistanceCurve.Adopted) ?? outcome.Value(CurveReading.At20.Value);
    }
}
