using GeoLIMS.Formats.Ground;
using GeoLIMS.Formats.Schedules;
using GeoLIMS.Formats.Tables.Cells;
using GeoLIMS.Reduction;
using GeoLIMS.Reduction.Exports;

namespace GeoLIMS.Formats.Ags;

/// <summary>Reads the project, holes, samples, results and schedules of AGS 4.0 to 4.2 or 3.1.</summary>
internal sealed class AgsReader
{
    /// <summary>AGS needs a hole for every sample, so reconstituted samples are written under this name.</summary>
    public const string NoHole = "NO-BOREHOLE";

    /// <summary>Stands for an unknown lab or client. An empty lab would mean the producer of the file.</summary>
    public const string NotStated = "Not stated";

    private static readonly string[] MetadataGroups = ["TRAN", "UNIT", "TYPE", "DICT", "CODE"];
    private static readonly string[] LimitHeadings = ["LLPL_LL", "LLPL_PL", "LLPL_PI"];

    private readonly Investigation investigation;
    private readonly ILookup<string, AgsTable> tables;
    private readonly bool isVersion3;
    private readonly CancellationToken cancellation;

    // The listed samples, by their names without SAMP_ID. The value is null where several samples share such a name.
    private readonly Dictionary<SampleName, SampleName?> samplesWithoutIdentifier = [];

    // The lab that each row names. A row of a child group takes the lab of its parent row.
    private readonly Dictionary<(ResultGroup? Group, ResultPlace Place), string> labs = [];

    private AgsReader(
        Investigation investigation,
        List<AgsTable> parsed,
        bool isVersion3,
        CancellationToken cancellation
    )
    {
        this.investigation = investigation;
        this.isVersion3 = isVersion3;
        this.cancellation = cancellation;
        tables = parsed.ToLookup(table => AgsVersion3.Version4Group(table.Group));
    }

    private string DefaultDateFormat => isVersion3 ? AgsVersion3.DateFormat : "";

    /// <summary>Adds the file's records and notes to <paramref name="investigation"/>.</summary>
    public static void Read(
        TextReader text,
        AgsDialect dialect,
        Investigation investigation,
        CancellationToken cancellation = default
    )
    {
        bool IsUsed(string group) =>
            group is "PROJ" or "TRAN" or "ABBR" or "LOCA" or "SAMP" or "LBSG" or "LBST"
            || (dialect.IsVersion3 && group is "HOLE" or "CLSS" or "GRAD" or "TRIX")
            || ResultGroups.Find(group) is not null;

        var tables = new AgsParser(dialect, investigation.Notes, IsUsed).Read(text, cancellation);
        if (dialect.IsVersion3)
        {
            tables.ForEach(AgsVersion3.AddVersion4Headings);
        }

        var unusedGroups = tables
            .Select(table => table.Group)
            .Where(group => !IsUsed(group) && !MetadataGroups.Contains(group));
        investigation.UnusedParts.UnionWith(unusedGroups.Take(Investigation.MaxUnusedNames));

        var reader = new AgsReader(investigation, tables, dialect.IsVersion3, cancellation);
        reader.ReadProject();
        var producer = reader.ReadProducer();
        reader.ReadHoles();
        reader.ReadSamples();
        reader.ReadResults(producer);
        reader.ReadSchedules();

        var unusedHeadings = tables
            .Where(table => table.Group is not ("TRAN" or "ABBR"))
            .SelectMany(table => table.UnreadHeadings())
            .Select(heading => Cell.Printable(heading));
        investigation.UnusedHeadings.UnionWith(unusedHeadings.Take(Investigation.MaxUnusedNames));
    }

    private static string ReadHoleName(AgsRow row)
    {
        var name = row.GetText("LOCA_ID");
        return name == NoHole ? "" : name;
    }

    private static SampleName ReadSampleName(AgsRow row) =>
        new(
            ReadHoleName(row),
            row.GetNumber("SAMP_TOP", "m"),
            row.GetText("SAMP_REF"),
            row.GetText("SAMP_TYPE"),
            row.GetText("SAMP_ID")
        );

