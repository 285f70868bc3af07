using GeoLIMS.Lab.Access;
using GeoLIMS.Lab.Accounts;
using GeoLIMS.Lab.Exchange;
using GeoLIMS.Lab.Notices;
using GeoLIMS.Lab.Projects;
using GeoLIMS.Lab.Records;
using GeoLIMS.Lab.Reports;
using GeoLIMS.Tests.Fixtures;
using static GeoLIMS.Tests.Fixtures.Certification;

namespace GeoLIMS.Tests.Reports;

/// <summary>A report belongs to the client that it was issued to, and keeps the names of that day.</summary>
public sealed class IssuedReportTests
{
    [Fact]
    public async Task Archiving_a_finished_project_changes_nothing_in_its_report_or_its_clients_view()
    {
        var ready = await ReadyLab.New();
        var lab = ready.Lab;
        var client = await ready.ClientsPerson();
        var report = await ready.Issue();
        var draft = await ready.Draft();
        await lab.Sample(ready.Project, "T-2");

        await lab.Get<Archive>().MoveToArchive<Project>(lab.Manager, ready.Project, TestLab.Because("Finished."));

        var readiness = await GetReadiness(lab, report);
        Assert.Empty(readiness.EndedApprovalIds);
        Assert.Empty(readiness.OutdatedDetails);
        var samples = await lab.Get<ClientPortal>().GetProgress(client, ready.Project);
        Assert.Equal([ProgressStep.Reported, ProgressStep.NotReported], samples.Select(sample => sample.Progress));
        Assert.Contains("\"V1\"", await ExportAgs(lab, lab.Manager, ready.Project), StringComparison.Ordinal);
        Assert.Equal("project-archived", await Refusal(() => lab.Sign(draft)));
    }

    [Fact]
    public async Task An_archived_sample_stays_reported_and_only_an_archived_test_counts_as_a_changed_result()
    {
        var ready = await ReadyLab.New();
        var lab = ready.Lab;
        var report = await ready.Issue();
        var draft = await ready.Draft();

        await lab.Get<Archive>().MoveToArchive<Sample>(lab.Manager, ready.Sample, TestLab.Because("Disposed of."));

        var readiness = await GetReadiness(lab, report);
        Assert.Empty(readiness.EndedApprovalIds);
        Assert.Equal("These samples have been archived: T-1.", Assert.Single(readiness.OutdatedDetails).En);
        var sample = Assert.Single(await lab.Get<ClientPortal>().GetProgress(lab.Manager, ready.Project));
        Assert.Equal(ProgressStep.Reported, sample.Progress);
        Assert.Equal("approval-lapsed", await Refusal(() => lab.Sign(draft)));

        await lab.Get<Archive>()
            .MoveToArchive<GeoLIMS.Lab.Testing.Tests.Test>(lab.Manager, ready.Test.Id, TestLab.Because("Wrong tube."));
        Assert.Equal([ready.Approval], (await GetReadiness(lab, report)).EndedApprovalIds);
    }

    [Fact]
    public async Task A_report_stays_with_its_client_when_the_project_passes_to_another()
    {
        var ready = await ReadyLab.New();
        var lab = ready.Lab;
        var reports = lab.Get<ReportRegister>();
        var firstClient = await ready.ClientsPerson();
        var report = await ready.Issue();

        var secondClient = await PassToAnotherClient(ready);

        var search = new ListQuery { Search = "P-1", Sort = "project" };
        var listed = Assert.Single((await reports.List(firstClient, search)).Rows);
        Assert.Equal((report.Id, "港湾局", "P-1"), (listed.Id, listed.Heading.Client, listed.Heading.ProjectCode));
        Assert.False((await reports.Get(firstClient, report.Id)).Report.IsProjectVisible);
        Assert.Equal(await lab.Pdf(report), (await lab.Get<ReportDownloads>().GetPdf(firstClient, report.Id)).Content);
        var ags = await ExportAgs(lab, firstClient, report.Id);
        Assert.Contains("\"P-1\"", ags, StringComparison.Ordinal);
        Assert.DoesNotContain("Second", ags, StringComparison.Ordinal);

        Assert.Empty((await reports.List(firstClient, new ListQuery { Search = "Second" })).Rows);
        await Assert.ThrowsAsync<RefusedException>(() =>
            lab.Get<ClientPortal>().GetProgress(firstClient, ready.Project)
        );
        await Assert.ThrowsAsync<RefusedException>(() => ExportAgs(lab, firstClient, ready.Project));
        Assert.Empty((await reports.List(secondClient, new ListQuery())).Rows);
        await Assert.ThrowsAsync<RefusedException>(() => lab.Get<ReportDownloads>().GetPdf(secondClient, report.Id));
    }

