using GeoLIMS.Formats.Tables.Columns;
using GeoLIMS.Lab.Access;
using GeoLIMS.Lab.Naming;
using GeoLIMS.Lab.Records;
using GeoLIMS.Lab.Testing.DataFiles;
using GeoLIMS.Lab.Testing.Tests;
using GeoLIMS.Reduction;
using GeoLIMS.Reduction.Methods;
using GeoLIMS.Reduction.Stages;
using GeoLIMS.Web.Forms;
using GeoLIMS.Web.Testing.FileSettings;
using GeoLIMS.Web.Testing.Grids;

namespace GeoLIMS.Web.Testing.StageEntry;

/// <summary>The readings and inputs of a stage, while someone adds it to a test or corrects it.</summary>
internal sealed class StageEditor
{
    private static readonly Text ReadingsLabel = new("Readings", "測定値");

    private readonly IServiceProvider services;
    private readonly Caller caller;

    // Each kind of stage keeps its grid, so choosing a file or another kind for a moment loses nothing.
    private readonly Dictionary<StageKind, GridEditor> gridsByKind = [];

    // A file can hold further stages. An error about one's input shows that stage's inputs too.
    private readonly HashSet<StageId> stagesWithFaults = [];

    private StageList list;

    // The readings as the form last loaded them, to tell who has changed them since.
    private string openedReadings = "";

    private StageEditor(IServiceProvider services, Caller caller, Test test, StageList list, StageId stage)
    {
        this.services = services;
        this.caller = caller;
        this.list = list;
        Stage = stage;
        Form = new Form(test.ToDraft()) { InputDraft = InputDraft.Of(test), MergeOtherParts = Merge };
    }

    public Form Form { get; }

    /// <summary>The first stage of the kind that the readings are read as.</summary>
    public StageId Stage { get; private set; }

    /// <summary>The file or grid that is being corrected. Null while a stage is being added.</summary>
    public SourceOfStages? Replaced { get; private set; }

    public StageFiles? Files { get; private set; }

    /// <summary>Null while files are used, and for a method whose readings are never typed.</summary>
    public GridEditor? Grid => Files is null ? gridsByKind.GetValueOrDefault(Stage.Kind) : null;

    /// <summary>The stages that can be added. The chosen one stays, even if a colleague has just added it.</summary>
    public IEnumerable<StageId> StageChoices => list.Free.Contains(Stage) ? list.Free : list.Free.Prepend(Stage);

    /// <summary>The stages that the readings are known to hold.</summary>
    public IEnumerable<StageId> OwnStages => Replaced?.Stages ?? Files?.Stages ?? [Stage];

    /// <summary>The stages whose inputs are shown and saved.</summary>
    public List<StageId> ShownStages => Method.InOrder(OwnStages.Union(stagesWithFaults));

    /// <summary>The test's own inputs that the shown stages need.</summary>
    public List<InputGroup> ShownGroups =>
        [.. Method.InputGroups.Where(group => ShownStages.Exists(stage => stage.Kind.TestInputs.Contains(group)))];

    /// <summary>A pick may rest on the readings that are being corrected.</summary>
    public bool HasPicks =>
        Replaced is not null
        && Method.PicksWith(Replaced.Stages).Any(pick => Form.InputDraft.ValueOf(pick.Input).Length > 0);

    private Method Method => Form.Method!;

    private Test OpenedTest => (Test)Form.Draft.Opened!;

    private Uploads Uploads => services.GetRequiredService<Uploads>();

    private TestStages Stages => services.GetRequiredService<TestStages>();

    /// <summary>A text that is equal for two editors that have the same readings, read in the same way.</summary>
    private string ReadingsKey =>
        Files?.Editor.ToSetup() is { } setup
            ? $"{setup.UploadId} {setup.Options} {string.Join(' ', setup.Columns)}"
            : Grid?.Contents ?? "";