    private static Position? ReadPosition(AgsRow row)
    {
        var latitude = row.GetDegrees("LOCA_LAT", 90);
        var longitude = row.GetDegrees("LOCA_LON", 180);
        if (latitude is null || longitude is null)
        {
            return null;
        }

        return new Position(latitude.Value, longitude.Value, row.GetText("LOCA_LLZ"));
    }

    private static GridPosition? ReadGridPosition(AgsRow row)
    {
        var easting = row.GetNumber("LOCA_NATE", "m");
        var northing = row.GetNumber("LOCA_NATN", "m");
        if (easting is null || northing is null)
        {
            return null;
        }

        return new GridPosition(easting.Value, northing.Value, row.GetText("LOCA_GREF"));
    }

    private static Dictionary<string, string> ReadValues(ResultGroup group, AgsRow row)
    {
        var values = new Dictionary<string, string>();
        foreach (var heading in group.Headings)
        {
            var value = row.GetValue(heading);
            if (value is not ("" or ResultGroups.SuppliedStatus))
            {
                values.Add(heading.Code, value);
            }
        }

        return values;
    }

    // The percentage passing 425 µm says how the soil was prepared for its limits. Alone, it is a point of a grading.
    private static bool HasOnlyPercentagePassing(AgsRow row) =>
        row.GetText("LLPL_425").Length > 0 && LimitHeadings.All(heading => row.GetText(heading).Length == 0);

    private static bool HasMeasuredValues(AgsRow row, ResultGroup group) =>
        group.Headings.Any(heading => heading.IsMeasured && row.GetText(heading.Code).Length > 0);

    private static string FirstFilled(string first, string second) => first.Length > 0 ? first : second;

    private IEnumerable<AgsRow> Rows(string group)
    {
        foreach (var row in tables[group].SelectMany(table => table.Rows))
        {
            cancellation.ThrowIfCancellationRequested();
            yield return row;
        }
    }

    private void AddNote(AgsRow? row, string code, Text message) => investigation.Notes.Add(row?.Line, code, message);

    private void ReadProject()
    {
        var project = Rows("PROJ").FirstOrDefault();
        if (project is null)
        {
            NoteMissingGroup("PROJ");
            return;
        }

        investigation.Project ??= new GroundProject(
            project.GetText("PROJ_ID"),
            project.GetText("PROJ_NAME"),
            project.GetText("PROJ_LOC"),
            project.GetText("PROJ_CLNT")
        );
        var isGroupRepeated = tables["PROJ"].Count() > 1;
        foreach (var other in Rows("PROJ").Skip(1))
        {
            if (isGroupRepeated && other.GetText("PROJ_ID") != project.GetText("PROJ_ID"))
            {
                throw new BadInputException(
                    "several-projects",
                    new Text(
                        $"line {other.Line}: a second project starts here, so the boreholes of the two projects could "
                            + "be mixed up. Put each project in its own file.",
                        $"{other.Line} 行目: 別の業務が始まっています。"
                            + "孔を取り違えるおそれがあるため、業務ごとにファイルを分けてください。"
                    )
                );
            }

            AddNote(
                other,
                "repeated-row",
                new Text(
                    "PROJ has more than one row. All the data was read into the project in the first row.",
                    "PROJ に複数の行があります。すべてのデータを最初の行の業務として読み込みました。"
                )
            );
        }
    }

    /// <returns>Who made the file. This is the lab of each result that names no lab.</returns>
    private string ReadProducer()
    {
        var transmission = Rows("TRAN").FirstOrDefault();
        if (transmission is null && !isVersion3)
        {
            NoteMissingGroup("TRAN");
        }

        var project = Rows("PROJ").FirstOrDefault();
        return FirstFilled(transmission?.GetText("TRAN_PROD") ?? "", project?.GetText("PROJ_CONT") ?? "");
    }

    private void NoteMissingGroup(string group) =>
        AddNote(null, "missing-group", new Text($"The file has no {group} group.", $"{group} グループがありません。"));

