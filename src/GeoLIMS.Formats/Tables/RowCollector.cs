using GeoLIMS.Reduction;
using GeoLIMS.Reduction.Methods;
using GeoLIMS.Reduction.Units;

namespace GeoLIMS.Formats.Tables;

/// <summary>
/// Turns a table's lines into numbers, and accounts for every line that gives none. An odd line is held back until the
/// next one shows what it was: with rows after it, a fault; with none, a footer or a last line cut short.
/// </summary>
internal sealed class RowCollector(TableLayout layout, IReadOnlyList<BoundColumn> columns)
{
    private const int LongestFooter = 200;

    private readonly List<double>[] values = [.. columns.Select(_ => new List<double>())];
    private readonly Dictionary<BoundColumn, List<string>> words = columns.Where(column => column.Channel.Quantity == Quantity.Words).ToDictionary(column => column, _ => new List<string>());
    private readonly double[] row = new double[columns.Count];
    private readonly List<int> lines = [];
    private readonly List<string> cells = [];
    private readonly List<Line> held = [];
    private readonly HashSet<string> preamble = [.. layout.Preamble];
    private readonly int firstNumeric = layout.Columns.FirstOrDefault(column => column.IsNumeric)?.Number - 1 ?? 0;
    private readonly int fullWidth = layout.Separator == Separator.Spaces ? layout.Columns.Count : layout.Columns.LastOrDefault(column => column.IsNumeric)?.Number ?? 0;
    private readonly Tally gaps = new();
    private readonly Tally marks = new();
    private readonly Tally comments = new();
    private readonly Tally summaries = new();

    public int Count => lines.Count;

    public void Add(Line line)
    {
        layout.Separator.Split(line.Text, cells);
        if (cells.Find(cell => cell.Length > 0) is not { } firstCell)
        {
            return;
        }

        if (Cell.IsSummaryLabel(firstCell))
        {
            summaries.Add(line.Number);
        }
        else if (cells.Count >= fullWidth && !IsLabelled())
        {
            ReleaseHeld();
            Take(line);
        }
        else if (preamble.Contains(line.Text) || line.Text.StartsWith('#'))
        {
            comments.Add(line.Number);
        }
        else
        {
            held.Add(line);
            if (held.Count > LongestFooter)
            {
                ReleaseHeld();
            }
        }
    }

    public void Finish()
    {
        // Text in a column that is read, beside numbers in the others, is a spoilt row even at the very end.
        foreach (var line in held)
        {
            layout.Separator.Split(line.Text, cells);
            var kinds = columns.Select(column => Read(column, out _)).ToList();
            if (cells.Count >= fullWidth && kinds.Count(kind => kind == CellKind.Text) == 1 && kinds.Count(kind => kind == CellKind.Number) == kinds.Count - 1)
            {
                Take(line);
            }
        }
    }

    public Readings ToReadings() => Count > 0
        ? new(columns.Select((column, index) => (column.Channel, Values: values[index].ToArray())).ToDictionary(), [.. lines], words.ToDictionary(each => each.Key.Channel, each => each.Value.ToArray()))
        : throw new BadInputException("no-rows", new Text("no row has a value in every column that is read.", "使用するすべての列に値がある行がありません。").Then(FirstGap()));

    public IEnumerable<Warning> Warnings()
    {
        if (gaps.Count > 0)
        {
            yield return new("rows-with-gaps", new Text(
                $"Rows that lack a value were left out: {gaps.Count} in all, at most {gaps.LongestRun} together.",
                $"値が欠けた {gaps.Count} 行を除外しました（最大 {gaps.LongestRun} 行連続）。").Then(FirstGap()));
        }

        if (marks.Where is { } marked)
        {
            yield return new("marks-read-as-empty", new(
                $"Marks such as NaN or #N/A were read as empty cells: {marks.Count} in all, the first on line {marks.First}, in {marked.En}.",
                $"NaN や #N/A などの記号 {marks.Count} 個を空欄として扱いました（最初は {marks.First} 行目の {marked.Ja}）。"));
        }

        if (comments.Count > 0)
        {
            yield return new("lines-skipped", new(
                $"Comments or repeated headers among the rows were skipped: {comments.Count} in all, the first on line {comments.First}.",
                $"データ中のコメントや繰り返された見出し {comments.Count} 行を読み飛ばしました（最初は {comments.First} 行目）。"));
        }

        if (summaries.Count > 0)
        {
            yield return new("summary-skipped", new(
                $"Rows of totals, means or extremes were skipped: {summaries.Count} in all, the first on line {summaries.First}.",
                $"合計・平均などの集計行を {summaries.Count} 行読み飛ばしました（最初は {summaries.First} 行目）。"));
        }

        if (held is [var first, ..])
        {
            yield return new("footer-skipped", new(
                $"The file's end, from line {first.Number} (\"{Cell.Printable(first.Text)}\"), is a footer or is cut short, and was not read.",
                $"{first.Number} 行目（「{Cell.Printable(first.Text)}」）以降は、フッターか途中で切れた行のため読み込んでいません。"));
        }
    }

