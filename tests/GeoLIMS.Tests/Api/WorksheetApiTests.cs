using System.Net;
using System.Text.Json;
using GeoLIMS.Tests.Fixtures;

namespace GeoLIMS.Tests.Api;

public sealed class WorksheetApiTests
{
    [Fact]
    public async Task A_balances_script_weighs_over_two_days_and_finishes_the_sheet()
    {
        var lab = await TestLab.New();
        var project = await lab.Project();
        await lab.Sample(project, "D1");
        await lab.Sample(project, "D2");
        await lab.Weigh(ContainerEntry.Row("T-1", "20.00"));
        using var today = await ApiClient.Create(lab.Site, lab.Technician);
        using var tomorrow = await ApiClient.Create(lab.Site, lab.Manager);
        var path = $"worksheets/{(await today.Do("POST worksheets", "{'method': 'water-content'}")).At("id")}";
        await today.Do($"POST {path}/samples", "{'sample': '1'}");
        var sheet = await today.Do($"POST {path}/samples", "{'sample': '2'}");
        var specimen = sheet.At("specimens.0.id");
        string Cell(string column, string value) =>
            $"{{'specimen_id': '{specimen}', 'row': 1, 'column': '{column}', 'value': {value}}}";

        var wet = $"{{'cells': [{Cell("container_number", "'t-1'")}, {Cell("wet_mass", "80.00")}]}}";
        await today.Do($"POST {path}/cells", wet);
        Assert.Equal("80.00", $"{(await today.Do($"POST {path}/cells", wet)).At("values.1")}");
        await lab.Weigh(ContainerEntry.Row("T-1", "25.00"));

        var dry = $"{{'cells': [{Cell("dry_mass", "'0.06000 kg'")}, {Cell("wet_mass", "70.00")}]}}";
        Assert.Equal("422 cell-changed cells[1]", await tomorrow.Refusal($"POST {path}/cells", dry));
        await tomorrow.Do($"POST {path}/cells", $"{{'cells': [{Cell("wet_mass", "70.00, 'replaces': '80.00'")}]}}");

        // w = 100·(70 − 60)/(60 − 20), with the tare of the day on which the tin was filled.
        sheet = await today.Do($"GET {path}");
        Assert.Equal("60.00", $"{sheet.At("specimens.0.rows.0.cells.dry_mass")}");
        Assert.Equal(25, sheet.At("specimens.0.results.water_content").GetDouble(), 9);
        var history = await today.Do($"GET {path}/history?specimen={specimen}&row=1&column=wet_mass");
        Assert.Equal(["80.00", "70.00"], history.EnumerateArray().Select(reading => $"{reading.At("value")}"));

        var finished = await today.Do($"POST {path}/finish", "{'submit': true}");
        var test = await today.Do($"GET tests/{Assert.Single(finished.At("test_ids").EnumerateArray())}");
        Assert.Equal(25, test.At("result.results.water_content").GetDouble(), 9);
        Assert.Equal("submitted 1", $"{test.At("review")} {finished.At("open_count")}");

        var other = $"{{'specimen_ids': ['{sheet.At("specimens.1.id")}']}}";
        Assert.StartsWith("422", await today.Refusal($"POST {path}/finish", other), StringComparison.Ordinal);
        Assert.Equal(1, Total(await today.Do("GET worksheets?state=open")));
        await today.Do($"POST {path}/take-off", other);
        Assert.Equal(0, Total(await today.Do("GET worksheets?state=open")));
        Assert.Equal(HttpStatusCode.OK, (await today.Call($"GET {path}/pdf")).Status);
    }

    [Fact]
    public async Task A_misspelt_name_is_refused_and_not_answered_with_nothing()
    {
        var lab = await TestLab.New();
        await lab.Sample();
        using var script = await ApiClient.Create(lab.Site, lab.Technician);
        var path = $"worksheets/{(await script.Do("POST worksheets", "{'method': 'water-content'}")).At("id")}";
        var specimen = (await script.Do($"POST {path}/samples", "{'sample': '1'}")).At("specimens.0.id");
        var cell = $"{{'cells': [{{'specimen_id': '{specimen}', 'row': 1, 'column': 'wet', 'value': 1}}]}}";
        var columns = "{'method': 'water-content', 'column_names': ['wet']}";

        Assert.Equal("400 invalid-input state", await script.Refusal("GET worksheets?state=opne"));
        Assert.Equal("400 invalid-input column_names", await script.Refusal("POST worksheets", columns));
        Assert.Equal("422 no-such-cell cells[0]", await script.Refusal($"POST {path}/cells", cell));
        Assert.Equal("400 invalid-json cells", await script.Refusal($"POST {path}/cells", "{'cells': [null]}"));
        Assert.Equal(
            "400 no-such-cell",
            await script.Refusal($"GET {path}/history?specimen={specimen}&row=1&column=wet")
        );
    }

    private static int Total(JsonElement page) => page.At("total").GetInt32();
}
