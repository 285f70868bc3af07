using GeoLIMS.Formats.Tables;
using GeoLIMS.Formats.Tables.Columns;
using GeoLIMS.Formats.Tables.Layouts;
using GeoLIMS.Lab.Access;
using GeoLIMS.Lab.Equipment;
using GeoLIMS.Lab.Records;
using GeoLIMS.Lab.Testing;
using GeoLIMS.Lab.Testing.DataFiles;
using GeoLIMS.Lab.Testing.Tests;
using GeoLIMS.Reduction;
using GeoLIMS.Reduction.Methods;
using GeoLIMS.Web.Forms;
using GeoLIMS.Web.Testing.Entering;

namespace GeoLIMS.Web.Testing.FileSettings;

/// <summary>
/// A test's settings while someone edits them: the data file, how it is read, the column of each channel, and the
/// method's inputs.
/// </summary>
public sealed partial class SettingsEditor
{
    private readonly Uploads uploads;
    private readonly Caller caller;
    private readonly ColumnPlotCache sketches;

    // An input is filled from the file only once, so a value that the user clears stays empty.
    private readonly HashSet<Input> inputsFilledFromFile = [];

    // These hold the settings of the methods that are not shown, so choosing another method for a moment loses nothing.
    private readonly Dictionary<Input, string> inputsSetAside = [];
    private readonly Dictionary<string, IReadOnlyList<ChannelRow>> rowsSetAside = [];

    // The settings stay as they were for the last readable file, however many unreadable files follow it.
    private ReadableFile? lastReadableFile;
    private string? lastChosenSheet;

    // Saved columns can be applied only after the file has been read.
    private IReadOnlyList<ColumnChoice>? pendingColumns;
    private FileReplacement? replacement;

    internal SettingsEditor(Form form, Upload upload, IServiceProvider services, Caller caller)
    {
        Form = form;
        Upload = upload;
        this.caller = caller;
        uploads = services.GetRequiredService<Uploads>();
        sketches = new ColumnPlotCache(services.GetRequiredService<ColumnPlots>(), caller);
    }

    internal Form Form { get; }

    /// <summary>The encoding, the decimal mark and the sheet, as the user has chosen them.</summary>
    internal Form ReadOptions { get; } = ReadOptionsForm.Create();

    /// <summary>The range of lines to read, and the sampling rate.</summary>
    internal Draft RangeAndRate { get; } = new();

    internal Upload Upload { get; private set; }

    /// <summary>The stage of a saved test that the file is for. Its kind decides the channels.</summary>
    internal string? Stage { get; init; }

    /// <summary>Null while the file cannot be read. <see cref="ReadProblems"/> then says why.</summary>
    internal TableLayout? Layout { get; private set; }

    internal IReadOnlyList<Problem> ReadProblems { get; private set; } = [];

    internal IReadOnlyList<ChannelRow> Rows { get; private set; } = [];

    /// <summary>Tells the user where the values that they did not type came from.</summary>
    internal Text? SourceNotice { get; private set; }

    /// <summary>What the user should check after the file was replaced, or was read in another way.</summary>
    internal IEnumerable<Text> Remarks
    {
        get
        {
            var remarks = new List<Text>(replacement?.Remarks ?? []);
            foreach (var row in Rows)
            {
                if (row.CarryOverRemark is { } remark)
                {
                    remarks.Add(Text.Join(Text.Verbatim(": "), [Notation.Plain(row.Group.Title), remark]));
                }
            }

            return remarks;
        }
    }

    internal bool HasLineRange =>
        RangeAndRate[TestingFields.FromLine].Length > 0 || RangeAndRate[TestingFields.ToLine].Length > 0;

    internal Method Method => Form.Method!;

    internal TableOptions Options => ReadOptionsForm.GetOptions(ReadOptions);

    private InputDraft Inputs => Form.InputDraft;

    /// <exception cref="BadInputException">A calibration, a line or the sampling rate is not a number.</exception>
    internal TestSettings ToSetup()
    {
        var extent = new FormReader(RangeAndRate);
        var options = Options with
        {
            SamplingRate = extent.Number(TestingFields.SamplingRate),
            FromLine = (int?)extent.Number(TestingFields.FromLine),
            ToLine = (int?)extent.Number(TestingFields.ToLine),
            Stage = ChosenStage?.Name,
        };
        extent.ThrowIfInvalid();

        var columns = Rows.Select(row => row.ToColumnChoice()).OfType<ColumnChoice>().ToList();
        return new TestSettings(Upload.Id, Method.Name, options, columns, Inputs.ApplicableValues)
        {
            Origins = Inputs.ApplicableOrigins,
        };
    }

