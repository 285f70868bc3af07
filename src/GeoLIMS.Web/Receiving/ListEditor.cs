using GeoLIMS.Formats.Ground;
using GeoLIMS.Lab.Access;
using GeoLIMS.Lab.Receiving;
using GeoLIMS.Lab.Records;
using GeoLIMS.Reduction;
using GeoLIMS.Web.Forms;

namespace GeoLIMS.Web.Receiving;

/// <summary>A pasted list on its way to being saved. Only a list that has been previewed is ever saved.</summary>
/// <param name="readList">Gives the text that is in the page's box now.</param>
internal sealed class ListEditor(SampleLists lists, Guid projectId, DateOnly today, Func<Task<string>> readList)
{
    private string? checkedText;
    private Task lastStep = Task.CompletedTask;

    public Form Form { get; } = new(new Draft { [SampleLists.ReceivedOn] = Draft.Format(today) }, SampleLists.Fields);

    public ListPreview? Preview { get; private set; }

    public ReceivedBatch? Saved { get; private set; }

    public bool HasList => checkedText is not null;

    public bool CanBeSaved => Preview is { Refusals.Count: 0 };

    public Task Check(Caller caller) => lastStep = RunAfter(lastStep, text => ShowPreview(caller, text));

    /// <summary>If the text has changed since its preview, this only previews it again.</summary>
    public Task Save(Caller caller) => lastStep = RunAfter(lastStep, text => SaveIfPreviewed(caller, text));

    // Leaving a field starts a check. A click on the button that follows it must wait, and not be lost.
    private async Task RunAfter(Task earlierStep, Func<string, Task> step)
    {
        await earlierStep.ConfigureAwait(
            ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ContinueOnCapturedContext
        );
        if (Saved is null)
        {
            await Form.TrySave(async () => await step(await readList()));
        }
    }

    private async Task SaveIfPreviewed(Caller caller, string text)
    {
        if (text == checkedText && CanBeSaved)
        {
            Saved = await lists.Receive(caller, projectId, text, Form.Draft);
        }
        else
        {
            await ShowPreview(caller, text);
        }
    }

    private async Task ShowPreview(Caller caller, string text)
    {
        checkedText = text;
        try
        {
            Preview = await lists.Preview(caller, projectId, text, Form.Draft);
        }
        catch
        {
            Preview = null;
            Form.Draft.Confirmation.Show([]);
            throw;
        }

        AskAboutDates(Preview.AmbiguousDate);
    }

    private void AskAboutDates(string? example)
    {
        if (example is null)
        {
            Form.Fields = SampleLists.Fields;
            return;
        }

        Option ReadAs(DateOrder order, string format, Text name)
        {
            var date = Draft.Format(GroundValues.ParseDate(example, format));
            return new Option($"{order}", Text.Verbatim($"{example} → {date}").PrefixedWith(name));
        }

        Form.Fields = [.. SampleLists.Fields, SampleLists.DateOrder];
        Form.WithOptions(
            SampleLists.DateOrder,
            [
                ReadAs(DateOrder.DayFirst, "dd", new Text("Day first", "日が先")),
                ReadAs(DateOrder.MonthFirst, "mm", new Text("Month first", "月が先")),
            ]
        );
    }
}
