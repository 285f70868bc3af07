using GeoLIMS.Formats.Ground;
using GeoLIMS.Lab.Database;
using GeoLIMS.Lab.Deliveries;
using GeoLIMS.Lab.Projects;
using GeoLIMS.Lab.Records;
using GeoLIMS.Lab.Schedules;
using Microsoft.EntityFrameworkCore;

namespace GeoLIMS.Lab.Exchange;

/// <summary>
/// Merges a file's records into a project. It changes the context but does not save it: an import saves the changes,
/// and a preview discards them. Nothing is ever deleted, and an empty value never erases a stored one.
/// </summary>
internal sealed class ImportMerge(LabContext db, Import import, Investigation file)
{
    public ImportPlan Plan { get; } = new();

    public Project Project { get; private set; } = null!;

    /// <summary>The existing samples that the file changes. Their results may now be out of date.</summary>
    public List<Guid> ChangedSampleIds { get; private set; } = [];

    /// <summary>Every test on a delivery's sheets, whether or not the project has it already.</summary>
    public List<PlannedTest> SheetTests { get; private set; } = [];

    /// <summary>Null if the file asks for no test.</summary>
    public SchedulePreview? Schedule { get; private set; }

    public async Task Run(CancellationToken cancellation = default)
    {
        Project = await new ProjectMerge(db, import, file, Plan).Run(cancellation);
        await ScheduledSampleNames.Resolve(db, Project, file, cancellation);
        var boreholes = await new BoreholeMerge(db, Project, file, Plan).Run(cancellation);

        var samples = new SampleMerge(db, Project, file, Plan);
        await samples.Run(boreholes, cancellation);
        ChangedSampleIds = samples.ChangedIds;
        if (file.Schedule.Tests.Count > 0)
        {
            Schedule = SchedulePreview.Of(file, Project, name => samples.SampleOf(name, listedAs: null), IsNew);
        }

        var owners = new ResultOwners(boreholes, samples);
        var rows = await new OwnResultFilter(db, Project, file, owners).ResultsOfOthers(cancellation);
        var results = await new ResultMerge(db, Project, import, owners, Plan).Run(rows, cancellation);

        SheetTests = await new SheetMerge(db, Project, import, results, Plan).Run(file.Sheets, samples, cancellation);
    }

    private bool IsNew(Record record) => db.Entry(record).State == EntityState.Added;
}