    [Fact]
    public async Task An_amendment_for_another_client_tells_the_first_and_shows_neither_the_others_results()
    {
        var ready = await ReadyLab.New();
        var lab = ready.Lab;
        var reports = lab.Get<ReportRegister>();
        var firstClient = await ready.ClientsPerson();
        var report = await ready.Issue();
        var secondClient = await PassToAnotherClient(ready);
        var draft = await ready.Amend(report);
        var warning = (await reports.Get(lab.Manager, draft)).Readiness!.Warnings[0].En;

        var amended = await lab.Sign(draft);

        Assert.Contains("R-0001 Rev.1 was issued to 港湾局", warning, StringComparison.Ordinal);
        var old = await reports.Get(firstClient, report.Id);
        Assert.Equal(ReportState.Superseded, old.Report.State);
        Assert.Null(old.Successor);
        var notice = (await lab.Get<Inbox>().List(firstClient, new ListQuery())).Rows[0];
        Assert.EndsWith(
            "has replaced report R-0001 Rev.1. Do not use it.",
            notice.Message.En,
            StringComparison.Ordinal
        );
        Assert.Equal(amended.Id, Assert.Single((await reports.List(secondClient, new ListQuery())).Rows).Id);
        var pdf = (await lab.Get<ReportDownloads>().GetPdf(secondClient, amended.Id)).Content;

        // 21.8 kPa is the result that the first client was given.
        Assert.Contains("21.8", DownloadText.TextOf(await lab.Pdf(report)), StringComparison.Ordinal);
        Assert.DoesNotContain("21.8", DownloadText.TextOf(pdf), StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_renamed_lab_is_still_named_as_the_report_prints_it()
    {
        var ready = await ReadyLab.New();
        var lab = ready.Lab;
        var report = await ready.Issue();
        var organisation = await lab.Get<Organisations>().Get(lab.Manager, lab.Id);

        await lab.Get<Organisations>().Edit(lab.Manager, organisation.ToDraft().With(RecordFields.Name, "Renamed"));

        Assert.Equal(organisation.Name, (await lab.Get<PublicRegister>().Find(report.Token!)).Lab);
        Assert.Equal(organisation.Name, (await lab.Report(report.Id)).Heading.Lab);
        Assert.DoesNotContain("Renamed", await ExportAgs(lab, lab.Manager, report.Id), StringComparison.Ordinal);
        Assert.Equal("Renamed", (await lab.Report(await ready.Draft())).Heading.Lab);
    }

    private static async Task<ReportReadiness> GetReadiness(TestLab lab, Report report) =>
        (await lab.Get<ReportRegister>().Get(lab.Manager, report.Id)).Readiness!;

    /// <returns>A person of the new client, whose name, project code and own code all hold the word "Second".</returns>
    private static async Task<Person> PassToAnotherClient(ReadyLab ready)
    {
        var lab = ready.Lab;
        var named = new Draft { [RecordFields.Name] = "Second Ltd" };
        var other = await lab.Get<Organisations>().AddClient(lab.Manager, lab.Id, named);
        var draft = (await lab.Get<ProjectRegister>().Get(lab.Manager, ready.Project))
            .ToDraft()
            .With(ProjectFields.Client, other)
            .With(ProjectFields.Code, "Second-1")
            .With(ProjectFields.ClientsCode, "Second-77");
        await lab.Get<ProjectRegister>().Edit(lab.Manager, draft);
        return await lab.Site.Join(lab.Manager, other, Role.Client);
    }

    private static async Task<string> ExportAgs(TestLab lab, Person reader, Guid id)
    {
        var nonAsciiTexts = await lab.Get<Exports>().ListNonAsciiTexts(reader, id);
        var aliases = nonAsciiTexts.Index().ToDictionary(each => each.Item.Text, each => $"Alias {each.Index}");
        var file = await lab.Get<Exports>().ExportAgs(reader, id, aliases, remember: false);
        return System.Text.Encoding.ASCII.GetString(file.Content);
    }
}
