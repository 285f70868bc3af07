using System.Globalization;
using GeoLIMS.Reduction.Entered;
using GeoLIMS.Reduction.Exports;
using GeoLIMS.Reduction.Picks;
using GeoLIMS.Reduction.Sheets;
using GeoLIMS.Reduction.Stages;

namespace GeoLIMS.Reduction.Methods;

/// <summary>
/// A test method. Forms, validation, the command line and result pages are all built from the method's description of
/// its inputs, channels, results and figures.
/// </summary>
public abstract class Method
{
    /// <summary>The name of an outcome's table that has one row for each row of the readings.</summary>
    public const string ReadingsTableName = "readings";

    private int? retiredVersion;

    public abstract string Name { get; }

    /// <summary>
    /// Each change to the method that can give different numbers. The newest change sets the method's current version.
    /// </summary>
    public virtual IReadOnlyList<VersionChange> Changes => [];

    public virtual string Version => VersionNumber.ToString(CultureInfo.InvariantCulture);

    private int VersionNumber => retiredVersion ?? VersionChange.NewestVersion(Changes);

    /// <summary>Null unless a lab has defined this method for itself.</summary>
    public virtual MethodDefinition? Definition => null;

    /// <summary>The results are typed and not calculated, and the test's file is attached and never read.</summary>
    public bool IsEntered => RawDataKind == RawDataKind.Attachment;

    public abstract Text Title { get; }

    public abstract MethodCategory Category { get; }

    public abstract Text Summary { get; }

    public abstract Text Source { get; }

    public abstract IReadOnlyList<InputGroup> InputGroups { get; }

    public abstract IReadOnlyList<ChannelGroup> ChannelGroups { get; }

    public abstract IReadOnlyList<Result> Results { get; }

    public abstract IReadOnlyList<FigureKind> Figures { get; }

    /// <summary>
    /// The groups of rows that an export writes for a test, each after its parent. The first holds the test's remarks.
    /// </summary>
    public virtual IReadOnlyList<ResultGroup> Exports => [];

    /// <summary>The other labs' data sheets that hold tests by this method.</summary>
    public virtual IReadOnlyList<SheetKind> Sheets => [];

    /// <summary>The results that the sample's other tests can take as inputs.</summary>
    public virtual IReadOnlyList<Offer> Offers => [];

    /// <summary>The judgements about the whole test. They are made on a figure, so no input group lists them.</summary>
    public virtual IReadOnlyList<Pick> Picks => [];

    /// <summary>Empty for a method whose test is one file or one table.</summary>
    public virtual IReadOnlyList<StageKind> StageKinds => [];

    /// <summary>
    /// Cases whose answers are known from a paper or a derivation. <c>geolims validate</c> runs them.
    /// </summary>
    public abstract IEnumerable<ValidationCase> Checks { get; }

    public virtual RawDataKind RawDataKind => RawDataKind.Log;

    public virtual UsualRows UsualRows => new(1);

    /// <summary>A test of this method is calculated again whenever the sample's values that it takes change.</summary>
    public bool FollowsTheSample => RawDataKind == RawDataKind.SampleValues;

    public bool NeedsReadings => RawDataKind is RawDataKind.Log or RawDataKind.Table;

    /// <summary>
    /// The input values that mark a test as a field test in a borehole. Null for a method that needs a specimen.
    /// </summary>
    public virtual IReadOnlyDictionary<string, string>? IsFieldTest => null;

    /// <summary>Short labels that lists show beside this outcome's numbers, to say how they were obtained.</summary>
    public virtual IEnumerable<Text> ResultLabels(Outcome outcome) => [];

    /// <summary>The inputs of the whole test. <see cref="MethodNames"/> adds those of the stages.</summary>
    public IEnumerable<Input> Inputs =>
        InputGroups.SelectMany(group => group.Inputs).Concat(Picks.SelectMany(pick => pick.Inputs));

    public IEnumerable<Channel> Channels => ChannelGroups.SelectMany(group => group.Channels);

    /// <summary>
    /// Whether this version has a change. Changed code asks this first, and keeps the earlier calculation for earlier
    /// versions.
    /// </summary>
    public bool HasChange(VersionChange change) => VersionNumber >= change.Version;

    /// <summary>A copy of this method for each earlier version, which calculates as that version did.</summary>
    public IEnumerable<Method> RetiredVersions()
    {
        for (var version = VersionChange.FirstVersion; version < VersionNumber; version++)
        {
            var retired = (Method)MemberwiseClone();
            retired.retiredVersion = version;
            yield return retired;
        }
    }

    /// <summary>The same method, with the channels that a file or grid of this stage has.</summary>
    /// <param name="stage">Null for the method's first kind of stage, and for a method without stages.</param>
    /// <exception cref="BadInputException">The method has no such stage.</exception>
    public virtual Method Reading(string? stage) => stage is null ? this : throw UnknownStage(stage);

    /// <exception cref="BadInputException">The method has no such stage.</exception>
    public StageId GetStage(string name) => StageId.Parse(StageKinds, name) ?? throw UnknownStage(name);

    /// <summary>
    /// Orders a test's stages: by this number, and then by their own. By default, each kind follows the one before it.
    /// </summary>
    public virtual int PlaceOf(StageId stage) => StageKinds.TakeWhile(kind => kind != stage.Kind).Count();

    /// <summary>The equations and rules that were used to calculate this outcome.</summary>
    public abstract IEnumerable<Formula> Formulas(Outcome outcome);

    /// <summary>Whether a certified report prints the table or figure of this name.</summary>
    public virtual bool IsPrintedInReports(string name) => true;

