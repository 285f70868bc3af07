using System.Globalization;
using GeoLIMS.Lab.Access;
using GeoLIMS.Lab.Accounts;
using GeoLIMS.Reduction;

namespace GeoLIMS.Web.Shell;

/// <summary>Who is looking at the page.</summary>
/// <param name="Rights">For choosing what to offer. The use cases decide what is allowed.</param>
/// <param name="RefreshIn">Reads the rights again, and has every part of the page load afresh, in that language.</param>
internal sealed record Viewer(Caller Caller, Rights Rights, Language Language, Func<Language, Task> RefreshIn)
{
    public IReadOnlyList<Organisation> Labs =>
        [.. Rights.Memberships.Select(membership => membership.Organisation).Where(organisation => Rights.WorksIn(organisation.Id))];

    /// <summary>In one of the viewer's own labs. It only marks what is due: the use cases keep their own clock.</summary>
    public DateOnly Today(Guid labId) => Rights.Organisation(labId).DayOf(DateTimeOffset.UtcNow);

    public Task Refresh() => RefreshIn(Language);

    /// <summary>In the zone of the lab that it happened in, or else of the viewer's own organisation.</summary>
    public string Time(DateTimeOffset time, Guid? labId = null)
    {
        var organisations = Rights.Memberships.Select(membership => membership.Organisation.OwnerLab ?? membership.Organisation).ToList();
        var zone = (organisations.Find(organisation => organisation.Id == labId) ?? organisations.FirstOrDefault())?.TimeZone;
        return zone is not null && TimeZoneInfo.TryFindSystemTimeZoneById(zone, out var local)
            ? TimeZoneInfo.ConvertTime(time, local).ToString("yyyy-MM-dd HH:mm", CultureInfo.InvariantCulture)
            : time.UtcDateTime.ToString("yyyy-MM-dd HH:mm 'UTC'", CultureInfo.InvariantCulture);
    }
}
