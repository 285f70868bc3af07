using System.Diagnostics;
using GeoLIMS.Lab.Records;
using GeoLIMS.Lab.Reviewing;
using GeoLIMS.Lab.Reviewing.Tables;
using GeoLIMS.Tests.Fixtures;
using Npgsql;

namespace GeoLIMS.Benchmarks;

/// <summary>
/// How long the review's use cases take with 500 simulated water contents waiting, in a lab that has a million older
/// tests. SQL copies those from the 500, so they are for timing only. The baseline approves results one by one.
/// </summary>
internal static class BatchReview
{
    private const int Waiting = 500;
    private const int Copies = 2000;
    private const int Runs = 5;
    private const int BatchSize = 24;

    public static async Task Run()
    {
        await using var site = await Site.Start();
        var lab = await site.NewLab("Simulated lab");
        var project = await lab.Project("SIM");
        var ids = await EnterTests(lab, project);
        var submitting = await Seconds(() => lab.SubmitMany(ids));
        await AddOlderWork(site);

        var tables = lab.Get<ReviewTables>();
        var steps = lab.Get<ReviewSteps>();
        var stepIds = new Queue<Guid>();
        foreach (var id in ids)
        {
            stepIds.Enqueue(await lab.ReviewStepId(id));
        }

        Guid[] Take(int count) => [.. Enumerable.Range(0, count).Select(_ => stepIds.Dequeue())];
        async Task ApproveOneByOne()
        {
            foreach (var stepId in Take(BatchSize))
            {
                await steps.Approve(lab.Manager, stepId, new Draft());
            }
        }

        Timings.PrintHeading($"{Waiting} results waiting among {Waiting * Copies} tests", Runs);
        await Measure("the projects that wait", () => tables.GetOverview(lab.Manager, ReviewStage.Submitted, null));
        await Measure("the projects with drafts", () => tables.GetOverview(lab.Manager, ReviewStage.Draft, null));
        await Measure("a table's page of 100 rows", () => lab.ReviewTable(project, ReviewStage.Submitted));
        await Measure("the next result", () => lab.Get<Reviews>().FindNext(lab.Manager, stepIds.Peek()));
        await Measure("baseline: the plain queue's 25 rows", () => lab.Get<Reviews>().Queue(lab.Manager, new()));
        await Measure("approving 24 in a batch", () => steps.ApproveMany(lab.Manager, Take(BatchSize), new Draft()));
        await Measure("baseline: approving 24 one by one", ApproveOneByOne);
        Console.WriteLine($"Submitting all {Waiting} in one batch took {submitting:F3}.");
    }

    private static async Task<Guid[]> EnterTests(TestLab lab, Guid project)
    {
        var ids = new List<Guid>();
        foreach (var hole in Enumerable.Range(1, 10))
        {
            var borehole = await lab.Borehole(project, $"B-{hole}");
            foreach (var depth in Enumerable.Range(1, 10))
            {
                var sample = await lab.Sample(project, $"D{hole}-{depth}", borehole, depth);
                var tests = await Task.WhenAll(Enumerable.Range(1, 5).Select(each => lab.Dry(sample, $"W{each}", 3)));
                ids.AddRange(tests.Select(test => test.Id));
            }
        }

        return [.. ids];
    }

    // Each copy is an earlier project. One in five has drafts, and the others are approved.
    private static async Task AddOlderWork(Site site)
    {
        string NewId(string column) => $"(lpad(to_hex(n), 8, '0') || substr(t.{column}::text, 9))::uuid";
        await Copy(site, "projects", new() { ["id"] = NewId("id"), ["code"] = "t.code || n" });
        await Copy(
            site,
            "samples",
            new()
            {
                ["id"] = NewId("id"),
                ["project_id"] = NewId("project_id"),
                ["lab_number"] = "t.lab_number + n * 100",
            }
        );
        await Copy(
            site,
            "tests",
            new()
            {
                ["id"] = NewId("id"),
                ["sample_id"] = NewId("sample_id"),
                ["created_at"] = $"t.created_at - ({Copies} - n) * interval '1 day'",
                ["stage"] = "CASE WHEN n % 5 = 0 THEN 'Draft' ELSE 'Approved' END",
                ["review_id"] = "NULL",
            }
        );
        await Execute(site, "VACUUM ANALYZE");
    }

    /// <param name="changes">By a column's name, the SQL for its value in copy n of row t.</param>
    private static async Task Copy(Site site, string table, Dictionary<string, string> changes)
    {
        var columnList = await site.Sql(
            $"""
            SELECT string_agg(column_name, ' ') FROM information_schema.columns
            WHERE table_schema = 'public' AND table_name = '{table}' AND is_generated = 'NEVER'
            """
        );
        var columns = $"{columnList}".Split(' ');
        var names = string.Join(", ", columns.Select(column => $"\"{column}\""));
        var values = string.Join(", ", columns.Select(column => changes.GetValueOrDefault(column, $"t.\"{column}\"")));
        await Execute(
            site,
            $"""
            SET LOCAL session_replication_role = replica;
            INSERT INTO {table} ({names}) SELECT {values} FROM generate_series(1, {Copies - 1}) AS n, {table} AS t
            """
        );
    }

    private static async Task Execute(Site site, string statement)
    {
        await using var command = site.Get<NpgsqlDataSource>().CreateCommand(statement);
        command.CommandTimeout = 0;
        await command.ExecuteNonQueryAsync();
    }

    private static async Task Measure(string name, Func<Task> work)
    {
        var seconds = new List<double>();
        while (seconds.Count <= Runs)
        {
            seconds.Add(await Seconds(work));
        }

        Timings.PrintRow(name, seconds);
    }

    private static async Task<double> Seconds(Func<Task> work)
    {
        var clock = Stopwatch.StartNew();
        await work();
        return clock.Elapsed.TotalSeconds;
    }
}
