using GeoLIMS.Lab.Records;
using GeoLIMS.Lab.Worksheets;
using GeoLIMS.Reduction;
using GeoLIMS.Reduction.Units;
using GeoLIMS.Web.Forms;

namespace GeoLIMS.Web.Worksheets;

/// <summary>
/// Asks which of the complete samples to finish. Only a person knows that no more sieves or points will follow.
/// </summary>
internal sealed class FinishForm
{
    private const string KeepAsDrafts = "drafts";

    private static readonly Field Samples = new(nameof(Samples), new Text("Samples", "試料"), FieldKind.Several)
    {
        Required = true,
    };

    private static readonly Field NextStep = new(nameof(NextStep), new Text("Then", "確定後"), FieldKind.Choice);

    private readonly List<Guid> offeredIds;

    public FinishForm(WorksheetView view, DisplayUnits units)
    {
        var offered = view.Specimens.Where(CanBeFinished).ToList();
        offeredIds = offered.ConvertAll(specimen => specimen.Specimen.Id);
        var draft = new Draft { [Samples] = Draft.Format(offeredIds) };
        Option[] nextSteps =
        [
            new Option("", new Text("Submit the tests for review", "照査に提出する")),
            new Option(KeepAsDrafts, new Text("Do not submit them yet", "まだ提出しない")),
        ];
        Form = new Form(draft, Samples, NextStep) { Introduction = Introduction(view) }
            .WithOptions(Samples, offered.Select(specimen => ToOption(specimen, units)))
            .WithOptions(NextStep, nextSteps);
    }

    public Form Form { get; }

    public bool Submits => Form.Draft[NextStep] != KeepAsDrafts;

    public static bool CanBeFinished(SpecimenView specimen) => specimen.IsReady || specimen.AwaitsSubmission;

    /// <exception cref="BadInputException">No sample is ticked.</exception>
    public Guid[] ReadChosenIds()
    {
        var reader = new FormReader(Form.Draft);
        var ids = reader.MultipleChoice(Samples, offeredIds);
        reader.ThrowIfInvalid();
        return ids;
    }

    private static Text Introduction(WorksheetView view)
    {
        var text = new Text("Each ticked sample becomes a test.", "選択した試料を、それぞれ試験として確定します。");
        var doubtful = view.Specimens.Count(specimen => CanBeFinished(specimen) && specimen.Doubts.Count > 0);
        if (doubtful > 0)
        {
            text = text.Then(new Text($"Samples with a doubt: {doubtful}.", $"要確認の試料が {doubtful} 件あります。"));
        }

        var left = view.Specimens.Count(specimen => specimen.TakesReadings && !specimen.IsReady);
        var rest = new Text(
            $"Samples that are not complete, and stay on the worksheet: {left}.",
            $"測定値がそろっていない {left} 件は、ワークシートに残ります。"
        );
        return left == 0 ? text : text.Then(rest);
    }

    private static Option ToOption(SpecimenView specimen, DisplayUnits units)
    {
        var parts = new List<Text> { Text.Verbatim(specimen.Sample.FullName) };
        if (specimen.Outcome is { } outcome)
        {
            var results = SpecimenOutcome.Headlines(outcome);
            parts.AddRange(
                results.Select(each => outcome.Describe(each, units)!.PrefixedWith(Notation.Plain(each.Label)))
            );
        }

        if (specimen.Doubts.Count > 0)
        {
            parts.Add(new Text("⚠ has a doubt", "⚠ 要確認"));
        }

        return new Option($"{specimen.Specimen.Id}", Text.Join(Text.Verbatim(" · "), parts));
    }
}
