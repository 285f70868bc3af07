using GeoLIMS.Lab.Access;
using GeoLIMS.Lab.Accounts;
using GeoLIMS.Lab.Notices;
using GeoLIMS.PrivateDatabase;
using GeoLIMS.Tests.Fixtures;
using GeoLIMS.Web.Hosting;
using Microsoft.Extensions.Configuration;

namespace GeoLIMS.Tests.Reviewing;

public sealed class NoticeTests
{
    [Fact]
    public async Task Each_person_is_told_what_concerns_them_and_reads_only_their_own()
    {
        var ready = await ReadyLab.New();
        var lab = ready.Lab;
        var inbox = lab.Get<Inbox>();
        var client = await ready.ClientsPerson();
        async Task<string> NoticesOf(Caller caller) =>
            string.Join('|', (await inbox.List(caller, new())).Rows.Select(notice => notice.Message.En));

        await ready.Issue();
        await inbox.MarkAsRead(lab.Manager, (await inbox.List(lab.Technician, new())).Rows[0].Id);
        await inbox.MarkAsRead(client, null);

        Assert.Equal("試験担当 submitted Vane shear, T-1 (V1) in P-1 for review.", await NoticesOf(lab.Manager));
        Assert.Equal("試験担当 approved Vane shear, T-1 (V1) in P-1.", await NoticesOf(lab.Technician));
        Assert.Equal("土質試験所 has issued report R-0001 Rev.1 for P-1.", await NoticesOf(client));
        Assert.Equal(
            (1, 1, 0),
            (
                await inbox.CountUnread(lab.Manager),
                await inbox.CountUnread(lab.Technician),
                await inbox.CountUnread(client)
            )
        );
        await lab.Get<People>()
            .SetRole(
                lab.Manager,
                (await lab.Get<People>().ListMembers(lab.Manager, lab.Id))
                    .Single(member => member.UserId == lab.Technician.Id)
                    .Id,
                null
            );
        Assert.Equal(
            ("", "", ""),
            (await NoticesOf(lab.Technician), await NoticesOf(lab.Site.Administrator), await NoticesOf(Caller.Nobody))
        );
    }

    [Fact]
    public async Task A_job_mails_a_notice_with_a_link_and_no_result()
    {
        using var box = new MailBox();
        await using var site = await Site.Start(
            mail: new(box.Address, "lims@example.org", new("https://lims.example.org/"))
        );
        var ready = await ReadyLab.New(site);

        var mails = await Eventually.Get(() => Task.FromResult(box.Received.ToList()), received => received.Count == 2);

        var toTheManager = Assert.Single(mails, mail => mail.To.Mailboxes.Single().Address == ready.Lab.Manager.Email);
        Assert.Equal("GeoLIMS: 試験担当 submitted Vane shear, T-1 (V1) in P-1 for review.", toTheManager.Subject);
        Assert.Contains(
            $"https://lims.example.org/tests/{ready.Test.Id}",
            toTheManager.TextBody,
            StringComparison.Ordinal
        );
        Assert.DoesNotContain(mails, mail => mail.TextBody!.Contains("21.8", StringComparison.Ordinal));
    }

    [Fact]
    public async Task Mail_waits_out_a_busy_server_goes_once_and_never_to_someone_who_has_left()
    {
        using var box = new MailBox { RecipientReply = "451 try later" };
        await using var site = await Site.Start(
            workers: 0,
            mail: new(box.Address, "lims@example.org", new("https://lims.example.org/"))
        );
        var lab = await site.NewLab();
        var leaver = await site.Join(lab.Manager, lab.Id, Role.Reviewer);
        var test = await lab.Enter(await lab.Sample(), "No.1", PlainLog.Write(0.2, 3));
        await site.Get<Lab.Jobs.ReductionJob>()
            .Run(
                lab.Id,
                (await site.Get<GeoLIMS.Lab.Testing.Tests.TestRegister>().Get(lab.Manager, test)).LatestId!.Value
            );
        await lab.Submit(test);
        var job = site.Get<MailJob>();
        var managersNotice = (await site.Get<Inbox>().List(lab.Manager, new())).Rows[0].Id;
        var leaversNotice = (await site.Get<Inbox>().List(leaver, new())).Rows[0].Id;
        await site.Get<People>()
            .SetRole(
                lab.Manager,
                (await site.Get<People>().ListMembers(lab.Manager, lab.Id))
                    .Single(member => member.UserId == leaver.Id)
                    .Id,
                null
            );

        await job.Run(managersNotice);
        Assert.Empty(box.Received);
        box.RecipientReply = "250 ok";
        await Task.WhenAll(job.Run(managersNotice), job.Run(managersNotice), job.Run(leaversNotice));

        Assert.Equal(lab.Manager.Email, Assert.Single(box.Received).To.Mailboxes.Single().Address);
    }

    [Theory]
    [InlineData("mail.example.org", "a@example.org", "https://example.org", "GeoLIMS__Smtp")]
    [InlineData("smtp://u:hush@mail.example.org?tls=no", "a@example.org", "https://example.org", "GeoLIMS__Smtp")]
    [InlineData("smtp://u:hush@mail.example.org", "", "https://example.org", "GeoLIMS__MailFrom")]
    [InlineData("smtps://mail.example.org", "a@example.org", "", "GeoLIMS__PublicUrl")]
    public void A_mail_setting_that_is_wrong_or_missing_is_named_at_start(
        string smtp,
        string from,
        string site,
        string named
    )
    {
        var environment = new ConfigurationBuilder()
            .AddInMemoryCollection(
                new Dictionary<string, string?>
                {
                    ["GeoLIMS:Smtp"] = smtp,
                    ["GeoLIMS:MailFrom"] = from,
                    ["GeoLIMS:PublicUrl"] = site,
                }
            )
            .Build();

        var reason = Assert.Throws<StartupException>(() => Settings.From(environment)).Reason.En;

        Assert.Contains(named, reason, StringComparison.Ordinal);
        Assert.DoesNotContain("hush", reason, StringComparison.Ordinal);
    }
}
