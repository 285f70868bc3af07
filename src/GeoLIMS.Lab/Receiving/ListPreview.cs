using GeoLIMS.Lab.Projects;
using GeoLIMS.Lab.Records;
using GeoLIMS.Reduction;

namespace GeoLIMS.Lab.Receiving;

/// <summary>What is wrong or doubtful in one cell. The message names the line and the column.</summary>
public sealed record CellFinding(string Field, string Code, Text Message, bool IsRefusal);

/// <param name="Sample">The sample as it would be saved.</param>
public sealed record PreviewRow(int Line, Sample Sample, string? Borehole, IReadOnlyList<CellFinding> Findings);

/// <summary>What a pasted list would add to a project.</summary>
/// <param name="Notes">What was skipped or assumed.</param>
/// <param name="AmbiguousDate">A date that needs <see cref="SampleLists.DateOrder"/>, if the list has one.</param>
public sealed record ListPreview(
    IReadOnlyList<PreviewRow> Rows,
    IReadOnlyList<string> NewBoreholes,
    IReadOnlyList<Warning> Notes,
    string? AmbiguousDate
)
{
    public IReadOnlyList<Problem> Refusals =>
        [.. Findings.Where(each => each.IsRefusal).Select(each => new Problem(each.Code, each.Message)).Distinct()];

    /// <summary>These need a <see cref="Confirmation"/>.</summary>
    public IReadOnlyList<Warning> Doubts =>
        [.. Findings.Where(each => !each.IsRefusal).Select(each => new Warning(each.Code, each.Message)).Distinct()];

    private IEnumerable<CellFinding> Findings => Rows.SelectMany(row => row.Findings);
}
