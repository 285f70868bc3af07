using GeoLIMS.Formats.Ground;
using GeoLIMS.Reduction;

namespace GeoLIMS.Formats.JapaneseDelivery;

/// <summary>Reads the XML of a Japanese electronic delivery: boring logs, lists of results, and JGS 0541 sheets. Give it the boring logs first.</summary>
internal sealed class DeliveryReader(Investigation into)
{
    // Each in the unit that AGS has for it too.
    private static readonly (string Element, string Heading)[] Listed =
    [
        ("自然含水比", "LNMC_MC"), ("湿潤密度", "LDEN_BDEN"), ("乾燥密度", "LDEN_DDEN"), ("間隙比", "LDEN_VOID"), ("飽和度", "LDEN_SATR"), ("土粒子密度", "LPDN_PDEN"),
        ("液性限界", "LLPL_LL"), ("塑性限界", "LLPL_PL"), ("塑性指数", "LLPL_PI"),
    ];

    private static readonly string Resistance = $"{ResultGroups.ResistanceCurve}_RL20";

    private readonly Dictionary<string, GroundHole> holes = [];
    private readonly Dictionary<double, GroundHole> bySerial = [];
    private readonly Dictionary<(string Hole, string Reference), List<SampleName>> samples = [];

    /// <returns>Whether it is of a kind that is read.</returns>
    public bool Read(DeliveryXml file, string name)
    {
        var (title, isSheet) = (file["標題情報"], file["標題情報"]["試験コード"].Text == "B0541" || file.Name == "土の繰返し非排水三軸試験データシート情報");
        if (file.Name is not ("ボーリング情報" or "SOILTESTLIST") && !isSheet)
        {
            into.Unused.Add(Tables.Cell.Printable(file.Name));
            return false;
        }

        into.Project ??= new("", title["調査名", "調査件名"].Text, "", title["発注機関名称"].Text);
        if (isSheet)
        {
            new CyclicSheet(file, SampleOf(HoleOf(title), title), title["調査業者名"].Text, into).Read(name);
        }
        else if (file.Name == "SOILTESTLIST")
        {
            ReadList(file, title);
        }
        else
        {
            ReadBoring(file, title);
        }

        return true;
    }

    // The formats write a row of nines for what was not found.
    private static double? Level(DeliveryXml element) =>
        element.Number is { } value and not (-99.99 or -999.99 or -9999.99 or 999.99 or 9999.99 or -9999 or 9999) ? value : null;

    private static BadInputException Unnamed(DeliveryXml title) =>
        new("missing-key", new($"line {title.Line ?? 1}: the file names no borehole.", $"{title.Line ?? 1} 行目: ボーリング名（地点名）がありません。"));

    private void ReadBoring(DeliveryXml file, DeliveryXml title)
    {
        if (file.Version is not ("2.10" or "3.00" or "4.00") && Tables.Cell.Printable(file.Version) is var version)
        {
            file.Note(
                "unknown-version",
                new(
                    $"Version \"{version}\" is not 2.10, 3.00 or 4.00. What has the same names was read.",
                    $"バージョン「{version}」は 2.10・3.00・4.00 のいずれでもありません。同じ名前の項目だけを読みました。"));
        }

        var name = title["ボーリング名"].Text is { Length: > 0 } given ? given : throw Unnamed(title);
        var position = title["経度緯度情報"].Position();
        if (holes.GetValueOrDefault(DeliveryXml.Loosely(name)) is { Position: { } earlier } && earlier != position)
        {
            throw new BadInputException(
                "name-taken",
                new(
                    $"another file has a borehole {name} in another place. Import one delivery at a time.",
                    $"別のファイルに、位置の異なる同名の孔 {name} があります。納品物は1件ずつ取り込んでください。"));
        }

        var hole = holes[DeliveryXml.Loosely(name)] = into.Hole(name);
        (hole.Position, hole.GroundLevel, hole.FinalDepth, hole.DrilledOn) = (
            position,
            Level(title["孔口標高"]),
            title["総掘進長", "総削孔長"].Number,
            title["調査期間_開始年月日"].Day);
        hole.WaterTable = file.All("孔内水位_孔内水位").Select(Level).LastOrDefault(level => level is not null);
        bySerial[title["ボーリング連番"].Number ?? 0] = hole;
        foreach (var taken in file.All("試料採取").Where(each => !each.IsEmpty))
        {
            Listing(new(name, taken["試料採取_上端深度"].Number, taken["試料採取_試料番号"].Text)).Base ??= taken["試料採取_下端深度"].Number;
        }

        into.Unused.UnionWith(
            file["コア情報"]
                .Children.Where(part => part.Name is not ("試料採取" or "孔内水位") && !part.IsEmpty)
                .Select(part => Tables.Cell.Printable(part.Name))
                .Take(500));
    }

