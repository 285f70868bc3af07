using GeoLIMS.Lab.Access;
using GeoLIMS.Lab.Accounts;
using GeoLIMS.Lab.Projects;
using GeoLIMS.Lab.Records;
using GeoLIMS.Lab.Reports;
using GeoLIMS.Lab.Reviewing;
using GeoLIMS.Lab.Testing.Tests;
using GeoLIMS.Lab.Testing.TestSeries;
using GeoLIMS.Reduction;

namespace GeoLIMS.Demo;

/// <summary>
/// Takes the demo's results through review. Some wait for a reviewer, and one is returned. Reports are issued, and one
/// of them is amended.
/// </summary>
/// <param name="siteAddress">The address that the QR codes link to.</param>
internal sealed class DemoReports(DemoRecords lab, Caller reviewer, Caller manager, Uri siteAddress)
{
    private ReviewSteps Steps => lab.Get<ReviewSteps>();

    private ReportRegister Reports => lab.Get<ReportRegister>();

    public async Task Fill()
    {
        var approved = await lab.Get<Reviews>().Queue(manager, new ListQuery().Where("stage", ReviewStage.Approved));
        if (approved.Total > 0)
        {
            return;
        }

        await AddAddresses();
        var middle = await FindSeries("T-2");
        var shallow = await FindSeries("T-1");
        await IssueReport(middle);
        await IssueReport(shallow);
        await CorrectDiameter();
        await AmendFirstReport(middle);
        await IssueReport(await FindTest(DemoOedometer.FinishedTest));
        await IssueReport(await FindTest(DemoModulus.Test));

        var deep = await FindSeries("T-3");
        await Steps.Submit(lab.Caller, deep.Id, Comment("Simulated case: the load cell's calibration had expired."));
        await SubmitAndReturn(await FindTest("CS-1 D3"));
    }

    /// <summary>Approves submitted tests as one batch, and issues one report of them all.</summary>
    public async Task ApproveAndReport(Guid project, IReadOnlyList<Guid> tests)
    {
        await Steps.ApproveMany(reviewer, await LatestReviewSteps(tests), new Draft());
        await Sign(await Reports.CreateDraft(manager, project, ReportDraft(await LatestReviewSteps(tests))));
    }

    private static Draft Comment(string text) => new() { [ReviewFields.Comment] = text };

    private static Draft ReportDraft(params IEnumerable<Guid> approvals) =>
        new() { [ReportFields.Language] = $"{Language.English}", [ReportFields.Results] = Draft.Format(approvals) };

    private async Task AddAddresses()
    {
        var organisations = lab.Get<Organisations>();
        var ownLab = await organisations.Get(manager, lab.Organisation);
        var clients = await organisations.ListActiveClients(manager);
        await SetAddress(ownLab.ToDraft(), "1 Simulated Street");
        await SetAddress(clients[0].ToDraft(), "2 Simulated Quay");
    }

    private async Task SetAddress(Draft organisation, string street)
    {
        organisation[AccountFields.Address] = $"{street}\nDemo City";
        await lab.Get<Organisations>().Edit(manager, organisation);
    }

    private async Task IssueReport(Series series)
    {
        var approval = await SubmitAndApprove(series.Id);
        var report = await Reports.CreateDraft(manager, series.Sample.ProjectId, ReportDraft(approval));
        await Sign(report);
    }

    private async Task IssueReport(Test test)
    {
        await Steps.Submit(lab.Caller, test.Id, new Draft());
        await Steps.Approve(reviewer, await LatestReviewStep(test.Id), new Draft());
        var draft = ReportDraft(await LatestReviewStep(test.Id));
        await Sign(await Reports.CreateDraft(manager, test.Specimen.Sample.ProjectId, draft));
    }

    private async Task CorrectDiameter()
    {
        var test = await FindTest("T-2 No.1");
        var draft = test.ToDraft();
        draft[RecordFields.Reason] = "Simulated case: the outer diameter was copied wrongly.";
        var inputs = new Dictionary<string, string>(test.Inputs) { ["outer_diameter"] = "99.2mm" };
        await lab.Get<TestEntry>().Change(lab.Caller, test.Settings with { Inputs = inputs }, draft);
        await lab.CalculateNow(test.Id);
    }

    private async Task AmendFirstReport(Series series)
    {
        var draft = ReportDraft(await SubmitAndApprove(series.Id));
        draft[ReportFields.WhatChanged] =
            "The outer diameter of specimen No.1 is 99.2 mm. The resistance curve was recalculated.";
        draft[ReportFields.WhyChanged] = "Simulated case: it was copied wrongly from the trimming sheet.";
        var reports = await Reports.List(manager, new ListQuery { Sort = "number" });
        var amendment = await Reports.Amend(manager, reports.Rows[0].Id, draft);
        await Sign(amendment);
    }

    /// <returns>The id of the approval.</returns>
    private async Task<Guid> SubmitAndApprove(Guid series)
    {
        await Steps.Submit(lab.Caller, series, new Draft());
        var status = await lab.Get<Reviews>().GetStatus(reviewer, series);
        foreach (var test in status.Details.Tests.Where(test => test.Stage == ReviewStage.Submitted))
        {
            await Steps.Approve(reviewer, test.ReviewId!.Value, new Draft());
        }

        // The reviewer excluded a specimen, so the series counts as the reviewer's own work. The manager approves it.
        await Steps.Approve(manager, await LatestReviewStep(series), new Draft());
        return await LatestReviewStep(series);
    }

    private async Task SubmitAndReturn(Test test)
    {
        await Steps.Submit(lab.Caller, test.Id, new Draft());
        var comment = Comment("Simulated case: please check the height against the trimming sheet.");
        await Steps.Return(reviewer, await LatestReviewStep(test.Id), comment);
    }

    private async Task Sign(Guid reportId)
    {
        var view = await Reports.Get(manager, reportId);
        var draft = view.Report.ToDraft();
        draft[AccountFields.CurrentPassword] = DemoPerson.Password;
        await lab.Get<ReportSigning>().Sign(manager, draft, siteAddress);
    }

    private Task<Guid[]> LatestReviewSteps(IEnumerable<Guid> tests) => Task.WhenAll(tests.Select(LatestReviewStep));

    private async Task<Guid> LatestReviewStep(Guid testOrSeries)
    {
        var status = await lab.Get<Reviews>().GetStatus(manager, testOrSeries);
        return status.Details.Subject.ReviewId!.Value;
    }

    private async Task<Test> FindTest(string search)
    {
        var tests = await lab.Get<TestRegister>().List(lab.Caller, new ListQuery { Search = search });
        return tests.Rows[0];
    }

    private async Task<Series> FindSeries(string sampleReference)
    {
        var query = new ListQuery { Search = $"SIM-002 {sampleReference}" };
        var samples = await lab.Get<SampleRegister>().List(lab.Caller, query);
        var register = lab.Get<SeriesRegister>();
        var series = await register.ListForSample(lab.Caller, samples.Rows[0].Id);
        return await register.Get(lab.Caller, series[0].Id);
    }
}
