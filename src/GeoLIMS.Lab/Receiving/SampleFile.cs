using System.Linq.Expressions;
using GeoLIMS.Lab.Audit;
using GeoLIMS.Lab.Projects;
using GeoLIMS.Lab.Records;
using GeoLIMS.Lab.Testing.DataFiles;

namespace GeoLIMS.Lab.Receiving;

/// <summary>A photo of a sample, or another file that is kept with it. A wrong one is archived with a reason.</summary>
public sealed class SampleFile : LabRecord, IArchivable<SampleFile>
{
    public const int MaxBytes = 25 * 1024 * 1024;

    private static readonly InUseRule<SampleFile> Rule = new InUseRule<SampleFile>().BelongsTo(
        file => file.Sample,
        file => file.SampleId,
        InUseRules.Samples
    );

    public static Expression<Func<SampleFile, bool>> InUse => Rule.Condition;

    [Unaudited]
    public Guid SampleId { get; init; }

    public Sample Sample { get; init; } = null!;

    [Unaudited]
    public Guid FileId { get; init; }

    public RawFile File { get; init; } = null!;

    public required string FileName { get; init; }

    public required string Sha256 { get; init; }

    /// <summary>The media type that the file's first bytes show. Null unless the file is a picture.</summary>
    [Unaudited]
    public string? PictureType { get; init; }

    public override string Title => FileName;

    public override AuditScope AuditScope => new(SampleId, LabId, SampleId);
}
