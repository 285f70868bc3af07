using System.Net;
using System.Text;
using GeoLIMS.Lab.Audit;
using GeoLIMS.Lab.Database;
using GeoLIMS.Lab.Projects;
using GeoLIMS.Lab.Records;
using GeoLIMS.Reduction;
using GeoLIMS.Tests.Fixtures;
using Microsoft.VisualBasic.FileIO;

namespace GeoLIMS.Tests.Audit;

public sealed class TrailSearchTests
{
    [Theory]
    [InlineData("P-1", "P-1 changed", "P-1 created")]
    [InlineData("ｐ－２", "P-2 created")]
    [InlineData("護岸", "P-1 changed", "P-1 created")]
    [InlineData("北岸壁 renamed", "P-1 changed")]
    [InlineData("𠮷", "P-2 created")]
    [InlineData("5\"\\%", "P-2 created")]
    [InlineData("_")]
    [InlineData("before")]
    [InlineData("\0")]
    public async Task A_search_reads_titles_reasons_and_values_old_and_new(string words, params string[] expected)
    {
        var lab = await TestLab.New();
        await Rename(lab, await lab.Project("P-1", "護岸"), "北岸壁", "The client renamed it.");
        await lab.Project("P-2", "𠮷野川 5\"\\%");

        Assert.Equal(expected.Select(what => $"Project {what}"), await Found(lab, new() { Search = words }));
    }

    [Fact]
    public async Task The_trail_holds_the_labs_people_too_and_narrows_by_person_and_kind()
    {
        var lab = await TestLab.New();
        var other = await TestLab.New();
        await other.Project();
        await Rename(lab, await lab.Project("P-1"), "North quay", "");
        var projects = new ListQuery().Where("kind", "Project");

        var choices = await lab.Get<TrailSearch>().Choices(lab.Manager, lab.Id);

        Assert.Equal(
            ["Link", "Membership", "Organisation", "Project"],
            choices.Kinds.Select(kind => kind.Label.En).Order()
        );
        Assert.Equal(
            new[] { lab.Site.Administrator, lab.Manager, lab.Technician }.Select(person => $"{person.Id}").Order(),
            choices.People.Select(person => person.Value).Order()
        );
        Assert.Equal(["Project P-1 changed", "Project P-1 created"], await Found(lab, projects));
        Assert.Equal(["Project P-1 created"], await Found(lab, projects.Where("person", lab.Technician.Id)));
        Assert.Empty(await Found(lab, projects.Where("person", "no id")));
    }

    [Fact]
    public async Task An_entry_about_a_test_says_which_test_and_is_found_by_its_sample()
    {
        var lab = await TestLab.New();
        var project = await lab.Project("P-1");
        var test = await lab.Reduce(await lab.Sample(project, "砂-7"), "No.3");
        await lab.Reduce(await lab.Sample(project, "粘土-8"), "No.3");

        var rows = (
            await lab.Get<TrailSearch>()
                .Find(lab.Manager, lab.Id, new ListQuery { Search = "砂-7" }.Where("kind", "Test"))
        ).Rows;

        Assert.Equal(
            [($"tests/{test.Id}", "P-1 › Cyclic hollow-cylinder torsion, 砂-7 (No.3)")],
            rows.Select(row => (row.Place!.Path, row.Place.Name.En)).Distinct()
        );
    }

    [Fact]
    public async Task A_day_is_the_labs_own_from_midnight_to_midnight()
    {
        var lab = await TestLab.New();

        // Tokyo is nine hours ahead of UTC all year.
        await Add(
            lab,
            new[] { "03-31T14:59:59", "03-31T15:00:00", "04-01T14:59:59", "04-01T15:00:00" }.Select(time =>
                (time, DateTimeOffset.Parse($"2020-{time}Z", null))
            )
        );

        Assert.Equal(
            ["Project 04-01T14:59:59 created", "Project 03-31T15:00:00 created"],
            await Found(lab, new ListQuery().Where("from", "2020-04-01").Where("to", "2020-04-01"))
        );
    }

    [Theory]
    [InlineData("from=yesterday", HttpStatusCode.BadRequest)]
    [InlineData("from=2020-04-02&to=2020-04-01", HttpStatusCode.BadRequest)]
    [InlineData("from=0001-01-01&to=9999-12-31", HttpStatusCode.BadRequest)]
    [InlineData("q=%00&kind=%00&person=%00", HttpStatusCode.OK)]
    public async Task Odd_filters_get_an_answer_and_no_crash(string filters, HttpStatusCode expected)
    {
        var lab = await TestLab.New();
        using var session = await HttpSession.SignedIn(lab.Site, lab.Manager);

        Assert.Equal(expected, (await session.Http.GetAsync($"audit/{lab.Id}/entries.csv?{filters}")).StatusCode);
    }

