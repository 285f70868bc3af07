using System.Linq.Expressions;
using GeoLIMS.Lab.Access;
using GeoLIMS.Lab.Database;
using GeoLIMS.Lab.Projects;
using GeoLIMS.Lab.Records;
using GeoLIMS.Lab.Reviewing;
using GeoLIMS.Reduction;
using Microsoft.EntityFrameworkCore;

namespace GeoLIMS.Lab.Reports;

/// <param name="Successor">The amendment that replaces the report. The lab's staff also see a draft of one.</param>
/// <param name="Readiness">This is null for a client.</param>
public sealed record ReportView(Report Report, Report? Successor, ReportReadiness? Readiness);

/// <summary>An approved result that a report could include.</summary>
/// <param name="IsSuggested">
/// When a report is edited or amended, its own results are suggested. A new report suggests the results that are in
/// no valid report for this client, and that no series would bring in.
/// </param>
public sealed record ReportCandidate(Review Approval, bool IsSuggested);

/// <summary>
/// Lists and drafts reports. Reviewers and managers can draft. All staff can read a report, and so can the client once
/// it is issued.
/// </summary>
public sealed class ReportRegister(LabDatabase database)
{
    /// <summary>This filter keeps only a client's reports, for someone who also works in a lab.</summary>
    public const string IssuedToCaller = "received";

    public async Task<Page<Report>> List(Caller caller, ListQuery query)
    {
        await using var db = await database.Open(caller);
        var page = await Listed(db, query).ToPage(query, SortKeys(db));
        await AttachVisibleProjects(db, page.Rows);
        return page;
    }

    public async Task<ReportView> Get(Caller caller, Guid id)
    {
        await using var db = await database.Open(caller);
        var report = await Visible(db).AsNoTracking().Get(id);
        await AttachVisibleProjects(db, [report]);
        var successor = await Visible(db)
            .Where(each => each.AmendsId == id)
            .OrderBy(each => each.IssuedAt == null)
            .FirstOrDefaultAsync();
        var contents = db.Rights.WorksIn(report.LabId) ? await ReportReadiness.Load(db, report) : null;
        return new ReportView(report, successor, contents);
    }

    /// <param name="following">A draft that is being edited, or a report that is being amended.</param>
    public async Task<IReadOnlyList<ReportCandidate>> ListCandidates(Caller caller, Guid projectId, Guid? following)
    {
        await using var db = await database.Open(caller);
        var unordered = await ValidApprovals(db, projectId)
            .Include(each => each.Sample.Borehole)
            .Include(each => each.Reduction)
            .ToListAsync();
        var approvals = ReportApprovals.InPrintOrder(unordered);
        if (following is not null)
        {
            var pickedIds = await LoadApprovalIds(db.Reports.Where(each => each.Id == following));
            var subjectIds = await db
                .Reviews.Where(each => pickedIds.Contains(each.Id))
                .Select(each => each.SubjectId)
                .ToHashSetAsync();
            return approvals.ConvertAll(each => new ReportCandidate(each, subjectIds.Contains(each.SubjectId)));
        }

        var validReports = db.Reports.Where(report =>
            report.ProjectId == projectId
            && report.State == ReportState.Issued
            && report.ClientId == report.Project.ClientId
        );
        var reportedIds = await LoadApprovalIds(validReports);
        var testsInSeries = approvals
            .SelectMany(each => each.Reduction.Sources)
            .Select(source => source.TestId)
            .ToHashSet();
        bool IsSuggested(Review approval) =>
            !reportedIds.Contains(approval.Id) && !testsInSeries.Contains(approval.SubjectId);
        return approvals.ConvertAll(each => new ReportCandidate(each, IsSuggested(each)));
    }

    public async Task<Guid> CreateDraft(Caller caller, Guid projectId, Draft draft)
    {
        await using var db = await database.Open(caller);
        var project = await db.GetToChange<Project>(projectId);
        var report = new Report { LabId = project.LabId, ProjectId = projectId };
        return await Add(db, report, draft);
    }

    /// <summary>Drafts the next revision. The old revision stays valid until the new one is signed.</summary>
    public async Task<Guid> Amend(Caller caller, Guid id, Draft draft)
    {
        await using var db = await database.Open(caller);
        var old = await db.Reports.Get(id);
        await db.GetToChange<Project>(old.ProjectId);
        if (old.IssuedAt is null || await db.Reports.AnyAsync(each => each.AmendsId == id && each.ArchivedAt == null))
        {
            throw new BadInputException(
                "not-amendable",
                new Text(
                    "Only the newest revision of an issued report can be amended, and it can have only one draft.",
                    "修正できるのは発行済みの最新版だけで、下書きは同時に1つまでです。"
                )
            );
        }

        var amendment = new Report
        {
            LabId = old.LabId,
            ProjectId = old.ProjectId,
            AmendsId = id,
            Edition = old.Edition + 1,
        };
        return await Add(db, amendment, draft);
    }

