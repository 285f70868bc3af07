using GeoLIMS.Lab.Database;
using GeoLIMS.Lab.Equipment;
using GeoLIMS.Reduction.Entered;
using GeoLIMS.Reduction.Methods;
using Microsoft.EntityFrameworkCore;

namespace GeoLIMS.Lab.Audit;

/// <summary>
/// The method of a test, a series, a worksheet or a rig's saved settings. It labels their inputs and columns.
/// </summary>
internal sealed class SubjectMethod
{
    public Guid Id { get; init; }

    public required string Method { get; init; }

    /// <summary>Saved settings are in their rig's history, and one rig can have settings for several methods.</summary>
    public static Guid IdFor(AuditEntry entry) =>
        entry.RecordType == nameof(RigProfile) ? entry.RecordId : entry.SubjectId;

    /// <returns>The methods of those records that have one, by the record's id.</returns>
    public static async Task<Dictionary<Guid, Method>> Load(LabContext db, Guid[] ids)
    {
        var definitions = await db
            .Tests.Where(test => ids.Contains(test.Id) && test.Definition != null)
            .Select(test => new { test.Id, test.Definition })
            .ToDictionaryAsync(test => test.Id, test => test.Definition!);
        return await Query(db)
            .Where(row => ids.Contains(row.Id))
            .ToDictionaryAsync(
                row => row.Id,
                row =>
                    definitions.TryGetValue(row.Id, out var own)
                        ? new EnteredMethod(own)
                        : MethodCatalogue.Get(row.Method)
            );
    }

    public static IQueryable<SubjectMethod> Query(LabContext db) =>
        db
            .Tests.Select(test => new SubjectMethod { Id = test.Id, Method = test.Method })
            .Concat(db.Series.Select(series => new SubjectMethod { Id = series.Id, Method = series.Method }))
            .Concat(
                db.Worksheets.Where(sheet => sheet.Definition == null)
                    .Select(sheet => new SubjectMethod { Id = sheet.Id, Method = sheet.Method })
            )
            .Concat(db.RigProfiles.Select(profile => new SubjectMethod { Id = profile.Id, Method = profile.Method }));
}
