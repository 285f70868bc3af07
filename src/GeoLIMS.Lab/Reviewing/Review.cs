using System.Text.Json.Serialization;
using GeoLIMS.Lab.Audit;
using GeoLIMS.Lab.Naming;
using GeoLIMS.Lab.Projects;
using GeoLIMS.Lab.Records;
using GeoLIMS.Lab.Testing.Calculations;
using GeoLIMS.Reduction;
using GeoLIMS.Reduction.Methods;
using GeoLIMS.SignedReports;

namespace GeoLIMS.Lab.Reviewing;

public enum ReviewStage
{
    [JsonStringEnumMemberName("draft")]
    Draft,

    [JsonStringEnumMemberName("submitted")]
    Submitted,

    [JsonStringEnumMemberName("approved")]
    Approved,

    [JsonStringEnumMemberName("returned")]
    Returned,
}

/// <summary>One step in the review of one exact reduction. Steps are only added.</summary>
public sealed class Review : IAudited, ILabOwned
{
    public Guid Id { get; init; } = Guid.CreateVersion7();

    [Unaudited]
    public Guid LabId { get; init; }

    [Unaudited]
    public Guid SampleId { get; init; }

    public Sample Sample { get; init; } = null!;

    /// <summary>The id of the test or the series.</summary>
    [Unaudited]
    public Guid SubjectId { get; init; }

    /// <summary>The name of the specimen or of the series.</summary>
    [Unaudited]
    public required string Name { get; init; }

    [Unaudited]
    public Guid ReductionId { get; init; }

    public required StoredReduction Reduction { get; init; }

    public ReviewStage Stage { get; init; }

    [Unaudited]
    public DateTimeOffset At { get; init; }

    [Unaudited]
    public Guid ById { get; init; }

    [Unaudited]
    public required string By { get; init; }

    public string Comment { get; init; } = "";

    public string Deviation { get; init; } = "";

    /// <summary>Whether the approver ran or edited the work. Only some labs allow that.</summary>
    public bool IsOwnWork { get; init; }

    [Unaudited]
    public DateOnly? TestedOn { get; init; }

    /// <summary>The test's equipment and its calibrations, as the reviewer saw them.</summary>
    [Unaudited]
    public IReadOnlyList<EquipmentUse> Equipment { get; init; } = [];

    public bool IsForSeries => Reduction.SeriesId is not null;

    public string Path => IsForSeries ? $"series/{SubjectId}" : $"tests/{SubjectId}";

    public Text Subject => IsForSeries ? new($"series {Name}", $"シリーズ {Name}") : Text.Verbatim(Name);

    /// <summary>The method, the sample, and the specimen or series. A query must include the sample.</summary>
    public Text FullName =>
        IsForSeries
            ? FullNames.OfSeries(MethodTitle, Sample.FullName, Name)
            : FullNames.OfTest(MethodTitle, Sample.FullName, Name);

    public Text NameWithinSample =>
        IsForSeries
            ? FullNames.OfSeriesWithinSample(MethodTitle, Name)
            : FullNames.OfTestWithinSample(MethodTitle, Name);

    public string Title => Reduction.Title;

    public AuditScope AuditScope => new(SubjectId, LabId, SampleId);

    private Text MethodTitle => MethodCatalogue.Of(Reduction).Title;
}

public static class ReviewStages
{
    public static Text Label(this ReviewStage stage) =>
        stage switch
        {
            ReviewStage.Draft => new("Not submitted", "未提出"),
            ReviewStage.Submitted => new("Submitted", "照査待ち"),
            ReviewStage.Approved => new("Approved", "承認済み"),
            _ => new("Returned", "差戻し"),
        };
}
