using System.Linq.Expressions;
using GeoLIMS.Formats.Ground;
using GeoLIMS.Lab.Audit;
using GeoLIMS.Lab.Naming;
using GeoLIMS.Lab.Records;
using GeoLIMS.Reduction;

namespace GeoLIMS.Lab.Projects;

/// <summary>Levels and depths are in metres.</summary>
public sealed class Borehole : LabRecord, IArchivable<Borehole>
{
    public static Expression<Func<Borehole, bool>> InUse => InUseRules.Boreholes.Condition;

    public static IReadOnlyList<Field> Fields { get; } =
    [
        RecordFields.Name,
        ProjectFields.DrilledOn,
        ProjectFields.GroundLevel,
        ProjectFields.FinalDepth,
        ProjectFields.WaterTable,
        ProjectFields.Latitude,
        ProjectFields.Longitude,
        ProjectFields.Datum,
        ProjectFields.Easting,
        ProjectFields.Northing,
        ProjectFields.Grid,
        RecordFields.Notes,
    ];

    [Unaudited]
    public Guid ProjectId { get; init; }

    public Project Project { get; init; } = null!;

    public string Name { get; private set; } = "";

    /// <summary>The stored <see cref="NaturalOrder.Key"/>, for queries to sort by.</summary>
    [Unaudited]
    internal byte[]? NameKey { get; private set; }

    public DateOnly? DrilledOn { get; private set; }

    public double? GroundLevel { get; private set; }

    public double? FinalDepth { get; private set; }

    public double? WaterTable { get; private set; }

    public double? Latitude { get; private set; }

    public double? Longitude { get; private set; }

    public string Datum { get; private set; } = "";

    public double? Easting { get; private set; }

    public double? Northing { get; private set; }

    public string Grid { get; private set; } = "";

    public string Notes { get; private set; } = "";

    public override string Title => Name;

    public Draft ToDraft() =>
        new(this)
        {
            [RecordFields.Name] = Name,
            [ProjectFields.DrilledOn] = Draft.Format(DrilledOn),
            [ProjectFields.GroundLevel] = Draft.Format(GroundLevel),
            [ProjectFields.FinalDepth] = Draft.Format(FinalDepth),
            [ProjectFields.WaterTable] = Draft.Format(WaterTable),
            [ProjectFields.Latitude] = Draft.Format(Latitude),
            [ProjectFields.Longitude] = Draft.Format(Longitude),
            [ProjectFields.Datum] = Datum,
            [ProjectFields.Easting] = Draft.Format(Easting),
            [ProjectFields.Northing] = Draft.Format(Northing),
            [ProjectFields.Grid] = Grid,
            [RecordFields.Notes] = Notes,
        };

    public void CopyTo(GroundHole hole)
    {
        hole.DrilledOn = DrilledOn;
        hole.GroundLevel = GroundLevel;
        hole.FinalDepth = FinalDepth;
        hole.WaterTable = WaterTable;
        hole.Position = Latitude is { } north && Longitude is { } east ? new Position(north, east, Datum) : null;
        hole.GridPosition = Easting is { } x && Northing is { } y ? new GridPosition(x, y, Grid) : null;
    }

    /// <summary>Copies an imported borehole. A value that the file leaves empty is not changed.</summary>
    public void UpdateFrom(GroundHole imported, ImportedValues values)
    {
        Name = ImportedValues.Name(imported.Name);
        DrilledOn = imported.DrilledOn ?? DrilledOn;
        GroundLevel = values.Number(ProjectFields.GroundLevel, imported.GroundLevel) ?? GroundLevel;
        FinalDepth = values.Number(ProjectFields.FinalDepth, imported.FinalDepth) ?? FinalDepth;
        WaterTable = values.Number(ProjectFields.WaterTable, imported.WaterTable) ?? WaterTable;

        // Coordinates change together with their datum or grid.
        if (imported.Position is { } position)
        {
            Datum = ImportedValues.Name(position.Datum);
            Latitude = position.Latitude;
            Longitude = position.Longitude;
        }

        if (imported.GridPosition is { } gridPosition)
        {
            Grid = ImportedValues.Name(gridPosition.Grid);
            Easting = gridPosition.Easting;
            Northing = gridPosition.Northing;
        }
    }

    /// <param name="deepestSample">The greatest depth of any sample from this borehole.</param>
    public Borehole UpdateFrom(Draft draft, double? deepestSample = null)
    {
        var hasLatitude = !string.IsNullOrWhiteSpace(draft[ProjectFields.Latitude]);
        var hasEasting = !string.IsNullOrWhiteSpace(draft[ProjectFields.Easting]);
        var form = new FormReader(draft);
        Name = form.Text(RecordFields.Name);
        DrilledOn = form.Date(ProjectFields.DrilledOn);
        GroundLevel = form.Number(ProjectFields.GroundLevel);
        FinalDepth = form.Number(ProjectFields.FinalDepth);
        WaterTable = form.Number(ProjectFields.WaterTable);
        Latitude = form.Number(ProjectFields.Latitude);
        Longitude = form.Number(ProjectFields.Longitude with { Required = hasLatitude });
        Datum = form.Text(ProjectFields.Datum);
        Easting = form.Number(ProjectFields.Easting);
        Northing = form.Number(ProjectFields.Northing with { Required = hasEasting });
        Grid = form.Text(ProjectFields.Grid);
        Notes = form.Text(RecordFields.Notes);
        CheckDepths(form, deepestSample);
        form.ThrowIfInvalid();
        return this;
    }

    private void CheckDepths(FormReader form, double? deepestSample)
    {
        if (WaterTable > FinalDepth)
        {
            var cause = new Text("this depth is below the bottom of the borehole.", "孔底より深くなっています。");
            form.Reject(ProjectFields.WaterTable, cause);
        }

        if (deepestSample > FinalDepth)
        {
            var depth = Draft.Format(deepestSample);
            var cause = new Text(
                $"a sample from this borehole reaches {depth} m, so the final depth cannot be less than that.",
                $"この孔には深さ {depth} m の試料があるため、これより浅くはできません。"
            );
            form.Reject(ProjectFields.FinalDepth, cause);
        }
    }
}
