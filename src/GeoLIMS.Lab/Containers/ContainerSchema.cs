using GeoLIMS.Lab.Database;
using Microsoft.EntityFrameworkCore;

namespace GeoLIMS.Lab.Containers;

internal static class ContainerSchema
{
    public const string NumberIndex = "unique_container_number";

    public static void Configure(ModelBuilder model) =>
        model
            .Entity<Container>()
            .HasIndex(container => new { container.LabId, container.NumberKey })
            .UniqueWhileInUse(NumberIndex);
}
