using GeoLIMS.Lab.Records;
using GeoLIMS.Printing.Labels;
using GeoLIMS.Reduction;
using GeoLIMS.Reduction.Methods;

namespace GeoLIMS.Lab.Receiving;

/// <summary>The form that asks how labels are to be printed.</summary>
public static class LabelFields
{
    public static readonly Field Paper = new("paper", new Text("Paper", "用紙"), FieldKind.Choice) { Required = true };

    public static readonly Field Skip = new("skip", new Text("Labels already used", "使用済みのラベルの数"))
    {
        Help = new Text(
            "To use up a sheet, enter how many of its labels are gone.",
            "使いかけの用紙に印刷する場合に入力します。"
        ),
    };

    public static readonly Field From = new("from", new Text("From lab number", "最初の受付番号"))
    {
        Help = new Text("Leave both empty for every sample.", "すべての試料の場合は、どちらも空欄にします。"),
    };

    public static readonly Field To = new("to", new Text("To lab number", "最後の受付番号"));

    public static IReadOnlyList<Choice> Papers { get; } =
    [.. LabelPaper.All.Select(paper => new Choice(paper.Name, paper.Title))];
}
