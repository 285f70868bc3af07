using GeoLIMS.Lab.Database;
using GeoLIMS.Lab.Naming;
using GeoLIMS.Lab.Projects;
using GeoLIMS.Lab.Records;
using GeoLIMS.Lab.Testing.Tests;
using GeoLIMS.Reduction;
using GeoLIMS.Reduction.Methods;
using Microsoft.EntityFrameworkCore;

namespace GeoLIMS.Lab.Worksheets;

/// <summary>What a worksheet has to say about a specimen, besides the warnings of its method.</summary>
internal sealed class SpecimenDoubts
{
    public static readonly Text SampleIsArchived = new(
        "This sample, or its borehole or project, is archived.",
        "この試料、またはそのボーリング孔か業務がアーカイブされています。"
    );

    private static readonly Text OrderIsCancelled = new(
        "The order was cancelled. Take this sample off the worksheet.",
        "依頼が取り消されました。この試料をワークシートから外してください。"
    );

    private static readonly Text AlreadyTested = new(
        "This sample already has the tests that were ordered. Finishing it adds another.",
        "この試料には、依頼された数の試験がすでにあります。確定すると、試験がもう1件追加されます。"
    );

    private static readonly Text TestIsArchived = new(
        "The test is archived, so these readings do not count.",
        "試験がアーカイブされているため、この測定値は使われません。"
    );

    private static readonly Text TestWasChanged = new(
        "The test was changed on its own page. Its readings count, and these cells show what was first written.",
        "試験は試験のページで変更されました。有効なのは試験の測定値で、ここには当初の記入内容を表示しています。"
    );

    private static readonly Text SettingsDiffer = new(
        "The test has another date, other equipment or other settings than the worksheet.",
        "試験の試験日・機器・設定のいずれかが、ワークシートと異なります。"
    );

    private readonly Worksheet sheet;
    private readonly HashSet<Guid> samplesInUse;
    private readonly List<ContainerUse> containerUses;
    private readonly ILookup<(string Kinds, string Key), ContainerUse> usesByContainer;

    private SpecimenDoubts(Worksheet sheet, HashSet<Guid> samplesInUse, List<ContainerUse> containerUses)
    {
        this.sheet = sheet;
        this.samplesInUse = samplesInUse;
        this.containerUses = containerUses;
        usesByContainer = containerUses.ToLookup(use => use.Container);
    }

    public static async Task<SpecimenDoubts> Load(LabContext db, Worksheet sheet, List<WorksheetSpecimen> specimens) =>
        new(sheet, await db.FindSamplesInUse(specimens), await LoadContainersInUse(db, sheet.LabId));

    public bool IsInUse(WorksheetSpecimen specimen) => samplesInUse.Contains(specimen.SampleId);

    /// <returns>Why an open specimen cannot become a test, whatever its readings are. Null if it can.</returns>
    public Text? FindBlocker(WorksheetSpecimen specimen)
    {
        if (!IsInUse(specimen))
        {
            return SampleIsArchived;
        }

        if (specimen.Test is { } test)
        {
            return IsArchived(test) ? TestIsArchived : null;
        }

        return specimen.Order.IsArchived ? OrderIsCancelled : null;
    }

    /// <param name="sampleTests">All the tests of the specimen's sample.</param>
    public IEnumerable<Text> Of(SpecimenCells cells, IEnumerable<Test> sampleTests)
    {
        var specimen = cells.Specimen;
        if (FindBlocker(specimen) is { } blocker)
        {
            return [blocker];
        }

        if (specimen.IsOpen)
        {
            return
            [
                .. AboutTheSample(specimen.Sample),
                .. AboutTheOrder(specimen, sampleTests),
                .. AboutContainers(specimen),
            ];
        }

        if (specimen.WasChangedOnItsOwnPage)
        {
            return [TestWasChanged];
        }

        return HasTheSheetsSettings(specimen.Test!, cells) ? [] : [SettingsDiffer];
    }

    private static bool IsArchived(Test test) => test.IsArchived || test.Specimen.IsArchived;