    public static StageEditor ToAdd(IServiceProvider services, Caller caller, Test test, StageList list, StageId stage)
    {
        var editor = new StageEditor(services, caller, test, list, stage);
        editor.UseGrid();
        return editor;
    }

    public static async Task<StageEditor> ToCorrect(
        IServiceProvider services,
        Caller caller,
        Test test,
        StageList list,
        SourceOfStages source
    )
    {
        // A file with stages of several kinds is read with the channels of one of them, which need not be the first.
        var method = MethodCatalogue.Of(test);
        var kind = source.Source.Stage is { } named ? method.GetStage(named).Kind : method.StageKinds[0];
        var stage = source.Stages.FirstOrDefault(each => each.Kind == kind) ?? kind.Numbered(1);
        var editor = new StageEditor(services, caller, test, list, stage);
        editor.Form.Fields = [RecordFields.Reason];
        await editor.Load(source);
        return editor;
    }

    /// <summary>Adds the readings as another stage. The inputs that were typed with them go along.</summary>
    public async Task ChooseStage(string name)
    {
        var earlier = Stage;
        Stage = Method.GetStage(name);
        Form.Problems = [];
        foreach (var input in earlier.Kind.Inputs)
        {
            var typed = Form.InputDraft.ValueOf(earlier.Own(input));
            var planned = OpenedTest.Inputs.GetValueOrDefault(earlier.Own(input).Name, "");
            if (typed != planned && Stage.Kind == earlier.Kind)
            {
                Form.Inputs[earlier.Own(input).Name] = planned;
                Form.Inputs[Stage.Own(input).Name] = typed;
            }
        }

        if (Files is null)
        {
            UseGrid();
        }
        else if (Stage.Kind == earlier.Kind)
        {
            await ArrangeFiles();
        }
        else
        {
            await ReadFiles(await OpenFiles(Files.Files[0]), Files.Files);
        }
    }

    /// <summary>Puts any files aside. A new grid has the units of the stage before.</summary>
    public void UseGrid()
    {
        Files = null;
        Form.InputDraft.IsByHand = true;
        if (Grid is null && Method.RawDataKind != RawDataKind.Log)
        {
            var grid = new GridEditor(Form, stage: Stage.Name);
            grid.UseUnitsOf(list.NearestTo(Stage).FirstOrDefault()?.Source.Columns ?? []);
            gridsByKind[Stage.Kind] = grid;
        }

        Grid?.UpdateChannels();
    }

    /// <summary>Uses these files in place of the grid or of other files. Earlier columns are carried over.</summary>
    /// <exception cref="BadInputException">Several files are given in place of one.</exception>
    public async Task UseFiles(IReadOnlyList<Guid> uploadIds)
    {
        if (Replaced is not null && uploadIds.Count > 1)
        {
            var message = new Text(
                "The zip holds several files. Choose the one to use from the sample's data files on this page.",
                "zip に複数のファイルが入っています。この画面に表示された試料の計測データから1つ選んでください。"
            );
            throw new BadInputException("several-files", message);
        }

        var uploads = new List<Upload>();
        foreach (var id in uploadIds)
        {
            uploads.Add(await Uploads.Get(caller, id));
        }

        var first = uploads.MinBy(file => file.FileName, NaturalOrder.Comparer)!;
        var files = Files ?? await OpenFiles(first);
        if (Replaced is null && Files is null && OtherKindOfStageIn(files) is { } stage)
        {
            Stage = stage;
            files = await OpenFiles(first);
        }

        await ReadFiles(files, uploads);
    }

    public Task ArrangeFiles() => Files!.Arrange(Files.Files, FreeStages(), list.Recorded);

    public async Task Save()
    {
        try
        {
            await AddOrReplace();
        }
        catch (BadInputException fault)
        {
            var names = fault.Problems.Select(problem => problem.Field).OfType<string>();
            stagesWithFaults.UnionWith(Method.StagesAmong(names).Except(OwnStages));
            throw;
        }
    }

