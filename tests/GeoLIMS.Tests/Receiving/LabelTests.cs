using GeoLIMS.Lab.Receiving;
using GeoLIMS.Lab.Records;
using GeoLIMS.Lab.Searching;
using GeoLIMS.Printing.Labels;
using GeoLIMS.Tests.Fixtures;
using UglyToad.PdfPig;

namespace GeoLIMS.Tests.Receiving;

public sealed class LabelTests
{
    private const double Millimetre = 72 / 25.4;

    [Fact]
    public async Task A_label_names_its_sample_and_its_printed_code_finds_it()
    {
        var lab = await TestLab.New();
        var project = await lab.Project("P-2026-17");
        var sample = await lab.Sample(project, "試料 D1", await lab.Borehole(project, "BH-1"), top: 1.5);
        var site = new Uri("https://geolims.soil-laboratory.example.org/");

        foreach (var paper in new[] { "a4-21", "roll-62x29" })
        {
            var draft = new Draft { [LabelFields.Paper] = paper };
            var pdf = await lab.Get<SampleLabels>().ForProject(lab.Technician, project, draft, site);
            var code = await Poppler.QrCode(pdf);

            Assert.EndsWith("1P-2026-17BH-11.50–2.50 m試料 D1", DownloadText.TextOf(pdf), StringComparison.Ordinal);
            Assert.Equal($"{site}samples/{sample}", code);
            Assert.Equal(sample, await lab.Get<LabSearch>().FindScanned(lab.Technician, code!));
        }
    }

    // The sheet's last label starts 7.25 + 2 × 66 mm from the left, and ends 15.15 mm above the foot of the page.
    [Theory]
    [InlineData("a4-21", 20, 139.25, 15.15, 63.5, 38.1)]
    [InlineData("roll-62x29", 0, 0, 0, 62, 29)]
    public void A_long_name_stays_on_its_label_and_keeps_both_ends(
        string paperName,
        int used,
        double left,
        double bottom,
        double width,
        double height
    )
    {
        var label = new Label("123456", ["P", "BH", "1.50 m", $"First{new string('W', 190)}-17"], "code");

        using var pdf = PdfDocument.Open(
            LabelPdf.Write([label, label], LabelPaper.All.Single(paper => paper.Name == paperName), used)
        );

        Assert.Equal(2, pdf.NumberOfPages);
        Assert.Matches("FirstW+…W+-17$", pdf.GetPage(1).Text);
        Assert.All(pdf.GetPage(1).Letters, letter =>
        {
            Assert.InRange(letter.EndBaseLine.X / Millimetre, left + 2, left + width - 2);
            Assert.InRange(letter.EndBaseLine.Y / Millimetre, bottom + 2, bottom + height - 2);
        });
    }
}
