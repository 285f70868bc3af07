using GeoLIMS.Reduction.Units;

namespace GeoLIMS.Reduction.Methods;

/// <summary>A column that a method can read.</summary>
/// <param name="Headers">
/// Other headers that data loggers use for this channel, besides its name and labels. Case, character width, spaces and
/// punctuation are ignored.
/// </param>
public sealed record Channel(string Name, Text Label, Quantity Quantity, IReadOnlyList<string> Headers)
{
    /// <summary>
    /// No other column of a data file has this channel's unit, so the unit alone identifies the column.
    /// </summary>
    public bool KnownByUnit { get; init; }

    /// <summary>
    /// No main result needs this channel. So an unreadable column is skipped, unless the user chose that column.
    /// </summary>
    public bool IsSkippedIfUnreadable { get; init; }

    /// <summary>
    /// The channel belongs to a table that a person writes. There, a column whose header is only the channel's name is
    /// in the standard unit. In a data logger's file, such a column has no known unit.
    /// </summary>
    public bool IsTableColumn { get; init; }

    /// <summary>
    /// People write this channel by hand as well as log it. So the command line reads a column that is headed only by
    /// its name or label in the standard unit, and warns that it did.
    /// </summary>
    public bool HasUsualUnit { get; init; }

    /// <summary>
    /// A row is kept even if this cell is empty. The cell then reads as NaN, or as an empty string in a column of
    /// words.
    /// </summary>
    public bool MayBeEmpty { get; init; }

    /// <summary>The values that are physically possible in a table.</summary>
    public ValidRange? Range { get; init; }

    /// <summary>The words that a column of words allows. An empty list allows any word.</summary>
    public IReadOnlyList<Choice> Choices { get; init; } = [];

    /// <summary>The words that stand for 0 in a column of numbers, as "Pan" does among sieve sizes.</summary>
    public IReadOnlyList<string> WordsForZero { get; init; } = [];

    /// <summary>The channel is used only together with this one. Otherwise a grid hides its column.</summary>
    public Channel? OnlyWith { get; init; }

    /// <summary>Headers that count only if no column has the channel's name or one of its other headers.</summary>
    public IReadOnlyList<string> LesserHeaders { get; init; } = [];

    public SharedHeaders? SharedHeaders { get; init; }

    /// <summary>For a column of containers' numbers, the column that a lab's register of containers fills.</summary>
    public TareColumn? Tare { get; init; }

    /// <summary>An optional column of numbers such as "A-12" or "007", which are kept as text.</summary>
    public static Channel OfNames(string name, Text label, params IReadOnlyList<string> headers) =>
        OfTable(name, label, Quantity.Words, null, headers) with
        {
            MayBeEmpty = true,
            IsSkippedIfUnreadable = true,
        };

    public static Channel OfTable(
        string name,
        Text label,
        Quantity quantity,
        ValidRange? range,
        params IReadOnlyList<string> headers
    ) => new(name, label, quantity, headers) { IsTableColumn = true, Range = range };

    /// <summary>The column that holds this input in a table with one row for each specimen.</summary>
    public static Channel ForInput(NumberInput input, params IReadOnlyList<string> headers) =>
        OfTable(input.Name, input.Label, input.Quantity, input.Range, headers);

    public bool IsWordForZero(string cell) =>
        WordsForZero.Count > 0 && WordsForZero.Contains(Numerals.Fold(cell), StringComparer.OrdinalIgnoreCase);

    public ChannelGroup Needed() => new(Label, [this], Required: true);

    public ChannelGroup Optional() => new(Label, [this], Required: false);
}

/// <summary>
/// Headers that people also use for another channel, as "Container" is either its number or its mass. They count only
/// if the other channel has a column of its own.
/// </summary>
public sealed record SharedHeaders(Channel With, params IReadOnlyList<string> Headers);

/// <summary>
/// Channels that measure the same thing in different ways, such as load and stress. A calculation reads only one
/// channel of the group. The channel nearest to the raw measurement comes first.
/// </summary>
public sealed record ChannelGroup(Text Title, IReadOnlyList<Channel> Channels, bool Required)
{
    /// <summary>
    /// Names columns that only some sheets have. A grid hides them until the user ticks this text, or fills one.
    /// </summary>
    public Text? Section { get; init; }
}