    /// <summary>Loads the settings of a saved test.</summary>
    internal async Task LoadSaved(TestSettings setup)
    {
        RangeAndRate[TestingFields.FromLine] = Draft.Format(setup.Options.FromLine);
        RangeAndRate[TestingFields.ToLine] = Draft.Format(setup.Options.ToLine);
        await ReadWith(setup);
    }

    /// <summary>
    /// Loads the settings that a rig remembers. The range of lines and the specimen's typed measurements are kept.
    /// </summary>
    internal async Task UseRig(RigMatch match)
    {
        await ReadWith(match.Settings);
        Inputs.Values = match.InputsWithMeasurements(Inputs.Values);
        Form.Draft[TestingFields.Equipment] = Draft.Format(match.EquipmentIds);
        SourceNotice = RigNotice(match);
    }

    /// <summary>Small plots of these columns. A column that cannot be read has none.</summary>
    internal Task<IReadOnlyDictionary<int, ColumnPlot>> GetSketches(
        IEnumerable<int> columns,
        TableOptions? options = null
    ) => sketches.Get(Upload.Id, options ?? Options, columns);

    /// <summary>
    /// Uses another file, and keeps each setting that fits it. <see cref="Remarks"/> lists what has changed.
    /// </summary>
    internal async Task ReplaceFile(Upload newUpload)
    {
        if (newUpload.Id == Upload.Id)
        {
            await Read();
            return;
        }

        Upload = newUpload;
        Form.Problems = [];
        lastChosenSheet = Options.Sheet ?? lastChosenSheet;
        ReadOptions.Draft[TestingFields.Sheet] = lastChosenSheet;
        await Read();
        if (ReadProblems is [{ Code: "unknown-sheet" }])
        {
            ReadOptions.Draft[TestingFields.Sheet] = "";
            await Read();
        }
    }

    /// <summary>Reads the file's first lines again, and carries the settings over to the columns found.</summary>
    internal async Task Read()
    {
        TableLayout layout;
        try
        {
            layout = await uploads.Preview(caller, Upload.Id, Options);
        }
        catch (BadInputException badFile)
        {
            Layout = null;
            ReadProblems = badFile.Problems;
            var sheets = badFile.Problems[0].Choices ?? ReadOptionsForm.OfferedSheets(ReadOptions);
            ReadOptionsForm.OfferSheets(ReadOptions, sheets);
            return;
        }

        Form.Method ??= await MethodProposal.For(layout, Inputs.AvailableMethods, GetSketch);
        Layout = layout;
        ReadProblems = [];
        ReadOptionsForm.OfferSheets(ReadOptions, layout.Sheets);
        CarrySettingsOverTo(layout);
    }

    /// <summary>
    /// Changes the method. A value is kept only if both methods have the very same input, because a name is not enough:
    /// the height of a vane is not the height of a cylinder.
    /// </summary>
    internal void UseMethod(Method method)
    {
        if (method == Form.Method)
        {
            return;
        }

        SetAsideCurrentMethod();
        Inputs.Values = method
            .InputsFor(inputsSetAside.Keys.Select(input => input.Name))
            .Where(inputsSetAside.ContainsKey)
            .ToDictionary(input => input.Name, input => inputsSetAside[input]);
        Form.Method = method;
        Form.Problems = [];
        Rows = RowsFor(method, rowsSetAside.GetValueOrDefault(method.Name));
        UpdateChannels();
    }

    /// <summary>Fills each empty input whose value is stated in the file's first lines.</summary>
    internal void FillInputsFromFile()
    {
        var typed = Inputs.ApplicableValues.WithoutBlanks();
        foreach (var (name, value) in Preamble.StatedInputs(Layout!, Method, Inputs.Channels, typed))
        {
            var input = Method.Inputs.First(each => each.Name == name);
            if (typed.ContainsKey(name) || inputsFilledFromFile.Contains(input))
            {
                continue;
            }

            inputsFilledFromFile.Add(input);
            Inputs.Values[name] = value;
            SourceNotice ??= new Text(
                "Some values are filled in from the file's first lines. Check them.",
                "一部の値をファイルの冒頭の行から取り込みました。確認してください。"
            );
        }
    }

    /// <summary>Tells the inputs which channels are read. Call it after any row has changed.</summary>
    internal void UpdateChannels()
    {
        Inputs.Channels = [.. Rows.Where(row => row.Column is not null).Select(row => row.Channel)];
        if (kindByMethod.Count > 0)
        {
            Inputs.KnownStages = ChosenStage is { } stage ? [stage] : [];
        }
    }

