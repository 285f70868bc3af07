using GeoLIMS.Lab.Access;
using GeoLIMS.Lab.Accounts;
using GeoLIMS.Lab.Records;
using GeoLIMS.Lab.Reports;
using GeoLIMS.SignedReports;
using GeoLIMS.Tests.Fixtures;
using Npgsql;
using static GeoLIMS.Tests.Fixtures.Certification;

namespace GeoLIMS.Tests.Reports;

public sealed class ReportSigningTests
{
    [Fact]
    public async Task Numbers_are_unique_and_gapless_when_many_sign_at_once_and_some_fail()
    {
        var ready = await ReadyLab.New();
        var neighbour = await ReadyLab.New();
        var lab = ready.Lab;
        Person[] signers = [lab.Manager, await lab.Site.Join(lab.Manager, lab.Id, Role.Reviewer)];
        var drafts = new List<Guid>();
        foreach (var number in Enumerable.Range(0, 6))
        {
            // Each draft has its own project, so that only the lab's lock keeps the signings apart. Every third
            // project has no client, so its signing fails.
            var project = await lab.Project(client: number % 3 == 1 ? "" : $"Client {number}");
            var test = await lab.Vane(await lab.Sample(project));
            drafts.Add(await lab.DraftReport(project, await lab.Approval(test.Id)));
        }

        // The first draft is signed twice.
        drafts.Add(drafts[0]);
        async Task<Exception?> TrySigning(Guid draft, Person signer) =>
            await Xunit.Record.ExceptionAsync(() => lab.Sign(draft, signer));

        var signings = drafts.Select((draft, index) => Task.Run(() => TrySigning(draft, signers[index % 2])));
        var failures = await Task.WhenAll(signings);

        var query = new ListQuery { Sort = "number" }.Where("state", "issued");
        var issued = await lab.Get<ReportRegister>().List(lab.Manager, query);
        Assert.Equal(["R-0001", "R-0002", "R-0003", "R-0004"], issued.Rows.Select(report => report.Number));
        var codes = failures
            .OfType<Exception>()
            .Select(fault => Assert.IsType<GeoLIMS.Reduction.BadInputException>(fault).Problems[0].Code);
        Assert.Equal(["already-issued", "no-client", "no-client"], codes.Order());
        Assert.Equal("R-0001", (await neighbour.Issue()).Number);
    }

    [Fact]
    public async Task Signing_needs_the_password_again_and_guesses_lock_the_account()
    {
        var ready = await ReadyLab.New();
        var draft = await ready.Draft();

        foreach (var guess in new[] { "", "a", "b", "c", "d", Person.Password })
        {
            Assert.Equal("wrong-password", await Refusal(() => ready.Lab.Sign(draft, password: guess)));
        }

        Assert.Null((await ready.Lab.Report(draft)).Number);
    }

    [Fact]
    public async Task Signing_is_refused_if_someone_edited_the_draft_meanwhile()
    {
        var ready = await ReadyLab.New();
        var lab = ready.Lab;
        var draft = await ready.Lab.Report(await ready.Draft());
        await lab.Get<ReportRegister>()
            .Edit(lab.Manager, draft.ToDraft().With(ReportFields.Remarks, "Fit for any purpose."));
        var staleSigning = draft.ToDraft().With(AccountFields.CurrentPassword, Person.Password);

        await Assert.ThrowsAsync<StaleException>(() =>
            lab.Get<ReportSigning>().Sign(lab.Manager, staleSigning, lab.Site.Address)
        );
    }

    [Fact]
    public async Task A_preview_is_marked_on_every_page_and_has_no_number_code_or_signature()
    {
        var ready = await ReadyLab.New();

        var pdf = await ready.Lab.Get<ReportSigning>().Preview(ready.Lab.Manager, await ready.Draft());

        using var document = UglyToad.PdfPig.PdfDocument.Open(pdf);
        Assert.NotEmpty(document.GetPages());
        Assert.All(document.GetPages(), page =>
            Assert.Contains("Draft: not signed, and not for use", page.Text, StringComparison.Ordinal)
        );
        Assert.DoesNotContain("R-0001", DownloadText.TextOf(pdf), StringComparison.Ordinal);
        Assert.Contains("does not contain any signatures", await Poppler.Signature(pdf), StringComparison.Ordinal);
        Assert.Null(await Poppler.QrCode(pdf));
    }

