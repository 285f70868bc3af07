using GeoLIMS.Lab.Database;
using GeoLIMS.Lab.Naming;
using GeoLIMS.Lab.Projects;
using GeoLIMS.Lab.Records;
using GeoLIMS.Tests.Fixtures;
using Microsoft.EntityFrameworkCore;

namespace GeoLIMS.Tests.Naming;

public sealed class NaturalOrderTests
{
    [Theory]
    [InlineData("B-1|B-2|B-10|B-100")]
    [InlineData("b-1|B-2|b-3")]
    [InlineData("B-1|Ｂ－２|Bー3|B-10")]
    [InlineData("BH1|BH 02|BH_003|BH-4|BH10")]
    [InlineData("BH1|BH1A|BH1b|BH2")]
    [InlineData("No.1-2|No.1-10|No.2-1")]
    [InlineData("0|9|10|99999999999999999999|100000000000000000000|A")]
    [InlineData("B-9|BH-1|TP-1|試料2|試料１０")]
    public void Names_sort_as_people_read_them(string inOrder)
    {
        var names = inOrder.Split('|');

        Assert.Equal(names, names.Reverse().OrderNaturally(name => name));
        Assert.Equal(names, names.Reverse().Order(NaturalOrder.Comparer));
    }

    [Fact]
    public async Task The_database_sorts_any_names_as_memory_does()
    {
        string[] pieces =
        [
            .. "B b BH ｂ Ｂ - ー − – . _ / \\ 0 00 1 2 9 10 ２ １０ ① É é ß İ 孔 ｶﾞ ガ 𠮷 \uFFFD".Split(' '),
            " ",
            "　",
        ];
        var random = new Random(17);
        var names = Enumerable
            .Range(0, 3000)
            .Select(_ => string.Concat(random.GetItems(pieces, random.Next(7))))
            .Append(new string('7', 120))
            .ToArray();
        var site = await OncePerRun.TheSite;
        await using var db = site.Get<LabDatabase>().OpenAsServer();

        var sorted = await db
            .Database.SqlQuery<string>($"""SELECT unnest({names}) AS "Value" """)
            .OrderNaturally(name => name)
            .ToListAsync(TestContext.Current.CancellationToken);

        Assert.Equal(names.OrderNaturally(name => name), sorted);
    }

    [Fact]
    public async Task Samples_sort_by_borehole_then_depth_then_reference_in_the_database_and_in_memory()
    {
        var lab = await TestLab.New();
        var project = await lab.Project();
        var tenth = await lab.Borehole(project, "B-10");
        var second = await lab.Borehole(project, "B-2");
        await lab.Sample(project, "Mix 10");
        await lab.Sample(project, "Mix 2");
        await lab.Sample(project, "D1", tenth, top: 1);
        await lab.Sample(project, "D1", second, top: 10);
        await lab.Sample(project, "U10", second, top: 2.5);
        await lab.Sample(project, "U9", second, top: 2.5);
        await using var db = await lab.Get<LabDatabase>().Open(lab.Manager);

        var sorted = await db.Samples.OrderByBoreholeAndDepth().ToListAsync(TestContext.Current.CancellationToken);

        string[] expected = ["B-2 U9 2.50 m", "B-2 U10 2.50 m", "B-2 D1 10.00 m", "B-10 D1 1.00 m", "Mix 2", "Mix 10"];
        Assert.Equal(expected, sorted.Select(sample => sample.FullName));
        Assert.Equal(sorted, Enumerable.Reverse<Sample>(sorted).OrderByBoreholeAndDepth());
    }

    [Fact]
    public async Task The_order_follows_a_renamed_borehole_and_a_moved_sample()
    {
        var lab = await TestLab.New();
        var project = await lab.Project();
        var renamed = await lab.Borehole(project, "B-1");
        var other = await lab.Borehole(project, "B-2");
        await lab.Sample(project, "Stays", renamed, top: 1);
        var moved = await lab.Sample(project, "Moves", renamed, top: 2);
        await lab.Sample(project, "Other", other, top: 3);
        var boreholes = lab.Get<BoreholeRegister>();
        var samples = lab.Get<SampleRegister>();

        var borehole = (await boreholes.Profile(lab.Manager, renamed)).Borehole;
        await boreholes.Edit(lab.Manager, borehole.ToDraft().With(RecordFields.Name, "B-11"));
        var sample = await samples.Get(lab.Manager, moved);
        await samples.Edit(lab.Manager, sample.ToDraft().With(ProjectFields.Borehole, other));

        var sorted = await samples.List(lab.Manager, new ListQuery { Sort = "borehole" });
        Assert.Equal(["Moves", "Other", "Stays"], sorted.Rows.Select(each => each.Reference));
    }
}
