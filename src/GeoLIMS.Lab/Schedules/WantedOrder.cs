using GeoLIMS.Formats.Schedules;
using GeoLIMS.Lab.Orders;
using GeoLIMS.Lab.Records;
using GeoLIMS.Reduction;
using GeoLIMS.Reduction.Methods;

namespace GeoLIMS.Lab.Schedules;

/// <summary>All the tests of one method that a schedule asks for on one sample. They make one order.</summary>
internal sealed record WantedOrder(PreviewedSample Sample, Method Method, IReadOnlyList<PreviewedTest> Tests)
{
    private const string Separator = "; ";

    /// <summary>Whether each of the <see cref="Names"/> is a test of its own.</summary>
    public bool AreNamesSeparate { get; init; }

    public IReadOnlyList<string> Names => Distinct(test => test.Name);

    public int Quantity
    {
        get
        {
            var counts = Tests.GroupBy(test => test.Name).Select(tests => tests.Sum(test => test.Count));
            return Math.Min(AreNamesSeparate ? counts.Sum() : counts.Max(), Order.MaxQuantity);
        }
    }

    private IReadOnlyList<string> References => Distinct(test => test.Reference);

    private DateOnly? DueOn => Tests.Min(test => test.DueOn);

    private string Standard => Fit(OrderFields.Standard, string.Join(Separator, Distinct(test => test.Standard)));

    private string Instructions =>
        Fit(OrderFields.Instructions, string.Join('\n', Distinct(test => test.Instructions)));

    /// <summary>A line about this order, for a list of cases.</summary>
    public Text Describe(Text detail) =>
        detail.PrefixedWith(new Text($"{Sample.Title}, {Method.Title.En}", $"{Sample.Title}、{Method.Title.Ja}"));

    public Text DescribeRequest() => Describe(Text.Verbatim(Request(Quantity, Names, References)));

    /// <summary>Sets the lab's order beside the file's request.</summary>
    public Text DescribeBeside(Order order)
    {
        var ordered = Request(order.Quantity, [order.ClientsName], [order.Schedule]);
        var asked = Request(Quantity, Names, References);
        return Describe(
            new Text($"the lab has {ordered}. The file has {asked}.", $"登録済みは {ordered}、ファイルは {asked}")
        );
    }

    /// <summary>The number of tests that the order must have, if all that the file asks for is added to it.</summary>
    public int QuantityWith(Order order)
    {
        var isFurtherRequest = ListsNoneOf(order.ClientsName, Names) || ListsNoneOf(order.Schedule, References);
        var quantity = isFurtherRequest ? order.Quantity + Quantity : Math.Max(order.Quantity, Quantity);
        return Math.Min(quantity, Order.MaxQuantity);
    }

    /// <summary>True if the order came from these same names and schedules, and now fewer tests are wanted.</summary>
    public bool AsksForFewerThan(Order order) =>
        Quantity < order.Quantity
        && order.ClientsName == string.Join(Separator, Names)
        && order.Schedule == string.Join(Separator, References);

    /// <returns>Null if the file gives no value that differs from the order's.</returns>
    public Text? DescribeOtherValues(Order order)
    {
        (Field Field, string Stored, string Given)[] values =
        [
            (OrderFields.DueOn, Draft.Format(order.DueOn), Draft.Format(DueOn)),
            (OrderFields.Standard, order.Standard, Standard),
            (OrderFields.Instructions, order.Instructions, Instructions),
        ];
        var changes = values
            .Where(value => value.Given.Length > 0 && value.Given != value.Stored)
            .Select(value => Text.Verbatim($"{OrDash(value.Stored)} → {value.Given}").PrefixedWith(value.Field.Label))
            .ToList();
        return changes.Count == 0 ? null : Describe(Text.Join(Text.Verbatim(" · "), changes));
    }

    /// <summary>An empty value in the file erases nothing.</summary>
    public void CopyValuesTo(Order order)
    {
        order.SetDueDate(DueOn ?? order.DueOn);
        order.Specify(
            Standard.Length > 0 ? Standard : order.Standard,
            Instructions.Length > 0 ? Instructions : order.Instructions
        );
    }

    /// <summary>Adds the names and schedules that the order does not list yet.</summary>
    public void AddNamesTo(Order order) =>
        order.RecordSchedule(
            Extend(OrderFields.Schedule, order.Schedule, References),
            Extend(OrderFields.ClientsName, order.ClientsName, Names)
        );

    private static string Request(int quantity, IEnumerable<string> names, IEnumerable<string> references)
    {
        var sources = string.Join(Separator, names.Concat(references).Where(text => text.Length > 0));
        return sources.Length == 0 ? $"{quantity}" : $"{quantity} ({sources})";
    }

    private static string OrDash(string text) => text.Length == 0 ? "–" : text;

    private static bool Lists(string list, string item)
    {
        static string Enclosed(string text) => TestSchedule.KeyOf($"{Separator}{text}{Separator}");

        return Enclosed(list).Contains(Enclosed(item), StringComparison.Ordinal);
    }

    private static bool ListsNoneOf(string list, IReadOnlyList<string> items) =>
        list.Length > 0 && items.Count > 0 && !items.Any(item => Lists(list, item));

    private static string Extend(Field field, string list, IEnumerable<string> items)
    {
        var all = items.Where(item => !Lists(list, item)).Prepend(list);
        return Fit(field, string.Join(Separator, all.Where(item => item.Length > 0)));
    }

    // Each part fits, but several together may not. The import keeps the whole text.
    private static string Fit(Field field, string text)
    {
        if (text.Length <= field.MaxLength)
        {
            return text;
        }

        var length = field.MaxLength - 1;
        return $"{text[..(char.IsHighSurrogate(text[length - 1]) ? length - 1 : length)]}…";
    }

    private List<string> Distinct(Func<PreviewedTest, string> text) =>
        [.. Tests.Select(text).Where(each => each.Length > 0).Distinct()];
}
