using GeoLIMS.Lab.Database;

namespace GeoLIMS.Lab.Audit;

/// <summary>A sample, or a record that belongs to one, as the subject of audit entries.</summary>
internal sealed class SampleSubject
{
    public Guid Id { get; init; }

    public Guid SampleId { get; init; }

    public required string RoutePrefix { get; init; }

    /// <summary>The name of the specimen or the series, as a full name has it.</summary>
    public required string Name { get; init; }

    /// <summary>Each path has the words of the record's <see cref="TrailPlace"/>, except its method.</summary>
    public static IQueryable<TrailSubject> Query(LabContext db) =>
        from subject in All(db)
        join sample in db.Samples on subject.SampleId equals sample.Id
        let depth = sample.TopDepth == null ? "" : Math.Round((decimal)sample.TopDepth, 2) + " m"
        select new TrailSubject
        {
            Id = subject.Id,
            RoutePrefix = subject.RoutePrefix,
            Path =
                sample.Project.Code
                + TrailSubject.Separator
                + sample.Borehole!.Name
                + " "
                + sample.Reference
                + " "
                + depth
                + " "
                + subject.Name,
        };

    private static IQueryable<SampleSubject> All(LabContext db)
    {
        IQueryable<SampleSubject>[] kinds =
        [
            db.Samples.Select(row => new SampleSubject
            {
                Id = row.Id,
                SampleId = row.Id,
                RoutePrefix = "samples",
                Name = "",
            }),
            db.Orders.Select(row => new SampleSubject
            {
                Id = row.Id,
                SampleId = row.SampleId,
                RoutePrefix = "orders",
                Name = "",
            }),
            db.Specimens.Select(row => new SampleSubject
            {
                Id = row.Id,
                SampleId = row.SampleId,
                RoutePrefix = "specimens",
                Name = row.Name,
            }),
            db.Tests.Select(row => new SampleSubject
            {
                Id = row.Id,
                SampleId = row.SampleId,
                RoutePrefix = "tests",
                Name = "(" + row.Specimen.Name + ")",
            }),
            db.Series.Select(row => new SampleSubject
            {
                Id = row.Id,
                SampleId = row.SampleId,
                RoutePrefix = "series",
                Name = "(" + row.Name + ")",
            }),
        ];
        return kinds.Aggregate(Queryable.Concat);
    }
}
