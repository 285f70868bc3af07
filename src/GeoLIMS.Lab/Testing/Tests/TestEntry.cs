using GeoLIMS.Lab.Access;
using GeoLIMS.Lab.Database;
using GeoLIMS.Lab.Equipment;
using GeoLIMS.Lab.Jobs;
using GeoLIMS.Lab.MethodUpdates;
using GeoLIMS.Lab.Projects;
using GeoLIMS.Lab.Records;
using GeoLIMS.Lab.Testing.Calculations;
using GeoLIMS.Lab.Testing.DataFiles;
using GeoLIMS.Lab.Testing.Following;
using GeoLIMS.Lab.Testing.Specimens;
using GeoLIMS.Lab.Testing.TestSeries;
using GeoLIMS.Reduction;
using GeoLIMS.Reduction.Methods;
using Microsoft.EntityFrameworkCore;

namespace GeoLIMS.Lab.Testing.Tests;

/// <summary>
/// Creates tests from uploads or typed readings, and changes their settings. Each change queues a calculation, which a
/// background job runs.
/// </summary>
public sealed class TestEntry(LabDatabase database, ReductionQueue queue)
{
    /// <summary>
    /// The value of <see cref="TestingFields.Series"/> that asks for the sample's series, if exactly one is suitable.
    /// The series is chosen when the test is added, because a test entered at the same moment may have just created it.
    /// </summary>
    public const string AutomaticSeries = "suiting";

    /// <summary>The code of the problem that a lab's own method was edited after the form showed it.</summary>
    public const string DefinitionChanged = "definition-changed";

    /// <param name="draft">
    /// Holds the test's date, equipment and series, and either an untested specimen or the name of a new one.
    /// </param>
    /// <exception cref="BadInputException">
    /// Lists every problem that can be found without reading the file's rows. The upload is not changed.
    /// </exception>
    public async Task<Guid> Enter(
        Caller caller,
        Guid sampleId,
        TestSettings setup,
        Draft draft,
        bool isSimulated = false
    )
    {
        await using var db = await database.Open(caller);
        await using var change = await SampleChange.Begin(db, sampleId);
        var test = await Add(db, sampleId, setup, draft, isSimulated);
        await CommitAndQueue(change, [test]);
        return test.Id;
    }

    /// <summary>Creates one test from each of several uploads. If any has a problem, no test is created.</summary>
    /// <returns>The tests, each with its specimen.</returns>
    /// <exception cref="BadDataFilesException">Lists the problems of each file that has any.</exception>
    public async Task<IReadOnlyList<Test>> EnterAll(
        Caller caller,
        Guid sampleId,
        IReadOnlyList<(TestSettings Setup, Draft Draft)> files,
        CancellationToken cancellation = default
    )
    {
        await using var db = await database.Open(caller);
        await using var change = await SampleChange.Begin(db, sampleId);
        await db.GetToChange<Sample>(sampleId);
        var oldSeriesIds = await db
            .Series.Where(series => series.SampleId == sampleId)
            .Select(series => (Guid?)series.Id)
            .ToListAsync(cancellation);
        var tests = new List<Test>();
        var problems = new Dictionary<int, IReadOnlyList<Problem>>();
        foreach (var (index, (setup, draft)) in files.Index())
        {
            cancellation.ThrowIfCancellationRequested();

            // If a series was created for the first specimen, the later specimens join it too.
            var first = tests.Find(test =>
                test.Method == setup.Method && !oldSeriesIds.Contains(test.Specimen.SeriesId)
            );
            if (first?.Specimen.SeriesId is { } newSeriesId)
            {
                draft[TestingFields.Series] = newSeriesId.ToString();
            }

            try
            {
                tests.Add(await Add(db, sampleId, setup, draft));
            }
            catch (BadInputException fault)
            {
                problems[index] = fault.Problems;
                db.ChangeTracker.Clear();
            }
        }

        if (problems.Count > 0)
        {
            throw new BadDataFilesException(problems);
        }

        await CommitAndQueue(change, tests);
        return tests;
    }

    /// <summary>Queues a calculation with new settings. The earlier calculations are kept.</summary>
    /// <param name="draft">From <see cref="Test.ToDraft"/>, with the reason for the change.</param>
    public async Task Change(Caller caller, TestSettings setup, Draft draft)
    {
        await using var db = await database.Open(caller);
        await using var change = await SampleChange.BeginFor<Test>(db, draft.Id);
        var test = await db.GetToEdit<Test>(draft);
        await ApplySettings(db, change, test, setup, draft);
    }

