using GeoLIMS.Lab.Accounts;
using Microsoft.EntityFrameworkCore;

namespace GeoLIMS.Lab.Schedules;

internal static class ScheduleSchema
{
    public static void Configure(ModelBuilder model)
    {
        var schedules = model.Entity<Schedule>();
        schedules.HasOne<Organisation>().WithMany().HasForeignKey(schedule => schedule.ClientId);
        schedules.HasIndex(schedule => schedule.ImportId).IsUnique();

        var names = model.Entity<TestName>();
        names.HasOne(name => name.Client).WithMany();
        names.HasIndex(name => new { name.LabId, name.NameKey });
    }
}
