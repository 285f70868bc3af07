using GeoLIMS.Lab.Exchange;
using GeoLIMS.Lab.Projects;
using GeoLIMS.Lab.Records;
using GeoLIMS.Tests.Fixtures;
using static GeoLIMS.Tests.Exchange.InventedDelivery;

namespace GeoLIMS.Tests.Exchange;

/// <summary>Importing a delivery whose boring log and result list name one sample differently.</summary>
public sealed class SampleNameTests
{
    private static readonly string Log = BoringLog("B-1", "P1|5.15|5.45");
    private static readonly string List = ResultList("B-1", "B-1 P1|5.15|5.45|31.5");
    private static readonly byte[] Delivery = Zip(Log, List);

    [Fact]
    public async Task A_real_delivery_gives_each_sample_once_and_either_name_finds_it()
    {
        var zip = await File.ReadAllBytesAsync(ReferenceData.Path("japan/jobs/samples-named-twice.zip"));
        var lab = await TestLab.New();

        Assert.Contains("Sample 14 0 0", (await lab.Import(zip, name: "job.zip")).Tally(), StringComparison.Ordinal);

        Assert.False((await lab.Preview(zip, name: "job.zip")).ChangesAnything);
        Assert.Contains("P3 (B-1 P3) 11.15", await Samples(lab));
    }

    [Theory]
    [InlineData(false, "5.15", "P1 (lab 7 P1) 5.15")]
    [InlineData(true, "5.15", "lab 7 P1 (P1) 5.15")]
    [InlineData(false, "5.30", "P1 (lab 7 P1) 5.15")]
    [InlineData(true, "5.30", "lab 7 P1 (P1) 5.15")]
    public async Task Files_that_come_one_at_a_time_make_one_sample_in_either_order(
        bool listFirst,
        string top,
        string sample
    )
    {
        var lab = await TestLab.New();
        var list = ResultList("B-1", $"lab 7 P1|{top}|5.45|31.5");

        await lab.Import((listFirst ? list : Log).Bytes());
        await lab.Import((listFirst ? Log : list).Bytes());

        Assert.Equal([sample], await Samples(lab));
        Assert.Single((await lab.Get<SampleRegister>().List(lab.Manager, new() { Search = "lab" })).Rows);
        Assert.False((await lab.Preview(list.Bytes())).ChangesAnything);
        Assert.Single(await Results(lab));
    }

    [Fact]
    public async Task A_list_of_samples_finds_one_by_its_other_name_and_does_not_rename_it()
    {
        var lab = await TestLab.New();
        var project = (await lab.Import(Delivery)).ProjectId;

        var list = "Borehole,Sample,Top (m),Received on\nB-1,B-1 P1,5.15,2026-04-30\n";
        var import = await lab.Import(list.Bytes(), project);

        Assert.EndsWith("Sample 0 1 0", import.Tally(), StringComparison.Ordinal);
        Assert.Equal(["P1 (B-1 P1) 5.15"], await Samples(lab));
    }

    [Fact]
    public async Task Importing_again_joins_a_doubled_sample_and_adds_no_result()
    {
        var lab = await TestLab.New();
        var (logged, _) = await Doubled(lab);

        var preview = await lab.Preview(Delivery);
        Assert.Equal(2, (await Samples(lab)).Count);
        var import = await lab.Confirm(preview);
        Assert.EndsWith("Sample 0 2 0, SuppliedResult 0 0 1", import.Tally(), StringComparison.Ordinal);

        Assert.Equal(["P1 (B-1 P1) 5.15"], await Samples(lab));
        Assert.Equal(["P1 31.5"], await Results(lab));
        Assert.True((await lab.Get<SampleRegister>().Get(lab.Manager, logged)).IsArchived);
        Assert.False((await lab.Preview(Delivery)).ChangesAnything);
    }

    [Theory]
    [InlineData(true, "P1 (B-1 P1) 5.15", "P1 31.5")]
    [InlineData(false, "B-1 P1 (P1) 5.15", "B-1 P1 31.5")]
    public async Task The_record_that_the_lab_has_tested_stays_under_its_own_name(
        bool isLogged,
        string sample,
        string result
    )
    {
        var lab = await TestLab.New();
        var (logged, listed) = await Doubled(lab);
        await lab.Vane(isLogged ? logged : listed);

        await lab.Import(Delivery);

        Assert.Equal([sample], await Samples(lab));
        Assert.Equal([result], await Results(lab));
        Assert.False((await lab.Preview(Delivery)).ChangesAnything);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_record_that_holds_anything_of_its_own_is_never_archived(bool isTested)
    {
        var lab = await TestLab.New();
        var (logged, listed) = await Doubled(lab);
        await lab.Vane(logged);
        if (isTested)
        {
            await lab.Vane(listed);
        }

        // Otherwise its only possession is a value that the delivery no longer gives.
        var import = await lab.Import(Zip(Log, List.WithReplaced("31.5", "32.5")));

        Assert.Equal(["sample-doubled"], import.Preview()!.Notes.Select(note => note.Code));
        Assert.Equal(2, (await Samples(lab)).Count);
        Assert.Equal(["B-1 P1 32.5"], await Results(lab));
    }

    [Fact]
    public async Task A_record_with_an_order_is_never_archived()
    {
        var lab = await TestLab.New();
        var (logged, listed) = await Doubled(lab);
        await lab.PlaceOrders((await lab.ReadSample(logged)).ProjectId, [logged, listed], "grading");

        await lab.Import(Delivery);

        Assert.Equal(2, (await lab.ScheduledOrders()).Count);
    }

    [Fact]
    public async Task Of_two_samples_at_the_same_depths_neither_is_picked_by_guess()
    {
        var lab = await TestLab.New();
        await Doubled(lab);

        var preview = await lab.Preview(List.WithReplaced("B-1 P1", "X").Bytes());

        Assert.Equal(["several-at-these-depths"], preview.Preview()!.Notes.Select(note => note.Code));
        Assert.Contains("Sample 1 0 0", preview.Tally(), StringComparison.Ordinal);
    }

    // What the first release made of the delivery: a bare sample from the log, and another with the list's results.
    private static async Task<(Guid Logged, Guid Listed)> Doubled(TestLab lab)
    {
        var project = (await lab.Import(List.Bytes())).ProjectId!.Value;
        var listed = (await lab.Get<SampleRegister>().List(lab.Manager, new())).Rows.Single();
        var draft = new Draft
        {
            [ProjectFields.Reference] = "P1",
            [ProjectFields.Borehole] = $"{listed.BoreholeId}",
            [ProjectFields.TopDepth] = "5.15",
            [ProjectFields.BaseDepth] = "5.45",
        };
        return (await lab.Get<SampleRegister>().Add(lab.Technician, project, draft), listed.Id);
    }

    private static async Task<List<string>> Samples(TestLab lab)
    {
        var samples = await lab.Get<SampleRegister>().List(lab.Manager, new());
        return
        [
            .. samples.Rows.Select(sample =>
                $"{sample.Reference} ({sample.OtherNames}) {Draft.Format(sample.TopDepth)}"
            ),
        ];
    }

    private static async Task<List<string>> Results(TestLab lab)
    {
        var results = await lab.Get<Imports>().ListSuppliedResults(lab.Manager, new());
        return [.. results.Rows.Select(result => $"{result.Sample!.Reference} {result.Values["LNMC_MC"]}")];
    }
}
