using GeoLIMS.Lab.Access;
using GeoLIMS.Lab.Database;
using GeoLIMS.Lab.Jobs;
using GeoLIMS.Lab.Projects;
using GeoLIMS.Lab.Records;
using GeoLIMS.Lab.Testing.Tests;
using GeoLIMS.Reduction;
using GeoLIMS.Reduction.Methods;
using Microsoft.EntityFrameworkCore;

namespace GeoLIMS.Lab.Testing.Following;

/// <summary>Adds a test that needs nothing but the sample's other results, such as its classification.</summary>
public sealed class FollowingTests(LabDatabase database, ReductionQueue queue)
{
    /// <summary>The methods that the sample has no test of yet, and that its results are enough for.</summary>
    public async Task<IReadOnlyList<Method>> ListPossible(Caller caller, Guid sampleId)
    {
        await using var db = await database.Open(caller);
        var added = await OwnTests(db, sampleId).Select(test => test.Method).ToListAsync();
        var values = await SampleValue.Load(db, sampleId);
        return
        [
            .. FollowedValues.Methods.Where(method => !added.Contains(method.Name) && CanCalculate(method, values)),
        ];
    }

    /// <summary>Adds the test, dated today. A second click adds no second test.</summary>
    /// <param name="language">The language of the method's title, which becomes the specimen's name.</param>
    /// <returns>The id of the sample's test of this method.</returns>
    /// <exception cref="BadInputException">The sample's results are not enough for the method.</exception>
    public async Task<Guid> Add(Caller caller, Guid sampleId, string methodName, Language language)
    {
        await using var db = await database.Open(caller);
        await using var change = await SampleChange.Begin(db, sampleId);
        var sample = await db.GetToChange<Sample>(sampleId);
        var method = MethodCatalogue.Among(FollowedValues.Methods, methodName);
        if (await OwnTests(db, sampleId).FirstOrDefaultAsync(test => test.Method == method.Name) is { } existing)
        {
            return existing.Id;
        }

        var draft = new Draft
        {
            [RecordFields.Name] = await UnusedName(db, sampleId, method.Title.In(language)),
            [TestingFields.TestedOn] = Draft.Format(db.TodayIn(sample.LabId)),
        };
        var added = await TestEntry.Add(db, sampleId, WithoutInputs(method), draft);
        await change.Commit();
        await queue.Add(added.LabId, added.Latest!.Id);
        return added.Id;
    }

    private static IQueryable<Test> OwnTests(LabContext db, Guid sampleId) =>
        db.Tests.Where(test =>
            test.SampleId == sampleId
            && test.SuppliedBy == null
            && test.ArchivedAt == null
            && test.Specimen.ArchivedAt == null
        );

    private static TestSettings WithoutInputs(Method method) =>
        TestSettings.FromTypedValues(method.Name, new Dictionary<string, string>());

    private static bool CanCalculate(Method method, List<SampleValue> values) =>
        method.ProblemsIn(FollowedValues.Fill(method, WithoutInputs(method), values).Inputs, []).Count == 0;

    private static async Task<string> UnusedName(LabContext db, Guid sampleId, string title)
    {
        var used = await db.Specimens.Where(each => each.SampleId == sampleId).Select(each => each.Name).ToListAsync();
        var numbered = Enumerable.Range(2, used.Count).Select(number => $"{title} {number}");
        return numbered.Prepend(title).First(name => !used.Contains(name, StringComparer.OrdinalIgnoreCase));
    }
}
