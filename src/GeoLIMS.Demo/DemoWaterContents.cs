using System.Globalization;
using GeoLIMS.Lab.Containers;
using GeoLIMS.Lab.Equipment;
using GeoLIMS.Lab.Orders;
using GeoLIMS.Lab.Records;
using GeoLIMS.Lab.Testing;
using GeoLIMS.Lab.Worksheets;
using GeoLIMS.Reduction;
using GeoLIMS.Reduction.Methods;

namespace GeoLIMS.Demo;

/// <summary>
/// The week's water contents. The first borehole's are reported, the second's wait for review, and the third's are
/// still in the oven.
/// </summary>
internal sealed class DemoWaterContents(DemoRecords lab, DemoReports reports, DateOnly today)
{
    private const int TinsForEach = 2;

    // This tin is much wetter than its twin, so that one result has a warning for the reviewer.
    private const int DoubtfulTin = 24;

    private const double ClayTop = 2; // m
    private const double ClayBase = 10.5; // m

    private int tinsUsed;

    public static string SoilAt(double depth) =>
        depth switch
        {
            < ClayTop => "Brown silty sand",
            < ClayBase => "Soft grey clay",
            _ => "Grey gravelly sand",
        };

    /// <param name="orders">The orders of three boreholes, by borehole and depth.</param>
    public async Task Fill(List<Order> orders)
    {
        await RegisterTins(orders.Count * TinsForEach);
        var balance = await lab.AddInstrument("Bench balance", InstrumentKind.Sensor, "B-20", today.AddMonths(-2));
        var holes = orders.GroupBy(order => order.Sample.BoreholeId).ToList();

        var first = await Weigh(holes[0], balance, daysAgo: 3, isDry: true);
        var finished = await lab.Get<WorksheetFinishing>().Finish(lab.Caller, first);
        await reports.ApproveAndReport(orders[0].ProjectId, finished.SubmittedIds);

        var second = await Weigh(holes[1], balance, daysAgo: 2, isDry: true);
        await lab.Get<WorksheetFinishing>().Finish(lab.Caller, second);

        await Weigh(holes[2], balance, daysAgo: 1, isDry: false);
    }

    private static double TareOf(int tin) => 18 + (tin * 37 % 100 / 50.0);

    // As a fraction. The clay gets drier with depth, and the sine scatters the tins a little.
    private static double WaterContentOf(int tin, double depth)
    {
        var inLayer = depth switch
        {
            < ClayTop => 0.22,
            < ClayBase => 0.74 - (0.025 * depth),
            _ => 0.16,
        };
        return inLayer * (tin == DoubtfulTin ? 1.2 : 1 + (0.006 * Math.Sin(tin)));
    }

    private static string Grams(double mass) => mass.ToString("F2", CultureInfo.InvariantCulture);

    private Task<IReadOnlyList<Container>> RegisterTins(int count)
    {
        var tins = Enumerable
            .Range(1, count)
            .Select(tin => new Draft
            {
                [ContainerFields.Number] = $"T{tin}",
                [ContainerFields.Kind] = $"{ContainerKind.Tin}",
                [ContainerFields.Tare] = Grams(TareOf(tin)),
                [ContainerFields.WeighedOn] = Draft.Format(today.AddMonths(-1)),
            });
        return lab.Get<ContainerRegister>().Weigh(lab.Caller, lab.Organisation, [.. tins]);
    }

    /// <returns>The id of the new worksheet.</returns>
    private async Task<Guid> Weigh(IEnumerable<Order> orders, Guid balance, int daysAgo, bool isDry)
    {
        var settings = new Draft
        {
            [WorksheetFields.TestedOn] = Draft.Format(today.AddDays(-daysAgo)),
            [WorksheetFields.RowsForEach] = $"{TinsForEach}",
            [TestingFields.Equipment] = $"{balance}",
        };
        var request = new NewWorksheet(lab.Organisation, "water-content", [.. orders.Select(each => each.Id)], settings)
        {
            IsSimulated = true,
        };
        var sheetId = await lab.Get<WorksheetStart>().Start(lab.Caller, request);
        var sheet = await lab.Get<WorksheetRegister>().Get(lab.Caller, sheetId);
        var edits = sheet.Specimens.SelectMany(view =>
            view.Specimen.Rows.SelectMany(row => FillNextTin(view.Specimen, row, isDry))
        );
        var answers = await lab.Get<WorksheetEntry>().Save(lab.Caller, sheetId, [.. edits]);
        BadInputException.ThrowIfAny([.. answers.Select(answer => answer.Problem).OfType<Problem>()]);
        return sheetId;
    }

    // The tin's number brings its tare from the register.
    private List<CellEdit> FillNextTin(WorksheetSpecimen specimen, int row, bool isDry)
    {
        tinsUsed++;
        var drySoil = 30 + (tinsUsed % 7);
        var water = drySoil * WaterContentOf(tinsUsed, specimen.Sample.TopDepth!.Value);
        CellEdit Cell(string column, string typed) => new(Guid.CreateVersion7(), specimen.Id, row, column, typed);

        List<CellEdit> cells =
        [
            Cell("container_number", $"T{tinsUsed}"),
            Cell("wet_mass", Grams(TareOf(tinsUsed) + drySoil + water)),
        ];
        if (isDry)
        {
            cells.Add(Cell("dry_mass", Grams(TareOf(tinsUsed) + drySoil)));
        }

        return cells;
    }
}