    private Text FirstGap() => gaps.Where is { } where
        ? new($"The first gap is on line {gaps.First}, in {where.En}.", $"最初の欠測は {gaps.First} 行目の {where.Ja}です。")
        : new($"The first, line {gaps.First}, has too few cells.", $"最初の {gaps.First} 行目は列数が足りません。");

    private bool IsLabelled() => firstNumeric < cells.Count && Cell.Read(cells[firstNumeric], layout.DecimalMark, out _) == CellKind.Text;

    private void ReleaseHeld()
    {
        if (held.Count == 0)
        {
            return;
        }

        List<string> current = [.. cells];
        foreach (var line in held)
        {
            layout.Separator.Split(line.Text, cells);
            Take(line);
        }

        held.Clear();
        cells.Clear();
        cells.AddRange(current);
    }

    private void Take(Line line)
    {
        if (cells.FindLastIndex(cell => cell.Length > 0) is var last && last >= layout.Columns.Count && Cell.Kind(cells[last]) == CellKind.Number)
        {
            throw new BadInputException("too-many-cells", new(
                $"line {line.Number} has {last + 1} cells where the table has {layout.Columns.Count} columns, so its values cannot be placed.",
                $"{line.Number} 行目には {last + 1} 個の値があり、表の列数 {layout.Columns.Count} と合いません。"));
        }

        // In a short row nobody can tell which cell is the missing one.
        if (cells.Count < fullWidth)
        {
            if (IsLabelled() && columns.Count > 0)
            {
                throw NotANumber(line, layout.Columns[firstNumeric], null);
            }

            gaps.Add(line.Number);
            return;
        }

        BoundColumn? gap = null;
        foreach (var (index, column) in columns.Index())
        {
            var kind = Read(column, out row[index]);
            row[index] = kind == CellKind.Gap ? double.NaN : row[index];
            gap ??= kind == CellKind.Gap && !column.Channel.MayBeEmpty ? column : null;
            if (kind == CellKind.Text)
            {
                throw NotANumber(line, column.Column, column.Channel);
            }

            // A dash is how people write "does not apply". Anything else may have been a value.
            if (kind == CellKind.Gap && column.Channel.MayBeEmpty && CellOf(column).Any(char.IsLetterOrDigit))
            {
                marks.Add(line.Number, column.Column.Label);
            }
        }

        if (gap is not null)
        {
            gaps.Add(line.Number, gap.Column.Label);
            return;
        }

        lines.Add(line.Number);
        foreach (var (column, names) in words)
        {
            names.Add(Choice.Among(column.Channel.Choices, CellOf(column))?.Name ?? Cell.Printable(CellOf(column), 200));
        }

        for (var index = 0; index < row.Length; index++)
        {
            values[index].Add(row[index] * columns[index].Unit.Factor);
        }
    }

    private string CellOf(BoundColumn column) => column.Column.Number <= cells.Count ? cells[column.Column.Number - 1] : "";

    private CellKind Read(BoundColumn column, out double value)
    {
        var cell = CellOf(column);
        if (column.Channel.Quantity == Quantity.Words)
        {
            value = 0;
            return cell.Length == 0 ? CellKind.Gap : column.Channel.Choices is [] || Choice.Among(column.Channel.Choices, cell) is not null ? CellKind.Number : CellKind.Text;
        }

        return column.Channel.Quantity == Quantity.Flag ? Cell.ReadFlag(cell, out value) : Cell.Read(cell, layout.DecimalMark, out value);
    }

    private BadInputException NotANumber(Line line, TableColumn column, Channel? channel)
    {
        var cell = cells[column.Number - 1];
        var cause = channel?.Quantity == Quantity.Flag ? new Text("is neither yes nor no", "は true / false のどちらでもありません")
            : channel is { Choices: [_, ..] choices } && string.Join(", ", choices.Select(choice => choice.Name)) is var names ? new Text($"is not one of: {names}", $"は選択肢（{names}）にありません")
            : Cell.Kind(cell) == CellKind.Number ? new Text("has another decimal mark than the rest of the file", "は小数点の記号がファイルの他の部分と異なります")
            : new Text("is not a number", "は数値ではありません");
        return new(
            "not-a-number",
            new($"line {line.Number}, {column.Label.En}: \"{Cell.Printable(cell)}\" {cause.En}.", $"{line.Number} 行目の {column.Label.Ja}: 「{Cell.Printable(cell)}」{cause.Ja}。"),
            channel?.Name);
    }

    private sealed class Tally
    {
        private int last;
        private int run;

        public int Count { get; private set; }

        public int First { get; private set; }

        public Text? Where { get; private set; }

        public int LongestRun { get; private set; }

        public void Add(int line, Text? where = null)
        {
            if (Count++ == 0)
            {
                (First, Where) = (line, where);
            }

            (run, last) = (line == last + 1 ? run + 1 : 1, line);
            LongestRun = Math.Max(LongestRun, run);
        }
    }
}
