using GeoLIMS.Lab.Database;
using Microsoft.EntityFrameworkCore;

namespace GeoLIMS.Lab.Orders;

internal static class SuiteSchema
{
    public const string NameIndex = "unique_suite_name";

    public static void Configure(ModelBuilder model) =>
        model.Entity<Suite>().HasIndex(suite => new { suite.LabId, suite.Name }).UniqueWhileInUse(NameIndex);
}