    [Fact]
    public async Task Only_this_projects_approved_results_can_be_picked()
    {
        var ready = await ReadyLab.New();
        var other = await ReadyLab.New();
        var submitted = await ready.Lab.Submit((await ready.Lab.Vane(ready.Sample, "V2")).Id);

        Assert.Equal("invalid-input", await Refusal(() => ready.Lab.DraftReport(ready.Project, submitted)));
        Assert.Equal("invalid-input", await Refusal(() => ready.Lab.DraftReport(ready.Project, other.Approval)));
        Assert.Equal(
            "invalid-input",
            await Refusal(async () => await ready.Lab.DraftReport(await ready.Lab.Project(), ready.Approval))
        );
        Assert.Equal("invalid-input", await Refusal(() => ready.Lab.DraftReport(ready.Project)));
    }

    [Fact]
    public async Task An_amendment_names_the_old_report_and_what_changed_and_the_old_bytes_stay()
    {
        var ready = await ReadyLab.New();
        var lab = ready.Lab;
        var first = await ready.Issue();
        var pdf = await lab.Pdf(first);
        var evidence = await lab.GetBundle(first);
        await lab.Addressed("Moved");
        var draft = await ready.Amend(first);
        Assert.Equal(ReportState.Issued, (await lab.Report(first.Id)).State);
        Assert.Equal(
            "not-amendable",
            await Refusal(() => lab.Get<ReportRegister>().Amend(lab.Manager, first.Id, new()))
        );

        var second = await lab.Sign(draft);

        var text = DownloadText.TextOf(await lab.Pdf(second));
        Assert.Equal("R-0001 Rev.2", second.Title);
        Assert.Equal(ReportState.Superseded, (await lab.Report(first.Id)).State);

        // The PDF's text joins the old value, 21.8, and the new one, 26.2.
        Assert.All(["replaces R-0001 Rev.1", "トルクの値", "転記の誤り", "21.826.2"], words =>
            Assert.Contains(words, text, StringComparison.Ordinal)
        );
        Assert.Equal(pdf, await lab.Pdf(first));
        Assert.Equal(evidence, await lab.GetBundle(first));

        // An amendment does not use up a number.
        var nextDraft = await lab.DraftReport(ready.Project, await lab.ReviewStepId(ready.Test.Id));
        var next = await lab.Sign(nextDraft);
        Assert.Equal("R-0002", next.Number);
    }

    [Fact]
    public async Task A_withdrawal_needs_a_reason_which_the_public_is_not_told()
    {
        var ready = await ReadyLab.New();
        var lab = ready.Lab;
        var report = await ready.Issue();
        using var stranger = new HttpSession(lab.Site.Address);

        Assert.Equal(
            "missing-input",
            await Refusal(() => lab.Get<ReportSigning>().Withdraw(lab.Manager, report.Id, new()))
        );
        await lab.Get<ReportSigning>()
            .Withdraw(lab.Manager, report.Id, new() { [ReportFields.WithdrawnBecause] = "Tubes were swapped." });

        var page = DownloadText.TextOf(await stranger.Http.GetByteArrayAsync($"verify/{report.Token}"));
        Assert.Contains("The laboratory withdrew this report", page, StringComparison.Ordinal);

        // A secret counts only at the start of a word, because a random token can hold "T-1" by chance.
        var decodedPage = System.Net.WebUtility.HtmlDecode(page);
        foreach (var secret in new[] { "swapped", "21.8", "港湾局", "T-1", "P-1" })
        {
            Assert.DoesNotContain($">{secret}", decodedPage, StringComparison.Ordinal);
            Assert.DoesNotContain($" {secret}", decodedPage, StringComparison.Ordinal);
        }

        Assert.Contains(
            "No such report",
            await stranger.Http.GetStringAsync($"verify/{report.Token![1..]}"),
            StringComparison.Ordinal
        );
    }

