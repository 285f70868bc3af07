using System.Linq.Expressions;
using GeoLIMS.Lab.Audit;
using GeoLIMS.Lab.Naming;
using GeoLIMS.Lab.Projects;
using GeoLIMS.Lab.Records;
using GeoLIMS.Lab.Testing.Tests;
using GeoLIMS.Lab.Testing.TestSeries;

namespace GeoLIMS.Lab.Testing.Specimens;

/// <summary>A piece of a sample, prepared for one test.</summary>
public sealed class Specimen : LabRecord, IArchivable<Specimen>
{
    public static Expression<Func<Specimen, bool>> InUse => InUseRules.Specimens.Condition;

    public static IReadOnlyList<Field> Fields { get; } =
    [TestingFields.SpecimenName, TestingFields.Series, RecordFields.Notes];

    [Unaudited]
    public Guid SampleId { get; init; }

    public Sample Sample { get; init; } = null!;

    public Guid? SeriesId { get; private set; }

    public Series? Series { get; init; }

    public string Name { get; private set; } = "";

    /// <summary>The stored <see cref="NaturalOrder.Key"/>, for queries to sort by.</summary>
    [Unaudited]
    internal byte[]? NameKey { get; private set; }

    public string Notes { get; private set; } = "";

    /// <summary>Why the specimen is excluded from the result of its series. Null if it is included.</summary>
    public string? LeftOutBecause { get; private set; }

    public List<Test> Tests { get; } = [];

    /// <summary>The newest test that is not archived. The specimen's series uses this test.</summary>
    public Test? CurrentTest => Tests.Where(test => !test.IsArchived).MaxBy(test => test.CreatedAt);

    public override string Title => Name;

    /// <inheritdoc cref="FullNames.OfSpecimen"/>
    public string FullName => FullNames.OfSpecimen(Sample.FullName, Name);

    public override AuditScope AuditScope => new(Id, LabId, SampleId);

    public Draft ToDraft() =>
        new(this)
        {
            [RecordFields.Name] = Name,
            [TestingFields.Series] = SeriesId?.ToString(),
            [RecordFields.Notes] = Notes,
        };

    /// <param name="seriesIds">The series of the sample that the specimen may join.</param>
    public void UpdateFrom(FormReader form, IEnumerable<Guid> seriesIds)
    {
        Name = form.Text(TestingFields.SpecimenName);
        Notes = form.Text(RecordFields.Notes);
        var chosenId = form.Choice(TestingFields.Series, seriesIds);
        if (chosenId != SeriesId)
        {
            // A reason to exclude the specimen from one series does not apply to another.
            SeriesId = chosenId;
            Include();
        }
    }

    /// <summary>An excluded specimen stays excluded.</summary>
    public void JoinSeries(Guid seriesId) => SeriesId = seriesId;

    /// <inheritdoc cref="JoinSeries"/>
    public void LeaveSeries() => SeriesId = null;

    public void Exclude(string reason) => LeftOutBecause = reason;

    public void Include() => LeftOutBecause = null;
}