    /// <summary>Queues a calculation with the current values of the inputs that came from other tests.</summary>
    public async Task BringUpToDate(Caller caller, Draft draft)
    {
        await using var db = await database.Open(caller);
        await using var change = await SampleChange.BeginFor<Test>(db, draft.Id);
        var test = await db.GetToEdit<Test>(draft);
        var values = await SampleValue.Load(db, test.SampleId);
        var method = MethodCatalogue.Of(test);
        var origins = test.Origins.Select(origin => CurrentOrigin(method, origin, values)).ToList();
        var inputs = new Dictionary<string, string>(test.Inputs);
        foreach (var origin in origins)
        {
            inputs[origin.Input] = origin.Typed;
        }

        var setup = test.Settings with { Inputs = inputs, Origins = origins };
        await ApplySettings(db, change, test, setup, draft);
    }

    /// <summary>
    /// Queues a calculation with the same settings and the current versions. It does nothing unless the newest
    /// calculation is a result of an earlier version, so a second click adds no calculation.
    /// </summary>
    /// <param name="draft">Holds the reason.</param>
    public async Task Recalculate(Caller caller, Guid testId, Draft draft)
    {
        await using var db = await database.Open(caller);
        await using var change = await SampleChange.BeginFor<Test>(db, testId);
        var test = await db.GetToChange<Test>(testId);
        var latest = await db.Reductions.Get(test.LatestId!.Value);
        if (IsOfAnEarlierVersion(latest))
        {
            db.Reason = draft.Reason();
            await AddCalculation(db, test, latest.Number + 1);
            await CommitAndQueue(change, [test]);
        }
    }

    /// <summary>Adds a test and its waiting calculation. The open transaction must hold the project's lock.</summary>
    public static async Task<Test> Add(
        LabContext db,
        Guid sampleId,
        TestSettings setup,
        Draft draft,
        bool isSimulated = false,
        string? suppliedBy = null
    )
    {
        var sample = await db.GetToChange<Sample>(sampleId);
        var form = new FormReader(await WithSeriesChosen(db, sampleId, setup, draft));
        var specimen = await ChosenSpecimen(db, sampleId, form) ?? await SpecimenRegister.AddUnsaved(db, sample, form);
        var test = new Test
        {
            LabId = sample.LabId,
            SampleId = sampleId,
            Specimen = specimen,
            IsSimulated = isSimulated,
            SuppliedBy = suppliedBy ?? await SupplierOfSameFile(db, setup.DataSources),
        };
        test.UpdateRunDetails(form, await StaffAndEquipment.Load(db, sample.LabId));
        var check = new SettingsCheck(db, sample, existing: null, isSimulated);
        setup = await FollowedValues.Complete(db, test, setup);
        setup = await CalibratedInputs.Complete(db, test, setup);
        test.ApplySettings(await check.Run(setup, form));
        await RigProfiles.SaveSettings(db, test, check.Layout, draft);
        if (specimen.SeriesId is null)
        {
            await SeriesAssignment.StartFirstSeries(db, sample, specimen, MethodCatalogue.Of(test));
        }

        db.Add(test);
        await db.SaveChangesAsync();
        await AddCalculation(db, test, number: 1);
        await db.SaveChangesAsync();
        return test;
    }

    /// <summary>
    /// Ends a correction on a worksheet, and adds a waiting calculation if the settings have changed. The open
    /// transaction must hold the project's lock.
    /// </summary>
    /// <param name="draft">Holds the test's date, person and equipment.</param>
    internal static async Task ApplyCorrection(LabContext db, Test test, TestSettings setup, Draft draft)
    {
        var sample = await db.Samples.Get(test.SampleId);
        var latest = await db.Reductions.Get(test.LatestId!.Value);
        var form = new FormReader(draft);
        test.UpdateRunDetails(form, await StaffAndEquipment.Load(db, test.LabId, test));
        test.EndCorrection();
        setup = await CalibratedInputs.Complete(db, test, setup);
        var newSetup = await new SettingsCheck(db, sample, test, test.IsSimulated).Run(setup, form);
        await db.SaveChangesAsync();
        if (NeedsCalculation(test, latest, newSetup))
        {
            test.ApplySettings(newSetup);
            await AddCalculation(db, test, latest.Number + 1);
        }
    }

    /// <summary>Checks and saves new settings of a test, queues their calculation, and commits the change.</summary>
    internal async Task ApplySettings(LabContext db, SampleChange change, Test test, TestSettings setup, Draft draft)
    {
        if (test.IsBeingCorrected)
        {
            var message = new Text(
                "This test is being corrected on its worksheet. Finish it there first.",
                "この試験はワークシートで修正中です。先にワークシートで確定してください。"
            );
            throw new BadInputException("being-corrected", message);
        }

        var sample = await db.Samples.Get(test.SampleId);
        var check = new SettingsCheck(db, sample, test, test.IsSimulated);
        setup = await FollowedValues.Complete(db, test, setup);
        setup = await CalibratedInputs.Complete(db, test, setup);
        var newSetup = await check.Run(setup, new FormReader(draft));
        await SharedDataFiles.CheckReplacement(db, test, newSetup, draft);
        var latest = await db.Reductions.Get(test.LatestId!.Value);
        var needsCalculation = NeedsCalculation(test, latest, newSetup);
        var savesForRig = draft[TestingFields.Rig].Length > 0;
        if (!needsCalculation && !savesForRig)
        {
            var message = new Text(
                "Nothing has changed, so the result would be the same.",
                "変更がないため、結果は同じになります。"
            );
            throw new BadInputException("nothing-changed", message);
        }

        await db.SaveChangesAsync();
        test.ApplySettings(newSetup);
        await RigProfiles.SaveSettings(db, test, check.Layout, draft);
        if (needsCalculation)
        {
            await AddCalculation(db, test, latest.Number + 1);
            await CommitAndQueue(change, [test]);
        }
        else
        {
            await change.Commit();
        }
    }

