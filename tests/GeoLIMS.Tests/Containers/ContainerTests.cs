using GeoLIMS.Lab.Containers;
using GeoLIMS.Lab.Records;
using GeoLIMS.Reduction;
using GeoLIMS.Reduction.Methods;
using GeoLIMS.Tests.Fixtures;
using static GeoLIMS.Tests.Fixtures.ContainerEntry;

namespace GeoLIMS.Tests.Containers;

public sealed class ContainerTests
{
    [Fact]
    public async Task A_number_in_another_case_or_width_weighs_the_same_container_again()
    {
        var lab = await TestLab.New();
        var register = lab.Get<ContainerRegister>();
        var first = await lab.Weigh(Row("T-10", "21.30"), Row("T-2", "0.02050 kg"), Row("T-3", "20.00"));
        Draft[] rows =
        [
            Row("ｔ－１０", "21,32"),
            new Draft(),
            Row("t-2", "25.0"),
            Row("T-3", "20.00"),
            Row("007", "9"),
        ];

        var preview = await register.Preview(lab.Technician, lab.Id, rows);
        Assert.Equal([0.02m, 4.5m, 0m, null], preview.Select(change => change.Difference));
        Assert.Equal([false, true, false, false], preview.Select(change => change.IsLarge));
        Assert.Equal("T-2 20.50, T-3 20.00, T-10 21.30", await Listed(lab));

        await register.Weigh(lab.Technician, lab.Id, rows, preview);
        Assert.Equal("007 9, T-2 25.0, T-3 20.00, T-10 21.32", await Listed(lab));
        var history = await lab.Site.Sql(
            $"SELECT changes::text FROM audit_entries WHERE record_id = '{first[0].Id}' AND revision = 2"
        );
        Assert.Matches("Tare.*21.30.*21.32", $"{history}");
    }

    [Fact]
    public async Task Each_bad_row_is_named_and_nothing_is_saved()
    {
        var lab = await TestLab.New();
        await lab.Weigh(Row("1", "21.30"), Row("2", "20.00"));

        var fault = await Assert.ThrowsAsync<BadInputException>(() =>
            lab.Weigh(
                Row("A", "10.0"),
                new Draft(),
                Row("ａ", "10.1"),
                Row("B", ""),
                Row("C", "21,305"),
                Row("D", "0"),
                Row("E", "10", weighedOn: "2262-01-01"),
                Row("1", "35.1", ContainerKind.Pycnometer),
                Row("2", "19.9", weighedOn: "2020-01-01")
            )
        );

        string[] expected =
        [
            "Row 3: Container No.: ａ is also in row 1.",
            "Row 4: Tare: a value is needed.",
            "Row 5: Tare: \"21,305\" could mean 21305 or 21.305.",
            "Row 6: Tare: ",
            "Row 7: Weighed on: this date is in the future.",
            "Row 8: Kind: 1 is registered with the kind \"Tin or dish\".",
            $"Row 9: Weighed on: the register has a later tare of 2, from {Certification.Day}.",
        ];
        Assert.Equal(expected.Length, fault.Problems.Count);
        Assert.All(expected.Zip(fault.Problems), each =>
            Assert.StartsWith(each.First, each.Second.Message.En, StringComparison.Ordinal)
        );
        Assert.Equal("1 21.30, 2 20.00", await Listed(lab));
    }

    [Fact]
    public async Task A_preview_that_someone_else_has_overtaken_saves_nothing()
    {
        var lab = await TestLab.New();
        var register = lab.Get<ContainerRegister>();
        Draft[] rows = [Row("1", "21.30")];
        var preview = await register.Preview(lab.Manager, lab.Id, rows);
        await Task.WhenAll(lab.Weigh(Row("1", "22.00")), lab.Weigh(Row("1", "22.00")));

        var code = await Certification.Refusal(() => register.Weigh(lab.Manager, lab.Id, rows, preview));

        Assert.Equal("preview-outdated", code);
        Assert.Equal("1 22.00", await Listed(lab));
    }

    [Fact]
    public async Task An_archived_container_frees_its_number_and_cannot_come_back_beside_its_successor()
    {
        var lab = await TestLab.New();
        var archive = lab.Get<Archive>();
        var broken = (await lab.Weigh(Row("T-1", "21.30")))[0];
        await archive.MoveToArchive<Container>(lab.Technician, broken.Id, TestLab.Because("Dented."));

        await lab.Weigh(Row("t-1", "19.00"));

        Assert.Equal("t-1 19.00", await Listed(lab));
        var code = await Certification.Refusal(() => archive.Restore<Container>(lab.Manager, broken.Id, new Draft()));
        Assert.Equal("name-taken", code);
    }

    [Fact]
    public async Task A_script_weighs_containers_and_their_digits_are_kept()
    {
        var lab = await TestLab.New();
        using var script = await ApiClient.Create(lab.Site, lab.Technician);

        var saved = await script.Do(
            "POST containers/weighings",
            "{'weighings': [{'number': 'P1', 'kind': 'pycnometer', 'tare': 31.250, 'weighed_on': '2025-03-10'}]}"
        );
        Assert.Equal("31.250", $"{saved.At("0.tare")}");

        await script.Do($"PATCH containers/{saved.At("0.id")}", "{'tare': 31.260}");
        var listed = await script.Do("GET containers?q=p1");
        Assert.Equal("pycnometer 31.260", $"{listed.At("items.0.kind")} {listed.At("items.0.tare")}");
    }

    private static async Task<string> Listed(TestLab lab)
    {
        var page = await lab.Get<ContainerRegister>().List(lab.Technician, new ListQuery());
        return string.Join(", ", page.Rows.Select(each => $"{each.ContainerNumber} {each.Tare}"));
    }
}
