using GeoLIMS.Lab.Worksheets;
using GeoLIMS.Printing.BenchSheets;
using GeoLIMS.Reduction;
using GeoLIMS.Reduction.Methods;
using GeoLIMS.Tests.Fixtures;
using UglyToad.PdfPig;

namespace GeoLIMS.Tests.Worksheets;

public sealed class BenchSheetTests
{
    private static readonly Uri Site = new("https://lims.example.org/lab/");

    [Fact]
    public async Task Twenty_four_water_contents_fit_one_page_with_the_readings_so_far()
    {
        var lab = await TestLab.New();
        var project = await lab.Project("P-1");
        var borehole = await lab.Borehole(project, "BH-2", finalDepth: "30");
        var samples = new List<Guid>();
        foreach (var depth in Enumerable.Range(1, 24))
        {
            samples.Add(await lab.Sample(project, $"D{depth}", borehole, depth));
        }

        var sheet = await TestSheet.Start(lab, project, "water-content", samples);
        await sheet.Type(lab.Technician, specimenIndex: 23, "wet_mass|56.10");
        await sheet.Type(lab.Technician, specimenIndex: 23, "wet_mass|65.10");

        var pdf = await Print(sheet, Language.English);

        var page = Assert.Single(Pages(pdf));
        Assert.Contains("WS-1:Watercontent", page, StringComparison.Ordinal);
        Assert.Contains("Containerandwetsoil(g)", page, StringComparison.Ordinal);
        Assert.Contains("23BH-2D2323.00m24BH-2D2424.00m65.10DateInitials", page, StringComparison.Ordinal);
        Assert.DoesNotContain("56.10", page, StringComparison.Ordinal);
        Assert.Equal($"https://lims.example.org/lab/worksheets/{sheet.Id}", await Poppler.QrCode(pdf));
    }

    [Fact]
    public async Task Every_method_that_has_a_worksheet_prints_all_its_columns_in_both_languages()
    {
        var lab = await TestLab.New();
        var project = await lab.Project();
        var sample = await lab.Sample(project);
        foreach (var method in MethodCatalogue.All.Where(each => WorksheetLayout.WhyUnsuitable(each) is null))
        {
            var sheet = await TestSheet.Start(lab, project, method.Name, [sample]);
            var view = await sheet.View();
            foreach (var language in Enum.GetValues<Language>())
            {
                var text = string.Concat(Pages(await Print(sheet, language)));
                var labels = view.Columns.Select(column => Notation.Runs(column.Label.In(language)).First().Text);
                Assert.All(labels, label => Assert.Contains(WithoutSpaces(label), text, StringComparison.Ordinal));
            }
        }
    }

    [Fact]
    public void A_long_and_wide_table_prints_each_cell_once_under_its_heading_and_beside_its_sample()
    {
        var columns = Enumerable.Range(0, 20).ToList();
        var rows = Enumerable.Range(0, 40).ToList();
        BenchGroup GroupOf(int row) =>
            new([$"[S{row}]"], [columns.ConvertAll(each => Text.Verbatim($"[{row}:{each}]"))]);
        var table = new BenchTable(
            [Text.Verbatim("Sample")],
            columns.ConvertAll(each => new BenchColumn(Text.Verbatim($"[C{each}]"), Text.Verbatim("g"))),
            rows.ConvertAll(GroupOf)
        );
        var sheet = new BenchSheet("WS-7", Text.Verbatim("Title"), $"{Site}", [], [table], [], Text.Verbatim(""));

        var pages = Pages(BenchSheetPdf.Write(sheet, Language.English));

        Assert.All(pages, page => Assert.Contains("WS-7", page, StringComparison.Ordinal));
        foreach (var (row, column) in rows.SelectMany(row => columns.Select(column => (row, column))))
        {
            var page = Assert.Single(pages, each => each.Contains($"[{row}:{column}]", StringComparison.Ordinal));
            Assert.Contains($"[S{row}]", page, StringComparison.Ordinal);
            Assert.Contains($"[C{column}](g)", page, StringComparison.Ordinal);
        }
    }

    private static async Task<byte[]> Print(TestSheet sheet, Language language) =>
        (await sheet.Lab.Get<WorksheetPrinting>().Print(sheet.Lab.Technician, sheet.Id, Site, language)).Pdf;

    private static List<string> Pages(byte[] file)
    {
        using var pdf = PdfDocument.Open(file);
        return [.. pdf.GetPages().Select(page => WithoutSpaces(page.Text))];
    }

    private static string WithoutSpaces(string text) => string.Concat(text.Where(letter => !char.IsWhiteSpace(letter)));
}
