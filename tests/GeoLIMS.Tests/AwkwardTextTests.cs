using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using GeoLIMS.Lab.Accounts;
using GeoLIMS.Lab.Records;
using GeoLIMS.Tests.Fixtures;
using Microsoft.AspNetCore.Components.Endpoints;
using Microsoft.AspNetCore.Routing;

namespace GeoLIMS.Tests;

/// <summary>
/// What people type stays text in files, headers and mail. <see cref="Stories.EveryPageStory"/> checks the pages and
/// figures.
/// </summary>
public sealed partial class AwkwardTextTests
{
    [Fact]
    public async Task The_awkward_text_is_in_every_column_that_people_fill()
    {
        var full = await AwkwardText.Lab;
        await AwkwardText.Round;
        await FullRound.Shared;
        var site = full.Lab.Site;
        var textColumns = await site.Sql(
            """
            SELECT string_agg(table_name || '.' || column_name, ' ') FROM information_schema.columns
            WHERE table_schema = 'public' AND data_type = 'text'
            """
        );
        var typedColumns = $"{textColumns}".Split(' ').Where(column => !MadeByTheProgram().IsMatch(column)).ToList();
        var columnsWithoutIt = new List<string>();

        foreach (var column in typedColumns)
        {
            var table = column.Split('.')[0];
            var hasIt = await site.Sql($"SELECT bool_or({column} LIKE '%id=\"made\"%') FROM {table}");
            if (hasIt is not true)
            {
                columnsWithoutIt.Add(column);
            }
        }

        // These come from an imported file or from the single sign-on provider, not from a form.
        string[] notFromForms =
        [
            "delivery_checks.file_name",
            "entry_corrections.corrected_level",
            "entry_corrections.new_result",
            "entry_corrections.old_result",
            "imports.sheet",
            "round_downloads.file_name",
            "round_imports.file_name",
            "samples.type_meaning",
            "tests.supplied_by",
            "users.sso_subject",
        ];
        Assert.Contains("projects.name", typedColumns);
        Assert.Empty(columnsWithoutIt.Except(notFromForms));
    }

    [Theory]
    [InlineData(false, ".ags .csv .pdf .svg .xlsx")]
    [InlineData(true, ".pdf .svg .xlsx")]
    public async Task Every_download_keeps_it_as_text_and_has_a_safe_name(bool ofTheRound, string expectedExtensions)
    {
        var full = await AwkwardText.Lab;
        var round = await AwkwardText.Round;
        using var manager = await HttpSession.SignedIn(full.Lab.Site, full.Lab.Manager);
        using var member = await HttpSession.SignedIn(full.Lab.Site, round.Round.Member);
        using var script = await ApiClient.Create(full.Lab.Site, full.Lab.Manager);
        var extensionsWithIt = new SortedSet<string>(StringComparer.Ordinal);

        foreach (var template in await GetRoutesThatAreNotPages())
        {
            var path = template.Replace("/api/v1/", "/", StringComparison.Ordinal);
            if (Pages.IsOfARound(path) != ofTheRound)
            {
                continue;
            }

            var address = ofTheRound
                ? round.Address(path).Replace("curves", "youden", StringComparison.Ordinal)
                : full.Address(path);
            var client = manager.Http;
            if (path != template)
            {
                client = script.Http;
            }
            else if (path.StartsWith("/rounds", StringComparison.Ordinal))
            {
                client = member.Http;
            }

            using var answer = await client.GetAsync(address[1..]);
            var disposition = answer.Content.Headers.ContentDisposition;
            if (disposition is null)
            {
                continue;
            }

            var file = await answer.Content.ReadAsByteArrayAsync();
            var name = disposition.FileNameStar ?? disposition.FileName!;
            var extension = Path.GetExtension(name);
            var hasUnsafeName = name.Any(letter => char.IsControl(letter) || letter is '/' or '\\');
            Assert.False(hasUnsafeName, $"{template} is named {name}.");
            Assert.False(answer.Headers.Contains("Bcc"), $"{template} has a header that a user typed.");

            // An uploaded file is given back unchanged.
            if (!path.EndsWith("raw", StringComparison.Ordinal))
            {
                Assert.Empty(FindActiveContent(extension, file));
            }

            if (ShowsTheAwkwardText(extension, file))
            {
                extensionsWithIt.Add(extension);
            }
        }

        Assert.Equal(expectedExtensions, string.Join(' ', extensionsWithIt));
    }

