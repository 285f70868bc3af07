using GeoLIMS.Formats.Ground;
using GeoLIMS.Lab.Projects;
using GeoLIMS.Lab.Receiving;
using GeoLIMS.Lab.Records;
using GeoLIMS.Reduction;
using GeoLIMS.Tests.Fixtures;

namespace GeoLIMS.Tests.Receiving;

public sealed class PastedListTests
{
    [Theory]
    [InlineData("Borehole\tSample\tTop (m)\tBase (m)\tSampled on\nBH-1\tD1\t1.5\t1.95\t2026-04-30\n")]
    [InlineData(
        "Quay: samples\t\t\t\t\r\n\t\t\t\t\r\n"
            + "Date taken\tTo (cm)\tFrom (cm)\tRef\tBH No.\r\n30/04/2026\t195\t150\tD1\tBH-1"
    )]
    [InlineData("Hole ID\tSample ID\tDepth (m bgl)\tDate sampled\nBH-1\tD1\t1,50 - 1,95\t4/30/2026")]
    [InlineData(
        "試料一覧\n孔番号\t試料No.\t採取深度（GL-m）\t採取年月日\nBH-1\tD1\t１．５０～１．９５\t令和8年4月30日"
    )]
    public void A_list_reads_the_same_however_its_spreadsheet_is_laid_out(string text)
    {
        var list = new PastedSampleList(text, dateOrder: null);

        var expected = new GroundSample(new SampleName("BH-1", 1.5, "D1"))
        {
            Base = 1.95,
            SampledOn = new(2026, 4, 30),
        };
        Assert.Equal(expected, Assert.Single(list.Rows).Sample);
        Assert.Empty(list.Notes);
    }

    [Theory]
    [InlineData(null, null)]
    [InlineData(DateOrder.DayFirst, "2026-04-03")]
    [InlineData(DateOrder.MonthFirst, "2026-03-04")]
    public void An_ambiguous_date_is_read_only_once_its_order_is_given(DateOrder? order, string? expected)
    {
        var list = new PastedSampleList("Sample\tSampled\nD1\t03/04/2026", order);

        Assert.Equal("03/04/2026", list.AmbiguousDate);
        Assert.Equal(expected ?? "", Draft.Format(list.Rows[0].Sample.SampledOn));
        Assert.Equal(expected is null, list.Rows[0].Faults.Count > 0);
    }

    [Theory]
    [InlineData("", 0, "unknown-format")]
    [InlineData("", 3, "unknown-format")]
    [InlineData("Sample\tSoil\n", 0, "unknown-format")]
    [InlineData("Sample\tSoil\n", PastedSampleList.MaxRows + 1, "too-many-rows")]
    public void A_paste_needs_a_header_and_from_1_to_500_rows(string header, int rows, string code)
    {
        var text = header + string.Concat(Enumerable.Range(0, rows).Select(number => $"D{number}\tClay\n"));

        Assert.Equal(code, Assert.Throws<BadInputException>(() => new PastedSampleList(text, null)).Problems[0].Code);
    }

    [Fact]
    public async Task Each_problem_is_shown_at_its_cell_and_nothing_is_saved()
    {
        var lab = await TestLab.New();
        var project = await lab.Project();
        await lab.Borehole(project, "BH-1");
        const string List = """
            Delivery note
            Borehole;Sample;Depth (m);Sampled on;Received on
            BH-1;D1;1.5;;
            bh-1;D2;25;;
            BH-1;D1;1.5;;
            BH-2;D3;deep;2062-03-01;
            BH-2;D4;2;2026-03-02;2026-03-01
            ;D5;3;;
            """;

        var preview = await lab.Get<SampleLists>().Preview(lab.Technician, project, List, new Draft());
        await Assert.ThrowsAsync<BadInputException>(() => lab.Paste(project, List));

        Assert.Equal(
            [
                "line 4, column 3, Depth to the top",
                "line 5, column 2, Sample reference",
                "line 6, column 3 (Depth)",
                "line 6, column 4, Sampled on",
                "line 7, column 5, Received on",
            ],
            preview.Refusals.Select(problem => problem.Message.En.Split(':')[0])
        );
        Assert.Equal(["borehole-spelling", "no-borehole"], preview.Doubts.Select(doubt => doubt.Code));
        Assert.Equal(["BH-2"], preview.NewBoreholes);
        Assert.Empty(await lab.SamplesOf(project));
        Assert.Single(await lab.Get<BoreholeRegister>().ListForProject(lab.Manager, project));
    }

    [Theory]
    [InlineData("Hole\tSample\tTop (m)\tReceived\nBH-1\tD1\t1\t\nBH-2\tD2\t2\t2026-03-02")]
    [InlineData("Sample\tReceived\nD1\t\nD2\t2026-03-02")]
    public async Task A_list_that_is_sent_twice_at_once_is_saved_once_with_the_date_for_all(string list)
    {
        var lab = await TestLab.New();
        var project = await lab.Project();
        Task<Exception?> Send() =>
            Xunit
                .Record.ExceptionAsync(() =>
                    lab.Paste(project, list, new Draft { [SampleLists.ReceivedOn] = "2026-03-09" }.FromPage())
                )
                .AsTask();

        var faults = await Task.WhenAll(Send(), Send());

        Assert.IsType<BadInputException>(Assert.Single(faults.OfType<Exception>()));
        Assert.Equal(
            ["1 D1 2026-03-09", "2 D2 2026-03-02"],
            (await lab.SamplesOf(project)).Select(each => $"{each.LabNumber} {each.Reference} {each.ReceivedOn:O}")
        );
    }
}
