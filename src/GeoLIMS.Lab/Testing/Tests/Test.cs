using System.ComponentModel.DataAnnotations.Schema;
using System.Linq.Expressions;
using GeoLIMS.Formats.Tables;
using GeoLIMS.Formats.Tables.Columns;
using GeoLIMS.Lab.Audit;
using GeoLIMS.Lab.Naming;
using GeoLIMS.Lab.Records;
using GeoLIMS.Lab.Reviewing;
using GeoLIMS.Lab.Testing.Calculations;
using GeoLIMS.Lab.Testing.DataFiles;
using GeoLIMS.Lab.Testing.Specimens;
using GeoLIMS.Reduction;
using GeoLIMS.Reduction.Entered;
using GeoLIMS.Reduction.Methods;

namespace GeoLIMS.Lab.Testing.Tests;

/// <summary>
/// One specimen tested by one method. The test holds the current settings, and each calculation keeps a copy of the
/// settings that it used.
/// </summary>
public sealed class Test : Reviewed, IArchivable<Test>, IMethodUse
{
    public static Expression<Func<Test, bool>> InUse => InUseRules.Tests.Condition;

    [Unaudited]
    public Guid SpecimenId { get; init; }

    public required Specimen Specimen { get; init; }

    public DateOnly? TestedOn { get; private set; }

    /// <summary>The person who ran the test, if that is not the person who entered it.</summary>
    public Guid? RunById { get; private set; }

    public Guid[] EquipmentIds { get; private set; } = [];

    public string Notes { get; private set; } = "";

    public string Method { get; private set; } = "";

    /// <inheritdoc/>
    public MethodDefinition? Definition { get; private set; }

    /// <summary>The first file or grid. Null for a test that has only inputs.</summary>
    public Guid? UploadId { get; private set; }

    public Upload? Upload { get; init; }

    public TableOptions Options { get; private set; } = new();

    public IReadOnlyList<ColumnChoice> Columns { get; private set; } = [];

    /// <summary>The files and grids after the first. Use <see cref="DataSources"/> to get them all.</summary>
    public IReadOnlyList<DataSource> OtherSources { get; private set; } = [];

    [NotMapped]
    public IReadOnlyList<DataSource> DataSources => DataSource.ListOf(UploadId, Options, Columns, OtherSources);

    /// <summary>The method's inputs as they were typed, including units.</summary>
    public IReadOnlyDictionary<string, string> Inputs { get; private set; } = new Dictionary<string, string>();

    public IReadOnlyList<InputOrigin> Origins { get; private set; } = [];

    /// <inheritdoc cref="TestSettings.Remembered"/>
    [Unaudited]
    public IReadOnlyList<RememberedInput> Remembered { get; private set; } = [];

    /// <summary>Marks a demo test. A simulated data file says so itself, but typed numbers cannot.</summary>
    public bool IsSimulated { get; init; }

    /// <summary>
    /// Who ran the test, if its data was imported. Such a test is calculated like any other, but is never approved.
    /// </summary>
    public string? SuppliedBy { get; init; }

    /// <summary>The test's readings are open on its worksheet, so they may differ from those that it holds.</summary>
    public bool IsBeingCorrected { get; private set; }

    [Unaudited]
    public Guid? LatestId { get; private set; }

    /// <summary>The newest calculation, even if it is still waiting or has failed.</summary>
    public StoredReduction? Latest { get; private set; }

    public TestSettings Settings =>
        new(UploadId, Method, Options, Columns, Inputs)
        {
            Definition = Definition,
            OtherSources = OtherSources,
            Origins = Origins,
            Remembered = Remembered,
        };

    public override string Title => "";

    public override Text FullName =>
        FullNames.OfTest(MethodCatalogue.Of(this).Title, (Sample ?? Specimen.Sample).FullName, Specimen.Name);

    /// <inheritdoc cref="FullNames.OfTestWithinSample"/>
    public Text NameWithinSample => FullNames.OfTestWithinSample(MethodCatalogue.Of(this).Title, Specimen.Name);

    public override string Path => $"tests/{Id}";

    protected override string Basis => ReviewBasis.ForTest(Revision, Result?.Id, IsOutOfDate, LatestId, Specimen.Name);

    public Draft ToDraft() =>
        new(this)
        {
            [TestingFields.TestedOn] = Draft.Format(TestedOn),
            [TestingFields.RunBy] = RunById?.ToString(),
            [TestingFields.Equipment] = Draft.Format(EquipmentIds),
            [RecordFields.Notes] = Notes,
        };

    /// <summary>Reads when the test was run, who ran it, and which equipment was used.</summary>
    public void UpdateRunDetails(FormReader form, StaffAndEquipment choices)
    {
        TestedOn = form.Date(TestingFields.TestedOn);
        RunById = form.Choice(TestingFields.RunBy, choices.Staff.Select(member => member.UserId));
        EquipmentIds = form.MultipleChoice(
            TestingFields.Equipment,
            choices.Instruments.Select(instrument => instrument.Id)
        );
    }

    public void UpdateNotes(FormReader form) => Notes = form.Text(RecordFields.Notes);

    public void AddEquipment(Guid instrumentId) => EquipmentIds = [.. EquipmentIds.Union([instrumentId])];

    /// <summary>Makes a waiting calculation with the current settings. The caller adds it to the database.</summary>
    public StoredReduction StartCalculation(int number, DateTimeOffset now, string? requestedBy, string? reason)
    {
        Latest = new StoredReduction
        {
            LabId = LabId,
            SampleId = SampleId,
            TestId = Id,
            Number = number,
            RequestedAt = now,
            RequestedBy = requestedBy,
            Reason = reason,
            Method = Method,
            Definition = Definition,
            UploadId = UploadId,
            Options = Options,
            Columns = Columns,
            OtherSources = OtherSources,
            Inputs = Inputs,
            Origins = Origins,
            Remembered = Remembered,
        };
        return Latest;
    }

    public void ApplySettings(TestSettings setup)
    {
        UploadId = setup.UploadId;
        Method = setup.Method;
        Definition = setup.Definition;
        Options = setup.Options;
        Columns = setup.Columns;
        OtherSources = setup.OtherSources;
        Inputs = setup.Inputs;
        Origins = setup.Origins;
        Remembered = setup.Remembered;
    }

    public void RecordTestDate(DateOnly? day) => TestedOn = day;

    /// <summary>Like any audited change, this ends a submission or an approval.</summary>
    public void BeginCorrection() => IsBeingCorrected = true;

    public void EndCorrection() => IsBeingCorrected = false;
}
