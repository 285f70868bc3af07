using GeoLIMS.Reduction;
using GeoLIMS.Reduction.Methods;
using GeoLIMS.Reduction.Units;

namespace GeoLIMS.Formats.Ground;

/// <summary>The columns of a list of samples, each with the other headers by which it is recognised.</summary>
public static class SampleListColumns
{
    public static readonly Channel Hole = TextColumn(
        "borehole",
        new Text("Borehole", "ボーリング孔"),
        "hole",
        "location",
        "hole id",
        "LOCA_ID",
        "孔名",
        "孔番",
        "ボーリング名",
        "地点名"
    ) with
    {
        LesserHeaders =
        [
            "hole no",
            "borehole id",
            "borehole no",
            "location id",
            "borehole number",
            "exploratory hole",
            "BH",
            "BH no",
            "孔番号",
            "ボーリングNo",
            "ボーリング番号",
        ],
    };

    public static readonly Channel Top = DepthColumn(
        "top",
        new Text("Depth to the top", "採取上端深さ"),
        "depth",
        "top depth",
        "depth from",
        "from",
        "SAMP_TOP",
        "上端深度",
        "上端",
        "深さ",
        "深度"
    ) with
    {
        LesserHeaders = ["sample depth", "採取深度", "採取深さ"],
    };

    public static readonly Channel Base = DepthColumn(
        "base",
        new Text("Depth to the base", "採取下端深さ"),
        "bottom",
        "base depth",
        "bottom depth",
        "depth to",
        "to",
        "SAMP_BASE",
        "下端深度",
        "下端"
    );

    public static readonly Channel Reference = TextColumn(
        "sample",
        new Text("Sample reference", "試料番号"),
        "reference",
        "ref",
        "sample ref",
        "sample no",
        "sample name",
        "SAMP_REF",
        "試料",
        "試料名"
    ) with
    {
        LesserHeaders = ["sample number", "試料No"],
        // A list that has no other name for its samples uses their IDs as references.
        SharedHeaders = new SharedHeaders(Top, "sample id", "試料 ID"),
    };

    public static readonly Channel Kind = TextColumn(
        "type",
        new Text("Sample type", "試料の種類"),
        "SAMP_TYPE",
        "種類"
    );

    public static readonly Channel Identifier = TextColumn("id", new Text("Sample ID", "試料 ID"), "SAMP_ID");

    public static readonly Channel Soil = TextColumn(
        "soil",
        new Text("Soil", "土質名"),
        "description",
        "SAMP_DESC",
        "土質"
    ) with
    {
        LesserHeaders = ["soil description", "soil type"],
    };

    public static readonly Channel SampledOn = TextColumn(
        "sampled_on",
        new Text("Sampled on", "採取日"),
        "sampled",
        "date sampled",
        "sampling date"
    ) with
    {
        LesserHeaders = ["sample date", "date taken", "採取年月日"],
    };

    public static readonly Channel ReceivedOn = TextColumn(
        "received_on",
        new Text("Received on", "受領日"),
        "received",
        "date received"
    ) with
    {
        LesserHeaders = ["received date", "受入日", "受付日", "搬入日"],
    };

    public static readonly Channel Condition = TextColumn(
        "condition",
        new Text("Condition on receipt", "受領時の状態"),
        "状態"
    );

    public static readonly Channel Remarks = TextColumn(
        "remarks",
        new Text("Supplied by the client", "依頼者から提供された情報"),
        "notes",
        "備考"
    );

    public static readonly Channel OtherNames = TextColumn("other_names", new Text("Other names", "別名"));

    public static readonly IReadOnlyList<Channel> All =
    [
        Reference,
        Hole,
        Top,
        Base,
        Kind,
        Identifier,
        Soil,
        SampledOn,
        ReceivedOn,
        Condition,
        Remarks,
        OtherNames,
    ];

    private static Channel TextColumn(string name, Text label, params string[] headers) =>
        Channel.OfTable(name, label, Quantity.Words, null, headers);

    private static Channel DepthColumn(string name, Text label, params string[] headers) =>
        Channel.OfTable(name, label, Quantity.Depth, null, headers);
}