    [Fact]
    public async Task In_mail_it_adds_no_header_and_no_recipient()
    {
        using var box = new MailBox();
        await using var site = await Site.Start(
            mail: new(box.Address, "lims@example.org", new("https://lims.example.org/"))
        );
        var lab = await site.NewLab();
        await site.Get<People>().Rename(lab.Manager, new Draft().Filling());
        await site.Get<People>().Rename(lab.Technician, new Draft().Filling());
        var sample = await lab.Sample(await lab.Project("P-1"), AwkwardText.Line);
        var test = await lab.Vane(sample, AwkwardText.Line);

        await lab.Submit(test.Id);

        var mails = await Eventually.Get(() => Task.FromResult(box.Received.ToList()), received => received.Count == 1);
        var mail = mails[0];
        Assert.Equal(
            $"GeoLIMS: {AwkwardText.Line} submitted Vane shear, {AwkwardText.Line} ({AwkwardText.Line}) "
                + "in P-1 for review.",
            mail.Subject
        );
        var recipient = Assert.Single(mail.To.Mailboxes);
        Assert.Equal(AwkwardText.Line, recipient.Name);
        Assert.Equal(lab.Manager.Email, recipient.Address);
        Assert.Equal("text/plain", mail.Body!.ContentType.MimeType);
        Assert.Equal(
            "invalid-input",
            await Certification.Refusal(() =>
                site.Get<People>().Rename(lab.Manager, new() { [AccountFields.DisplayName] = AwkwardText.Lines })
            )
        );
    }

    private static async Task<List<string>> GetRoutesThatAreNotPages()
    {
        var endpoints = await Access.RouteAccessTests.Endpoints();
        var templates = endpoints
            .Where(route => route.Metadata.GetMetadata<ComponentTypeMetadata>() is null)
            .Where(route => route.Metadata.GetMetadata<IHttpMethodMetadata>()?.HttpMethods is ["GET"])
            .Select(route => route.RoutePattern.RawText!);
        return [.. templates, "/reductions/{id:guid}/tables/{name}.csv"];
    }

    // A PDF adds line breaks, and CSV and AGS double a quote.
    private static bool ShowsTheAwkwardText(string extension, byte[] file)
    {
        var text =
            extension == ".svg"
                ? XDocument.Load(new MemoryStream(file)).Root!.Value
                : DownloadText.TextOf(file).Replace("\"\"", "\"", StringComparison.Ordinal);
        return WithoutSpaces(text).Contains(WithoutSpaces(AwkwardText.Line), StringComparison.Ordinal);
    }

    // Finds what a spreadsheet would run, a browser would draw, or an archiver would put outside its folder.
    private static IEnumerable<string> FindActiveContent(string extension, byte[] file) =>
        extension switch
        {
            ".csv" => CsvCell()
                .Matches(Encoding.UTF8.GetString(file).TrimStart('\uFEFF'))
                .Select(cell => cell.Value.Trim('"'))
                .Where(cell => cell is ['=' or '+' or '@', ..]),
            ".svg" => XDocument
                .Load(new MemoryStream(file))
                .Descendants()
                .Where(element => element.Name.LocalName == "b")
                .Select(element => $"{element}"),
            ".xlsx" => Parts(file)
                .SelectMany(part => XDocument.Load(part.Open()).Descendants())
                .Where(element => element.Name.LocalName == "f")
                .Select(element => $"{element}"),
            ".zip" => Parts(file)
                .Select(part => part.FullName)
                .Where(name => name.Any(letter => char.IsControl(letter) || letter is '<' or '"' or '\\')),
            _ => [],
        };

    private static ZipArchiveEntry[] Parts(byte[] file) => [.. new ZipArchive(new MemoryStream(file)).Entries];

    private static string WithoutSpaces(string text) => string.Concat(text.Where(letter => !char.IsWhiteSpace(letter)));

    [GeneratedRegex("\"([^\"]|\"\")*\"|[^,\r\n]+")]
    private static partial Regex CsvCell();

    // These tables and columns hold hashes, names of states and methods, codes and addresses, which have fixed forms.
    [GeneratedRegex(
        @"^(user_|data_protection|audit_seals|account_links|exhibits|round_log_figures)"
            + @"|\.(.*(hash|sha256|fingerprint|stamp|email|user_name|code|_key|phone_number)"
            + "|match|sharing|chain|role|kind|state|stage|method|method_version|language|token|part|mail|path|action"
            + "|tare|disposal_method|picture_type|record_type|time_zone|[a-z_]+_unit"
            + "|basis_of_review|column_name|as_typed|priority)$"
    )]
    private static partial Regex MadeByTheProgram();
}
