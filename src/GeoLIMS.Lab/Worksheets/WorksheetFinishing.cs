using GeoLIMS.Lab.Access;
using GeoLIMS.Lab.Accounts;
using GeoLIMS.Lab.Database;
using GeoLIMS.Lab.Jobs;
using GeoLIMS.Lab.Records;
using GeoLIMS.Lab.Reviewing;
using GeoLIMS.Lab.Testing;
using GeoLIMS.Lab.Testing.Tests;
using GeoLIMS.Reduction;
using Microsoft.EntityFrameworkCore;

namespace GeoLIMS.Lab.Worksheets;

/// <summary>What finishing a worksheet did.</summary>
/// <param name="TestIds">The tests that were made or corrected.</param>
/// <param name="SubmittedIds">The tests that were submitted, including any that were made earlier.</param>
/// <param name="Problems">Why some specimens were not finished or not submitted. Each names its sample.</param>
public sealed record FinishedWork(
    IReadOnlyList<Guid> TestIds,
    IReadOnlyList<Guid> SubmittedIds,
    IReadOnlyList<Problem> Problems
);

/// <summary>
/// Turns a worksheet's complete specimens into tests, and opens them again. At any time, either the worksheet or the
/// test's own page can change the readings, and never both.
/// </summary>
public sealed class WorksheetFinishing(LabDatabase database, ReductionJob calculation, ReviewSteps reviewSteps)
{
    private static readonly Text NotComplete = new(
        "the readings are not complete, so the sample stays on the worksheet.",
        "測定値がそろっていないため、ワークシートに残しました。"
    );

    /// <summary>
    /// Makes a test of each complete specimen, and submits the tests with one notice. It is safe to repeat, and a
    /// repeat completes what a failure has left undone.
    /// </summary>
    /// <param name="specimenIds">Null for every specimen that is complete.</param>
    /// <param name="submit">False leaves the tests as drafts, so that a stage or a pick can be added first.</param>
    public async Task<FinishedWork> Finish(
        Caller caller,
        Guid worksheetId,
        IReadOnlyCollection<Guid>? specimenIds = null,
        bool submit = true
    )
    {
        var made = new List<Guid>();
        var drafts = new List<Guid>();
        var problems = new List<Problem>();
        foreach (var specimen in await LoadChosen(caller, worksheetId, specimenIds))
        {
            try
            {
                if (specimen.AwaitsSubmission)
                {
                    await Calculate(specimen.Test!);
                    drafts.Add(specimen.Test!.Id);
                }
                else if (await MakeTest(caller, specimen.Specimen) is { } test)
                {
                    await Calculate(test);
                    made.Add(test.Id);
                }
            }
            catch (BadInputException fault)
            {
                problems.AddRange(About(Text.Verbatim(specimen.Sample.FullName), fault.Problems));
            }
        }

        if (!submit || made.Count + drafts.Count == 0)
        {
            return new FinishedWork(made, [], problems);
        }

        var submission = await reviewSteps.SubmitMany(caller, [.. made, .. drafts], new Draft());
        problems.AddRange(submission.Refused.SelectMany(refused => About(refused.Name, refused.Problems)));
        return new FinishedWork(made, submission.DoneIds, problems);
    }

    /// <summary>
    /// Opens a finished specimen's cells again. Its test loses any submission or approval, and can be neither changed
    /// nor submitted until the specimen is finished again.
    /// </summary>
    /// <param name="draft">Holds the reason, which is required.</param>
    public async Task Reopen(Caller caller, Guid worksheetId, Guid specimenId, Draft draft)
    {
        await using var db = await database.Open(caller);
        await using var change = await SampleChange.BeginFor<WorksheetSpecimen>(db, specimenId);
        await db.LockWorksheet(worksheetId);
        var specimen = await db.SpecimensOf(worksheetId).Include(each => each.Calculation).Get(specimenId);
        if (specimen.TestId is not { } testId)
        {
            return;
        }

        var test = await db.GetToChange<Test>(testId);
        if (specimen.WasChangedOnItsOwnPage)
        {
            var message = new Text(
                "This test was changed on its own page, so it must be corrected there.",
                "この試験は試験のページで変更されているため、そのページで修正してください。"
            );
            throw new BadInputException("changed-elsewhere", message);
        }

        db.Reason = draft.Reason(required: true);
        test.BeginCorrection();
        await change.Commit();
    }

