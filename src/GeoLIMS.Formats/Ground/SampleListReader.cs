using System.Text.RegularExpressions;
using GeoLIMS.Formats.Tables;
using GeoLIMS.Formats.Tables.ManualEntry;
using GeoLIMS.Formats.Tables.Writing;
using GeoLIMS.Reduction;
using GeoLIMS.Reduction.Methods;
using GeoLIMS.Reduction.Units;
using Columns = GeoLIMS.Formats.Ground.SampleListColumns;

namespace GeoLIMS.Formats.Ground;

/// <summary>Reads a list of samples that someone keeps in a spreadsheet.</summary>
internal sealed partial class SampleListReader
{
    private const int MaxProblems = 20;
    private const double MaxDepth = 1e6;

    private readonly NamedTable table;
    private readonly Investigation investigation;
    private readonly double topToMetres;
    private readonly double baseToMetres;
    private string dateFormat;

    /// <param name="otherDates">Columns of dates besides those of the samples.</param>
    public SampleListReader(NamedTable table, Investigation investigation, params Channel[] otherDates)
    {
        this.table = table;
        this.investigation = investigation;
        dateFormat = DetectDateFormat([Columns.SampledOn, Columns.ReceivedOn, .. otherDates]);
        topToMetres = FactorToMetres(Columns.Top);
        baseToMetres = FactorToMetres(Columns.Base);
    }

    /// <exception cref="BadInputException">
    /// Some cells cannot be read. The author of a list can correct it, so no cell is skipped.
    /// </exception>
    public static void Read(
        Stream content,
        TableOptions options,
        Investigation investigation,
        CancellationToken cancellation = default
    )
    {
        var table = new NamedTable(
            content,
            options,
            Columns.All,
            new Dictionary<string, string>(),
            new NamedTableForm { HasShortRows = true },
            cancellation
        );
        var reader = new SampleListReader(table, investigation);
        investigation.UnusedParts.UnionWith(table.UnreadColumns.Select(column => column.Header));
        reader.ReadRows(reader.ReadRow, cancellation);
    }

    /// <summary>Reads every row, and then reports the faults of several rows together.</summary>
    public void ReadRows(Action<NamedRow> readRow, CancellationToken cancellation)
    {
        investigation.Encoding = table.Encoding;
        foreach (var warning in table.Warnings)
        {
            investigation.Notes.Add(null, warning.Code, warning.Message);
        }

        var problems = new List<Problem>();
        foreach (var row in table.Rows)
        {
            cancellation.ThrowIfCancellationRequested();
            try
            {
                readRow(row);
            }
            catch (BadInputException fault) when (fault.Problems[0].Code != "too-many-rows")
            {
                problems.AddRange(fault.Problems);
            }

            if (problems.Count >= MaxProblems)
            {
                break;
            }
        }

        BadInputException.ThrowIfAny(problems);
        NoteSamplesWithoutHole();
    }

    public SampleName ReadName(NamedRow row)
    {
        var name = new SampleName(
            ReadText(row, Columns.Hole),
            ReadTop(row),
            ReadText(row, Columns.Reference),
            ReadText(row, Columns.Kind),
            ReadText(row, Columns.Identifier)
        );
        if (name.IsAnonymous)
        {
            throw table.CellError(row, Columns.Reference, new Text("needs a sample reference", "に試料番号が必要です"));
        }

        return name;
    }

    public void RefuseIfListedAlready(NamedRow row, SampleName name)
    {
        if (investigation.HasSample(name))
        {
            throw table.CellError(row, Columns.Reference, new Text("is listed twice", "が重複しています"));
        }
    }

    /// <summary>Adds the sample. If an earlier row has added it, this row only fills its empty values.</summary>
    public void ReadDetails(NamedRow row, SampleName name, bool readsRemarks = true)
    {
        string OrCell(string earlier, Channel column) => earlier.Length > 0 ? earlier : ReadText(row, column);

        var sample = investigation.GetOrAddSample(name);
        sample.Base ??= ReadBase(row);
        sample.SampledOn ??= ReadDate(row, Columns.SampledOn);
        sample.ReceivedOn ??= ReadDate(row, Columns.ReceivedOn);
        sample.Soil = OrCell(sample.Soil, Columns.Soil);
        sample.Condition = OrCell(sample.Condition, Columns.Condition);
        sample.Remarks = readsRemarks ? OrCell(sample.Remarks, Columns.Remarks) : sample.Remarks;
        sample.OtherNames = OrCell(sample.OtherNames, Columns.OtherNames);
        if (sample.Base < name.Top)
        {
            var cause = new Text("is above the top of the sample", "は上端より浅くなっています");
            throw table.CellError(row, Columns.Base, cause);
        }
    }

    public string ReadText(NamedRow row, Channel column) =>
        GroundValues.ToOneLine(ResultCsv.RemoveFormulaGuard(table.CellText(row, column)));

    public DateOnly? ReadDate(NamedRow row, Channel column)
    {
        var text = ReadText(row, column);
        var date = GroundValues.ParseDate(text, dateFormat);
        if (date is null && text.Length > 0)
        {
            var cause = new Text(
                "is not a date, or can be read as two different dates. Write the year first, as in 2026-04-30",
                "は日付でないか、2通りに読めます。2026-04-30 のように年から書いてください"
            );
            throw table.CellError(row, column, cause);
        }

        return date;
    }

    public double? ReadTop(NamedRow row) =>
        ToMetres(row, Columns.Top, ReadRange(row)?.Top ?? ReadDepth(row, Columns.Top), topToMetres);