    /// <summary>Whether a test with these typed inputs can use this input. Otherwise a form hides the input.</summary>
    public virtual bool Uses(Input input, IReadOnlyDictionary<string, string> typed) => true;

    /// <summary>Whether these typed inputs give a result alone, as they do for a soil that is non-plastic.</summary>
    public virtual bool CanDoWithoutReadings(IReadOnlyDictionary<string, string> typed) => !NeedsReadings;

    /// <summary>Parses typed inputs, and reports every error that can be found without the readings.</summary>
    /// <exception cref="BadInputException">
    /// An input is missing, unreadable or out of range, or conflicts with another input.
    /// </exception>
    public InputValues ParseInputs(IReadOnlyDictionary<string, string> typed, IReadOnlyCollection<Channel> channels)
    {
        var inputs = InputValues.Parse(this, typed, out var missing);
        BadInputException.ThrowIfAny([
            .. missing,
            .. AlsoGivenByReadings(inputs, channels),
            .. Conflicts(inputs, channels),
        ]);
        return inputs;
    }

    /// <summary>The errors that <see cref="ParseInputs"/> would report. Empty if the inputs are valid.</summary>
    public IReadOnlyList<Problem> ProblemsIn(
        IReadOnlyDictionary<string, string> typed,
        IReadOnlyCollection<Channel> channels
    )
    {
        try
        {
            ParseInputs(typed, channels);
            return [];
        }
        catch (BadInputException fault)
        {
            return fault.Problems;
        }
    }

    /// <summary>Calculates the results of one test.</summary>
    /// <exception cref="BadInputException">This method cannot calculate a result from these readings.</exception>
    public abstract Outcome Reduce(InputValues inputs, Readings readings);

    /// <summary>Calculates a test from its typed inputs and all its files and grids.</summary>
    /// <exception cref="BadInputException">An input is invalid, or the readings give no result.</exception>
    public Outcome Reduce(IReadOnlyDictionary<string, string> typed, IReadOnlyList<ReadingsSource> sources)
    {
        if (sources.Count == 0)
        {
            return Reduce(typed);
        }

        RefuseFileIfItReadsNone();
        var inputs = ParseInputs(typed, [.. sources.SelectMany(source => source.ChannelsRead).Distinct()]);

        // With several files, only the method knows which file an error is in.
        var onlyFileName = sources is [var only] ? only.FileName : null;
        var outcome = BadInputException.WithName(onlyFileName, () => Calculate(inputs, sources));
        var readerWarnings = sources.Count == 1 ? sources[0].Warnings : sources.SelectMany(WarningsWithFileName);
        outcome = outcome with { Warnings = [.. readerWarnings, .. outcome.Warnings] };
        return sources.Any(source => source.IsSimulated) ? outcome.AsSimulated() : outcome;
    }

    /// <exception cref="BadInputException">The method has only inputs.</exception>
    public void RefuseFileIfItReadsNone()
    {
        if (FollowsTheSample)
        {
            var message = new Text(
                $"{Name} reads no file or table. Give its values as inputs.",
                $"{Name} はファイルや表を読み込みません。値は入力値として指定してください。"
            );
            throw new BadInputException("no-file-needed", message);
        }
    }

    /// <summary>Calculates a test that has only inputs and no readings.</summary>
    public Outcome Reduce(IReadOnlyDictionary<string, string> typed)
    {
        if (!CanDoWithoutReadings(typed))
        {
            throw new BadInputException(
                "missing-file",
                new Text(
                    $"{Name} needs a file or a table of readings.",
                    $"{Name} にはファイルまたは測定値の表が必要です。"
                )
            );
        }

        return Reduce(ParseInputs(typed, []), Readings.None);
    }

    /// <summary>
    /// Errors between inputs that are each valid alone, or between the inputs and the channels that are read. A
    /// required input may still be empty when this is called.
    /// </summary>
    protected virtual IEnumerable<Problem> Conflicts(InputValues inputs, IReadOnlyCollection<Channel> channels) => [];

    protected virtual Outcome Calculate(InputValues inputs, IReadOnlyList<ReadingsSource> sources)
    {
        if (sources is not [var source])
        {
            var message = new Text(
                $"{Name} has no stages, so it reads one file or table.",
                $"{Name} には段階がないため、読み込むファイルまたは表は1つです。"
            );
            throw new BadInputException("several-files", message);
        }

        return Reduce(inputs, source.Readings);
    }

    private static IEnumerable<Warning> WarningsWithFileName(ReadingsSource source)
    {
        if (source.FileName is not { } fileName)
        {
            return source.Warnings;
        }

        var subject = Text.Verbatim(fileName);
        return source.Warnings.Select(warning => warning with { Message = warning.Message.PrefixedWith(subject) });
    }

    private BadInputException UnknownStage(string stage) =>
        new(
            "unknown-stage",
            new Text($"{Name} has no stage \"{stage}\".", $"{Name} に段階「{stage}」はありません。"),
            "stage"
        );

    private IEnumerable<Problem> AlsoGivenByReadings(InputValues inputs, IReadOnlyCollection<Channel> channels)
    {
        if (channels.Count == 0)
        {
            return [];
        }

        var cause = new Text(
            "this value is calculated from the readings. Leave it empty, or remove the readings.",
            "この値は測定値から求めます。空欄にするか、測定値を使わないでください。"
        );
        return Inputs
            .Where(input => input.ReplacesDataFile && inputs.IsGiven(input))
            .Select(input => input.ProblemWith("given-twice", cause));
    }
}
