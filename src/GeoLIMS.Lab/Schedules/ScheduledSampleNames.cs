using GeoLIMS.Formats.Ground;
using GeoLIMS.Lab.Database;
using GeoLIMS.Lab.Projects;
using GeoLIMS.Lab.Receiving;
using GeoLIMS.Reduction;
using Microsoft.EntityFrameworkCore;

namespace GeoLIMS.Lab.Schedules;

/// <summary>
/// A schedule in a table often writes "bh-1" for "BH-1", or leaves out the borehole or depth of a sample that the lab
/// or another row already has. Its tests must still go to that sample.
/// </summary>
internal static class ScheduledSampleNames
{
    private const int MaxProblems = 20;

    /// <summary>Gives the file's samples the names that the project has for them.</summary>
    /// <exception cref="BadInputException">A name fits several samples, or a new sample lacks its depth.</exception>
    public static async Task Resolve(LabContext db, Project project, Investigation file, CancellationToken cancellation)
    {
        if (file.IsSampleList && file.Schedule.Tests.Count > 0)
        {
            await RespellBoreholes(db, project, file, cancellation);
            var stored = await LoadNames(db, project, cancellation);
            RespellReferences(stored, file);
            CompleteNames(stored, file);
        }
    }

    private static async Task RespellBoreholes(
        LabContext db,
        Project project,
        Investigation file,
        CancellationToken cancellation
    )
    {
        var stored = await db
            .Boreholes.Where(hole => hole.ProjectId == project.Id && hole.ArchivedAt == null)
            .OrderBy(hole => hole.Id)
            .Select(hole => hole.Name)
            .ToListAsync(cancellation);
        var given = file.Holes.Select(hole => hole.Name).ToList();
        var spellings = stored.Concat(given).ToLookup(Spelling.Same);
        var respelled = given
            .Except(stored)
            .Select(name => (Given: name, Known: spellings[Spelling.Same(name)].First()))
            .Where(name => name.Given != name.Known)
            .ToDictionary();
        foreach (var (name, known) in respelled)
        {
            var message = new Text(
                $"The borehole \"{name}\" was read as \"{known}\".",
                $"孔「{name}」は「{known}」として読みました。"
            );
            file.Notes.Add(null, "borehole-spelling", message);
        }

        var names = file.Samples.Select(sample => sample.Name).Where(name => respelled.ContainsKey(name.Hole));
        file.RenameSamples(names.ToDictionary(name => name, name => name with { Hole = respelled[name.Hole] }));
    }

    private static async Task<List<SampleName>> LoadNames(
        LabContext db,
        Project project,
        CancellationToken cancellation
    )
    {
        var samples = await db
            .Samples.AsNoTracking()
            .Include(sample => sample.Borehole)
            .Where(Sample.InUse)
            .Where(sample => sample.ProjectId == project.Id && !sample.IsFieldPoint)
            .OrderBy(sample => sample.Id)
            .ToListAsync(cancellation);
        return samples.ConvertAll(sample => sample.NameIn(sample.Borehole?.Name));
    }

    private static void RespellReferences(List<SampleName> stored, Investigation file)
    {
        var storedSpellings = stored.Select(name => (name.Hole, name.Top, name.Reference)).ToHashSet();
        var given = FullNamesIn(file)
            .Where(name => !storedSpellings.Contains((name.Hole, name.Top, name.Reference)))
            .ToList();
        var spellings = stored.Concat(given).ToLookup(KeyOf, name => name.Reference);
        file.RenameSamples(
            given.ToDictionary(name => name, name => name with { Reference = spellings[KeyOf(name)].First() })
        );
    }

    // The file's new samples count too. Its "D1" need not be the only D1 that the project has so far.
    private static void CompleteNames(List<SampleName> stored, Investigation file)
    {
        var storedKeys = stored.Select(KeyOf).ToHashSet();
        var added = FullNamesIn(file).Where(name => !storedKeys.Contains(KeyOf(name)));
        var byReference = stored.Concat(added).ToLookup(name => Spelling.Same(name.Reference));
        var fullNames = new Dictionary<SampleName, SampleName>();
        var problems = new List<Problem>();
        foreach (var name in file.Samples.Select(sample => sample.Name).Where(IsShort))
        {
            var fitting = byReference[Spelling.Same(name.Reference)].Where(full => Fits(name, full)).Take(2).ToList();
            if (fitting is [var only])
            {
                fullNames[name] = only;
            }
            else if (fitting.Count > 1 || name.Hole.Length > 0)
            {
                problems.Add(fitting.Count > 1 ? FitsSeveral(name) : LacksDepth(name));
            }
        }

        BadInputException.ThrowIfAny([.. problems.Take(MaxProblems)]);
        file.RenameSamples(fullNames);
    }

    private static IEnumerable<SampleName> FullNamesIn(Investigation file) =>
        file.Samples.Select(sample => sample.Name).Where(name => !IsShort(name));

    private static (string Hole, double? Top, string Reference) KeyOf(SampleName name) =>
        (name.Hole, name.Top, Spelling.Same(name.Reference));

    private static bool IsShort(SampleName name) => name.Hole.Length == 0 || name.Top is null;

    private static bool Fits(SampleName given, SampleName full) =>
        (given.Top is null || given.Top == full.Top)
        && IsEmptyOrSame(given.Hole, full.Hole)
        && IsEmptyOrSame(given.Identifier, full.Identifier)
        && (full.TypeCode.Length == 0 || IsEmptyOrSame(given.TypeCode, full.TypeCode));

    private static bool IsEmptyOrSame(string given, string full) =>
        given.Length == 0 || Spelling.Same(given) == Spelling.Same(full);

    private static Problem FitsSeveral(SampleName name) =>
        new(
            "ambiguous-sample",
            new Text(
                $"more than one sample fits {name.FullName}. Give its borehole and depth in the file.",
                $"{name.FullName} に該当する試料が複数あります。孔名と深さをファイルに記入してください。"
            )
        );

    private static Problem LacksDepth(SampleName name) =>
        new(
            "missing-depth",
            new Text(
                $"the project has no sample {name.FullName}. To add it, give its depth in the file.",
                $"試料 {name.FullName} はこの業務にありません。追加するには、深さをファイルに記入してください。"
            )
        );
}
