using GeoLIMS.Lab.Database;
using GeoLIMS.Lab.Equipment;
using GeoLIMS.Lab.Projects;
using GeoLIMS.Lab.Reviewing;
using GeoLIMS.Lab.Testing.Tests;
using GeoLIMS.Reduction;
using GeoLIMS.Reduction.Methods;
using Microsoft.EntityFrameworkCore;

namespace GeoLIMS.Lab.Worksheets;

/// <summary>One specimen of a worksheet, with what its cells give.</summary>
/// <param name="Result">Calculated from the cells. A finished specimen has none, because its test has it.</param>
/// <param name="Doubts">The method's warnings and errors, and the worksheet's own.</param>
public sealed record SpecimenView(SpecimenCells Cells, SpecimenResult Result, IReadOnlyList<Text> Doubts)
{
    public WorksheetSpecimen Specimen => Cells.Specimen;

    public Sample Sample => Specimen.Sample;

    public Test? Test => Specimen.Test;

    /// <summary>What the sample's other tests give for the inputs that can take a value from them.</summary>
    public IReadOnlyList<SampleValue> SampleValues { get; init; } = [];

    public bool TakesReadings { get; init; }

    /// <summary>Whether the specimen can become a test now.</summary>
    public bool IsReady { get; init; }

    /// <summary>Whether the specimen has become a test that nobody has submitted.</summary>
    public bool AwaitsSubmission { get; init; }

    /// <summary>Whether the specimen is finished, and can be opened again.</summary>
    public bool CanBeCorrected { get; init; }

    /// <summary>The result of the test once the specimen is finished, and until then that of its cells.</summary>
    public Outcome? Outcome => Specimen.IsOpen ? Result.Outcome : Test!.Result?.Summary;
}

/// <summary>A worksheet with its columns, and its specimens from the top.</summary>
/// <param name="Equipment">The instruments that the whole batch uses.</param>
public sealed record WorksheetView(
    Worksheet Sheet,
    WorksheetLayout Layout,
    IReadOnlyList<WorksheetColumn> Columns,
    IReadOnlyList<Instrument> Equipment,
    IReadOnlyList<SpecimenView> Specimens
)
{
    public Method Method => Layout.Method;

    /// <param name="onlySpecimenId">Leaves out the other specimens.</param>
    internal static async Task<WorksheetView> Load(LabContext db, Guid worksheetId, Guid? onlySpecimenId = null)
    {
        var sheet = await db.Worksheets.AsNoTracking().Get(worksheetId);
        var layout = sheet.GetLayout();
        var columns = layout.ColumnsNamed(sheet.ColumnNames);
        var specimens = await LoadSpecimens(db, worksheetId, onlySpecimenId);
        var testsBySample = await LoadTestsBySample(db, specimens);
        var doubts = await SpecimenDoubts.Load(db, sheet, specimens);
        var equipment = await EquipmentRegister.WithIds(db, sheet.EquipmentIds);
        var calculation = new SpecimenCalculation(layout, columns, BatchInputs(sheet, layout, equipment));
        var views = new List<SpecimenView>();
        foreach (var cells in await db.LoadCells(sheet, specimens))
        {
            views.Add(Describe(cells, [.. testsBySample[cells.Specimen.SampleId]], calculation, doubts));
        }

        return new WorksheetView(sheet, layout, columns, equipment, views);
    }

    // A conflict is refused when the settings are saved. If a later calibration makes one, finishing reports it.
    private static IReadOnlyDictionary<string, string> BatchInputs(
        Worksheet sheet,
        WorksheetLayout layout,
        List<Instrument> equipment
    )
    {
        try
        {
            return CalibratedInputs.Complete(layout.Method, equipment, sheet.TestedOn, sheet.Inputs);
        }
        catch (BadInputException)
        {
            return sheet.Inputs;
        }
    }

    private static SpecimenView Describe(
        SpecimenCells cells,
        List<Test> sampleTests,
        SpecimenCalculation calculation,
        SpecimenDoubts doubts
    )
    {
        var specimen = cells.Specimen;
        var sampleValues = SampleValue.FromTests(sampleTests.Where(test => test.Id != specimen.TestId));
        var result = specimen.IsOpen ? calculation.Run(cells, sampleValues) : SpecimenResult.None;
        var outcome = specimen.IsOpen ? result.Outcome : specimen.Test!.Result?.Summary;
        var warnings = outcome?.Warnings.Where(warning => warning.Code != Outcome.SimulatedData.Code) ?? [];
        Text[] messages =
        [
            .. result.Problems.Select(problem => problem.WithoutItsName()),
            .. warnings.Select(warning => warning.Message),
            .. doubts.Of(cells, sampleTests),
        ];
        var isBlocked = doubts.FindBlocker(specimen) is not null;
        var isFinished = !specimen.IsOpen && !isBlocked;
        return new SpecimenView(cells, result, messages)
        {
            SampleValues = sampleValues,
            TakesReadings = specimen.IsOpen && doubts.IsInUse(specimen),
            IsReady = result.IsComplete && !isBlocked,
            AwaitsSubmission = isFinished && specimen.Test!.Stage == ReviewStage.Draft,
            CanBeCorrected = isFinished && !specimen.WasChangedOnItsOwnPage,
        };
    }

    private static Task<List<WorksheetSpecimen>> LoadSpecimens(LabContext db, Guid worksheetId, Guid? onlyId) =>
        db.SpecimensOf(worksheetId)
            .AsNoTracking()
            .Include(specimen => specimen.Sample.Project)
            .Include(specimen => specimen.Order)
            .Include(specimen => specimen.Calculation)
            .Include(specimen => specimen.Test!.Specimen)
            .Include(specimen => specimen.Test!.Result)
            .Include(specimen => specimen.Test!.Review)
            .Where(specimen => specimen.ArchivedAt == null && (onlyId == null || specimen.Id == onlyId))
            .OrderBy(specimen => specimen.Position)
            .ToListAsync();

    private static async Task<ILookup<Guid, Test>> LoadTestsBySample(LabContext db, List<WorksheetSpecimen> specimens)
    {
        var sampleIds = specimens.Where(specimen => specimen.IsOpen).Select(specimen => specimen.SampleId).ToArray();
        var tests = await db
            .Tests.AsNoTracking()
            .Include(test => test.Specimen)
            .Include(test => test.Result)
            .Where(test => sampleIds.Contains(test.SampleId))
            .ToListAsync();
        return tests.ToLookup(test => test.SampleId);
    }
}
