using GeoLIMS.Lab.Accounts;
using GeoLIMS.Lab.Database;
using GeoLIMS.Lab.Exchange;
using GeoLIMS.Lab.Notices;
using GeoLIMS.Lab.Orders;
using GeoLIMS.Lab.Records;
using GeoLIMS.Reduction;
using Microsoft.EntityFrameworkCore;

namespace GeoLIMS.Lab.Schedules;

/// <summary>
/// Turns a schedule into orders, once its samples are in the project. If the import has records to add, this runs in
/// the import's job and transaction, so the samples and their orders are saved together.
/// </summary>
internal sealed class ScheduleAcceptance(LabContext db, Notifier notifier, Import import, SchedulePreview preview)
{
    /// <summary>Keeps the record of an import's schedule up to date, after the job has read the file.</summary>
    /// <param name="wasSaved">Whether the job has saved the changes that a person confirmed.</param>
    public async Task FollowImport(bool wasSaved)
    {
        var schedule = await db.Schedules.SingleOrDefaultAsync(each => each.ImportId == import.Id) ?? AddSchedule();
        var projectId = preview.IsNewProject ? import.ProjectId : preview.ProjectId;
        schedule.Describe(projectId, preview.Tests.Count(), preview.Samples.Count);
        if (schedule.State != ScheduleState.Waiting || import.ScheduleChoices is not { } choices)
        {
            return;
        }

        // If the orders or the staff have changed so that the choices no longer suffice, the schedule waits again.
        var problems = wasSaved ? await TryAccept(schedule, new Draft().With(choices)) : null;
        if (problems is not [])
        {
            import.KeepScheduleChoices(null);
        }
    }

    /// <summary>Says what must still be chosen or corrected. It changes nothing.</summary>
    public async Task<Check> CheckChoices(Draft choices)
    {
        var plan = new SchedulePlan(preview, await ScheduleContext.Load(db, import.LabId, preview), choices);
        var lab = await db.Organisations.AsNoTracking().Get(import.LabId);
        var staff = await Staff.ListMembers(db, import.LabId);
        try
        {
            var assignment = OrderAssignment.Read(choices, staff.Select(each => each.UserId), lab.ToLocalDate(db.Now));
            return new Check(plan, assignment, plan.Problems);
        }
        catch (BadInputException fault)
        {
            return new Check(plan, Assignment: null, [.. plan.Problems, .. fault.Problems]);
        }
    }

    /// <summary>The transaction must hold the locks of the import and of its project.</summary>
    /// <returns>The reasons why nothing was changed. There are none if the schedule is now accepted.</returns>
    public async Task<IReadOnlyList<Problem>> TryAccept(Schedule schedule, Draft choices)
    {
        // Two projects of one client must not both add the same name.
        await db.Lock(import.LabId, "test names");
        var (plan, assignment, problems) = await CheckChoices(choices);
        if (problems.Count > 0)
        {
            return problems;
        }

        db.Reason = import.FileName;
        var book = await OrderBook.Open(db, import.LabId, preview.Samples.Select(sample => sample.Id));
        var added = await AddOrders(book, plan, assignment!);
        UpdateOrders(plan);
        plan.RememberNames();
        schedule.Accept(added.Count, string.Join(", ", plan.NotDone), db.Now);
        await book.Save();

        await AssignmentNotices.Send(db, notifier, added);
        await ScheduleNotices.TellClient(db, notifier, schedule, preview.ProjectCode);
        return [];
    }

    private static void UpdateOrders(SchedulePlan plan)
    {
        foreach (var (wanted, order) in plan.ExistingOrders)
        {
            if (plan.AddsTests)
            {
                order.SetQuantity(wanted.QuantityWith(order));
            }

            if (plan.UsesFileValues)
            {
                wanted.CopyValuesTo(order);
            }

            wanted.AddNamesTo(order);
        }
    }

    private Schedule AddSchedule()
    {
        var schedule = new Schedule
        {
            LabId = import.LabId,
            ImportId = import.Id,
            FileName = import.FileName,
        };
        db.Add(schedule);
        return schedule;
    }

    private async Task<List<Order>> AddOrders(OrderBook book, SchedulePlan plan, OrderAssignment assignment)
    {
        var sampleIds = plan.NewOrders.Select(wanted => wanted.Sample.Id).Distinct().ToArray();
        var samples = await db
            .Samples.AsNoTracking()
            .Where(sample => sampleIds.Contains(sample.Id))
            .ToDictionaryAsync(sample => sample.Id);
        var added = new List<Order>();
        foreach (var wanted in plan.NewOrders)
        {
            var order = book.FindOrAdd(samples[wanted.Sample.Id], wanted.Method.Name);
            order.SetQuantity(wanted.Quantity);
            wanted.AddNamesTo(order);
            wanted.CopyValuesTo(order);
            assignment.ApplyTo(order);
            added.Add(order);
        }

        return added;
    }

    /// <param name="Assignment">Null if it has problems.</param>
    public sealed record Check(SchedulePlan Plan, OrderAssignment? Assignment, IReadOnlyList<Problem> Problems);
}
