using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using GeoLIMS.Lab.Access;
using GeoLIMS.Lab.Backups;
using GeoLIMS.Lab.Database;
using GeoLIMS.Lab.Reviewing;
using GeoLIMS.Lab.Testing;
using GeoLIMS.Lab.Testing.Calculations;
using GeoLIMS.Reduction.Figures;
using GeoLIMS.Reduction.Methods;
using GeoLIMS.SignedReports;
using GeoLIMS.Tests.Fixtures;
using GeoLIMS.Tests.Reports;
using GeoLIMS.Web.Hosting;
using Microsoft.EntityFrameworkCore;

namespace GeoLIMS.Tests.StoredFormats;

/// <summary>A name that has changed reads back as null, with no error. These tests make such a change fail.</summary>
public sealed class StoredNameTests
{
    private static readonly string Folder = Path.Combine(Repository.Root, "tests", "GeoLIMS.Tests");

    [Fact]
    public async Task The_stored_names_are_those_in_the_list()
    {
        await using var db = (await OncePerRun.TheSite).Get<LabDatabase>().OpenAsServer();
        var names = StoredNames.All(db.Model);
        var results = Directory.CreateDirectory(Path.Combine(Repository.Root, "TestResults"));
        await File.WriteAllLinesAsync(Path.Combine(results.FullName, "stored-names.txt"), names);

        // Add a new name to the list from the copy in TestResults. Never remove or change a name in the list.
        Assert.Equal(await File.ReadAllLinesAsync(Path.Combine(Folder, "StoredFormats", "stored-names.txt")), names);
    }

    [Fact]
    public async Task Each_name_in_stored_or_published_json_is_written_in_an_attribute()
    {
        await using var db = (await OncePerRun.TheSite).Get<LabDatabase>().OpenAsServer();

        var unpinned = StoredNames
            .JsonMembers(db.Model)
            .Concat(StoredNames.ApiMembers())
            .Where(member => !member.Declaration.IsDefined(typeof(JsonPropertyNameAttribute), inherit: true))
            .Where(member => !member.Declaration.IsDefined(typeof(JsonStringEnumMemberNameAttribute), inherit: true));

        Assert.Empty(unpinned.Select(member => member.Path));
    }

    [Fact]
    public void A_released_manifest_loses_nothing_when_it_is_read()
    {
        var bundles = Repository.Sources("tests/GeoLIMS.Tests/Certificates/Released", ".zip").ToList();
        Assert.NotEmpty(bundles);
        foreach (var bundle in bundles)
        {
            var stored = Zipped.Parts(File.ReadAllBytes(bundle))[Bundle.Manifest];

            var rewritten = ManifestJson.Write(ManifestJson.Read(stored));

            AssertHoldsAll(JsonNode.Parse(stored), JsonNode.Parse(rewritten));
        }
    }

    [Theory]
    [InlineData("format-1.backup")]
    [InlineData("stages.backup")]
    [InlineData("routine-tests.backup")]
    [InlineData("lab-week.backup")]
    public async Task A_released_database_loses_no_json_and_no_approval(string backupName)
    {
        await using var site = await StartFromReleasedBackup(backupName);
        var labId = (Guid)(await site.Sql("SELECT lab_id FROM reports LIMIT 1"))!;
        await using var db = await site.Get<LabDatabase>().Open(new Caller.Job(labId));

        Assert.InRange(await CheckJsonColumns(db), 20, int.MaxValue);
        await CheckFiguresAndTables(db);

        // Any change in a sample compares each approval with its stored basis, and cancels those that differ.
        var approved = db.Tests.Where(test => test.Stage == ReviewStage.Approved);
        var samples = await approved.Select(test => test.SampleId).ToListAsync();
        foreach (var sample in samples.Distinct())
        {
            await using var change = await SampleChange.Begin(db, sample);
            await change.Commit();
        }

        Assert.NotEmpty(samples);
        Assert.Equal(samples.Count, await approved.CountAsync());
    }

    /// <returns>The number of values that were checked.</returns>
    private static async Task<int> CheckJsonColumns(LabContext db)
    {
        var count = 0;
        foreach (var column in StoredNames.JsonColumns(db.Model))
        {
            var converter = column.GetValueConverter()!;
            var name = $"\"{column.GetColumnName()}\"";
            var query = $"SELECT {name}::text FROM {column.DeclaringType.GetTableName()} WHERE {name} IS NOT NULL";
            await foreach (var row in db.ReadRows(query, []))
            {
                var stored = row.GetString(0);
                var rewritten = (string)converter.ConvertToProvider(converter.ConvertFromProvider(stored))!;
                AssertHoldsAll(JsonNode.Parse(stored), JsonNode.Parse(rewritten));
                count++;
            }
        }

        return count;
    }

    private static async Task CheckFiguresAndTables(LabContext db)
    {
        var outputs = await db.StoredOutputs.ToListAsync();
        Assert.Contains(outputs, output => output.Kind == OutputKind.Figure);
        foreach (var output in outputs)
        {
            var rewritten =
                output.Kind == OutputKind.Figure
                    ? StoredJson.Write(StoredJson.ReadCompressed<Figure>(output.Content))
                    : StoredJson.Write(StoredJson.ReadCompressed<ResultTable>(output.Content));
            AssertHoldsAll(JsonNode.Parse(Gzip.Decompress(output.Content)), JsonNode.Parse(rewritten));
        }
    }

    /// <summary>
    /// The rewritten JSON may have more names than the stored JSON, but it must have every stored value.
    /// </summary>
    private static void AssertHoldsAll(JsonNode? stored, JsonNode? rewritten)
    {
        if (stored is JsonObject properties)
        {
            foreach (var (name, value) in properties)
            {
                AssertHoldsAll(value, rewritten?[name]);
            }
        }
        else if (stored is JsonArray items)
        {
            foreach (var (index, item) in items.Index())
            {
                AssertHoldsAll(item, rewritten?[index]);
            }
        }
        else
        {
            Assert.True(
                JsonNode.DeepEquals(stored, rewritten),
                $"{stored?.GetPath()} was {stored}, and is {rewritten}."
            );
        }
    }

    private static async Task<Site> StartFromReleasedBackup(string name)
    {
        await using var file = File.OpenRead(Path.Combine(Folder, "Hosting", "Released", name));
        using var backup = new CheckedBackup(file, "a test's passphrase");
        var database = (await OncePerRun.Postgres).NewDatabase();
        await using var storage = await Storage.OpenWithoutUpgrading(new Settings { ConnectionString = database });
        await storage.Restore(backup, () => { });
        return await Site.Start(workers: 0, adjust: settings =>
            settings with
            {
                ConnectionString = database,
                Secret = backup.Secret,
            }
        );
    }
}
