using GeoLIMS.Lab.Database;
using GeoLIMS.Lab.Orders;
using GeoLIMS.Lab.Reviewing;
using GeoLIMS.Reduction.Methods;
using Microsoft.EntityFrameworkCore;

namespace GeoLIMS.Lab.Boards;

/// <summary>The results of one method in one project at one stage of review. They share a review table.</summary>
/// <param name="DueOn">The earliest due date of the orders that these results are for.</param>
public sealed record ResultBatch(Method Method, string ProjectCode, ListCount Results, DateOnly? DueOn)
{
    /// <returns>The batch that is due first comes first, and then the one that has waited longest.</returns>
    internal static async Task<List<ResultBatch>> Load(
        LabContext db,
        Guid labId,
        ReviewStage stage,
        OrderableMethods methods
    )
    {
        var steps = Reviews.CurrentSteps(db, stage).Where(step => step.LabId == labId);
        var withOrders =
            from step in steps
            from order in db
                .Orders.Open()
                .Where(order => order.SampleId == step.SampleId && order.Method == step.Reduction.Method)
                .Where(order => order.ArchivedAt == null)
                .DefaultIfEmpty()
            select new
            {
                step.Sample.ProjectId,
                ProjectCode = step.Sample.Project.Code,
                step.Reduction.Method,
                step.At,
                order.DueOn,
            };
        var batches = await withOrders
            .GroupBy(step => new
            {
                step.ProjectId,
                step.ProjectCode,
                step.Method,
            })
            .Select(group => new
            {
                group.Key,
                Count = group.Count(),
                Since = group.Min(step => step.At),
                DueOn = group.Min(step => step.DueOn),
            })
            .OrderBy(batch => batch.DueOn)
            .ThenBy(batch => batch.Since)
            .ToListAsync();
        return batches.ConvertAll(batch =>
        {
            var table = ListAddress
                .OfReviews(stage)
                .Where("project", batch.Key.ProjectId)
                .Where("method", batch.Key.Method);
            var results = new ListCount(batch.Count, table);
            return new ResultBatch(methods[batch.Key.Method], batch.Key.ProjectCode, results, batch.DueOn);
        });
    }
}
