using GeoLIMS.Lab.Projects;
using GeoLIMS.Lab.Records;
using GeoLIMS.Reduction;
using GeoLIMS.Tests.Exchange;
using GeoLIMS.Tests.Fixtures;

namespace GeoLIMS.Tests.Receiving;

public sealed class SampleCheckTests
{
    // No test saves anything in this project. Its borehole BH-1 has the sample D1 at 1.5 m.
    private static readonly Lazy<Task<Job>> SharedJob = new(() => Task.Run(NewJob));

    [Theory]
    [InlineData("D1", "1.5", "", "Sample reference: there is already a sample BH-1 D1 1.50 m.")]
    [InlineData("ｄ１", "150 cm", "", "Sample reference: there is already a sample BH-1 D1 1.50 m.")]
    [InlineData("D2", "21", "", "Depth to the top: the borehole ends at 20 m.")]
    [InlineData("D2", "3", "2062-03-01", "Received on: 2062-03-01 is in the future.")]
    public async Task What_cannot_be_right_is_refused_even_for_a_script(
        string reference,
        string top,
        string receivedOn,
        string message
    )
    {
        var job = await SharedJob.Value;
        var draft = Form(reference, job.Hole, top).With(ProjectFields.ReceivedOn, receivedOn);

        var fault = await Assert.ThrowsAsync<BadInputException>(() => job.Add(draft));

        Assert.StartsWith(message, fault.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("D1", true, 0, "reference-reused")]
    [InlineData("d1", true, 0, "similar-reference")]
    [InlineData("D-01", false, 0, "similar-reference")]
    [InlineData("D1", false, 0, "reference-in-other-borehole")]
    [InlineData("D2", true, 7, "future-date")]
    public async Task What_real_jobs_do_is_asked_about(string reference, bool inSameHole, int daysAhead, string code)
    {
        var job = await SharedJob.Value;
        var day = DateOnly.FromDateTime(DateTime.UtcNow).AddDays(daysAhead - 2);
        var draft = Form(reference, inSameHole ? job.Hole : job.OtherHole, "4").FromPage();
        draft[ProjectFields.ReceivedOn] = Draft.Format(day);

        Assert.Equal("unconfirmed", await Certification.Refusal(() => job.Add(draft)));
        Assert.Equal(code, draft.WarningCodes());
    }

    [Fact]
    public async Task A_confirmation_covers_only_what_was_shown_and_reuse_across_holes_is_asked_about_once()
    {
        var job = await NewJob();
        var draft = Form("D1", job.OtherHole, "4").FromPage();
        draft.Confirmation.IsGiven = true;

        Assert.Equal("unconfirmed", await Certification.Refusal(() => job.Add(draft)));
        draft.Confirmation.IsGiven = true;
        await job.Add(draft);
        await job.Add(Form("D2", job.Hole, "5").FromPage());
        await job.Add(Form("D2", job.OtherHole, "5").FromPage());

        Assert.Equal(4, (await job.Lab.SamplesOf(job.Project)).Count);
    }

    [Theory]
    [InlineData("samples", "{'reference': 'X1', 'borehole_id': 'HOLE', 'top_depth': 2}", "sample-repeated")]
    [InlineData("samples", "{'reference': 'X2', 'received_on': '2962-01-01'}", "future-date")]
    [InlineData("boreholes", "{'name': 'bh-7'}", "borehole-spelling")]
    public async Task What_only_a_page_refuses_is_a_warning_for_a_script(string records, string body, string code)
    {
        var lab = await TestLab.New();
        var project = await lab.Project();
        var hole = await lab.Borehole(project, "BH-7");
        await lab.Sample(project, "X1", hole, top: 2);
        using var script = await ApiClient.Create(lab.Site, lab.Technician);

        var saved = await script.Do(
            $"POST projects/{project}/{records}",
            body.Replace("HOLE", $"{hole}", StringComparison.Ordinal)
        );

        Assert.Equal(code, $"{saved.At("warnings.0.code")}");
    }

    [Fact]
    public async Task A_script_that_repeats_a_reference_still_gets_its_sample_and_is_warned()
    {
        var job = await NewJob();
        using var script = await ApiClient.Create(job.Lab.Site, job.Lab.Technician);

        var sample = await script.Do(
            $"POST projects/{job.Project}/samples",
            $"{{'reference': 'D1', 'borehole_id': '{job.Hole}', 'top_depth': 6}}"
        );

        Assert.Equal("2 reference-reused", $"{sample.At("lab_number")} {sample.At("warnings.0.code")}");
        Assert.Equal($"{sample.At("id")}", $"{(await script.Do("GET samples?lab_number=2")).At("items.0.id")}");
        Assert.DoesNotContain(
            "D1",
            $"{(await script.Do("GET samples?lab_number=-1")).At("items")}",
            StringComparison.Ordinal
        );
    }

    [Theory]
    [InlineData("bh-1", "invalid-input")]
    [InlineData("ＢＨー１", "invalid-input")]
    [InlineData("BH 01", "unconfirmed")]
    public async Task A_second_spelling_of_a_borehole_is_noticed(string name, string code)
    {
        var job = await SharedJob.Value;
        var draft = new Draft { [RecordFields.Name] = name }.FromPage();

        var boreholes = job.Lab.Get<BoreholeRegister>();

        Assert.Equal(code, await Certification.Refusal(() => boreholes.Add(job.Lab.Manager, job.Project, draft)));
    }

    [Fact]
    public async Task An_import_warns_of_the_same_things_and_its_samples_can_still_be_edited()
    {
        var job = await NewJob();
        var lab = job.Lab;
        const string List = """
            Borehole,Sample,Top (m),Sampled on,Received on
            BH-1,d1,1.5,,
            BH-1,D2,25,2026-03-02,2026-03-01
            bh-1,D3,3,2062-03-01,
            """;

        var import = await lab.Import(List.Bytes(), job.Project, "list.csv");
        foreach (var sample in await lab.SamplesOf(job.Project))
        {
            await lab.Get<SampleRegister>()
                .Edit(lab.Manager, sample.ToDraft().With(ProjectFields.Soil, "Peat").FromPage());
        }

        Assert.Equal(
            ["similar-borehole", "sample-repeated", "below-borehole", "received-before-sampled", "future-date"],
            import.Preview()!.Notes.Select(note => note.Code)
        );
        var deep = (await lab.SamplesOf(job.Project)).Single(sample => sample.Reference == "D2");
        var deeper = deep.ToDraft().With(ProjectFields.TopDepth, "26");
        Assert.Equal("Peat", deep.Soil);
        Assert.Equal(
            "invalid-input",
            await Certification.Refusal(() => lab.Get<SampleRegister>().Edit(lab.Manager, deeper))
        );
    }

    private static Draft Form(string reference, Guid hole, string top) =>
        new()
        {
            [ProjectFields.Reference] = reference,
            [ProjectFields.Borehole] = $"{hole}",
            [ProjectFields.TopDepth] = top,
        };

    private static async Task<Job> NewJob()
    {
        var lab = await TestLab.New();
        var project = await lab.Project();
        var job = new Job(lab, project, await lab.Borehole(project, "BH-1"), await lab.Borehole(project, "BH-2"));
        await job.Add(Form("D1", job.Hole, "1.5"));
        return job;
    }

    private sealed record Job(TestLab Lab, Guid Project, Guid Hole, Guid OtherHole)
    {
        public Task<Guid> Add(Draft draft) => Lab.Get<SampleRegister>().Add(Lab.Technician, Project, draft);
    }
}
