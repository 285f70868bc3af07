using System.IO.Compression;
using GeoLIMS.Lab.Accounts;
using GeoLIMS.Lab.Backups;
using GeoLIMS.Lab.Database;
using GeoLIMS.Lab.MethodUpdates;
using GeoLIMS.Lab.Projects;
using GeoLIMS.Lab.Records;
using GeoLIMS.Lab.Reports;
using GeoLIMS.Lab.Testing.Picking;
using GeoLIMS.Lab.Testing.TestSeries;
using GeoLIMS.Reduction;
using GeoLIMS.Tests.Fixtures;
using GeoLIMS.Web.Hosting;
using GeoLIMS.Web.Testing.Picking;
using Npgsql;

namespace GeoLIMS.Tests.Hosting;

public sealed class BackupTests
{
    private const string Passphrase = "a test's passphrase";

    // A full lab has no round robin, download, alias, delivery or running job.
    // csharpier-ignore
    private static readonly string[] TablesWithoutRows =
    [
        "participants", "round_entries", "round_logs", "participation_certificates", "corrective_actions",
        "downloads", "aliases", "import_comparisons", "job_attempts",
    ];

    private static readonly string Released = Path.Combine(
        Repository.Root,
        "tests",
        "GeoLIMS.Tests",
        "Hosting",
        "Released",
        "format-1.backup"
    );

    [Fact]
    public async Task A_lab_moves_from_the_private_PostgreSQL_to_an_outside_one_with_every_row_and_its_keys()
    {
        using ScratchFolder before = new(),
            after = new();
        await using var old = await Site.Start(adjust: settings =>
            settings with
            {
                ConnectionString = null,
                Secret = null,
                DataFolderPath = before.Path,
            }
        );
        var ready = await ReadyLab.New(old);
        await ready.Lab.Reduce(ready.Sample, "Log");
        var issued = await ready.Issue();
        var full = await FullLab.New(lab: await old.NewLab());
        Assert.Empty((await EmptyTablesOfLabs(old)).Except(TablesWithoutRows));
        var outside = (await OncePerRun.Postgres).NewDatabase();
        using var browser = await HttpSession.SignedIn(old, ready.Lab.Technician);

        Assert.Equal(0, await Run(["backup", after["lab.backup"], "--data", before.Path]));

        // The backup holds this session. The rows below agree only if the restore does not bring it back.
        await browser.Try("POST", "sign-out");
        Assert.Equal(0, await Run(["restore", after["lab.backup"], "--data", after.Path], outside));

        Assert.Equal(await Rows(old.Get<NpgsqlDataSource>()), await Rows(NpgsqlDataSource.Create(outside)));
        Assert.Equal(2, await Run(["restore", after["lab.backup"], "--data", after.Path], outside));
        await using var moved = await Site.Start(adjust: settings =>
            settings with
            {
                ConnectionString = outside,
                Secret = null,
                DataFolderPath = after.Path,
            }
        );
        var lab = ready.Lab with { Site = moved };
        var next = await lab.Sign(await lab.DraftReport(ready.Project, ready.Approval));
        Assert.Equal((2, issued.Fingerprint), (next.Sequence, next.Fingerprint));
        Assert.Equal(
            0,
            (await CommandRun.Run("verify", after.Save("evidence.zip", await lab.GetBundle(issued)))).Status
        );
        Assert.Equal(0, await Run(["audit-check", "--data", after.Path], outside));

        var sheet = new TestSheet(full.Lab with { Site = moved }, full.WorksheetSpecimen.WorksheetId);
        await sheet.Type("pycnometer_number|P3");
        var readings = (await sheet.Specimen()).Cells.HistoryOf(row: 1, "pycnometer_number");
        Assert.Equal([$"{FullLab.Secret}1", $"{FullLab.Secret}2", "P3"], readings.Select(each => each.CellValue));
        await Assert.ThrowsAsync<PostgresException>(() => moved.Sql("DELETE FROM audit_entries"));
    }

    [Fact]
    public async Task A_backup_made_while_people_work_is_of_one_moment()
    {
        using var folder = new ScratchFolder();
        await using var site = await Site.Start();
        var lab = await site.NewLab();
        var sample = await lab.Sample();
        var backup = Task.Run(() =>
            Backup.Write(site.Get<LabDatabase>(), Site.Secret, Passphrase, folder["busy.backup"])
        );
        var entered = 0;
        while (!backup.IsCompleted)
        {
            entered++;
            await lab.Enter(sample, $"No.{entered}", PlainLog.Write(0.2 + (entered / 1000.0), 2));
        }

        await backup;
        await using var restored = await Restored(folder["busy.backup"]);

        Assert.All(await restored.Get<Lab.Audit.TrailCheck>().RunAsServer(null, []), chain =>
            Assert.True(chain.Report.IsIntact)
        );
        Assert.Equal(
            await restored.Sql("SELECT count(*) FROM tests"),
            await restored.Sql("SELECT count(*) FROM audit_entries WHERE record_type = 'Test' AND action = 'Created'")
        );
    }

