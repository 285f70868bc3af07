using GeoLIMS.Lab.Projects;
using Microsoft.EntityFrameworkCore;

namespace GeoLIMS.Lab.Receiving;

internal static class ReceivingSchema
{
    public static void Configure(ModelBuilder model)
    {
        var samples = model.Entity<Sample>();
        samples.HasIndex(sample => new { sample.LabId, sample.LabNumber }).IsUnique();
        samples
            .HasIndex(sample => new { sample.LabId, sample.KeepUntil })
            .HasFilter("keep_until IS NOT NULL AND disposed_on IS NULL");
    }
}
