using System.Text.RegularExpressions;
using GeoLIMS.Lab.Accounts;
using GeoLIMS.Tests.Fixtures;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace GeoLIMS.Tests.Stories;

public sealed partial class EveryPageStory
{
    // These names, units and keys are written in Latin letters in Japanese too.
    private static readonly string[] AllowedLatinWords =
    [
        "GeoLIMS",
        "English",
        "Hight",
        "Wijewickreme",
        "Vaid",
        "Sayao",
        "Yoshimine",
        "Torque",
        "Rotation",
        "Asia",
        "Tokyo",
        "mrad",
        "cycles",
        "Enter",
        "Excel",
        "xlsx",
    ];

    [Fact]
    public async Task In_Japanese_and_in_the_dark_every_page_is_Japanese_and_legible()
    {
        var full = await FullLab.New();
        await full.Lab.Get<People>().SetAdministrator(full.Lab.Site.Administrator, full.Lab.Manager.Id, true);
        await using var window = await full.Lab.Site.WindowOf(full.Lab.Manager, "ja-JP", ColorScheme.Dark);

        Assert.NotEmpty(Pages.Templates);
        foreach (var template in Pages.Templates)
        {
            // The administrator's lists also hold the labs that other tests have named in English.
            var address = template switch
            {
                "/accounts" => $"accounts?q={full.Lab.Manager.Email}",
                "/organisations" => "organisations?q=土質試験所",
                _ => full.Address(template),
            };
            await window.Settle(address);
            await OpenAllSections(window);
            if (template is "/tests/{Id:guid}" or "/")
            {
                Assert.Empty(await window.Violations(template));
            }

            var text = await TextWithout(
                window,
                "code, select[name=Encoding], body [lang=en], td a[href^=organisations]"
            );

            Assert.Contains(await window.Page.Locator("h1").InnerTextAsync(), text, StringComparison.Ordinal);
            Assert.Empty(EnglishWordsIn(text, template));
        }
    }

    [Fact]
    public async Task Every_page_is_accessible_and_markup_in_any_field_stays_text_on_it()
    {
        var full = await AwkwardText.Lab;
        await using var window = await full.Lab.Site.WindowOf(full.Lab.Manager);
        var pagesWithMarkup = 0;

        Assert.NotEmpty(Pages.Templates);
        foreach (var template in Pages.Templates)
        {
            await window.Settle(full.Address(template));
            await OpenAllSections(window);

            Assert.Equal(0, await window.Page.Locator("#made").CountAsync());
            Assert.Empty(await window.Violations(template));
            var text = await window.Main.InnerTextAsync();
            if (text.Contains(AwkwardText.Line, StringComparison.Ordinal))
            {
                pagesWithMarkup++;
            }
        }

        var awkwardRound = await AwkwardText.Round;
        string[] otherPages =
        [
            $"reviews?project={full.Project}&stage=approved",
            $"entries/{awkwardRound.Place.Id}",
            $"rounds/{awkwardRound.Round.Id}",
            $"rounds/{awkwardRound.Round.Id}/dashboard",
        ];
        foreach (var address in otherPages)
        {
            await window.Settle(address);
            Assert.Equal(0, await window.Page.Locator("#made").CountAsync());
            Assert.Contains(AwkwardText.Line, await window.Main.InnerTextAsync(), StringComparison.Ordinal);
        }

        await window.Settle($"series/{full.Series.Id}");
        await window.Page.Locator(".canvas .point").First.HoverAsync(new() { Force = true });
        await Expect(window.Page.Locator(".hovertext")).ToContainTextAsync(AwkwardText.Line);
        Assert.True(pagesWithMarkup >= 18, $"Only {pagesWithMarkup} pages showed the names.");
    }

