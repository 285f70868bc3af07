using System.Linq.Expressions;
using GeoLIMS.Formats.Tables;
using GeoLIMS.Lab.Audit;
using GeoLIMS.Lab.Records;
using GeoLIMS.Lab.Testing;
using GeoLIMS.Reduction.Methods;

namespace GeoLIMS.Lab.Equipment;

/// <summary>How a rig's logs of one layout are read and reduced. A test copies it, so a later change here changes no result.</summary>
internal sealed class RigProfile : LabRecord, IArchivable<RigProfile>
{
    public static Expression<Func<RigProfile, bool>> InUse => profile => profile.ArchivedAt == null && profile.Instrument.ArchivedAt == null;

    [Unaudited]
    public Guid InstrumentId { get; init; }

    public Instrument Instrument { get; init; } = null!;

    /// <inheritdoc cref="TableLayout.Signature"/>
    [Unaudited]
    public string[] Signature { get; init; } = [];

    public required string Method { get; init; }

    public TableOptions Options { get; private set; } = new();

    public IReadOnlyList<ColumnChoice> Columns { get; private set; } = [];

    public IReadOnlyDictionary<string, string> Inputs { get; private set; } = new Dictionary<string, string>();

    /// <summary>The rig, and the sensors that were on it.</summary>
    public Guid[] EquipmentIds { get; private set; } = [];

    public override string Title => "";

    public override Place Place => new(InstrumentId, LabId);

    /// <summary>Keeps what stays from test to test: not what is measured on a specimen or a soil, nor what each file says for itself.</summary>
    public void Learn(Test test, TableLayout layout)
    {
        var lasting = MethodCatalogue.Get(Method)
            .Inputs.Where(input => !input.PerSpecimen && !input.PerSample && test.Origins.All(origin => origin.Input != input.Name))
            .Select(input => input.Name);
        Inputs = test.Inputs.IntersectBy(lasting, input => input.Key).ToDictionary();
        Options = test.Options with
        {
            Sheet = layout.Sheets.Count > 1 ? layout.Sheet : null,
            SamplingRate = Preamble.SamplingRate(layout) is null ? test.Options.SamplingRate : null,
            FromLine = null,
            ToLine = null,
        };
        (Columns, EquipmentIds) = (test.Columns, test.EquipmentIds);
    }
}
