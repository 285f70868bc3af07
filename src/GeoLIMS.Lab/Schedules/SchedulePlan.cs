using GeoLIMS.Formats.Schedules;
using GeoLIMS.Lab.Orders;
using GeoLIMS.Lab.Records;
using GeoLIMS.Reduction;

namespace GeoLIMS.Lab.Schedules;

/// <summary>
/// Works out the orders that a schedule gives, from a person's choices and the orders that the lab already has. It
/// changes nothing, so the preview and the acceptance both use it.
/// </summary>
internal sealed class SchedulePlan
{
    private readonly SchedulePreview preview;
    private readonly ScheduleContext context;
    private readonly Draft choices;
    private readonly Dictionary<string, NameMatch> matches;
    private readonly Dictionary<string, Sharing> sharings = [];
    private readonly List<ScheduleQuestion> questions = [];
    private readonly List<Text> remarks = [];
    private readonly List<Problem> problems = [];
    private readonly HashSet<ScheduledStatus> includedStatuses = [ScheduledStatus.Wanted];

    public SchedulePlan(SchedulePreview preview, ScheduleContext context, Draft choices)
    {
        this.preview = preview;
        this.context = context;
        this.choices = choices;
        Names = [.. preview.Tests.GroupBy(test => test.Name).Select(DescribeName)];
        AskAbout(ScheduledStatus.Completed, ScheduleQuestion.Completed);
        AskAbout(ScheduledStatus.Cancelled, ScheduleQuestion.Cancelled);
        matches = UsableMatches();

        var wanted = AskAboutSharedMethods(FindWanted(IsIncluded));
        NewOrders = AskAboutCancelledOrders(wanted.FindAll(each => OrderFor(each) is null));
        ExistingOrders = [.. wanted.Where(each => OrderFor(each) is not null).Select(each => (each, OrderFor(each)!))];
        AddsTests = Ask(ScheduleQuestion.MoreTests, DescribeFurtherTests());
        UsesFileValues = Ask(ScheduleQuestion.OtherValues, DescribeOtherValues());
        RemarkOnWhatIsLeft();
    }

    public IReadOnlyList<ScheduledName> Names { get; }

    public IReadOnlyList<WantedOrder> NewOrders { get; }

    public IReadOnlyList<(WantedOrder Wanted, Order Order)> ExistingOrders { get; }

    public bool AddsTests { get; }

    public bool UsesFileValues { get; }

    public IReadOnlyList<Problem> Problems => problems;

    /// <summary>The names that the lab does not do, each with the number of its tests that are wanted.</summary>
    public IEnumerable<string> NotDone =>
        preview
            .Tests.Where(test => IsIncluded(test) && matches[test.Name] == NameMatch.NotDone)
            .CountBy(test => test.Name)
            .Select(name => $"{name.Key} ({name.Value})");

    public ScheduleReview ToReview() =>
        new(preview, context.Methods)
        {
            Names = Names,
            Questions = questions,
            NewOrders = NewOrders.Count,
            ExistingOrders = ExistingOrders.Count,
            Remarks = remarks,
            Problems = problems,
        };

    public void RememberNames()
    {
        foreach (var (name, match) in matches.Where(each => each.Value != NameMatch.None))
        {
            context.KnownNames.Remember(name, match, sharings.TryGetValue(name, out var sharing) ? sharing : null);
        }
    }

    private bool IsIncluded(PreviewedTest test) => includedStatuses.Contains(test.Status);

    private Order? OrderFor(WantedOrder wanted) => context.OrderInUse(wanted.Sample.Id, wanted.Method.Name);

    private ScheduledName DescribeName(IGrouping<string, PreviewedTest> tests)
    {
        var (offered, source) = context.KnownNames.Offer(tests.Key);
        var chosen = NameMatch.Parse(choices[ScheduleFields.ForName(tests.Key)]);
        return new ScheduledName(
            tests.Key,
            tests.Count(),
            Completed: tests.Count(test => test.Status == ScheduledStatus.Completed),
            Cancelled: tests.Count(test => test.Status == ScheduledStatus.Cancelled),
            Match: chosen == NameMatch.None && source == MatchSource.Remembered ? offered : chosen,
            offered,
            source
        );
    }

    // A name needs no match if none of its tests is to be ordered.
    private Dictionary<string, NameMatch> UsableMatches()
    {
        var needed = preview.Tests.Where(IsIncluded).Select(test => test.Name).ToHashSet();
        var usable = new Dictionary<string, NameMatch>();
        foreach (var name in Names)
        {
            var fault = name.Match.FindFault(context.Methods);
            usable[name.Name] = fault is null ? name.Match : NameMatch.None;
            if (fault is not null && (needed.Contains(name.Name) || name.Match != NameMatch.None))
            {
                problems.Add(name.Field.ToProblem("unmatched-name", fault));
            }
        }

        return usable;
    }

