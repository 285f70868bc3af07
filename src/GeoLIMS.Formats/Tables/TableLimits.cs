using System.Globalization;
using GeoLIMS.Reduction;

namespace GeoLIMS.Formats.Tables;

/// <summary>
/// The limits on a table's size. They come from environment variables, so that the server, its workers and the
/// command line all use the same limits.
/// </summary>
public static class TableLimits
{
    private const int BytesPerMegabyte = 1024 * 1024;

    private static readonly Lazy<ConfiguredLimits> Limits = new(ReadLimits);

    /// <summary>This limit also applies to the unpacked size of an archive or a workbook.</summary>
    public static long MaxFileBytes => Limits.Value.FileBytes;

    /// <summary>Rows times columns, including empty cells. A number takes about eight bytes as text.</summary>
    public static long MaxSheetCells => MaxFileBytes / 8;

    public static int MaxColumns => Limits.Value.Columns;

    public static int MaxLineBytes => Limits.Value.LineBytes;

    internal static long FileMegabytes => MaxFileBytes / BytesPerMegabyte;

    private static int LineMegabytes => MaxLineBytes / BytesPerMegabyte;

    /// <exception cref="BadInputException">An environment variable has an invalid value.</exception>
    public static void ValidateSettings() => _ = Limits.Value;

    public static bool IsValidSamplingRate(double rowsPerSecond) => rowsPerSecond is >= 1e-6 and <= 1e6;

    public static BadInputException FileTooLarge() => FileTooLarge(MaxFileBytes);

    public static BadInputException FileTooLarge(long maxBytes) =>
        new(
            "file-too-large",
            new Text(
                $"the file is larger than the limit of {maxBytes / BytesPerMegabyte} MB.",
                $"ファイルが上限の {maxBytes / BytesPerMegabyte} MB を超えています。"
            )
        );

    public static BadInputException TooLargeWhenUnpacked() =>
        new(
            "file-too-large",
            new Text(
                $"the unpacked file is larger than the limit of {FileMegabytes} MB.",
                $"展開後のサイズが上限の {FileMegabytes} MB を超えています。"
            )
        );

    public static BadInputException SheetTooLarge(string name, int rows, int columns) =>
        new(
            "file-too-large",
            new Text(
                $"sheet \"{name}\" spans {rows} rows and {columns} columns, "
                    + $"which is more than the limit of {MaxSheetCells} cells. "
                    + "Delete the unused rows and columns.",
                $"シート「{name}」の範囲は {rows} 行 × {columns} 列で、上限の {MaxSheetCells} セルを超えています。"
                    + "使っていない行と列を削除してください。"
            )
        );

    public static BadInputException LineTooLong(int line) =>
        new(
            "line-too-long",
            new Text(
                $"line {line} is longer than the limit of {LineMegabytes} MB.",
                $"{line} 行目が上限の {LineMegabytes} MB を超えています。"
            )
        );

    public static BadInputException TooManyColumns(int line) =>
        new(
            "too-many-columns",
            new Text(
                $"line {line} has more than the limit of {MaxColumns} columns.",
                $"{line} 行目の列数が上限の {MaxColumns} を超えています。"
            )
        );

    private static ConfiguredLimits ReadLimits()
    {
        var fileMegabytes = ReadSetting("GeoLIMS__MaxFileMB", defaultValue: 500, maximum: 100_000);
        var columns = ReadSetting("GeoLIMS__MaxColumns", defaultValue: 1000, maximum: 20_000);
        var lineMegabytes = ReadSetting("GeoLIMS__MaxLineMB", defaultValue: 1, maximum: 64);
        return new ConfiguredLimits((long)fileMegabytes * BytesPerMegabyte, columns, lineMegabytes * BytesPerMegabyte);
    }

    private static int ReadSetting(string name, int defaultValue, int maximum)
    {
        var text = Environment.GetEnvironmentVariable(name);
        if (string.IsNullOrEmpty(text))
        {
            return defaultValue;
        }

        var isWholeNumber = int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var value);
        if (!isWholeNumber || value < 1 || value > maximum)
        {
            throw new BadInputException(
                "invalid-setting",
                new Text(
                    $"The setting {name} must be a whole number from 1 to {maximum}.",
                    $"設定 {name} には 1〜{maximum} の整数を指定してください。"
                )
            );
        }

        return value;
    }

    private sealed record ConfiguredLimits(long FileBytes, int Columns, int LineBytes);
}
