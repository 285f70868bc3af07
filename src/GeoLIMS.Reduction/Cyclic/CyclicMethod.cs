using GeoLIMS.Reduction.Cyclic.Counting;
using GeoLIMS.Reduction.Methods;

namespace GeoLIMS.Reduction.Cyclic;

/// <summary>An undrained cyclic test. Each kind turns its channels into stress and strain; the counting is the same for all.</summary>
internal abstract class CyclicMethod(LoadingMode mode) : Method
{
    public LoadingMode Mode => mode;

    public NumberInput StrainCriterion { get; } = CyclicInputs.StrainCriterion with { Default = mode.DefaultCriterion };

    public override IReadOnlyList<FigureKind> Figures => CyclicFigures.Kinds;

    public override IEnumerable<Check> Checks => CyclicChecks.For(this);

    // The values of each cycle would fill pages for every specimen.
    public override bool Prints(string exhibit) => exhibit is not ("cycles" or "stress-history" or "double-amplitude" or "strain-equations");

    public sealed override Outcome Reduce(InputValues inputs, Readings readings) => Analyse(inputs, readings).Outcome;

    /// <summary>The outcome, and the counted log behind it.</summary>
    public (Outcome Outcome, CyclicAnalysis Analysis) Analyse(InputValues inputs, Readings readings)
    {
        var outcome = new OutcomeBuilder(this, inputs);
        var settings = CountingSettings.From(inputs, StrainCriterion);
        outcome.Applied(CyclicInputs.SingleAmplitudeCriterion, settings.SingleAmplitude);
        outcome.Applied(CyclicInputs.PorePressureReference, settings.PorePressureReference);

        var porePressure = CyclicChannels.PorePressureIn(readings, settings.InitialEffectiveStress);
        var log = LogQuality.WithoutSpikes(Convert(inputs, readings, outcome) with { PorePressure = porePressure }, mode, readings, outcome);
        var counted = CountedLog.Count(log, inputs[CyclicInputs.StaticStress], settings.DoubleAmplitude)
            ?? throw NoCycles(ChannelGroups[0].Channels.First(readings.Channels.Contains), inputs);

        var analysis = new CyclicAnalysis(counted, mode, settings, readings[CyclicChannels.Time]);
        CyclicFigures figures = null!;
        Sharing.Both(
            readings.Count,
            () =>
            {
                analysis.Report(outcome);
                outcome.Warnings.AddRange(LogQuality.Warnings(analysis, readings, inputs[CyclicInputs.BValue], new(analysis, readings, ChannelGroups)));
            },
            () => outcome.Figures.AddRange((figures = new(analysis, readings)).Draw()));
        Complete(inputs, readings, analysis, figures, outcome);
        return (outcome.Build(), analysis);
    }

    /// <summary>The stress in kPa and the strain in percent.</summary>
    private protected abstract CyclicLog Convert(InputValues inputs, Readings readings, OutcomeBuilder outcome);

    /// <summary>Adds what only this kind of test gives.</summary>
    private protected virtual void Complete(InputValues inputs, Readings readings, CyclicAnalysis analysis, CyclicFigures figures, OutcomeBuilder outcome)
    {
    }

    private static BadInputException NoCycles(Channel load, InputValues inputs)
    {
        var advice = inputs.IsGiven(CyclicInputs.StaticStress)
            ? new Text("Check its column, and that the load crosses the static stress that was given.", "列の割り当てと、入力した初期せん断応力を荷重が横切っていることを確認してください。")
            : new Text("Check that the right column was chosen for it.", "正しい列が割り当てられているか確認してください。");
        return new(
            "no-cycles",
            new Text(
                $"The channel {load.Name} does not go through one full cycle.",
                $"チャンネル {load.Name} に1サイクル分の繰返し載荷がありません。").Then(advice),
            load.Name);
    }
}
