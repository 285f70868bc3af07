using GeoLIMS.Lab.Access;
using GeoLIMS.Lab.Accounts;
using GeoLIMS.Lab.Database;
using GeoLIMS.Lab.Notices;
using GeoLIMS.Reduction;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Storage;

namespace GeoLIMS.Lab.Orders;

/// <summary>
/// A transaction on the orders of one lab, under the locks of their projects. Before it commits, it brings the states
/// up to date, and sends one notice to each person who has been given work.
/// </summary>
internal sealed class OrderChange(LabContext db, IDbContextTransaction transaction) : IAsyncDisposable
{
    public IReadOnlyList<Guid> StaffIds { get; private init; } = [];

    /// <summary>The date in the lab's time zone.</summary>
    public DateOnly Today { get; private init; }

    /// <summary>Load the orders to change after this call. Until the locks are held, others can change them.</summary>
    public static async Task<OrderChange> Begin(LabContext db, Guid labId, IEnumerable<Guid> projectIds)
    {
        RefusedException.ThrowUnless(db.Rights.WorksIn(labId));
        var lab = await db.Organisations.AsNoTracking().Get(labId);
        var staff = await Staff.ListMembers(db, labId);
        var transaction = await db.Database.BeginTransactionAsync();
        await db.LockProjects(projectIds);

        return new OrderChange(db, transaction)
        {
            StaffIds = staff.ConvertAll(member => member.UserId),
            Today = lab.ToLocalDate(db.Now),
        };
    }

    /// <summary>Begins a change of existing orders.</summary>
    public static async Task<OrderChange> BeginFor(LabContext db, Guid[] orderIds)
    {
        var projects = await db
            .Orders.Where(order => orderIds.Contains(order.Id))
            .GroupBy(order => new { order.LabId, order.ProjectId })
            .Select(group => new
            {
                group.Key.LabId,
                group.Key.ProjectId,
                Orders = group.Count(),
            })
            .ToListAsync();
        RefusedException.ThrowUnless(projects.Sum(project => project.Orders) == orderIds.Length, Refusal.NotFound);
        if (projects.DistinctBy(project => project.LabId).Count() > 1)
        {
            var message = new Text(
                "These orders belong to more than one lab. Change the orders of one lab at a time.",
                "複数の試験所の試験依頼が含まれています。試験所ごとに変更してください。"
            );
            throw new BadInputException("several-labs", message);
        }

        return await Begin(db, projects[0].LabId, projects.Select(project => project.ProjectId));
    }

    public async Task Commit(Notifier notifier)
    {
        var changed = db.ChangeTracker.Entries<Order>().Where(row => row.State != EntityState.Unchanged).ToList();
        var reassigned = changed
            .Where(row => row.State == EntityState.Added || row.Property(order => order.AssigneeId).IsModified)
            .Select(row => row.Entity)
            .ToList();
        await OrderProgress.Update(db, changed.Select(row => row.Entity.SampleId));
        await AssignmentNotices.Send(db, notifier, reassigned);
        await db.SaveChangesAsync();
        await transaction.CommitAsync();
    }

    public ValueTask DisposeAsync() => transaction.DisposeAsync();
}
