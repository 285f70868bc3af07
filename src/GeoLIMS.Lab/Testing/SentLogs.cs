using GeoLIMS.Lab.Access;
using GeoLIMS.Lab.Database;
using GeoLIMS.Lab.Equipment;
using GeoLIMS.Lab.Projects;
using GeoLIMS.Lab.Records;
using GeoLIMS.Reduction;
using GeoLIMS.Reduction.Methods;
using Microsoft.EntityFrameworkCore;

namespace GeoLIMS.Lab.Testing;

/// <summary>Logs that a machine sends. It cannot know whether a broken call arrived, so each step here may be repeated.</summary>
internal sealed class SentLogs(LabDatabase database, RigProfiles profiles, TestEntry entry)
{
    /// <summary>The same bytes under the same name on the same sample are the same upload.</summary>
    public async Task<(Guid Id, bool IsNew)> Store(Caller caller, Guid sampleId, string fileName, Stream content)
    {
        await using var db = await database.Open(caller);
        var (sample, name) = (await db.GetToChange<Sample>(sampleId), Uploads.CleanName(fileName));
        await using var arriving = new ArrivingFile();
        await arriving.Receive(content, name);
        await using var transaction = await db.Database.BeginTransactionAsync();

        // Storing takes a lock on the hash, so a twin that is on its way finds this one.
        var file = await arriving.Store(db, sample.LabId);
        var earlier = await db.Uploads.OrderBy(each => each.Id)
            .FirstOrDefaultAsync(each => each.SampleId == sampleId && each.FileId == file.Id && each.FileName == name && each.ArchivedAt == null);
        var upload = earlier ?? await Uploads.Keep(db, sample, name, arriving);
        await db.SaveChangesAsync();
        await transaction.CommitAsync();
        return (upload.Id, earlier is null);
    }

    /// <summary>Makes a test of an upload as its rig was taught to, unless there is one already.</summary>
    /// <param name="rig">Its name, where more than one knows the layout.</param>
    /// <param name="inputs">They override the rig's and the file's.</param>
    public async Task<Guid> Enter(Caller caller, Guid uploadId, string specimen, string? rig, IReadOnlyDictionary<string, string> inputs)
    {
        await using var db = await database.Open(caller);
        var upload = await db.Uploads.AsNoTracking().Get(uploadId);
        if (upload.TestId is { } made)
        {
            var first = await db.Reductions.Where(each => each.TestId == made && each.UploadId == uploadId)
                .OrderBy(each => each.Number)
                .Select(each => each.Inputs)
                .FirstAsync();
            var named = await db.Tests.Where(test => test.Id == made).Select(test => test.Specimen.Name).SingleAsync();
            return named == specimen.Trim() && inputs.WithoutBlanks().All(input => first.GetValueOrDefault(input.Key) == input.Value)
                ? made
                : throw new BadInputException(
                    "entered-otherwise",
                    new(
                        $"it is the log of {named} already, entered with another specimen or other inputs. Nothing was changed. To correct an input, ask for a new reduction of test {made}.",
                        $"このログは別の供試体名または入力値で {named} として登録済みです。何も変更していません。入力値を直すには、試験 {made} の再計算を依頼してください。")).InFile(upload.FileName);
        }

        // Nobody is there to see that one log would become two points of a curve.
        if (await db.Tests.Where(Test.InUse)
                .Where(test => test.Upload!.FileId == upload.FileId && test.UploadId != uploadId)
                .Select(test => test.Specimen.Name)
                .FirstOrDefaultAsync() is { } twin)
        {
            throw new BadInputException(
                "same-log",
                new(
                    $"the same bytes are the log of {twin} already. If that is meant, enter it in the browser.",
                    $"同じ内容のログが {twin} として登録済みです。意図したものであれば、ブラウザーから登録してください。")).InFile(upload.FileName);
        }

        var matches = (await profiles.Recognising(caller, uploadId)).Where(each => rig is null || each.Profile.Instrument.Name == rig).ToList();
        var rigs = string.Join(", ", matches.Select(each => each.Profile.Instrument.Name));
        var match = matches is [var only]
            ? only
            : throw (
                matches.Count == 0
                    ? new BadInputException(
                        "unknown-layout",
                        new(
                            "no such rig knows this layout. Teach one in the browser.",
                            "この形式を記憶している試験機がありません。ブラウザーで記憶させてください。"),
                        "rig")
                    : new BadInputException(
                        "ambiguous-rig",
                        new(
                            $"more than one rig knows this layout: {rigs}. Name one.",
                            $"この形式を記憶している試験機が複数あります（{rigs}）。1つ指定してください。"),
                        "rig")).InFile(upload.FileName);
        var draft = new Draft { [RecordFields.Name] = specimen, [TestingFields.Equipment] = Draft.Show(match.EquipmentIds) };
        return await Enter(caller, upload.SampleId, match.Setup with { Inputs = inputs.UnionBy(match.Setup.Inputs, input => input.Key).ToDictionary() }, draft);
    }

    /// <summary>As <see cref="TestEntry.Enter"/>, but into a specimen of that name if one is waiting, and into the sample's series if only one suits.
    /// The same test again gives the first one's id.</summary>
    public async Task<Guid> Enter(Caller caller, Guid sampleId, TestSetup setup, Draft draft)
    {
        await using var db = await database.Open(caller);
        var name = Listing.Storable(draft[RecordFields.Name].Trim());
        var namesake = db.Specimens.Where(specimen => specimen.SampleId == sampleId && specimen.Name == name && specimen.ArchivedAt == null);
        var series = await db.Series.AsNoTracking().Where(each => each.SampleId == sampleId && each.ArchivedAt == null).OrderBy(each => each.Id).ToListAsync();
        var suiting = series.FindAll(each => each.Fit.IsMadeUnasked && each.Fit.Takes(MethodCatalogue.Get(setup.Method)));
        draft[TestingFields.Series] = draft[TestingFields.Series] is { Length: > 0 } named ? named : suiting is [var only] ? $"{only.Id}" : "";
        draft[TestingFields.WaitingSpecimen] =
            $"{await namesake.Where(specimen => !specimen.Tests.Any(test => test.ArchivedAt == null)).Select(specimen => (Guid?)specimen.Id).FirstOrDefaultAsync()}";
        try
        {
            return await entry.Enter(caller, sampleId, setup, draft);
        }
        catch (RefusedException refusal) when (refusal.Reason == Refusal.AlreadyUsed)
        {
            var first = await namesake.SelectMany(specimen => specimen.Tests).FirstOrDefaultAsync(test => test.UploadId == setup.UploadId);
            return first is not null && first.Method == setup.Method && first.Inputs.IsSameAs(setup.Inputs.WithoutBlanks())
                ? first.Id
                : throw new RefusedException(Refusal.AlreadyUsed);
        }
    }
}
