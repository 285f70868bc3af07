using GeoLIMS.Lab.Database;

namespace GeoLIMS.Lab.Audit;

/// <summary>A record that an entry refers to by id. A history shows the record's current name.</summary>
internal sealed class LinkedRecord
{
    public Guid Id { get; init; }

    public required string Name { get; init; }

    public static IQueryable<LinkedRecord> Query(LabContext db) =>
        db
            .Organisations.Select(row => new LinkedRecord { Id = row.Id, Name = row.Name })
            .Concat(db.Boreholes.Select(row => new LinkedRecord { Id = row.Id, Name = row.Name }))
            .Concat(db.Series.Select(row => new LinkedRecord { Id = row.Id, Name = row.Name }))
            .Concat(db.Uploads.Select(row => new LinkedRecord { Id = row.Id, Name = row.FileName }))
            .Concat(db.Instruments.Select(row => new LinkedRecord { Id = row.Id, Name = row.Name }));
}
