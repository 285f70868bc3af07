using System.Linq.Expressions;
using GeoLIMS.Formats.Ground;
using GeoLIMS.Lab.Audit;
using GeoLIMS.Lab.Naming;
using GeoLIMS.Lab.Records;
using GeoLIMS.Reduction;
using GeoLIMS.Reduction.Units;

namespace GeoLIMS.Lab.Projects;

/// <summary>
/// Soil as the lab received it. Depths are in metres. A reconstituted sample has no depth and no borehole.
/// </summary>
public sealed partial class Sample : LabRecord, IArchivable<Sample>
{
    public static Expression<Func<Sample, bool>> InUse => InUseRules.Samples.Condition;

    public static IReadOnlyList<Field> Fields { get; } =
    [
        ProjectFields.Reference,
        ProjectFields.Borehole,
        ProjectFields.TopDepth,
        ProjectFields.BaseDepth,
        ProjectFields.SampleType,
        ProjectFields.Identifier,
        ProjectFields.OtherNames,
        ProjectFields.Soil,
        ProjectFields.SampledOn,
        ProjectFields.ReceivedOn,
        ProjectFields.Condition,
        ProjectFields.SuppliedByClient,
        RecordFields.Notes,
    ];

    public static IReadOnlyList<Field> FieldPointFields { get; } =
    [ProjectFields.TestDepth, ProjectFields.Soil, RecordFields.Notes];

    /// <summary>
    /// True if no soil was taken, and this is a depth in a borehole where field tests were run. It is stored as a
    /// sample so that field tests have data files, series and a history like other tests.
    /// </summary>
    public bool IsFieldPoint { get; init; }

    [Unaudited]
    public Guid ProjectId { get; init; }

    public Project Project { get; init; } = null!;

    public Guid? BoreholeId { get; private set; }

    public Borehole? Borehole { get; init; }

    /// <summary>A copy of <see cref="Borehole.NameKey"/>, which the database keeps up to date.</summary>
    [Unaudited]
    internal byte[]? BoreholeKey { get; private set; }

    public string Reference { get; private set; } = "";

    /// <summary>The stored <see cref="NaturalOrder.Key"/>, for queries to sort by.</summary>
    [Unaudited]
    internal byte[]? ReferenceKey { get; private set; }

    /// <inheritdoc cref="Formats.Ground.OtherNames"/>
    public string OtherNames { get; private set; } = "";

    /// <summary>The client gave no reference. The sample has a generated one, which is not exported.</summary>
    [Unaudited]
    public bool IsUnnumbered { get; private set; }

    /// <summary>The client's code for the type of sample, such as B or U.</summary>
    public string SampleType { get; private set; } = "";

    [Unaudited]
    public string TypeMeaning { get; private set; } = "";

    public string Identifier { get; private set; } = "";

    public double? TopDepth { get; private set; }

    public double? BaseDepth { get; private set; }

    public string Soil { get; private set; } = "";

    public DateOnly? SampledOn { get; private set; }

    public DateOnly? ReceivedOn { get; private set; }

    public string Condition { get; private set; } = "";

    public string SuppliedByClient { get; private set; } = "";

    public string Notes { get; private set; } = "";

    /// <summary>The depth at which the sample's results are plotted.</summary>
    public double? MiddleDepth => (TopDepth + (BaseDepth ?? TopDepth)) / 2;

    /// <summary>The client's reference, which may be empty, followed by the other names.</summary>
    public IEnumerable<string> Names =>
        Formats.Ground.OtherNames.Split(OtherNames).Prepend(IsUnnumbered ? "" : Reference);

    /// <summary>True if the sample has more than the names, depths and soil that a delivery gives.</summary>
    public bool HasDetails =>
        SampledOn is not null
        || ReceivedOn is not null
        || (KeepUntil ?? DisposedOn) is not null
        || string.Concat(SampleType, Identifier, Condition, SuppliedByClient, Notes, StorePlace).Length > 0;

    public override string Title => Reference;

    /// <inheritdoc cref="FullNames.OfSample"/>
    public string FullName => FullNames.OfSample(Borehole?.Name, Reference, TopDepth);

    public override AuditScope AuditScope => new(Id, LabId, Id);

    public Draft ToDraft() =>
        new(this)
        {
            [ProjectFields.Reference] = Reference,
            [ProjectFields.Borehole] = BoreholeId?.ToString(),
            [ProjectFields.TopDepth] = Draft.Format(TopDepth),
            [ProjectFields.BaseDepth] = Draft.Format(BaseDepth),
            [ProjectFields.SampleType] = SampleType,
            [ProjectFields.Identifier] = Identifier,
            [ProjectFields.OtherNames] = OtherNames,
            [ProjectFields.Soil] = Soil,
            [ProjectFields.SampledOn] = Draft.Format(SampledOn),
            [ProjectFields.ReceivedOn] = Draft.Format(ReceivedOn),
            [ProjectFields.Condition] = Condition,
            [ProjectFields.SuppliedByClient] = SuppliedByClient,
            [RecordFields.Notes] = Notes,
        };

