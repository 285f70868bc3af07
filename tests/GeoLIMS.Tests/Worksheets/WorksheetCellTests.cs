using GeoLIMS.Lab.Audit;
using GeoLIMS.Lab.Orders;
using GeoLIMS.Lab.Projects;
using GeoLIMS.Lab.Records;
using GeoLIMS.Lab.Worksheets;
using GeoLIMS.Reduction;
using GeoLIMS.Reduction.Methods;
using GeoLIMS.Tests.Fixtures;

namespace GeoLIMS.Tests.Worksheets;

public sealed class WorksheetCellTests
{
    private const string WaterContent = "water-content";

    private static readonly Lazy<Task<TestLab>> SharedLab = new(TestLab.New);

    [Theory]
    [InlineData("45.230", "45.230")]
    [InlineData("ST,GS,+  45.231 g", "45.231")]
    [InlineData("ST,+00045.23  g", "45.23")]
    [InlineData("S S      45.20 g", "45.20")]
    [InlineData("N     +   45.23 g", "45.23")]
    [InlineData("   45.23 g", "45.23")]
    [InlineData("ST,NT,+ 0.04520 kg", "45.20")]
    [InlineData("45231.0mg", "45.2310")]
    [InlineData("４５．２０", "45.20")]
    [InlineData("45,20", "45.20")]
    public void A_reading_keeps_its_digits_in_the_columns_unit(string typed, string value) =>
        Assert.Equal(value, Column("wet_mass").Read(typed));

    [Theory]
    [InlineData("wet_mass", "US,GS,+  45.231 g", "not stable")]
    [InlineData("wet_mass", "S D      45.20 g", "not stable")]
    [InlineData("wet_mass", "45.23 g ?", "not stable")]
    [InlineData("wet_mass", "OL,+9999999E+19", "overloaded")]
    [InlineData("wet_mass", "ST,GS,-  45.231 g", "above 0")]
    [InlineData("wet_mass", "ST,TR,+  45.231 g", "not a number")]
    [InlineData("wet_mass", "ST,+  1.595 oz", "not a unit of mass")]
    [InlineData("wet_mass", "45,231", "could mean")]
    [InlineData("wet_mass", "45.2345.23", "not a number")]
    [InlineData("container_number", "ST,GS,+  45.231 g", "is a mass")]
    [InlineData("container_number", "A\u00001", "one line")]
    public void A_reading_that_cannot_be_trusted_is_refused(string column, string typed, string cause) =>
        Assert.Contains(
            cause,
            Assert.Throws<BadInputException>(() => Column(column).Read(typed)).Message,
            StringComparison.Ordinal
        );

    [Fact]
    public async Task A_repeated_edit_is_saved_once_and_a_clash_overwrites_nothing()
    {
        var lab = await SharedLab.Value;
        var sheet = await TestSheet.OfOneSample(lab, WaterContent);
        var specimenId = (await sheet.Specimen()).Specimen.Id;
        CellEdit Wet(string typed, string seen) => new(Guid.NewGuid(), specimenId, Row: 1, "wet_mass", typed, seen);
        var first = Wet("ST,+ 45.20 g", seen: "");

        await Task.WhenAll(sheet.Save(lab.Technician, first), sheet.Save(lab.Technician, first));
        var clash = await sheet.Save(lab.Manager, Wet("54.20", seen: ""));
        await sheet.Save(lab.Manager, Wet("45.30", seen: "45.20"));
        var lateRepeat = await sheet.Save(lab.Technician, first);

        Assert.Equal((CellAnswer.ClashCode, "45.20"), (clash[0].Problem?.Code, clash[0].Value));
        Assert.Null(lateRepeat[0].Problem);
        Assert.Equal(
            [("45.20", "ST,+ 45.20 g", lab.Technician.Id), ("45.30", "", lab.Manager.Id)],
            (await sheet.Specimen())
                .Cells.HistoryOf(1, "wet_mass")
                .Select(each => (each.CellValue, each.AsTyped, each.ById))
        );
        var history = await lab.Get<Histories>().List(lab.Manager, sheet.Id, new ListQuery());
        Assert.Equal(
            ["Column: Container and wet soil", "Old value: 45.20", "Value: 45.30"],
            history.Rows[0].Changes.Select(change => $"{change.Label.En}: {change.After?.En}").Order()
        );
        await Assert.ThrowsAsync<Npgsql.PostgresException>(() =>
            lab.Site.Sql($"UPDATE worksheet_readings SET cell_value = '1' WHERE specimen_id = '{specimenId}'")
        );
    }

