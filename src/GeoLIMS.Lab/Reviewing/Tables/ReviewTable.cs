using GeoLIMS.Lab.Projects;
using GeoLIMS.Lab.Records;
using GeoLIMS.Lab.Testing.Tests;
using GeoLIMS.Lab.Testing.TestSeries;
using GeoLIMS.Reduction;
using GeoLIMS.Reduction.Methods;
using GeoLIMS.Reduction.Units;

namespace GeoLIMS.Lab.Reviewing.Tables;

/// <summary>The results of one method in one project that are at one stage.</summary>
public sealed record ReviewGroup(Method Method, int Count);

/// <param name="Groups">The methods of tests come before those of series, which are approved after them.</param>
/// <param name="Since">When the oldest of the results reached its stage.</param>
public sealed record ProjectGroups(Project Project, IReadOnlyList<ReviewGroup> Groups, DateTimeOffset Since);

/// <param name="IsComplete">False if there are too many results, so that only the newest were counted.</param>
public sealed record ReviewOverview(IReadOnlyList<ProjectGroups> Rows, bool IsComplete);

/// <summary>A result as the depth trend plots it.</summary>
public sealed record PlottedResult(Guid Id, Sample Sample, Outcome Outcome);

/// <summary>One page of a group's results, by borehole and depth.</summary>
/// <param name="Method">Null if none was asked for, and the project has no result at this stage.</param>
/// <param name="Groups">All the project's groups at this stage.</param>
/// <param name="Approved">The project's approved results of this method, for comparison.</param>
public sealed record ReviewTable(
    Project Project,
    ReviewStage Stage,
    Method? Method,
    IReadOnlyList<ReviewGroup> Groups,
    Page<ReviewRow> Page,
    IReadOnlyList<PlottedResult> Approved,
    DisplayUnits Units
)
{
    public IReadOnlyList<ReviewRow> Rows => Page.Rows;

    /// <summary>The headline results that any row has. Every result of a lab's own method is a headline.</summary>
    public List<Result> Headlines() =>
        FindResults(
            (outcome, result) =>
                (outcome.IsEntered || result.Prominence == Prominence.Headline) && outcome.HasValueOrNote(result)
        );

    /// <summary>The results that can be plotted against depth. The method's own choice comes first.</summary>
    public List<Result> Plottable()
    {
        var numbers = FindResults(
            (outcome, result) =>
                (outcome.IsEntered || result.AgainstDepth || result.Prominence == Prominence.Headline)
                && outcome.Value(result) is not null
        );
        var hasDepths = Rows.Any(row => row.Sample.MiddleDepth is not null);
        return hasDepths
            ? [.. numbers.DistinctBy(result => result.Name).OrderByDescending(result => result.AgainstDepth)]
            : [];
    }

    /// <summary>
    /// Whether the outcome has this result in this unit. A lab can change a unit in a new version of its own method.
    /// </summary>
    public static bool Gives(Outcome outcome, Result result) =>
        outcome.HasValueOrNote(result)
        && MethodCatalogue.Of(outcome).Results.Any(own => own.Name == result.Name && own.Unit == result.Unit);

    private List<Result> FindResults(Func<Outcome, Result, bool> isWanted)
    {
        var outcomes = Rows.Select(row => row.Outcome).OfType<Outcome>().ToList();
        var results =
            from version in outcomes.GroupBy(outcome => outcome.Version)
            from result in MethodCatalogue.Of(version.First()).Results
            where version.Any(outcome => isWanted(outcome, result))
            select result;
        return [.. results.DistinctBy(result => (result.Name, result.Unit))];
    }
}

/// <param name="TestedBy">The people who ran its tests, or else entered them.</param>
/// <param name="Blockers">Why the caller cannot take the next step.</param>
/// <param name="Warnings">Why a reviewer must open the result to approve it.</param>
public sealed record ReviewRow(
    ReviewDetails Details,
    IReadOnlyList<string> TestedBy,
    IReadOnlyList<Problem> Blockers,
    IReadOnlyList<Warning> Warnings
)
{
    public Reviewed Subject => Details.Subject;

    public Sample Sample => Details.Sample;

    /// <summary>The name of the specimen or of the series.</summary>
    public string Name => Subject is Test test ? test.Specimen.Name : Subject.Title;

    public string Notes => Subject is Test test ? test.Notes : ((Series)Subject).Notes;

    public Outcome? Outcome => Subject.Result?.Summary;

    public bool IsClean => Blockers.Count == 0 && Warnings.Count == 0;
}
