using GeoLIMS.Lab.Orders;
using GeoLIMS.Lab.OwnMethods;
using GeoLIMS.Lab.Projects;
using GeoLIMS.Lab.Records;
using GeoLIMS.Reduction.Methods;
using GeoLIMS.Tests.Fixtures;
using GeoLIMS.Web.Orders;

namespace GeoLIMS.Tests.Orders;

public sealed class OrderGridTests
{
    private static readonly Guid Borehole = Guid.NewGuid();
    private static readonly OrderGridRow[] Rows = [Row("1", Borehole), Row("2", Borehole), Row("3"), Row("4")];

    [Fact]
    public async Task The_grid_has_the_orders_and_the_tests_that_nobody_ordered_and_each_leads_to_its_work()
    {
        var lab = await TestLab.New();
        var project = await lab.Project();
        var last = await lab.Sample(project, "A", await lab.Borehole(project, "B-10"), top: 1);
        var second = await lab.Borehole(project, "B-2");
        var deep = await lab.Sample(project, "B", second, top: 10);
        var shallow = await lab.Sample(project, "C", second, top: 2);
        var own = await lab.Define();
        await lab.PlaceOrders(project, [deep], $"{own.MethodCode} cyclic-triaxial water-content");
        await lab.Get<Archive>().MoveToArchive<OwnMethod>(lab.Manager, own.Id, TestLab.Because("No longer offered."));
        var unordered = await lab.Vane(last);
        await lab.Submit(unordered.Id);

        var grid = await lab.Get<OrderGrids>().Get(lab.Technician, project, pageNumber: 1, otherSampleIds: []);

        string Link(Guid sample, string method) =>
            OrderLinks.For(grid.Cells[new OrderCell(sample, method)], grid.Methods[method]);
        Assert.Equal([shallow, deep, last], grid.Rows.Select(row => row.SampleId));
        Assert.Equal(
            ["water-content", "grading", "vane", "cyclic-triaxial", own.MethodCode],
            grid.Columns(added: ["grading", "unknown"]).Select(method => method.Name)
        );
        var cell = grid.Cells[new OrderCell(last, "vane")];
        Assert.Equal((OrderState.InReview, null), (cell.State, cell.OrderId));
        Assert.Equal($"tests/{unordered.Id}", Link(last, "vane"));
        Assert.Equal($"samples/{deep}/enter?method=water-content", Link(deep, "water-content"));
        Assert.Equal($"samples/{deep}", Link(deep, "cyclic-triaxial"));
    }

    [Fact]
    public async Task The_totals_count_every_page_and_leave_out_an_archived_sample()
    {
        var lab = await TestLab.New();
        var project = await lab.Project();
        var samples = new List<Guid>();
        while (samples.Count < OrderGrid.RowsPerPage + 2)
        {
            samples.Add(await lab.Sample(project, $"D{samples.Count + 1}"));
        }

        await lab.PlaceOrders(project, samples, "grading", new Draft().With(OrderFields.DueOn, Certification.Day));
        await lab.Get<Archive>().MoveToArchive<Sample>(lab.Manager, samples[0], TestLab.Because("Lost."));
        await lab.Vane(samples[^1]);
        var onSecondPage = new OrderCell(samples[^1], "grading");

        var first = await lab.Get<OrderGrids>().Get(lab.Technician, project, pageNumber: 1, otherSampleIds: []);
        var ticked = await lab.Get<OrderGrids>().Get(lab.Technician, project, pageNumber: 1, [samples[^1]]);
        var last = await lab.Get<OrderGrids>().Get(lab.Technician, project, pageNumber: 9, otherSampleIds: []);

        Assert.Equal(OrderGrid.RowsPerPage + 1, first.Count(total => total.IsLate));
        Assert.Equal(
            1,
            first.Count(total => total is { Method: "vane", IsOrdered: false, State: OrderState.UnderWay })
        );
        Assert.DoesNotContain(onSecondPage, first.Cells.Keys);
        Assert.Contains(onSecondPage, ticked.Cells.Keys);
        Assert.Equal(samples[^1], Assert.Single(last.Page.Rows).SampleId);
    }

    [Fact]
    public void An_order_of_a_series_starts_with_a_test_that_the_series_takes()
    {
        var pages = MethodCatalogue.ForSeries.ToDictionary(
            method => method.Name,
            method => OrderLinks.EntryPage(Guid.Empty, method)
        );

        Assert.Equal($"samples/{Guid.Empty}/enter?method=triaxial", pages["triaxial-envelope"]);
        Assert.Null(pages["resistance-curve"]);
    }

    [Fact]
    public void Ticks_cover_a_borehole_a_column_or_a_range()
    {
        var ticks = new CellTicks();
        ticks.Show(Rows, ["a", "b", "c"]);

        ticks.Set(Borehole, method: null, isTicked: true);
        ticks.Set(rowKey: null, "b", isTicked: true);
        Assert.Equal("1a 1b 1c 2a 2b 2c 3b 4b", Describe(ticks));

        ticks.Set(Rows[3].SampleId, "b", isTicked: false);
        ticks.Set(Rows[1].SampleId, "c", isTicked: false, extends: true);
        Assert.Equal("1a 1b 1c 2a", Describe(ticks));

        // This is the empty box of the whole grid, which the browser sends again after a lost connection.
        ticks.Set(rowKey: null, method: null, isTicked: false);
        Assert.Equal("1a 1b 1c 2a", Describe(ticks));
    }

    [Fact]
    public void A_tick_stays_with_its_sample_when_rows_and_columns_change()
    {
        var ticks = new CellTicks();
        var fieldPoint = Row("5") with { IsFieldPoint = true };
        ticks.Show([.. Rows[1..], fieldPoint], ["b"]);
        ticks.Set(rowKey: null, method: null, isTicked: true);

        ticks.Show([.. Rows[..3], fieldPoint], ["a", "b"]);

        Assert.Equal("2b 3b", Describe(ticks));
        Assert.False(ticks.IsTicked(rowKey: null, "b"));
    }

    private static OrderGridRow Row(string reference, Guid? borehole = null) =>
        new(Guid.NewGuid(), borehole, Borehole: null, reference, TopDepth: null, LabNumber: null, IsFieldPoint: false);

    private static string Describe(CellTicks ticks)
    {
        var names = ticks.Cells.Select(cell =>
            Rows.Single(row => row.SampleId == cell.SampleId).Reference + cell.Method
        );
        return string.Join(' ', names);
    }
}
