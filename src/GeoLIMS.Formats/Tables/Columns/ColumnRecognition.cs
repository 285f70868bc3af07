using GeoLIMS.Formats.Tables.Layouts;
using GeoLIMS.Reduction.Methods;
using GeoLIMS.Reduction.Units;

namespace GeoLIMS.Formats.Tables.Columns;

/// <summary>Finds which of a file's columns hold a method's channels, from the columns' names and units.</summary>
public static class ColumnRecognition
{
    /// <summary>
    /// Finds the first channel of the group that has a column with a usable unit, or several columns to choose from.
    /// If there is none, it finds the first channel that has any column and is not incidental.
    /// </summary>
    public static ColumnMatch? Find(ChannelGroup group, IReadOnlyList<TableColumn> columns)
    {
        var usedColumns = columns.Where(column => !column.IsUnused).ToList();
        var byName = group.Channels.Select(channel => MatchByName(channel, usedColumns));
        var byUnit = group
            .Channels.Where(channel => channel.KnownByUnit)
            .Select(channel => MatchByUnit(channel, usedColumns));
        var byClock = group
            .Channels.Where(channel => channel.Quantity == Quantity.Time)
            .Select(channel => new ColumnMatch(channel, usedColumns.FindAll(column => column.IsClock)));
        var matches = byName.Concat(byUnit).Concat(byClock).Where(match => match.Columns.Count > 0).ToList();
        return matches.Find(IsStrongMatch)
            ?? matches.Find(match => group.Required || !match.Channel.IsSkippedIfUnreadable);
    }

    /// <summary>
    /// Finds the methods whose required channels best match the file, in their given order. If none matches, it gives
    /// the first method alone.
    /// </summary>
    public static List<Method> MostLikelyMethods(TableLayout layout, IEnumerable<Method> among)
    {
        var best = among.GroupBy(method => Score(method, layout)).MaxBy(group => group.Key)!;
        return best.Key > 0 ? [.. best] : [best.First()];
    }

    /// <summary>Finds the method that reads the most columns, and of those the one that misses the fewest.</summary>
    public static Method ClosestFit(TableLayout layout, IEnumerable<Method> among) =>
        among.MaxBy(method => ChannelSets(method).Max(groups => Closeness(groups, layout)))!;

    /// <summary>
    /// Finds the columns with exactly this name. If there are none, it ignores case, character width and punctuation.
    /// </summary>
    public static List<TableColumn> FindByName(string name, IReadOnlyList<TableColumn> columns)
    {
        var exact = columns.Where(column => column.Header == name || column.Name == name).ToList();
        var key = Normalise(name);
        if (exact.Count > 0 || key.Length == 0)
        {
            return exact;
        }

        return [.. columns.Where(column => Normalise(column.Header) == key || Normalise(column.Name) == key)];
    }

    /// <summary>
    /// True if the text in a unit's place is really the channel's symbol, as in "Cycles (N)" and "CSR (τ/σ′0)".
    /// </summary>
    public static bool IsSymbolOf(Channel channel, string text)
    {
        var isStressRatio =
            text.Contains('/', StringComparison.Ordinal) && text.Contains('σ', StringComparison.Ordinal);
        return isStressRatio || AllNames(channel).Any(name => Normalise(name) == Normalise(text));
    }

    /// <summary>
    /// Removes case, character width and punctuation from a name. A prime stays: σ3 and σ3′ are different stresses.
    /// </summary>
    public static string Normalise(string name)
    {
        var folded = Numerals.Fold(name).Replace('′', '\'').Replace('’', '\'');
        var kept = folded.Where(character => char.IsLetterOrDigit(character) || character is '\'' or '/');
        return string.Concat(kept).ToLowerInvariant();
    }

    // A file can hold any one of a method's kinds of stage.
    private static IEnumerable<IReadOnlyList<ChannelGroup>> ChannelSets(Method method) =>
        method.StageKinds.Select(kind => kind.ChannelGroups).DefaultIfEmpty(method.ChannelGroups);

    private static (int Named, int MinusOthers) Closeness(IReadOnlyList<ChannelGroup> groups, TableLayout layout)
    {
        var named = groups.Count(group => Find(group, layout.Columns) is { IsByUnitOnly: false });
        return (named, named - groups.Count);
    }

    private static double Score(Method method, TableLayout layout) =>
        ChannelSets(method).Max(groups => Score(groups, layout));

