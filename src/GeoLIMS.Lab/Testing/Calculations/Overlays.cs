using GeoLIMS.Lab.Access;
using GeoLIMS.Lab.Database;
using GeoLIMS.Lab.Naming;
using GeoLIMS.Lab.Records;
using GeoLIMS.Lab.Testing.Tests;
using GeoLIMS.Reduction;
using GeoLIMS.Reduction.Figures;
using GeoLIMS.Reduction.Methods;
using Microsoft.EntityFrameworkCore;

namespace GeoLIMS.Lab.Testing.Calculations;

/// <summary>Where the tests of an overlay are chosen from: a project, or one sample or series in it.</summary>
public sealed record OverlayScope(Guid ProjectId, Guid? SampleId = null, Guid? SeriesId = null);

/// <summary>A test whose current result has figures that can be overlaid.</summary>
/// <param name="IsExcluded">The specimen is excluded from its series' result.</param>
public sealed record OverlayCandidate(Guid TestId, Guid ResultId, string Method, string Name, bool IsExcluded);

/// <summary>Draws the figures of several tests together.</summary>
public sealed class Overlays(LabDatabase database)
{
    private static readonly string[] Methods =
    [
        .. MethodCatalogue.ForSpecimens.Where(method => KindsOf(method).Any()).Select(method => method.Name),
    ];

    /// <summary>Each specimen's newest test of each method, in order. A method with one test is left out.</summary>
    public async Task<IReadOnlyList<OverlayCandidate>> ListCandidates(Caller caller, OverlayScope scope)
    {
        await using var db = await database.Open(caller);
        var tests = await db
            .Tests.Where(Test.InUse)
            .Where(test => test.Sample.ProjectId == scope.ProjectId && Methods.Contains(test.Method))
            .Where(test => test.ResultId != null)
            .Where(test =>
                !test.Specimen.Tests.Any(other =>
                    other.Method == test.Method && other.ArchivedAt == null && other.CreatedAt > test.CreatedAt
                )
            )
            .WhereGiven(scope.SampleId, test => test.SampleId == scope.SampleId)
            .WhereGiven(scope.SeriesId, test => test.Specimen.SeriesId == scope.SeriesId)
            .OrderByBoreholeAndDepth(test => test.Sample)
            .ThenBy(test => test.Specimen.CreatedAt)
            .Select(test => new OverlayCandidate(
                test.Id,
                test.ResultId!.Value,
                test.Method,
                FullNames.OfSpecimen(test.Sample.FullName, test.Specimen.Name),
                test.Specimen.LeftOutBecause != null
            ))
            .ToListAsync();
        return [.. tests.GroupBy(test => test.Method).Where(group => group.Count() > 1).SelectMany(group => group)];
    }

    /// <summary>The overlaid figures of these tests' current results, with the tests in the order given.</summary>
    /// <exception cref="BadInputException">There are too many tests, or their methods differ.</exception>
    public async Task<IReadOnlyList<Figure>> Draw(Caller caller, IReadOnlyList<Guid> testIds)
    {
        CheckCount(testIds.Count);
        await using var db = await database.Open(caller);
        var found = await db
            .Tests.AsNoTracking()
            .Include(test => test.Specimen.Sample)
            .Include(test => test.Result)
            .Where(test => testIds.Contains(test.Id) && test.ResultId != null)
            .ToDictionaryAsync(test => test.Id);
        var tests = testIds
            .Distinct()
            .Select(id => found.GetValueOrDefault(id) ?? throw new RefusedException(Refusal.NotFound))
            .ToList();

        var kinds = KindsOf(CommonMethod(tests)).ToList();
        var figures = await LoadFigures(db, tests, kinds);
        var units = db.Rights.UnitsIn(tests[0].LabId);
        var overlaid = tests.ConvertAll(test => new OverlaidTest(
            NameInLegend(test),
            [.. figures[test.ResultId!.Value].Select(units.Convert)],
            test.Result!.Summary!.IsSimulated
        ));
        return [.. kinds.SelectMany(kind => Overlay.Draw(kind, overlaid))];
    }

    private static IEnumerable<FigureKind> KindsOf(Method method) => method.Figures.Where(kind => kind.CanBeOverlaid);

    private static void CheckCount(int count)
    {
        if (count is 0 or > Overlay.MaxTests)
        {
            var message = new Text(
                $"Choose from 1 to {Overlay.MaxTests} tests to overlay.",
                $"重ねる試験は 1 〜 {Overlay.MaxTests} 件を選んでください。"
            );
            throw new BadInputException("invalid-overlay", message);
        }
    }

    private static Method CommonMethod(List<Test> tests)
    {
        var method = tests[0].Result!.Method;
        if (tests.Exists(test => test.Result!.Method != method))
        {
            var message = new Text(
                "Only tests of the same method can be overlaid.",
                "重ねられるのは、同じ試験方法の試験だけです。"
            );
            throw new BadInputException("invalid-overlay", message);
        }

        return MethodCatalogue.Get(method);
    }

    /// <returns>The figures, by the id of their calculation.</returns>
    private static async Task<ILookup<Guid, Figure>> LoadFigures(
        LabContext db,
        List<Test> tests,
        List<FigureKind> kinds
    )
    {
        var resultIds = tests.ConvertAll(test => test.ResultId!.Value);
        var names = kinds.ConvertAll(kind => kind.Name);
        var outputs = await db
            .StoredOutputs.AsNoTracking()
            .Where(output => resultIds.Contains(output.ReductionId))
            .Where(output => output.Kind == OutputKind.Figure && names.Contains(output.Name))
            .ToListAsync();
        return outputs.ToLookup(
            output => output.ReductionId,
            output => StoredJson.ReadCompressed<Figure>(output.Content)
        );
    }

    // A downloaded figure has no page around it, so the legend says what a reader must know about each curve.
    private static Text NameInLegend(Test test)
    {
        var name = test.Specimen.FullName;
        var remarks = Text.List(RemarksOn(test));
        return remarks.En.Length == 0
            ? Text.Verbatim(name)
            : new Text($"{name} ({remarks.En})", $"{name}（{remarks.Ja}）");
    }

    private static IEnumerable<Text> RemarksOn(Test test)
    {
        var outcome = test.Result!.Summary!;
        (bool Applies, Text Remark)[] remarks =
        [
            (outcome.IsSimulated, new Text("simulated", "模擬")),
            (outcome.IsUnfinished, new Text("unfinished", "未完了")),
            (test.IsOutOfDate, new Text("out of date", "要更新")),
            (test.Specimen.LeftOutBecause is not null, new Text("excluded", "除外")),
        ];
        return remarks.Where(each => each.Applies).Select(each => each.Remark);
    }
}
