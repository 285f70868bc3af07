using System.Text;
using ExcelDataReader;
using GeoLIMS.Lab.Accounts;
using GeoLIMS.Lab.Projects;
using GeoLIMS.Tests.Exchange;
using GeoLIMS.Tests.Fixtures;
using Microsoft.Playwright;

namespace GeoLIMS.Tests.Stories;

public sealed class ExchangeStory
{
    [Fact]
    public async Task A_clients_file_is_imported_and_the_labs_result_is_exported_as_AGS_and_as_spreadsheets()
    {
        var lab = await TestLab.New();
        await using var window = await lab.Site.WindowOf(lab.Technician);
        ILocator Button(string name) =>
            window.Page.GetByRole(AriaRole.Button, new() { Name = name, Exact = true }).Last;
        await window.Go("imports");
        await window.Drop("quay.ags", InventedFiles.Ags.WithReplaced("\"12.00\"", "\"deep\"").Bytes());
        await window.Sees("LOCA_FDEP: \"deep\" is not a number");
        await window.Sees("GEOL");
        await Assertions
            .Expect(window.Main.Locator("[data-table=added] td:first-child"))
            .ToContainTextAsync(["Sample", "Liquid and plastic limits"]);
        await window.Press("Import");
        await window.Follow("Open the project");
        await window.OpenTab("Imports and supplied results");
        await window.Sees("Plastic limit NP");

        var samples = await lab.Get<SampleRegister>().List(lab.Manager, new() { Search = "007" });
        var sample = samples.Rows[0].Id;
        await lab.Vane(sample, "=1+1");
        await window.OpenDialog("Export");
        await window.Press("Download");
        await window.Sees("needs an alias in Latin letters");
        await window.Dialog.GetByLabel("土質試験所").FillAsync("Soil Lab");
        var agsFile = await window.Download(Button("Download"));
        var ags = new AgsRules(agsFile.Content);
        Assert.Equal("21.8", ags.Column("LVAN_VNPK")[0]);
        Assert.Equal("Soil Lab", ags.Column("LVAN_LAB")[0]);
        Assert.Equal("007", ags.Groups["LVAN"].Rows[0]["SAMP_REF"]);

        await window.Settle("tests");
        var csv = await window.Download(Button("CSV"));
        Assert.Contains(",\"007\",1.125,\"'=1+1\",", Encoding.UTF8.GetString(csv.Content), StringComparison.Ordinal);
        var workbook = await window.Download(Button("Excel"));
        using var book = ExcelReaderFactory.CreateOpenXmlReader(new MemoryStream(workbook.Content));
        for (var row = 1; row <= 3; row++)
        {
            Assert.True(book.Read(), $"The workbook has no row {row}.");
        }

        var cells = Enumerable.Range(0, book.FieldCount).Select(book.GetValue).ToList();
        Assert.Equal(["J-7", "BH 01/a", "007", 1.125, "=1+1"], cells[..5]);

        // The workbook holds the strength before rounding, so it is near 21.8 but not equal to it.
        Assert.Contains(cells, cell => cell is double strength && Math.Abs(strength - 21.8) is > 0 and < 0.05);

        await window.Go("account");
        await window.OpenDialog("New token");
        await window.Fill(("Name", "Rig PC"));
        await window.Press("Create");
        var token = await window.Dialog.GetByLabel("Token", new() { Exact = true }).InputValueAsync();
        using var script = new ApiClient(lab.Site.Address, token);
        var account = await script.Do("GET me");
        Assert.Equal("technician", account.At("memberships.0.role").GetString());
    }

    [Fact]
    public async Task A_delivery_with_a_broken_file_is_imported_and_its_sample_shows_both_names()
    {
        var lab = await TestLab.New();
        var delivery = InventedDelivery.Zip(
            InventedDelivery.BoringLog("B-1", "P1|5.15|5.45"),
            InventedDelivery.ResultList("B-1", "B-1 P1|5.15|5.45|31.5"),
            ("TEST/TS001001.XML", "<?xml version=\"1.0\"?><a><b></a>".Bytes())
        );
        await using var window = await lab.Site.WindowOf(lab.Technician);

        await window.Go("imports");
        await window.Drop("job.zip", delivery);
        await Assertions.Expect(window.Main.Locator(".notice.warning")).ToContainTextAsync("TS001001.XML");
        await window.Sees("the XML is damaged");
        await window.Press("Import");
        await window.Follow("Open the project");
        await window.OpenTab("Samples");

        await window.Sees("P1 (B-1 P1)");
    }

    [Fact]
    public async Task Every_list_can_be_downloaded()
    {
        var full = await FullLab.New();
        await full.Lab.Get<People>().SetAdministrator(full.Lab.Site.Administrator, full.Lab.Manager.Id, true);
        await TestRound.Among([full.Lab], FullLab.Secret).Opened();
        await using var window = await full.Lab.Site.WindowOf(full.Lab.Manager);

        string[] lists =
        [
            "projects",
            "boreholes",
            "samples",
            "specimens",
            "tests",
            "series",
            "uploads",
            "reviews",
            "reports",
            "equipment",
            "clients",
            "imports",
            "rounds",
            "organisations",
            "accounts",
            $"audit/{full.Lab.Id}",
            $"projects/{full.Project}?tab=samples",
        ];
        foreach (var list in lists)
        {
            await window.Settle(list);
            var (_, file) = await window.Download(window.Page.Locator(".save-table button:visible").Last);
            var expected = list switch
            {
                "organisations" => "土質試験所",
                "accounts" => full.Lab.Manager.Email,
                _ => FullLab.Secret,
            };
            Assert.Contains(expected, DownloadText.TextOf(file), StringComparison.Ordinal);
        }
    }
}
