using System.Reflection;
using GeoLIMS.Web.Shell;
using Microsoft.AspNetCore.Components;

namespace GeoLIMS.Tests.Bench;

/// <summary>Found by reflection, so that a new page is under every such test from its first day.</summary>
internal static class Pages
{
    public static IReadOnlyList<string> Templates { get; } =
        [.. typeof(App).Assembly.GetTypes().SelectMany(type => type.GetCustomAttributes<RouteAttribute>()).Select(route => route.Template).Order(StringComparer.Ordinal)];

    /// <summary>Opens a page and waits until every part of it has loaded.</summary>
    public static async Task Settle(this Window window, string address)
    {
        await window.Go(address);
        await window.Page.Locator("h1").WaitForAsync();
        await Microsoft.Playwright.Assertions.Expect(window.Page.Locator("[aria-busy=true], .canvas:not([data-state])")).ToHaveCountAsync(0);
    }
}
