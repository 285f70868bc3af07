using GeoLIMS.Lab.Backups;
using GeoLIMS.Lab.Database;
using GeoLIMS.Reduction;
using GeoLIMS.Tests.Fixtures;

namespace GeoLIMS.Benchmarks;

/// <summary>
/// Writes an evidence bundle and a backup of simulated data to TestResults. Later releases must still open them.
/// </summary>
internal static class ReleaseFixtures
{
    // BackupTests opens the released backups with this passphrase.
    private const string Passphrase = "a test's passphrase";

    public static async Task Write()
    {
        var folder = Directory.CreateDirectory(Path.Combine(Repository.Root, "TestResults")).FullName;
        var bundlePath = Path.Combine(folder, "release.zip");
        var backupPath = Path.Combine(folder, "release.backup");

        await using var site = await Site.Start();
        var lab = await site.NewLab("Simulated laboratory");
        await lab.Addressed("1 Simulated Street");
        var project = await EveryMethod.In(lab, name => name);
        var report = await project.Issue(Language.English);

        // A second lab gives the backup one of every other kind of record, such as orders and worksheets.
        await FullLab.New("Simulated", await site.NewLab("Second simulated laboratory"));

        await File.WriteAllBytesAsync(bundlePath, await lab.GetBundle(report));
        File.Delete(backupPath);
        await Backup.Write(site.Get<LabDatabase>(), Site.Secret, Passphrase, backupPath);
        Console.WriteLine($"Wrote {bundlePath}");
        Console.WriteLine($"Wrote {backupPath}, with the passphrase \"{Passphrase}\"");
    }
}
