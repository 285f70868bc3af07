using System.Globalization;
using GeoLIMS.Formats.Tables.Cells;
using GeoLIMS.Lab.Access;
using GeoLIMS.Lab.Accounts;
using GeoLIMS.Lab.Database;
using GeoLIMS.Lab.Naming;
using GeoLIMS.Lab.Orders;
using GeoLIMS.Lab.Receiving;
using GeoLIMS.Lab.Records;
using GeoLIMS.Printing.BenchSheets;
using GeoLIMS.Reduction;
using GeoLIMS.Reduction.Methods;

namespace GeoLIMS.Lab.Worksheets;

/// <summary>Prints a worksheet for the bench, with the readings so far and empty boxes for the others.</summary>
public sealed class WorksheetPrinting(LabDatabase database)
{
    private const int MaxChoicesInHeading = 3;

    private static readonly Text Separator = Text.Verbatim(" · ");

    /// <param name="site">The server's address, which the QR code starts with.</param>
    public async Task<(string Name, byte[] Pdf)> Print(Caller caller, Guid id, Uri site, Language language)
    {
        await using var db = await database.Open(caller);
        var view = await WorksheetView.Load(db, id);
        var sheet = new BenchSheet(
            view.Sheet.Title,
            Notation.Plain(view.Method.Title),
            new Uri(site, $"worksheets/{id}").AbsoluteUri,
            Facts(view),
            [.. Tables(view)],
            [.. BatchInputs(view), .. Instructions(view)],
            Footer(view, db.Rights.GetOrganisation(view.Sheet.LabId), db.Now)
        );
        return (sheet.Name, BenchSheetPdf.Write(sheet, language));
    }

    private static List<(Text Label, Text Value)> Facts(WorksheetView view) =>
        [
            (new Text("Project", "業務"), Text.List(ProjectCodes(view).Select(Text.Verbatim))),
            (new Text("Tested on", "試験日"), Text.Verbatim(Draft.Format(view.Sheet.TestedOn))),
            (new Text("Equipment", "使用機器"), Text.List(view.Equipment.Select(each => Text.Verbatim(each.Title)))),
        ];

    private static List<string> ProjectCodes(WorksheetView view) =>
        [.. view.Specimens.Select(each => each.Sample.Project.Code).Distinct().Order(NaturalOrder.Comparer)];

    // A specimen's inputs share the table of its readings only if it has one row of them.
    private static IEnumerable<BenchTable> Tables(WorksheetView view)
    {
        var hasSeveralRows = view.Specimens.Any(each => each.Specimen.Rows.Length > 1);
        var parts = view.Columns.GroupBy(column => hasSeveralRows && column.Input is null).OrderBy(part => part.Key);
        return parts.Select(part => TableOf(view, [.. part], hasEveryRow: part.Key));
    }

    private static BenchTable TableOf(WorksheetView view, List<WorksheetColumn> columns, bool hasEveryRow)
    {
        var namesProjects = ProjectCodes(view).Count > 1;
        var groups = new List<BenchGroup>();
        foreach (var specimen in view.Specimens)
        {
            var sample = specimen.Sample;
            var name = namesProjects ? $"{sample.Project.Code} {sample.FullName}" : sample.FullName;
            var rows = hasEveryRow ? specimen.Specimen.Rows : [specimen.Specimen.Rows.FirstOrDefault()];
            var cells = rows.Select(row => columns.ConvertAll(column => CellOf(specimen, row, column)));
            groups.Add(new BenchGroup([$"{sample.LabNumber}", name], [.. cells]));
        }

        return new BenchTable(
            [ReceivingFields.LabNumber.Label, new Text("Sample", "試料")],
            columns.ConvertAll(column => new BenchColumn(column.Label, HintOf(column))),
            groups
        );
    }

    private static Text HintOf(WorksheetColumn column) =>
        column.Choices.Count is > 0 and <= MaxChoicesInHeading
            ? Text.Join(Text.Verbatim(" / "), column.Choices.Select(choice => Notation.Plain(choice.Label)))
            : Text.Verbatim(column.Unit);

    private static Text CellOf(SpecimenView specimen, int row, WorksheetColumn column)
    {
        var value = specimen.Cells.ValueIn(column.Input is null ? row : WorksheetSpecimen.InputRow, column.Name);
        if (column.TakesSampleValue && value == WorksheetColumn.SampleValueSign)
        {
            return new Text("from the sample", "試料の値");
        }

        return Shown(value, column.Choices);
    }

    private static Text Shown(string value, IEnumerable<Choice> choices) =>
        choices.FirstOrDefault(choice => choice.Name == value) is { } chosen
            ? Notation.Plain(chosen.Label)
            : Text.Verbatim(value);

    private static IEnumerable<Text> BatchInputs(WorksheetView view)
    {
        foreach (var input in view.Method.Inputs)
        {
            if (view.Sheet.Inputs.TryGetValue(input.Name, out var typed))
            {
                var needsUnit = input is NumberInput && Cell.Classify(typed) == CellKind.Number;
                var value = needsUnit ? $"{typed} {input.UnitSymbol}" : typed;
                yield return Shown(value, (input as ChoiceInput)?.Choices ?? [])
                    .PrefixedWith(Notation.Plain(input.Label));
            }
        }
    }

    private static IEnumerable<Text> Instructions(WorksheetView view) =>
        SaidOfOrders(view, OrderFields.Standard, order => order.Standard)
            .Concat(SaidOfOrders(view, OrderFields.Instructions, order => order.Instructions));

    /// <summary>Each different text once, with the lab numbers that it applies to unless that is all of them.</summary>
    private static IEnumerable<Text> SaidOfOrders(WorksheetView view, Field field, Func<Order, string> textOf)
    {
        foreach (var alike in view.Specimens.GroupBy(each => textOf(each.Specimen.Order)).Where(each => each.Key != ""))
        {
            var numbers = string.Join(", ", alike.Select(each => each.Sample.LabNumber).Distinct());
            var forSome = new Text($"{field.Label.En} for {numbers}", $"{field.Label.Ja}（受付番号 {numbers}）");
            yield return Text.Verbatim(alike.Key)
                .PrefixedWith(alike.Count() == view.Specimens.Count ? field.Label : forSome);
        }
    }

    private static Text Footer(WorksheetView view, Organisation lab, DateTimeOffset now)
    {
        var time = lab.ToLocalTime(now).ToString("yyyy-MM-dd HH:mm", CultureInfo.InvariantCulture);
        Text[] parts = [new Text($"Printed {time}", $"{time} 印刷"), Text.Verbatim(lab.Name)];
        var simulated = new Text("Simulated data", "模擬データ");
        return Text.Join(Separator, view.Sheet.IsSimulated ? [simulated, .. parts] : parts);
    }
}
