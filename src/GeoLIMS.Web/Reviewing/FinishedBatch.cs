using GeoLIMS.Lab.Reviewing;

namespace GeoLIMS.Web.Reviewing;

/// <param name="Stage">The stage that the batch gave its results.</param>
public sealed record FinishedBatch(ReviewStage Stage, BatchOutcome Outcome);
