using GeoLIMS.Formats.Ground;
using GeoLIMS.Reduction;
using GeoLIMS.Reduction.Methods;
using GeoLIMS.Reduction.Units;

namespace GeoLIMS.Formats.Schedules;

/// <summary>The columns that a schedule can have besides those of a list of samples and those of its tests.</summary>
internal static class ScheduleColumns
{
    public static readonly Channel Test = Column(
        "test",
        new Text("Test", "試験項目"),
        ["tests", "test name", "test type", "test required", "tests required", "LBST_TEST", "試験", "試験名"]
    );

    public static readonly Channel Count = Column(
        "count",
        new Text("Number of tests", "試験の個数"),
        ["quantity", "qty", "no of tests", "LBST_TCNT", "数量", "個数", "供試体数"]
    );

    public static readonly Channel DueOn = Column(
        "due_on",
        new Text("Due date", "期限"),
        ["due", "deadline", "required by", "date required", "LBST_DUE", "納期", "希望納期", "報告期限"]
    );

    public static readonly Channel Standard = Column(
        "standard",
        new Text("Standard", "規格"),
        ["test standard", "test method", "LBST_TTYP", "試験規格", "試験方法"]
    );

    public static readonly Channel Instructions = Column(
        "instructions",
        new Text("Instructions", "指示事項"),
        ["comments", "test remarks", "LBST_REM", "試験条件", "特記事項"]
    );

    public static readonly Channel Status = Column("status", new Text("Status", "進捗"), ["LBST_STAT", "状況"]);

    public static readonly Channel Reference = Column(
        "schedule",
        new Text("Schedule", "試験依頼書"),
        ["schedule ref", "schedule no", "LBSG_REF", "依頼番号"]
    );

    public static readonly IReadOnlyList<Channel> All =
    [
        .. SampleListColumns.All,
        Test,
        Count,
        DueOn,
        Standard,
        Instructions,
        Status,
        Reference,
    ];

    private static Channel Column(string name, Text label, string[] headers) =>
        Channel.OfTable(name, label, Quantity.Words, null, headers);
}
