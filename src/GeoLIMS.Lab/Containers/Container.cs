using System.Linq.Expressions;
using GeoLIMS.Lab.Audit;
using GeoLIMS.Lab.Records;
using GeoLIMS.Reduction.Methods;
using GeoLIMS.Reduction.Units;

namespace GeoLIMS.Lab.Containers;

/// <summary>
/// A numbered tin, pycnometer or ring. A reading copies the tare and keeps no link to the container, so a new tare
/// changes no reading that was already taken.
/// </summary>
public sealed class Container : LabRecord, IArchivable<Container>
{
    public static Expression<Func<Container, bool>> InUse => container => container.ArchivedAt == null;

    public static IReadOnlyList<Field> Fields { get; } =
    [ContainerFields.Number, ContainerFields.Kind, ContainerFields.Tare, ContainerFields.WeighedOn];

    public string ContainerNumber { get; private set; } = "";

    /// <inheritdoc cref="KeyOf"/>
    [Unaudited]
    public string NumberKey { get; private set; } = "";

    public ContainerKind Kind { get; private set; }

    /// <summary>In grams. It is text, because 21.30 says more about the balance than 21.3 does.</summary>
    public string Tare { get; private set; } = "";

    public DateOnly WeighedOn { get; private set; }

    public Weighing LastWeighing => new(ContainerNumber, Kind, Tare, WeighedOn);

    public override string Title => ContainerNumber;

    /// <summary>The form in which numbers are compared. "t-12" and "Ｔ－１２" are one container.</summary>
    public static string KeyOf(string number) => Numerals.Fold(number).ToUpperInvariant();

    public Draft ToDraft() =>
        new(this)
        {
            [ContainerFields.Number] = ContainerNumber,
            [ContainerFields.Kind] = $"{Kind}",
            [ContainerFields.Tare] = Tare,
            [ContainerFields.WeighedOn] = Draft.Format(WeighedOn),
        };

    internal void UpdateFrom(Weighing weighing)
    {
        ContainerNumber = weighing.Number;
        NumberKey = KeyOf(weighing.Number);
        Kind = weighing.Kind;
        Tare = weighing.Tare;
        WeighedOn = weighing.WeighedOn;
    }
}
