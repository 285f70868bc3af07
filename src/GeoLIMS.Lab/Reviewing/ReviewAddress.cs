namespace GeoLIMS.Lab.Reviewing;

/// <summary>The address of the review table, for pages and notices to link to.</summary>
public static class ReviewAddress
{
    /// <summary>Without a project or a method, the page opens the first table that fits the rest.</summary>
    /// <param name="method">The method's code.</param>
    public static string Of(ReviewStage stage, Guid? projectId = null, string? method = null)
    {
        string?[] filters =
        [
            projectId is null ? null : $"project={projectId}",
            method is null ? null : $"method={Uri.EscapeDataString(method)}",
            stage == ReviewStage.Submitted ? null : $"stage={stage.Code()}",
        ];
        return $"reviews?{string.Join('&', filters.OfType<string>())}".TrimEnd('?');
    }

    /// <summary>The stage as an address writes it.</summary>
    public static string Code(this ReviewStage stage) => stage.ToString().ToLowerInvariant();
}
