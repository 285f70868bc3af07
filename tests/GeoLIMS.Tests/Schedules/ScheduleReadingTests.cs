using GeoLIMS.Formats.Ground;
using GeoLIMS.Formats.Schedules;
using GeoLIMS.Lab.Schedules;
using GeoLIMS.Reduction;
using GeoLIMS.Reduction.Methods;
using GeoLIMS.Tests.Fixtures;
using static GeoLIMS.Tests.Exchange.InventedFiles;

namespace GeoLIMS.Tests.Schedules;

public sealed class ScheduleReadingTests
{
    // The counts are those of the file's LBST rows, as Python's csv module reads them.
    [Fact]
    public void A_real_AGS_file_gives_every_row_of_its_seven_schedules()
    {
        var tests = Read(File.ReadAllBytes(ReferenceData.Path("ags/lab-vane-and-shear-box.ags"))).Schedule.Tests;

        Assert.Equal(
            [144, 142, 128, 16, 10, 9, 7],
            tests.CountBy(test => test.Name).Select(n => n.Value).OrderDescending()
        );
        Assert.Equal(300, tests.DistinctBy(test => test.Sample).Count());
        Assert.Equal(7, tests.DistinctBy(test => test.Reference).Count());
        Assert.Equal(207, tests.Count(test => test.DueOn == new DateOnly(2020, 2, 10)));
        Assert.All(tests, test => Assert.Equal(ScheduledStatus.Completed, test.Status));
    }

    [Fact]
    public void An_AGS_row_has_its_own_date_count_and_status_or_else_those_of_its_schedule()
    {
        var file = Read(
            """
            GROUP,LBSG
            HEADING,LBSG_REF,LBSG_DUE,LBSG_REM,LBSG_STAT
            DATA,S1,2027-02-01,Keep the offcuts,
            DATA,S2,,,Cancelled
            GROUP,LBST
            HEADING,LOCA_ID,SAMP_TOP,SAMP_REF,LBSG_REF,LBST_TEST,LBST_TTYP,LBST_METH,LBST_STAT,LBST_DUE,LBST_TCNT
            DATA,B1,1,U1,S1,CU,ISO 17892-9,100 kPa,IN PROGRESS,2027-01-20,3
            DATA,B1,1,U1,S1,MC,,,NOT REQUIRED,,
            DATA,B1,1,U1,S1,PSD,,,RESTRICTED,,two
            DATA,B1,1,U1,S2,PSD,,,,,
            """.Bytes()
        );

        Assert.Equal(
            [
                "CU 3 Wanted 2027-01-20 ISO 17892-9 100 kPa\nKeep the offcuts",
                "MC 1 Cancelled 2027-02-01  Keep the offcuts",
                "PSD 1 Wanted 2027-02-01  Keep the offcuts",
                "PSD 1 Cancelled   ",
            ],
            file.Schedule.Tests.Select(t => $"{t.Name} {t.Count} {t.Status} {t.DueOn:O} {t.Standard} {t.Instructions}")
        );
        Assert.Contains("unknown-status", Codes(file));
        Assert.Contains("not-a-number", Codes(file));
    }

    [Theory]
    [InlineData("Sample,Borehole,Depth (m),MC,PSD\nA,B1,1,x,\nB,B1,2,✓,2")]
    [InlineData(
        "Quay wall: schedule 3\n\nNo.;BH;Sample;Depth (m);MC;PSD\n1;B1;A;1,0;Y;N\n\n2;B1;B;2,0;1;2\nTotal;;;;2;2"
    )]
    [InlineData("試験依頼書\n孔名\t試料番号\t深度 (m)\tMC\tPSD\nB1\tA\t1\t○\t－\nB1\tB\t2\t●\t２")]
    [InlineData("Sample,Borehole,Depth (m),MC,PSD\nA,B1,1,×,0\nB,B1,2,×,2")]
    [InlineData("Sample,MC,PSD\nA,X,-\nB,X,2")]
    [InlineData("Sample,Borehole,Depth (m),Test,Quantity\nA,B1,1,MC,\nB,B1,2,mc,1\nB,B1,2,PSD,2\nC,B1,3,,")]
    [InlineData("試料番号,試験項目,数量\nA,MC,1\nB,ＭＣ,1\nB,PSD,2")]
    public void A_table_gives_the_same_tests_however_it_is_written(string table) =>
        Assert.Equal("A MC 1, B MC 1, B PSD 2", Tests(Read(table.Bytes())));

    [Fact]
    public async Task A_workbook_gives_its_dates_and_remarks_to_each_test_of_the_row()
    {
        object?[][] rows =
        [
            ["Schedule of tests"],
            ["Sample", "Borehole", "Depth (m)", "MC", "PSD", "Due date", "Remarks"],
            ["A", "B1", 1.5, "x", 2, new DateTime(2027, 3, 4), "Wash first"],
        ];

        var tests = Read(await TestWorkbooks.Xlsx(("Plan", rows))).Schedule.Tests;

        Assert.Equal(
            ["MC 1 2027-03-04 Wash first", "PSD 2 2027-03-04 Wash first"],
            tests.Select(test => $"{test.Name} {test.Count} {test.DueOn:O} {test.Instructions}")
        );
    }

