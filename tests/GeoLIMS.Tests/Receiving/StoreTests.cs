using System.Net;
using GeoLIMS.Lab.Access;
using GeoLIMS.Lab.Audit;
using GeoLIMS.Lab.Orders;
using GeoLIMS.Lab.Projects;
using GeoLIMS.Lab.Receiving;
using GeoLIMS.Lab.Records;
using GeoLIMS.Lab.Reports;
using GeoLIMS.Lab.Reviewing;
using GeoLIMS.Tests.Fixtures;

namespace GeoLIMS.Tests.Receiving;

public sealed class StoreTests
{
    [Fact]
    public async Task Storing_and_disposal_leave_approvals_and_reports_as_they_are()
    {
        var lab = await (await TestLab.New()).Addressed();
        var project = await lab.Project(client: "Harbour works");
        var sample = await lab.Sample(project);
        var reported = await lab.Approval((await lab.Vane(sample)).Id);
        var later = await lab.Vane(sample, "V2");
        var report = await lab.Sign(await lab.DraftReport(project, reported));
        var approval = await lab.Approval(later.Id);
        var store = lab.Get<SampleStore>();
        var draftId = await lab.DraftReport(project, approval);
        async Task<ReportReadiness> ReadinessOf(Guid id) =>
            (await lab.Get<ReportRegister>().Get(lab.Manager, id)).Readiness!;
        var seenBySigner = (await ReadinessOf(draftId)).RecordRevisions;

        await store.Move(lab.Technician, [sample], new Draft { [ReceivingFields.StorePlace] = "Shelf 3" });
        await store.SetKeepUntil(lab.Technician, [sample], new Draft { [ReceivingFields.KeepUntil] = "2026-01-31" });
        var photo = await lab.Attach(sample, "bag.png", Pictures.Png);
        await lab.Get<Archive>().MoveToArchive<SampleFile>(lab.Technician, photo, TestLab.Because("Another bag"));
        await store.DisposeOf(lab.Technician, [sample], SampleEntry.Discarding().FromPage());

        var readiness = await ReadinessOf(report.Id);
        Assert.Empty(readiness.OutdatedDetails);
        Assert.Empty(readiness.EndedApprovalIds);
        Assert.Equal(ReviewStage.Approved, await lab.Stage(later.Id));
        Assert.Equal(seenBySigner, (await ReadinessOf(draftId)).RecordRevisions);
        Assert.Equal(ReportState.Issued, (await lab.Sign(draftId)).State);
        Assert.True(Assert.Single(await lab.SamplesOf(project)).IsDisposedOf);
    }

    [Fact]
    public async Task A_disposal_warns_of_open_orders_happens_once_and_is_undone_with_a_reason()
    {
        var lab = await TestLab.New();
        var project = await lab.Project();
        Guid[] samples = [await lab.Sample(project, "T-1"), await lab.Sample(project, "T-2")];
        await lab.Get<OrderRegister>().Place(lab.Manager, project, [new OrderCell(samples[1], "vane")], new Draft());
        var store = lab.Get<SampleStore>();
        var disposal = SampleEntry.Discarding().FromPage();

        Assert.Equal("unconfirmed", await Certification.Refusal(() => store.DisposeOf(lab.Manager, samples, disposal)));
        Assert.Contains(": T-2 (#2).", disposal.Confirmation.Warnings.Single().Message.En, StringComparison.Ordinal);
        Assert.DoesNotContain(await lab.SamplesOf(project), sample => sample.IsDisposedOf);
        disposal.Confirmation.IsGiven = true;
        await store.DisposeOf(lab.Manager, samples, disposal);
        Assert.Equal(
            "already-disposed",
            await Certification.Refusal(() => store.DisposeOf(lab.Manager, samples, disposal))
        );
        Assert.Equal(
            "missing-input",
            await Certification.Refusal(() => store.UndoDisposal(lab.Manager, samples, new()))
        );
        await store.UndoDisposal(lab.Manager, [samples[1]], TestLab.Because("Found on the shelf"));

        var history = await lab.Get<Histories>().List(lab.Manager, samples[1], new ListQuery());
        Assert.Equal([true, false], (await lab.SamplesOf(project)).Select(sample => sample.IsDisposedOf));
        Assert.Equal("Found on the shelf", history.Rows[0].Entry.Reason);
        Assert.Contains(history.Rows[0].Changes, change => change is { Label.Ja: "処分方法", Before.Ja: "廃棄" });
    }

