using System.Text.Json;
using GeoLIMS.Lab.Access;
using GeoLIMS.Lab.Orders;
using GeoLIMS.Lab.Projects;
using GeoLIMS.Lab.Records;
using GeoLIMS.Lab.Reports;
using GeoLIMS.Lab.Testing.Tests;
using GeoLIMS.Lab.Worksheets;
using GeoLIMS.Tests.Fixtures;

namespace GeoLIMS.Tests.Reports;

public sealed class ClientProgressTests
{
    [Fact]
    public async Task A_sample_in_a_report_is_not_done_while_another_of_its_tests_is_to_come()
    {
        var ready = await ReadyLab.New();
        var lab = ready.Lab;
        var client = await ready.ClientsPerson();
        var soon = Draft.Format(DateOnly.FromDateTime(DateTime.UtcNow).AddDays(9));
        var late = await lab.Sample(ready.Project, "T-10");
        var broken = await lab.Sample(ready.Project, "T-2");
        await lab.Sample(ready.Project, "T-3");
        await Order(ready, ready.Sample, "vane", soon);
        await Order(ready, ready.Sample, "water-content", soon);
        await Order(ready, late, "water-content", dueOn: Certification.Day);
        var reason = new Draft { [OrderFields.CannotBeTestedBecause] = "Too little soil." };
        await lab.Get<OrderRegister>()
            .MarkCannotBeTested(lab.Manager, [await Order(ready, broken, "vane", soon)], reason);
        await ready.Issue();

        using var script = await ApiClient.Create(lab.Site, client);
        var json = await script.Do($"GET projects/{ready.Project}/progress");

        string[] samples =
        [
            $"T-1 being_tested: vane 1 reported False, water-content 1 waiting {soon} False",
            "T-2 cannot_be_tested: vane 1 cannot_be_tested False Too little soil.",
            "T-3 waiting: ",
            "T-10 waiting: water-content 1 waiting True",
        ];
        Assert.Equal(
            samples,
            json.At("samples")
                .EnumerateArray()
                .Select(each => $"{each.At("reference")} {each.At("step")}: {Values(each.At("tests"))}")
        );
        Assert.Equal("water-content Water content 2 0 0 2 1, vane Vane shear 2 1 1 0 0", Values(json.At("methods")));

        var summary = Assert.Single(await lab.Get<ClientPortal>().ListProjects(client)).Totals;
        Assert.Equal((4, 1, 2, 1), (summary.Ordered, summary.Reported, summary.ToCome, summary.Delayed));
        Assert.Null(summary.ExpectedOn);
        Assert.Empty(await lab.Get<ClientPortal>().ListProjects((await TestLab.New()).Manager));
    }

    [Fact]
    public async Task A_client_cannot_tell_that_a_test_was_discarded_or_repeated()
    {
        var ready = await ReadyLab.New();
        var lab = ready.Lab;
        var other = await lab.Sample(ready.Project, "T-2");
        await Order(ready, ready.Sample, "vane");
        await Order(ready, other, "vane");
        Assert.Equal([ProgressStep.BeingTested, ProgressStep.Waiting], await Steps(ready));

        var report = await ready.Issue();
        var failed = await lab.Vane(other);
        await lab.Get<Archive>().MoveToArchive<Test>(lab.Manager, failed.Id, TestLab.Because("The vane bent."));
        await lab.Vane(ready.Sample, "V2");
        Assert.Equal([ProgressStep.Reported, ProgressStep.BeingTested], await Steps(ready));

        await lab.Get<ReportSigning>().Withdraw(lab.Manager, report.Id, new Draft().Filling());
        Assert.Equal([ProgressStep.BeingTested, ProgressStep.BeingTested], await Steps(ready));
    }

    [Fact]
    public async Task A_sample_that_is_taken_off_a_worksheet_waits_again_only_if_it_has_no_readings()
    {
        var ready = await ReadyLab.New();
        var lab = ready.Lab;
        Guid[] samples = [ready.Sample, await lab.Sample(ready.Project, "T-2")];
        var sheet = await TestSheet.Start(lab, ready.Project, "water-content", samples);
        await sheet.Type("wet_mass|65.10");
        var specimens = (await sheet.View()).Specimens.Select(each => each.Specimen.Id).ToList();

        await lab.Get<WorksheetRows>().TakeOff(lab.Technician, sheet.Id, specimens, TestLab.Because("The tray fell."));

        Assert.Equal([ProgressStep.BeingTested, ProgressStep.Waiting], await Steps(ready));
    }

    [Fact]
    public async Task Archived_work_is_expected_no_longer_and_what_was_reported_stays_so()
    {
        var ready = await ReadyLab.New();
        var lab = ready.Lab;
        var archive = lab.Get<Archive>();
        var mistaken = await lab.Sample(ready.Project, "T-2");
        await Order(ready, ready.Sample, "vane");
        await Order(ready, mistaken, "vane");
        await Order(ready, await lab.Sample(ready.Project, "T-3"), "vane", dueOn: Certification.Day);
        await ready.Issue();

        await archive.MoveToArchive<Sample>(lab.Manager, mistaken, TestLab.Because("Entered twice."));
        await archive.MoveToArchive<Sample>(lab.Manager, ready.Sample, TestLab.Because("Used up."));
        await archive.MoveToArchive<Project>(lab.Manager, ready.Project, TestLab.Because("Finished."));

        Assert.Equal([ProgressStep.Reported, ProgressStep.NotReported], await Steps(ready));
        Assert.Equal(0, ProgressTotals.Of(await Progress(ready, lab.Manager)).Delayed);
    }

    private static async Task<Guid> Order(ReadyLab ready, Guid sample, string method, string dueOn = "")
    {
        var draft = new Draft { [OrderFields.DueOn] = dueOn };
        return (await ready.Lab.PlaceOrders(ready.Project, [sample], method, draft))[0];
    }

    private static Task<IReadOnlyList<SampleProgress>> Progress(ReadyLab ready, Caller caller) =>
        ready.Lab.Get<ClientPortal>().GetProgress(caller, ready.Project);

    private static async Task<List<ProgressStep>> Steps(ReadyLab ready)
    {
        var samples = await Progress(ready, ready.Lab.Manager);
        return [.. samples.SelectMany(sample => sample.Tests).Select(test => test.Step)];
    }

    // Every value is compared, so that nothing more of an order can reach a client unnoticed.
    private static string Values(JsonElement objects)
    {
        var lines = objects
            .EnumerateArray()
            .Select(each => each.EnumerateObject().Select(member => $"{member.Value}").Where(text => text.Length > 0));
        return string.Join(", ", lines.Select(values => string.Join(' ', values)));
    }
}