    private static IEnumerable<Problem> About(Text subject, IEnumerable<Problem> problems) =>
        problems.Select(problem => new Problem(problem.Code, problem.WithoutItsName().PrefixedWith(subject)));

    private static async Task<Test> AddTest(LabContext db, Worksheet sheet, SpecimenView view)
    {
        var draft = RunDetails(sheet);
        draft[TestingFields.SpecimenName] = await NextSpecimenName(db, view.Sample.Id);
        draft[TestingFields.Series] = TestEntry.AutomaticSeries;
        draft[TestingFields.RunBy] = $"{await FindMainTypist(db, view.Cells)}";
        return await TestEntry.Add(db, view.Sample.Id, view.Result.Settings!, draft, sheet.IsSimulated);
    }

    private static async Task<Test> CorrectTest(LabContext db, Worksheet sheet, SpecimenView view)
    {
        var test = await db.GetToChange<Test>(view.Test!.Id);
        var draft = RunDetails(sheet);
        draft[TestingFields.RunBy] = $"{test.RunById}";
        await TestEntry.ApplyCorrection(db, test, view.Result.Settings!, draft);
        return test;
    }

    private static Draft RunDetails(Worksheet sheet) =>
        new()
        {
            [TestingFields.TestedOn] = Draft.Format(sheet.TestedOn),
            [TestingFields.Equipment] = Draft.Format(sheet.EquipmentIds),
        };

    private static async Task<string> NextSpecimenName(LabContext db, Guid sampleId)
    {
        var used = await db.Specimens.Where(each => each.SampleId == sampleId).Select(each => each.Name).ToListAsync();
        return Enumerable.Range(used.Count + 1, used.Count + 1).Select(number => $"No.{number}").Except(used).First();
    }

    /// <summary>The person who typed the most readings ran the test. One who has left cannot be named.</summary>
    private static async Task<Guid?> FindMainTypist(LabContext db, SpecimenCells cells)
    {
        var staff = await Staff.ListMembers(db, cells.Specimen.LabId);
        return cells
            .Current.Where(reading => !reading.IsFromRegister && staff.Exists(member => member.UserId == reading.ById))
            .OrderBy(reading => reading.At)
            .GroupBy(reading => reading.ById)
            .MaxBy(readings => readings.Count())
            ?.Key;
    }

    private async Task<List<SpecimenView>> LoadChosen(Caller caller, Guid worksheetId, IReadOnlyCollection<Guid>? ids)
    {
        await using var db = await database.Open(caller);
        var view = await WorksheetView.Load(db, worksheetId);
        RefusedException.ThrowUnless(view.Sheet.MayBeChangedWith(db.Rights));
        return
        [
            .. view.Specimens.Where(each => ids?.Contains(each.Specimen.Id) ?? (each.IsReady || each.AwaitsSubmission)),
        ];
    }

    /// <summary>Each specimen has its own transaction, so a colleague's next cell waits for one at most.</summary>
    /// <returns>Null if the specimen has been finished or taken off in the meantime.</returns>
    private async Task<Test?> MakeTest(Caller caller, WorksheetSpecimen chosen)
    {
        await using var db = await database.Open(caller);
        await using var change = await SampleChange.Begin(db, chosen.SampleId);
        var sheet = await db.LockWorksheet(chosen.WorksheetId);
        var current = await WorksheetView.Load(db, sheet.Id, chosen.Id);
        if (current.Specimens is not [{ Specimen.IsOpen: true } view])
        {
            return null;
        }

        if (!view.IsReady)
        {
            throw new BadInputException(
                "not-complete",
                view.Doubts.Aggregate(NotComplete, (all, next) => all.Then(next))
            );
        }

        var test = view.Test is null ? await AddTest(db, sheet, view) : await CorrectTest(db, sheet, view);
        var specimen = await db.SpecimensOf(sheet.Id).Get(chosen.Id);
        specimen.FinishAs(test);
        await change.Commit();
        return test;
    }

    // A few typed rows are calculated at once, so that the test can be submitted without waiting for the queue. If this
    // process stops first, the sweeper queues the calculation.
    private Task Calculate(Test test) => calculation.Run(test.LabId, test.LatestId!.Value);
}
