using System.Globalization;
using GeoLIMS.Lab.Access;
using GeoLIMS.Lab.Accounts;
using GeoLIMS.Reduction;
using GeoLIMS.Reduction.Units;

namespace GeoLIMS.Web.Shell;

/// <summary>The person who is looking at the page, and their language.</summary>
/// <param name="Rights">Pages use these to choose what to offer. The use cases decide what is allowed.</param>
/// <param name="RefreshIn">Reads the rights again, and reloads every part of the page in the given language.</param>
public sealed record Viewer(Caller Caller, Rights Rights, Language Language, Func<Language, Task> RefreshIn)
{
    /// <summary>The labs that the viewer works in.</summary>
    public IReadOnlyList<Organisation> Labs
    {
        get
        {
            var organisations = Rights.Memberships.Select(membership => membership.Organisation);
            return [.. organisations.Where(organisation => Rights.WorksIn(organisation.Id))];
        }
    }

    public IReadOnlyList<Organisation> ManagedLabs =>
        [.. Labs.Where(lab => Rights.ManagedOrganisations.Contains(lab.Id))];

    public bool IsLabStaff => Rights.Labs.Length > 0;

    public bool IsClient => Rights.Clients.Length > 0;

    public bool IsCommitteeMember => Rights.Committees.Length > 0;

    /// <summary>
    /// Today's date in one of the viewer's labs. Pages use it only to mark what is due: the use cases have their own
    /// clock.
    /// </summary>
    public DateOnly Today(Guid labId) => Rights.GetOrganisation(labId).ToLocalDate(DateTimeOffset.UtcNow);

    /// <inheritdoc cref="Rights.UnitsIn"/>
    public DisplayUnits UnitsIn(Guid? labId) => Rights.UnitsIn(labId);

    public Task Refresh() => RefreshIn(Language);

    /// <summary>
    /// Formats a time in the given lab's time zone, or else in that of the viewer's own organisation. The zone is
    /// omitted when all of the viewer's organisations share one.
    /// </summary>
    public string FormatTime(DateTimeOffset time, Guid? labId = null)
    {
        var zoneCount = Rights.Memberships.Select(TimeZoneId).Distinct().Count();
        return zoneCount == 1 ? FormatToTheMinute(ToLocalTime(time, labId)) : FormatTimeWithZone(time, labId);
    }

    /// <summary>The zone is written as its offset, which is clear even on the night when clocks go back.</summary>
    public string FormatTimeWithZone(DateTimeOffset time, Guid? labId)
    {
        var local = ToLocalTime(time, labId);
        var offset = local.Offset == TimeSpan.Zero ? "" : local.ToString("zzz", CultureInfo.InvariantCulture);
        return $"{FormatToTheMinute(local)} UTC{offset}";
    }

    private static string FormatToTheMinute(DateTimeOffset time) =>
        time.ToString("yyyy-MM-dd HH:mm", CultureInfo.InvariantCulture);

    // A client uses the time zone of its lab.
    private static string TimeZoneId(Membership membership) =>
        (membership.Organisation.OwnerLab ?? membership.Organisation).TimeZone;

    private DateTimeOffset ToLocalTime(DateTimeOffset time, Guid? labId)
    {
        bool IsInTheLab(Membership membership) =>
            labId is not null && (membership.OrganisationId == labId || membership.Organisation.OwnerLabId == labId);

        var inTheLabFirst = Rights.Memberships.Where(IsInTheLab).Concat(Rights.Memberships);
        var zoneId = inTheLabFirst.Select(TimeZoneId).FirstOrDefault("UTC");
        if (TimeZoneInfo.TryFindSystemTimeZoneById(zoneId, out var zone))
        {
            return TimeZoneInfo.ConvertTime(time, zone);
        }

        return time.ToUniversalTime();
    }
}
