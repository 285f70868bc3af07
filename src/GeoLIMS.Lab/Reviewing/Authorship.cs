using GeoLIMS.Lab.Audit;
using GeoLIMS.Lab.Database;
using GeoLIMS.Lab.Testing.Specimens;
using GeoLIMS.Lab.Testing.Tests;
using GeoLIMS.Lab.Testing.TestSeries;
using GeoLIMS.Lab.Worksheets;
using Microsoft.EntityFrameworkCore;

namespace GeoLIMS.Lab.Reviewing;

/// <summary>The people who worked on a result. They are read from the audit trail, which nobody can edit.</summary>
/// <param name="Contributors">The authors of a series who only supplied some of its specimens.</param>
internal sealed record Authorship(IReadOnlySet<Guid> Authors, IReadOnlySet<Guid> Contributors)
{
    /// <returns>The authorship of each test or series, by its id.</returns>
    public static async Task<Dictionary<Guid, Authorship>> LoadEach(LabContext db, IReadOnlyList<ReviewDetails> results)
    {
        var authorsByTest = await AuthorsOfEachTest(db, [.. results.SelectMany(result => result.Tests).Distinct()]);
        var seriesEntries = await LoadSeriesEntries(db, [.. results.Select(result => result.Subject).OfType<Series>()]);
        return results.ToDictionary(
            result => result.Subject.Id,
            result =>
                result.Subject is Test test
                    ? new Authorship(authorsByTest[test.Id], new HashSet<Guid>())
                    : OfSeries(result, seriesEntries[result.Subject.Id], authorsByTest)
        );
    }

    private static Authorship OfSeries(
        ReviewDetails series,
        List<AuditEntry> entries,
        Dictionary<Guid, HashSet<Guid>> authorsByTest
    )
    {
        var members = series.Tests.Where(test => test.Specimen.SeriesId == series.Subject.Id);
        var testAuthors = members.Select(test => authorsByTest[test.Id]).ToList();
        HashSet<Guid> authors = [.. UsersOf(entries), .. testAuthors.SelectMany(people => people)];
        var seriesEditors = UsersOf(entries.Where(entry => !AddsNewSpecimen(entry)));
        bool WorkedOnEveryTest(Guid person) => testAuthors.TrueForAll(people => people.Contains(person));
        var contributors = authors.Except(seriesEditors).Where(person => !WorkedOnEveryTest(person)).ToHashSet();
        return new Authorship(authors, contributors);
    }

    // A test's authors entered it, changed it, ran it, typed on its worksheet, or uploaded all or part of a data file
    // that it has used.
    private static async Task<Dictionary<Guid, HashSet<Guid>>> AuthorsOfEachTest(LabContext db, List<Test> tests)
    {
        var testIds = tests.ConvertAll(test => test.Id);
        var sampleIds = tests.ConvertAll(test => test.SampleId);
        var ofSamples = db.Uploads.Where(upload => sampleIds.Contains(upload.SampleId));
        var wholeFiles = ofSamples.Select(upload => new { upload.TestId, UploadId = upload.Id });
        var parts = ofSamples.Select(upload => new { upload.JoinedInto!.TestId, UploadId = upload.Id });
        var uploads = await wholeFiles.Union(parts).Where(use => testIds.Contains(use.TestId!.Value)).ToListAsync();
        var uploadIds = uploads.ConvertAll(upload => upload.UploadId);
        var entries = await db
            .AuditEntries.AsNoTracking()
            .Where(entry => entry.Action == AuditAction.Created || entry.Action == AuditAction.Changed)
            .Where(entry =>
                (testIds.Contains(entry.SubjectId) && entry.RecordType != nameof(Review))
                || (sampleIds.Contains(entry.SubjectId) && uploadIds.Contains(entry.RecordId))
            )
            .OrderBy(entry => entry.Id)
            .ToListAsync();

        var worksheetAuthors = await WorksheetAuthors.OfTests(db, testIds);
        var uploadIdsByTest = uploads.ToLookup(upload => upload.TestId, upload => upload.UploadId);
        var entriesBySubject = entries.ToLookup(entry => entry.SubjectId);
        var entriesByRecord = entries.ToLookup(entry => entry.RecordId);
        var authorsByTest = new Dictionary<Guid, HashSet<Guid>>();
        foreach (var test in tests)
        {
            var uploadEntries = uploadIdsByTest[test.Id].SelectMany(id => entriesByRecord[id]);
            List<AuditEntry> ownEntries = [.. entriesBySubject[test.Id], .. uploadEntries];
            var authors = UsersOf(ownEntries.Where(entry => !OnlyChangesRunBy(entry)));
            authors.UnionWith(PeopleWhoRan(test, ownEntries));
            authors.UnionWith(worksheetAuthors[test.Id]);
            authorsByTest[test.Id] = authors;
        }

        return authorsByTest;
    }

