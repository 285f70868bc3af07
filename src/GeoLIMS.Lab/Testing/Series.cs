using System.Linq.Expressions;
using GeoLIMS.Lab.Audit;
using GeoLIMS.Lab.Projects;
using GeoLIMS.Lab.Records;
using GeoLIMS.Reduction.Methods;

namespace GeoLIMS.Lab.Testing;

/// <summary>Some of a sample's specimens, which together make a curve.</summary>
internal sealed class Series : LabRecord, IArchivable<Series>
{
    public static Expression<Func<Series, bool>> InUse => series => series.ArchivedAt == null
        && series.Sample.ArchivedAt == null && series.Sample.Project.ArchivedAt == null && series.Sample.Borehole!.ArchivedAt == null;

    public static IReadOnlyList<Field> Fields { get; } = [RecordFields.Name, RecordFields.Notes];

    [Unaudited]
    public Guid SampleId { get; init; }

    public Sample Sample { get; init; } = null!;

    public string Name { get; private set; } = "";

    public string Notes { get; private set; } = "";

    public string Method { get; init; } = MethodCatalogue.ForSeries.First().Name;

    /// <summary>The method's inputs as they were typed.</summary>
    public IReadOnlyDictionary<string, string> Inputs { get; set; } = new Dictionary<string, string>();

    [Unaudited]
    public Guid? ResultId { get; set; }

    /// <summary>Its newest reduction. Null until one of its specimens has been reduced.</summary>
    public StoredReduction? Result { get; set; }

    public List<Specimen> Specimens { get; } = [];

    public override string Title => Name;

    public override Place Place => new(Id, LabId, SampleId);

    public Draft ToDraft() => new(this) { [RecordFields.Name] = Name, [RecordFields.Notes] = Notes };

    public Series Take(Draft draft)
    {
        var form = new FormReader(draft);
        Name = form.Text(RecordFields.Name);
        Notes = form.Text(RecordFields.Notes);
        form.ThrowIfFaulty();
        return this;
    }
}
