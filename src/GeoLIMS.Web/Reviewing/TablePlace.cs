using GeoLIMS.Lab.Records;
using GeoLIMS.Lab.Reviewing;
using GeoLIMS.Web.Shell;

namespace GeoLIMS.Web.Reviewing;

/// <summary>One page of a review table. A row's link carries it, so that the result's page can lead back.</summary>
/// <param name="Method">The method's code. Null for the first method that has results at this stage.</param>
public sealed record TablePlace(Guid ProjectId, string? Method, ReviewStage Stage, int Page)
{
    private const string StageParameter = "table";
    private const string PageParameter = "table-page";

    public string Address => ReviewAddress.Of(Stage, ProjectId, Method) + (Page > 1 ? $"&page={Page}" : "");

    /// <summary>The table that a result's page was opened from. Null if it was opened in another way.</summary>
    public static TablePlace? Behind(ReviewDetails result, TabNavigation navigation)
    {
        if (ParseStage(navigation.Query.GetValueOrDefault(StageParameter)) is not { } stage)
        {
            return null;
        }

        var page = ParsePage(navigation.Query.GetValueOrDefault(PageParameter));
        return new TablePlace(result.Sample.ProjectId, result.Method.Name, stage, page);
    }

    /// <summary>The address of a result's page, which tells that page the way back to this table.</summary>
    public string LinkTo(string resultPath) =>
        $"{resultPath}?{StageParameter}={Stage.Code()}" + (Page > 1 ? $"&{PageParameter}={Page}" : "");

    public static ReviewStage? ParseStage(string? text) =>
        new ListQuery().Where("stage", $"{text}").EnumFilter<ReviewStage>("stage");

    public static int ParsePage(string? text) => int.TryParse(text, out var page) ? Math.Max(1, page) : 1;
}