    [Theory]
    [InlineData("UPDATE report_files SET pdf = '' WHERE report_id = '{0}'")]
    [InlineData("UPDATE reports SET number = 'R-0009' WHERE id = '{0}'")]
    [InlineData("UPDATE reports SET state = 'Withdrawn', token = 'x' WHERE id = '{0}'")]
    [InlineData("UPDATE reports SET state = 'Draft' WHERE id = '{0}'")]
    [InlineData("DELETE FROM reports WHERE id = '{0}'")]
    public async Task The_database_refuses_to_change_an_issued_report(string statement)
    {
        var (lab, report) = await VerifyTests.Issued.Value;

        var fault = await Assert.ThrowsAsync<PostgresException>(() =>
            lab.Site.Sql(statement.Replace("{0}", $"{report.Id}", StringComparison.Ordinal))
        );

        Assert.Equal(PostgresErrorCodes.RestrictViolation, fault.SqlState);
    }

    [Fact]
    public async Task The_manifest_holds_the_head_of_the_audit_trail_which_then_cannot_be_cut_short_unnoticed()
    {
        var ready = await ReadyLab.New();
        var lab = ready.Lab;
        var report = await ready.Issue();

        var files = Zipped.Parts(await lab.GetBundle(report));
        var head = ManifestJson.Read(files[Bundle.Manifest]).Issue!.AuditTrail;

        Assert.True(head.Entries > 10);
        Assert.Equal(
            await lab.Site.Sql($"SELECT hash FROM audit_seals WHERE chain = '{lab.Id}' AND number = {head.Entries}"),
            head.Hash
        );
        Assert.True((await lab.Get<Lab.Audit.TrailCheck>().Run(lab.Manager, lab.Id, new())).IsIntact);
        await lab.Tamper(lab.Erase($">= {head.Entries}"));
        Assert.False((await lab.Get<Lab.Audit.TrailCheck>().Run(lab.Manager, lab.Id, new())).IsIntact);
    }

    [Fact]
    public async Task A_client_sees_issued_reports_and_coarse_progress_and_each_download_is_audited()
    {
        var ready = await ReadyLab.New();
        var lab = ready.Lab;
        var client = await ready.ClientsPerson();
        var failedSample = await lab.Sample(ready.Project, "T-2");
        var unusableFile = "Torque (Nm),Rotation (deg)\n0,0\n0,0\n"u8.ToArray();
        await lab.Finished(await lab.Enter(failedSample, "Failed", unusableFile));
        var unreportedTest = await lab.Vane(await lab.Sample(ready.Project, "T-3"));
        await lab.Approval(unreportedTest.Id);
        await lab.Sample(ready.Project, "T-4");
        var report = await ready.Issue();
        var draft = await ready.Amend(report);

        var view = await lab.Get<ReportRegister>().Get(client, report.Id);
        var progress = await lab.Get<ClientPortal>().GetProgress(client, ready.Project);
        await lab.Get<ReportDownloads>().GetPdf(client, report.Id);

        Assert.Equal(
            [ProgressStep.Reported, ProgressStep.BeingTested, ProgressStep.BeingTested, ProgressStep.Waiting],
            progress.Select(sample => sample.Progress)
        );
        Assert.Null(view.Successor);
        Assert.Null(view.Readiness);
        Assert.Equal(report.Id, Assert.Single((await lab.Get<ReportRegister>().List(client, new())).Rows).Id);
        await Assert.ThrowsAsync<RefusedException>(() => lab.Get<ReportRegister>().Get(client, draft));
        var history = await lab.Get<Lab.Audit.Histories>().List(lab.Manager, report.Id, new());
        var download = Assert.Single(history.Rows, item => item.Entry.RecordType == nameof(Download));
        Assert.Equal(client.Id, download.Entry.UserId);
    }
}