    private static async Task<List<ContainerUse>> LoadContainersInUse(LabContext db, Guid labId)
    {
        var columnNames = ContainerUse.KindsByColumn.Keys.ToArray();
        var query =
            from specimen in db.OpenSpecimens()
            where specimen.LabId == labId
            join reading in db.WorksheetReadings on specimen.Id equals reading.SpecimenId
            where columnNames.Contains(reading.ColumnName)
            orderby reading.Number descending
            select new ContainerUse(
                specimen.Id,
                reading.Row,
                reading.ColumnName,
                reading.CellValue,
                specimen.Worksheet.Number,
                FullNames.OfSample(specimen.Sample.Borehole!.Name, specimen.Sample.Reference, specimen.Sample.TopDepth)
            );
        var newestFirst = await query.ToListAsync();
        return [.. newestFirst.DistinctBy(use => (use.SpecimenId, use.Row, use.Column)).Where(use => use.Number != "")];
    }

    // Readings may be typed after a disposal, but they cannot be taken after it.
    private IEnumerable<Text> AboutTheSample(Sample sample)
    {
        if (sample.DisposedOn < sheet.TestedOn)
        {
            var day = Draft.Format(sample.DisposedOn);
            yield return new Text(
                $"This sample was disposed of on {day}, before the test date. Check its lab number and the date.",
                $"この試料は、試験日より前の {day} に処分されています。受付番号と試験日を確認してください。"
            );
        }
    }

    private IEnumerable<Text> AboutTheOrder(WorksheetSpecimen specimen, IEnumerable<Test> sampleTests)
    {
        if (specimen.Order.CannotBeTestedBecause is { } reason)
        {
            yield return new Text(
                $"The order is marked as one that cannot be tested: {reason}",
                $"この依頼は試験不能とされています: {reason}"
            );
        }

        var testCount = sampleTests.Count(test =>
            test.Method == sheet.Method
            && test.SuppliedBy is null
            && test.Specimen.LeftOutBecause is null
            && !IsArchived(test)
        );
        if (specimen.TestId is null && testCount >= specimen.Order.Quantity)
        {
            yield return AlreadyTested;
        }
    }

    private IEnumerable<Text> AboutContainers(WorksheetSpecimen specimen)
    {
        foreach (var use in containerUses.Where(use => use.SpecimenId == specimen.Id).DistinctBy(use => use.Container))
        {
            if (usesByContainer[use.Container].FirstOrDefault(other => other != use) is { } other)
            {
                var otherSheet = Worksheet.TitleOf(other.SheetNumber);
                yield return new Text(
                    $"Container {use.Number} is also in use for {other.Sample}, on {otherSheet}. Check its number.",
                    $"容器 {use.Number} は、{otherSheet} の {other.Sample} でも使用中です。番号を確認してください。"
                );
            }
        }
    }

    // A cell of an input overrides the batch's value.
    private bool HasTheSheetsSettings(Test test, SpecimenCells cells)
    {
        var inCells = sheet
            .GetLayout()
            .ColumnsNamed(cells.Current.Select(reading => reading.ColumnName))
            .Select(column => column.Input?.Name);
        var batchInputs = sheet.Inputs.ExceptBy(inCells, input => input.Key);
        return test.TestedOn == sheet.TestedOn
            && test.EquipmentIds.ToHashSet().SetEquals(sheet.EquipmentIds)
            && batchInputs.All(input => test.Inputs.GetValueOrDefault(input.Key) == input.Value);
    }

    /// <summary>A container's number in a cell of an open specimen.</summary>
    private sealed record ContainerUse(
        Guid SpecimenId,
        int Row,
        string Column,
        string Number,
        int SheetNumber,
        string Sample
    )
    {
        /// <summary>The kinds of container that each column of numbers holds. Tin 12 is not pycnometer 12.</summary>
        public static readonly Dictionary<string, string> KindsByColumn = MethodCatalogue
            .All.SelectMany(method => method.Channels)
            .Where(channel => channel.Tare is not null)
            .DistinctBy(channel => channel.Name)
            .ToDictionary(channel => channel.Name, channel => string.Join(' ', channel.Tare!.Kinds));

        public (string Kinds, string Key) Container => (KindsByColumn[Column], Containers.Container.KeyOf(Number));
    }
}
