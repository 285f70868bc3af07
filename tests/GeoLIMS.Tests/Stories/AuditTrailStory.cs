using System.Text;
using GeoLIMS.Lab.Access;
using GeoLIMS.Lab.Accounts;
using GeoLIMS.Tests.Fixtures;
using static Microsoft.Playwright.Assertions;

namespace GeoLIMS.Tests.Stories;

public sealed class AuditTrailStory
{
    [Fact]
    public async Task A_manager_searches_the_trail_and_exports_what_was_found()
    {
        var lab = await TestLab.New();
        await lab.Sample(await lab.Project("P-1", "Quay"), "Quay sand");
        await lab.Project("P-2", "Tunnel");
        await using var window = await lab.Site.WindowOf(lab.Manager);
        var headlines = window.Main.Locator(".history-items strong");
        await window.FollowInMenu("The lab", "Audit trail");
        await window.IsOn("Audit trail");

        await window.Fill(("Search", "quay"));
        await Expect(headlines).ToHaveTextAsync(["Sample Quay sand created", "Project P-1 created"]);
        await window.Pick("Any kind of record", "Project");
        await Expect(headlines).ToHaveTextAsync(["Project P-1 created"]);
        var (name, content) = await window.Download(window.Main.GetByText("Export as CSV"));

        Assert.EndsWith("audit-trail.csv", name, StringComparison.Ordinal);
        var rows = Encoding.UTF8.GetString(content).TrimEnd().Split("\r\n")[1..];
        Assert.Contains("Project P-1 created", Assert.Single(rows), StringComparison.Ordinal);
        await window.Fill(("To", "2020-01-01"));
        await window.Sees("Nothing matches.");

        await window.Settle($"audit/{lab.Id}");
        await window.Follow("P-1 › Quay sand");
        await Expect(window.Page.Locator("h1")).ToContainTextAsync("Quay sand");
    }

    [Fact]
    public async Task A_manager_of_two_labs_reads_each_trail_in_that_labs_own_zone()
    {
        var tokyo = await TestLab.New();
        var delhi = await TestLab.New();
        var settings = (await delhi.Get<Organisations>().Get(delhi.Manager, delhi.Id)).ToDraft();
        await delhi.Get<Organisations>().Edit(delhi.Manager, settings.With(AccountFields.TimeZone, "Asia/Kolkata"));
        await delhi.Admit(tokyo.Manager, Role.Manager);
        await delhi.Project();
        await using var window = await tokyo.Site.WindowOf(tokyo.Manager);

        await window.Settle($"audit/{delhi.Id}");

        await window.Sees("days and times in Asia/Kolkata");
        await window.Sees(delhi.Technician.Email);
        var times = await window.Main.Locator("time").AllInnerTextsAsync();
        Assert.Equal(["UTC+05:30"], times.Select(time => time.Split(' ')[^1]).Distinct());
    }

    [Fact]
    public async Task A_manager_who_kept_the_head_of_the_trail_detects_changes_made_in_the_database()
    {
        var lab = await TestLab.New();
        await lab.Project("P-1");
        await using var window = await lab.Site.WindowOf(lab.Manager);
        await window.Settle($"audit/{lab.Id}");
        await window.OpenDialog("Check the trail");
        await window.Confirm("Check");
        await window.Sees("No fault found.");
        var head = await window.Field("Head").InputValueAsync();

        var lastNumber = head.Split(':')[0];
        await lab.Tamper($"UPDATE audit_entries SET changes = '42' WHERE {lab.Entries("= 2")}");
        await lab.Tamper(lab.Erase($"= {lastNumber}"));
        await window.Settle($"audit/{lab.Id}");
        await window.Sees("An entry here cannot be read.");
        await window.OpenDialog("Check the trail");
        await window.Fill(("An earlier head", head[..^1]));
        await window.Press("Check");
        await window.Sees("write the number of entries");
        await window.Fill(("An earlier head", head));
        await window.Confirm("Check");

        await window.Sees("No. 2 was altered or forged");
        await window.Sees("is not in the trail. The newest entries were removed");
        await Expect(window.Field("Head")).ToHaveCountAsync(0);
    }
}
