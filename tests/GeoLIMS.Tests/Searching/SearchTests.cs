using GeoLIMS.Lab.Access;
using GeoLIMS.Lab.Projects;
using GeoLIMS.Lab.Records;
using GeoLIMS.Lab.Searching;
using GeoLIMS.Tests.Fixtures;

namespace GeoLIMS.Tests.Searching;

public sealed class SearchTests
{
    private static readonly Lazy<Task<TestLab>> QuayLab = new(CreateQuayLab);

    [Theory]
    [InlineData("BH-1 2.5", "Samples: BH-1 U2 2.50 m, BH-10 D9 2.50 m")]
    [InlineData("ｂｈ－１　２．５ｍ", "Samples: BH-1 U2 2.50 m, BH-10 D9 2.50 m")]
    [InlineData("bh10 3.2", "Samples: BH-10 D9 2.50 m")]
    [InlineData("BH-1 U2 2.50 m", "Samples: BH-1 U2 2.50 m")]
    [InlineData("BH-1 7", "")]
    [InlineData("BH-1", "Boreholes: BH-1, BH-10; Samples: BH-1 D1 1.00 m, BH-1 U2 2.50 m, BH-10 D9 2.50 m")]
    [InlineData("#3", "Lab number: BH-1 D1 1.00 m")]
    [InlineData("tube-a", "Samples: BH-1 U2 2.50 m")]
    [InlineData("po/77", "Projects: QY")]
    [InlineData("north QUAY", "Projects: QY; Boreholes: BH-1, BH-10")]
    [InlineData("%", "")]
    [InlineData("a\0", "")]
    [InlineData(" ", "")]
    public async Task One_search_finds_each_kind_of_record(string text, string expected)
    {
        var lab = await QuayLab.Value;

        var groups = await lab.Get<LabSearch>().Find(lab.Technician, text);

        Assert.Equal(expected, string.Join("; ", groups.Select(Describe)));
    }

    [Fact]
    public async Task A_lab_number_or_a_label_names_one_sample_of_the_callers_own_lab()
    {
        var lab = await QuayLab.Value;
        var other = await TestLab.New();
        var othersSample = await other.Sample();
        var search = lab.Get<LabSearch>();
        var label = $"https://lims.example/samples/{othersSample}";

        Assert.Equal(othersSample, await search.FindScanned(other.Technician, "1"));
        Assert.Equal(othersSample, await search.FindScanned(other.Technician, label));
        Assert.Null(await search.FindScanned(lab.Technician, label));
        Assert.Null(await search.FindScanned(other.Technician, "2"));

        // A person who works in both labs must choose.
        await other.Admit(lab.Manager);
        Assert.Null(await search.FindScanned(lab.Manager, "1"));
        Assert.Equal(2, (await search.Find(lab.Manager, "1"))[0].Hits.Count);
    }

    [Fact]
    public async Task A_group_is_cut_short_after_the_exact_name_and_the_records_in_use()
    {
        var lab = await TestLab.New();
        var older = await lab.Project("OLD");
        await lab.Borehole(older, "B-1");
        var newer = await lab.Project("NEW");
        var boreholes = new List<Guid>();
        foreach (var number in Enumerable.Range(100, SearchGroup.MaxHits))
        {
            boreholes.Add(await lab.Borehole(newer, $"B-{number}"));
        }

        await lab.Get<Archive>().MoveToArchive<Borehole>(lab.Manager, boreholes[0], TestLab.Because("Not drilled"));

        var group = Assert.Single(await lab.Get<LabSearch>().Find(lab.Technician, "b-1"));
        var archived = Assert.Single(await lab.Get<LabSearch>().Find(lab.Technician, "B-100"));

        Assert.True(group.HasMore);
        Assert.Equal(
            Enumerable.Range(101, SearchGroup.MaxHits - 1).Prepend(1).Select(number => $"B-{number}"),
            group.Hits.Select(hit => hit.Name.En)
        );
        Assert.Equal("Archived", Assert.Single(archived.Hits).Caution?.En);
    }

    [Fact]
    public async Task A_worksheet_is_found_by_its_number_and_only_in_its_own_lab()
    {
        var lab = await TestLab.New();
        await TestSheet.OfOneSample(lab, "water-content");
        var second = await TestSheet.OfOneSample(lab, "water-content");
        var search = lab.Get<LabSearch>();

        var group = Assert.Single(await search.Find(lab.Technician, "ws-2"));

        Assert.Equal("Worksheets: WS-2", Describe(group));
        Assert.Equal($"worksheets/{second.Id}", group.Hits[0].Path);
        Assert.Empty(await search.Find((await QuayLab.Value).Technician, "WS-2"));
    }

    [Fact]
    public async Task A_client_finds_its_own_projects_and_issued_reports_and_nothing_else()
    {
        var lab = await (await TestLab.New()).Addressed();
        var project = await lab.Project("QY-1", client: "Harbour board");
        await lab.Project("QY-2", client: "Road board");
        var sample = await lab.Sample(project, "QY sand", await lab.Borehole(project, "QY hole"), top: 1);
        var approval = await lab.Approval((await lab.Vane(sample)).Id);
        var issued = await lab.Sign(await lab.DraftReport(project, approval));
        await lab.DraftReport(project, approval);
        var client = await lab.Site.Join(lab.Manager, issued.ClientId!.Value, Role.Client);
        var search = lab.Get<LabSearch>();

        Assert.Equal(
            ["Projects: QY-1", $"Reports: {issued.Title}"],
            (await search.Find(client, "QY")).Select(Describe)
        );
        Assert.Equal([$"Reports: {issued.Title}"], (await search.Find(client, issued.Title)).Select(Describe));
        Assert.Null(await search.FindScanned(client, "1"));
    }

    private static string Describe(SearchGroup group) =>
        $"{group.Title.En}: {string.Join(", ", group.Hits.Select(hit => hit.Name.En))}";

    // The samples get the lab numbers 1 to 3, and each is one metre long.
    private static async Task<TestLab> CreateQuayLab()
    {
        var lab = await TestLab.New();
        var project = await lab.Project("QY", "Quay, north side");
        var projectDraft = (await lab.Get<ProjectRegister>().Get(lab.Manager, project)).ToDraft();
        await lab.Get<ProjectRegister>().Edit(lab.Manager, projectDraft.With(ProjectFields.ClientsCode, "PO/77"));
        var first = await lab.Borehole(project, "BH-1");
        await lab.Sample(project, "D9", await lab.Borehole(project, "BH-10"), top: 2.5);
        var tube = await lab.Sample(project, "U2", first, top: 2.5);
        await lab.Sample(project, "D1", first, top: 1);
        var tubeDraft = (await lab.Get<SampleRegister>().Get(lab.Manager, tube)).ToDraft();
        await lab.Get<SampleRegister>().Edit(lab.Manager, tubeDraft.With(ProjectFields.OtherNames, "Tube-A"));
        return lab;
    }
}
