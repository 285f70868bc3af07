using GeoLIMS.Formats.Tables;
using GeoLIMS.Lab.Testing;
using GeoLIMS.Reduction;
using GeoLIMS.Reduction.Methods;
using GeoLIMS.Web.Forms;

namespace GeoLIMS.Web.Testing;

/// <summary>A test's set-up while someone works on it: the file, how it is read, which column is what, and the inputs.</summary>
public sealed class SetupEditor
{
    private readonly Func<Guid, TableOptions, Task<TableLayout>> preview;

    internal SetupEditor(Form form, Upload upload, Func<Guid, TableOptions, Task<TableLayout>> preview)
    {
        (Form, Upload, this.preview) = (form, upload, preview);
    }

    internal Form Form { get; }

    /// <summary>The user's word on the encoding and the decimal mark.</summary>
    internal Form Reading { get; } = ReadingForm.New();

    internal Upload Upload { get; private set; }

    /// <summary>Null while the file cannot be read; <see cref="Unreadable"/> then says why.</summary>
    internal TableLayout? Layout { get; private set; }

    internal IReadOnlyList<Problem> Unreadable { get; private set; } = [];

    internal IReadOnlyList<ChannelRow> Rows { get; private set; } = [];

    /// <summary>Where inputs that the user did not type came from.</summary>
    internal Text? Origin { get; private set; }

    internal Method Method => Form.Method!;

    internal TestSetup Setup => new(Upload.Id, Method.Name, Options, [.. Rows.Select(row => row.Choice).OfType<ColumnChoice>()], Form.ShownInputs) { Origins = Form.ShownOrigins };

    private TableOptions Options => ReadingForm.OptionsIn(Reading);

    /// <summary>Takes up a test as it stands.</summary>
    internal async Task Resume(TestSetup setup)
    {
        (Reading.Draft[TestingFields.Encoding], Reading.Draft[TestingFields.DecimalMark]) = (setup.Options.Encoding, setup.Options.DecimalMark?.ToString());
        await Read();
        UseColumns(setup.Columns);
    }

    /// <summary>Reads the file's first lines again. The columns chosen so far stay only if the headers do.</summary>
    internal async Task Read(Upload? another = null)
    {
        var before = Layout;
        try
        {
            Upload = another ?? Upload;
            (Layout, Unreadable) = (await preview(Upload.Id, Options), []);
        }
        catch (BadInputException fault)
        {
            (Layout, Unreadable, Rows) = (null, fault.Problems, []);
            return;
        }

        if (Form.Method is null)
        {
            UseMethod(ColumnRecognition.LikeliestMethod(Layout, Form.Methods));
            TakeInputsFromTheFile(Layout);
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
        (Form.Method, Form.Problems) = (method, []);
        Rows = [.. method.ChannelGroups.Select(group => new ChannelRow(group, Layout!.Columns))];
        ColumnsChanged();
    }

    internal void ColumnsChanged() => Form.Channels = [.. Rows.Where(row => row.Column is not null).Select(row => row.Channel)];

    /// <summary>Copies an earlier test's inputs and, between like files, its columns.</summary>
    internal async Task Follow(Test precedent)
    {
        Form.Follow(precedent, Upload.SampleId);
        var isAlike = precedent.UploadId is { } upload && (await preview(upload, precedent.Options)).Columns.SequenceEqual(Layout!.Columns);
        UseColumns(isAlike ? precedent.Columns : Setup.Columns);
        var name = precedent.Specimen.Name;
        Origin = isAlike
            ? new($"The columns and inputs are copied from {name}. Check each against this specimen.", $"列の割り当てと入力値を {name} からコピーしました。この供試体に合っているか確認してください。")
            : new($"The inputs are copied from {name}, but not its columns: that file has other headers.", $"入力値を {name} からコピーしました。ファイルの見出しが異なるため、列の割り当てはコピーしていません。");
    }

    private void UseColumns(IReadOnlyList<ColumnChoice> choices)
    {
        foreach (var row in Rows)
        {
            row.Use(choices);
        }

        ColumnsChanged();
    }

    // Only lines that name both an input and its unit outright, as "height = 100mm" does.
    private void TakeInputsFromTheFile(TableLayout layout)
    {
        foreach (var line in layout.Preamble)
        {
            if (line.Split('=', StringSplitOptions.TrimEntries) is [var name, var value] && Method.Inputs.Any(input => input.Name == name) && value is [.., '%' or (>= 'A' and <= 'z')])
            {
                Form.Inputs[name] = value;
                Origin = new("Some inputs are filled in from the file's first lines. Check them.", "一部の入力値をファイルの冒頭の行から取り込みました。確認してください。");
            }
        }
    }
}
