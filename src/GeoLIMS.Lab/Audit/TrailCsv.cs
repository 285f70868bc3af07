using System.Globalization;
using System.Text;
using GeoLIMS.Formats.Tables.Writing;
using GeoLIMS.Lab.Accounts;
using GeoLIMS.Lab.Records;
using GeoLIMS.Reduction;

namespace GeoLIMS.Lab.Audit;

/// <summary>Writes audit entries as CSV, a line at a time.</summary>
public static class TrailCsv
{
    // Japanese Excel needs this mark to read the file as UTF-8.
    private const char ByteOrderMark = '\uFEFF';

    private static readonly Column[] Columns =
    [
        new(new Text("Number", "番号"), (row, _) => $"{row.Seal?.Number}"),
        new(new Text("Time (UTC)", "日時 (UTC)"), (row, _) => FormatTime(row.Item.Entry.At)),
        new(TrailFields.Person.Label, (row, _) => row.Item.Entry.UserName ?? "GeoLIMS"),
        new(new Text("Where", "記録の場所"), (row, language) => row.Place?.Name.In(language)),
        new(TrailFields.Kind.Label, (row, language) => KindLabel(row.Item.Entry.RecordType).In(language)),
        new(new Text("Record", "記録"), (row, _) => row.Item.Entry.RecordTitle),
        new(new Text("What happened", "操作"), (row, language) => row.Item.Headline.In(language)),
        new(new Text("Changes", "変更内容"), (row, language) => FormatChanges(row.Item, language)),
        new(RecordFields.Reason.Label, (row, _) => row.Item.Entry.Reason),
        new(new Text("Person's id", "操作者 ID"), (row, _) => $"{row.Item.Entry.UserId}"),
        new(new Text("Record's id", "記録 ID"), (row, _) => $"{row.Item.Entry.RecordId}"),
        new(new Text("Previous hash", "直前のハッシュ値"), (row, _) => row.Seal?.Previous),
        new(new Text("Hash", "ハッシュ値"), (row, _) => row.Seal?.Hash),
        new(new Text("Person's email address", "操作者のメールアドレス"), (row, _) => row.Item.Email),
    ];

    /// <summary>
    /// The label for a kind of record when no name follows it. A headline uses labels such as "Membership of".
    /// </summary>
    public static Text KindLabel(string type) =>
        type switch
        {
            nameof(Membership) => new Text("Membership", "メンバー"),
            nameof(AccountLink) => new Text("Link", "リンク"),
            _ => AuditLabels.RecordType(type),
        };

    /// <summary>Adds the same columns to a table of a workbook.</summary>
    public static void AddColumns(Formats.Workbooks.TableBuilder<TrailRow> table, Language language)
    {
        foreach (var column in Columns)
        {
            table.AddTextColumn(column.Heading, row => column.Cell(row, language));
        }
    }

    public static async Task Write(
        IAsyncEnumerable<TrailRow> rows,
        Language language,
        Stream stream,
        CancellationToken cancellation = default
    )
    {
        await using var csv = new StreamWriter(stream, new UTF8Encoding(false), 16 * 1024, leaveOpen: true)
        {
            NewLine = "\r\n",
        };
        await csv.WriteAsync(ByteOrderMark);
        await WriteLine(csv, Columns.Select(column => column.Heading.In(language)));
        await foreach (var row in rows.WithCancellation(cancellation))
        {
            await WriteLine(csv, Columns.Select(column => column.Cell(row, language)));
        }
    }

    private static Task WriteLine(StreamWriter csv, IEnumerable<string?> cells) =>
        csv.WriteLineAsync(string.Join(',', cells.Select(cell => ResultCsv.Quote(cell ?? ""))));

    private static string FormatTime(DateTimeOffset time) =>
        time.UtcDateTime.ToString("yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture);

    private static string FormatChanges(HistoryItem item, Language language) =>
        string.Join('\n', item.Changes.Select(change => FormatChange(change, item.Entry.Action, language)));

    private static string FormatChange(HistoryChange change, AuditAction action, Language language)
    {
        var label = Notation.Plain(change.Label.In(language));
        var before = action == AuditAction.Created ? "" : $"{change.Before?.In(language)} → ";
        return $"{label}: {before}{change.After?.In(language)}".TrimEnd();
    }

    private sealed record Column(Text Heading, Func<TrailRow, Language, string?> Cell);
}