    [Fact]
    public async Task The_register_fills_in_a_tare_until_one_is_typed_and_a_tin_in_use_is_a_doubt()
    {
        var lab = await SharedLab.Value;
        await lab.Weigh(
            ContainerEntry.Row("T-1", "21.30"),
            ContainerEntry.Row("T-2", "22.40"),
            ContainerEntry.Row("P-1", "30.00", ContainerKind.Pycnometer)
        );
        var sheet = await TestSheet.OfOneSample(lab, WaterContent);
        var other = await TestSheet.OfOneSample(lab, WaterContent);
        async Task<(string, bool)> TareAfter(string column)
        {
            await sheet.Type(column);
            var tare = (await sheet.Specimen()).Cells.NewestIn(1, "container_mass")!;
            return (tare.CellValue, tare.IsFromRegister);
        }

        Assert.Equal(("21.30", true), await TareAfter("container_number|t-1"));
        Assert.Equal(("", true), await TareAfter("container_number|P-1"));
        Assert.Equal(("22.40", true), await TareAfter("container_number|T-2"));
        Assert.Equal(("22.45", false), await TareAfter("container_mass|22.45"));
        Assert.Equal(("22.45", false), await TareAfter("container_number|T-1"));

        await other.Type("container_number|T-2");
        Assert.Empty((await other.Specimen()).Doubts);
        await other.Type("container_number|Ｔ－１");
        var title = (await sheet.View()).Sheet.Title;
        Assert.Contains($"on {title}.", Assert.Single((await other.Specimen()).Doubts).En, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Rows_give_their_results_one_by_one_and_a_removed_row_takes_no_late_reading()
    {
        var lab = await SharedLab.Value;
        var rows = lab.Get<WorksheetRows>();
        var sheet = await TestSheet.OfOneSample(lab, WaterContent, new Draft { [WorksheetFields.RowsForEach] = "3" });

        // 10 g of dry soil holds 4 g of water in the first tin, and 5 g in the third.
        await sheet.Type("container_mass|10|10|10", "wet_mass|24|19|25", "dry_mass|20||20");
        var partial = await sheet.Specimen();
        Assert.Equal([40, 50], partial.Result.RowResults!.Numbers!);
        Assert.Equal([1, 3], partial.Result.CompleteRows);
        Assert.Contains(
            "replicates range from 40.0 to 50.0 %",
            Assert.Single(partial.Doubts).En,
            StringComparison.Ordinal
        );
        Assert.False(partial.IsReady);

        await sheet.Type("dry_mass|20|20|20");
        Assert.StartsWith(
            "Row 2, Container and wet soil: ",
            Assert.Single((await sheet.Specimen()).Doubts).En,
            StringComparison.Ordinal
        );

        var id = partial.Specimen.Id;
        Assert.Equal(
            "missing-input",
            await Certification.Refusal(() => rows.RemoveRow(lab.Technician, sheet.Id, id, 2, new Draft()))
        );
        await rows.RemoveRow(lab.Technician, sheet.Id, id, row: 2, TestLab.Because("Spilled."));
        Assert.True((await sheet.Specimen()).IsReady);

        await rows.AddRow(lab.Technician, sheet.Id, id, lastRow: 3);
        await rows.AddRow(lab.Technician, sheet.Id, id, lastRow: 3);
        var late = await sheet.Save(lab.Manager, new CellEdit(Guid.NewGuid(), id, Row: 2, "dry_mass", "18"));
        var longer = await sheet.Specimen();
        Assert.Equal("no-such-cell", late[0].Problem?.Code);
        Assert.Equal([1, 3, 4], longer.Specimen.Rows);
        Assert.False(longer.IsReady);
    }

    [Fact]
    public async Task A_scanned_sample_gets_an_order_which_waits_again_when_it_is_taken_off()
    {
        var lab = await SharedLab.Value;
        var rows = lab.Get<WorksheetRows>();
        var sheet = await TestSheet.OfOneSample(lab, WaterContent);
        var project = await lab.Project();
        var sample = await lab.Get<SampleRegister>().Get(lab.Technician, await lab.Sample(project));
        var inProject = new ListQuery().Where("project", project);

        await rows.AddSample(lab.Technician, sheet.Id, $"{sample.LabNumber}");
        var added = (await sheet.Specimen(1)).Specimen;
        Assert.Equal((sample.Id, OrderState.UnderWay), (added.SampleId, added.Order.State));
        Assert.Equal(
            "already-on-worksheet",
            await Certification.Refusal(() => rows.AddSample(lab.Manager, sheet.Id, $"{sample.LabNumber}"))
        );
        var again = new NewWorksheet(lab.Id, WaterContent, [added.OrderId], new Draft());
        Assert.Equal(
            "order-not-waiting",
            await Certification.Refusal(() => lab.Get<WorksheetStart>().Start(lab.Manager, again))
        );

        await rows.TakeOff(lab.Technician, sheet.Id, [added.Id], new Draft());
        var waiting = await lab.Get<WorksheetStart>().ListWaiting(lab.Technician, lab.Id, WaterContent, inProject);
        Assert.Equal((added.OrderId, OrderState.Ordered), (Assert.Single(waiting).Order.Id, waiting[0].Order.State));
        Assert.Single((await sheet.View()).Specimens);
    }

    [Fact]
    public async Task An_archived_project_takes_no_reading_and_gives_no_test_and_a_filled_column_stays_shown()
    {
        var lab = await SharedLab.Value;
        var sheet = await TestSheet.OfOneSample(lab, WaterContent);
        await sheet.Type("container_number|X", "container_mass|10", "wet_mass|24", "dry_mass|20");
        var view = await sheet.View();
        var specimen = view.Specimens[0];
        var narrower = view.Sheet.ToDraft().With(WorksheetFields.Columns, "container_mass, wet_mass, dry_mass");
        Assert.Equal(
            "column-in-use",
            await Certification.Refusal(() =>
                lab.Get<WorksheetRegister>().Edit(lab.Manager, narrower, view.Sheet.Inputs)
            )
        );

        await lab.Get<Archive>()
            .MoveToArchive<Project>(lab.Manager, specimen.Sample.ProjectId, TestLab.Because("Ended."));
        var answers = await sheet.Save(
            lab.Technician,
            new CellEdit(Guid.NewGuid(), specimen.Specimen.Id, 1, "dry_mass", "21", "20")
        );
        var work = await lab.Get<WorksheetFinishing>().Finish(lab.Technician, sheet.Id, [specimen.Specimen.Id]);

        Assert.Equal("sample-archived", answers[0].Problem?.Code);
        Assert.Empty(work.TestIds);
        Assert.Contains("is archived", Assert.Single(work.Problems).Message.En, StringComparison.Ordinal);
    }

    private static WorksheetColumn Column(string name) =>
        new WorksheetLayout(MethodCatalogue.Get(WaterContent)).ColumnsNamed([name])[0];
}
