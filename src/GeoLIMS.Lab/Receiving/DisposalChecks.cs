using GeoLIMS.Lab.Database;
using GeoLIMS.Lab.Orders;
using GeoLIMS.Lab.Projects;
using GeoLIMS.Lab.Records;
using GeoLIMS.Reduction;
using Microsoft.EntityFrameworkCore;

namespace GeoLIMS.Lab.Receiving;

internal static class DisposalChecks
{
    /// <exception cref="BadInputException">A value is missing, or the date is not possible.</exception>
    public static Disposal Read(LabContext db, Draft draft, List<Sample> samples)
    {
        var today = samples.Max(sample => db.TodayIn(sample.LabId));
        var form = new FormReader(draft);
        var day = form.Date(ReceivingFields.DisposedOn) ?? today;
        var person = form.Text(ReceivingFields.DisposedBy);
        var method = form.Choice(ReceivingFields.DisposalMethod, Enum.GetValues<DisposalMethod>());
        var note = form.Text(ReceivingFields.DisposalNote);
        if (day > today)
        {
            form.Reject(ReceivingFields.DisposedOn, new Text("this date is in the future.", "未来の日付です。"));
        }

        var receivedLater = samples.FindAll(sample => (sample.ReceivedOn ?? sample.SampledOn) > day);
        if (receivedLater.Count > 0)
        {
            var names = StoreChange.ListNames(receivedLater);
            var cause = new Text(
                $"the lab did not yet have these samples on that date: {names.En}.",
                $"次の試料を受領する前の日付です: {names.Ja}。"
            );
            form.Reject(ReceivingFields.DisposedOn, cause);
        }

        form.ThrowIfInvalid();
        return new Disposal(day, person.Length > 0 ? person : db.Rights.Name!, method!.Value, note);
    }

    public static async Task<List<Warning>> FindWarnings(LabContext db, Disposal disposal, List<Sample> samples)
    {
        var ids = samples.ConvertAll(sample => sample.Id);
        var orderedIds = await db
            .Orders.Where(order => ids.Contains(order.SampleId) && order.ArchivedAt == null)
            .Open()
            .Select(order => order.SampleId)
            .ToHashSetAsync();
        var warnings = new List<Warning>();
        if (samples.FindAll(sample => orderedIds.Contains(sample.Id)) is { Count: > 0 } ordered)
        {
            var names = StoreChange.ListNames(ordered);
            var message = new Text(
                $"These samples have ordered tests that are not yet reported: {names.En}. The orders stay open.",
                $"次の試料には未報告の試験依頼があります: {names.Ja}。試験依頼はそのまま残ります。"
            );
            warnings.Add(new Warning("open-orders", message));
        }

        if (samples.FindAll(sample => sample.KeepUntil >= disposal.On) is { Count: > 0 } early)
        {
            var names = StoreChange.ListNames(early);
            var message = new Text(
                $"These samples are not yet due for disposal: {names.En}.",
                $"次の試料は保管期限を過ぎていません: {names.Ja}。"
            );
            warnings.Add(new Warning("not-yet-due", message));
        }

        return warnings;
    }
}
