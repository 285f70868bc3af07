using GeoLIMS.Lab.Accounts;
using GeoLIMS.Lab.Database;
using GeoLIMS.Lab.Equipment;
using Microsoft.EntityFrameworkCore;

namespace GeoLIMS.Lab.Testing;

/// <summary>Who can have run one of a lab's tests, and on what.</summary>
internal sealed record Workshop(IReadOnlyList<Member> Staff, IReadOnlyList<Instrument> Instruments)
{
    /// <param name="test">One that is being edited. It keeps a person who has left, and equipment that is archived.</param>
    public static async Task<Workshop> Of(LabContext db, Guid labId, Test? test = null)
    {
        var used = test?.EquipmentIds ?? [];
        var staff = (await Accounts.Staff.Of(db, labId)).Concat(await Accounts.Staff.Named(db, test?.RunById is { } runner ? [runner] : []));
        return new(
            [.. staff.DistinctBy(member => member.UserId)],
            await db.Instruments.AsNoTracking()
                .Where(each => each.LabId == labId && (each.ArchivedAt == null || used.Contains(each.Id)))
                .OrderBy(each => each.Kind)
                .ThenBy(each => each.Name)
                .ToListAsync());
    }
}
