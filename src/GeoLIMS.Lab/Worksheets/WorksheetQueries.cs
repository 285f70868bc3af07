using GeoLIMS.Lab.Access;
using GeoLIMS.Lab.Database;
using GeoLIMS.Lab.Projects;
using Microsoft.EntityFrameworkCore;

namespace GeoLIMS.Lab.Worksheets;

/// <summary>The ways to read and lock worksheets that their use cases share.</summary>
internal static class WorksheetQueries
{
    /// <summary>The specimens that are still being worked on. A worksheet is open while it has one.</summary>
    public static IQueryable<WorksheetSpecimen> OpenSpecimens(this LabContext db) =>
        db.WorksheetSpecimens.Where(specimen =>
            specimen.ArchivedAt == null
            && (
                specimen.TestId == null
                || (
                    specimen.Test!.IsBeingCorrected
                    && specimen.Test.ArchivedAt == null
                    && specimen.Test.Specimen.ArchivedAt == null
                )
            )
            && db.Samples.Where(Sample.InUse).Any(sample => sample.Id == specimen.SampleId)
        );

    /// <summary>Waits for other changes to a worksheet. Take the locks of projects first, and never after it.</summary>
    public static async Task<Worksheet> LockWorksheet(this LabContext db, Guid id)
    {
        await db.Lock(id);
        var sheet = await db.Worksheets.Get(id);
        RefusedException.ThrowUnless(sheet.MayBeChangedWith(db.Rights));
        return sheet;
    }

    /// <summary>The specimens that are or were on a worksheet, with their samples and tests.</summary>
    public static IQueryable<WorksheetSpecimen> SpecimensOf(this LabContext db, Guid worksheetId) =>
        db
            .WorksheetSpecimens.Include(specimen => specimen.Sample.Borehole)
            .Include(specimen => specimen.Test)
            .Where(specimen => specimen.WorksheetId == worksheetId);

    public static async Task<List<SpecimenCells>> LoadCells(
        this LabContext db,
        Worksheet sheet,
        IReadOnlyList<WorksheetSpecimen> specimens
    )
    {
        var ids = specimens.Select(specimen => specimen.Id).ToArray();
        var readings = await db
            .WorksheetReadings.AsNoTracking()
            .Where(each => ids.Contains(each.SpecimenId))
            .ToListAsync();
        var bySpecimen = readings.ToLookup(reading => reading.SpecimenId);
        var layout = sheet.GetLayout();
        return [.. specimens.Select(specimen => new SpecimenCells(sheet, layout, specimen, bySpecimen[specimen.Id]))];
    }

    /// <returns>The ids of those of the specimens' samples that are in use.</returns>
    public static Task<HashSet<Guid>> FindSamplesInUse(this LabContext db, IEnumerable<WorksheetSpecimen> specimens)
    {
        var ids = specimens.Select(specimen => specimen.SampleId).Distinct().ToArray();
        return db
            .Samples.Where(Sample.InUse)
            .Select(sample => sample.Id)
            .Where(id => ids.Contains(id))
            .ToHashSetAsync();
    }
}
