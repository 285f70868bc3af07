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

    /// <summary>The code of the notes that repeat the <see cref="Faults"/>.</summary>
    public const string UnreadableCode = "schedule-not-read";

    private readonly Dictionary<string, string> namesByKey = [];
    private readonly HashSet<(SampleName Sample, string Name, string Reference)> wanted = [];
    private readonly List<ScheduledTest> tests = [];

    public IReadOnlyList<ScheduledTest> Tests => tests;

    /// <summary>Why no test was read from a table that seems to ask for some.</summary>
    public IReadOnlyList<Problem> Faults { get; private set; } = [];

    /// <summary>Names that differ only in case, character width, spacing or a final full stop share a key.</summary>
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

    internal void MarkUnreadable(IReadOnlyList<Problem> faults)
    {
        Faults = faults;
        var consequence = new Text("No test was read", "試験の依頼は読み込んでいません");
        foreach (var fault in faults)
        {
            notes.Add(null, UnreadableCode, fault.Message.PrefixedWith(consequence));
        }
    }

    /// <summary>Two rows can turn out to be of one sample. A test that both ask for is noted as repeated.</summary>
    internal void RenameSamples(IReadOnlyDictionary<SampleName, SampleName> newNames)
    {
        var oldNames = new Dictionary<(SampleName Sample, string Name, string Reference), SampleName>();
        for (var index = 0; index < tests.Count; index++)
        {
            var test = tests[index];
            var renamed = test with { Sample = newNames.GetValueOrDefault(test.Sample, test.Sample) };
            tests[index] = renamed;
            if (test.Status != ScheduledStatus.Wanted)
            {
                continue;
            }

            var key = (renamed.Sample, test.Name, test.Reference);
            oldNames.TryAdd(key, test.Sample);
            if (oldNames[key] != test.Sample)
            {
                NoteRepeat(line: null, renamed);
            }
        }
    }

    private static BadInputException TooLong() =>
        new(
            "too-many-rows",
            new Text(
                $"a schedule can have at most {MaxTests} tests, under at most {MaxNames} names. "
                    + "Split it into smaller files.",
                $"試験依頼書に記載できるのは、試験 {MaxTests} 件、試験名 {MaxNames} 種類までです。分割してください。"
            )
        );

    private void NoteRepeat(int? line, ScheduledTest test) =>
        notes.Add(
            line,
            "repeated-test",
            new Text(
                $"\"{test.Name}\" is listed again for {test.Sample.FullName}. It was counted as a further test.",
                $"{test.Sample.FullName} の「{test.Name}」が重複しています。追加の試験として数えました。"
            )
        );
}