    private List<WantedOrder> FindWanted(Func<PreviewedTest, bool> condition) =>
        [
            .. from sample in preview.Samples
            where !context.IsArchived(sample.Id)
            from test in sample.Tests.Where(condition)
            from method in matches[test.Name].Methods
            group test by (Sample: sample, Method: method) into tests
            select new WantedOrder(tests.Key.Sample, context.Methods[tests.Key.Method], [.. tests]),
        ];

    /// <returns>The answer. It is no while there is none, or nothing to ask about.</returns>
    private bool Ask(ScheduleQuestion question, IEnumerable<Text> cases)
    {
        var asked = question.AnsweredBy(choices) with { Cases = [.. cases] };
        if (asked.Cases.Count == 0)
        {
            return false;
        }

        questions.Add(asked);
        if (asked.Answer is null)
        {
            problems.Add(asked.Field.ToProblem("unanswered", new Text("choose an answer.", "扱いを選んでください。")));
        }

        return asked.Answer == true;
    }

    private void AskAbout(ScheduledStatus status, ScheduleQuestion question)
    {
        var cases =
            from sample in preview.Samples
            from test in sample.Tests
            where test.Status == status
            select Text.Verbatim($"{sample.Title}: {test.Name}");
        if (Ask(question, cases))
        {
            includedStatuses.Add(status);
        }
    }

    private List<WantedOrder> AskAboutSharedMethods(List<WantedOrder> wanted)
    {
        var separateMethods = new HashSet<string>();
        foreach (var shared in wanted.Where(each => each.Names.Count > 1).GroupBy(each => each.Method))
        {
            var names = shared.SelectMany(each => each.Names).Distinct().ToList();
            var remembered = context.KnownNames.SharingOf(names, shared.Key.Name);
            var cases = shared.Select(each => Text.Verbatim($"{each.Sample.Title}: {string.Join(" + ", each.Names)}"));
            var areSeparate = Ask(ScheduleQuestion.SharedMethod(shared.Key, remembered), cases);
            names.ForEach(name => sharings[name] = areSeparate ? Sharing.SeparateTests : Sharing.OneTest);
            if (areSeparate)
            {
                separateMethods.Add(shared.Key.Name);
            }
        }

        return wanted.ConvertAll(each => each with { AreNamesSeparate = separateMethods.Contains(each.Method.Name) });
    }

    private List<WantedOrder> AskAboutCancelledOrders(List<WantedOrder> missing)
    {
        bool WasCancelled(WantedOrder wanted) => context.WasCancelled(wanted.Sample.Id, wanted.Method.Name);

        var cases = missing.Where(WasCancelled).Select(each => each.DescribeRequest());
        return Ask(ScheduleQuestion.CancelledByLab, cases) ? missing : missing.FindAll(each => !WasCancelled(each));
    }

    private IEnumerable<Text> DescribeFurtherTests() =>
        ExistingOrders
            .Where(each => each.Wanted.QuantityWith(each.Order) > each.Order.Quantity)
            .Select(each => each.Wanted.DescribeBeside(each.Order));

    private IEnumerable<Text> DescribeOtherValues() =>
        ExistingOrders.Select(each => each.Wanted.DescribeOtherValues(each.Order)).OfType<Text>();

    // A schedule never takes work away, because the work may have begun.
    private void RemarkOnWhatIsLeft()
    {
        var fewer = ExistingOrders.Where(each => each.Wanted.AsksForFewerThan(each.Order));
        remarks.AddRange(fewer.Select(each => each.Wanted.DescribeBeside(each.Order)));

        var stillWanted = ExistingOrders.Select(each => each.Order).ToHashSet();
        var cancelled = FindWanted(test => test.Status == ScheduledStatus.Cancelled)
            .Where(each => OrderFor(each) is { IsOpen: true } order && !stillWanted.Contains(order));
        var cancellation = new Text("the file cancels this test.", "ファイルでは中止とされています。");
        remarks.AddRange(cancelled.Select(each => each.Describe(cancellation)));

        var archived = preview.Samples.Where(sample => context.IsArchived(sample.Id));
        var cause = new Text(
            "the sample is archived, so nothing is ordered for it.",
            "アーカイブされた試料のため、依頼に含めません。"
        );
        remarks.AddRange(archived.Select(sample => cause.PrefixedWith(Text.Verbatim(sample.Title))));
    }
}
