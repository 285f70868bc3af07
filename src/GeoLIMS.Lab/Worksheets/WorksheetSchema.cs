using GeoLIMS.Lab.Accounts;
using Microsoft.EntityFrameworkCore;

namespace GeoLIMS.Lab.Worksheets;

internal static class WorksheetSchema
{
    public static void Configure(ModelBuilder model)
    {
        model.Entity<Worksheet>().HasIndex(sheet => new { sheet.LabId, sheet.Number }).IsUnique();
        model.Entity<WorksheetSpecimen>().HasIndex(specimen => specimen.TestId).IsUnique();

        var readings = model.Entity<WorksheetReading>();
        readings.HasOne<User>().WithMany().HasForeignKey(reading => reading.ById);
        readings
            .HasIndex(reading => new
            {
                reading.SpecimenId,
                reading.Row,
                reading.ColumnName,
                reading.Number,
            })
            .IsUnique();
    }
}
