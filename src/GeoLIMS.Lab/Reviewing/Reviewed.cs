using GeoLIMS.Lab.Audit;
using GeoLIMS.Lab.Projects;
using GeoLIMS.Lab.Records;
using GeoLIMS.Lab.Testing.Calculations;
using GeoLIMS.Reduction;

namespace GeoLIMS.Lab.Reviewing;

/// <summary>A test or a series: something with a result, which a second person approves.</summary>
public abstract class Reviewed : LabRecord
{
    [Unaudited]
    public Guid SampleId { get; init; }

    public Sample Sample { get; init; } = null!;

    [Unaudited]
    public Guid? ResultId { get; private set; }

    /// <summary>
    /// A series' newest reduction, or a test's newest successful one. A test keeps this result while a later reduction
    /// runs, and also if that reduction fails.
    /// </summary>
    public StoredReduction? Result { get; private set; }

    /// <summary>
    /// Whether a value that the result took from another test has changed since. A result that depends on an
    /// out-of-date result is out of date too.
    /// </summary>
    [Unaudited]
    public bool IsOutOfDate { get; private set; }

    [Unaudited]
    public ReviewStage Stage { get; private set; }

    [Unaudited]
    public Guid? ReviewId { get; private set; }

    /// <summary>The review step that set the present stage. It is null for a draft.</summary>
    public Review? Review { get; private set; }

    /// <summary>The <see cref="Basis"/> at the time of <see cref="Review"/>.</summary>
    [Unaudited]
    public string? BasisOfReview { get; private set; }

    /// <summary>The method, the sample, and the specimen or series. A query must include those records.</summary>
    public abstract Text FullName { get; }

    /// <summary>The address of the record's page.</summary>
    public abstract string Path { get; }

    public override AuditScope AuditScope => new(Id, LabId, SampleId);

    /// <summary>A text that differs after any change that a reviewer must see. Its format is stored.</summary>
    protected virtual string Basis => ReviewBasis.ForSeries(Revision, Result?.Id, IsOutOfDate);

    /// <summary>Jobs can finish out of order, and an older reduction must not replace a newer one.</summary>
    public void UseResultUnlessOlder(StoredReduction reduction)
    {
        if (Result is null || Result.Number <= reduction.Number)
        {
            Result = reduction;
        }
    }

    public void MarkUpToDate() => IsOutOfDate = false;

    public void MarkOutOfDate() => IsOutOfDate = true;

    public void ApplyReviewStep(Review step)
    {
        Stage = step.Stage;
        Review = step;
        BasisOfReview = Basis;
    }

    /// <summary>
    /// Ends the submission or approval if the record has changed since. A returned record stays returned while it is
    /// corrected, so that the reviewer's comment stays visible.
    /// </summary>
    /// <param name="standsOn">The results that must stay approved for this one to stay approved.</param>
    public void ResetToDraftIfChanged(IEnumerable<Reviewed>? standsOn = null)
    {
        if (Stage is not (ReviewStage.Submitted or ReviewStage.Approved))
        {
            return;
        }

        var lostAnApprovedSource =
            Stage == ReviewStage.Approved && standsOn?.Any(other => other.Stage != ReviewStage.Approved) == true;
        if (BasisOfReview != Basis || lostAnApprovedSource)
        {
            ResetToDraft();
        }
    }

    /// <summary>Makes the record a draft again.</summary>
    public void ResetToDraft()
    {
        Stage = ReviewStage.Draft;
        ReviewId = null;
        Review = null;
        BasisOfReview = null;
    }
}
