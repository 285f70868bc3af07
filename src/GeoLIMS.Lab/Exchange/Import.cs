using System.Linq.Expressions;
using GeoLIMS.Lab.Audit;
using GeoLIMS.Lab.Database;
using GeoLIMS.Lab.Projects;
using GeoLIMS.Lab.Records;
using GeoLIMS.Lab.Testing.DataFiles;
using GeoLIMS.Reduction;

namespace GeoLIMS.Lab.Exchange;

/// <summary>An uploaded file of ground investigation data, kept unchanged, and the state of its import.</summary>
public sealed class Import : LabRecord, IArchivable<Import>
{
    public static Expression<Func<Import, bool>> InUse =>
        import => import.ArchivedAt == null && import.Project!.ArchivedAt == null;

    /// <summary>If the user chose no project, this is null until the import is done. The file names it.</summary>
    [Unaudited]
    public Guid? ProjectId { get; private set; }

    public Project? Project { get; init; }

    [Unaudited]
    public Guid FileId { get; init; }

    public RawFile File { get; init; } = null!;

    public required string FileName { get; init; }

    public required string Sha256 { get; init; }

    /// <summary>The sheet to read, if the file is a workbook and the user had to choose one.</summary>
    public string? Sheet { get; private set; }

    [Unaudited]
    public ImportState State { get; private set; }

    [Unaudited]
    public int Percent { get; private set; }

    /// <summary>When the import was last queued for a job.</summary>
    [Unaudited]
    public DateTimeOffset QueuedAt { get; private set; }

    /// <summary>The audit trail names this person as the author of the changes.</summary>
    [Unaudited]
    public Guid? ConfirmedById { get; private set; }

    public string? ConfirmedBy { get; private set; }

    public DateTimeOffset? ImportedAt { get; private set; }

    /// <summary>
    /// A hash of the changes in the preview. If the job finds different changes when it runs, it imports nothing.
    /// </summary>
    [Unaudited]
    public string Fingerprint { get; private set; } = "";

    /// <summary>True if the records changed after the preview was made, so the job made a new preview.</summary>
    [Unaudited]
    public bool WasOvertaken { get; private set; }

    [Unaudited]
    public IReadOnlyList<Tally> Tallies { get; private set; } = [];

    [Unaudited]
    public byte[]? PackedPreview { get; private set; }

    [Unaudited]
    public IReadOnlyList<Problem> Problems { get; private set; } = [];

    /// <summary>The choices with which a person accepted the file's schedule. Null until then.</summary>
    [Unaudited]
    public IReadOnlyDictionary<string, string>? ScheduleChoices { get; private set; }

    public bool ChangesAnything => Tallies.Any(tally => tally.Added + tally.Changed > 0);

    /// <summary>The import has failed only because its file names no project.</summary>
    public bool NeedsProject => State == ImportState.Failed && Problems[0].Code == "no-project";

    public override string Title => FileName;

    public ImportPreview? Preview() =>
        PackedPreview is null ? null : StoredJson.ReadCompressed<ImportPreview>(PackedPreview);

    /// <param name="projectId">Null lets the file name the project.</param>
    public void ChooseProject(Guid? projectId) => ProjectId = projectId;

    public void ChooseSheet(string? sheet) => Sheet = sheet;

    public void KeepScheduleChoices(IReadOnlyDictionary<string, string>? choices) => ScheduleChoices = choices;

    public void MarkQueued(DateTimeOffset now) => QueuedAt = now;

    /// <summary>Keeps what the job found, for a person to confirm.</summary>
    /// <param name="wasSaved">Whether the job also saved these changes.</param>
    public void KeepPreview(ImportPreview preview, string fingerprint, IReadOnlyList<Tally> tallies, bool wasSaved)
    {
        WasOvertaken = !wasSaved && State == ImportState.Importing;
        Fingerprint = fingerprint;
        Tallies = tallies;
        Problems = [];
        PackedPreview = StoredJson.WriteCompressed(preview);
        State = ImportState.Ready;
        ImportedAt = null;
    }

    public void Finish(Guid projectId, DateTimeOffset now)
    {
        State = ImportState.Done;
        ProjectId = projectId;
        ImportedAt = now;
    }

    public void Fail(IReadOnlyList<Problem> problems)
    {
        State = ImportState.Failed;
        Problems = problems;
    }

    /// <summary>Lets the job import the file. Confirming the same preview a second time changes nothing.</summary>
    /// <param name="seenFingerprint">The fingerprint of the preview that the user saw.</param>
    /// <exception cref="BadInputException">That preview is no longer the current one.</exception>
    public void Confirm(string seenFingerprint, Guid? userId, string? userName)
    {
        if (Fingerprint != seenFingerprint || State is ImportState.Reading or ImportState.Failed)
        {
            throw new BadInputException(
                "changed-unseen",
                new Text(
                    "The preview has changed since you opened it. Check the new preview, and then confirm it.",
                    "プレビューが更新されています。もう一度確認してください。"
                )
            );
        }

        if (State == ImportState.Ready)
        {
            State = ImportState.Importing;
            Percent = 0;
            ConfirmedById = userId;
            ConfirmedBy = userName;
        }
    }

    /// <summary>Lets the job read the file again. It has no effect unless the import has failed.</summary>
    /// <param name="sheet">The sheet of a workbook to read. Null keeps the earlier choice.</param>
    public void RetryIfFailed(string? sheet)
    {
        if (State == ImportState.Failed)
        {
            State = ImportState.Reading;
            Sheet = sheet ?? Sheet;
        }
    }
}
