using GeoLIMS.Formats.Tables;
using GeoLIMS.Reduction;
using GeoLIMS.Reduction.Methods;

namespace GeoLIMS.Web.Testing;

/// <summary>One line of the column mapping: which of a group's channels is read, from which column, in what unit.</summary>
internal sealed class ChannelRow
{
    private readonly IReadOnlyList<TableColumn> columns;

    public ChannelRow(ChannelGroup group, IReadOnlyList<TableColumn> columns)
    {
        (Group, this.columns) = (group, columns);
        var recognised = ColumnRecognition.Find(group, columns);
        Choose(recognised?.Channel ?? group.Channels[0], recognised?.Choice?.Column);
        Doubt = recognised switch
        {
            null when group.Required => new("No header names it. Choose its column.", "該当する見出しがありません。列を選んでください。"),
            { Columns.Count: > 1 } => recognised.Ambiguity.Message,
            { ByUnitAlone: true } => new("Recognised by its unit alone. Check it.", "単位だけから判断しました。確認してください。"),
            _ => null,
        };
    }

    public ChannelGroup Group { get; }

    public Channel Channel { get; private set; } = null!;

    public TableColumn? Column { get; private set; }

    /// <summary>Empty until the file or the user says.</summary>
    public string Unit { get; set; } = "";

    /// <summary>Why the product's own choice needs a look.</summary>
    public Text? Doubt { get; private set; }

    public ColumnChoice? Choice => Column is null ? null : new(Channel.Name, Column.Number, Unit.Length == 0 ? null : Unit);

    /// <summary>A remark where the unit chosen is not the one that the file states.</summary>
    public Text? UnitRemark => Column is null || ColumnMapping.UnitOf(Column, Channel)?.Symbol == Unit ? null
        : Column.Unit is { } stated ? new($"The file says \"{stated}\".", $"ファイルの表記は「{stated}」です。")
        : new("The file gives no unit.", "ファイルに単位がありません。");

    /// <summary>The unit follows the file, and never lingers from another column.</summary>
    public void Choose(Channel channel, int? number)
    {
        (Channel, Column, Doubt) = (channel, columns.FirstOrDefault(column => column.Number == number), null);
        Unit = (Column is null ? null : ColumnMapping.UnitOf(Column, channel)?.Symbol) ?? "";
    }

    public void Use(IReadOnlyList<ColumnChoice> choices)
    {
        var choice = choices.FirstOrDefault(each => Group.Channels.Any(channel => channel.Name == each.Channel));
        Choose(Group.Channels.FirstOrDefault(channel => channel.Name == choice?.Channel) ?? Channel, choice?.Column);
        Unit = choice?.Unit ?? Unit;
    }
}