    public async Task Edit(Caller caller, Draft draft)
    {
        await using var db = await database.Open(caller);
        var report = await LoadDraft(db, draft.Id ?? Guid.Empty);
        await db.BeginEdit(report, draft);
        await ApplyForm(db, report, draft);
        await db.SaveChangesAsync();
    }

    /// <summary>A draft has no number, so discarding it leaves no gap in the numbers.</summary>
    public async Task Discard(Caller caller, Guid id)
    {
        await using var db = await database.Open(caller);
        var report = await LoadDraft(db, id);
        report.MarkArchived(db.Now);
        await db.SaveChangesAsync();
    }

    /// <summary>Loads a draft that the caller may change and sign.</summary>
    public static async Task<Report> LoadDraft(LabContext db, Guid id)
    {
        var report = await Visible(db).Get(id);
        RefusedException.ThrowUnless(db.Rights.MayApproveIn(report.LabId));
        report.AttachProject(await db.Projects.Include(project => project.Client).Get(report.ProjectId));
        if (report.State != ReportState.Draft)
        {
            throw new BadInputException(
                "already-issued",
                new Text(
                    "This report has been issued, and can no longer be changed.",
                    "この報告書は発行済みのため、変更できません。"
                )
            );
        }

        return report;
    }

    // The project is never joined. A join would hide a report from a client whose project has passed to another.
    internal static IQueryable<Report> Listed(LabContext db, ListQuery query)
    {
        var project = query.IdFilter("project");
        var state = query.EnumFilter<ReportState>("state");
        return Visible(db)
            .WhereGiven(project, report => report.ProjectId == project)
            .WhereGiven(state, report => report.State == state)
            .WhereGiven(query.Filter(IssuedToCaller), report => db.Rights.Clients.Contains(report.ClientId!.Value))
            .Matching(query, SearchText(db));
    }

    private static IQueryable<Report> Visible(LabContext db) =>
        db
            .Reports.Include(report => report.Lab)
            .Include(report => report.Amends)
            .Where(report => report.ArchivedAt == null);

    private static async Task AttachVisibleProjects(LabContext db, IReadOnlyList<Report> reports)
    {
        var ids = reports.Select(report => report.ProjectId).Distinct().ToArray();
        var projects = await db
            .Projects.AsNoTracking()
            .Include(project => project.Client)
            .Where(project => ids.Contains(project.Id))
            .ToDictionaryAsync(project => project.Id);
        foreach (var report in reports.Where(report => projects.ContainsKey(report.ProjectId)))
        {
            report.AttachProject(projects[report.ProjectId]);
        }
    }

    // A search finds a report under the names that it prints, and under the present names.
    private static Expression<Func<Report, string>> SearchText(LabContext db) =>
        report =>
            (report.Number == null ? "" : report.Number + " Rev." + report.Edition)
            + " "
            + report.ProjectCode
            + " "
            + report.ProjectName
            + " "
            + report.ClientName
            + " "
            + db.Projects.Where(project => project.Id == report.ProjectId)
                .Select(project => project.Code + " " + project.Name + " " + project.Client!.Name)
                .FirstOrDefault();

    private static Sorts<Report> SortKeys(LabContext db) =>
        new()
        {
            ["number"] = report => (report.Sequence * 1000L) + report.Edition,
            ["project"] = report =>
                report.ProjectCode ?? db.Projects.First(project => project.Id == report.ProjectId).Code,
            ["state"] = report => report.State,
            ["issued"] = report => report.IssuedAt,
        };

    private static IQueryable<Review> ValidApprovals(LabContext db, Guid projectId) =>
        Reviews.CurrentSteps(db, ReviewStage.Approved).Where(each => each.Sample.ProjectId == projectId);

    private static async Task<Guid[]> LoadApprovalIds(IQueryable<Report> query)
    {
        var reports = await query.ToListAsync();
        return [.. reports.SelectMany(report => report.ApprovalIds)];
    }

    private static async Task ApplyForm(LabContext db, Report report, Draft draft)
    {
        var validIds = await ValidApprovals(db, report.ProjectId).Select(each => each.Id).ToListAsync();
        report.Update(draft, validIds);
    }

    private static async Task<Guid> Add(LabContext db, Report report, Draft draft)
    {
        RefusedException.ThrowUnless(db.Rights.MayApproveIn(report.LabId));
        await ApplyForm(db, report, draft);
        db.Add(report);
        await db.SaveChangesAsync();
        return report.Id;
    }
}
