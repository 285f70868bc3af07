using System.Globalization;
using GeoLIMS.Lab.Records;
using GeoLIMS.Lab.Testing.Tests;
using GeoLIMS.Reduction;
using GeoLIMS.Reduction.Methods;
using GeoLIMS.Reduction.Stages;

namespace GeoLIMS.Lab.Worksheets;

/// <summary>What the worksheets of one method can hold. It is made from the method's description of itself.</summary>
public sealed class WorksheetLayout
{
    public WorksheetLayout(Method method)
    {
        Method = method;
        var channels = ChannelGroups.SelectMany(group =>
            group
                .Channels.Where(channel => channel != StageChannel.Channel)
                .Select(each => WorksheetColumn.Of(group, each))
        );
        var inputs = method.InputGroups.SelectMany(group => group.Inputs).Select(WorksheetColumn.Of);
        Columns = [.. channels, .. inputs];
    }

    public Method Method { get; }

    /// <summary>Every column that a worksheet can show.</summary>
    public IReadOnlyList<WorksheetColumn> Columns { get; }

    /// <summary>The one stage that a worksheet holds. Null for a method without stages.</summary>
    public StageId? Stage => Method.StageKinds.Count == 0 ? null : Method.StageKinds[0].Numbered(1);

    /// <summary>False if the worksheet has only inputs, and so one row for each specimen.</summary>
    public bool HasReadings => Method.RawDataKind == RawDataKind.Table;

    /// <summary>The lists of sieves or the like, one of which gives each specimen its rows.</summary>
    public IReadOnlyList<UsualValues> UsualLists => Stage?.Kind.UsualValues ?? [];

    /// <summary>The column that starts filled, if there is one.</summary>
    public Channel? UsualChannel => UsualLists.Count > 0 ? UsualLists[0].Channel : Method.UsualRows.Channel;

    /// <summary>The inputs that can be set once for the batch.</summary>
    public IReadOnlyList<InputGroup> BatchInputs =>
        [
            .. Method
                .InputGroups.Select(group => group with { Inputs = [.. group.Inputs.Where(IsSharedByBatch)] })
                .Where(group => group.Inputs.Count > 0),
        ];

    public IEnumerable<string> UsualColumnNames => Columns.Where(IsUsual).Select(column => column.Name);

    private IReadOnlyList<ChannelGroup> ChannelGroups => HasReadings ? Method.ChannelGroups : [];

    /// <returns>Null if the method can have a worksheet.</returns>
    public static Text? WhyUnsuitable(Method method)
    {
        if (method is SeriesMethod || method.FollowsTheSample)
        {
            return new Text(
                "This result is calculated from a sample's other tests, so it has no worksheet.",
                "この結果は試料のほかの試験から計算するため、ワークシートはありません。"
            );
        }

        if (method.RawDataKind == RawDataKind.Log)
        {
            return new Text(
                "This method reads a logger's data file, so it has no worksheet.",
                "この試験方法はロガーの計測データを読み込むため、ワークシートはありません。"
            );
        }

        var needsSeveralStages =
            method.StageKinds.Any(kind => kind.MaxCount > 1) || method.StageKinds.Skip(1).Any(kind => kind.IsRequired);
        return needsSeveralStages
            ? new Text(
                "A test of this method has several stages, so it is entered on its own page and has no worksheet.",
                "この試験には複数の段階があるため、試験ごとのページで入力します。ワークシートはありません。"
            )
            : null;
    }

    /// <summary>The columns that have these names, in the method's order.</summary>
    public List<WorksheetColumn> ColumnsNamed(IEnumerable<string> names) =>
        [.. Columns.IntersectBy(names, column => column.Name)];

