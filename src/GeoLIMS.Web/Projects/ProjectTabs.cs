using GeoLIMS.Reduction;

namespace GeoLIMS.Web.Projects;

/// <summary>The tabs of a project's page. The address names each in lower case.</summary>
internal enum ProjectTab
{
    Tests,
    Samples,
    Boreholes,
    Imports,
    Reports,
    Details,
}

internal static class ProjectTabs
{
    public static Text Label(this ProjectTab tab) =>
        tab switch
        {
            ProjectTab.Tests => new("Tests", "試験"),
            ProjectTab.Samples => new("Samples", "試料"),
            ProjectTab.Boreholes => new("Boreholes", "ボーリング孔"),
            ProjectTab.Imports => new("Imports and supplied results", "取込みと他機関の結果"),
            ProjectTab.Reports => new("Reports", "報告書"),
            _ => new("Details and history", "詳細と変更履歴"),
        };

    public static string AddressIn(this ProjectTab tab, Guid projectId) =>
        tab == ProjectTab.Tests ? $"projects/{projectId}" : $"projects/{projectId}?tab={tab.Word()}";

    /// <summary>An address with no tab but with a list's parameter, such as "samples.q", opens that list.</summary>
    public static ProjectTab Choose(string? requested, IEnumerable<string> parameters)
    {
        var word = requested ?? parameters.FirstOrDefault(name => name.Contains('.'))?.Split('.')[0];
        return word == "supplied"
            ? ProjectTab.Imports
            : Enum.GetValues<ProjectTab>().FirstOrDefault(tab => tab.Word() == word);
    }

    private static string Word(this ProjectTab tab) => $"{tab}".ToLowerInvariant();
}
