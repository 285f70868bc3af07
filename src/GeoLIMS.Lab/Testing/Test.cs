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

    /// <summary>Null for a test that is all inputs.</summary>
    public Guid? UploadId { get; private set; }

    public Upload? Upload { get; init; }

    public TableOptions Options { get; private set; } = new();

    public IReadOnlyList<ColumnChoice> Columns { get; private set; } = [];

    /// <summary>The method's inputs as they were typed, units and all.</summary>
    public IReadOnlyDictionary<string, string> Inputs { get; private set; } = new Dictionary<string, string>();

    public IReadOnlyList<InputOrigin> Origins { get; private set; } = [];

    /// <summary>Made up for the demo. A simulated log says so itself; typed numbers cannot.</summary>
    public bool IsSimulated { get; init; }

    /// <summary>A value that its result took from another test has changed since.</summary>
    [Unaudited]
    public bool IsOutOfDate { get; set; }

    [Unaudited]
    public Guid? LatestId { get; set; }

    /// <summary>The newest reduction, whatever became of it.</summary>
    public StoredReduction? Latest { get; set; }

    [Unaudited]
    public Guid? ResultId { get; set; }

    /// <summary>The newest reduction that succeeded. It stays in force while a later one runs, and if that fails.</summary>
    public StoredReduction? Result { get; set; }

    public TestSetup Setup => new(UploadId, Method, Options, Columns, Inputs) { Origins = Origins };

    public override string Title => "";

    public override Place Place => new(Id, LabId, SampleId);

    public Draft ToDraft() => new(this) { [TestingFields.TestedOn] = Draft.Show(TestedOn), [RecordFields.Notes] = Notes };

    public void SetUp(TestSetup setup) => ((UploadId, Method, Options, Columns, Inputs), Origins) = (setup, setup.Origins);
}
