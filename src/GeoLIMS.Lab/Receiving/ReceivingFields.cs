using GeoLIMS.Lab.Records;
using GeoLIMS.Reduction;

namespace GeoLIMS.Lab.Receiving;

/// <summary>The fields of a sample's label, its place in the store, its files and its disposal.</summary>
public static class ReceivingFields
{
    public static readonly Field LabNumber = new(nameof(LabNumber), new Text("Lab number", "受付番号"));
    public static readonly Field Scan = new(
        nameof(Scan),
        new Text("Lab number or QR code", "受付番号または QR コード")
    );

    public static readonly Field StorePlace = new(nameof(StorePlace), new Text("Place in the store", "保管場所"));
    public static readonly Field KeepUntil = new(nameof(KeepUntil), new Text("Keep until", "保管期限"), FieldKind.Date);

    public static readonly Field DisposedOn = new(
        nameof(DisposedOn),
        new Text("Disposed of on", "処分日"),
        FieldKind.Date
    );
    public static readonly Field DisposedBy = new(nameof(DisposedBy), new Text("Disposed of by", "処分した人"));
    public static readonly Field DisposalMethod = new(
        nameof(DisposalMethod),
        new Text("Method of disposal", "処分方法"),
        FieldKind.Choice
    )
    {
        Required = true,
    };
    public static readonly Field DisposalNote = new(
        nameof(DisposalNote),
        new Text("Note on the disposal", "処分の備考")
    );

    public static IReadOnlyList<Field> OfDisposal { get; } = [DisposalMethod, DisposedOn, DisposedBy, DisposalNote];
}
