using System.Buffers.Text;
using System.Security.Cryptography;
using GeoLIMS.Lab.Access;
using GeoLIMS.Lab.Accounts;
using GeoLIMS.Lab.Audit;
using GeoLIMS.Lab.Database;
using GeoLIMS.Lab.Notices;
using GeoLIMS.Lab.Orders;
using GeoLIMS.Lab.Records;
using GeoLIMS.Reduction;
using GeoLIMS.SignedReports;
using GeoLIMS.SignedReports.Layout;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;

namespace GeoLIMS.Lab.Reports;

/// <summary>Previews, signs and withdraws reports.</summary>
public sealed class ReportSigning(
    LabDatabase database,
    SigningKeys keys,
    Notifier notifier,
    IServiceScopeFactory scopes
)
{
    private const int TokenBytes = 18;

    public async Task<byte[]> Preview(Caller caller, Guid id, CancellationToken cancellation = default)
    {
        await using var db = await database.Open(caller);
        var report = await ReportRegister.LoadDraft(db, id);
        var settings = await ReportSettings.Load(db, report.LabId);
        var (manifest, artwork) = await ManifestBuilder.Build(db, report, settings, cancellation: cancellation);
        cancellation.ThrowIfCancellationRequested();
        return ReportPdf.Draft(manifest, artwork, db.Now);
    }

    /// <param name="draft">The form from <see cref="Report.ToDraft"/>, with the signer's password.</param>
    /// <param name="site">The address that the QR code leads to. It cannot be changed afterwards.</param>
    public async Task Sign(Caller caller, Draft draft, Uri site, CancellationToken cancellation = default)
    {
        await using var db = await database.Open(caller);
        var beforeLock = await db.Reports.AsNoTracking().Get(draft.Id ?? Guid.Empty);
        RefusedException.ThrowUnless(db.Rights.MayApproveIn(beforeLock.LabId));
        await CredentialAttempt.ConfirmPassword(scopes, db.Rights.UserId!.Value, draft);

        // The project's lock stops its approvals from changing. The lab's lock makes signers take turns, so a report
        // that fails to be signed leaves no gap in the numbers.
        await using var transaction = await db.Database.BeginTransactionAsync(cancellation);
        await db.Lock(beforeLock.ProjectId);
        await db.Lock(beforeLock.LabId);
        var report = await ReportRegister.LoadDraft(db, beforeLock.Id);
        await db.BeginEdit(report, draft);
        await IssueReport(db, report, site, draft[ReportFields.Seen], cancellation);
        var message = new Text(
            $"{report.Lab.Name} has issued report {report.Title} for {report.Project.Code}.",
            $"{report.Lab.Name} が {report.Project.Code} の報告書 {report.Title} を発行しました。"
        );
        await NotifyClient(db, report, message);
        await NotifyFormerClient(db, report);
        await OrderProgress.Update(db, [.. report.SampleIds, .. report.Amends?.SampleIds ?? []]);
        await transaction.CommitAsync(CancellationToken.None);
        await notifier.QueueMail();
    }

    public async Task Withdraw(Caller caller, Guid id, Draft why)
    {
        await using var db = await database.Open(caller);
        var beforeLock = await db.Reports.AsNoTracking().Get(id);
        RefusedException.ThrowUnless(db.Rights.MayApproveIn(beforeLock.LabId));
        var form = new FormReader(why);
        var reason = form.Text(ReportFields.WithdrawnBecause);
        form.ThrowIfInvalid();

        await using var transaction = await db.Database.BeginTransactionAsync();
        await db.Lock(beforeLock.ProjectId);
        await db.Lock(beforeLock.LabId);
        var report = await db.Reports.Include(each => each.Lab).Include(each => each.Project).Get(id);
        report.Withdraw(reason, db.Now);
        var message = new Text(
            $"{report.Lab.Name} has withdrawn report {report.Title}. Do not use it.",
            $"{report.Lab.Name} が報告書 {report.Title} を撤回しました。使用しないでください。"
        );
        await NotifyClient(db, report, message);
        await OrderProgress.Update(db, report.SampleIds);
        await transaction.CommitAsync();
        await notifier.QueueMail();
    }

    private static async Task<int> NextSequence(LabContext db, Guid labId, CancellationToken cancellation)
    {
        var last = await db.Reports.Where(each => each.LabId == labId).MaxAsync(each => each.Sequence, cancellation);
        return (last ?? 0) + 1;
    }

    private static void CheckSize(byte[] pdf, byte[] manifestJson)
    {
        if (Math.Max(pdf.Length, manifestJson.Length) > Bundle.MaxBytes)
        {
            throw new BadInputException(
                "report-too-large",
                new Text(
                    $"The report would be larger than {Bundle.MaxBytes >> 20} MB. Split it into smaller reports.",
                    $"報告書が {Bundle.MaxBytes >> 20} MB を超えます。分割してください。"
                )
            );
        }
    }

    private async Task IssueReport(
        LabContext db,
        Report report,
        Uri site,
        string seenRevisions,
        CancellationToken cancellation
    )
    {
        var settings = await ReportSettings.Load(db, report.LabId);
        var (manifest, artwork) = await ManifestBuilder.Build(db, report, settings, seenRevisions, cancellation);
        using var signatory = await keys.OpenCurrent(db, report.LabId);
        var sequence = report.Amends?.Sequence ?? await NextSequence(db, report.LabId, cancellation);
        var token = Base64Url.EncodeToString(RandomNumberGenerator.GetBytes(TokenBytes));
        var auditHead = await AuditChain.ReadHead(db, report.LabId);
        var role = db.Rights.Memberships.First(membership => membership.OrganisationId == report.LabId).Role;
        var issue = new IssueDetails(
            report.Amends?.Number ?? $"{settings.Prefix}{sequence:0000}",
            report.Edition,
            report.Lab.ToLocalTime(db.Now),
            db.Rights.Name!,
            role.Label(),
            signatory.Signer,
            new Uri(site, $"verify/{token}").AbsoluteUri,
            new AuditHead(auditHead.Entries, auditHead.Hash)
        );
        manifest = manifest with { Issue = issue };
        cancellation.ThrowIfCancellationRequested();
        var (pdf, manifestJson) = ReportPdf.Signed(manifest, artwork, signatory);
        CheckSize(pdf, manifestJson);

        report.MarkIssued(sequence, manifest, report.Project.ClientId!.Value, token, pdf);
        db.Add(
            new ReportFile
            {
                ReportId = report.Id,
                Pdf = pdf,
                Manifest = manifestJson,
            }
        );
    }

    // An amendment goes to the project's present client. A former client who holds the old revision must be told too.
    private async Task NotifyFormerClient(LabContext db, Report amendment)
    {
        if (amendment.Amends is { State: ReportState.Superseded } old && old.ClientId != amendment.ClientId)
        {
            var message = new Text(
                $"{amendment.Lab.Name} has replaced report {old.Title}. Do not use it.",
                $"{amendment.Lab.Name} が報告書 {old.Title} を改訂しました。この版は使用しないでください。"
            );
            await NotifyClient(db, old, message);
        }
    }

    private async Task NotifyClient(LabContext db, Report report, Text message)
    {
        await notifier.Notify(db, report.ClientId!.Value, _ => true, message, $"reports/{report.Id}");
        await db.SaveChangesAsync();
    }
}
