using GeoLIMS.Lab.Accounts;
using GeoLIMS.Lab.Testing.DataFiles;
using GeoLIMS.Tests.Fixtures;

namespace GeoLIMS.Tests.Stories;

public sealed class SecondLabStory
{
    private static readonly Dictionary<string, string> QueriesThatShowRecords = new()
    {
        ["/"] = "?view=work",
        ["/search"] = "?q=試料",
        ["/worksheets/new"] = "?method=permeability",
    };

    [Fact]
    public async Task A_second_lab_can_reach_none_of_the_first_labs_pages()
    {
        var first = await FullLab.New();
        var second = await TestLab.New();
        await using var owner = await second.Site.WindowOf(first.Lab.Manager);
        await using var rival = await second.Site.WindowOf(second.Manager);
        var showingTheSecret = new List<string>();

        foreach (var template in Pages.Templates)
        {
            var address = first.Address(template) + QueriesThatShowRecords.GetValueOrDefault(template);
            await Task.WhenAll(owner.Settle(address), rival.Settle(address));
            var ownersPage = await owner.Page.ContentAsync();
            if (ownersPage.Contains(FullLab.Secret, StringComparison.Ordinal))
            {
                showingTheSecret.Add(template);
            }

            Assert.DoesNotContain(FullLab.Secret, await rival.Page.ContentAsync(), StringComparison.Ordinal);
            if (template.Contains(":guid", StringComparison.Ordinal))
            {
                await rival.IsOn("Nothing here");
            }
        }

        // As a control, each page that is not in this list does show the secret to its own lab.
        string[] withoutRecords =
        [
            "/account",
            "/account/password",
            "/account/two-factor",
            "/accounts",
            "/accounts/{Id:guid}",
            "/board",
            "/containers/weigh",
            "/delivery-checks",
            "/delivery-checks/{Id:guid}",
            "/link/{Token}",
            "/methods/{Name}",
            "/nothing-here",
            "/organisations",
            "/own-methods/new",
            "/sign-in",
            "/sign-in/code",
            "/verify/{Token}",
        ];
        Assert.Equal(withoutRecords, Pages.Templates.Except(showingTheSecret));
    }

    [Fact]
    public async Task An_open_page_shows_only_its_own_labs_changes_and_closes_when_its_role_is_taken_away()
    {
        var lab = await TestLab.New();
        var other = await TestLab.New();
        var sample = await lab.Sample();
        await using var window = await lab.Site.WindowOf(lab.Technician);
        await window.Settle("samples");

        await other.Sample(reference: FullLab.Secret);
        await lab.Sample(reference: "Our own");
        await window.Sees("Our own");
        Assert.DoesNotContain(FullLab.Secret, await window.Page.ContentAsync(), StringComparison.Ordinal);

        await window.Settle($"samples/{sample}");
        await lab.Remove(lab.Technician);
        using var dataFile = new MemoryStream("time,load\n0,1\n"u8.ToArray());
        await lab.Get<Uploads>().Store(lab.Manager, sample, FullLab.Secret, dataFile);
        await window.IsOn("Nothing here");
        Assert.DoesNotContain(FullLab.Secret, await window.Page.ContentAsync(), StringComparison.Ordinal);

        await lab.Get<People>().SetDisabled(lab.Site.Administrator, lab.Technician.Id, true);
        await window.IsOn("Sign in");
    }
}