    public double? ReadBase(NamedRow row)
    {
        var ofRange = ToMetres(row, Columns.Top, ReadRange(row)?.Base, topToMetres);
        var own = ToMetres(row, Columns.Base, ReadDepth(row, Columns.Base), baseToMetres);
        if (ofRange is not null && own is not null && own != ofRange)
        {
            var cause = new Text("differs from the end of the range of depths", "は深さの範囲の下端と異なります");
            throw table.CellError(row, Columns.Base, cause);
        }

        return own ?? ofRange;
    }

    /// <returns>A date that can be read only if the order of day and month is known, or null.</returns>
    public string? FindAmbiguousDate()
    {
        bool NeedsOrder(string date) =>
            GroundValues.ParseDate(date) is null
            && (GroundValues.ParseDate(date, "dd") ?? GroundValues.ParseDate(date, "mm")) is not null;

        Channel[] columns = [Columns.SampledOn, Columns.ReceivedOn];
        var dates = table.Rows.SelectMany(row => columns.Select(column => ReadText(row, column)));
        return dateFormat.Length > 0 ? null : dates.FirstOrDefault(NeedsOrder);
    }

    public void UseDateOrder(DateOrder order) => dateFormat = order == DateOrder.DayFirst ? "dd" : "mm";

    /// <summary>Parses a depth below ground level, as in GL-3.0.</summary>
    private static double? ParseBelowGroundLevel(string text)
    {
        var compact = Numerals.Fold(text).Replace(" ", "", StringComparison.Ordinal);
        return compact is ['G', 'L', '-', .. var depth] ? GroundValues.ParseNumber(depth) : null;
    }

    [GeneratedRegex("^(?:GL-)?([0-9.,]+)[-~〜](?:GL-)?([0-9.,]+)$")]
    private static partial Regex RangeOfDepths();

    // A unit may also say where the depth is measured from, as in "m bgl" and "GL-m".
    [GeneratedRegex(@"^G\.?L\.? ?-? ?| ?b\.?g\.?l\.?$", RegexOptions.IgnoreCase)]
    private static partial Regex GroundLevel();

    private void ReadRow(NamedRow row)
    {
        var name = ReadName(row);
        if (name.Hole.Length > 0 && name.Top is null)
        {
            var column = table[Columns.Top] is null ? Columns.Hole : Columns.Top;
            var cause = new Text(
                "needs a depth, because the sample is from a borehole",
                "には深さが必要です（ボーリング孔の試料）"
            );
            throw table.CellError(row, column, cause);
        }

        RefuseIfListedAlready(row, name);
        ReadDetails(row, name);
    }

    /// <summary>Reads both depths from one cell, as in 1.50-1.95.</summary>
    private (double Top, double Base)? ReadRange(NamedRow row)
    {
        var compact = Numerals.Fold(ReadText(row, Columns.Top)).Replace(" ", "", StringComparison.Ordinal);
        var ends = RangeOfDepths().Match(compact).Groups;
        var top = GroundValues.ParseNumber(ends[1].Value);
        var bottom = GroundValues.ParseNumber(ends[2].Value);
        return top <= bottom ? (top.Value, bottom.Value) : null;
    }

    private double? ReadDepth(NamedRow row, Channel column) =>
        ParseBelowGroundLevel(ReadText(row, column)) ?? table.CellNumber(row, column);

    private double? ToMetres(NamedRow row, Channel column, double? depth, double toMetres)
    {
        if (depth is null)
        {
            return null;
        }

        if (depth is not (>= 0 and < MaxDepth))
        {
            throw table.CellError(row, column, new Text("is not a possible depth", "は深さとして不正です"));
        }

        return GroundValues.RemoveNoise(depth.Value * toMetres);
    }

    // A cell that is left empty to mean "as above", or a merged cell, looks like a reconstituted sample. But a
    // reconstituted sample usually has no depth.
    private void NoteSamplesWithoutHole()
    {
        if (investigation.Holes.Count == 0)
        {
            return;
        }

        var names = investigation.Samples.Select(sample => sample.Name);
        foreach (var name in names.Where(name => name.Hole.Length == 0 && name.Top is not null))
        {
            investigation.Notes.Add(
                null,
                "no-borehole",
                new Text(
                    $"{name.DisplayName} has a depth but no borehole, so it was read as a sample without a borehole. "
                        + "If it is from the borehole in the row above, write that borehole in every row.",
                    $"{name.DisplayName} には深さがありますが孔名がないため、孔のない試料として読みました。"
                        + "上の行と同じ孔であれば、各行に記入してください。"
                )
            );
        }
    }

    private double FactorToMetres(Channel depthColumn)
    {
        if (table[depthColumn] is not { } column)
        {
            return 1;
        }

        if (column.Unit is null)
        {
            investigation.Notes.Add(
                null,
                "unit-assumed",
                new Text(
                    $"{column.Label.En} has no unit. It was read in metres.",
                    $"{column.Label.Ja}に単位がないため、m として読みました。"
                )
            );
            return 1;
        }

        return Quantity.Depth.Find(GroundLevel().Replace(Numerals.Fold(column.Unit), ""))?.Factor
            ?? throw new BadInputException("unknown-unit", Measurement.UnknownUnit(column.Unit, Quantity.Depth));
    }

    // One date after the 12th of a month shows whether the whole list puts the day or the month first.
    private string DetectDateFormat(Channel[] columns)
    {
        var dates = table.Rows.SelectMany(row => columns.Select(column => table.CellText(row, column))).ToList();
        static bool Fits(string date, string format) => GroundValues.ParseDate(date, format) is not null;

        var needsDayFirst = dates.Exists(date => Fits(date, "dd") && !Fits(date, "mm"));
        var needsMonthFirst = dates.Exists(date => Fits(date, "mm") && !Fits(date, "dd"));
        if (needsDayFirst == needsMonthFirst)
        {
            return "";
        }

        return needsDayFirst ? "dd" : "mm";
    }
}
