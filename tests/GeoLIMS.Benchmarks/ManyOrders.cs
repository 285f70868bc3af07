using System.Diagnostics;
using GeoLIMS.Lab.Boards;
using GeoLIMS.Lab.Orders;
using GeoLIMS.Lab.Records;
using GeoLIMS.Reduction.Methods;
using GeoLIMS.Tests.Fixtures;
using Npgsql;

namespace GeoLIMS.Benchmarks;

/// <summary>
/// How long the queries of the home pages take in one lab with 400 open orders, before and after it has finished a
/// million others. SQL copies the finished projects from the open one. They have no tests, and are for timing only.
/// </summary>
internal static class ManyOrders
{
    private const int Samples = 40;
    private const int Methods = 10;
    private const int FinishedProjects = 2500;
    private const int DaysOfHistory = 3650;
    private const int LaterRuns = 20;

    public static async Task Run()
    {
        await using var site = await Site.Start(workers: 0);
        var lab = await site.NewLab("Simulated lab");
        var project = await lab.Project("SIM", "Simulated project");
        var methods = string.Join(' ', MethodCatalogue.ForSpecimens.Take(Methods).Select(method => method.Name));
        foreach (var number in Enumerable.Range(0, Samples))
        {
            var assignment = new Draft
            {
                [OrderFields.DueOn] = Draft.Format(DateOnly.FromDateTime(DateTime.UtcNow).AddDays((number % 10) - 2)),
                [OrderFields.Assignee] = number % 3 == 0 ? "" : $"{lab.Technician.Id}",
            };
            await lab.PlaceOrders(project, [await lab.Sample(project, $"T-{number}")], methods, assignment);
        }

        await Execute(site, "ANALYZE");
        await Measure(lab, "Baseline: no finished orders");
        await AddHistory(site);
        await Measure(lab, $"{FinishedProjects * Samples * Methods} simulated orders, finished over ten years");
    }

    private static async Task Measure(TestLab lab, string heading)
    {
        var late = new ListQuery().Where("due", OrderFilters.Late);
        (string Name, Func<Task> Load)[] views =
        [
            ("the board, with the turnaround", () => lab.Get<LabBoard>().Get(lab.Manager, lab.Id)),
            ("a technician's work", () => lab.Get<TechnicianWork>().Get(lab.Technician, lab.Id)),
            ("a reviewer's work", () => lab.Get<ReviewerWork>().Get(lab.Manager, lab.Id)),
            ("needs attention", () => lab.Get<Attention>().List(lab.Manager)),
            ("the list of late orders", () => lab.Get<OrderRegister>().List(lab.Manager, late)),
        ];
        Timings.PrintHeading(heading, LaterRuns);
        foreach (var (name, load) in views)
        {
            var seconds = new List<double>();
            while (seconds.Count <= LaterRuns)
            {
                var clock = Stopwatch.StartNew();
                await load();
                seconds.Add(clock.Elapsed.TotalSeconds);
            }

            Timings.PrintRow(name, seconds);
        }
    }

    private static async Task AddHistory(Site site)
    {
        static string IdOfCopy(string column) => $"(lpad(to_hex(n), 8, '0') || substr({column}::text, 9))::uuid";

        var finishedAt = $"now() - ({FinishedProjects} - n) * interval '{DaysOfHistory} days' / {FinishedProjects}";
        var changes = new Dictionary<string, string>
        {
            ["id"] = IdOfCopy("id"),
            ["project_id"] = IdOfCopy("project_id"),
            ["sample_id"] = IdOfCopy("sample_id"),
            ["code"] = "code || '-' || n",
            ["lab_number"] = $"lab_number + n * {Samples}",
            ["state"] = $"'{OrderState.Reported}'",
            ["created_at"] = $"{finishedAt} - interval '9 days'",
            ["approved_at"] = $"{finishedAt} - interval '1 day'",
            ["reported_at"] = finishedAt,
            ["due_on"] = $"({finishedAt})::date",
        };
        foreach (var table in new[] { "projects", "samples", "orders" })
        {
            var columnList = await site.Sql(
                $"""
                SELECT string_agg(column_name, ' ') FROM information_schema.columns
                WHERE table_schema = 'public' AND table_name = '{table}' AND is_generated = 'NEVER'
                """
            );
            var columns = $"{columnList}".Split(' ');
            var names = string.Join(", ", columns.Select(column => $"\"{column}\""));
            var values = string.Join(
                ", ",
                columns.Select(column => changes.GetValueOrDefault(column, $"\"{column}\""))
            );
            await Execute(
                site,
                $"""
                SET LOCAL session_replication_role = replica;
                INSERT INTO {table} ({names}) SELECT {values} FROM generate_series(1, {FinishedProjects}) AS n, {table}
                """
            );
        }

        await Execute(site, "VACUUM ANALYZE");
    }

    private static async Task Execute(Site site, string statement)
    {
        await using var command = site.Get<NpgsqlDataSource>().CreateCommand(statement);
        command.CommandTimeout = 0;
        await command.ExecuteNonQueryAsync();
    }
}
