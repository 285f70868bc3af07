using GeoLIMS.Formats.Tables;
using GeoLIMS.Lab.Access;
using GeoLIMS.Lab.Database;
using GeoLIMS.Lab.Jobs;
using GeoLIMS.Lab.Projects;
using GeoLIMS.Lab.Records;
using GeoLIMS.Reduction;
using GeoLIMS.Reduction.Methods;
using Microsoft.EntityFrameworkCore;

namespace GeoLIMS.Lab.Testing;

/// <summary>Turns an upload into a test, and a changed set-up into a new reduction. The reducing itself is a job's work.</summary>
internal sealed class TestEntry(LabDatabase database, ReductionQueue queue)
{
    /// <param name="draft">The day of the test, and either a waiting specimen or the name and series of a new one.</param>
    /// <exception cref="BadInputException">With every fault that shows without reading the rows. The upload stays as it was.</exception>
    public async Task<Guid> Enter(Caller caller, TestSetup setup, Draft draft)
    {
        await using var db = await database.Open(caller);
        await using var change = await SampleChange.Around<Upload>(db, setup.UploadId);
        var upload = await db.GetToChange<Upload>(setup.UploadId);
        RefusedException.Unless(upload.TestId is null, Refusal.AlreadyUsed);
        var form = new FormReader(draft);
        var specimen = await WaitingSpecimen(db, upload.SampleId, form) ?? await SpecimenRegister.Prepare(db, await db.GetToChange<Sample>(upload.SampleId), form);
        var test = new Test { LabId = upload.LabId, SampleId = upload.SampleId, Specimen = specimen, TestedOn = form.Date(TestingFields.TestedOn) };
        test.SetUp(await Checked(db, upload, setup, form));
        db.Add(test);
        await db.SaveChangesAsync();
        await Request(db, change, test, upload, number: 1);
        return test.Id;
    }

    /// <summary>Asks for a new reduction. The earlier ones are kept.</summary>
    /// <param name="draft">From <see cref="Test.ToDraft"/>, with the reason for the change.</param>
    public async Task Change(Caller caller, TestSetup setup, Draft draft)
    {
        await using var db = await database.Open(caller);
        await using var change = await SampleChange.Around<Test>(db, draft.Id);
        var test = await db.GetToEdit<Test>(draft);
        var upload = await db.Uploads.Get(setup.UploadId);
        RefusedException.Unless(upload.SampleId == test.SampleId, Refusal.NotFound);
        RefusedException.Unless((upload.TestId ?? test.Id) == test.Id, Refusal.AlreadyUsed);
        var wanted = await Checked(db, upload, setup, new(draft));
        var latest = await db.Reductions.Get(test.LatestId!.Value);
        if (wanted.IsSameAs(test.Setup) && latest.State != ReductionState.Failed && (latest.Summary?.Version ?? VersionOf(wanted)) == VersionOf(wanted))
        {
            throw new BadInputException("nothing-changed", new("Nothing has changed, so the result would be the same.", "変更がないため、結果は同じになります。"));
        }

        test.SetUp(wanted);
        await Request(db, change, test, upload, latest.Number + 1);
    }

    private static string VersionOf(TestSetup setup) => MethodCatalogue.Get(setup.Method).Version;

    private static async Task<Specimen?> WaitingSpecimen(LabContext db, Guid sampleId, FormReader form)
    {
        var waiting = await db.Specimens.Where(specimen => specimen.SampleId == sampleId && specimen.ArchivedAt == null && !specimen.Tests.Any(test => test.ArchivedAt == null)).ToListAsync();
        var chosen = form.Choice(TestingFields.WaitingSpecimen, waiting.Select(specimen => specimen.Id));
        return waiting.Find(specimen => specimen.Id == chosen);
    }

    // What is stored names every unit outright, so that a later reader of headers cannot change an old reduction's meaning.
    private static async Task<TestSetup> Checked(LabContext db, Upload upload, TestSetup setup, FormReader form)
    {
        await using var content = new RawFileReader(db, await db.RawFiles.SingleAsync(file => file.Id == upload.FileId));
        try
        {
            var method = MethodCatalogue.Among(MethodCatalogue.ForSpecimens, setup.Method);
            var (columns, _) = new TableReduction(upload.FileName, content, setup.Options).Check(method, setup.Columns, setup.Inputs);
            setup = setup with { Columns = [.. columns.Select(column => column.Choice)], Inputs = setup.Inputs.WithoutBlanks() };
        }
        catch (BadInputException fault)
        {
            form.Include(fault.Problems);
        }

        form.ThrowIfFaulty();
        return setup;
    }

    private async Task Request(LabContext db, SampleChange change, Test test, Upload upload, int number)
    {
        upload.TestId = test.Id;
        test.Latest = db.Add(new StoredReduction
        {
            LabId = test.LabId,
            SampleId = test.SampleId,
            TestId = test.Id,
            Number = number,
            RequestedAt = db.Now,
            RequestedBy = db.Rights.Name,
            Reason = db.Reason,
            Method = test.Method,
            UploadId = test.UploadId,
            Options = test.Options,
            Columns = test.Columns,
            Inputs = test.Inputs,
        }).Entity;
        await change.Commit();
        await queue.Add(test.LabId, test.Latest.Id);
    }
}
