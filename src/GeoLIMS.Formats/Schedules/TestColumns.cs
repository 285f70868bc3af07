using GeoLIMS.Formats.Tables.Columns;
using GeoLIMS.Formats.Tables.Layouts;
using GeoLIMS.Formats.Tables.ManualEntry;
using GeoLIMS.Reduction;

namespace GeoLIMS.Formats.Schedules;

/// <summary>
/// The columns of a table that each stand for one test. Any header can name a test, so they are known by their marks.
/// </summary>
internal sealed class TestColumns
{
    // A column of larger numbers alone is more likely a measurement, such as an N value, than a number of tests.
    private const int LargestLikelyCount = 12;
    private const int MinNumberedRows = 4;

    // csharpier-ignore
    private static readonly string[] HeadersOfOtherNumbers =
    [
        "no", "nr", "number", "item", "row", "line", "total", "totaltests", "sum", "priority",
        "番号", "通番", "連番", "項番", "計", "合計", "優先度",
    ];

    private readonly bool isCrossUnclear;
    private readonly bool isLetterXUnclear;

    public TestColumns(NamedTable table)
    {
        Columns = [.. table.UnreadColumns.Where(column => HoldsMarks(table, column))];
        var kinds = Columns.SelectMany(column => MarksIn(table, column)).Select(mark => mark.Kind).ToHashSet();
        var hasOtherYes = kinds.Contains(MarkKind.Tick) || kinds.Contains(MarkKind.Circle);
        var readColumns = ScheduleColumns.All.Select(channel => table[channel]).OfType<TableColumn>();
        var isJapanese = readColumns.Concat(Columns).Any(column => column.Header.Any(IsJapanese));
        isCrossUnclear = isJapanese || hasOtherYes;

        // Beside ticks or circles, x may mean no: it does if nothing else does, and Japanese sheets pair it with ○.
        var nothingElseMeansNo = hasOtherYes && !kinds.Contains(MarkKind.No);
        isLetterXUnclear = nothingElseMeansNo || (isJapanese && kinds.Contains(MarkKind.Circle));
    }

    public IReadOnlyList<TableColumn> Columns { get; }

    /// <returns>How many tests the cell asks for. It can be zero.</returns>
    /// <exception cref="BadInputException">The cell's meaning is not certain.</exception>
    public int CountIn(NamedRow row, TableColumn column)
    {
        var mark = Mark.Read(row.TextIn(column));
        if (WhyUnclear(mark, column) is { } cause)
        {
            throw NamedTable.CellError(row, column, cause);
        }

        return mark.Count;
    }

    private static IEnumerable<Mark> MarksIn(NamedTable table, TableColumn column) =>
        table.Rows.Select(row => Mark.Read(row.TextIn(column)));

    // A column that is mostly marks is a test's, so that a stray word in it is refused and not overlooked.
    private static bool HoldsMarks(NamedTable table, TableColumn column)
    {
        var marks = MarksIn(table, column).Where(mark => mark.Kind != MarkKind.No).ToList();
        var otherCount = marks.Count(mark => mark.Kind == MarkKind.Other);
        if (marks.Exists(mark => mark.IsSign))
        {
            return 2 * otherCount <= marks.Count;
        }

        var areSmallCounts = marks.Count > 0 && otherCount == 0 && marks.Max(mark => mark.Count) <= LargestLikelyCount;
        return areSmallCounts && !CountsSomethingElse(column, marks);
    }

    private static bool CountsSomethingElse(TableColumn column, List<Mark> marks)
    {
        var header = ColumnRecognition.Normalise(column.Header);
        var numbersTheRows =
            marks.Count >= MinNumberedRows && marks.Select(mark => mark.Count).SequenceEqual(CountUpTo(marks.Count));
        return header.Length == 0 || HeadersOfOtherNumbers.Contains(header) || numbersTheRows;
    }

    private static IEnumerable<int> CountUpTo(int last) => Enumerable.Range(1, last);

    // These are the kana and the common kanji.
    private static bool IsJapanese(char letter) =>
        letter is (>= '\u3040' and <= '\u30FF') or (>= '\u4E00' and <= '\u9FFF');

    private Text? WhyUnclear(Mark mark, TableColumn column)
    {
        if (mark.Kind == MarkKind.Other)
        {
            return new Text(
                "is not a mark. Write ✓, Y or the number of tests, or leave the cell empty. "
                    + "Put other text in a column called Instructions",
                "は記号として読めません。○ か試験の個数を記入するか、空欄にしてください。"
                    + "その他の記載は「指示事項」の列に移してください"
            );
        }

        if ((mark.Kind == MarkKind.Cross && isCrossUnclear) || (mark.Kind == MarkKind.LetterX && isLetterXUnclear))
        {
            return new Text(
                "can mean yes or no in this table. Write ✓ or ○ for a test that is wanted, and empty the other cells",
                "は、この表では実施とも不要とも読めます。実施する試験には ○ を記入し、それ以外は空欄にしてください"
            );
        }

        if (mark.Count > 0 && column.Header.Length == 0)
        {
            return new Text(
                "is in a column that has no name. Write the name of the test above it",
                "の列に見出しがありません。試験名を記入してください"
            );
        }

        return null;
    }
}
