using GeoLIMS.Formats.Ground;
using GeoLIMS.Lab.Access;
using GeoLIMS.Lab.Database;
using GeoLIMS.Lab.Projects;
using GeoLIMS.Lab.Records;
using GeoLIMS.Reduction;
using Microsoft.EntityFrameworkCore;

namespace GeoLIMS.Lab.Receiving;

/// <summary>The lab numbers of one list, which follow each other in the list's order.</summary>
public sealed record ReceivedBatch(int First, int Last);

/// <summary>Registers the samples of a list that is pasted from a spreadsheet: all of them, or none.</summary>
public sealed class SampleLists(LabDatabase database)
{
    public static readonly Field ReceivedOn = ProjectFields.ReceivedOn with
    {
        Help = new Text("For every row that has no date of its own.", "受領日の記載がない行すべてに使います。"),
    };

    public static readonly Field DateOrder = new(
        nameof(DateOrder),
        new Text("Order of day and month", "日と月の順序"),
        FieldKind.Choice
    )
    {
        Required = true,
    };

    /// <summary>The values that apply to the whole list.</summary>
    public static IReadOnlyList<Field> Fields { get; } =
    [ReceivedOn, ReceivingFields.StorePlace, ReceivingFields.KeepUntil];

    /// <summary>Saves nothing. The draft's confirmation gets the preview's doubts.</summary>
    /// <exception cref="BadInputException">The text is not a list of samples, or the draft has a bad value.</exception>
    public async Task<ListPreview> Preview(Caller caller, Guid projectId, string text, Draft draft)
    {
        await using var db = await database.Open(caller);
        var preview = await AddRows(db, await db.GetToChange<Project>(projectId), text, draft);
        draft.Confirmation.Show(preview.Doubts);
        return preview;
    }

    /// <summary>A sample that its borehole already has is refused, so the same list is not added twice.</summary>
    public async Task<ReceivedBatch> Receive(Caller caller, Guid projectId, string text, Draft draft)
    {
        await using var db = await database.Open(caller);
        var project = await db.GetToChange<Project>(projectId);
        await using var transaction = await db.Database.BeginTransactionAsync();
        await db.Lock(projectId);
        var preview = await AddRows(db, project, text, draft);
        BadInputException.ThrowIfAny(preview.Refusals);
        draft.Confirmation.Require(preview.Doubts);
        await db.SaveChangesAsync();
        await transaction.CommitAsync();

        var first = await db.Samples.AsNoTracking().Get(preview.Rows[0].Sample.Id);
        return new ReceivedBatch(first.LabNumber!.Value, first.LabNumber.Value + preview.Rows.Count - 1);
    }

    private static async Task<ListPreview> AddRows(LabContext db, Project project, string text, Draft draft)
    {
        var form = new FormReader(draft);
        var receivedOn = form.Date(ReceivedOn);
        var place = form.Text(ReceivingFields.StorePlace);
        var keepUntil = form.Date(ReceivingFields.KeepUntil);
        var dateOrder = form.Choice(DateOrder with { Required = false }, Enum.GetValues<DateOrder>());
        if (keepUntil < receivedOn)
        {
            var cause = new Text("this date is before the date of receipt.", "受領日より前の日付です。");
            form.Reject(ReceivingFields.KeepUntil, cause);
        }

        form.ThrowIfInvalid();

        var list = new PastedSampleList(text, dateOrder);
        var intake = await SampleIntake.Open(db, project);
        var rows = list.Rows.Select(new PastedRows(list, intake, receivedOn).Add).ToList();
        foreach (var row in rows)
        {
            row.Sample.MoveTo(place);
            row.Sample.SetKeepUntil(keepUntil);
        }

        var newBoreholes = intake.NewBoreholes.ConvertAll(borehole => borehole.Name);
        return new ListPreview(rows, newBoreholes, list.Notes, list.AmbiguousDate);
    }
}
