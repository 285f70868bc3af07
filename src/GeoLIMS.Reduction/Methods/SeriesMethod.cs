namespace GeoLIMS.Reduction.Methods;

/// <summary>A method whose rows are specimens: either lines of a table, or the results of a series' own tests.</summary>
internal abstract class SeriesMethod : Method
{
    public abstract Outcome Reduce(InputValues inputs, IReadOnlyList<SpecimenResult> specimens);
}

/// <param name="Outcome">Null while the specimen has no result.</param>
/// <param name="LeftOutBecause">The engineer's reason for leaving the specimen out, if they did.</param>
internal sealed record SpecimenResult(string Name, Outcome? Outcome, string? LeftOutBecause = null);