    /// <summary>Copies an earlier test's inputs. Its columns are copied too if its file has the same headers.</summary>
    internal async Task CopyFrom(Test earlier)
    {
        Form.CopySettingsFrom(earlier, Upload.SampleId);
        var name = earlier.Specimen.FullName;
        if (await HasSameHeadersAs(earlier))
        {
            ApplyColumns(earlier.Columns);
            SourceNotice = new Text(
                $"The columns and values are copied from {name}. Check that each one is correct for this specimen.",
                $"列の割り当てと値を {name} からコピーしました。この供試体に合っているか確認してください。"
            );
        }
        else
        {
            SourceNotice = new Text(
                $"The values are copied from {name}. The columns are not copied, because that file has other headers.",
                $"値を {name} からコピーしました。ファイルの見出しが異なるため、列の割り当てはコピーしていません。"
            );
        }
    }

    private static Text RigNotice(RigMatch match)
    {
        var rig = match.Profile.Instrument.Title;
        var notice = new Text(
            $"The columns and values are the saved settings of {rig}.",
            $"列の割り当てと値は {rig} の記憶した設定です。"
        );
        if (match.InputsFromFile.Count > 0)
        {
            var fromFile = new Text(
                "Where the file's first lines state a value, that value is used instead.",
                "ファイル冒頭に記載された値は、そちらを優先しています。"
            );
            notice = notice.Then(fromFile);
        }

        var check = new Text(
            "Check that each one is correct for this specimen.",
            "この供試体に合っているか確認してください。"
        );
        return notice.Then(check);
    }

    private async Task<ColumnPlot?> GetSketch(int column)
    {
        var plots = await GetSketches([column]);
        return plots.GetValueOrDefault(column);
    }

    private async Task<bool> HasSameHeadersAs(Test other)
    {
        if (other.UploadId is not { } uploadId)
        {
            return false;
        }

        var otherLayout = await uploads.Preview(caller, uploadId, other.Options);
        return otherLayout.Columns.SequenceEqual(Layout!.Columns);
    }

    private void SetAsideCurrentMethod()
    {
        foreach (var input in Form.Method?.InputsFor(Inputs.Values.Keys) ?? [])
        {
            if (Inputs.Values.TryGetValue(input.Name, out var value))
            {
                inputsSetAside[input] = value;
            }
        }

        if (Rows.Count > 0)
        {
            rowsSetAside[Method.Name] = Rows;
        }
    }

    private async Task ReadWith(TestSettings setup)
    {
        ReadOptionsForm.SetOptions(ReadOptions, setup.Options);
        RangeAndRate[TestingFields.SamplingRate] = Draft.Format(setup.Options.SamplingRate);
        pendingColumns = setup.Columns;
        UseMethod(MethodCatalogue.Get(setup.Method));
        if (Method.StageKinds.Count > 1)
        {
            UseKind(setup.Options.Stage is { } stage ? Method.GetStage(stage).Kind : Method.StageKinds[0]);
        }

        await Read();
    }

    private void CarrySettingsOverTo(TableLayout layout)
    {
        var earlier = lastReadableFile;
        lastReadableFile = new ReadableFile(Upload.Id, layout);
        Rows = RowsFor(Method, Rows.Count > 0 ? Rows : null);
        if (pendingColumns is not null)
        {
            ApplyColumns(pendingColumns);
            pendingColumns = null;
        }

        UpdateChannels();
        if (earlier is null || earlier.UploadId == Upload.Id)
        {
            return;
        }

        if (replacement is not { IsUnchanged: true })
        {
            replacement = new FileReplacement(earlier.Layout, RangeAndRate);
        }

        replacement.CarryOverTo(layout, Inputs);
    }

    /// <param name="earlierRows">The rows that this method had before, if it has had any.</param>
    private List<ChannelRow> RowsFor(Method method, IReadOnlyList<ChannelRow>? earlierRows)
    {
        if (lastReadableFile is null)
        {
            return [];
        }

        var columns = lastReadableFile.Layout.Columns;
        if (earlierRows is null)
        {
            return [.. ChannelGroupsOf(method, lastReadableFile).Select(group => NewRow(group, columns))];
        }

        return [.. earlierRows.Select(row => row.CarryOverTo(columns))];
    }

    /// <summary>A row that keeps what the user has set for the same channel under the previous method.</summary>
    private ChannelRow NewRow(ChannelGroup group, IReadOnlyList<TableColumn> columns)
    {
        foreach (var row in Rows)
        {
            if (row.CopyForGroup(group) is { } copy)
            {
                return copy;
            }
        }

        return new ChannelRow(group, columns);
    }

    private void ApplyColumns(IReadOnlyList<ColumnChoice> choices)
    {
        foreach (var row in Rows)
        {
            row.Apply(choices);
        }

        UpdateChannels();
    }

    private sealed record ReadableFile(Guid UploadId, TableLayout Layout);
}
