using System.Security.Cryptography;
using System.Text;
using GeoLIMS.Lab.Database;
using GeoLIMS.Lab.Records;
using GeoLIMS.Lab.Reviewing;
using GeoLIMS.Reduction;

namespace GeoLIMS.Lab.Reports;

/// <summary>The approvals behind a report, and what the lab's staff should know about them.</summary>
/// <param name="Approvals">The approvals, in the order that the report prints them.</param>
/// <param name="EndedApprovalIds">The ids of the approvals that are no longer valid.</param>
/// <param name="Blockers">Why a draft cannot be signed.</param>
/// <param name="Warnings">Warnings that do not prevent signing, such as details that are not recorded.</param>
public sealed record ReportReadiness(
    IReadOnlyList<Review> Approvals,
    IReadOnlySet<Guid> EndedApprovalIds,
    IReadOnlyList<Problem> Blockers,
    IReadOnlyList<Text> Warnings
)
{
    public static Problem EditedSinceOpened { get; } =
        new(
            "changed-unseen",
            new Text(
                "The details of a sample, the project, the client or the lab were edited after you opened this draft. "
                    + "Preview it again before you sign.",
                "この下書きを開いた後に、試料・業務・依頼者・試験所のいずれかの情報が編集されました。"
                    + "署名の前に、もう一度プレビューを確認してください。"
            )
        );

    /// <summary>
    /// The revisions of the lab, client, project and samples that a draft prints. It differs after any edit of them.
    /// </summary>
    public string RecordRevisions { get; init; } = "";

    /// <summary>The details that an issued report prints, besides results, and that have changed since.</summary>
    public IReadOnlyList<Text> OutdatedDetails { get; init; } = [];

    /// <param name="report">It must be loaded with its lab, its project's client and the report that it amends.</param>
    public static async Task<ReportReadiness> Load(LabContext db, Report report)
    {
        var approvals = await ReportApprovals.Load(db, report);
        var validIds = await Reviews.FindStillValid(db, approvals);
        var endedIds = approvals.Select(approval => approval.Id).Except(validIds).ToHashSet();
        if (report.State != ReportState.Draft)
        {
            var outdated =
                report.State == ReportState.Issued ? await ChangesSinceIssue.Find(db, report, approvals) : [];
            return new ReportReadiness(approvals, endedIds, [], []) { OutdatedDetails = outdated };
        }

        var settings = await ReportSettings.Load(db, report.LabId);
        var blockers = await SigningBlockers.Find(db, report, approvals, endedIds);
        var warnings = await DraftWarnings.Find(db, report, settings, approvals);
        return new ReportReadiness(approvals, endedIds, blockers, warnings)
        {
            RecordRevisions = PrintedRevisions(report, settings, approvals),
        };
    }

    private static string PrintedRevisions(Report report, ReportSettings settings, List<Review> approvals)
    {
        List<Record?> printed = [report.Lab, settings, report.Project, report.Project.Client];
        var samples = ReportApprovals.Samples(approvals).ToList();
        printed.AddRange(samples.Select(sample => sample.Borehole));

        // A sample's revision also rises when it is moved in the store, so its form's values stand for it.
        var details = StoredJson.Write(samples.Select(sample => sample.ToDraft().FilledFields).ToList());
        var digest = Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(details)));
        return $"{string.Join(' ', printed.Select(record => record?.Revision))} {digest}";
    }
}
