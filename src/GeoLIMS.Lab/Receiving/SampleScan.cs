using System.Globalization;
using System.Text.RegularExpressions;
using GeoLIMS.Formats.Tables.Cells;
using GeoLIMS.Lab.Projects;
using GeoLIMS.Reduction;
using GeoLIMS.Reduction.Units;
using Microsoft.EntityFrameworkCore;

namespace GeoLIMS.Lab.Receiving;

/// <summary>Finds the sample for a typed lab number, or for the text of a label's QR code.</summary>
internal static partial class SampleScan
{
    private const int MaxLength = 500;

    /// <summary>Reads 1234, #1234 or No. 1234, in half-width or full-width characters.</summary>
    public static int? ParseLabNumber(string text)
    {
        var match = TypedNumber().Match(Fold(text));
        return match.Success ? int.Parse(match.Groups[1].ValueSpan, CultureInfo.InvariantCulture) : null;
    }

    /// <summary>Keeps the samples that the text names. Two of a person's labs can have the same number.</summary>
    public static IQueryable<Sample> Matching(IQueryable<Sample> samples, string text)
    {
        if (ParseLabNumber(text) is { } number)
        {
            return samples.Where(sample => sample.LabNumber == number);
        }

        var id = ParseId(text) ?? Guid.Empty;
        return samples.Where(sample => sample.Id == id);
    }

    /// <returns>The sample, with its project and borehole. It may be archived.</returns>
    /// <exception cref="BadInputException">The text does not name exactly one of these samples.</exception>
    public static async Task<Sample> FindAmong(IQueryable<Sample> samples, string text)
    {
        var found = await Matching(samples, text)
            .AsNoTracking()
            .Include(sample => sample.Project)
            .Include(sample => sample.Borehole)
            .ToListAsync();
        return found switch
        {
            [var sample] => sample,
            [] => throw Refuse("unknown-sample", WhyNotFound(text)),
            _ => throw Refuse("ambiguous-sample", InSeveralLabs(found[0].LabNumber)),
        };
    }

    // Only the id in the address is read. The server may have moved since the label was printed, and a scanner that
    // is set for another keyboard types other signs for ":" and "/".
    private static Guid? ParseId(string text)
    {
        var match = IdAtTheEnd().Match(Fold(text));
        return match.Success ? Guid.Parse(string.Concat(match.Value.Where(char.IsAsciiHexDigit))) : null;
    }

    private static string Fold(string text) => text.Length > MaxLength ? "" : Numerals.Fold(text);

    private static BadInputException Refuse(string code, Text message) => new(code, message, ReceivingFields.Scan.Name);

    private static Text WhyNotFound(string text)
    {
        if (ParseLabNumber(text) is { } number)
        {
            return new Text($"No sample has the lab number {number}.", $"受付番号 {number} の試料はありません。");
        }

        if (ParseId(text) is not null)
        {
            return new Text(
                "This label is not from one of this lab's samples.",
                "この試験所の試料のラベルではありません。"
            );
        }

        var shown = Cell.Printable(text);
        return new Text(
            $"\"{shown}\" is not a lab number. Type the number on the sample's label, or scan its QR code.",
            $"「{shown}」は受付番号ではありません。ラベルの番号を入力するか、QR コードを読み取ってください。"
        );
    }

    private static Text InSeveralLabs(int? number) =>
        new(
            $"More than one of your labs has a sample with the lab number {number}. Scan the label's QR code, or "
                + "look for the number in the list of samples.",
            $"受付番号 {number} の試料が複数の試験所にあります。QR コードを読み取るか、試料の一覧で検索してください。"
        );

    [GeneratedRegex(@"^(?:#|No\.?)? ?([0-9]{1,9})$", RegexOptions.IgnoreCase)]
    private static partial Regex TypedNumber();

    [GeneratedRegex(@"[0-9a-fA-F]{8}(\W[0-9a-fA-F]{4}){3}\W[0-9a-fA-F]{12}$")]
    private static partial Regex IdAtTheEnd();
}
