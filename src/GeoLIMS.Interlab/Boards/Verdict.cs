using GeoLIMS.Interlab.Liquefaction;
using GeoLIMS.Interlab.Statistics;
using GeoLIMS.Reduction;
using GeoLIMS.Reduction.Cyclic.Torsion;
using GeoLIMS.Reduction.Units;

namespace GeoLIMS.Interlab.Boards;

/// <summary>What the labs' disagreement is put down to.</summary>
internal enum Cause
{
    TooFewLabs,

    /// <summary>The labs report one value.</summary>
    NoDisagreement,
    Labs,
    Equation,
    Geometry,
    EquationAndGeometry,
}

/// <summary>The comparison in plain sentences. Each is made from its numbers, and says no more than they do.</summary>
internal sealed record Verdict(Cause Cause, Text Headline, IReadOnlyList<Text> Sentences)
{
    private const int FewestLabs = 4;

    // A scatter of half the labs' own adds a quarter to the variance, and 12 % to the standard deviation.
    private const double ShareThatMatters = 0.5;

    internal Text Whole => Sentences.Aggregate(Headline, (text, next) => text.Then(next));

    public static Verdict Of(Comparison level)
    {
        var words = new Wording(level);
        var labs = level.Counted.Count;
        var (cause, sentences) = level.Groups.Count == 0 || labs == 0 ? (Cause.Labs, []) : OfHollowCylinders(level, words);
        cause = labs < FewestLabs ? Cause.TooFewLabs : cause == Cause.Labs && level.Precision.Reproducibility == 0 ? Cause.NoDisagreement : cause;

        var headline = cause switch
        {
            Cause.TooFewLabs => new($"Too few labs for a verdict: it takes {FewestLabs}, and this level has {labs}.", $"機関数が少なく、結論は出せません。{FewestLabs} 機関以上が必要ですが、この水準は {labs} 機関です。"),
            Cause.NoDisagreement => new("The labs agree exactly.", "各機関の値は完全に一致しています。"),
            Cause.Equation => new("Much of the disagreement is arithmetic: the labs use different stress equations.", "ばらつきの多くは計算上のものです。機関によってせん断応力の式が異なります。"),
            Cause.Geometry => new("Specimen size matters: the groups differ even under one equation.", "供試体の形状が影響しています。式をそろえても群の間に差があります。"),
            Cause.EquationAndGeometry => new("Both the labs' stress equations and their specimen sizes matter.", "せん断応力の式と供試体の形状の両方が影響しています。"),
            _ when level.Groups.Count == 0 => Agreement(level, words),
            _ when level.Ratios.All(ratio => ratio.Differs is null) => new(
                "The stress equations do not explain the disagreement. Specimen size cannot be judged.", "ばらつきはせん断応力の式では説明できません。供試体の形状の影響は判断できません。"),
            _ => new("The disagreement lies with the labs: neither the equation nor the specimen size is shown to explain it.", "ばらつきは機関そのものの違いによるものです。式や供試体の形状で説明できるとはいえません。"),
        };
        return new(cause, headline, [.. sentences, .. Scores(level, words)]);
    }

    private static (Cause, List<Text>) OfHollowCylinders(Comparison level, Wording words)
    {
        var betweenLabs = level.Counted.Count < Consensus.FewestForASpread ? null : level.Budget?.WithinGroups ?? level.Budget?.MadeCommon;
        var reach = Wording.Percent(100 * level.Counted.Max(lab => 1 - (Equation.ForStress.Min(lab.Under) / Equation.ForStress.Max(lab.Under))));
        var shifts = Spread.Variance([.. level.Counted.Select(lab => Math.Log(lab.Common.Stages!.StressEquation / lab.Common.Stages.Reported))]);
        var equationsMatter = shifts > ShareThatMatters * ShareThatMatters * betweenLabs && level.Budget!.Processing!.StressEquation > 0;
        var inForce = level.Ratios.Where(ratio => ratio.Equation == level.Rules.Stress).ToList();

        List<Text> sentences =
        [
            betweenLabs is { } variance && Wording.Percent(VarianceBudget.Percent(variance)) is var deviation
                ? new(
                    $"The choice of stress equation moves {words.Symbol} by up to {reach}, beside a standard deviation of {deviation} between labs.",
                    $"せん断応力の式の選択で {words.Symbol} は最大 {reach} 変わります。これに対し、機関間の標準偏差は {deviation} です。")
                : new($"The choice of stress equation moves {words.Symbol} by up to {reach}.", $"せん断応力の式の選択で {words.Symbol} は最大 {reach} 変わります。"),
            .. betweenLabs is null ? Array.Empty<Text>() : [EquationsInUse(level, shifts!.Value, equationsMatter)],
            .. inForce.Count == 0 ? [new Text("All labs counted use one specimen size, so sizes cannot be compared.", "集計した機関の供試体の形状は1種類のため、形状の比較はできません。")] : inForce.Select(Difference),
            .. inForce.Exists(ratio => ratio.Differs is not null) ? [Dependence(level, inForce)] : Array.Empty<Text>(),
        ];
        var cause = (equationsMatter, inForce.Exists(ratio => ratio.Differs == true)) switch
        {
            (true, true) => Cause.EquationAndGeometry,
            (true, false) => Cause.Equation,
            (false, true) => Cause.Geometry,
            _ => Cause.Labs,
        };
        return (cause, sentences);
    }

