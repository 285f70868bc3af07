using System.Text.Json.Nodes;
using GeoLIMS.Formats.Ground;
using GeoLIMS.Reduction;

namespace GeoLIMS.Commands;

/// <summary>What <c>inspect</c> and <c>convert</c> print about ground investigation data.</summary>
internal static class GroundSummary
{
    private const int NamesPerLine = 10;

    public static void Write(string path, Investigation investigation, List<Warning> warnings, Terminal terminal)
    {
        if (terminal.WantsJson)
        {
            terminal.WriteJson(ToJson(investigation, terminal.WarningsAsJson(warnings)));
            return;
        }

        Print(path, investigation, terminal);
        terminal.WriteWarnings(warnings);
    }

    private static JsonObject ToJson(Investigation investigation, JsonArray warnings)
    {
        var rowCounts = investigation.Results.CountBy(result => result.Group);
        var holesWithPosition = investigation.Holes.Where(hole => hole.Position is not null);
        return new JsonObject
        {
            ["format"] = investigation.Format,
            ["encoding"] = investigation.Encoding,
            ["project"] = investigation.Project is { } project ? ProjectJson(project) : null,
            ["boreholes"] = investigation.Holes.Count,
            ["samples"] = investigation.Samples.Count,
            ["tests"] = investigation.TestCount,
            ["scheduled_tests"] = investigation.Schedule.Tests.Count,
            ["scheduled_names"] = ScheduledNames(investigation).ToJsonObject(name => name.Key, name => name.Value),
            ["logs"] = investigation.Sheets.Sum(sheet => sheet.Tests.Count),
            ["groups"] = rowCounts.ToJsonObject(group => group.Key.Code, group => group.Value),
            ["unused"] = investigation.UnusedParts.ToJsonArray(),
            ["unused_headings"] = investigation.UnusedHeadings.ToJsonArray(),
            ["positions"] = holesWithPosition.ToJsonArray(hole => PositionJson(hole.Name, hole.Position!)),
            ["other_names"] = SamplesWithOtherNames(investigation).ToJsonArray(OtherNamesJson),
            ["warnings"] = warnings,
        };
    }

    private static JsonObject ProjectJson(GroundProject project) =>
        new()
        {
            ["code"] = project.Code,
            ["name"] = project.Name,
            ["site"] = project.Site,
            ["client"] = project.Client,
        };

    private static JsonObject PositionJson(string borehole, Position position) =>
        new()
        {
            ["borehole"] = borehole,
            ["latitude"] = position.Latitude,
            ["longitude"] = position.Longitude,
            ["datum"] = position.Datum,
        };

    private static JsonObject OtherNamesJson(GroundSample sample) =>
        new()
        {
            ["borehole"] = sample.Name.Hole,
            ["sample"] = sample.Name.Reference,
            ["names"] = OtherNames.Split(sample.OtherNames).ToJsonArray(),
        };

    private static IEnumerable<GroundSample> SamplesWithOtherNames(Investigation investigation) =>
        investigation.Samples.Where(sample => sample.OtherNames.Length > 0);

    private static IEnumerable<KeyValuePair<string, int>> ScheduledNames(Investigation investigation) =>
        investigation.Schedule.Tests.CountBy(test => test.Name);

    private static void Print(string path, Investigation investigation, Terminal terminal)
    {
        var holes = investigation.Holes.Count;
        var samples = investigation.Samples.Count;
        var tests = investigation.TestCount;
        terminal.WriteLine(
            new Text(
                $"{path}: read from {investigation.Format} in {investigation.Encoding}. "
                    + $"Boreholes: {holes}, samples: {samples}, tests: {tests}.",
                $"{path}: ボーリング孔 {holes} 本、試料 {samples} 件、試験 {tests} 件"
                    + $"（{investigation.Format}、{investigation.Encoding} から読込み）。"
            )
        );
        if (investigation.Project is { } project)
        {
            string[] row = [project.Code, project.Name, project.Client];
            terminal.WriteSection(new Text("Project", "業務"), [row]);
        }

        terminal.WriteSection(
            new Text("Rows of results", "試験結果の行数"),
            investigation.Results.CountBy(result => result.Group),
            group => [group.Key.Code, terminal.TranslatePlain(group.Key.Title), $"{group.Value}"]
        );
        terminal.WriteSection(new Text("Scheduled tests", "依頼された試験"), ScheduledNames(investigation), name =>
            [name.Key, $"{name.Value}"]
        );
        terminal.WriteSection(
            new Text("Samples with other names", "別名のある試料"),
            SamplesWithOtherNames(investigation),
            sample => [sample.Name.Hole, sample.Name.DisplayName, sample.OtherNames]
        );
        terminal.WriteSection(
            new Text("Not read", "読み込んでいない内容"),
            investigation.UnusedParts.Concat(investigation.UnusedHeadings).Chunk(NamesPerLine),
            names => [string.Join(' ', names)]
        );
    }
}