    // Every later release must pass this with the file as it is.
    [Fact]
    public async Task The_released_backup_restores_and_migrates_its_report_verifies_and_a_new_one_is_signed()
    {
        using var folder = new ScratchFolder();
        await using var site = await Restored(Released);
        var managersEmail = await site.Sql(
            "SELECT email FROM users JOIN memberships m ON m.user_id = users.id WHERE role = 'Manager'"
        );
        var manager = await site.Get<SignIns>()
            .WithPassword(
                new() { [AccountFields.Email] = $"{managersEmail}", [AccountFields.Password] = Person.Password }
            );
        var person = new Person(manager.Id, manager.Email!, manager.AsCaller);
        var report = (
            await site.Get<ReportRegister>().List(person, new ListQuery().Where("state", "issued"))
        ).Rows.Single();
        var lab = new TestLab(site, report.LabId, person, person);

        var project = report.Project;
        Assert.Equal(
            new ReportHeading(report.Lab.Name, project.Client!.Name, project.Code, project.Name),
            report.Heading
        );
        Assert.Equal(report.Lab.ToLocalDate(report.IssuedAt!.Value), report.IssuedOn);

        Assert.Equal(
            0,
            (await CommandRun.Run("verify", folder.Save("evidence.zip", await lab.GetBundle(report)))).Status
        );
        await AssertThatOldSamplesAreNumberedAndNothingElseChanged(lab, report);
        await AssertThatAnOldSeriesOffersItsPick(lab);
        await site.Get<VersionCheckJob>().Run(lab.Id, before: null);
        Assert.Empty((await site.Get<MethodUpdateRegister>().List(person, new ListQuery())).Rows);
        Assert.Equal(
            report.Fingerprint,
            (await lab.Sign(await lab.DraftReport(report.ProjectId, report.ApprovalIds))).Fingerprint
        );
        Assert.All(await site.Get<Lab.Audit.TrailCheck>().RunAsServer(null, []), chain =>
            Assert.True(chain.Report.IsIntact)
        );
    }

    [Fact]
    public void A_backup_holds_no_secret_in_the_clear_and_is_refused_if_damaged_or_altered()
    {
        var whole = File.ReadAllBytes(Released);
        using var zip = new ZipArchive(new MemoryStream(whole));
        var entries = zip
            .Entries.Select(entry =>
                (entry.FullName, Content: new BinaryReader(entry.Open()).ReadBytes((int)entry.Length))
            )
            .ToArray();
        byte[] With(string name, Func<byte[], byte[]> change) =>
            TestWorkbooks.Zip([
                .. entries.Select(entry =>
                    (entry.FullName, entry.FullName == name ? change(entry.Content) : entry.Content)
                ),
            ]);
        static string Refusal(byte[] file, string passphrase = Passphrase) =>
            Assert
                .Throws<BadInputException>(() => new CheckedBackup(new MemoryStream(file), passphrase))
                .Problems[0]
                .Code;

        Assert.DoesNotContain(entries, entry =>
            entry.Content.AsSpan().IndexOf(System.Text.Encoding.UTF8.GetBytes(Site.Secret)) >= 0
        );
        Assert.Equal("wrong-passphrase", Refusal(whole, "another passphrase"));
        Assert.Equal("wrong-passphrase", Refusal(With("manifest.json", json => [.. json, (byte)' '])));
        Assert.Equal(
            "damaged-backup",
            Refusal(With("tables/tests", rows => [.. rows[..^9], (byte)~rows[^9], .. rows[^8..]]))
        );
        Assert.Equal("damaged-backup", Refusal(whole[..^100]));
        Assert.Equal("backup-too-new", Refusal(With("manifest.json", _ => "{\"format\": 2}"u8.ToArray())));
    }

    [Fact]
    public async Task Nightly_backups_are_made_and_only_the_newest_kept()
    {
        using var folder = new ScratchFolder();
        string[] old =
        [
            folder.Save("geolims-2020-01-01.backup", "1"),
            folder.Save("geolims-2020-01-02.backup", "2"),
            folder.Save("notes.txt", "3"),
        ];

        await using var site = await Site.Start(workers: 0, adjust: settings =>
            settings with
            {
                Backups = new(Passphrase, folder.Path, Hour: 0, Kept: 2),
            }
        );

        await Eventually.Get(() => Task.FromResult(File.Exists(old[0])), exists => !exists);
        await using var made = File.OpenRead(Assert.Single(Directory.GetFiles(folder.Path).Except(old)));
        Assert.Equal(
            (Site.Secret, true, true),
            (new CheckedBackup(made, Passphrase).Secret, File.Exists(old[1]), File.Exists(old[2]))
        );
        Assert.Equal(
            new(IsSetUp: true, made.Name, Failure: null),
            await site.Get<NightlyBackup>().GetStatus(site.Administrator)
        );
    }

