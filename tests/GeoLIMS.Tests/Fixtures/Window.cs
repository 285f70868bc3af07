using System.Text.RegularExpressions;
using Microsoft.Playwright;

namespace GeoLIMS.Tests.Fixtures;

/// <summary>A browser window, used as a person would use it: by the words on the page.</summary>
internal sealed class Window(IPage page) : IAsyncDisposable
{
    public IPage Page => page;

    /// <summary>The errors of the window's server. Closing the window fails its story if there are any.</summary>
    public UnhandledErrors? Errors { get; set; }

    public ILocator Main => page.Locator("main");

    public ILocator Dialog => page.GetByRole(AriaRole.Dialog);

    public string Path => new Uri(page.Url).PathAndQuery;

    /// <summary>Navigates as a link does. Between two live pages, no script is loaded again.</summary>
    public async Task Go(string address)
    {
        const string FollowIfLive = """
            address => {
                const main = document.querySelector('.mud-layout main');
                if (!main || new URL(address, document.baseURI).pathname === location.pathname) return false;
                main.dataset.left = '';
                setTimeout(() => Blazor.navigateTo(address));
                return true;
            }
            """;
        if (await page.EvaluateAsync<bool>(FollowIfLive, address))
        {
            await page.Locator("[data-ready]:not(:has([data-left]))").WaitForAsync();
        }
        else
        {
            await Load(address);
        }
    }

    /// <summary>Loads the whole page, as the address bar does.</summary>
    public async Task Load(string address)
    {
        await page.GotoAsync(address);
        await page.Locator("[data-ready]").WaitForAsync();
    }

    public async Task SignIn(string email, string password)
    {
        await Load("sign-in");
        await page.Locator("[name=Email]").FillAsync(email);
        await page.Locator("[name=PasswordHash]").FillAsync(password);
        await page.Locator("[name=PasswordHash]").PressAsync("Enter");
        await page.Locator(".mud-layout, [role=alert]:visible").First.WaitForAsync();
    }

    public ILocator Field(string label) =>
        page.GetByLabel(new Regex($@"^\s*{Regex.Escape(label)}( [^\s,]{{1,5}})?\s*$"))
            .And(page.Locator("input, select, textarea"));

    public async Task Fill(params (string Label, string Value)[] fields)
    {
        foreach (var (label, value) in fields)
        {
            await Field(label).FillAsync(value);
        }
    }

    public async Task Paste(string label, string text)
    {
        await page.Context.GrantPermissionsAsync(["clipboard-read", "clipboard-write"]);
        await Field(label).FocusAsync();
        await page.EvaluateAsync("text => navigator.clipboard.writeText(text)", text);
        await page.Keyboard.PressAsync("ControlOrMeta+v");
    }

    public Task Choose(string label, string option) =>
        Field(label).SelectOptionAsync(new SelectOptionValue { Label = option });

    /// <summary>Chooses from a dropdown, which is a MudSelect and not a native select.</summary>
    public async Task Pick(string label, string option)
    {
        await Dropdown(label).ClickAsync();
        await page.GetByRole(AriaRole.Option, new() { Name = option, Exact = true }).ClickAsync();
    }

    public ILocator Dropdown(string label) => page.GetByRole(AriaRole.Combobox, new() { Name = label, Exact = true });

    public Task Press(string button) =>
        page.GetByRole(AriaRole.Button, new() { Name = button, Exact = true }).Last.ClickAsync();

    /// <summary>Presses a button, and waits until its dialog has put the cursor in the first field.</summary>
    public async Task OpenDialog(string button)
    {
        await Press(button);
        await Dialog.Locator("form :focus").WaitForAsync();
    }

    /// <summary>Presses a dialog's own button, and waits for the dialog to go.</summary>
    public async Task Confirm(string button)
    {
        var ownButton = Dialog.GetByRole(AriaRole.Button, new() { Name = button, Exact = true });
        await ownButton.ClickAsync();
        await ownButton.WaitForAsync(new() { State = WaitForSelectorState.Detached });
    }

    public Task Follow(string link) =>
        page.GetByRole(AriaRole.Link, new() { Name = link, Exact = true }).First.ClickAsync();

    public Task OpenTab(string title) =>
        page.GetByRole(AriaRole.Tab, new() { Name = title, Exact = true }).ClickAsync();

    public Task Sees(string text) =>
        Assertions.Expect(page.Locator("body")).ToContainTextAsync(text, new() { UseInnerText = true });

    public Task IsOn(string heading) => Assertions.Expect(page.Locator("h1")).ToHaveTextAsync(heading);

    public Task Shows(string result, string value) =>
        Assertions.Expect(page.Locator($".headlines [data-result={result}] strong")).ToHaveTextAsync(value);

    public Task Draws(int figures) =>
        Assertions.Expect(page.Locator(".canvas[data-state=drawn]")).ToHaveCountAsync(figures);

    public Task Drop(string name, byte[] content) =>
        page.Locator("[data-listening] input").SetInputFilesAsync(ToPayload(name, content));

    /// <summary>
    /// Chooses a file in a plain file field. Blazor sees the choice only after its script has numbered the field.
    /// </summary>
    public async Task Attach(string label, string name, byte[] content)
    {
        var field = page.GetByLabel(label).And(page.Locator("[type=file]"));
        await page.WaitForFunctionAsync(
            "field => '_blazorInputFileNextFileId' in field",
            await field.ElementHandleAsync()
        );
        await field.SetInputFilesAsync(ToPayload(name, content));
    }

    public async Task<(string Name, byte[] Content)> Download(ILocator control)
    {
        var download = await page.RunAndWaitForDownloadAsync(() => control.ClickAsync());
        var content = await File.ReadAllBytesAsync(await download.PathAsync());
        return (download.SuggestedFilename, content);
    }

    public async ValueTask DisposeAsync()
    {
        await page.Context.CloseAsync();
        Errors?.AssertNone();
    }

    private static FilePayload ToPayload(string name, byte[] content) =>
        new()
        {
            Name = name,
            MimeType = "text/csv",
            Buffer = content,
        };
}
