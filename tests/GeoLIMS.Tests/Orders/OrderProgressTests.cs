using GeoLIMS.Lab.Database;
using GeoLIMS.Lab.Orders;
using GeoLIMS.Lab.Records;
using GeoLIMS.Lab.Reports;
using GeoLIMS.Lab.Reviewing;
using GeoLIMS.Lab.Testing.Specimens;
using GeoLIMS.Lab.Testing.Tests;
using GeoLIMS.Tests.Fixtures;
using Microsoft.EntityFrameworkCore;

namespace GeoLIMS.Tests.Orders;

public sealed class OrderProgressTests
{
    private static readonly DateTimeOffset Monday = new(2026, 10, 5, 9, 0, 0, TimeSpan.Zero);

    [Theory]
    [InlineData(1, "", OrderState.Ordered)]
    [InlineData(1, "draft", OrderState.UnderWay)]
    [InlineData(1, "returned", OrderState.UnderWay)]
    [InlineData(1, "submitted", OrderState.InReview)]
    [InlineData(1, "approved", OrderState.Approved)]
    [InlineData(1, "reported", OrderState.Reported)]
    [InlineData(1, "reported draft", OrderState.UnderWay)]
    [InlineData(1, "approved submitted", OrderState.InReview)]
    [InlineData(1, "reported approved", OrderState.Reported)]
    [InlineData(2, "reported", OrderState.UnderWay)]
    [InlineData(2, "reported approved", OrderState.Approved)]
    [InlineData(2, "reported reported", OrderState.Reported)]
    public void An_order_is_only_as_far_as_its_least_advanced_test(int quantity, string tests, OrderState expected)
    {
        var items = tests
            .Split(' ', StringSplitOptions.RemoveEmptyEntries)
            .Select(word =>
                word == "reported"
                    ? new WorkItem(ReviewStage.Approved, Monday, Monday)
                    : new WorkItem(Enum.Parse<ReviewStage>(word, ignoreCase: true), Monday, null)
            );

        Assert.Equal(expected, new OrderWork([.. items]).StateFor(quantity, isOnWorksheet: false));
    }

    [Fact]
    public async Task An_order_follows_its_test_to_a_report_and_back()
    {
        var lab = await (await TestLab.New()).Addressed();
        var project = await lab.Project(client: "港湾局");
        var sample = await lab.Sample(project);
        var order = await Place(lab, sample, "vane");
        var other = await Place(lab, sample, "water-content");
        Assert.Equal(OrderState.Ordered, await StateOf(lab, order));

        var test = await lab.Vane(sample);
        Assert.Equal(OrderState.UnderWay, await StateOf(lab, order));
        await lab.Submit(test.Id);
        Assert.Equal(OrderState.InReview, await StateOf(lab, order));
        var draft = await lab.DraftReport(project, await lab.Approval(test.Id));
        Assert.Equal(OrderState.Approved, await StateOf(lab, order));

        var report = await lab.Sign(draft);
        var reported = await Read(lab, order);
        Assert.Equal((OrderState.Reported, report.IssuedAt), (reported.State, reported.ReportedAt));
        Assert.Equal(OrderState.Ordered, await StateOf(lab, other));

        // The report holds the old number, so the corrected one is not reported until an amendment holds it.
        await lab.Change(await lab.Finished(test.Id), "peak_torque", "12");
        Assert.Equal(OrderState.UnderWay, await StateOf(lab, order));
        var corrected = Certification.ReportDraftOf([await lab.Approval(test.Id)]);
        Assert.Equal(OrderState.Approved, await StateOf(lab, order));
        var amendment = await lab.Sign(await lab.Get<ReportRegister>().Amend(lab.Manager, report.Id, corrected));
        Assert.Equal(OrderState.Reported, await StateOf(lab, order));

        var why = new Draft { [ReportFields.WithdrawnBecause] = "誤った試料" };
        await lab.Get<ReportSigning>().Withdraw(lab.Manager, amendment.Id, why);
        var withdrawn = await Read(lab, order);
        Assert.Equal((OrderState.Approved, null), (withdrawn.State, withdrawn.ReportedAt));

        await lab.Get<Archive>().MoveToArchive<Test>(lab.Technician, test.Id, TestLab.Because("誤った試料"));
        Assert.Equal(OrderState.Ordered, await StateOf(lab, order));
    }

    [Fact]
    public async Task A_report_of_a_series_reports_its_specimens_and_an_excluded_specimen_holds_nothing_back()
    {
        var lab = await (await TestLab.New()).Addressed();
        var project = await lab.Project(client: "港湾局");
        var sample = await lab.Sample(project);
        var curve = await Place(lab, sample, "resistance-curve");
        var specimens = await Place(lab, sample, "cyclic-torsion");
        await lab.Reduce(sample, "No.1", csr: 0.25, cycles: 5);
        Assert.Equal(OrderState.UnderWay, await StateOf(lab, curve));
        await lab.Reduce(sample, "No.2", csr: 0.18, cycles: 30);
        var spoiled = await lab.Reduce(sample, "No.3", csr: 0.2, cycles: 2);
        await lab.Get<SpecimenRegister>().Exclude(lab.Technician, spoiled.SpecimenId, TestLab.Because("膜の破れ"));

        var series = await lab.SeriesOf(sample);
        await lab.Sign(await lab.DraftReport(project, await lab.Approval(series.Id)));

        Assert.Equal(OrderState.Reported, await StateOf(lab, curve));
        Assert.Equal(OrderState.Reported, await StateOf(lab, specimens));
    }

    [Fact]
    public async Task An_order_that_cannot_be_tested_stays_so_until_a_test_of_it_is_submitted()
    {
        var lab = await TestLab.New();
        var sample = await lab.Sample();
        var test = await lab.Vane(sample);
        var order = await Place(lab, sample, "vane", each => each.MarkCannotBeTested("試料不足"));
        Assert.Equal(OrderState.CannotBeTested, await StateOf(lab, order));

        await lab.Submit(test.Id);

        Assert.Equal(OrderState.InReview, await StateOf(lab, order));
    }

    private static async Task<Guid> Place(TestLab lab, Guid sampleId, string method, Action<Order>? change = null)
    {
        await using var db = await lab.Get<LabDatabase>().Open(lab.Manager);
        var book = await OrderBook.Open(db, lab.Id, [sampleId]);
        var order = book.FindOrAdd(await db.Samples.Get(sampleId), method);
        change?.Invoke(order);
        await book.Save();
        return order.Id;
    }

    private static async Task<Order> Read(TestLab lab, Guid id)
    {
        await using var db = await lab.Get<LabDatabase>().Open(lab.Manager);
        return await db.Orders.AsNoTracking().Get(id);
    }

    private static async Task<OrderState> StateOf(TestLab lab, Guid id) => (await Read(lab, id)).State;
}
