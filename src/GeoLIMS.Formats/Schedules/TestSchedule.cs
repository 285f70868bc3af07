using System.Text;
using GeoLIMS.Formats.Ground;
using GeoLIMS.Formats.Tables.Cells;
using GeoLIMS.Reduction;
using GeoLIMS.Reduction.Units;

namespace GeoLIMS.Formats.Schedules;

/// <summary>The tests that a file asks for, in the file's order.</summary>
public sealed class TestSchedule(ReadingNotes notes)
{
    public const int MaxTests = 50_000;
    public const int MaxNames = 500;

    private readonly Dictionary<string, string> namesByKey = [];
    private readonly HashSet<(SampleName Sample, string Name, string Reference)> wanted = [];
    private List<ScheduledTest> tests = [];

    public IReadOnlyList<ScheduledTest> Tests => tests;

    /// <summary>Names that differ only in case, character width, spacing or a final full stop have the same key.</summary>
    public static string KeyOf(string name)
    {
        var key = new StringBuilder();
        foreach (var character in Numerals.Fold(name).Where(character => !char.IsWhiteSpace(character)))
        {
            key.Append(char.ToLowerInvariant(character));
        }

        return key.ToString().TrimEnd('.', '。');
    }

    /// <summary>Adds a test under the first spelling of its name.</summary>
    /// <exception cref="BadInputException">The schedule has too many tests or names.</exception>
    internal void Add(int line, ScheduledTest test)
    {
        var key = KeyOf(test.Name);
        namesByKey.TryAdd(key, Cell.Printable(test.Name, Cell.MaxNameLength - 1));
        if (tests.Count >= MaxTests || namesByKey.Count > MaxNames)
        {
            throw TooLong();
        }

        var named = test with { Name = namesByKey[key] };
        if (named.Status == ScheduledStatus.Wanted && !wanted.Add((named.Sample, named.Name, named.Reference)))
        {
            NoteRepeat(line, named);
        }

        tests.Add(named);
    }

    internal void RenameSamples(IReadOnlyDictionary<SampleName, SampleName> newNames) =>
        tests = tests.ConvertAll(test => test with { Sample = newNames.GetValueOrDefault(test.Sample, test.Sample) });

    private static BadInputException TooLong() =>
        new(
            "too-many-rows",
            new Text(
                $"a schedule can have at most {MaxTests} tests, under at most {MaxNames} names. "
                    + "Split it into smaller files.",
                $"試験依頼書に記載できるのは、試験 {MaxTests} 件、試験名 {MaxNames} 種類までです。分割してください。"
            )
        );

    private void NoteRepeat(int line, ScheduledTest test) =>
        notes.Add(
            line,
            "repeated-test",
            new Text(
                $"\"{test.Name}\" is listed again for {test.Sample.FullName}. It was counted as a further test.",
                $"{test.Sample.FullName} の「{test.Name}」が重複しています。追加の試験として数えました。"
            )
        );
}
