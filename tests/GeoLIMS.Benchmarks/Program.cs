using GeoLIMS.Benchmarks;
using GeoLIMS.Tests.Fixtures;

var commands = new Dictionary<string, Func<Task>>
{
    ["upload"] = UploadToResult.Run,
    ["dashboard"] = DashboardRedraw.Run,
    ["logs"] = RoundLogs.Run,
    ["review"] = BatchReview.Run,
    ["report"] = ReportIssue.Run,
    ["million"] = MillionRows.Run,
    ["page"] = LongLogPage.Run,
    ["grid"] = OrderGridSpeed.Run,
    ["stages"] = StagedTests.Run,
    ["cell"] = CellSaving.Run,
    ["delivery"] = DeliveryImport.Run,
    ["numbers"] = LongSampleList.Run,
    ["load"] = PageLoad.Run,
    ["board"] = ManyOrders.Run,
    ["users"] = ManyUsers.Run,
    ["workers"] = ServerProcesses.Workers,
    ["cluster"] = ServerProcesses.Cluster,
    ["faults"] = Faults.RandomKills,
    ["disk"] = Faults.FullDisk,
    ["install"] = Installing.Run,
    ["fuzz"] = ReaderFuzz.Run,
    ["planted"] = PlantedEffects.Run,
    ["factors"] = FactorRates.Run,
    ["grubbs"] = DoubleGrubbsLimits.Run,
    ["chance"] = ChanceFindings.Run,
    ["loops"] = LoopAccuracy.Run,
    ["agreement"] = RealSheets.Agreement,
    ["recompute"] = RealSheets.Speed,
    ["damage"] = RealSheets.Damage,
    ["fixtures"] = ReleaseFixtures.Write,
};

if (args.Length == 0 || !args.All(commands.ContainsKey))
{
    await Console.Error.WriteLineAsync($"Name one or more of: {string.Join(", ", commands.Keys)}");
    return 2;
}

await using var sharedFixtures = new OncePerRun();
foreach (var name in args)
{
    await commands[name]();
}

return 0;