    private void ReadList(DeliveryXml file, DeliveryXml title)
    {
        var (hole, by) = (HoleOf(title), title["調査業者名"].Text);
        foreach (var row in file.All("試験情報").Where(each => !each.IsEmpty))
        {
            var sample = SampleOf(hole, row["試料情報"]);
            sample.Soil = row["地盤材料の分類名"].Text is { Length: > 0 } soil ? soil : sample.Soil;
            var own = row.Children.Where(part => part.Name is "一般" or "コンシステンシー特性").ToList();
            var values = Listed.Select(each =>
                    (each.Heading, Value: Result(each.Heading, own.Select(part => part[each.Element]).FirstOrDefault(found => found.Name.Length > 0))))
                .ToList();
            var resistance = row.All("その他").FirstOrDefault(other => DeliveryXml.Loosely(other["項目名"].Text).Contains("RL20", StringComparison.Ordinal));
            values.Add((Resistance, Result(Resistance, resistance?["試験値"])));
            foreach (var group in values.Where(each => each.Value is not null).GroupBy(each => ResultGroups.Find(each.Heading[..4])!))
            {
                into.Add(new(group.Key, sample.Name, "", null, group.ToDictionary(each => each.Heading, each => each.Value!), by));
            }

            into.Unused.UnionWith(
                row.Children.Where(part =>
                        !part.IsEmpty && part.Name is not ("試料情報" or "一般" or "コンシステンシー特性" or "分類") && part.Line != resistance?.Line)
                    .Select(part => Tables.Cell.Printable(part.Name))
                    .Take(500));
        }
    }

    private string? Result(string code, DeliveryXml? element)
    {
        if (element is { Name: "塑性限界" } && DeliveryXml.Loosely(element.Text) == "NP")
        {
            return "NP";
        }

        var number = element is null || DeliveryXml.Loosely(element.Text) == "NP" ? null : element.Number;
        if (number < 0)
        {
            element!.Note(
                "no-value-mark",
                new(
                    $"{element.Name}: {element.Text} marks a value that the test could not give, and was read as none.",
                    $"{element.Name}: {element.Text} は「値なし」の印として扱いました。"));
        }

        var heading = ResultGroups.Find(code[..4])!.Headings.First(each => each.Code == code);
        return number >= 0 && heading.Checked(GroundValues.Plain(number.Value), element!.Line, into.Notes) is { Length: > 0 } value ? value : null;
    }

    // The folder BRG0002 belongs to the second boring, whatever the lab has called that.
    private GroundHole HoleOf(DeliveryXml title)
    {
        var name = title["地点名"].Text is { Length: > 0 } given ? given : throw Unnamed(title);
        if (!holes.TryGetValue(DeliveryXml.Loosely(name), out var hole)
            && title["フォルダ名"].Text is ['B', 'R', 'G', .. var serial]
            && bySerial.TryGetValue(GroundValues.Number(serial) ?? -1, out hole))
        {
            title["地点名"]
                .Note(
                    "hole-taken-by-folder",
                    new(
                        $"No boring log is called {name}. By its folder it is {hole.Name}.",
                        $"{name} という柱状図はありません。フォルダ名から {hole.Name} としました。"));
        }

        hole ??= holes[DeliveryXml.Loosely(name)] = into.Hole(name);
        hole.Position ??= title["位置情報"].Position();
        hole.GroundLevel ??= Level(title["標高"]);
        return hole;
    }

    private GroundSample SampleOf(GroundHole hole, DeliveryXml facts)
    {
        var name = new SampleName(hole.Name, facts["上端深度"].Number, facts["試料番号"].Text);
        var namesakes = samples.GetValueOrDefault((hole.Name, DeliveryXml.Loosely(name.Reference))) ?? [];

        // A test may give the depth of its own piece, within the sample.
        var listed = namesakes.Take(100)
            .FirstOrDefault(each => each.Top == name.Top || name.Top is null || (each.Top <= name.Top && name.Top < into.Sample(each).Base));
        var sample = listed is null ? Listing(name) : into.Sample(listed);
        sample.Base ??= facts["下端深度"].Number;
        return sample;
    }

    private GroundSample Listing(SampleName name)
    {
        var key = (name.Hole, DeliveryXml.Loosely(name.Reference));
        (samples[key] = samples.GetValueOrDefault(key) ?? []).Add(name);
        return into.Sample(name);
    }
}
