using GeoLIMS.Lab.Access;
using GeoLIMS.Lab.Records;
using GeoLIMS.Lab.Testing.Tests;
using GeoLIMS.Tests.Fixtures;
using Npgsql;

namespace GeoLIMS.Benchmarks;

/// <summary>
/// Fills a database with simulated work. One project of 40 tests is made through the product, and SQL copies it into
/// each of 50 labs in turn. The copies have no figures, and one unsealed audit entry for each test and sample, so they
/// are for timing only.
/// </summary>
internal sealed class ManyLabs(TestLab lab, Guid project, Guid[] labs)
{
    private const int TestsInAProject = 40;

    private static readonly string[] IdColumns =
    [
        "id",
        "project_id",
        "borehole_id",
        "sample_id",
        "series_id",
        "specimen_id",
        "test_id",
        "upload_id",
        "latest_id",
        "result_id",
        "review_id",
        "reduction_id",
        "subject_id",
        "record_id",
    ];

    private static readonly (string Table, string Condition)[] Copied =
    [
        ("projects", "true"),
        ("boreholes", "true"),
        ("samples", "true"),
        ("series", "true"),
        ("specimens", "true"),
        ("uploads", "true"),
        ("tests", "true"),
        ("reviews", "true"),
        ("reductions", "test_id IS NOT NULL OR id IN (SELECT result_id FROM series)"),
        ("audit_entries", "record_type IN ('Test', 'Sample') AND action = 'Created'"),
    ];

    private int projects = 1;

    /// <summary>The lab that has the original project.</summary>
    public TestLab Lab => lab;

    public Guid Project => project;

    public static async Task<ManyLabs> Create(Site site)
    {
        var lab = await site.NewLab("Simulated lab");
        await lab.Addressed();
        var project = await lab.Project("SIM", "Simulated project", client: "Simulated client");
        var holes = new[] { await lab.Borehole(project), await lab.Borehole(project, "B-2") };
        foreach (var number in Enumerable.Range(0, TestsInAProject / 4))
        {
            var sample = await lab.Sample(project, $"T-{number}", holes[number % 2], number);
            foreach (var cycles in new[] { 3, 8, 15, 30 })
            {
                var csr = 0.2 * Math.Pow(cycles / 20.0, -0.2);
                byte[] file = [.. "Simulated data\n"u8, .. PlainLog.Write(csr, cycles)];
                var test = await lab.Enter(sample, $"No.{cycles}", file);
                await lab.Finished(test);
            }

            // Most of a lab's past work is approved, and a little waits for review.
            var series = (await lab.SeriesOf(sample)).Id;
            if (number == 0)
            {
                await lab.Submit(series);
            }
            else if (number < 9)
            {
                await ApproveAll(lab, sample, series);
            }
        }

        var others = await Task.WhenAll(
            Enumerable
                .Range(1, 49)
                .Select(number => site.CreateOrganisation(OrganisationKind.Lab, $"Simulated lab {number}"))
        );
        foreach (var (table, condition) in Copied)
        {
            await site.Sql(
                $"CREATE SCHEMA IF NOT EXISTS original; CREATE TABLE original.{table} AS SELECT * FROM "
                    + $"{table} WHERE {condition}"
            );
        }

        return new(lab, project, [lab.Id, .. others]);
    }

    public async Task GrowTo(int tests)
    {
        var lastCopy = (tests / TestsInAProject) - 1;
        var options = new ParallelOptions { MaxDegreeOfParallelism = 2 };
        await Parallel.ForEachAsync(Copied.Reverse(), options, async (copied, _) =>
            await CopyRows(copied.Table, firstCopy: projects, lastCopy)
        );
        await Execute("VACUUM ANALYZE");
        await Execute("CHECKPOINT");
        projects = lastCopy + 1;
    }

    private static async Task ApproveAll(TestLab lab, Guid sample, Guid series)
    {
        var tests = await lab.Get<TestRegister>().List(lab.Manager, new ListQuery().Where("sample", sample));
        foreach (var test in tests.Rows)
        {
            await lab.Approval(test.Id);
        }

        await lab.Approval(series);
    }

    private async Task CopyRows(string table, int firstCopy, int lastCopy)
    {
        var columnList = await lab.Site.Sql(
            $"""
            SELECT string_agg(column_name, ' ') FROM information_schema.columns
            WHERE table_schema = 'public' AND table_name = '{table}'
                AND is_identity = 'NO' AND is_generated = 'NEVER'
            """
        );
        var columns = $"{columnList}".Split(' ');
        var names = string.Join(", ", columns.Select(column => $"\"{column}\""));
        var values = string.Join(", ", columns.Select(CopiedValue));
        await Execute(
            $"""
            SET LOCAL session_replication_role = replica;
            INSERT INTO {table} ({names})
            SELECT {values}
            FROM generate_series({firstCopy}, {lastCopy}) AS n, LATERAL (SELECT * FROM original.{table} OFFSET 0) AS t
            """
        );
    }

    // Returns the SQL for a column of copy n. An id starts with its time, so the copies sort in the order in which
    // they were made, before the original.
    private string CopiedValue(string column) =>
        column switch
        {
            "lab_id" => $"('{{{string.Join(',', labs)}}}'::uuid[])[n % {labs.Length} + 1]",
            "client_id" => "NULL",
            "lab_number" => $"t.lab_number + n * {TestsInAProject}",
            "code" or "reference" => $"t.{column} || '-' || n",
            _ when IdColumns.Contains(column) => $"(lpad(to_hex(n), 8, '0') || substr(t.{column}::text, 9))::uuid",
            _ => $"t.\"{column}\"",
        };

    private async Task Execute(string statement)
    {
        await using var command = lab.Site.Get<NpgsqlDataSource>().CreateCommand(statement);
        command.CommandTimeout = 0;
        await command.ExecuteNonQueryAsync();
    }
}
