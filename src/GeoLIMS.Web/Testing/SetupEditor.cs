using GeoLIMS.Formats.Tables;
using GeoLIMS.Lab.Access;
using GeoLIMS.Lab.Equipment;
using GeoLIMS.Lab.Records;
using GeoLIMS.Lab.Testing;
using GeoLIMS.Reduction;
using GeoLIMS.Reduction.Methods;
using GeoLIMS.Web.Forms;

namespace GeoLIMS.Web.Testing;

/// <summary>A test's set-up while someone works on it: the file, how it is read, which column is what, and the inputs.</summary>
public sealed class SetupEditor
{
    private readonly IServiceProvider services;
    private readonly Caller caller;
    private readonly Dictionary<(Guid, TableOptions, int), Sketch> sketches = [];

    // Each is offered once, so that one which the user has cleared stays so.
    private readonly HashSet<string> taken = [];

    internal SetupEditor(Form form, Upload upload, IServiceProvider services, Caller caller) =>
        (Form, Upload, this.services, this.caller) = (form, upload, services, caller);

    internal Form Form { get; }

    /// <summary>The user's word on the encoding, the decimal mark and the sheet.</summary>
    internal Form Reading { get; } = ReadingForm.New();

    /// <summary>The lines to read, and the sampling rate.</summary>
    internal Draft Extent { get; } = new();

    internal Upload Upload { get; private set; }

    /// <summary>Null while the file cannot be read; <see cref="Unreadable"/> then says why.</summary>
    internal TableLayout? Layout { get; private set; }

    internal IReadOnlyList<Problem> Unreadable { get; private set; } = [];

    internal IReadOnlyList<ChannelRow> Rows { get; private set; } = [];

    /// <summary>Where inputs that the user did not type came from.</summary>
    internal Text? Origin { get; private set; }

    internal Method Method => Form.Method!;

    internal TableOptions Options => ReadingForm.OptionsIn(Reading);

    /// <exception cref="BadInputException">A calibration, a line or the rate is no number.</exception>
    internal TestSetup Setup()
    {
        var extent = new FormReader(Extent);
        var options = Options with
        {
            SamplingRate = extent.Number(TestingFields.SamplingRate),
            FromLine = (int?)extent.Number(TestingFields.FromLine),
            ToLine = (int?)extent.Number(TestingFields.ToLine),
        };
        extent.ThrowIfFaulty();
        return new(Upload.Id, Method.Name, options, [.. Rows.Select(row => row.Choice()).OfType<ColumnChoice>()], Form.ShownInputs)
        {
            Origins = Form.ShownOrigins,
        };
    }

    /// <summary>Takes up a test as it stands.</summary>
    internal async Task Resume(TestSetup setup)
    {
        ReadingForm.Show(Reading, setup.Options);
        (Extent[TestingFields.FromLine], Extent[TestingFields.ToLine]) = (Draft.Show(setup.Options.FromLine), Draft.Show(setup.Options.ToLine));
        Extent[TestingFields.SamplingRate] = Draft.Show(setup.Options.SamplingRate);
        await Read();
        UseColumns(setup.Columns);
    }

    /// <summary>Takes up what a rig remembers.</summary>
    internal async Task Use(RigMatch match)
    {
        (Form.Method, Form.Inputs, Layout) = (MethodCatalogue.Get(match.Setup.Method), new(match.Setup.Inputs), null);
        await Resume(match.Setup);
        Form.Draft[TestingFields.Equipment] = Draft.Show(match.EquipmentIds);
        var (rig, stated) = (match.Profile.Instrument.Title, match.FromTheFile.Count > 0);
        Origin = new(
            $"The columns and inputs are those that {rig} remembers{(stated ? ", but for what the file's first lines state" : "")}. Check each against this specimen.",
            $"列の割り当てと入力値は {rig} の記憶した設定です{(stated ? "（ファイル冒頭に記載された値を優先）" : "")}。この供試体に合っているか確認してください。");
    }

