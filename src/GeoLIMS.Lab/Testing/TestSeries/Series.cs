using System.Linq.Expressions;
using GeoLIMS.Lab.Audit;
using GeoLIMS.Lab.Naming;
using GeoLIMS.Lab.Records;
using GeoLIMS.Lab.Reviewing;
using GeoLIMS.Lab.Testing.Picking;
using GeoLIMS.Lab.Testing.Specimens;
using GeoLIMS.Lab.Testing.Tests;
using GeoLIMS.Reduction;
using GeoLIMS.Reduction.Methods;

namespace GeoLIMS.Lab.Testing.TestSeries;

/// <summary>Some of a sample's specimens, which together make a curve.</summary>
public sealed class Series : Reviewed, IArchivable<Series>
{
    public static Expression<Func<Series, bool>> InUse => InUseRules.Series.Condition;

    public static IReadOnlyList<Field> Fields { get; } = [RecordFields.Name, TestingFields.Method, RecordFields.Notes];

    public string Name { get; private set; } = "";

    /// <summary>The stored <see cref="NaturalOrder.Key"/>, for queries to sort by.</summary>
    [Unaudited]
    internal byte[]? NameKey { get; private set; }

    public string Notes { get; private set; } = "";

    public string Method { get; private set; } = "";

    public SeriesMethod SeriesMethod => MethodCatalogue.Among(MethodCatalogue.ForSeries, Method);

    /// <summary>The method's inputs as they were typed.</summary>
    public IReadOnlyDictionary<string, string> Inputs { get; private set; } = new Dictionary<string, string>();

    public List<Specimen> Specimens { get; } = [];

    /// <summary>The specimens that the series had when it was archived. Empty while it is in use.</summary>
    [Unaudited]
    public Guid[] FormerSpecimenIds { get; private set; } = [];

    public override string Title => Name;

    public override Text FullName => FullNames.OfSeries(SeriesMethod.Title, Sample.FullName, Name);

    /// <inheritdoc cref="FullNames.OfSeriesWithinSample"/>
    public Text NameWithinSample => FullNames.OfSeriesWithinSample(SeriesMethod.Title, Name);

    public override string Path => $"series/{Id}";

    public Draft ToDraft() =>
        new(this)
        {
            [RecordFields.Name] = Name,
            [TestingFields.Method] = Method,
            [RecordFields.Notes] = Notes,
        };

    /// <summary>An archived series holds no specimens, so that they are free to join another.</summary>
    public void ReleaseSpecimens(IEnumerable<Specimen> specimensOfSample)
    {
        foreach (var specimen in specimensOfSample.Where(specimen => specimen.SeriesId == Id))
        {
            specimen.LeaveSeries();
            FormerSpecimenIds = [.. FormerSpecimenIds, specimen.Id];
        }
    }

    /// <summary>A restored series gets back its former specimens, unless they have joined another series.</summary>
    public void RejoinSpecimens(IEnumerable<Specimen> specimensOfSample)
    {
        foreach (var specimen in specimensOfSample.Where(specimen => FormerSpecimenIds.Contains(specimen.Id)))
        {
            if (specimen.SeriesId is null)
            {
                specimen.JoinSeries(Id);
            }
        }

        FormerSpecimenIds = [];
    }

    public Series UpdateFrom(Draft draft)
    {
        var form = new FormReader(draft);
        Name = form.Text(RecordFields.Name);
        Notes = form.Text(RecordFields.Notes);
        var method = form.Text(TestingFields.Method);
        form.ThrowIfInvalid();

        if (method != Method)
        {
            // The inputs of one method mean nothing to another.
            Inputs = new Dictionary<string, string>();
        }

        Method = MethodCatalogue.Among(MethodCatalogue.ForSeries, method).Name;
        return this;
    }

    /// <summary>Takes the inputs of another lab's data sheet, on which every pick has the same reason.</summary>
    public void UseSuppliersInputs(IReadOnlyDictionary<string, string> inputs) => Inputs = inputs;

    /// <exception cref="BadInputException">The method refuses these inputs, or a pick needs a new reason.</exception>
    public void SetInputs(IReadOnlyDictionary<string, string> inputs)
    {
        SeriesMethod.ParseInputs(inputs, []);
        var filled = PickRules.WithoutEndedReasons(SeriesMethod, Inputs, inputs.WithoutBlanks());
        BadInputException.ThrowIfAny([.. PickRules.MissingReasons(SeriesMethod, Inputs, filled)]);
        Inputs = filled;
    }
}