    private void ReadHoles()
    {
        foreach (var row in RowsThatNameAHole(Rows("LOCA")))
        {
            var name = row.GetText("LOCA_ID");
            if (name == NoHole)
            {
                continue;
            }

            if (investigation.HasHole(name))
            {
                AddNote(
                    row,
                    "repeated-row",
                    new Text(
                        $"The borehole {name} is listed again. This row was used only to fill empty values.",
                        $"孔 {name} が重複しています。空欄の項目だけをこの行で補いました。"
                    )
                );
            }

            var hole = investigation.GetOrAddHole(name);
            hole.GroundLevel ??= row.GetNumber("LOCA_GL", "m");
            hole.FinalDepth ??= row.GetNumber("LOCA_FDEP", "m");
            hole.WaterTable ??= row.GetNumber("LOCA_WTAB", "m");
            hole.DrilledOn ??= row.GetDate("LOCA_STAR", DefaultDateFormat);
            hole.Position ??= ReadPosition(row);
            hole.GridPosition ??= ReadGridPosition(row);
        }
    }

    private void ReadSamples()
    {
        var typeMeanings = Rows("ABBR")
            .Where(row => row.GetText("ABBR_HDNG") == "SAMP_TYPE")
            .ToLookup(row => row.GetText("ABBR_CODE"), row => row.GetText("ABBR_DESC"));
        foreach (var row in RowsThatNameAHole(Rows("SAMP")))
        {
            var name = ReadSampleName(row);
            if (investigation.HasSample(name))
            {
                AddNote(
                    row,
                    "repeated-row",
                    new Text(
                        $"The sample {name.DisplayName} is listed again. This row was used only to fill empty values.",
                        $"試料 {name.DisplayName} が重複しています。空欄の項目だけをこの行で補いました。"
                    )
                );
            }

            NoteIfHoleIsUnlisted(row, name.Hole);
            RememberWithoutIdentifier(name);
            var sample = investigation.GetOrAddSample(name);
            sample.Base ??= row.GetNumber("SAMP_BASE", "m");
            sample.SampledOn ??= row.GetDate("SAMP_DTIM", DefaultDateFormat);
            sample.ReceivedOn ??= row.GetDate("SAMP_RCVD", DefaultDateFormat);
            sample.OtherNames = FirstFilled(sample.OtherNames, row.GetText("SAMP_ALT"));
            sample.TypeMeaning = typeMeanings[name.TypeCode].FirstOrDefault(meaning => meaning != name.TypeCode) ?? "";
            sample.Soil = FirstFilled(sample.Soil, row.GetText("SAMP_DESC"));
            sample.Condition = FirstFilled(sample.Condition, row.GetText("SAMP_COND"));
            sample.Remarks = FirstFilled(sample.Remarks, row.GetText("SAMP_REM"));
        }
    }

    private void RememberWithoutIdentifier(SampleName name)
    {
        var key = name with { Identifier = "" };
        var isShared = samplesWithoutIdentifier.TryGetValue(key, out var earlier) && earlier != name;
        samplesWithoutIdentifier[key] = isShared ? null : name;
    }

    private void ReadResults(string producer)
    {
        foreach (var group in ResultGroups.All)
        {
            var rows = Rows(group.Code);
            if (AgsVersion3.IsIndexTest(group))
            {
                rows = rows.Concat(Rows("CLSS").Where(row => HasMeasuredValues(row, group)));
            }

            // AGS 3 has a row for each point of a grading, and none for the test.
            if (isVersion3 && group.Code == "GRAG")
            {
                rows = Rows("GRAT").Where(row => row.GetText("LOCA_ID").Length > 0).DistinctBy(ReadSpecimenPlace);
            }

            foreach (var row in RowsThatNameAHole(rows))
            {
                ReadResult(group, row, producer);
            }
        }
    }

