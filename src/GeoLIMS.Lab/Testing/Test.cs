using System.Linq.Expressions;
using GeoLIMS.Formats.Tables;
using GeoLIMS.Lab.Audit;
using GeoLIMS.Lab.Records;

namespace GeoLIMS.Lab.Testing;

/// <summary>One specimen tested by one method. It holds the set-up in force; each reduction keeps a copy of the one that it used.</summary>
internal sealed class Test : LabRecord, IArchivable<Test>
{
    public static Expression<Func<Test, bool>> InUse => test => test.ArchivedAt == null && test.Specimen.ArchivedAt == null
        && test.Specimen.Sample.ArchivedAt == null && test.Specimen.Sample.Project.ArchivedAt == null && test.Specimen.Sample.Borehole!.ArchivedAt == null;

    public static IReadOnlyList<Field> Fields { get; } = [TestingFields.TestedOn, RecordFields.Notes];

    [Unaudited]
    public Guid SampleId { get; init; }

    [Unaudited]
    public Guid SpecimenId { get; init; }

    public required Specimen Specimen { get; init; }

    public DateOnly? TestedOn { get; set; }

    public string Notes { get; set; } = "";

    public string Method { get; private set; } = "";

    public Guid UploadId { get; private set; }

    public Upload Upload { get; init; } = null!;

    public TableOptions Options { get; private set; } = new();

    public IReadOnlyList<ColumnChoice> Columns { get; private set; } = [];

    /// <summary>The method's inputs as they were typed, units and all.</summary>
    public IReadOnlyDictionary<string, string> Inputs { get; private set; } = new Dictionary<string, string>();

    [Unaudited]
    public Guid? LatestId { get; set; }

    /// <summary>The newest reduction, whatever became of it.</summary>
    public StoredReduction? Latest { get; set; }

    [Unaudited]
    public Guid? ResultId { get; set; }

    /// <summary>The newest reduction that succeeded. It stays in force while a later one runs, and if that fails.</summary>
    public StoredReduction? Result { get; set; }

    public TestSetup Setup => new(UploadId, Method, Options, Columns, Inputs);

    public override string Title => "";

    public override Place Place => new(Id, LabId, SampleId);

    public Draft ToDraft() => new(this) { [TestingFields.TestedOn] = Draft.Show(TestedOn), [RecordFields.Notes] = Notes };

    public void SetUp(TestSetup setup) => (UploadId, Method, Options, Columns, Inputs) = setup;
}

/// <summary>All that decides a reduction's numbers, besides the method's version.</summary>
internal sealed record TestSetup(Guid UploadId, string Method, TableOptions Options, IReadOnlyList<ColumnChoice> Columns, IReadOnlyDictionary<string, string> Inputs)
{
    public bool IsSameAs(TestSetup other) => (UploadId, Method, Options) == (other.UploadId, other.Method, other.Options)
        && Columns.ToHashSet().SetEquals(other.Columns) && Inputs.IsSameAs(other.Inputs);
}

internal static class TypedInputs
{
    public static bool IsSameAs(this IReadOnlyDictionary<string, string> inputs, IReadOnlyDictionary<string, string> other) => inputs.ToHashSet().SetEquals(other);

    public static Dictionary<string, string> WithoutBlanks(this IReadOnlyDictionary<string, string> inputs) =>
        inputs.Where(input => !string.IsNullOrWhiteSpace(input.Value)).ToDictionary(input => input.Key, input => input.Value.Trim());
}
