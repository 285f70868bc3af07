using GeoLIMS.Formats.Ground;
using GeoLIMS.Lab.Database;
using GeoLIMS.Lab.Projects;
using GeoLIMS.Lab.Receiving;
using GeoLIMS.Lab.Records;
using Microsoft.EntityFrameworkCore;

namespace GeoLIMS.Lab.Exchange;

/// <summary>Adds a file's boreholes to a project, or updates the boreholes that have the same names.</summary>
internal sealed class BoreholeMerge(LabContext db, Project project, Investigation file, ImportPlan plan)
{
    /// <returns>The record of each of the file's boreholes, by name.</returns>
    public async Task<Dictionary<string, Borehole>> Run(CancellationToken cancellation = default)
    {
        var existing = await db
            .Boreholes.Where(hole => hole.ProjectId == project.Id && hole.ArchivedAt == null)
            .ToDictionaryAsync(hole => hole.Name, cancellation);
        var names = new BoreholeNames(existing.Values);
        var merged = new Dictionary<string, Borehole>();
        foreach (var given in file.Holes)
        {
            cancellation.ThrowIfCancellationRequested();
            merged[given.Name] = AddOrUpdate(given, existing.GetValueOrDefault(given.Name));
            if (!existing.ContainsKey(given.Name))
            {
                WarnOfSpelling(given.Name, names);
                names.Remember(merged[given.Name]);
            }
        }

        return merged;
    }

    private void WarnOfSpelling(string name, BoreholeNames names)
    {
        if (names.FindSimilar(name) is { } alike)
        {
            var warning = BoreholeNames.LooksLike(name, alike, ProjectFields.Borehole).ToWarning();
            file.Notes.Add(null, warning.Code, warning.Message);
        }
    }

    private Borehole AddOrUpdate(GroundHole given, Borehole? existing)
    {
        var before = existing is null ? null : ImportPlan.ValuesOf(existing.ToDraft());
        var hole = existing ?? db.Add(new Borehole { LabId = project.LabId, ProjectId = project.Id }).Entity;
        hole.UpdateFrom(given, new ImportedValues(given.Name, file.Notes));
        plan.Record<Borehole>(given.Name, before, ImportPlan.ValuesOf(hole.ToDraft()));
        return hole;
    }
}
