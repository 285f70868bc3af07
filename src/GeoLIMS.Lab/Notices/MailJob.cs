using GeoLIMS.Lab.Database;
using MailKit.Net.Smtp;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.Logging;

namespace GeoLIMS.Lab.Notices;

/// <summary>
/// Mails one notice. It is safe to repeat, and Hangfire retries it while the mail server is away. Queued jobs name this class
/// and its method, so neither may be renamed.
/// </summary>
internal sealed partial class MailJob(LabDatabase database, Mailer mailer, ILogger<MailJob> log)
{
    public async Task Run(Guid noticeId)
    {
        await using var db = database.OpenAsServer();
        await using var transaction = await db.Database.BeginTransactionAsync();
        await db.Lock(noticeId);
        if (await db.Notices.SingleOrDefaultAsync(each => each.Id == noticeId) is not { Mail: MailState.Waiting or MailState.Queued } notice)
        {
            return;
        }

        // They may have left since.
        var user = await db.Memberships.Where(each =>
                each.UserId == notice.UserId
                && each.OrganisationId == notice.OrganisationId
                && !each.User.IsDisabled
                && each.Organisation.ArchivedAt == null)
            .Select(each => each.User)
            .SingleOrDefaultAsync();
        notice.Mail = user is not null && await Deliver(notice, user.DisplayName, user.Email!) ? MailState.Sent : MailState.None;
        await db.SaveChangesAsync();
        await transaction.CommitAsync();
    }

    private async Task<bool> Deliver(Notice notice, string name, string address)
    {
        try
        {
            await mailer.Send(notice, name, address);
            return true;
        }
        catch (Exception fault) when (fault is SmtpCommandException { ErrorCode: SmtpErrorCode.RecipientNotAccepted, StatusCode: >= SmtpStatusCode.MailboxUnavailable } or MimeKit.ParseException)
        {
            Refused(notice.Id, fault.Message);
            return false;
        }
    }

    [LoggerMessage(LogLevel.Warning, "The address for notice {Id} was refused: {Cause}")]
    private partial void Refused(Guid id, string cause);
}
