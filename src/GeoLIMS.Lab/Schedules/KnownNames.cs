using GeoLIMS.Formats.Schedules;
using GeoLIMS.Lab.Database;
using GeoLIMS.Lab.Orders;
using Microsoft.EntityFrameworkCore;

namespace GeoLIMS.Lab.Schedules;

/// <summary>Where the match that is offered for a name comes from.</summary>
public enum MatchSource
{
    None,

    /// <summary>The lab has matched the name for this client before.</summary>
    Remembered,
    OtherClient,
    Title,
}

/// <summary>What a lab already knows of the test names in one client's schedule.</summary>
internal sealed class KnownNames(
    LabContext db,
    Guid labId,
    Guid? clientId,
    List<TestName> stored,
    OrderableMethods methods
)
{
    private readonly MethodSuggestions suggestions = new(methods.Offered);
    private readonly ILookup<string, TestName> byKey = stored.ToLookup(name => name.NameKey);

    public static async Task<KnownNames> Load(
        LabContext db,
        Guid labId,
        Guid? clientId,
        IEnumerable<string> names,
        OrderableMethods methods
    )
    {
        var keys = names.Distinct().Select(TestSchedule.KeyOf).ToArray();
        var stored = await db
            .TestNames.Where(name => name.LabId == labId && name.ArchivedAt == null && keys.Contains(name.NameKey))
            .OrderByDescending(name => name.CreatedAt)
            .ToListAsync();
        return new KnownNames(db, labId, clientId, stored, methods);
    }

    /// <summary>A match whose method has since been archived is not offered.</summary>
    public (NameMatch Match, MatchSource Source) Offer(string name)
    {
        var usable = byKey[TestSchedule.KeyOf(name)]
            .Where(known => NameMatch.Parse(known.Match).FindFault(methods) is null)
            .ToList();
        if (usable.Find(known => known.ClientId == clientId) is { } remembered)
        {
            return (NameMatch.Parse(remembered.Match), MatchSource.Remembered);
        }

        if (usable is [var newest, ..])
        {
            return (NameMatch.Parse(newest.Match), MatchSource.OtherClient);
        }

        var suggested = suggestions.For(name);
        return (suggested, suggested == NameMatch.None ? MatchSource.None : MatchSource.Title);
    }

    /// <returns>Null unless all the names are remembered as sharing this method in the same way.</returns>
    public Sharing? SharingOf(IEnumerable<string> names, string method)
    {
        Sharing? Of(TestName? known) =>
            known is not null && NameMatch.Parse(known.Match).Methods.Contains(method) ? known.Sharing : null;

        return names.Select(Find).Select(Of).Distinct().ToList() is [var common] ? common : null;
    }

    /// <summary>Call this once for a name. The transaction must hold the lab's lock on test names.</summary>
    public void Remember(string name, NameMatch match, Sharing? sharing)
    {
        var known = Find(name) ?? Add(name);
        known.MatchTo(match);
        known.Share(sharing ?? known.Sharing);
    }

    private TestName? Find(string name) =>
        byKey[TestSchedule.KeyOf(name)].FirstOrDefault(known => known.ClientId == clientId);

    private TestName Add(string name)
    {
        var added = new TestName
        {
            LabId = labId,
            ClientId = clientId,
            Name = name,
            NameKey = TestSchedule.KeyOf(name),
        };
        db.Add(added);
        return added;
    }
}
