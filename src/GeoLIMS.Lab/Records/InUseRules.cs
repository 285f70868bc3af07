using GeoLIMS.Lab.Orders;
using GeoLIMS.Lab.Projects;
using GeoLIMS.Lab.Testing.DataFiles;
using GeoLIMS.Lab.Testing.Specimens;
using GeoLIMS.Lab.Testing.Tests;
using GeoLIMS.Lab.Testing.TestSeries;

namespace GeoLIMS.Lab.Records;

/// <summary>States what each record of a project belongs to, and so what archiving a record hides.</summary>
internal static class InUseRules
{
    public static readonly InUseRule<Project> Projects = new();

    public static readonly InUseRule<Borehole> Boreholes = new InUseRule<Borehole>().BelongsTo(
        borehole => borehole.Project,
        borehole => borehole.ProjectId,
        Projects
    );

    // The borehole is in the same project as the sample, so the project is checked only once.
    public static readonly InUseRule<Sample> Samples = new InUseRule<Sample>()
        .BelongsTo(sample => sample.Project, sample => sample.ProjectId, Projects)
        .BelongsTo(sample => sample.Borehole!, sample => sample.BoreholeId ?? Guid.Empty, new InUseRule<Borehole>());

    public static readonly InUseRule<Order> Orders = new InUseRule<Order>().BelongsTo(
        order => order.Sample,
        order => order.SampleId,
        Samples
    );

    public static readonly InUseRule<Specimen> Specimens = new InUseRule<Specimen>().BelongsTo(
        specimen => specimen.Sample,
        specimen => specimen.SampleId,
        Samples
    );

    public static readonly InUseRule<Series> Series = new InUseRule<Series>().BelongsTo(
        series => series.Sample,
        series => series.SampleId,
        Samples
    );

    public static readonly InUseRule<Upload> Uploads = new InUseRule<Upload>().BelongsTo(
        upload => upload.Sample,
        upload => upload.SampleId,
        Samples
    );

    /// <summary>Neither the test nor its specimen is archived. The sample may be.</summary>
    public static readonly InUseRule<Test> TestsWithinSample = new InUseRule<Test>().BelongsTo(
        test => test.Specimen,
        test => test.SpecimenId,
        new InUseRule<Specimen>()
    );

    public static readonly InUseRule<Test> Tests = TestsWithinSample.BelongsTo(
        test => test.Sample,
        test => test.SampleId,
        Samples
    );
}
