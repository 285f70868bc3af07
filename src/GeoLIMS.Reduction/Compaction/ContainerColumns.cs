using GeoLIMS.Reduction.IndexProperties;
using GeoLIMS.Reduction.Methods;

namespace GeoLIMS.Reduction.Compaction;

/// <summary>The number and the three weighings of one of a point's containers.</summary>
internal sealed record ContainerColumns(Channel Number, Channel Empty, Channel Wet, Channel Dry)
{
    public IReadOnlyList<Channel> All => [Number, Empty, Wet, Dry];

    /// <summary>The first container has the usual names. The second has names such as wet_mass_2.</summary>
    public static ContainerColumns Numbered(int number)
    {
        Channel Own(Channel usual)
        {
            string[] names = [usual.Name, usual.Label.En, usual.Label.Ja, .. usual.Headers];
            var numbered = names.Select(name => $"{name} {number}");
            return usual with
            {
                Name = number == 1 ? usual.Name : $"{usual.Name}_{number}",
                Label =
                    number == 1 ? usual.Label : new Text($"{usual.Label.En} {number}", $"{usual.Label.Ja} {number}"),
                Headers = number == 1 ? [.. usual.Headers, .. numbered] : [.. numbered],
                SharedHeaders = number == 1 ? usual.SharedHeaders : null,
                MayBeEmpty = true,
            };
        }

        var empty = Own(Weighing.Container);
        var tare = Weighing.ContainerNumber.Tare! with { ChannelName = empty.Name };
        return new ContainerColumns(
            Own(Weighing.ContainerNumber) with
            {
                Tare = tare,
            },
            empty,
            Own(Weighing.Wet),
            Own(Weighing.Dry)
        );
    }

    /// <summary>In percent. Null if the row has none of the three masses.</summary>
    /// <exception cref="BadInputException">A mass is missing, or contradicts another.</exception>
    public double? WaterContentIn(TableRow row) =>
        All.Any(channel => row[channel] is not null) ? Weighing.WaterContent(row, Empty, Wet, Dry) : null;
}
