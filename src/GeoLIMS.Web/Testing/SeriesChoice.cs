using GeoLIMS.Lab.Testing;
using GeoLIMS.Web.Forms;

namespace GeoLIMS.Web.Testing;

internal static class SeriesChoice
{
    /// <summary>Lets a new specimen choose its series, the newest unless told otherwise. A sample with none has nothing to ask.</summary>
    public static Form JoiningOneOf(this Form form, IReadOnlyList<Series> series)
    {
        form.Fields = [.. form.Fields.Where(field => field != TestingFields.Series || series.Count > 0)];
        form.Draft[TestingFields.Series] = series is [.., var newest] ? $"{newest.Id}" : "";
        return form.Offering(TestingFields.Series, series.Select(Option.Of));
    }
}
