using GeoLIMS.Lab.Database;
using GeoLIMS.Lab.Worksheets;

namespace GeoLIMS.Lab.Audit;

/// <summary>
/// The record whose history an entry is in. Outside that record's page, "Test changed" does not say which test.
/// </summary>
internal sealed class TrailSubject
{
    public const string Separator = " › ";

    public Guid Id { get; init; }

    /// <summary>The part of the address of the record's page that comes before the id.</summary>
    public required string RoutePrefix { get; init; }

    /// <summary>The current names of the record and its parents, starting with the project.</summary>
    public required string Path { get; init; }

    public static IQueryable<TrailSubject> Query(LabContext db) =>
        db
            .Projects.Select(row => new TrailSubject
            {
                Id = row.Id,
                RoutePrefix = "projects",
                Path = row.Code,
            })
            .Concat(SampleSubject.Query(db))
            .Concat(
                db.Boreholes.Select(row => new TrailSubject
                {
                    Id = row.Id,
                    RoutePrefix = "boreholes",
                    Path = row.Project.Code + Separator + row.Name,
                })
            )
            .Concat(
                db.Containers.Select(row => new TrailSubject
                {
                    Id = row.Id,
                    RoutePrefix = "containers",
                    Path = row.ContainerNumber,
                })
            )
            .Concat(
                db.Worksheets.Select(row => new TrailSubject
                {
                    Id = row.Id,
                    RoutePrefix = "worksheets",
                    Path = Worksheet.TitlePrefix + row.Number,
                })
            )
            .Concat(
                db.Suites.Select(row => new TrailSubject
                {
                    Id = row.Id,
                    RoutePrefix = "suites",
                    Path = row.Name,
                })
            )
            .Concat(
                db.Instruments.Select(row => new TrailSubject
                {
                    Id = row.Id,
                    RoutePrefix = "equipment",
                    Path = row.Name,
                })
            )
            .Concat(
                db.OwnMethods.Select(row => new TrailSubject
                {
                    Id = row.Id,
                    RoutePrefix = "own-methods",
                    Path = row.Name,
                })
            )
            .Concat(
                db.Imports.Select(row => new TrailSubject
                {
                    Id = row.Id,
                    RoutePrefix = "imports",
                    Path = row.FileName,
                })
            )
            .Concat(
                db.Reports.Where(row => row.ArchivedAt == null)
                    .Select(row => new TrailSubject
                    {
                        Id = row.Id,
                        RoutePrefix = "reports",
                        Path = row.Project.Code + Separator + (row.Number ?? "…"),
                    })
            );
}