    private void ReadResult(ResultGroup group, AgsRow row, string producer)
    {
        var place = group.IsFieldTest ? ReadFieldTestPlace(row) : ReadSpecimenPlace(row);
        if (group.HasHeading("LLPL_425") && HasOnlyPercentagePassing(row))
        {
            AddNote(
                row,
                "not-a-limits-test",
                new Text(
                    "This row gives the percentage passing 425 µm but no limit, so it was not read as a limits test.",
                    "この行には 425 µm 通過率しかないため、液性限界・塑性限界試験としては読み込んでいません。"
                )
            );
            return;
        }

        var values = ReadValues(group, row);
        values.Remove(group.TestedByHeading, out var namedLab);
        var lab = namedLab ?? labs.GetValueOrDefault((group.Parent, place), producer);
        labs[(group, place)] = lab;

        var testedBy = lab == NotStated ? "" : lab;
        var result = new GroundResult(group, place.Sample, place.Specimen, place.Depth, values, testedBy);
        var added = investigation.AddResult(result);
        if (added is null)
        {
            AddNote(
                row,
                "repeated-row",
                new Text(
                    $"An earlier row of {group.Code} has the same keys, so this row was not read.",
                    $"{group.Code} に同じキーの行があるため、この行は読み込んでいません。"
                )
            );
        }
        else if (!ReferenceEquals(added, result))
        {
            AddNote(
                row,
                "repeated-row",
                new Text(
                    $"An earlier row of {group.Code} has the same keys, so a number was added to this row's name.",
                    $"{group.Code} に同じキーの行があるため、名称に番号を付けて読み込みました。"
                )
            );
        }
    }

    private void ReadSchedules()
    {
        var schedule = new AgsSchedule(investigation, Rows("LBSG"), DefaultDateFormat);
        foreach (var row in RowsThatNameAHole(Rows("LBST")))
        {
            schedule.ReadTest(row, FindOrAddSample(row));
        }
    }

    private ResultPlace ReadFieldTestPlace(AgsRow row)
    {
        var hole = row.GetText("LOCA_ID");
        var place = new ResultPlace(
            SampleName.ForHole(hole),
            row.GetText("IVAN_TESN"),
            row.GetNumber("IVAN_DPTH", "m")
        );
        NoteIfHoleIsUnlisted(row, hole);
        investigation.GetOrAddHole(hole);
        return place;
    }

    private ResultPlace ReadSpecimenPlace(AgsRow row) =>
        new(FindOrAddSample(row), row.GetText("SPEC_REF"), row.GetNumber("SPEC_DPTH", "m"));

    private SampleName FindOrAddSample(AgsRow row)
    {
        var name = ReadSampleName(row);
        if (investigation.HasSample(name))
        {
            return investigation.GetOrAddSample(name).Name;
        }

        // Many files give SAMP_ID in some groups and not in others.
        var listed = samplesWithoutIdentifier.GetValueOrDefault(name with { Identifier = "" });
        if (listed is not null && (name.Identifier.Length == 0 || listed.Identifier.Length == 0))
        {
            return listed;
        }

        NoteIfHoleIsUnlisted(row, name.Hole);
        AddNote(
            row,
            "missing-parent",
            new Text(
                $"The sample {name.DisplayName} of {name.Hole} is not in the SAMP group. It was added.",
                $"{name.Hole} の試料 {name.DisplayName} が SAMP にありません。追加しました。"
            )
        );
        return investigation.GetOrAddSample(name).Name;
    }

    private void NoteIfHoleIsUnlisted(AgsRow row, string hole)
    {
        if (hole.Length > 0 && !investigation.HasHole(hole))
        {
            AddNote(
                row,
                "missing-parent",
                new Text(
                    $"The borehole {hole} is not in the file's list of boreholes. It was added.",
                    $"孔 {hole} がファイルの孔の一覧にありません。追加しました。"
                )
            );
        }
    }

    /// <summary>Skips, with a note, each row whose LOCA_ID is empty.</summary>
    private IEnumerable<AgsRow> RowsThatNameAHole(IEnumerable<AgsRow> rows)
    {
        foreach (var row in rows)
        {
            if (row.GetText("LOCA_ID").Length > 0)
            {
                yield return row;
                continue;
            }

            AddNote(
                row,
                "missing-key",
                new Text(
                    "This row has no borehole name, so it was not read.",
                    "孔の名称がないため、この行は読み込んでいません。"
                )
            );
        }
    }

    /// <summary>The sample or hole, the specimen and the depth that a row of results belongs to.</summary>
    private sealed record ResultPlace(SampleName Sample, string Specimen, double? Depth);
}
