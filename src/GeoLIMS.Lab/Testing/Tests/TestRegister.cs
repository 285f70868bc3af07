using System.Linq.Expressions;
using GeoLIMS.Lab.Access;
using GeoLIMS.Lab.Database;
using GeoLIMS.Lab.Naming;
using GeoLIMS.Lab.Records;
using GeoLIMS.Lab.Reviewing;
using GeoLIMS.Lab.Testing.Calculations;
using GeoLIMS.Lab.Testing.DataFiles;
using Microsoft.EntityFrameworkCore;

namespace GeoLIMS.Lab.Testing.Tests;

public sealed class TestRegister(LabDatabase database)
{
    // These use test.Sample directly. Through the specimen, a long list takes three times as long to sort.
    private static readonly Sorts<Test> Sorts = new()
    {
        ["specimen"] = test => test.Specimen.NameKey,
        ["method"] = test => test.Method,
        ["tested"] = test => test.TestedOn,
        ["created"] = test => test.CreatedAt,
        BySeveralKeys =
        {
            ["sample"] = SampleOrder.Keys<Test>(test => test.Sample),
            ["project"] = SampleOrder.KeysWithProject<Test>(test => test.Sample),
        },
    };

    public async Task<Page<Test>> List(Caller caller, ListQuery query)
    {
        await using var db = await database.Open(caller);
        return await Listed(db, query).ToPage(query, Sorts, WithDetails(db));
    }

    internal static IQueryable<Test> Listed(LabContext db, ListQuery query)
    {
        var projectId = query.IdFilter("project");
        var sampleId = query.IdFilter("sample");
        var specimenId = query.IdFilter("specimen");
        var instrumentId = query.IdFilter("instrument");
        var method = query.Filter("method");
        var stage = query.EnumFilter<ReviewStage>("stage");
        var wantsUnapproved = query.Filter("stage") == "unapproved";
        var tests = query.Filter("state") switch
        {
            "waiting" => db.Tests.Where(test => test.Latest!.State == ReductionState.Waiting),
            "failed" => db.Tests.Where(test => test.Latest!.State == ReductionState.Failed),
            "outdated" => db.Tests.Where(test => test.IsOutOfDate),
            "warnings" => db.Tests.Where(test => test.Result!.WarningCount > 0),
            "clean" => db.Tests.Where(test =>
                test.Latest!.State == ReductionState.Done && test.Latest.WarningCount == 0
            ),
            _ => db.Tests,
        };
        return tests
            .FromSource(query)
            .WhereGiven(sampleId, test => test.SampleId == sampleId)
            .WhereGiven(projectId, test => test.Specimen.Sample.ProjectId == projectId)
            .WhereGiven(stage, test => test.Stage == stage)
            .Where(test => !wantsUnapproved || test.Stage != ReviewStage.Approved)
            .WhereGiven(instrumentId, test => test.EquipmentIds.Contains(instrumentId!.Value))
            .InUseOrArchived(query, rows => rows.InUse(db))
            .WhereGiven(specimenId, test => test.SpecimenId == specimenId)
            .WhereGiven(method, test => test.Method == method)
            .Matching(query, word => Matches(db, word));
    }

    public async Task<Test> Get(Caller caller, Guid id)
    {
        await using var db = await database.Open(caller);
        return await WithDetails(db).Include(test => test.Specimen.Series).AsNoTracking().Get(id);
    }

    /// <summary>
    /// Finds the test whose settings a new test is most likely to share: the sample's newest, or else the lab's newest.
    /// </summary>
    public async Task<Test?> FindSimilar(Caller caller, Guid sampleId, string method)
    {
        await using var db = await database.Open(caller);
        var sample = await db.Samples.AsNoTracking().Get(sampleId);
        var calculated = db
            .Tests.AsNoTracking()
            .Include(test => test.Specimen.Sample)
            .Where(Test.InUse)
            .OnlyOwn()
            .Where(test =>
                test.LabId == sample.LabId
                && test.Method == method
                && test.LatestId == test.ResultId
                && test.Specimen.Sample.IsFieldPoint == sample.IsFieldPoint
            )
            .OrderByDescending(test => test.CreatedAt);
        return await calculated.FirstOrDefaultAsync(test => test.SampleId == sampleId)
            ?? await calculated.FirstOrDefaultAsync();
    }

    /// <summary>The sample's results that another test can use as inputs, newest first.</summary>
    public async Task<IReadOnlyList<SampleValue>> ListSampleValues(Caller caller, Guid sampleId)
    {
        await using var db = await database.Open(caller);
        return await SampleValue.Load(db, sampleId);
    }

    /// <param name="testId">A test that is being edited, whose person and equipment can still be chosen.</param>
    public async Task<StaffAndEquipment> StaffAndEquipmentFor(Caller caller, Guid sampleId, Guid? testId = null)
    {
        await using var db = await database.Open(caller);
        var sample = await db.Samples.Get(sampleId);
        var test = testId is null ? null : await db.Tests.Get(testId.Value);
        return await StaffAndEquipment.Load(db, sample.LabId, test);
    }

    public async Task Edit(Caller caller, Draft draft)
    {
        await using var db = await database.Open(caller);
        await using var change = await SampleChange.BeginFor<Test>(db, draft.Id);
        var test = await db.GetToEdit<Test>(draft);
        var form = new FormReader(draft);
        test.UpdateRunDetails(form, await StaffAndEquipment.Load(db, test.LabId, test));
        test.UpdateNotes(form);
        form.ThrowIfInvalid();
        await change.Commit();
    }

    private static Expression<Func<Test, bool>> Matches(LabContext db, SearchWord word)
    {
        var sampleIds = db.SampleIdsMatching(word);
        var specimenIds = word.MatchingIds(db.Specimens, specimen => specimen.Name);
        var uploadIds = word.MatchingIds(db.Uploads, upload => upload.FileName);
        var idsByLaterFile = IdsWithLaterFileMatching(db, word);
        return test =>
            sampleIds.Contains(test.SampleId)
            || specimenIds.Contains(test.SpecimenId)
            || uploadIds.Contains(test.UploadId ?? Guid.Empty)
            || idsByLaterFile.Contains(test.Id);
    }

    // An upload stays with its test after it is replaced, so its id must still be in the JSON of the test's sources.
    private static IQueryable<Guid> IdsWithLaterFileMatching(LabContext db, SearchWord word) =>
        from upload in db.Uploads.Where(word.IsIn<Upload>(each => each.FileName))
        join test in db.Tests on upload.TestId equals test.Id
        where ((string)(object)test.OtherSources).Contains(upload.Id.ToString())
        select test.Id;

    private static IQueryable<Test> WithDetails(LabContext db) =>
        db
            .Tests.Include(test => test.Specimen.Sample.Project)
            .Include(test => test.Specimen.Sample.Borehole)
            .Include(test => test.Latest)
            .Include(test => test.Result);
}
