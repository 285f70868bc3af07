using GeoLIMS.Lab.Access;
using GeoLIMS.Lab.Accounts;
using GeoLIMS.Lab.Audit;
using GeoLIMS.Lab.Database;
using GeoLIMS.Lab.Testing;
using Microsoft.EntityFrameworkCore;

namespace GeoLIMS.Lab.Reviewing;

/// <summary>Whose work a result is. The audit trail says so, and nobody can edit that.</summary>
internal static class Authorship
{
    public static async Task<HashSet<Guid>> Of(LabContext db, Reviewed subject) =>
        subject is Test test ? await OfATest(db, test) : await OfASeries(db, subject);

    /// <summary>The lab has switched the rule off, and still has nobody else to ask.</summary>
    public static async Task<bool> MayApproveOwnWork(LabContext db, Guid labId) =>
        await db.ReportSettings.AnyAsync(settings => settings.LabId == labId && settings.AllowsOwnApproval) && await HasOneApprover(db, labId);

    public static async Task<bool> HasOneApprover(LabContext db, Guid labId) =>
        (await Staff.Of(db, labId)).Count(member => member.Role?.Approves() == true) == 1;

    // Whoever entered or changed it, uploaded a log that it has used or a part of one, or was ever named as having run it.
    private static async Task<HashSet<Guid>> OfATest(LabContext db, Test test)
    {
        var logs = db.Reductions.Where(reduction => reduction.TestId == test.Id).Select(reduction => reduction.UploadId);
        var uploads = db.Uploads.Where(upload =>
                upload.SampleId == test.SampleId && (logs.Contains(upload.Id) || (upload.JoinedIntoId != null && logs.Contains(upload.JoinedIntoId))))
            .Select(upload => upload.Id);
        var entries = await Edits(db)
            .Where(entry =>
                (entry.SubjectId == test.Id && entry.RecordType != nameof(Review)) || (entry.SubjectId == test.SampleId && uploads.Contains(entry.RecordId)))
            .ToListAsync();
        var runners = entries.SelectMany(entry => entry.Changes)
            .Where(change => change is { Field: nameof(Test.RunById), After: not null })
            .Select(change => Guid.Parse(change.After!));
        return [.. entries.Select(entry => entry.UserId).OfType<Guid>(), .. runners];
    }

    // Whoever made or changed it, or decided which specimens count. Its reductions follow by themselves, and make no author.
    private static async Task<HashSet<Guid>> OfASeries(LabContext db, Reviewed series)
    {
        var specimens = await db.Specimens.Where(specimen => specimen.SampleId == series.SampleId)
            .ToDictionaryAsync(specimen => specimen.Id, specimen => specimen.SeriesId == series.Id);
        Guid[] subjects = [series.Id, .. specimens.Keys];
        var entries = await db.AuditEntries.AsNoTracking()
            .Where(entry => subjects.Contains(entry.SubjectId) && entry.RecordId == entry.SubjectId)
            .ToListAsync();
        bool Decides(AuditEntry entry) =>
            entry.SubjectId == series.Id
                ? entry.Action is AuditAction.Created or AuditAction.Changed
                : entry.Changes.Any(change =>
                    change.Field == nameof(Specimen.SeriesId)
                    && entry.Action == AuditAction.Changed
                    && (change.Before == $"{series.Id}" || change.After == $"{series.Id}"))
                    || (
                        specimens[entry.SubjectId]
                        && (entry.Action == AuditAction.Archived || entry.Changes.Any(change => change.Field == nameof(Specimen.LeftOutBecause))));
        return [.. entries.Where(Decides).Select(entry => entry.UserId).OfType<Guid>()];
    }

    private static IQueryable<AuditEntry> Edits(LabContext db) =>
        db.AuditEntries.AsNoTracking().Where(entry => entry.Action == AuditAction.Created || entry.Action == AuditAction.Changed);
}
