using Microsoft.Playwright;

namespace GeoLIMS.Tests.Fixtures;

internal static class Menus
{
    /// <summary>Follows a link in one of the menu's groups. It opens the group first if that is closed.</summary>
    public static async Task FollowInMenu(this Window window, string group, string link)
    {
        var menu = window.Page.Locator(".side-bar");
        var heading = menu.GetByRole(AriaRole.Button, new() { Name = group });
        if (await heading.GetAttributeAsync("aria-expanded") != "true")
        {
            await heading.ClickAsync();
        }

        await menu.GetByRole(AriaRole.Link, new() { Name = link, Exact = true }).ClickAsync();
    }

    /// <summary>Follows one of the home page's counts, whatever its number is.</summary>
    public static Task FollowAttention(this Window window, string label) =>
        window.Main.Locator(".attention").GetByRole(AriaRole.Link, new() { Name = label }).ClickAsync();

    /// <summary>Goes from the home page to a sample that has no test yet.</summary>
    public static async Task OpenUntestedSample(this Window window, string reference)
    {
        await window.FollowAttention("Samples not yet tested");
        await window.Main.GetByRole(AriaRole.Searchbox).FillAsync(reference);
        await Assertions.Expect(window.Main.Locator("tbody tr")).ToHaveCountAsync(1);
        await window.Follow(reference);
    }
}