    private static Text EquationsInUse(Comparison level, double shifts, bool matter)
    {
        if (level.Counted.All(lab => lab.Entry.Practice!.StressEquation == level.Rules.StressEquation))
        {
            return new("Every lab reports by the equation used here, so none of the scatter comes from the equations.", "すべての機関がここで用いた式で報告しており、式に起因するばらつきはありません。");
        }

        static string Show(double variance) => Wording.Percent(VarianceBudget.Percent(variance));
        var (scatter, before, after) = (Show(shifts), Show(level.Budget!.AsReported), Show(Math.Max(0, level.Budget.AsReported - level.Budget.Processing!.StressEquation)));
        var weight = matter ? new Text("That matters", "これは無視できません") : new Text("That explains little", "これで説明できる部分はわずかです");
        return new(
            $"The labs' own equations shift them against each other by {scatter}. {weight.En}: one equation takes their whole scatter from {before} to {after}.",
            $"各機関が用いた式による相互のずれは {scatter} です。{weight.Ja}。式をそろえると、全体のばらつきは {before} から {after} になります。");
    }

    private static Text Difference(GroupRatio ratio)
    {
        static string Show(double value) => Rounding.Decimals(3).Format(value);

        var (group, reference, times) = (ratio.Group.Name, ratio.Reference.Name, Show(ratio.Ratio));
        if (ratio.Interval is not var (lower, upper))
        {
            return new(
                $"Labs at r_{{i}}/r_{{o}} = {group} get {times} times the value of those at {reference}, but to test that takes two labs in each group, and some scatter.",
                $"r_{{i}}/r_{{o}} = {group} の機関の値は {reference} の機関の {times} 倍ですが、検定には各群に2機関以上と、ばらつきが必要です。");
        }

        var finding = ratio.Differs == true ? new Text("the groups differ", "群の間に差があります") : new Text("no difference is shown", "差があるとはいえません");
        return new(
            $"Labs at r_{{i}}/r_{{o}} = {group} get {times} times the value of those at {reference} (95 % interval {Show(lower)} to {Show(upper)}): {finding.En}.",
            $"r_{{i}}/r_{{o}} = {group} の機関の値は {reference} の機関の {times} 倍（95 %信頼区間 {Show(lower)}〜{Show(upper)}）で、{finding.Ja}。");
    }

    private static Text Dependence(Comparison level, List<GroupRatio> inForce)
    {
        var otherwise = level.Ratios.Where(ratio => ratio.Differs is { } differs && inForce.Single(own => own.Group == ratio.Group).Differs == !differs).Select(ratio => ratio.Equation).Distinct().ToList();
        var equations = Text.List(otherwise.OfType<Equation>().Select(equation => equation.Brief with { En = equation.Brief.En.ToLowerInvariant() }));
        var choice = equations.En.Length == 0
            ? new Text("That answer is the same under every stress equation.", "この結論は、どのせん断応力の式でも変わりません。")
            : new Text($"The choice of equation changes that answer: it is the opposite under {equations.En}.", $"この結論は式の選択に左右され、{equations.Ja}では逆になります。");
        return otherwise.Contains(null) ? choice.Then(new("The values as the labs reported them would give the opposite answer.", "各機関の報告値のままでは、逆の結論になります。")) : choice;
    }

    private static Text Agreement(Comparison level, Wording words)
    {
        var (labs, deviation) = (level.Counted.Count, words.WithUnit(level.Precision.Reproducibility, isSpread: true));
        var share = level.Budget is null ? "" : $" ({Wording.Percent(100 * level.Precision.Reproducibility!.Value / level.Precision.Mean!.Value)})";
        return new($"The {labs} labs reproduce each other with a standard deviation of {deviation}{share}.", $"{labs} 機関の室間再現標準偏差は {deviation}{share} です。");
    }

    private static IEnumerable<Text> Scores(Comparison level, Wording words)
    {
        if (level.Consensus.WhyNoScores is { } why)
        {
            yield return why;
            yield break;
        }

        Text? Having(Signal signal) => level.Labs.Where(lab => level.ScoreOf(lab).Signal == signal).Select(lab => lab.Lab).ToList() is [_, ..] labs ? Wording.Names(labs) : null;

        var (assigned, action, warning) = (words.WithUnit(level.Consensus.AssignedValue), Having(Signal.Action), Having(Signal.Warning));
        var text = action is null
            ? new Text($"Against the assigned value of {assigned}, no lab's score calls for action.", $"付与値 {assigned} に対して、要処置の機関はありません。")
            : new Text($"Against the assigned value of {assigned}, the scores call for action by {action.En}.", $"付与値 {assigned} に対して、要処置の機関は {action.Ja} です。");
        yield return warning is null ? text : text.Then(new($"A warning goes to {warning.En}.", $"警戒の機関は {warning.Ja} です。"));
    }
}