    [Fact]
    public async Task The_administrator_alone_is_told_that_a_nightly_backup_failed()
    {
        using var folder = new ScratchFolder();
        var noFolder = folder.Save("a file", "");
        await using var site = await Site.Start(workers: 0, adjust: settings =>
            settings with
            {
                Backups = new(Passphrase, noFolder, Hour: 0),
            }
        );
        var backups = site.Get<NightlyBackup>();
        var lab = await site.NewLab();
        await Eventually.Get(() => backups.GetStatus(site.Administrator), standing => standing.Failure is not null);

        await using var window = await site.WindowOf(site.Administrator);

        await window.Sees("The nightly backup failed");
        await window.Sees(noFolder);
        await Assert.ThrowsAsync<Lab.Access.RefusedException>(() => backups.GetStatus(lab.Manager));
    }

    private static async Task<int> Run(string[] arguments, string? database = null)
    {
        await using var program = new RunningProgram(
            arguments,
            ("GeoLIMS__BackupPassphrase", Passphrase),
            ("ConnectionStrings__GeoLIMS", database ?? "")
        );
        var status = await program.Exit();
        Assert.True(status is 0 or 2, string.Join('\n', program.Errors));
        return status;
    }

    private static async Task AssertThatOldSamplesAreNumberedAndNothingElseChanged(TestLab lab, Report report)
    {
        var samples = (await lab.Get<SampleRegister>().List(lab.Manager, new ListQuery())).Rows;
        var readiness = (await lab.Get<ReportRegister>().Get(lab.Manager, report.Id)).Readiness!;

        Assert.Equal(
            Enumerable.Range(1, samples.Count),
            samples.OrderBy(sample => sample.CreatedAt).Select(sample => sample.LabNumber!.Value)
        );
        Assert.Equal(samples.Count + 1, (await lab.ReadSample(await lab.Sample())).LabNumber);
        Assert.Empty(readiness.OutdatedDetails);
        Assert.Empty(readiness.EndedApprovalIds);
    }

    // The series was calculated before R_L20 was a pick, so its stored outcome lists none.
    private static async Task AssertThatAnOldSeriesOffersItsPick(TestLab lab)
    {
        var curves = new ListQuery().Where("method", "resistance-curve");
        var series = (await lab.Get<SeriesRegister>().List(lab.Manager, curves)).Rows[0];
        var trial = new PickTrial(lab.Get<PickRegister>(), lab.Manager, series, onChanged: () => { });

        await trial.Follow(series);

        Assert.Empty(trial.Saved.Picks);
        await trial.Type(Assert.Single(trial.Picks).Name, "0.19");
        Assert.Equal(0.19, Assert.Single(trial.Drawn!.Figures[0].Handles).Y);
    }

    private static async Task<Site> Restored(string path)
    {
        await using var file = File.OpenRead(path);
        using var backup = new CheckedBackup(file, Passphrase);
        await using var storage = await Storage.OpenWithoutUpgrading(
            new() { ConnectionString = (await OncePerRun.Postgres).NewDatabase() }
        );
        await storage.Restore(backup, () => { });
        return await Site.Start(adjust: settings =>
            settings with
            {
                ConnectionString = storage.ConnectionString,
                Secret = backup.Secret,
            }
        );
    }

    // An empty table would come back whole, whatever a backup did to its rows.
    private static async Task<string[]> EmptyTablesOfLabs(Site site)
    {
        var names = await site.Sql(
            """
            SELECT string_agg(table_name, ' ') FROM information_schema.columns
            WHERE table_schema = 'public' AND column_name = 'lab_id'
                AND query_to_xml(format('SELECT 1 FROM %I LIMIT 1', table_name), true, true, '')::text = ''
            """
        );
        return $"{names}".Split(' ', StringSplitOptions.RemoveEmptyEntries);
    }

    // PostgreSQL itself computes a digest of every table.
    private static async Task<string> Rows(NpgsqlDataSource source)
    {
        await using var command = source.CreateCommand(
            """
            SELECT string_agg(tablename || query_to_xml(
                format('SELECT count(*), md5(string_agg(t::text, chr(10) ORDER BY t::text)) FROM %I t', tablename),
                true, true, '')::text, '' ORDER BY tablename)
            FROM pg_tables WHERE schemaname = 'public'
            """
        );
        return (string)(await command.ExecuteScalarAsync())!;
    }
}
