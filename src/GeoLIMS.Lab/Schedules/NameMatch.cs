using GeoLIMS.Formats.Tables.Cells;
using GeoLIMS.Lab.Orders;
using GeoLIMS.Lab.Records;
using GeoLIMS.Reduction;
using GeoLIMS.Reduction.Methods;

namespace GeoLIMS.Lab.Schedules;

/// <summary>What a client's name for a test means: one or more methods, or a reason why it has none.</summary>
public sealed record NameMatch
{
    private NameMatch(string value) => Value = value;

    public static NameMatch None { get; } = new("");

    public static NameMatch NotDone { get; } = new("not-done");

    /// <summary>For a column that only looks like a test, such as a number of bags.</summary>
    public static NameMatch NotATest { get; } = new("not-a-test");

    /// <summary>The codes with commas between them, as a form holds them and the database stores them.</summary>
    public string Value { get; }

    public IReadOnlyList<string> Codes => Draft.SplitList(Value);

    public IReadOnlyList<string> Methods => this == NotDone || this == NotATest ? [] : Codes;

    public static NameMatch Parse(string list) => Of(Draft.SplitList(list));

    public static NameMatch Of(IEnumerable<string> codes) => new(string.Join(", ", codes.Distinct()));

    /// <summary>A method that is not among the given ones is shown by its code.</summary>
    public Text Describe(IEnumerable<Method> methods)
    {
        if (this == NotDone)
        {
            return new Text("Not done by this lab", "当試験所では実施しない");
        }

        if (this == NotATest)
        {
            return new Text("Not a test", "試験ではない");
        }

        Text TitleOf(string code) =>
            methods.FirstOrDefault(method => method.Name == code)?.Title ?? Text.Verbatim(code);

        return Text.Join(Text.Verbatim(" + "), Codes.Select(TitleOf));
    }

    /// <returns>Null if the match can be used.</returns>
    internal Text? FindFault(OrderableMethods methods)
    {
        if (this == None)
        {
            return new Text(
                "choose a method, or say that this lab does not do the test.",
                "試験方法か、「当試験所では実施しない」を選んでください。"
            );
        }

        if (Methods.Contains(NotDone.Value) || Methods.Contains(NotATest.Value))
        {
            return new Text(
                "choose either methods or one reason why there is none, but not both.",
                "試験方法と、該当する試験方法がない理由は、どちらか一方にしてください。"
            );
        }

        var unknown = Methods.Except(methods.Offered.Select(method => method.Name)).FirstOrDefault();
        if (unknown is null)
        {
            return null;
        }

        var shown = Cell.Printable(unknown);
        return new Text($"the method \"{shown}\" cannot be ordered.", $"試験方法「{shown}」は依頼できません。");
    }
}
