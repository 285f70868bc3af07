using System.Text;
using System.Text.RegularExpressions;
using GeoLIMS.Formats.Ags;
using GeoLIMS.Formats.Files;
using GeoLIMS.Formats.JapaneseDelivery;
using GeoLIMS.Formats.Recomputing;
using GeoLIMS.Formats.Tables;
using GeoLIMS.Reduction;

namespace GeoLIMS.Formats.Ground;

/// <summary>Reads a file of ground investigation data. The file's bytes decide the format, not its name.</summary>
public sealed partial class GroundFile
{
    private const int MaxProblems = 20;

    // These faults refuse a whole zip file. If only one file were skipped, results could go to the wrong hole.
    private static readonly string[] FaultsOfWholeZip = ["name-taken", "several-projects", "too-many-rows"];

    private readonly Investigation investigation = new();
    private readonly DeliveryReader delivery;
    private readonly TableOptions options;
    private readonly CancellationToken cancellation;

    private GroundFile(TableOptions options, CancellationToken cancellation)
    {
        this.options = options;
        this.cancellation = cancellation;
        delivery = new DeliveryReader(investigation);
    }

    /// <summary>
    /// Whether the content is AGS, XML, or a zip file with either in it. A list of samples is not recognised, because
    /// it looks like any other table.
    /// </summary>
    /// <param name="content">A seekable stream. It is left at its start.</param>
    public static bool IsGroundData(Stream content)
    {
        var file = new PeekedFile(content);
        var isGroundData = file.IsZip
            ? HasAgsOrXmlFiles(content)
            : GroundDetection.DetectFormat(file.Head.Span) is not null;
        content.Position = 0;
        return isGroundData;
    }

    /// <summary>Whether a file in a zip file or a folder is read, to judge by its extension.</summary>
    public static bool HasReadableExtension(string name) =>
        Path.GetExtension(name).ToUpperInvariant() is ".XML" or ".AGS";

    /// <param name="content">A seekable stream.</param>
    /// <exception cref="BadInputException">Nothing can be read. Smaller faults become notes.</exception>
    public static Investigation Read(
        string name,
        Stream content,
        TableOptions? options = null,
        CancellationToken cancellation = default
    )
    {
        var reader = new GroundFile(options ?? new TableOptions(), cancellation);
        return BadInputException.WithName(name, () => reader.ReadAnyFormat(name, content));
    }

    private static bool HasAgsOrXmlFiles(Stream content)
    {
        using var archive = new DataArchive(content);
        return archive.HoldsSeparateFiles
            && archive.ListFiles(DataArchive.MaxEntries).Any(member => HasReadableExtension(member.Name));
    }

    // The boring logs (BED0001.XML and on) come first, because they name the holes and samples of the other files.
    private static int ReadingOrder(string name)
    {
        if (name.Contains("BED", StringComparison.OrdinalIgnoreCase))
        {
            return 0;
        }

        return ResultListName().IsMatch(name) ? 1 : 2;
    }

    [GeneratedRegex("ST(B|S|LIST)", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex ResultListName();

    private static BadInputException NothingToImport(Investigation read)
    {
        var message = new Text(
            "the file has no project, borehole or sample.",
            "業務・ボーリング孔・試料のいずれも含まれていません。"
        );
        var found = string.Join(", ", read.UnusedParts.Take(8));
        var detail =
            found.Length > 0
                ? new Text($"It contains: {found}.", $"含まれる内容: {found}。")
                : new Text("Fill in its rows.", "行を入力してください。");
        return new BadInputException("nothing-to-import", message.Then(detail));
    }

    private Investigation ReadAnyFormat(string name, Stream content)
    {
        var read = IsGroundData(content)
            ? ReadGroundData(name, content)
            : new SampleTable(content, options, cancellation).Read();
        if (read.Project is null && read.Holes.Count == 0 && read.Samples.Count == 0)
        {
            throw NothingToImport(read);
        }

        return read;
    }

    private Investigation ReadGroundData(string name, Stream content)
    {
        if (new PeekedFile(content).IsZip)
        {
            ReadZip(content);
        }
        else
        {
            content.Position = 0;
            ReadAgsOrXml(Path.GetFileName(name), content);
        }

        delivery.Finish();
        return investigation;
    }

    /// <summary>A file that cannot be read is noted and skipped. If no file can be read, the zip is refused.</summary>
    private void ReadZip(Stream content)
    {
        using var archive = new DataArchive(content);
        var paths = archive.ListPaths(DataArchive.MaxEntries).Select(file => string.Join('/', file.Path));
        var members = archive
            .ListFiles(DataArchive.MaxEntries)
            .Zip(paths, (file, path) => (file.Name, file.Open, Path: path))
            .OrderBy(member => ReadingOrder(member.Name))
            .ThenBy(member => member.Name, StringComparer.Ordinal);
        var problems = new List<Problem>();
        foreach (var (name, open, path) in members)
        {
            if (!HasReadableExtension(name))
            {
                investigation.UnusedParts.Add($"*{Path.GetExtension(name).ToLowerInvariant()}");
                continue;
            }

            investigation.Notes.CurrentFile = name;
            try
            {
                using var member = open();
                ReadAgsOrXml(path, member);
            }
            catch (BadInputException fault) when (FaultsOfWholeZip.Contains(fault.Problems[0].Code))
            {
                throw fault.InFile(name);
            }
            catch (BadInputException fault)
            {
                investigation.Notes.AddSkippedFile(fault.Problems[0]);
                problems.AddRange(fault.InFile(name).Problems);
            }
        }

        investigation.Notes.CurrentFile = null;
        var wasNothingRead = investigation.Format.Length == 0;
        if (wasNothingRead)
        {
            BadInputException.ThrowIfAny([.. problems.Take(MaxProblems)]);
        }
    }

    private void ReadAgsOrXml(string path, Stream content)
    {
        var text = GroundText.Read(content, options.Encoding, cancellation);
        if (text.IsXml)
        {
            var xml = text.ParseXml(investigation.Notes, cancellation);
            var isKnownKind = delivery.Read(xml, RecomputedSheet.FileOf(path), cancellation);
            if (!isKnownKind)
            {
                return;
            }
        }
        else
        {
            using var lines = text.OpenLines();
            NoteIfNotAscii(text.Bytes, text.Encoding);
            AgsReader.Read(lines, text.Dialect, investigation, cancellation);
        }

        // A zip file has the format and the encoding of the first file that is read from it.
        if (investigation.Format.Length == 0)
        {
            investigation.Format = text.Format;
            investigation.Encoding = text.Encoding.WebName;
        }
    }

    private void NoteIfNotAscii(ReadOnlySpan<byte> bytes, Encoding encoding)
    {
        var firstNonAscii = bytes.IndexOfAnyExceptInRange<byte>(1, 127);
        if (firstNonAscii < 0)
        {
            return;
        }

        var line = bytes[..firstNonAscii].Count((byte)'\n') + 1;
        investigation.Notes.Add(
            line,
            "not-ascii",
            new Text(
                $"AGS allows only ASCII, but this file has other characters. It was read as {encoding.WebName}.",
                $"AGS の規定する ASCII ではありません。{encoding.WebName} として読みました。"
            )
        );
    }
}
