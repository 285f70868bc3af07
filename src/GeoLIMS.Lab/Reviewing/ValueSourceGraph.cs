using GeoLIMS.Lab.Database;
using GeoLIMS.Lab.Naming;
using GeoLIMS.Lab.Testing.Calculations;
using GeoLIMS.Lab.Testing.Tests;
using GeoLIMS.Reduction;
using GeoLIMS.Reduction.Entered;
using GeoLIMS.Reduction.Methods;
using Microsoft.EntityFrameworkCore;

namespace GeoLIMS.Lab.Reviewing;

/// <summary>A test that a result took a value from, directly or by way of other tests.</summary>
/// <param name="Method">The title of the test's method.</param>
/// <param name="Name">The name of the test's specimen.</param>
/// <param name="LastDecision">This is null if no reviewer has approved or returned the test yet.</param>
public sealed record ValueSource(Guid TestId, Text Method, string Name, ReviewStage Stage, Review? LastDecision)
{
    /// <inheritdoc cref="FullNames.OfTestWithinSample"/>
    public Text NameWithinSample => FullNames.OfTestWithinSample(Method, Name);

    /// <summary>Whether the test was returned. An approval clears this, but an edit or submission does not.</summary>
    public bool WasReturned => LastDecision?.Stage == ReviewStage.Returned;
}

/// <summary>The tests that some results took values from, directly or indirectly, with their review stages.</summary>
internal sealed class ValueSourceGraph
{
    private readonly Dictionary<Guid, ValueSource> tests = [];
    private readonly Dictionary<Guid, IReadOnlyList<InputOrigin>> origins = [];

    private ValueSourceGraph() { }

    public static async Task<ValueSourceGraph> Load(LabContext db, IEnumerable<StoredReduction?> results)
    {
        var lineage = new ValueSourceGraph();
        var sampleIds = results
            .OfType<StoredReduction>()
            .Where(result => result.Origins.Count > 0)
            .Select(result => result.SampleId)
            .Distinct()
            .ToArray();
        if (sampleIds.Length == 0)
        {
            return lineage;
        }

        var sampleTests = await db
            .Tests.Where(test => sampleIds.Contains(test.SampleId) && test.ResultId != null)
            .Select(test => new
            {
                test.Id,
                Use = new MethodUse(test.Method, test.Definition),
                test.Specimen.Name,
                test.Stage,
                test.Result!.Origins,
            })
            .ToListAsync();
        var steps = await db
            .Reviews.AsNoTracking()
            .Where(step => sampleIds.Contains(step.SampleId) && step.Stage != ReviewStage.Submitted)
            .OrderBy(step => step.At)
            .ThenBy(step => step.Id)
            .ToListAsync();
        var decisions = steps.ToLookup(step => step.SubjectId);
        foreach (var test in sampleTests)
        {
            var lastDecision = decisions[test.Id].LastOrDefault();
            var method = MethodCatalogue.Of(test.Use).Title;
            lineage.tests[test.Id] = new ValueSource(test.Id, method, test.Name, test.Stage, lastDecision);
            lineage.origins[test.Id] = test.Origins;
        }

        return lineage;
    }

    /// <summary>Lists each source once, with the direct sources first.</summary>
    /// <param name="result">One of the results that were loaded.</param>
    public List<ValueSource> SourcesOf(StoredReduction? result)
    {
        var sources = new List<ValueSource>();
        var seen = new HashSet<Guid?> { result?.TestId };
        var waiting = new Queue<InputOrigin>(result?.Origins ?? []);
        while (waiting.TryDequeue(out var origin))
        {
            if (!seen.Add(origin.TestId))
            {
                continue;
            }

            sources.Add(tests[origin.TestId]);
            foreach (var indirect in origins[origin.TestId])
            {
                waiting.Enqueue(indirect);
            }
        }

        return sources;
    }

    private sealed record MethodUse(string Method, MethodDefinition? Definition) : IMethodUse;
}
