using GeoLIMS.Lab.Audit;
using GeoLIMS.Lab.Database;
using Microsoft.EntityFrameworkCore;

namespace GeoLIMS.Lab.Worksheets;

/// <summary>Finds the people who gave a test a value on its worksheet. None of them may approve it.</summary>
internal static class WorksheetAuthors
{
    private const string InputPrefix = $"{nameof(Worksheet.Inputs)}.";

    /// <returns>
    /// By the test's id, everyone who typed a reading, even one that was replaced, set an input for the batch, or
    /// changed its date or equipment.
    /// </returns>
    public static async Task<ILookup<Guid, Guid>> OfTests(LabContext db, IReadOnlyCollection<Guid> testIds)
    {
        var specimens = await db
            .WorksheetSpecimens.Where(specimen => testIds.Contains(specimen.TestId!.Value))
            .Select(specimen => new
            {
                TestId = specimen.TestId!.Value,
                specimen.WorksheetId,
                Typists = db
                    .WorksheetReadings.Where(reading => reading.SpecimenId == specimen.Id)
                    .Select(reading => reading.ById)
                    .ToList(),
            })
            .ToListAsync();
        var editors = await EditorsOfSettings(db, [.. specimens.Select(specimen => specimen.WorksheetId).Distinct()]);
        var authors =
            from specimen in specimens
            from person in specimen.Typists.Union(editors[specimen.WorksheetId])
            select (specimen.TestId, Person: person);
        return authors.ToLookup(author => author.TestId, author => author.Person);
    }

    private static async Task<ILookup<Guid, Guid>> EditorsOfSettings(LabContext db, Guid[] worksheetIds)
    {
        var entries =
            worksheetIds.Length == 0
                ? []
                : await db
                    .AuditEntries.AsNoTracking()
                    .Where(entry => worksheetIds.Contains(entry.SubjectId) && entry.RecordId == entry.SubjectId)
                    .ToListAsync();
        return entries.Where(GivesAValue).ToLookup(entry => entry.SubjectId, entry => entry.UserId!.Value);
    }

    // The date and the equipment choose a calibration's constants. But starting a worksheet for others is no testing.
    private static bool GivesAValue(AuditEntry entry)
    {
        var fields = entry.Changes.Select(change => change.Field).ToList();
        var changesCalibration =
            entry.Action == AuditAction.Changed
            && fields.Exists(field => field is nameof(Worksheet.TestedOn) or nameof(Worksheet.EquipmentIds));
        return changesCalibration || fields.Exists(field => field.StartsWith(InputPrefix, StringComparison.Ordinal));
    }
}
