using GeoLIMS.Lab.Exchange;
using GeoLIMS.Lab.Orders;
using GeoLIMS.Lab.Records;
using GeoLIMS.Lab.Schedules;
using GeoLIMS.Tests.Exchange;

namespace GeoLIMS.Tests.Fixtures;

/// <summary>Imports, sends and accepts schedules. A choice is "field=value", or "Test name→methods".</summary>
internal static class Scheduling
{
    /// <summary>Imports a table or an AGS file as far as its preview.</summary>
    public static async Task<Schedule> Schedule(this TestLab lab, Guid? project, string text, string name = "plan.csv")
    {
        var import = await lab.Preview(text.Bytes(), project, name);
        Assert.Empty(import.Problems);
        return (await lab.Get<ScheduleRegister>().FindForImport(lab.Technician, import.Id))!;
    }

    public static async Task<Schedule> Send(
        this TestLab lab,
        Person from,
        Guid project,
        string text,
        string message = ""
    )
    {
        var file = new ScheduleFile("sent.csv", new MemoryStream(text.Bytes()));
        var draft = new Draft { [ScheduleFields.Message] = message };
        var sent = await lab.Get<ScheduleSending>().Send(from, project, file, draft);
        return await lab.Get<ScheduleRegister>().Get(from, sent.Id);
    }

    public static Draft Choices(params string[] choices)
    {
        var fields = choices.Select(choice =>
            choice.Split('→') is [var name, var methods]
                ? KeyValuePair.Create(ScheduleFields.ForName(name).Name, methods)
                : KeyValuePair.Create(choice.Split('=')[0], choice.Split('=')[1])
        );
        return new Draft().With(fields);
    }

    public static async Task<ScheduleReview> Review(this TestLab lab, Schedule schedule, params string[] choices)
    {
        await lab.ImportOf(schedule);
        return (await lab.Get<ScheduleRegister>().Review(lab.Manager, schedule.Id, Choices(choices)))!;
    }

    /// <summary>The manager accepts the schedule. This waits for the import's job.</summary>
    public static async Task<Schedule> Accept(this TestLab lab, Schedule schedule, params string[] choices)
    {
        var import = await lab.ImportOf(schedule);
        await lab.Get<ScheduleRegister>().Accept(lab.Manager, schedule.Id, import.Fingerprint, Choices(choices));
        Assert.Empty((await lab.ImportOf(schedule)).Problems);
        return await lab.Get<ScheduleRegister>().Get(lab.Manager, schedule.Id);
    }

    /// <summary>Waits until no job is working on the schedule's import.</summary>
    public static Task<Import> ImportOf(this TestLab lab, Schedule schedule) =>
        Eventually.Get(
            () => lab.Get<Imports>().Get(lab.Manager, schedule.ImportId!.Value),
            import => import.State is not (ImportState.Reading or ImportState.Importing)
        );

    /// <summary>The lab's orders in use, by sample reference and method.</summary>
    public static async Task<List<Order>> ScheduledOrders(this TestLab lab)
    {
        var page = await lab.Get<OrderRegister>().List(lab.Manager, new ListQuery { WantsAllRows = true });
        var orders = page.Rows.Select(view => view.Order);
        return [.. orders.OrderBy(order => $"{order.Sample.Reference} {order.Method}", StringComparer.Ordinal)];
    }
}
