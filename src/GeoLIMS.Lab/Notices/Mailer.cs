using MailKit.Net.Smtp;
using MailKit.Security;
using MimeKit;

namespace GeoLIMS.Lab.Notices;

/// <param name="Smtp"><c>smtp://</c> for STARTTLS or <c>smtps://</c> for TLS, with a user and password if it needs them. <c>?tls=none</c> sends in the clear.</param>
/// <param name="Site">The address that links in mail lead to.</param>
internal sealed record MailServer(Uri Smtp, string From, Uri Site);

internal sealed class Mailer(MailServer? server)
{
    public bool IsSetUp => server is not null;

    /// <summary>In both languages, since an account has no language of its own.</summary>
    public async Task Send(Notice notice, string name, string address)
    {
        var (smtp, from, site) = server
            ?? throw new InvalidOperationException("This process has no GeoLIMS__Smtp. Give every worker the same settings as the web server.");
        using var message = new MimeMessage
        {
            Subject = $"GeoLIMS: {notice.Message.En}",
            MessageId = $"{notice.Id:N}@{site.IdnHost.Trim('[', ']').Replace(':', '-')}",
        };
        message.From.Add(new MailboxAddress("GeoLIMS", from));
        message.To.Add(new MailboxAddress(name, address));
        message.Headers.Add("Auto-Submitted", "auto-generated");
        message.Body = new TextPart("plain") { Text = $"{notice.Message.En}\n{notice.Message.Ja}\n\n{new Uri(site, notice.Path)}\n" };

        using var client = new SmtpClient();
        var security =
            smtp.Scheme == "smtps" ? SecureSocketOptions.SslOnConnect
            : smtp.Query == "?tls=none" ? SecureSocketOptions.None
            : SecureSocketOptions.StartTls;
        await client.ConnectAsync(smtp.IdnHost, smtp.IsDefaultPort || smtp.Port < 0 ? smtp.Scheme == "smtps" ? 465 : 587 : smtp.Port, security);
        if (smtp.UserInfo.Split(':', 2) is [var user, var password])
        {
            await client.AuthenticateAsync(Uri.UnescapeDataString(user), Uri.UnescapeDataString(password));
        }

        await client.SendAsync(message);
        await client.DisconnectAsync(quit: true);
    }
}
