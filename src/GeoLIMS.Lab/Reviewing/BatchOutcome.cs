using GeoLIMS.Lab.Access;
using GeoLIMS.Reduction;

namespace GeoLIMS.Lab.Reviewing;

/// <summary>What a batch of submissions, approvals or returns did.</summary>
/// <param name="DoneIds">The tests and series that got the step, in the order in which they got it.</param>
public sealed record BatchOutcome(IReadOnlyList<Guid> DoneIds, IReadOnlyList<RefusedResult> Refused)
{
    internal void ThrowIfRefused()
    {
        var problems = Refused.SelectMany(result => result.Problems).ToList();
        RefusedException.ThrowUnless(!problems.Contains(RefusedResult.Archived), Refusal.Archived);
        BadInputException.ThrowIfAny(problems);
    }
}

/// <summary>A test or series that a batch left as it was, and why.</summary>
/// <param name="Path">The address of its page.</param>
public sealed record RefusedResult(Guid Id, Text Name, string Path, IReadOnlyList<Problem> Problems)
{
    internal static readonly Problem Archived = new("archived", new RefusedException(Refusal.Archived).Explanation);
}
