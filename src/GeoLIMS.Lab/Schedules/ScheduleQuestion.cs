using GeoLIMS.Lab.Orders;
using GeoLIMS.Lab.Records;
using GeoLIMS.Reduction;
using GeoLIMS.Reduction.Methods;

namespace GeoLIMS.Lab.Schedules;

/// <summary>Something that a person must decide about a schedule. One answer covers every case.</summary>
/// <param name="Name">The field that holds the answer. The API publishes it, so it never changes.</param>
public sealed record ScheduleQuestion(string Name, Text Label, Text Yes, Text No)
{
    public const string YesValue = "yes";
    public const string NoValue = "no";

    public static ScheduleQuestion Completed { get; } =
        new(
            "order_completed",
            new Text("Tests that the file marks as completed", "ファイルで完了とされている試験"),
            new Text("Order them", "依頼に含める"),
            new Text("Do not order them", "依頼に含めない")
        )
        {
            Answer = false,
        };

    public static ScheduleQuestion Cancelled { get; } =
        Completed with
        {
            Name = "order_cancelled",
            Label = new Text("Tests that the file marks as cancelled", "ファイルで中止とされている試験"),
        };

    public static ScheduleQuestion CancelledByLab { get; } =
        new(
            "order_again",
            new Text("Orders that the lab has cancelled", "試験所が取り消した試験依頼"),
            new Text("Order them again", "もう一度依頼に含める"),
            new Text("Leave them cancelled", "取り消したままにする")
        )
        {
            Answer = false,
        };

    public static ScheduleQuestion MoreTests { get; } =
        new(
            "add_tests",
            new Text("Orders for which the file may ask for more tests", "試験の追加を求めている可能性がある試験依頼"),
            new Text("Raise the number of tests", "試験の個数を増やす"),
            new Text("Keep the number of tests", "試験の個数を変えない")
        );

    public static ScheduleQuestion OtherValues { get; } =
        new(
            "use_file_values",
            new Text("Orders for which the file gives other values", "ファイルの記載と内容が異なる試験依頼"),
            new Text("Use the values in the file", "ファイルの内容に変更する"),
            new Text("Keep the lab's values", "試験所の内容を保つ")
        )
        {
            Answer = false,
        };

    /// <summary>Null while the question has no answer. A question has a default only if that changes nothing.</summary>
    public bool? Answer { get; init; }

    /// <summary>The tests or orders that the question is about.</summary>
    public IReadOnlyList<Text> Cases { get; init; } = [];

    public Field Field => new(Name, Label, FieldKind.Choice) { Required = true };

    public static string Format(bool answer) => answer ? YesValue : NoValue;

    /// <summary>Whether any schedule could have a question with this name.</summary>
    public static bool IsName(string name, OrderableMethods methods)
    {
        var ofMethods = methods.Offered.Select(method => SharedMethod(method, remembered: null));
        ScheduleQuestion[] all = [Completed, Cancelled, CancelledByLab, MoreTests, OtherValues, .. ofMethods];
        return all.Any(question => question.Name == name);
    }

    /// <summary>Asks whether names that meet on a sample are separate tests of this method.</summary>
    internal static ScheduleQuestion SharedMethod(Method method, Sharing? remembered) =>
        new(
            $"separate_tests:{method.Name}",
            new Text(
                $"{method.Title.En}: samples that have it under more than one name",
                $"{method.Title.Ja}: 複数の試験名で依頼されている試料"
            ),
            Sharing.SeparateTests.Label(),
            Sharing.OneTest.Label()
        )
        {
            Answer = remembered is null ? null : remembered == Sharing.SeparateTests,
        };

    internal ScheduleQuestion AnsweredBy(Draft draft) =>
        draft[Field] switch
        {
            YesValue => this with { Answer = true },
            NoValue => this with { Answer = false },
            _ => this,
        };
}
