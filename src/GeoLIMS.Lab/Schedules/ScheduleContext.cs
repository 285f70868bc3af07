using GeoLIMS.Lab.Database;
using GeoLIMS.Lab.Orders;
using GeoLIMS.Lab.Projects;
using Microsoft.EntityFrameworkCore;

namespace GeoLIMS.Lab.Schedules;

/// <summary>What the lab has now that bears on a schedule. It may have changed since the file was read.</summary>
internal sealed class ScheduleContext(
    OrderableMethods methods,
    KnownNames knownNames,
    List<Order> orders,
    HashSet<Guid> archivedSampleIds
)
{
    private readonly ILookup<(Guid SampleId, string Method), Order> ordersByCell = orders.ToLookup(order =>
        (order.SampleId, order.Method)
    );

    public OrderableMethods Methods => methods;

    public KnownNames KnownNames => knownNames;

    public static async Task<ScheduleContext> Load(LabContext db, Guid labId, SchedulePreview preview)
    {
        var project = await db.Projects.AsNoTracking().SingleOrDefaultAsync(each => each.Id == preview.ProjectId);
        var clientId = project is null ? preview.ClientId : project.ClientId;
        var methods = await OrderableMethods.Load(db, labId);
        var names = await KnownNames.Load(db, labId, clientId, preview.Tests.Select(test => test.Name), methods);

        var sampleIds = preview.Samples.Select(sample => sample.Id).ToArray();
        var orders = await db.Orders.Where(order => sampleIds.Contains(order.SampleId)).ToListAsync();
        var samples = db.Samples.Where(sample => sampleIds.Contains(sample.Id));
        var archivedIds = await samples
            .Select(sample => sample.Id)
            .Except(samples.Where(Sample.InUse).Select(sample => sample.Id))
            .ToHashSetAsync();
        return new ScheduleContext(methods, names, orders, archivedIds);
    }

    public bool IsArchived(Guid sampleId) => archivedSampleIds.Contains(sampleId);

    public Order? OrderInUse(Guid sampleId, string method) =>
        ordersByCell[(sampleId, method)].FirstOrDefault(order => !order.IsArchived);

    public bool WasCancelled(Guid sampleId, string method) =>
        ordersByCell[(sampleId, method)].Any(order => order.IsArchived);
}
