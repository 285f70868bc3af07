using GeoLIMS.Lab.Records;
using GeoLIMS.Lab.Reviewing;
using GeoLIMS.Lab.Reviewing.Tables;
using GeoLIMS.Lab.Testing;
using GeoLIMS.Lab.Testing.Tests;

namespace GeoLIMS.Tests.Fixtures;

/// <summary>Shortcuts that enter water contents, and review them in batches.</summary>
internal static class BatchReviewing
{
    private const string Method = "water-content";

    /// <summary>Each tin holds 10 g of dry soil, so each gram of water is 10 %.</summary>
    public static Task<Test> Dry(this TestLab lab, Guid sample, string name, params int[] gramsOfWater)
    {
        string Column(string channel, Func<int, int> mass) =>
            $"{channel}|{string.Join('|', gramsOfWater.Select(mass))}";
        string[] columns =
        [
            Column("container_mass", _ => 10),
            Column("wet_mass", water => 20 + water),
            Column("dry_mass", _ => 20),
        ];
        return lab.Enter(sample, name, TestLab.ByHand(Method, "", columns));
    }

    public static Task<BatchOutcome> SubmitMany(this TestLab lab, params Guid[] ids) =>
        lab.Get<ReviewSteps>()
            .SubmitMany(lab.Technician, ids, new Draft { [TestingFields.TestedOn] = Certification.Day });

    public static async Task<Guid[]> ReviewStepIds(this TestLab lab, params Guid[] ids) =>
        await Task.WhenAll(ids.Select(lab.ReviewStepId));

    public static async Task<BatchOutcome> ApproveMany(this TestLab lab, params Guid[] ids) =>
        await lab.Get<ReviewSteps>().ApproveMany(lab.Manager, await lab.ReviewStepIds(ids), new Draft());

    public static Task<ReviewTable> ReviewTable(this TestLab lab, Guid project, ReviewStage stage) =>
        lab.Get<ReviewTables>().Get(lab.Manager, project, Method, stage, page: 1);
}