    [Fact]
    public async Task Switching_the_language_keeps_what_was_typed_and_reaches_errors_and_figures()
    {
        var lab = await TestLab.New();
        var upload = await lab.Upload(await lab.Sample(), PlainLog.Write(0.2, 10, rowsPerHalf: 8));
        await using var window = await lab.Site.WindowOf(lab.Technician);
        await window.Go($"uploads/{upload}");
        await window.Fill(("Outer diameter", "100"), ("Inner diameter", "60"), ("Height", "100"));
        await window.Press("Calculate");
        await window.Sees("a value is needed.");

        await window.Press("日本語");

        await window.Sees("値を入力してください。");
        await window.Fill(("初期有効応力", "100"));
        await window.Press("計算する");
        await window.Shows("csr", "0.200");
        await Expect(window.Main.Locator(".notice.warning")).ToContainTextAsync("サイクル");
        await Expect(window.Main.Locator(".canvas").First).ToContainTextAsync("せん断ひずみ");
        await window.Load("/");
        await window.IsOn("ホーム");
    }

    [Theory]
    [InlineData("ja-JP")]
    [InlineData("en-GB")]
    public async Task A_rounds_pages_are_accessible_in_either_language_and_keep_markup_as_text(string locale)
    {
        var full = await FullRound.Shared;
        var round = full.Round;
        var isJapanese = locale == "ja-JP";
        var open = await round.Another(AwkwardText.Line).Opened();
        var draft = await round.Another(AwkwardText.Line);
        var colours = isJapanese ? ColorScheme.Dark : ColorScheme.Light;
        await using var coordinator = await round.Site.WindowOf(round.Coordinator, locale, colours);
        await using var lab = await round.Site.WindowOf(round.Labs[0].Technician, locale, colours);
        var openEntry = await open.PlaceOf(round.Labs[0]);
        string[] addresses =
        [
            .. Pages.OfRounds.Select(full.Address),
            $"/rounds/{draft.Id}",
            $"/entries/{openEntry.Id}",
        ];

        Assert.NotEmpty(Pages.OfRounds);
        foreach (var address in addresses)
        {
            var window = address.StartsWith("/entries", StringComparison.Ordinal) ? lab : coordinator;
            await window.Settle(address);
            await OpenAllSections(window);

            Assert.Equal(0, await window.Page.Locator("#made").CountAsync());
            Assert.Contains(AwkwardText.Line, await window.Main.InnerTextAsync(), StringComparison.Ordinal);
            Assert.Empty(await window.Violations(address));
            if (isJapanese)
            {
                var text = await TextWithout(window, "code, .choices, body [lang=en]");
                var ownText = text.Replace(AwkwardText.Line, "", StringComparison.Ordinal);
                Assert.Contains(await window.Page.Locator("h1").InnerTextAsync(), text, StringComparison.Ordinal);
                Assert.Empty(EnglishWordsIn(ownText, address));
            }
        }
    }

    private static List<string> EnglishWordsIn(string text, string page)
    {
        var words = EnglishWord().Matches(text).Select(match => match.Value).Except(AllowedLatinWords);
        return [.. words.Select(word => $"{page}: {word}")];
    }

    private static async Task OpenAllSections(Window window)
    {
        await window.Page.EvaluateAsync("document.querySelectorAll('details').forEach(details => details.open = true)");
        if (await window.Page.Locator(".history").CountAsync() > 0)
        {
            await window.Page.Locator(".history :is(.history-items, .empty)").WaitForAsync();
        }
    }

    private static Task<string> TextWithout(Window window, string selector) =>
        window.Page.EvaluateAsync<string>(
            """
            selector => {
                const hiding = document.createElement('style');
                hiding.textContent = `${selector} { display: none !important }`;
                document.head.append(hiding);
                const text = document.body.innerText;
                hiding.remove();
                return text;
            }
            """,
            selector
        );

    // This matches a word of four letters or more, unless it is part of an address, a file name or a hash.
    [GeneratedRegex(@"(?<![A-Za-z0-9@._-])[A-Za-z][a-z]{3,}[A-Za-z]*(?![A-Za-z0-9@._-])")]
    private static partial Regex EnglishWord();
}
