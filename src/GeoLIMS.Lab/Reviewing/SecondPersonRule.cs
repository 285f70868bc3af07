using GeoLIMS.Lab.Access;
using GeoLIMS.Lab.Accounts;
using GeoLIMS.Lab.Database;
using GeoLIMS.Lab.Testing.TestSeries;
using GeoLIMS.Reduction;
using Microsoft.EntityFrameworkCore;

namespace GeoLIMS.Lab.Reviewing;

/// <summary>Nobody approves their own work. This record applies that rule to one result and one caller.</summary>
/// <param name="IsOwnWork">Whether the caller is an approver who worked on this result.</param>
/// <param name="Blockers">Why the caller may not approve the result, and whether nobody may.</param>
internal sealed record SecondPersonRule(bool IsOwnWork, IReadOnlyList<Problem> Blockers)
{
    private static readonly Text OwnTest = new(
        "You ran or edited this test, so someone else must approve it.",
        "自分が実施または編集した結果は承認できません。別の人の承認が必要です。"
    );

    private static readonly Text OwnSeries = new(
        "You worked on this series or on one of its specimens, so someone else must approve it.",
        "このシリーズまたはその供試体に関わった人は承認できません。別の人の承認が必要です。"
    );

    private static readonly Text NoApproverLeft = new(
        "Everyone who can approve results in this lab has worked on this one. "
            + "The lab manager can give the reviewer's role to a colleague who has not worked on it.",
        "この試験所で承認できる人は、全員がこの結果に関わっています。"
            + "試験所管理者は、関わっていない人に照査者の役割を割り当てることができます。"
    );

    private static readonly Text OwnApprovalAdvice = new(
        "If only one person in the lab can approve, the report settings can let that person approve their own work.",
        "承認できる人が1人だけの試験所では、報告書の設定で本人による承認を許可することもできます。"
    );

    private static readonly Text WrongRunByAdvice = new(
        "If the wrong person was named under \"Run by\", someone other than that person must correct it.",
        "「試験の実施者」が誤っていた場合は、その本人以外の人が修正してください。"
    );

    /// <returns>The rule for each test or series, by its id.</returns>
    public static async Task<Dictionary<Guid, SecondPersonRule>> CheckEach(
        LabContext db,
        IReadOnlyList<ReviewDetails> results
    )
    {
        var authorships = await Authorship.LoadEach(db, results);
        var caller = db.Rights.UserId!.Value;
        var rules = new Dictionary<Guid, SecondPersonRule>();
        foreach (var ofLab in results.Select(result => result.Subject).GroupBy(subject => subject.LabId))
        {
            var isSwitchedOff = await IsSwitchedOff(db, ofLab.Key);
            var approvers = await LoadApprovers(db, ofLab.Key);
            foreach (var subject in ofLab)
            {
                var authorship = authorships[subject.Id];
                var isOwnWork = db.Rights.MayApproveIn(ofLab.Key) && authorship.Authors.Contains(caller);
                var blockers = isSwitchedOff ? [] : FindBlockers(subject, authorship, approvers, caller, isOwnWork);
                rules[subject.Id] = new SecondPersonRule(isOwnWork, blockers);
            }
        }

        return rules;
    }

    /// <summary>Whether the lab allows approval of own work, and still has only one approver.</summary>
    public static async Task<bool> IsSwitchedOff(LabContext db, Guid labId) =>
        await db.ReportSettings.AnyAsync(settings => settings.LabId == labId && settings.AllowsOwnApproval)
        && await HasOneApprover(db, labId);

    public static async Task<bool> HasOneApprover(LabContext db, Guid labId)
    {
        var approvers = await LoadApprovers(db, labId);
        return approvers.Count == 1;
    }

    private static List<Problem> FindBlockers(
        Reviewed subject,
        Authorship authorship,
        List<Guid> approvers,
        Guid caller,
        bool isOwnWork
    )
    {
        var (authors, contributors) = authorship;

        // If the approvers shared a series' specimens between them, each has checked the others' specimens.
        // So an approver who only supplied some specimens may approve the series.
        var allowed = approvers.FindAll(person => !authors.Contains(person));
        if (allowed.Count == 0 && approvers.Count > 1)
        {
            allowed = approvers.FindAll(contributors.Contains);
        }

        var blockers = new List<Problem>();
        if (isOwnWork && !allowed.Contains(caller))
        {
            blockers.Add(new Problem("own-work", subject is Series ? OwnSeries : OwnTest));
        }

        if (allowed.Count == 0)
        {
            var advice = approvers.Count == 1 ? NoApproverLeft.Then(OwnApprovalAdvice) : NoApproverLeft;
            if (subject is not Series)
            {
                advice = advice.Then(WrongRunByAdvice);
            }

            blockers.Add(new Problem("no-approver", advice));
        }

        return blockers;
    }

    private static async Task<List<Guid>> LoadApprovers(LabContext db, Guid labId)
    {
        var staff = await Staff.ListMembers(db, labId);
        return [.. staff.Where(member => member.Role?.MayApprove() == true).Select(member => member.UserId)];
    }
}
