using System.Linq.Expressions;
using GeoLIMS.Lab.Database;
using GeoLIMS.Lab.Naming;
using GeoLIMS.Lab.Projects;
using GeoLIMS.Lab.Receiving;
using GeoLIMS.Lab.Records;
using GeoLIMS.Lab.Reports;
using GeoLIMS.Lab.Worksheets;
using GeoLIMS.Reduction;
using GeoLIMS.Reduction.Methods;
using Microsoft.EntityFrameworkCore;

namespace GeoLIMS.Lab.Searching;

/// <summary>
/// Looks for one text among each kind of record, with one query for a kind. A record with exactly the typed name comes
/// first. Then come the records in use, with the newest project first.
/// </summary>
internal sealed class RecordSearch(LabContext db, string text)
{
    private const string Separator = " · ";

    private static readonly Text Archived = new("Archived", "アーカイブ済み");

    private readonly ListQuery query = new() { Search = text };
    private readonly IReadOnlyList<SearchWord> words = Listing.SearchWords(text);

    public Task<SearchGroup> LabNumbers()
    {
        var samples = SampleScan.Matching(SamplesWithProject(), text).OrderBy(sample => sample.LabId);
        return Load(ReceivingFields.LabNumber.Label, samples, HitFor);
    }

    public Task<SearchGroup> Projects()
    {
        var projects = db
            .Projects.Include(project => project.Client)
            .Matching(query, ProjectRegister.SearchText)
            .OrderByDescending(IsTypedInFull<Project>(project => project.Code))
            .ThenBy(project => project.ArchivedAt != null)
            .ThenByDescending(project => project.CreatedAt);
        return Load(new Text("Projects", "業務"), projects, HitFor);
    }

    public Task<SearchGroup> Boreholes()
    {
        var boreholes = db
            .Boreholes.Include(borehole => borehole.Project)
            .Matching(query, word => BoreholeRegister.Matches(db, word))
            .OrderByDescending(IsTypedInFull<Borehole>(borehole => borehole.Name))
            .ThenBy(borehole => borehole.ArchivedAt != null || borehole.Project.ArchivedAt != null)
            .ThenByDescending(borehole => borehole.Project.CreatedAt)
            .ThenBy(borehole => borehole.NameKey);
        return Load(new Text("Boreholes", "ボーリング孔"), boreholes, HitFor);
    }

    public Task<SearchGroup> Samples()
    {
        var scanned = SampleScan.Matching(db.Samples, text).Select(sample => sample.Id);
        var samples = SamplesWithProject()
            .Where(sample => !scanned.Contains(sample.Id))
            .Matching(query, word => SampleRegister.Matches(db, word))
            .OrderByDescending(IsTypedInFull<Sample>(sample => sample.Borehole!.Name ?? ""))
            .ThenByDescending(IsTypedInFull<Sample>(sample => sample.Reference))
            .ThenBy(sample =>
                sample.ArchivedAt != null || sample.Borehole!.ArchivedAt != null || sample.Project.ArchivedAt != null
            )
            .ThenByDescending(sample => sample.Project.CreatedAt)
            .ThenByBoreholeAndDepth(sample => sample);
        return Load(new Text("Samples", "試料"), samples, HitFor);
    }

    public Task<SearchGroup> Worksheets()
    {
        var worksheets = db
            .Worksheets.Matching(query, sheet => Worksheet.TitlePrefix + sheet.Number)
            .OrderByDescending(IsTypedInFull<Worksheet>(sheet => Worksheet.TitlePrefix + sheet.Number))
            .ThenByDescending(sheet => sheet.CreatedAt);
        return Load(new Text("Worksheets", "ワークシート"), worksheets, HitFor);
    }

    /// <summary>A draft has no number to look for. It is on its project's page.</summary>
    public Task<SearchGroup> Reports()
    {
        var reports = ReportRegister
            .Listed(db, query)
            .Where(report => report.IssuedAt != null)
            .OrderByDescending(IsTypedInFull<Report>(report => report.Number!))
            .ThenByDescending(report => report.IssuedAt);
        return Load(new Text("Reports", "報告書"), reports, HitFor);
    }

    private static async Task<SearchGroup> Load<T>(Text title, IQueryable<T> bestFirst, Func<T, SearchHit> describe)
        where T : class
    {
        var rows = await bestFirst.AsNoTracking().Take(SearchGroup.MaxHits + 1).ToListAsync();
        return SearchGroup.Of(title, [.. rows.Select(describe)]);
    }

    private static SearchHit HitFor(Project project) =>
        new(
            Text.Verbatim(project.Code),
            $"projects/{project.Id}",
            Details(project.Name, project.Client?.Name, project.ClientsCode),
            project.IsArchived ? Archived : null
        );

    private static SearchHit HitFor(Borehole borehole) =>
        new(
            Text.Verbatim(borehole.Name),
            $"boreholes/{borehole.Id}",
            Details(borehole.Project.Code, borehole.Project.Name),
            borehole.IsArchived || borehole.Project.IsArchived ? Archived : null
        );

    private static SearchHit HitFor(Sample sample)
    {
        var details = Details(sample.Project.Code, sample.OtherNames, sample.Soil);
        if (sample.LabNumber is { } number)
        {
            details = new Text($"Lab number {number} · {details.En}", $"受付番号 {number} · {details.Ja}");
        }

        var isArchived = sample.IsArchived || sample.Borehole?.IsArchived == true || sample.Project.IsArchived;
        var name = Text.Verbatim(sample.FullName);
        return new SearchHit(name, $"samples/{sample.Id}", details, isArchived ? Archived : null);
    }

    private static SearchHit HitFor(Worksheet sheet) =>
        new(
            Text.Verbatim(sheet.Title),
            $"worksheets/{sheet.Id}",
            Text.Join(
                Text.Verbatim(Separator),
                [MethodCatalogue.Of(sheet).Title, Details(Draft.Format(sheet.TestedOn))]
            ),
            sheet.IsArchived ? Archived : null
        );

    private static SearchHit HitFor(Report report) =>
        new(
            Text.Verbatim(report.Title),
            $"reports/{report.Id}",
            Details(report.ProjectCode, report.ProjectName, Draft.Format(report.IssuedOn)),
            report.State == ReportState.Issued ? null : report.State.Label()
        );

    private static Text Details(params string?[] parts) =>
        Text.Verbatim(string.Join(Separator, parts.Where(part => !string.IsNullOrEmpty(part))));

    private IQueryable<Sample> SamplesWithProject() => db.Samples.Include(sample => sample.Project);

    // "BH-1" also finds BH-10 to BH-19, which must not push BH-1 out of its group.
    private Expression<Func<T, bool>> IsTypedInFull<T>(Expression<Func<T, string>> name)
    {
        var typed = words.Select(word => word.HalfWidth).ToList();
        var patterns = typed.Append(string.Join(' ', typed)).Select(SearchWord.Escape).ToArray();
        return name.Then(value => patterns.Any(pattern => EF.Functions.ILike(value, pattern)));
    }
}