    [Fact]
    public async Task A_script_fills_the_store_and_clears_what_is_due_also_for_an_archived_project()
    {
        var lab = await TestLab.New();
        var project = await lab.Project();
        Guid[] ids = [await lab.Sample(project, "A"), await lab.Sample(project, "B"), await lab.Sample(project, "C")];
        using var script = await ApiClient.Create(lab.Site, lab.Technician);
        async Task<string> Listed(string query)
        {
            var items = (await script.Do($"GET store?{query}")).At("items").EnumerateArray();
            return string.Concat(items.Select(item => item.At("reference")));
        }

        await script.Do("POST store/place", $"{{'sample_ids': ['{ids[0]}'], 'store_place': 'Shelf 10'}}");
        await script.Do("POST store/place", $"{{'sample_ids': ['{ids[1]}'], 'store_place': 'Shelf 2'}}");
        await script.Do("POST store/keep-until", $"{{'sample_ids': ['{ids[0]}'], 'keep_until': '2026-01-31'}}");
        await script.Do("POST store/keep-until", $"{{'sample_ids': ['{ids[1]}'], 'keep_until': '2999-01-31'}}");
        Assert.Equal(
            ("BAC", "C", "B"),
            (await Listed(""), await Listed("view=unplaced"), await Listed("place=Shelf+2"))
        );
        await lab.Get<Archive>().MoveToArchive<Project>(lab.Manager, project, TestLab.Because("Finished"));
        Assert.Equal("A", await Listed("view=due"));

        var withStranger = $"{{'sample_ids': ['{ids[0]}', '{Guid.NewGuid()}'], 'disposal_method': 'discarded'}}";
        var inFuture = $"{{'sample_ids': ['{ids[0]}'], 'disposal_method': 'discarded', 'disposed_on': '2062-01-01'}}";
        Assert.Equal(HttpStatusCode.NotFound, (await script.Call("POST store/dispose", withStranger)).Status);
        Assert.Equal("400 invalid-input disposed_on", await script.Refusal("POST store/dispose", inFuture));
        var both = $"{{'sample_ids': ['{ids[0]}', '{ids[1]}'], 'disposal_method': 'returned_to_client'}}";
        Assert.Equal("not-yet-due", $"{(await script.Do("POST store/dispose", both)).At("warnings.0.code")}");
        Assert.Equal(("", "BA"), (await Listed("view=due"), await Listed("view=disposed")));
        Assert.Equal("returned_to_client", $"{(await script.Do($"GET samples/{ids[0]}")).At("disposal.method")}");
    }

    [Fact]
    public async Task Only_a_real_picture_is_shown_and_every_file_comes_back_unchanged()
    {
        var lab = await TestLab.New();
        var sample = await lab.Sample();
        var drawing = "<svg xmlns='http://www.w3.org/2000/svg'></svg>"u8.ToArray();
        var photo = await lab.Attach(sample, "bag.txt", Pictures.Png);
        var disguised = await lab.Attach(sample, "C:\\photos\\core\u202E.png", drawing);
        using var session = await HttpSession.SignedIn(lab.Site, lab.Technician);

        using var shown = await session.Http.GetAsync($"attachments/{photo}/picture");
        using var notShown = await session.Http.GetAsync($"attachments/{disguised}/picture");
        using var download = await session.Http.GetAsync($"attachments/{disguised}/raw");

        Assert.Equal("image/png", $"{shown.Content.Headers.ContentType}");
        Assert.Equal(Pictures.Png, await shown.Content.ReadAsByteArrayAsync());
        Assert.Equal(HttpStatusCode.NotFound, notShown.StatusCode);
        Assert.Equal("application/octet-stream", $"{download.Content.Headers.ContentType}");
        Assert.Equal("core.png", download.Content.Headers.ContentDisposition!.FileNameStar);
        Assert.Equal(drawing, await download.Content.ReadAsByteArrayAsync());
        Assert.Equal(photo, await lab.Attach(sample, "bag.txt", Pictures.Png));
        Assert.Equal("empty-file", await Certification.Refusal(() => lab.Attach(sample, "a.jpg", [])));
        Assert.Equal(
            "file-too-large",
            await Certification.Refusal(() => lab.Attach(sample, "a.jpg", new byte[SampleFile.MaxBytes + 1]))
        );
        await lab.Get<Archive>().MoveToArchive<Sample>(lab.Manager, sample, TestLab.Because("Entered twice"));
        await Assert.ThrowsAsync<RefusedException>(() => lab.Attach(sample, "a.png", Pictures.Png));
        await Assert.ThrowsAsync<RefusedException>(() => lab.Get<SampleStore>().Move(lab.Manager, [sample], new()));
    }
}
