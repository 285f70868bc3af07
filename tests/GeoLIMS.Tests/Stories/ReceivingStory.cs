using GeoLIMS.Tests.Fixtures;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace GeoLIMS.Tests.Stories;

public sealed class ReceivingStory
{
    [Fact]
    public async Task A_delivery_is_pasted_labelled_and_shelved_and_a_scan_opens_its_sample()
    {
        var lab = await TestLab.New();
        var project = await lab.Project();
        await using var window = await lab.Site.WindowOf(lab.Technician);

        // The remarks make the list longer than one message of the page's connection.
        var remarks = new string('x', 1500);
        var rows = Enumerable.Range(0, 24).Select(row => $"BH-{(row / 8) + 1}\tD{(row % 8) + 1}\t{(row % 8) + 1}.5");
        var list = string.Concat(rows.Select(row => $"{row}\t03/04/2026\t{remarks}\n"));
        await window.Go($"projects/{project}");
        await window.Follow("Paste samples");
        await window.Fill(("Sample list", $"Borehole\tSample\tDepth (m)\tSampled\tRemarks\n{list}"));
        await window.Field("Sample list").DispatchEventAsync("paste");
        await window.Sees("The date 03/04/2026 can be read in two ways.");
        await window.Choose("Order of day and month", "Day first: 03/04/2026 → 2026-04-03");
        await window.Sees("These boreholes will be created: BH-1, BH-2, BH-3");
        await window.Press("Register 24 samples");
        await window.Sees("Nothing has been saved yet.");
        await window.Page.GetByLabel("I have checked this").CheckAsync();
        await window.Page.GetByRole(AriaRole.Button, new() { Name = "Register 24 samples" }).DblClickAsync();
        await window.Sees("Lab numbers 1 to 24");

        await window.OpenDialog("Labels");
        await window.Choose("Paper", "Label printer, 62 × 29 mm");
        var labels = await window.Download(window.Dialog.GetByRole(AriaRole.Button, new() { Name = "Download" }));

        await window.Settle("store");
        await window.Main.Locator("thead input[type=checkbox]").CheckAsync();
        await window.Sees("Selected: 24");
        await window.OpenDialog("Set place");
        await window.Fill(("Place in the store", "Shelf 3"));
        await window.Confirm("Save");
        await window.Fill(("Search everything", (await Poppler.QrCode(labels.Content))!));
        await window.Page.Keyboard.PressAsync("Enter");
        await window.Sees("Lab number 1 · Shelf 3");

        await window.Press("Attach files");
        var photo = new FilePayload
        {
            Name = "bag.png",
            MimeType = "image/png",
            Buffer = Pictures.Png,
        };
        var attachments = window.Page.GetByRole(AriaRole.Region, new() { Name = "Photos and attachments" });
        await attachments.Locator("[data-listening] input").SetInputFilesAsync(photo);
        await attachments.GetByAltText("bag.png").ScrollIntoViewIfNeededAsync();
        await Expect(attachments.GetByAltText("bag.png")).Not.ToHaveJSPropertyAsync("naturalWidth", 0);
        Assert.Equal(24, (await lab.SamplesOf(project)).Count);
    }
}