    [Theory]
    [InlineData("試料番号,含水比,粒度\nA,○,\nB,×,○", "line 3, column 2 (含水比): \"×\" can mean yes or no")]
    [InlineData("試料番号,含水比\nA,×", "line 2, column 2 (含水比): \"×\" can mean yes or no")]
    [InlineData("Sample,MC,PSD\nA,✓,x\nB,✓,✓", "line 2, column 3 (PSD): \"x\" can mean yes or no")]
    [InlineData("Sample,MC\nA,x\nB,if enough soil", "line 3, column 2 (MC): \"if enough soil\" is not a mark")]
    [InlineData("Sample,MC\nA,x\nB,1.5", "line 3, column 2 (MC): \"1.5\" is not a mark")]
    [InlineData("Sample,,MC\nA,x,x", "line 2, column 2: \"x\" is in a column that has no name")]
    [InlineData("Sample,MC\nA,x\nA,x", "line 3, column 1 (Sample): \"A\" is listed twice")]
    [InlineData("Sample,MC,Due\nA,x,03/04/2027", "\"03/04/2027\" is not a date, or can be read as two different")]
    [InlineData("Sample,Test,Count\nA,MC,some", "line 2, column 3 (Count): \"some\" is not a whole number")]
    public void A_cell_whose_meaning_is_not_certain_is_refused_with_its_place(string table, string message) =>
        Assert.Contains(
            message,
            Assert.Throws<BadInputException>(() => Read(table.Bytes())).Message,
            StringComparison.Ordinal
        );

    [Fact]
    public void A_column_of_words_beside_the_tests_is_named_in_a_warning()
    {
        var file = Read("Sample,MC,Triaxial\nA,x,CU\nB,x,UU".Bytes());

        Assert.Equal("A MC 1, B MC 1", Tests(file));
        Assert.Contains(
            "column 3 (Triaxial)",
            Assert.Single(file.Notes.InOrder()).Message.En,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void A_list_of_samples_with_numbers_of_its_own_is_not_a_schedule()
    {
        var file = Read("No,Sample,Soil,N value,Mass (kg)\n1,A,Clay,4,1.5\n2,B,Sand,31,2".Bytes());

        Assert.Empty(file.Schedule.Tests);
        Assert.Equal(["Mass (kg)", "N value", "No"], file.UnusedParts);
    }

    [Theory]
    [InlineData("Sample,Soil,Contaminated\nA,Clay,yes\nB,Sand,unknown", "column 3 (Contaminated)")]
    [InlineData("試料番号,土質名,乱れ\nA,Clay,○\nB,Sand,×", "column 3 (乱れ)")]
    [InlineData("Sample,Soil,Tests,Quantity\nA,Clay,Triaxial,2 kg\nB,Sand,,", "column 4 (Quantity)")]
    public void A_list_of_samples_whose_other_columns_are_no_readable_schedule_is_read_with_a_warning(
        string table,
        string place
    )
    {
        var file = Read(table.Bytes());

        Assert.Equal(["A Clay", "B Sand"], file.Samples.Select(sample => $"{sample.Name.Reference} {sample.Soil}"));
        Assert.Empty(file.Schedule.Tests);
        var note = Assert.Single(file.Notes.InOrder());
        Assert.Equal("schedule-not-read", note.Code);
        Assert.Contains(place, note.Message.En, StringComparison.Ordinal);
    }

    [Fact]
    public void A_less_usual_header_gives_way_to_a_usual_one()
    {
        var file = Read("Ref,Sample number,Hole,BH no,Depth (m),Soil type,Description\nA,x7,B1,x8,1,CL,Clay".Bytes());

        var sample = Assert.Single(file.Samples);
        Assert.Equal("B1 A Clay", $"{sample.Name.FullName} {sample.Soil}");
        Assert.Equal(["BH no", "Sample number", "Soil type"], file.UnusedParts);
    }

    [Fact]
    public void A_schedule_with_too_many_names_is_refused()
    {
        var rows = Enumerable.Range(0, TestSchedule.MaxNames + 1).Select(number => $"A,Test {number}");

        var fault = Assert.Throws<BadInputException>(() => Read($"Sample,Test\n{string.Join('\n', rows)}".Bytes()));

        Assert.Equal("too-many-rows", Assert.Single(fault.Problems).Code);
    }

    [Theory]
    [InlineData("BS 1377-2 : Moisture Content", "water-content")]
    [InlineData("BS 1377-2 : PSD", "grading")]
    [InlineData("Dry density/moisture content relationship", "compaction")]
    [InlineData("Cyclic triaxial", "cyclic-triaxial")]
    [InlineData("Unconsolidated undrained triaxial", "triaxial")]
    [InlineData("土の含水比", "water-content")]
    [InlineData("圧密非排水三軸圧縮試験", "triaxial")]
    [InlineData("Moisture content and Atterberg limits", "")]
    [InlineData("Small shear", "")]
    [InlineData("BS 1377-7 : QUM Multi", "")]
    public void A_name_gets_a_suggestion_only_if_it_speaks_of_one_method(string name, string method) =>
        Assert.Equal(method, new MethodSuggestions(MethodCatalogue.All).For(name).Value);

    [Fact]
    public void Every_usual_name_is_of_a_method_that_exists() =>
        Assert.Empty(MethodSuggestions.UsualNames.Keys.Except(MethodCatalogue.All.Select(method => method.Name)));

    private static string Tests(Investigation file) =>
        string.Join(", ", file.Schedule.Tests.Select(test => $"{test.Sample.Reference} {test.Name} {test.Count}"));

    private static IEnumerable<string> Codes(Investigation file) => file.Notes.InOrder().Select(note => note.Code);
}
