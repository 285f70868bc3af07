using GeoLIMS.Lab.Orders;
using GeoLIMS.Lab.Schedules;
using GeoLIMS.Web.Forms;
using GeoLIMS.Web.Orders;

namespace GeoLIMS.Web.Schedules;

/// <summary>What a client's name for a test can be matched to.</summary>
internal static class MatchOptions
{
    public static IEnumerable<Option> All(OrderableMethods methods) =>
        [From(NameMatch.NotDone), From(NameMatch.NotATest), .. OrderForms.Methods(methods.Offered)];

    private static Option From(NameMatch match) => new(match.Value, match.Describe([]));
}
