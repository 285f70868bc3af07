namespace GeoLIMS.Formats.Tables;

internal static class TableLimits
{
    public const long FileBytes = 500L * 1024 * 1024;
    public const int Columns = 1000;
    public const int LineCharacters = 1024 * 1024;

    public static Reduction.BadInputException FileTooLarge() => new(
        "file-too-large", new($"the file is larger than the limit of {FileBytes >> 20} MB.", $"ファイルが上限の {FileBytes >> 20} MB を超えています。"));
}
