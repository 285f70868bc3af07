using System.Text;
using GeoLIMS.Reduction;

namespace GeoLIMS.Formats.Tables;

/// <summary>A line that holds something, with its number in the file from 1.</summary>
internal readonly record struct Line(int Number, string Text);

/// <summary>Streams a text file's lines, whatever their endings, and enforces the limits on size as it goes.</summary>
internal sealed class LineReader
{
    private const int BlockBytes = 256 * 1024;
    private const int MostLinesInACell = 5;

    private readonly Stream stream;
    private readonly byte[] bytes = new byte[BlockBytes];
    private int byteCount;

    public LineReader(Stream stream, string? encoding)
    {
        this.stream = stream;
        byteCount = stream.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false);
        Encoding = encoding is null ? TextEncodings.Detect(bytes.AsSpan(0, byteCount)) : TextEncodings.Named(encoding);
    }

    public Encoding Encoding { get; }

    /// <summary>Reads to the end, once. A quoted cell that spans lines comes as one line, with a space for each break.</summary>
    public IEnumerable<Line> Lines()
    {
        var open = new List<Line>();
        foreach (var line in PhysicalLines())
        {
            var oddQuotes = line.Text.AsSpan().Count('"') % 2 == 1;
            if (open.Count == 0 && !(oddQuotes && OpensACell(line.Text)))
            {
                yield return line;
                continue;
            }

            open.Add(line);
            if (open.Count > 1 && (oddQuotes || open.Count > MostLinesInACell))
            {
                IEnumerable<Line> whole = oddQuotes ? [new(open[0].Number, string.Join(' ', open.Select(part => part.Text)))] : open;
                foreach (var each in whole)
                {
                    yield return each;
                }

                open.Clear();
            }
        }

        foreach (var line in open)
        {
            yield return line;
        }
    }

    // The inch mark in `4" specimen` opens nothing.
    private static bool OpensACell(string text) => text.LastIndexOf('"') is var quote && (quote == 0 || text[quote - 1] is ',' or ';' or '\t' or '"');

    private IEnumerable<Line> PhysicalLines()
    {
        var decoder = Encoding.GetDecoder();
        var chars = new char[Encoding.GetMaxCharCount(BlockBytes)];
        var partial = new StringBuilder();
        var (number, afterReturn, total) = (1, false, 0L);
        for (; byteCount > 0; byteCount = stream.Read(bytes))
        {
            if ((total += byteCount) > TableLimits.FileBytes)
            {
                throw TableLimits.FileTooLarge();
            }

            var count = decoder.GetChars(bytes, 0, byteCount, chars, 0);
            for (var start = 0; start < count;)
            {
                var length = chars.AsSpan(start, count - start).IndexOfAny('\r', '\n');
                partial.Append(chars, start, length < 0 ? count - start : length);
                if (partial.Length > TableLimits.LineCharacters)
                {
                    throw new BadInputException("line-too-long", new($"line {number} is longer than the limit of 1 MB.", $"{number} 行目が上限の 1 MB を超えています。"));
                }

                if (length < 0)
                {
                    break;
                }

                var ending = chars[start + length];
                var isSecondHalfOfEnding = ending == '\n' && afterReturn && partial.Length == 0;
                if (Take(partial) is { } text)
                {
                    yield return new(number, text);
                }

                (number, afterReturn, start) = (number + (isSecondHalfOfEnding ? 0 : 1), ending == '\r', start + length + 1);
            }
        }

        if (Take(partial) is { } last)
        {
            yield return new(number, last);
        }
    }

    // Byte-order marks recur in joined files; DOS ends a file with Ctrl+Z, and a logger that lost power with zeros.
    private static string? Take(StringBuilder partial)
    {
        var text = partial.ToString().Trim('\uFEFF', '\u001A', '\0');
        partial.Clear();
        return string.IsNullOrWhiteSpace(text) ? null : text;
    }
}