    public SampleName NameIn(string? hole) =>
        new(hole ?? "", TopDepth, IsUnnumbered ? "" : Reference, SampleType, Identifier);

    /// <summary>Copies an imported sample. A value that the file leaves empty is not changed.</summary>
    public void UpdateFrom(GroundSample imported, Guid? boreholeId, ImportedValues values)
    {
        var name = imported.Name;
        Reference = ImportedValues.Name(name.DisplayName);
        IsUnnumbered = name.Reference.Length == 0;
        BoreholeId = boreholeId;
        TopDepth = name.Top ?? TopDepth;
        SampleType = values.Text(ProjectFields.SampleType, name.TypeCode) ?? SampleType;
        TypeMeaning = values.Text(ProjectFields.SampleType, imported.TypeMeaning) ?? TypeMeaning;
        Identifier = values.Text(ProjectFields.Identifier, name.Identifier) ?? Identifier;
        var otherNames = Formats.Ground.OtherNames.Join(Reference, OtherNames, imported.OtherNames);
        OtherNames = values.Text(ProjectFields.OtherNames, otherNames) ?? "";

        // The imported top may lie below the old base.
        if (BaseDepth < TopDepth)
        {
            BaseDepth = null;
        }

        BaseDepth = values.Number(ProjectFields.BaseDepth, imported.Base, min: TopDepth) ?? BaseDepth;
        SampledOn = imported.SampledOn ?? SampledOn;
        ReceivedOn = imported.ReceivedOn ?? ReceivedOn;
        Soil = values.Text(ProjectFields.Soil, imported.Soil) ?? Soil;
        Condition = values.Text(ProjectFields.Condition, imported.Condition) ?? Condition;

        // An export writes this text on one line. Importing that file again must not remove the line breaks.
        if (imported.Remarks != GroundValues.ToOneLine(SuppliedByClient))
        {
            SuppliedByClient = values.Text(ProjectFields.SuppliedByClient, imported.Remarks) ?? SuppliedByClient;
        }
    }

    /// <summary>Checks each value by itself. <see cref="Receiving.SampleChecks"/> does the rest.</summary>
    internal Sample UpdateFrom(Draft draft, IReadOnlyList<Borehole> boreholes)
    {
        var form = new FormReader(draft);
        ReadNameAndPosition(form, boreholes);
        OtherNames = form.Text(ProjectFields.OtherNames);
        BaseDepth = form.Number(ProjectFields.BaseDepth);
        Soil = form.Text(ProjectFields.Soil);
        SampledOn = form.Date(ProjectFields.SampledOn);
        ReceivedOn = form.Date(ProjectFields.ReceivedOn);
        Condition = form.Text(ProjectFields.Condition);
        SuppliedByClient = form.Text(ProjectFields.SuppliedByClient);
        Notes = form.Text(RecordFields.Notes);
        CheckDepths(form);
        form.ThrowIfInvalid();
        return this;
    }

    private void ReadNameAndPosition(FormReader form, IReadOnlyList<Borehole> boreholes)
    {
        if (form.Text(ProjectFields.Reference with { Required = false }) != Reference)
        {
            IsUnnumbered = false;
        }

        var sampleType = form.Text(ProjectFields.SampleType);
        if (sampleType != SampleType)
        {
            TypeMeaning = "";
        }

        SampleType = sampleType;
        Identifier = form.Text(ProjectFields.Identifier);
        var boreholeIds = boreholes.Select(borehole => borehole.Id);
        if (IsFieldPoint)
        {
            // A field point is named after its depth, and it never moves to another borehole.
            TopDepth = form.Number(ProjectFields.TestDepth);
            Reference = $"{Rounding.Plain(TopDepth ?? 0)} m";
            BoreholeId ??= form.Choice(ProjectFields.Borehole, boreholeIds);
        }
        else
        {
            TopDepth = form.Number(ProjectFields.TopDepth);
            Reference = form.Text(ProjectFields.Reference);
            BoreholeId = form.Choice(ProjectFields.Borehole, boreholeIds);
        }
    }

    private void CheckDepths(FormReader form)
    {
        if (TopDepth is null && (BoreholeId is not null || BaseDepth is not null))
        {
            var cause = new Text(
                "a sample from the ground needs its depth.",
                "地盤から採取した試料には深さが必要です。"
            );
            form.Reject(ProjectFields.TopDepth, cause);
        }

        if (BaseDepth < TopDepth)
        {
            var cause = new Text("this depth is above the top of the sample.", "採取上端より浅くなっています。");
            form.Reject(ProjectFields.BaseDepth, cause);
        }
    }
}
