using GeoLIMS.Lab.Orders;
using GeoLIMS.Lab.Records;
using GeoLIMS.Lab.Worksheets;

namespace GeoLIMS.Tests.Fixtures;

/// <summary>A worksheet of a test lab, and shortcuts that type in it.</summary>
internal sealed record TestSheet(TestLab Lab, Guid Id)
{
    /// <summary>Orders the method on each sample, and starts a worksheet from those orders.</summary>
    /// <param name="inputs">The batch's inputs, as <c>name=value</c> with spaces between.</param>
    public static async Task<TestSheet> Start(
        TestLab lab,
        Guid project,
        string method,
        IEnumerable<Guid> samples,
        Draft? draft = null,
        string inputs = ""
    )
    {
        var cells = samples.Select(sample => new OrderCell(sample, method));
        var orders = await lab.Get<OrderRegister>().Place(lab.Manager, project, cells, new Draft());
        var settings = (draft ?? new Draft()).With(WorksheetFields.TestedOn, Certification.Day);
        var request = new NewWorksheet(lab.Id, method, orders.OrderIds, settings)
        {
            Inputs = Reduction.Typed.Inputs(inputs.Split(' ', StringSplitOptions.RemoveEmptyEntries)),
        };
        return new TestSheet(lab, await lab.Get<WorksheetStart>().Start(lab.Technician, request));
    }

    /// <summary>A worksheet with one new sample.</summary>
    public static async Task<TestSheet> OfOneSample(TestLab lab, string method, Draft? draft = null, string inputs = "")
    {
        var project = await lab.Project();
        return await Start(lab, project, method, [await lab.Sample(project)], draft, inputs);
    }

    public Task<WorksheetView> View() => Lab.Get<WorksheetRegister>().Get(Lab.Technician, Id);

    public async Task<SpecimenView> Specimen(int index = 0) => (await View()).Specimens[index];

    public Task<IReadOnlyList<CellAnswer>> Save(Person by, params CellEdit[] edits) =>
        Lab.Get<WorksheetEntry>().Save(by, Id, edits);

    /// <summary>Types in the cells of one specimen, and fails if any is refused.</summary>
    /// <param name="columns">Each a column's name and its cells from the top, with bars between.</param>
    public async Task Type(Person by, int specimenIndex, params string[] columns)
    {
        var cells = (await Specimen(specimenIndex)).Cells;
        var edits = new List<CellEdit>();
        foreach (var parts in columns.Select(column => column.Split('|')))
        {
            var isInput = parts[0].StartsWith("input.", StringComparison.Ordinal);
            foreach (var (row, typed) in (isInput ? [WorksheetSpecimen.InputRow] : cells.Specimen.Rows).Zip(parts[1..]))
            {
                edits.Add(
                    new CellEdit(Guid.NewGuid(), cells.Specimen.Id, row, parts[0], typed, cells.ValueIn(row, parts[0]))
                );
            }
        }

        Assert.All(await Save(by, [.. edits]), answer => Assert.Null(answer.Problem));
    }

    public Task Type(params string[] columns) => Type(Lab.Technician, specimenIndex: 0, columns);

    public Task<FinishedWork> Finish() => Lab.Get<WorksheetFinishing>().Finish(Lab.Technician, Id);
}
