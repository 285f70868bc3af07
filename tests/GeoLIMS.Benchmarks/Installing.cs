using System.Diagnostics;
using GeoLIMS.PrivateDatabase;
using GeoLIMS.Tests.Fixtures;
using Xunit;

namespace GeoLIMS.Benchmarks;

/// <summary>
/// Clones the last commit and uses its demo in a browser, first from the clone, and then as a packed tool with the
/// PostgreSQL from npm. Run this as an ordinary user.
/// </summary>
internal static class Installing
{
    public static async Task Run()
    {
        using var folder = new ScratchFolder();
        await RunIn(folder.Path, "git", "clone", new Uri(Repository.Root).AbsoluteUri, "source");
        string[] runFromSource = ["dotnet", "run", "--project", "src/GeoLIMS.Web", "-c", "Release", "--"];
        await TryTheDemo(folder, "auto", folder["source"], runFromSource);

        await RunIn(folder["source"], "dotnet", "pack", "src/GeoLIMS.Web", "-c", "Release", "-o", folder["packages"]);

        // The installed tool must not need the source folder.
        Directory.Move(folder["source"], folder["gone"]);
        await RunIn(folder.Path, "dotnet", "tool", "install", "GeoLIMS", "--tool-path", "bin", "--source", "packages");
        await TryTheDemo(folder, "npm", folder.Path, Path.Combine(folder["bin"], "geolims"));
    }

    private static async Task TryTheDemo(
        ScratchFolder folder,
        string postgres,
        string directory,
        params string[] command
    )
    {
        var clock = Stopwatch.StartNew();
        string[] arguments = [.. command[1..], "--demo", "--data", folder[postgres], "--urls", "http://127.0.0.1:0"];
        var startInfo = new ProcessStartInfo(command[0], arguments) { WorkingDirectory = directory };
        await using var program = new RunningProgram(startInfo, ("GeoLIMS__Postgres", postgres));

        // A first build can take longer than Address() waits.
        while (!program.HasExited && !program.Output.Contains("is at", StringComparison.Ordinal))
        {
            await Task.Delay(200);
        }

        var address = await program.Address();
        var startupTime = clock.Elapsed;
        await using var window = await Browsing.Open(address);
        await window.Go("/");
        await window.Press("Technician");
        await window.OpenUntestedSample("T-4");
        var (name, dataFile) = await window.Download(window.Main.GetByText("Download a simulated one"));
        await window.Drop(name, dataFile);
        await window.Sees("Some values are filled in");
        await window.Press("Calculate");
        await window.Shows("csr", "0.210");
        await window.Draws(7);

        await window.Settle("reports");
        await window.Follow("R-0001 Rev.2");
        var (_, pdf) = await window.Download(window.Main.GetByText("Download the PDF"));
        Assert.Equal("%PDF-"u8.ToArray(), pdf[..5]);
        var (_, bundle) = await window.Download(window.Main.Locator("a[href$='/bundle']").First);
        var verification = await CommandRun.Run("verify", folder.Save("evidence.zip", bundle));
        Assert.Equal(0, verification.Status);

        var version = await File.ReadAllTextAsync(
            Path.Combine(folder[postgres], "demo", "postgres", "data", "PG_VERSION")
        );
        Console.WriteLine(
            $"{Path.GetFileName(command[0])}, as {Environment.UserName}, on PostgreSQL {version.Trim()}: "
                + $"ready after {startupTime.TotalSeconds:F0} s. A data file was calculated, and a report verifies."
        );
    }

    private static async Task RunIn(string directory, string program, params string[] arguments)
    {
        var run = await ChildProcess.Run(program, arguments, folder: directory);
        Assert.True(run.Succeeded, $"{program} {arguments[0]} failed. {run.FirstError} {run.Output}");
    }
}
