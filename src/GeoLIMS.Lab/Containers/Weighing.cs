using System.Globalization;
using GeoLIMS.Lab.Records;
using GeoLIMS.Reduction;
using GeoLIMS.Reduction.Methods;
using GeoLIMS.Reduction.Units;

namespace GeoLIMS.Lab.Containers;

/// <summary>One weighing of an empty container.</summary>
/// <param name="Tare">In grams, with the digits that were typed.</param>
public sealed record Weighing(string Number, ContainerKind Kind, string Tare, DateOnly WeighedOn)
{
    public decimal Grams => decimal.Parse(Tare, NumberStyles.Float, CultureInfo.InvariantCulture);

    /// <param name="today">The date in the lab's time zone.</param>
    /// <exception cref="BadInputException">A value is missing or impossible.</exception>
    internal static Weighing Read(Draft draft, DateOnly today)
    {
        var form = new FormReader(draft);
        var number = form.Text(ContainerFields.Number);
        var kind = form.Choice(ContainerFields.Kind, ContainerFields.Kinds);
        var grams = form.Number(ContainerFields.Tare);
        var weighedOn = form.Date(ContainerFields.WeighedOn);
        if (weighedOn > today)
        {
            form.Reject(ContainerFields.WeighedOn, new Text("this date is in the future.", "未来の日付です。"));
        }

        form.ThrowIfInvalid();
        var tare = Measurement.Show(grams!.Value, draft[ContainerFields.Tare], Quantity.Mass);
        return new Weighing(number, Enum.Parse<ContainerKind>(kind!), tare, weighedOn!.Value);
    }
}
