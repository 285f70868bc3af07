using GeoLIMS.Lab.Accounts;
using GeoLIMS.Lab.Database;
using Microsoft.EntityFrameworkCore;

namespace GeoLIMS.Lab.Orders;

internal static class OrderSchema
{
    public const string MethodIndex = "unique_order_method";

    public static void Configure(ModelBuilder model)
    {
        var orders = model.Entity<Order>();
        orders.HasOne<User>().WithMany().HasForeignKey(order => order.AssigneeId);
        orders.HasIndex(order => new { order.SampleId, order.Method }).UniqueWhileInUse(MethodIndex);
        orders.HasIndex(order => order.SampleId);

        // These find the few open or lately finished orders among a lab's many old ones.
        orders.HasIndex(order => new
        {
            order.LabId,
            order.State,
            order.DueOn,
        });
        orders.HasIndex(order => new { order.LabId, order.ApprovedAt });
        orders.HasIndex(order => new { order.LabId, order.ReportedAt });
    }
}
