using GeoLIMS.Lab.Access;
using GeoLIMS.Lab.Accounts;
using GeoLIMS.SignedReports.Verifying;
using GeoLIMS.Tests.Fixtures;
using GeoLIMS.Tests.Reports;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace GeoLIMS.Tests.Stories;

public sealed class CertifiedReportStory
{
    [Fact]
    public async Task A_result_is_reviewed_certified_downloaded_and_amended_and_the_old_QR_code_says_superseded()
    {
        var lab = await (await TestLab.New()).Addressed();
        var project = await lab.Project("P-1", client: "港湾局");
        var author = lab with { Technician = await lab.Site.Join(lab.Manager, lab.Id, Role.Reviewer) };
        var test = await author.Vane(await lab.Sample(project));
        await using var reviewer = await lab.Site.WindowOf(author.Technician);
        await using var manager = await lab.Site.WindowOf(lab.Manager);
        var clients = await lab.Get<Organisations>().ListActiveClients(lab.Manager);
        var clientUser = await lab.Site.Join(lab.Manager, clients[0].Id, Role.Client);
        await using var client = await lab.Site.WindowOf(clientUser);
        await client.Page.SetViewportSizeAsync(375, 700);

        await reviewer.Go($"tests/{test.Id}");
        await reviewer.OpenDialog("Submit for review");
        await reviewer.Fill(("Tested on", Certification.Day));
        await reviewer.Confirm("Submit");
        await reviewer.Sees("You ran or edited this test, so someone else must approve it.");
        await Expect(reviewer.Main.GetByRole(AriaRole.Button, new() { Name = "Approve" })).ToBeDisabledAsync();

        await manager.Follow("Notices, 1 unread");
        await manager.Follow("試験担当 submitted Vane shear, T-1 (V1) in P-1 for review.");
        await Approve(manager);
        await client.Settle($"projects/{project}");
        await client.Sees("Being tested");
        Assert.DoesNotContain("21.8", await client.Main.InnerTextAsync(), StringComparison.Ordinal);

        await manager.Follow("P-1");
        await manager.OpenTab("Reports");
        await manager.OpenDialog("New report");
        await manager.Confirm("Make the draft");
        var (_, preview) = await manager.Download(
            manager.Main.GetByRole(AriaRole.Link, new() { Name = "Preview", Exact = true })
        );
        Assert.Contains("Draft: not signed", DownloadText.TextOf(preview), StringComparison.Ordinal);
        await manager.OpenDialog("Sign and issue");
        await manager.Press("Sign");
        await manager.Sees("it is wrong, or the account is locked.");
        await Sign(manager, "R-0001 Rev.1");

        await client.Follow("R-0001 Rev.1");
        var (name, pdf) = await client.Download(client.Main.GetByText("Download the PDF"));
        Assert.Equal("R-0001_Rev.1_report.pdf", name);
        var bundle = await client.Download(client.Main.GetByText("Evidence bundle", new() { Exact = true }));
        Assert.True(Verifier.Check(new MemoryStream(bundle.Content)).IsValid);
        Assert.True(await client.Page.EvaluateAsync<bool>("document.documentElement.scrollWidth <= innerWidth"));

        await author.Change(await lab.Finished(test.Id), "peak_torque", "12");
        await manager.Sees("Some results have changed since this report was issued");
        await author.Submit(test.Id);
        await manager.Follow("Review");
        await manager.IsOn("Review");
        await manager.Follow("Vane shear (V1)");
        await manager.Sees("21.8 → 26.2 kPa");
        await Approve(manager);
        await manager.Follow("Reports");
        await manager.Follow("R-0001 Rev.1");
        await manager.OpenDialog("Amend");
        await manager.Fill(("What changed", "The strength."), ("Reason for the change", "The torque was misread."));
        await manager.Confirm("Make the draft");
        await manager.OpenDialog("Sign and issue");
        await Sign(manager, "R-0001 Rev.2");
        await client.Sees("Do not use this revision. It is replaced by R-0001 Rev.2");

        await using var stranger = await Browsing.Open(lab.Site.Address);
        var verificationAddress = await Poppler.QrCode(pdf);
        Assert.NotNull(verificationAddress);
        await stranger.Go(verificationAddress);
        await Expect(stranger.Main.Locator(".validity strong")).ToHaveTextAsync("Superseded");
        await stranger.Drop(name, pdf);
        await stranger.Sees("This is R-0001 Rev.1, unchanged since it was signed. Do not use this report");
        await stranger.Drop(name, [.. pdf, 0]);
        await stranger.Sees("This is not the file that was issued.");
    }

    [Fact]
    public async Task A_manager_sets_up_equipment_and_reports_with_files_from_their_own_disk()
    {
        var lab = await TestLab.New();
        var sample = await lab.Sample();
        await using var window = await lab.Site.WindowOf(lab.Manager);

        await window.FollowInMenu("The lab", "Equipment");
        await window.OpenDialog("New equipment");
        await window.Fill(("Name", "Torque gauge"));
        await window.Choose("Kind", "Sensor or gauge");
        await window.Confirm("Create");
        await window.OpenDialog("New calibration");
        await window.Fill(("Calibrated on", "2024-01-05"), ("Valid until", "2025-01-04"));
        await window.Attach("Certificate", "gauge.pdf", new byte[200_000]);
        await window.Confirm("Save");
        var certificate = await window.Download(window.Main.GetByRole(AriaRole.Link, new() { Name = "gauge.pdf" }));
        Assert.Equal(200_000, certificate.Content.Length);

        await window.Go($"samples/{sample}/enter?method=vane");
        await window.Main.GetByLabel("Torque gauge").CheckAsync();
        await window.Fill(("Vane diameter", "50"), ("Vane height", "100"), ("Peak torque", "10"));
        await window.Press("Calculate");
        await window.Sees("No valid calibration");

        await window.Follow("Reports");
        await window.Follow("Report settings");
        await window.OpenDialog("Name and address");
        await window.Fill(("Address", "1 Quay Street"));
        await window.Confirm("Save");
        await window.OpenDialog("Logo");
        await window.Attach("Logo", "logo.png", Pictures.Png);
        await window.Confirm("Save");
        await window.Page.WaitForFunctionAsync("() => document.querySelector('img.logo')?.naturalWidth > 0");
        await window.OpenDialog("Install the lab's certificate");
        await window.Attach("PKCS #12 file (.p12 or .pfx)", "lab.p12", LabCertificate.Pkcs12("open sesame"));
        await window.Fill(("The file's password", "open sesame"));
        await window.Confirm("Install");
        await window.Sees("Test Authority");
        await window.Sees("1 Quay Street");
    }

    private static async Task Approve(Window window)
    {
        await window.OpenDialog("Approve");
        await window.Confirm("Approve");
        await Expect(window.Main.Locator(".review .tag.good")).ToHaveTextAsync("Approved");
    }

    private static async Task Sign(Window window, string title)
    {
        await window.Fill(("Your password", Person.Password));
        await window.Confirm("Sign");
        await window.IsOn($"Report {title}");
    }
}
