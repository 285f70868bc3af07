using GeoLIMS.Lab.Access;
using GeoLIMS.Tests.Fixtures;
using static Microsoft.Playwright.Assertions;

namespace GeoLIMS.Tests.Stories;

// In these stories nobody touches the open tab, and nothing else happens in the lab.
public sealed class LostRoleStory
{
    [Fact]
    public async Task Removing_someone_clears_their_open_tab_with_its_dialog_and_its_menu()
    {
        var lab = await TestLab.New();
        var sample = await lab.Sample(reference: FullLab.Secret);
        await using var manager = await lab.Site.WindowOf(lab.Manager);
        await using var technician = await lab.Site.WindowOf(lab.Technician);
        await technician.Settle($"samples/{sample}");
        await technician.OpenDialog("Edit");
        await technician.Sees(FullLab.Secret);
        await Expect(technician.Page.Locator("a[href=samples]").First).ToBeAttachedAsync();
        await manager.Go($"organisations/{lab.Id}");

        await manager.Main.Locator("tr", new() { HasText = lab.Technician.Email }).GetByText("Remove").ClickAsync();
        await manager.Confirm("Remove");

        await technician.IsOn("Nothing here");
        await Expect(technician.Dialog).ToHaveCountAsync(0);
        await Expect(technician.Page.Locator("a[href=samples]")).ToHaveCountAsync(0);
        Assert.DoesNotContain(FullLab.Secret, await technician.Page.ContentAsync(), StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_manager_who_is_made_a_reviewer_loses_the_open_audit_trail_and_keeps_the_lab()
    {
        var lab = await TestLab.New();
        await lab.Sample(reference: "Our own");
        var second = await lab.Site.Join(lab.Manager, lab.Id, Role.Manager);
        await using var window = await lab.Site.WindowOf(second);
        await window.FollowInMenu("The lab", "Audit trail");
        await window.IsOn("Audit trail");

        await lab.SetRole(second, Role.Reviewer);

        await window.IsOn("Nothing here");
        await Expect(window.Page.GetByText("Audit trail")).ToHaveCountAsync(0);
        await window.FollowInMenu("Records", "Samples");
        await window.Sees("Our own");
    }

    [Fact]
    public async Task Gaining_a_role_keeps_what_is_being_typed()
    {
        var lab = await TestLab.New();
        await using var window = await lab.Site.WindowOf(lab.Technician);
        await window.Settle($"projects/{await lab.Project()}");
        await window.OpenDialog("Edit");
        await window.Fill(("Name", "Half typed"));

        await lab.SetRole(lab.Technician, Role.Manager);

        await Expect(window.Page.GetByText("Audit trail")).ToBeAttachedAsync();
        await Expect(window.Field("Name")).ToHaveValueAsync("Half typed");
    }
}
