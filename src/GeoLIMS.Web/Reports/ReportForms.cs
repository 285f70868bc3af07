using GeoLIMS.Lab.Records;
using GeoLIMS.Lab.Reports;
using GeoLIMS.Lab.Reviewing;
using GeoLIMS.Reduction;
using GeoLIMS.Reduction.Methods;
using GeoLIMS.Web.Forms;
using GeoLIMS.Web.Shell;

namespace GeoLIMS.Web.Reports;

/// <summary>Makes the form that starts a report, starts an amendment, or edits a draft.</summary>
internal static class ReportForms
{
    private static readonly Text NothingApproved = new(
        "No result in this project is approved yet. Submit and approve its results under \"Review\" first.",
        "この業務には承認済みの結果がありません。先に「照査」で提出と承認を行ってください。"
    );

    /// <param name="candidates">The approved results that the report may hold. The suggested ones start ticked.</param>
    public static Form For(Draft draft, bool isAmendment, IReadOnlyList<ReportCandidate> candidates)
    {
        var suggested = candidates.Where(candidate => candidate.IsSuggested);
        draft[ReportFields.Results] = Draft.Format(suggested.Select(candidate => candidate.Approval.Id));

        var form = new Form(draft, Report.FormFields(isAmendment))
        {
            Introduction = candidates.Count == 0 ? NothingApproved : null,
        };
        form.WithOptions(ReportFields.Language, Enum.GetValues<Language>().Select(LanguageOption));
        form.WithOptions(ReportFields.Results, candidates.Select(candidate => ResultOption(candidate.Approval)));
        return form;
    }

    private static Option LanguageOption(Language language) => new($"{language}", Text.Verbatim(language.NativeName()));

    private static Option ResultOption(Review approval) =>
        new($"{approval.Id}", approval.FullName) { Group = MethodCatalogue.Of(approval.Reduction).Title };
}