    /// <summary>Columns that cannot be read are left out. The reason shows where the file is previewed or reduced.</summary>
    internal async Task<IReadOnlyDictionary<int, Sketch>> Sketch(IEnumerable<int> columns, TableOptions? under = null)
    {
        var (upload, options, wanted) = (Upload.Id, under ?? Options, columns.Take(LogSketches.MostColumns).ToList());
        try
        {
            if (wanted.FindAll(column => !sketches.ContainsKey((upload, options, column))) is [_, ..] missing)
            {
                foreach (var (column, sketch) in await services.GetRequiredService<LogSketches>().Of(caller, upload, options, missing))
                {
                    sketches[(upload, options, column)] = sketch;
                }
            }
        }
        catch (BadInputException)
        {
        }

        return wanted.Where(column => sketches.ContainsKey((upload, options, column)))
            .ToDictionary(column => column, column => sketches[(upload, options, column)]);
    }

    /// <summary>Reads the file's first lines again. The columns chosen so far stay only if the headers do.</summary>
    internal async Task Read(Upload? another = null)
    {
        var before = Layout;
        if (another is not null)
        {
            // These were true of the other file alone.
            (
                Upload,
                Reading.Draft[TestingFields.Sheet],
                Extent[TestingFields.FromLine],
                Extent[TestingFields.ToLine],
                Extent[TestingFields.SamplingRate]) = (another, "", "", "", "");
        }

        try
        {
            (Layout, Unreadable) = (await Preview(Upload.Id, Options), []);
            ReadingForm.OfferSheets(Reading, Layout.Sheets);
        }
        catch (BadInputException fault)
        {
            (Layout, Unreadable, Rows) = (null, fault.Problems, []);
            ReadingForm.OfferSheets(
                Reading,
                fault.Problems[0].Choices ?? [.. Reading.Choices.GetValueOrDefault(TestingFields.Sheet, []).Skip(1).Select(option => option.Value)]);
            return;
        }

        if (Form.Method is null)
        {
            UseMethod(ColumnRecognition.LikeliestMethod(Layout, Form.Methods));
        }
        else if (before?.Columns.SequenceEqual(Layout.Columns) != true)
        {
            UseMethod(Method);
        }
    }

    internal void UseMethod(Method method)
    {
        // A height or a diameter means one thing to a vane and another to a cylinder.
        Form.Inputs = Form.Inputs.Where(typed => (Form.Method ?? method).Inputs.Intersect(method.Inputs).Any(input => input.Name == typed.Key)).ToDictionary();
        taken.RemoveWhere(name => !Form.Inputs.ContainsKey(name));
        (Form.Method, Form.Problems) = (method, []);
        Rows = [.. method.ChannelGroups.Select(group => new ChannelRow(group, Layout!.Columns))];
        ColumnsChanged();
    }

    /// <summary>Fills in what the file's first lines state, where nothing is typed yet.</summary>
    internal void TakeInputsFromTheFile()
    {
        var typed = Form.ShownInputs.WithoutBlanks();
        foreach (var (name, value) in Preamble
                .Inputs(Layout!, Method, Form.Channels, typed)
                .Where(input => !typed.ContainsKey(input.Key) && taken.Add(input.Key)))
        {
            Form.Inputs[name] = value;
            Origin ??= new("Some inputs are filled in from the file's first lines. Check them.", "一部の入力値をファイルの冒頭の行から取り込みました。確認してください。");
        }
    }

    internal void ColumnsChanged() => Form.Channels = [.. Rows.Where(row => row.Column is not null).Select(row => row.Channel)];

    /// <summary>Copies an earlier test's inputs and, between like files, its columns.</summary>
    internal async Task Follow(Test precedent)
    {
        Form.Follow(precedent, Upload.SampleId);
        var isAlike = precedent.UploadId is { } upload && (await Preview(upload, precedent.Options)).Columns.SequenceEqual(Layout!.Columns);
        if (isAlike)
        {
            UseColumns(precedent.Columns);
        }

        var name = precedent.Specimen.Name;
        Origin = isAlike
            ? new(
                $"The columns and inputs are copied from {name}. Check each against this specimen.",
                $"列の割り当てと入力値を {name} からコピーしました。この供試体に合っているか確認してください。")
            : new(
                $"The inputs are copied from {name}, but not its columns: that file has other headers.",
                $"入力値を {name} からコピーしました。ファイルの見出しが異なるため、列の割り当てはコピーしていません。");
    }

    private void UseColumns(IReadOnlyList<ColumnChoice> choices)
    {
        foreach (var row in Rows)
        {
            row.Use(choices);
        }

        ColumnsChanged();
    }

    private Task<TableLayout> Preview(Guid upload, TableOptions options) => services.GetRequiredService<Uploads>().Preview(caller, upload, options);
}
