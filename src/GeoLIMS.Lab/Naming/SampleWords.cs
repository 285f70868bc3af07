using System.Globalization;
using System.Linq.Expressions;
using GeoLIMS.Lab.Database;
using GeoLIMS.Lab.Projects;
using GeoLIMS.Lab.Receiving;
using GeoLIMS.Lab.Records;

namespace GeoLIMS.Lab.Naming;

/// <summary>Finds samples by the words of their full names, such as "BH-1 2.5", or by lab number or project.</summary>
internal static class SampleWords
{
    // A name gives its depth to the centimetre.
    private const double DepthTolerance = 0.00501;

    /// <summary>People often type "BH1" for "BH-1".</summary>
    public static Expression<Func<Borehole, string>> BoreholeSpellings { get; } =
        borehole => borehole.Name + " " + borehole.Name.Replace("-", "").Replace(" ", "");

    /// <param name="ownText">The sample's own texts that are searched, such as its reference.</param>
    public static Expression<Func<Sample, bool>> Matches(
        LabContext db,
        SearchWord word,
        Expression<Func<Sample, string>> ownText
    )
    {
        var projectIds = word.MatchingIds(db.Projects, project => project.Code);
        var boreholeIds = word.MatchingIds(db.Boreholes, BoreholeSpellings);
        var depth = ParseDepth(word);
        var isUnit = word.HalfWidth == "m";

        // "No.1" is a specimen's name far more often than a lab number.
        var labNumber = word.HalfWidth.Any(char.IsLetter) ? null : SampleScan.ParseLabNumber(word.HalfWidth);
        return word.IsIn(ownText, or: sample =>
            projectIds.Contains(sample.ProjectId)
            || boreholeIds.Contains(sample.BoreholeId ?? Guid.Empty)
            || (labNumber != null && sample.LabNumber == labNumber)
            || (isUnit && sample.TopDepth != null)
            || (depth != null && Math.Abs(sample.TopDepth!.Value - depth.Value) <= DepthTolerance)
            || (depth != null && sample.TopDepth < depth && depth < sample.BaseDepth)
        );
    }

    /// <returns>The metres of "2.5" or "2.5m", or null for any other word.</returns>
    public static double? ParseDepth(SearchWord word)
    {
        var digits = word.HalfWidth.TrimEnd('m').Replace(',', '.');
        var culture = CultureInfo.InvariantCulture;
        var isNumber = double.TryParse(digits, NumberStyles.AllowDecimalPoint, culture, out var metres);
        return isNumber && double.IsFinite(metres) ? metres : null;
    }
}
