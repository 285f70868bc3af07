using GeoLIMS.Commands;
using GeoLIMS.Formats.Tables;
using GeoLIMS.Formats.Tables.Columns;
using GeoLIMS.Formats.Tables.Layouts;
using GeoLIMS.Lab.Access;
using GeoLIMS.Lab.Naming;
using GeoLIMS.Lab.Testing.DataFiles;
using GeoLIMS.Reduction;
using GeoLIMS.Reduction.Methods;
using GeoLIMS.Reduction.Stages;
using GeoLIMS.Web.Testing.FileSettings;

namespace GeoLIMS.Web.Testing.StageEntry;

/// <summary>
/// Data files that are about to become stages. The columns are chosen once, for the first file. A file of another kind
/// of stage is read by its headers.
/// </summary>
public sealed class StageFiles
{
    private readonly Uploads uploads;
    private readonly Caller caller;
    private readonly Dictionary<(Guid UploadId, TableOptions Options), TableLayout> layouts = [];

    private Dictionary<StageId, Upload> fileByStage = [];

    private List<Problem> unreadable = [];

    // What the stages were proposed from. Until that changes, the user's own order is kept.
    private Basis? basis;

    internal StageFiles(SettingsEditor editor, Uploads uploads, Caller caller)
    {
        Editor = editor;
        this.uploads = uploads;
        this.caller = caller;
    }

    internal SettingsEditor Editor { get; }

    /// <summary>The files, in the order of the numbers in their names.</summary>
    internal IReadOnlyList<Upload> Files { get; private set; } = [];

    /// <summary>The stage that each file starts with.</summary>
    internal IEnumerable<StageId> Stages => Editor.Form.Method?.InOrder(fileByStage.Keys) ?? [];

    internal bool AreNumberedByColumn { get; private set; }

    /// <summary>Why some files cannot be read with the first file's columns.</summary>
    internal IReadOnlyList<Problem> Misfits =>
        [
            .. unreadable,
            .. MisfitFiles.Where(file => LayoutOf(file) is not null && Editor.Layout is not null).Select(OtherColumns),
        ];

    /// <summary>The files that <see cref="Misfits"/> is about.</summary>
    internal IEnumerable<Upload> MisfitFiles =>
        Files.Skip(1).Where(file => !Fits(file) && !FilesOfOtherKinds.Contains(file));

    private IEnumerable<Upload> FilesOfOtherKinds =>
        fileByStage.Where(pair => pair.Key.Kind != basis!.FirstStage.Kind).Select(pair => pair.Value);

    private int? StageColumn => Editor.Rows.FirstOrDefault(row => row.Channel == StageChannel.Channel)?.Column?.Number;

    internal Upload? FileOf(StageId stage) => fileByStage.GetValueOrDefault(stage);

    /// <summary>Checks the files, and proposes a stage for each. Call it after the editor has changed too.</summary>
    /// <param name="files">At least one.</param>
    /// <param name="freeStages">The stages to fill, in their order, unless a column numbers the files.</param>
    /// <param name="recorded">The stages that the test has already.</param>
    internal async Task Arrange(
        IEnumerable<Upload> files,
        IReadOnlyList<StageId> freeStages,
        IEnumerable<StageId> recorded
    )
    {
        Files = [.. files.OrderNaturally(file => file.FileName)];
        if (Editor.Upload.Id != Files[0].Id)
        {
            await Editor.ReplaceFile(Files[0]);
        }

        unreadable = await ReadLayouts();
        var newBasis = new Basis(string.Join(' ', Files.Select(file => file.Id)), freeStages[0], StageColumn);
        if (newBasis == basis)
        {
            return;
        }

        basis = newBasis;
        fileByStage = [];
        PlaceOtherKinds(freeStages, recorded);
        var alike = Files.Except(fileByStage.Values).ToList();
        var named = alike.Select(file => StageNamedIn(file, freeStages[0].Kind)).OfType<StageId>().Distinct().ToList();
        AreNumberedByColumn = alike.Count > 1 && named.Count == alike.Count;
        foreach (var (stage, file) in (AreNumberedByColumn ? named : freeStages).Zip(alike))
        {
            fileByStage[stage] = file;
        }
    }

    /// <summary>Gives a file to a stage. The file that the stage had takes the other's place.</summary>
    internal void Move(Guid uploadId, StageId stage)
    {
        var (oldStage, file) = fileByStage.FirstOrDefault(pair => pair.Value.Id == uploadId);
        if (file is null)
        {
            return;
        }

        fileByStage.Remove(oldStage);
        if (fileByStage.Remove(stage, out var displaced))
        {
            fileByStage[oldStage] = displaced;
        }

        fileByStage[stage] = file;
    }