    [Fact]
    public async Task The_export_is_the_managers_and_not_the_staffs()
    {
        var lab = await TestLab.New();
        using var session = await HttpSession.SignedIn(lab.Site, lab.Technician);

        Assert.Equal(HttpStatusCode.Forbidden, (await session.Http.GetAsync($"audit/{lab.Id}/entries.csv")).StatusCode);
    }

    [Fact]
    public async Task The_export_streams_every_entry_in_the_order_of_the_chain()
    {
        var lab = await TestLab.New();
        await Add(lab, Enumerable.Range(0, 1200).Select(number => ($"P-{number}", DateTimeOffset.UtcNow)));
        var head = (await lab.Get<TrailCheck>().Run(lab.Manager, lab.Id, new())).Head;

        var rows = (await Exported(lab, ""))[1..];

        Assert.True(head.Entries > 1200);
        Assert.Equal(Enumerable.Range(1, (int)head.Entries).Select(number => $"{number}"), rows.Select(row => row[0]));
        Assert.Equal(rows.Select(row => row[12]).Prepend(new('0', 64)), rows.Select(row => row[11]).Append(head.Hash));
    }

    [Fact]
    public async Task In_the_export_what_people_typed_stays_text_in_its_own_cell()
    {
        var lab = await TestLab.New();
        await Rename(lab, await lab.Project("=1+1", "Quay"), "北岸壁, \"A\"", "＠SUM(A1), \"B\"");

        var rows = await Exported(lab, "kind=Project&language=ja");

        Assert.Equal(["記録", "操作", "変更内容"], rows[0][5..8]);
        Assert.Equal([14, 14, 14], rows.Select(row => row.Length));
        Assert.Equal([lab.Technician.Email, lab.Manager.Email], rows[1..].Select(row => row[13]));
        Assert.Equal(
            ("'=1+1", "'=1+1", "名称: Quay → 北岸壁, \"A\"", "'＠SUM(A1), \"B\""),
            (rows[2][3], rows[2][5], rows[2][7], rows[2][8])
        );
    }

    [Theory]
    [InlineData("changes = '42'")]
    [InlineData("changes = 'null'")]
    [InlineData("changes = '[{}]'")]
    [InlineData("action = 'No such action'")]
    public async Task A_mangled_entry_is_a_message_and_leaves_the_way_to_the_check_open(string change)
    {
        var lab = await TestLab.New();
        await lab.Tamper($"UPDATE audit_entries SET {change} WHERE {lab.Entries("= 3")}");

        Assert.NotEmpty((await lab.Get<TrailSearch>().Choices(lab.Manager, lab.Id)).Kinds);
        Assert.Equal(
            "trail-unreadable",
            (await Assert.ThrowsAsync<BadInputException>(() => Found(lab, new()))).Problems[0].Code
        );
    }

    private static async Task Rename(TestLab lab, Guid project, string name, string reason)
    {
        var draft = (await lab.Get<ProjectRegister>().Get(lab.Manager, project)).ToDraft();
        draft[RecordFields.Name] = name;
        draft[RecordFields.Reason] = reason;
        await lab.Get<ProjectRegister>().Edit(lab.Manager, draft);
    }

    private static async Task Add(TestLab lab, IEnumerable<(string Title, DateTimeOffset At)> entries)
    {
        await using var db = await lab.Get<LabDatabase>().Open(lab.Manager);
        db.AddRange(
            entries.Select(entry => new AuditEntry
            {
                At = entry.At,
                LabId = lab.Id,
                RecordType = "Project",
                RecordTitle = entry.Title,
                Changes = [],
            })
        );
        await db.SaveChangesAsync();
    }

    private static async Task<List<string>> Found(TestLab lab, ListQuery query) =>
        [.. (await lab.Get<TrailSearch>().Find(lab.Manager, lab.Id, query)).Rows.Select(row => row.Item.Headline.En)];

    private static async Task<List<string[]>> Exported(TestLab lab, string filters)
    {
        using var session = await HttpSession.SignedIn(lab.Site, lab.Manager);
        var answer = await session.Http.GetAsync($"audit/{lab.Id}/entries.csv?{filters}");
        var bytes = await answer.Content.ReadAsByteArrayAsync();
        Assert.True(answer.Headers.TransferEncodingChunked);
        Assert.Equal(Encoding.UTF8.GetPreamble(), bytes[..3]);

        using var csv = new TextFieldParser(new MemoryStream(bytes)) { Delimiters = [","], TrimWhiteSpace = false };
        var rows = new List<string[]>();
        while (csv.ReadFields() is { } row)
        {
            rows.Add(row);
        }

        return rows;
    }
}
