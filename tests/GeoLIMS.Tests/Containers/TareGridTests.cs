using GeoLIMS.Lab.Containers;
using GeoLIMS.Lab.Records;
using GeoLIMS.Reduction.Methods;
using GeoLIMS.Reduction.Units;
using GeoLIMS.Tests.Fixtures;
using GeoLIMS.Web.Containers;
using GeoLIMS.Web.Forms;
using GeoLIMS.Web.Testing.Grids;
using static GeoLIMS.Tests.Fixtures.ContainerEntry;

namespace GeoLIMS.Tests.Containers;

public sealed class TareGridTests
{
    private static readonly Lazy<Task<TestLab>> SharedLab = new(NewLab);

    [Theory]
    [InlineData("T-1\t21.30\r\nT-2\t20.05\r\n")]
    [InlineData("Tins\t\t\n\t\t\nNo.\tTin No.\tTare (g)\n1\tT-1\t21.30\n2\tT-2\t20.05")]
    [InlineData("T-1\tST,+00021.30  g\nT-2\t+   20.05 g")]
    [InlineData("Mass (kg);Tin\n0,02130;T-1\n\n0,02005;T-2")]
    [InlineData("容器番号\t容器の質量 (g)\t測定日\t種別\nT-1\t２１．３０\t2025/3/10\t容器・蒸発皿\nT-2\t20.05 g")]
    public async Task Tares_can_be_pasted_as_spreadsheets_hold_them(string text)
    {
        var lab = await SharedLab.Value;
        var grid = new WeighingGrid();

        grid.Editor.Paste(0, 0, text);

        var changes = await lab.Get<ContainerRegister>().Preview(lab.Technician, lab.Id, grid.ToDrafts(Row("", "")));
        Assert.Equal(["T-1 21.30", "T-2 20.05"], changes.Select(each => $"{each.After.Number} {each.After.Tare}"));
    }

    [Fact]
    public async Task A_number_fills_in_its_tare_but_never_replaces_a_typed_one()
    {
        var grid = GridOf("water-content");
        var tares = grid.Columns[1];

        await Paste(grid, "container_number", "ａ\t\nA\t15.00\nunknown\t\nP\t\nA\t\nA\t");
        Assert.Equal(["11.10", "15.00", "", "", "11.10", "11.10"], tares.Cells);

        await Paste(grid, "container_number", "B\nB\nB\nP\nunknown\nA");
        Assert.Equal(["22.20", "15.00", "22.20", "", "", "11.10"], tares.Cells);
    }

    [Fact]
    public async Task A_tare_keeps_its_unit_in_a_column_of_kilograms()
    {
        var grid = GridOf("water-content");
        var tares = grid.Columns[1];
        tares.SetChannel(tares.Channel, Quantity.Mass.Find("kg")!);

        await Paste(grid, "container_number", "A");

        Assert.Equal(["11.10 g"], tares.Cells);
    }

    [Fact]
    public async Task A_pycnometer_gets_only_a_pycnometers_tare()
    {
        var grid = GridOf("particle-density");

        await Paste(grid, "pycnometer_number", "P\nA");

        Assert.Equal(["33.300", ""], grid.Columns.Single(column => column.Channel.Name == "pycnometer_mass").Cells);
    }

    [Fact]
    public void Each_column_of_container_numbers_fills_a_column_of_masses_of_its_own()
    {
        foreach (var method in MethodCatalogue.ForSpecimens)
        {
            var groups = method.StageKinds.SelectMany(kind => kind.ChannelGroups).Concat(method.ChannelGroups);
            var channels = groups.SelectMany(group => group.Channels).DistinctBy(channel => channel.Name).ToList();
            var filled = channels.Select(channel => channel.Tare?.ChannelName).OfType<string>().ToList();
            var masses = channels.Where(channel => channel.Quantity == Quantity.Mass).Select(channel => channel.Name);

            Assert.Empty(filled.Except(masses));
            Assert.Distinct(filled);
        }
    }

    private static async Task<TestLab> NewLab()
    {
        var lab = await TestLab.New();
        await lab.Weigh(Row("A", "11.10"), Row("B", "22.20"), Row("P", "33.300", ContainerKind.Pycnometer));
        return lab;
    }

    private static GridEditor GridOf(string method) =>
        new(new Form(new Draft()) { Method = MethodCatalogue.Get(method) });

    private static async Task Paste(GridEditor grid, string channel, string text)
    {
        var lab = await SharedLab.Value;
        var fill = new TareFill(grid);
        var column = grid.Columns.Index().Single(each => each.Item.Channel.Name == channel).Index;
        grid.Paste(0, column, text);
        await fill.Apply(numbers => lab.Get<ContainerRegister>().FindTares(lab.Technician, lab.Id, numbers));
    }
}