    /// <exception cref="BadInputException">A file has other columns or no stage, or a setting is not valid.</exception>
    internal List<DataSource> ToSources()
    {
        BadInputException.ThrowIfAny([.. Misfits, .. Files.Except(fileByStage.Values).Select(NoStageLeft)]);
        var shared = Editor.ToSetup().DataSources[0];
        if (Files.Count > 1)
        {
            // Each file is read whole. If the first file states its own sampling rate, so must the others.
            var rate = shared.Options.SamplingRate;
            var typedRate = rate == Preamble.SamplingRate(Editor.Layout!) ? null : rate;
            var options = shared.Options with { FromLine = null, ToLine = null, SamplingRate = typedRate };
            shared = shared with { Options = options };
        }

        return [.. Stages.Select(stage => SourceOf(stage, shared))];
    }

    private static Problem NoStageLeft(Upload file)
    {
        var cause = new Text(
            "the test has no stage left for this file.",
            "このファイルに割り当てる段階が残っていません。"
        );
        return new Problem("too-many-stages", cause.PrefixedWith(Text.Verbatim(file.FileName)));
    }

    /// <summary>Gives another kind of stage each file that has other columns, or finds no room.</summary>
    private void PlaceOtherKinds(IReadOnlyList<StageId> freeStages, IEnumerable<StageId> recorded)
    {
        var withRoom = Files.Where(Fits).Take(freeStages.Count);
        foreach (var file in Files.Skip(1).Except(withRoom))
        {
            if (Editor.Layout is null || LayoutOf(file) is not { } layout)
            {
                continue;
            }

            var chosen = Fits(file) ? Editor.Form.InputDraft.Channels.Select(channel => channel.Name).ToList() : [];
            var placement = new StagePlacement(layout, chosen);
            List<StageId> taken = [.. recorded.Union(freeStages).Union(fileByStage.Keys)];
            var stage = placement.Propose(Editor.Method, taken);
            if (
                stage is not null
                && stage.Kind != freeStages[0].Kind
                && placement.Fits(stage.Kind)
                && !taken.Contains(stage)
            )
            {
                fileByStage[stage] = file;
            }
        }
    }

    private DataSource SourceOf(StageId stage, DataSource shared)
    {
        var file = fileByStage[stage];
        var source = shared.StoredAs(file.Id).StartingAt(stage.Name);
        if (Fits(file) && stage.Kind.ChannelGroups.SequenceEqual(basis!.FirstStage.Kind.ChannelGroups))
        {
            return source;
        }

        var reader = Editor.Method.Reading(stage.Name);
        var (columns, doubts) = BadInputException.WithName(file.FileName, () =>
            TableArguments.ChooseColumns(reader, LayoutOf(file)!, [])
        );

        // A column that was recognised only by its unit needs a person to check it.
        return doubts.Count == 0
            ? source with
            {
                Columns = columns,
            }
            : throw new BadInputException([OtherColumns(file)]);
    }

    private async Task<List<Problem>> ReadLayouts()
    {
        if (Editor.Layout is null)
        {
            return [.. Editor.ReadProblems];
        }

        var problems = new List<Problem>();
        foreach (var file in Files)
        {
            try
            {
                await ReadLayout(file);
            }
            catch (BadInputException fault)
            {
                problems.AddRange(fault.Problems);
            }
        }

        return problems;
    }

    private async Task ReadLayout(Upload file)
    {
        var options = Editor.Options;
        if (LayoutOf(file) is null)
        {
            layouts[(file.Id, options)] = await uploads.Preview(caller, file.Id, options);
        }
    }

    private TableLayout? LayoutOf(Upload file) => layouts.GetValueOrDefault((file.Id, Editor.Options));

    private bool Fits(Upload file) =>
        Editor.Layout is { } first && LayoutOf(file)?.Signature.SequenceEqual(first.Signature) == true;

    private Problem OtherColumns(Upload file) =>
        new(
            "other-columns",
            new Text(
                $"{file.FileName} has other columns or units than {Files[0].FileName}. "
                    + "Leave it out here, and add it to the test on its own.",
                $"{file.FileName} は {Files[0].FileName} と列または単位が異なります。"
                    + "ここでは使わず、あとで試験に個別に追加してください。"
            )
        );

    /// <summary>The stage in the first row of the file's stage column, if there is one.</summary>
    private StageId? StageNamedIn(Upload file, StageKind kind) =>
        LayoutOf(file) is { } layout ? new StagePlacement(layout).StageIn(StageColumn, kind) : null;

    private sealed record Basis(string UploadIds, StageId FirstStage, int? StageColumn);
}
