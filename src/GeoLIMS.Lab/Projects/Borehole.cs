using System.Linq.Expressions;
using GeoLIMS.Lab.Audit;
using GeoLIMS.Lab.Records;

namespace GeoLIMS.Lab.Projects;

/// <summary>Levels and depths are in metres.</summary>
internal sealed class Borehole : LabRecord, IArchivable<Borehole>
{
    public static Expression<Func<Borehole, bool>> InUse => borehole => borehole.ArchivedAt == null && borehole.Project.ArchivedAt == null;

    public static IReadOnlyList<Field> Fields { get; } =
        [RecordFields.Name, ProjectFields.DrilledOn, ProjectFields.GroundLevel, ProjectFields.FinalDepth, ProjectFields.WaterTable, RecordFields.Notes];

    [Unaudited]
    public Guid ProjectId { get; init; }

    public Project Project { get; init; } = null!;

    public string Name { get; private set; } = "";

    public DateOnly? DrilledOn { get; private set; }

    public double? GroundLevel { get; private set; }

    public double? FinalDepth { get; private set; }

    public double? WaterTable { get; private set; }

    public string Notes { get; private set; } = "";

    public override string Title => Name;

    public Draft ToDraft() => new(this)
    {
        [RecordFields.Name] = Name,
        [ProjectFields.DrilledOn] = Draft.Show(DrilledOn),
        [ProjectFields.GroundLevel] = Draft.Show(GroundLevel),
        [ProjectFields.FinalDepth] = Draft.Show(FinalDepth),
        [ProjectFields.WaterTable] = Draft.Show(WaterTable),
        [RecordFields.Notes] = Notes,
    };

    /// <param name="deepestSample">The greatest depth that a sample from this hole claims.</param>
    public Borehole Take(Draft draft, double? deepestSample = null)
    {
        var form = new FormReader(draft);
        Name = form.Text(RecordFields.Name);
        DrilledOn = form.Date(ProjectFields.DrilledOn);
        GroundLevel = form.Number(ProjectFields.GroundLevel);
        FinalDepth = form.Number(ProjectFields.FinalDepth);
        WaterTable = form.Number(ProjectFields.WaterTable);
        Notes = form.Text(RecordFields.Notes);
        if (WaterTable > FinalDepth)
        {
            form.Reject(ProjectFields.WaterTable, new("it is below the bottom of the hole.", "孔底より深くなっています。"));
        }

        if (deepestSample > FinalDepth)
        {
            form.Reject(ProjectFields.FinalDepth, new(
                $"a sample from this hole reaches {Draft.Show(deepestSample)} m.", $"この孔には深さ {Draft.Show(deepestSample)} m の試料があります。"));
        }

        form.ThrowIfFaulty();
        return this;
    }
}