    private async Task ReadFiles(StageFiles files, IReadOnlyList<Upload> uploads)
    {
        await files.Arrange(uploads, FreeStages(), list.Recorded);
        Files = files;
        Form.InputDraft.IsByHand = false;
    }

    /// <summary>Null unless the first file's headers suit another free stage, and do not suit the chosen one.</summary>
    private StageId? OtherKindOfStageIn(StageFiles files)
    {
        if (files.Editor.Layout is not { } layout || files.Editor.Upload.TestId is not null)
        {
            return null;
        }

        var placement = new StagePlacement(layout);
        var proposed = placement.Propose(Method, [.. list.Recorded]);
        var isBetter = proposed is not null && placement.Fits(proposed.Kind) && !placement.Fits(Stage.Kind);
        return isBetter && list.Free.Contains(proposed) ? proposed : null;
    }

    private Task AddOrReplace()
    {
        var origins = Form.InputDraft.ApplicableOrigins;
        var inputs = ShownStages
            .SelectMany(stage => stage.Kind.Inputs.Select(stage.Own))
            .Concat(ShownGroups.SelectMany(group => group.Inputs).Where(Form.InputDraft.Applies))
            .ToDictionary(input => input.Name, Form.InputDraft.ValueOf);
        var sources = Files?.ToSources() ?? [DataSource.FromGrid(Grid!.Table, Stage.Name)];
        if (Replaced is null)
        {
            return Stages.AddAll(caller, sources, inputs, Form.Draft, origins);
        }

        var source = sources[0].StartingAt(Replaced.Source.Stage);
        return Stages.Replace(caller, Replaced.First.Name, source, inputs, Form.Draft, origins);
    }

    private List<StageId> FreeStages() =>
        [Stage, .. list.Free.Where(stage => stage.Kind == Stage.Kind && stage.Number > Stage.Number)];

    private async Task<StageFiles> OpenFiles(Upload first)
    {
        if (list.NearestTo(Stage).FirstOrDefault(source => !source.Upload.IsTyped) is { } earlier)
        {
            var wholeFile = earlier.Source.Options with { FromLine = null, ToLine = null };
            return await OpenSaved(earlier.Upload, earlier.Source with { Options = wholeFile });
        }

        var editor = new SettingsEditor(Form, first, services, caller) { Stage = Stage.Name };
        await editor.Read();
        return new StageFiles(editor, Uploads, caller);
    }

    private async Task<StageFiles> OpenSaved(Upload upload, DataSource source)
    {
        var editor = new SettingsEditor(Form, upload, services, caller) { Stage = Stage.Name };
        await editor.LoadSaved(OpenedTest.Settings.WithDataSources([source]));
        return new StageFiles(editor, Uploads, caller);
    }

    private async Task Load(SourceOfStages source)
    {
        Replaced = source;
        if (await Uploads.TypedReadings(caller, OpenedTest.Id, source.Index) is { } table)
        {
            gridsByKind[Stage.Kind] = new GridEditor(Form, table, Stage.Name);
            UseGrid();
        }
        else
        {
            Files = await OpenSaved(source.Upload, source.Source);
            await UseFiles([source.Upload.Id]);
        }

        openedReadings = ReadingsKey;
    }

    /// <summary>Merges in the inputs, and any correction of these readings, that another person has saved.</summary>
    private async Task Merge(ConcurrentEdit edit)
    {
        var savedTest = (Test)edit.Current;
        list = await Stages.List(caller, savedTest.Id);
        if (Replaced is not null && list.StartingAt(Replaced.First.Name) is { } source)
        {
            var saved = await ToCorrect(services, caller, savedTest, list, source);
            if (edit.ShouldUseSaved(ReadingsLabel, openedReadings, ReadingsKey, saved.openedReadings))
            {
                await Load(source);
            }

            Replaced = source;
            openedReadings = saved.openedReadings;
        }

        Form.InputDraft.Merge(edit, InputDraft.Of((Test)edit.Opened), InputDraft.Of(savedTest));
    }
}
