using System.CommandLine;
using GeoLIMS.Formats.Ags;
using GeoLIMS.Formats.Ground;
using GeoLIMS.Formats.Workbooks;
using GeoLIMS.Reduction;

namespace GeoLIMS.Commands;

public static class ConvertCommand
{
    private const int MaxOmittedTextsListed = 50;

    private static readonly Argument<string> InputPath = new("IN")
    {
        Description = "An AGS file, a Japanese electronic delivery or one of its files, or a list of samples.",
    };
    private static readonly Argument<string> OutputPath = new("OUT")
    {
        Description = "The file to write. Its name must end in .ags or .xlsx.",
    };
    private static readonly Option<string[]> Alias = new("--alias")
    {
        Description = "The spelling to write in place of a text. AGS allows only ASCII characters.",
        HelpName = "TEXT=LATIN",
    };

    public static Command Create()
    {
        var command = new Command("convert", "Write ground investigation data as AGS 4.1.1 or as a workbook.")
        {
            InputPath,
            OutputPath,
            Alias,
            TableFlags.Sheet,
            TableFlags.Encoding,
            TableFlags.Decimals,
            Terminal.JsonOption,
        };
        command.SetAction(Run);
        return command;
    }

    private static void Run(ParseResult parsed)
    {
        var inputPath = parsed.GetRequiredValue(InputPath);
        var outputPath = parsed.GetRequiredValue(OutputPath);
        var extension = Path.GetExtension(outputPath).ToLowerInvariant();
        if (extension is not (".ags" or ".xlsx") || IsSameFile(inputPath, outputPath))
        {
            throw new BadInputException(
                "bad-argument",
                new Text(
                    $"{outputPath}: OUT must end in .ags or .xlsx, and must not be the same file as IN.",
                    $"{outputPath}: IN とは別の、.ags または .xlsx で終わるファイル名を指定してください。"
                )
            );
        }

        var terminal = new Terminal(parsed);
        var investigation = GroundData.Read(inputPath, parsed);
        var warnings = GroundData.WarningsOf(investigation);
        if (investigation.Schedule.Tests.Count > 0)
        {
            var message = new Text("The schedule of tests is not converted.", "試験依頼書の内容は変換されません。");
            warnings.Add(new Warning("schedule-not-written", message));
        }

        if (extension == ".xlsx")
        {
            Save(outputPath, ResultWorkbook.Write(GroundWorkbook.ToSheets(investigation), terminal.Language));
        }
        else
        {
            var writer = CreateAgsWriter(investigation, inputPath, ReadAliases(parsed));
            warnings.AddRange(OmittedTextWarnings(writer));
            Save(outputPath, BadInputException.WithName(inputPath, writer.Write));
        }

        GroundSummary.Write(outputPath, investigation, warnings, terminal);
    }

    private static bool IsSameFile(string inputPath, string outputPath) =>
        inputPath.Length > 0 && Path.GetFullPath(inputPath) == Path.GetFullPath(outputPath);

    private static Dictionary<string, string> ReadAliases(ParseResult parsed)
    {
        var aliases = TableArguments.ParsePairs(Alias.Name, parsed.GetValue(Alias) ?? []);
        if (aliases.Values.FirstOrDefault(alias => !LatinText.IsPrintableAscii(alias)) is { } notAscii)
        {
            throw new BadInputException(
                "bad-argument",
                new Text(
                    $"{Alias.Name}: \"{notAscii}\" is not ASCII. Use only ASCII characters after the = sign.",
                    $"{Alias.Name}: 「{notAscii}」は ASCII ではありません。= の後には ASCII 文字だけを使ってください。"
                )
            );
        }

        return aliases;
    }

    private static AgsWriter CreateAgsWriter(
        Investigation investigation,
        string inputPath,
        Dictionary<string, string> aliases
    )
    {
        // AGS needs a project code. If the input has none, the input's file name is used.
        var project = investigation.Project ?? new GroundProject(Code: "", Name: "", Site: "", Client: "");
        if (project.Code.Length == 0)
        {
            project = project with
            {
                Code = Path.GetFileNameWithoutExtension(Path.TrimEndingDirectorySeparator(inputPath)),
            };
        }

        investigation.Project = project;
        var hasLatinSpelling = LatinText.ToAscii(project.Client) is not null;
        var recipient = hasLatinSpelling ? project.Client : aliases.GetValueOrDefault(project.Client, "");
        var today = DateOnly.FromDateTime(DateTime.Today);
        var transmission = new Transmission("GeoLIMS", recipient, today, Status: "Converted", Description: "");
        return new AgsWriter(investigation, transmission, aliases);
    }

    private static IEnumerable<Warning> OmittedTextWarnings(AgsWriter writer)
    {
        var omitted = writer.NonAsciiTexts.Where(text => !text.NeedsAlias && text.Alias is null);
        foreach (var text in omitted.Take(MaxOmittedTextsListed))
        {
            var message = new Text(
                $"{text.Role.En} \"{text.Text}\" is not ASCII, so it was not written. Use --alias to spell it.",
                $"{text.Role.Ja}「{text.Text}」は ASCII でないため省きました（--alias で別名を指定できます）。"
            );
            yield return new Warning("text-left-out", message);
        }
    }

    private static void Save(string path, byte[] content)
    {
        try
        {
            File.WriteAllBytes(path, content);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            var message = new Text(
                $"the file cannot be written. {fault.Message}",
                $"ファイルを書き込めません。{fault.Message}"
            );
            throw new BadInputException("unwritable-file", message).InFile(path);
        }
    }
}