    private static bool NeedsCalculation(Test test, StoredReduction latest, TestSettings newSetup) =>
        !newSetup.IsSameAs(test.Settings) || latest.State == ReductionState.Failed || IsOfAnEarlierVersion(latest);

    private static bool IsOfAnEarlierVersion(StoredReduction reduction) =>
        reduction.State == ReductionState.Done && CurrentVersions.ChangesSince(reduction).Count > 0;

    private static InputOrigin CurrentOrigin(Method method, InputOrigin origin, List<SampleValue> values)
    {
        var current = origin.FindCurrent(values);
        if (current is null || !current.Suits(method.FindInput(origin.Input)!))
        {
            var message = new Text(
                $"{origin.Specimen} no longer gives {origin.Input}. "
                    + "Change the settings, and choose or type another value.",
                $"{origin.Specimen} からは {origin.Input} が得られなくなりました。設定を変更し、別の値を引用または入力してください。"
            );
            throw new BadInputException("origin-gone", message);
        }

        if (current.Test.IsOutOfDate)
        {
            var message = new Text(
                $"This test uses a value from {origin.Specimen}, which is also out of date. "
                    + "Recalculate that test first.",
                $"引用元の {origin.Specimen} も更新が必要です。先にそちらを再計算してください。"
            );
            throw new BadInputException("origin-out-of-date", message);
        }

        return current.AsOriginOf(origin.Input);
    }

    // A file that someone else supplied does not become the lab's own work when it is uploaded again.
    private static Task<string?> SupplierOfSameFile(LabContext db, IReadOnlyList<DataSource> sources)
    {
        var uploadIds = sources.Select(source => source.UploadId).ToArray();
        var suppliers =
            from upload in db.Uploads
            where uploadIds.Contains(upload.Id)
            join sameFile in db.Uploads on upload.FileId equals sameFile.FileId
            join other in db.Tests on sameFile.TestId equals other.Id
            where other.SuppliedBy != null
            select other.SuppliedBy;
        return suppliers.FirstOrDefaultAsync();
    }

    /// <returns>A draft in which <see cref="AutomaticSeries"/> is replaced by a series, or by none.</returns>
    private static async Task<Draft> WithSeriesChosen(LabContext db, Guid sampleId, TestSettings setup, Draft draft)
    {
        if (draft[TestingFields.Series] != AutomaticSeries)
        {
            return draft;
        }

        var seriesId = await SeriesAssignment.FindOnlySuitable(db, sampleId, setup.Method);
        var copy = new Draft().With(draft.FilledFields);
        copy[TestingFields.Series] = seriesId?.ToString();
        foreach (var (field, file) in draft.Files)
        {
            copy.Files[field] = file;
        }

        return copy;
    }

    /// <summary>Finds the untested specimen that the form names. It joins the form's series if it has none.</summary>
    private static async Task<Specimen?> ChosenSpecimen(LabContext db, Guid sampleId, FormReader form)
    {
        var untested = await SpecimenRegister.Untested(db, sampleId).ToListAsync();
        var chosenId = form.Choice(TestingFields.WaitingSpecimen, untested.Select(each => each.Id));
        var specimen = untested.Find(each => each.Id == chosenId);
        if (specimen is { SeriesId: null })
        {
            var seriesId = form.Choice(TestingFields.Series, await SeriesAssignment.Choices(db, sampleId));
            if (seriesId is not null)
            {
                specimen.JoinSeries(seriesId.Value);
            }
        }

        return specimen;
    }

    private static async Task AddCalculation(LabContext db, Test test, int number)
    {
        var uploadIds = test.DataSources.Select(source => source.UploadId).ToArray();
        foreach (var upload in await db.Uploads.Where(each => uploadIds.Contains(each.Id)).ToListAsync())
        {
            upload.AssignTo(test);
        }

        db.Add(test.StartCalculation(number, db.Now, db.Rights.Name, db.Reason));
    }

    private async Task CommitAndQueue(SampleChange change, List<Test> tests)
    {
        await change.Commit();
        foreach (var test in tests)
        {
            await queue.Add(test.LabId, test.Latest!.Id);
        }
    }
}