    private static bool OnlyChangesRunBy(AuditEntry entry) =>
        entry is { Action: AuditAction.Changed, Changes: [{ Field: nameof(Test.RunById) }] };

    // A person who removes their own name from "Run by" still counts, until a colleague changes that field.
    private static HashSet<Guid> PeopleWhoRan(Test test, List<AuditEntry> oldestFirst)
    {
        var people = new HashSet<Guid>();
        foreach (var entry in oldestFirst)
        {
            var change = entry.Changes.FirstOrDefault(each => each.Field == nameof(Test.RunById));
            if (change is null)
            {
                continue;
            }

            people.RemoveWhere(person => person != entry.UserId);
            if (entry.UserId is { } editor && change.Before == $"{editor}")
            {
                people.Add(editor);
            }
        }

        if (test.RunById is { } named)
        {
            people.Add(named);
        }

        return people;
    }

    // These audit entries made or changed each series, or decided which specimens it counts.
    private static async Task<Dictionary<Guid, List<AuditEntry>>> LoadSeriesEntries(LabContext db, List<Series> series)
    {
        if (series.Count == 0)
        {
            return [];
        }

        var sampleIds = series.ConvertAll(each => each.SampleId);
        var specimens = await db
            .Specimens.Where(specimen => sampleIds.Contains(specimen.SampleId))
            .Select(specimen => new SpecimenIds(
                specimen.Id,
                specimen.SampleId,
                specimen.SeriesId,
                specimen.Tests.Select(test => test.Id).ToList()
            ))
            .ToListAsync();
        Guid[] subjectIds = [.. series.Select(each => each.Id), .. specimens.SelectMany(each => each.WithTests)];
        var entries = await db
            .AuditEntries.AsNoTracking()
            .Where(entry => subjectIds.Contains(entry.SubjectId) && entry.RecordId == entry.SubjectId)
            .ToListAsync();
        var specimensBySample = specimens.ToLookup(specimen => specimen.SampleId);
        var entriesBySubject = entries.ToLookup(entry => entry.SubjectId);
        return series.ToDictionary(
            each => each.Id,
            each => EntriesOfSeries(each.Id, [.. specimensBySample[each.SampleId]], entriesBySubject)
        );
    }

    private static List<AuditEntry> EntriesOfSeries(
        Guid seriesId,
        List<SpecimenIds> specimensOfSample,
        ILookup<Guid, AuditEntry> entriesBySubject
    )
    {
        var members = specimensOfSample.Where(specimen => specimen.SeriesId == seriesId);
        var memberIds = members.SelectMany(specimen => specimen.WithTests).ToHashSet();
        HashSet<Guid> subjectIds = [seriesId, .. specimensOfSample.Select(specimen => specimen.Id), .. memberIds];
        var entries = subjectIds.SelectMany(id => entriesBySubject[id]);
        return [.. entries.Where(entry => AffectsSeries(entry, seriesId, memberIds))];
    }

    private static bool AffectsSeries(AuditEntry entry, Guid seriesId, HashSet<Guid> memberIds)
    {
        if (entry.SubjectId == seriesId)
        {
            return entry.Action is AuditAction.Created or AuditAction.Changed;
        }

        return MovesInOrOut(entry, seriesId) || (memberIds.Contains(entry.SubjectId) && ExcludesOrIncludes(entry));
    }

    private static bool MovesInOrOut(AuditEntry entry, Guid seriesId) =>
        entry.Changes.Any(change =>
            change.Field == nameof(Specimen.SeriesId)
            && (change.Before == $"{seriesId}" || change.After == $"{seriesId}")
        );

    private static bool ExcludesOrIncludes(AuditEntry entry) =>
        entry.Action is AuditAction.Archived or AuditAction.Restored
        || entry.Changes.Any(change => change.Field == nameof(Specimen.LeftOutBecause));

    private static bool AddsNewSpecimen(AuditEntry entry) =>
        entry is { RecordType: nameof(Specimen), Action: AuditAction.Created };

    private static HashSet<Guid> UsersOf(IEnumerable<AuditEntry> entries) =>
        [.. entries.Select(entry => entry.UserId).OfType<Guid>()];

    private sealed record SpecimenIds(Guid Id, Guid SampleId, Guid? SeriesId, List<Guid> TestIds)
    {
        public IEnumerable<Guid> WithTests => TestIds.Append(Id);
    }
}