    private static double Score(IReadOnlyList<ChannelGroup> groups, TableLayout layout)
    {
        var requiredGroups = groups.Where(group => group.Required);
        var score = requiredGroups.Sum(group => Find(group, layout.Columns) is null ? -0.5 : 1);
        return Math.Max(score, 0);
    }

    private static bool IsStrongMatch(ColumnMatch match)
    {
        if (match.IsByUnitOnly)
        {
            return false;
        }

        var hasUsableUnit = match.Choice?.Unit is not null;
        var isWorthAsking = match.Columns.Count > 1 && !match.Channel.IsSkippedIfUnreadable;
        return hasUsableUnit || isWorthAsking;
    }

    private static ColumnMatch MatchByUnit(Channel channel, List<TableColumn> columns)
    {
        var matching = columns.FindAll(column => column.IsNumeric && ColumnMapping.UnitOf(column, channel) is not null);
        return new ColumnMatch(channel, matching, IsByUnitOnly: true);
    }

    // A person's table often has one name twice, as in "Retained (g)" and "Retained (%)", or "Sieve" and "Sieve (mm)".
    private static ColumnMatch MatchByName(Channel channel, List<TableColumn> columns)
    {
        var isMeasured = channel.IsTableColumn && !channel.Quantity.IsPlainNumber;
        var match = MatchAmong(channel, isMeasured ? columns.FindAll(column => MayHold(column, channel)) : [], columns);
        return match.Columns.Count > 0 ? match : MatchAmong(channel, columns, columns);
    }

    private static bool MayHold(TableColumn column, Channel channel)
    {
        var statesAUnit = (column.Unit is { } unit && Quantity.IsAnyUnit(unit)) || ColumnMapping.SaysPercent(column);
        return ColumnMapping.UnitOf(column, channel) is not null || (column.IsNumeric && !statesAUnit);
    }

    // The channel's own name is the best match. Next come the names that loggers use. Then comes a name followed by a
    // symbol, such as "Pore pressure u", and last the headers that may mean something else.
    private static ColumnMatch MatchAmong(Channel channel, List<TableColumn> offered, List<TableColumn> columns)
    {
        var takesAnyColumn = channel.Quantity == Quantity.Words || !channel.IsSkippedIfUnreadable;
        var candidates = offered.FindAll(column => column.IsNumeric || column.IsClock || takesAnyColumn);
        var allNames = AllNames(channel).Select(Normalise).ToList();
        IEnumerable<string>[] namesByRank =
        [
            OwnNames(channel).Select(Normalise),
            allNames,
            allNames.SelectMany(name => allNames.Select(symbol => name + symbol)),
            channel.LesserHeaders.Select(Normalise),
            UsableSharedHeaders(channel, columns).Select(Normalise),
        ];
        foreach (var names in namesByRank)
        {
            var keys = names.ToHashSet();
            var matching = candidates.FindAll(column => keys.Contains(Normalise(NameOf(column, channel))));
            if (matching.Count > 0)
            {
                var possible = matching.FindAll(column => !HasUnitOfAnotherQuantity(column, channel));
                return new ColumnMatch(channel, possible.Count > 0 ? possible : matching);
            }
        }

        return new ColumnMatch(channel, []);
    }

    // Case is ignored, so only the units tell "t (s)" from "T (°C)". A column in volts can hold any quantity.
    private static bool HasUnitOfAnotherQuantity(TableColumn column, Channel channel) =>
        column.Unit is { } unit
        && Quantity.IsAnyUnit(unit)
        && !ColumnMapping.IsInVolts(column)
        && ColumnMapping.UnitOf(column, channel) is null;

    private static string NameOf(TableColumn column, Channel channel) =>
        channel.IsTableColumn && ColumnMapping.EndsWithGrams(column, channel) ? column.Name[..^2] : column.Name;

    private static IReadOnlyList<string> UsableSharedHeaders(Channel channel, List<TableColumn> columns) =>
        channel.SharedHeaders is { } shared && MatchByName(shared.With, columns).Columns.Count > 0
            ? shared.Headers
            : [];

    private static string[] OwnNames(Channel channel) => [channel.Name, channel.Label.En, channel.Label.Ja];

    private static IEnumerable<string> AllNames(Channel channel) => OwnNames(channel).Concat(channel.Headers);
}