    internal string[] ReadColumnNames(FormReader form)
    {
        var names = Draft.SplitList(form.Text(WorksheetFields.Columns));
        var chosen = ColumnsNamed(names.Length == 0 ? UsualColumnNames : names);
        if (names.Except(chosen.Select(column => column.Name)).FirstOrDefault() is { } unknown)
        {
            var cause = new Text($"there is no column \"{unknown}\".", $"「{unknown}」という列はありません。");
            form.Reject(WorksheetFields.Columns, cause);
        }

        foreach (var group in ChannelGroups)
        {
            var count = chosen.Count(column => group.Channels.Contains(column.Channel));
            var labels = Text.Alternatives(group.Channels.Select(channel => Notation.Plain(channel.Label)));
            if (count > 1)
            {
                var cause = new Text(
                    $"choose only one of these: {labels.En}.",
                    $"{labels.Ja}のうち、1つだけ選んでください。"
                );
                form.Reject(WorksheetFields.Columns, cause);
            }
            else if (count == 0 && group.Required)
            {
                form.Reject(WorksheetFields.Columns, new Text($"{labels.En} is needed.", $"{labels.Ja}が必要です。"));
            }
        }

        return [.. chosen.Select(column => column.Name)];
    }

    /// <summary>A needed input may stay empty, because it can be set later or have a column.</summary>
    internal Dictionary<string, string> ReadBatchInputs(FormReader form, IReadOnlyDictionary<string, string> typed)
    {
        var inputs = typed.WithoutBlanks();
        try
        {
            InputValues.Parse(Method, inputs, out _);
        }
        catch (BadInputException fault)
        {
            form.AddProblems(fault.Problems);
        }

        var cause = new Text(
            "this value differs between samples. Type it in its column.",
            "この値は試料ごとに異なります。ワークシートの列に入力してください。"
        );
        var shared = BatchInputs.SelectMany(group => group.Inputs);
        var misplaced = Method.Inputs.Except(shared).Where(input => inputs.ContainsKey(input.Name));
        form.AddProblems(misplaced.Select(input => input.Invalid(cause)));
        return inputs;
    }

    /// <summary>The rows that each specimen of a new worksheet starts with.</summary>
    internal UsualRows ReadRows(FormReader form)
    {
        if (!HasReadings)
        {
            return new UsualRows(1);
        }

        if (UsualLists.Count > 0)
        {
            var optional = WorksheetFields.UsualList with { Required = false };
            var cells = CellsOf(UsualLists[form.Choice(optional, Enumerable.Range(0, UsualLists.Count)) ?? 0]);

            // The last row is spare, for a pan or another size.
            return new UsualRows(cells.Length + 1) { Cells = cells };
        }

        var count = form.Number(WorksheetFields.RowsForEach) ?? Method.UsualRows.Count;
        if (!double.IsInteger(count))
        {
            form.Reject(WorksheetFields.RowsForEach, new Text("enter a whole number.", "整数を入力してください。"));
        }

        return Method.UsualRows with
        {
            Count = (int)count,
        };
    }

    /// <returns>The index of the usual list that gives these cells, or else that of the first.</returns>
    internal int IndexOfUsualList(string[] cells) =>
        UsualLists.Index().FirstOrDefault(list => CellsOf(list.Item).SequenceEqual(cells)).Index;

    private static string[] CellsOf(UsualValues list) =>
        [
            .. list.In(list.Channel.Quantity.Standard)
                .Select(value => value.ToString("G6", CultureInfo.InvariantCulture)),
        ];

    private static bool IsSharedByBatch(Input input) => !input.PerSpecimen && !input.PerSample;

    private bool IsUsual(WorksheetColumn column)
    {
        if (column.Input is { } input)
        {
            var isFolded = Method.InputGroups.Any(group => group.StartsCollapsed && group.Inputs.Contains(input));
            return !IsSharedByBatch(input) && !isFolded && input.OnlyWith is null;
        }

        var group = column.Group!;
        var partner = column.Channel!.OnlyWith;
        var hasPartner = partner is null || ChannelGroups.Any(other => other.Channels[0] == partner);
        return group.Section is null && group.Channels[0] == column.Channel && hasPartner;
    }
}
