using GeoLIMS.Lab.Access;
using GeoLIMS.Lab.Database;
using GeoLIMS.Lab.Naming;
using GeoLIMS.Lab.Projects;
using GeoLIMS.Lab.Testing;
using Microsoft.EntityFrameworkCore;

namespace GeoLIMS.Lab.Reports;

/// <param name="Totals">They count nothing in a project that has no orders.</param>
public sealed record ProjectProgress(Project Project, ProgressTotals Totals);

/// <summary>
/// Shows a client the progress of work that is not reported yet. A client has no access to samples or orders, so these
/// few facts are read with the lab's own rights, once the caller has been found to see the project.
/// </summary>
public sealed class ClientPortal(LabDatabase database)
{
    public const int MaxListedProjects = 10;

    /// <summary>The newest projects in use that were ordered by a client that the caller belongs to.</summary>
    public async Task<IReadOnlyList<ProjectProgress>> ListProjects(Caller caller)
    {
        await using var db = await database.Open(caller);
        var clientIds = db.Rights.Clients;
        var projects = await db
            .Projects.AsNoTracking()
            .Where(project => project.ArchivedAt == null && clientIds.Contains(project.ClientId!.Value))
            .OrderByDescending(project => project.CreatedAt)
            .Take(MaxListedProjects)
            .ToListAsync();
        var tests = new List<OrderedTest>();
        foreach (var projectsOfLab in projects.GroupBy(project => project.LabId))
        {
            await using var labDb = await database.Open(new Caller.Job(projectsOfLab.Key));
            tests.AddRange(await OrderedTests.Load(labDb, [.. projectsOfLab]));
        }

        var byProject = tests.ToLookup(test => test.ProjectId, test => test.Progress);
        return projects.ConvertAll(each => new ProjectProgress(each, new ProgressTotals([.. byProject[each.Id]])));
    }

    /// <summary>Every sample of a project, by borehole and depth, with the tests that are ordered on it.</summary>
    public async Task<IReadOnlyList<SampleProgress>> GetProgress(Caller caller, Guid projectId)
    {
        await using var db = await database.Open(caller);
        var project = await db.Projects.AsNoTracking().Get(projectId);
        var sampleIdsByReport = await db
            .Reports.Where(report => report.ProjectId == projectId && report.State == ReportState.Issued)
            .Select(report => report.SampleIds)
            .ToListAsync();
        var reported = sampleIdsByReport.SelectMany(ids => ids).ToHashSet();

        await using var labDb = await database.Open(new Caller.Job(project.LabId));
        var orderedTests = await OrderedTests.Load(labDb, [project]);
        var testsBySample = orderedTests.ToLookup(test => test.SampleId, test => test.Progress);
        var samples = new List<SampleProgress>();
        foreach (var sample in await LoadSamples(labDb, projectId))
        {
            List<TestProgress> tests = [.. testsBySample[sample.Id]];
            var isReported = reported.Contains(sample.Id);
            if (!sample.IsInUse && !isReported && tests.Count == 0)
            {
                continue;
            }

            var step = tests.Count > 0 ? StepOf(tests) : StepWithoutOrders(sample, isReported, project.IsArchived);
            samples.Add(
                new SampleProgress(
                    sample.Reference,
                    sample.IsFieldPoint,
                    sample.Borehole,
                    sample.TopDepth,
                    sample.ReceivedOn,
                    step,
                    tests
                )
            );
        }

        return samples;
    }

    private static Task<List<SampleFacts>> LoadSamples(LabContext labDb, Guid projectId)
    {
        var tested = labDb.Tests.OnlyOwn().Select(test => test.SampleId);
        return labDb
            .Samples.Where(sample => sample.ProjectId == projectId)
            .OrderByBoreholeAndDepth()
            .Select(sample => new SampleFacts(
                sample.Id,
                sample.Reference,
                sample.IsFieldPoint,
                sample.Borehole!.Name,
                sample.TopDepth,
                sample.ReceivedOn,
                sample.ArchivedAt == null && sample.Borehole!.ArchivedAt == null,
                tested.Contains(sample.Id)
            ))
            .ToListAsync();
    }

    private static ProgressStep StepOf(List<TestProgress> tests)
    {
        var steps = tests.Select(test => test.Step).Where(step => step != ProgressStep.CannotBeTested).ToHashSet();
        return steps.Count switch
        {
            0 => ProgressStep.CannotBeTested,
            1 => steps.Single(),
            _ when steps.Contains(ProgressStep.NotReported) => ProgressStep.NotReported,
            _ => ProgressStep.BeingTested,
        };
    }

    private static ProgressStep StepWithoutOrders(SampleFacts sample, bool isReported, bool isProjectArchived)
    {
        if (isReported)
        {
            return ProgressStep.Reported;
        }

        if (isProjectArchived)
        {
            return ProgressStep.NotReported;
        }

        return sample.IsFieldPoint || sample.HasTests ? ProgressStep.BeingTested : ProgressStep.Waiting;
    }

    private sealed record SampleFacts(
        Guid Id,
        string Reference,
        bool IsFieldPoint,
        string? Borehole,
        double? TopDepth,
        DateOnly? ReceivedOn,
        bool IsInUse,
        bool HasTests
    );
}
