using GeoLIMS.Lab.Accounts;
using GeoLIMS.Reduction;
using GeoLIMS.Web.Shell;

namespace GeoLIMS.Web.Boards;

/// <summary>The home page of one role. Someone with several roles has a tab for each.</summary>
/// <param name="Name">The view's name in the page's address.</param>
internal sealed record HomeView(string Name, Text Label)
{
    public static HomeView Manager { get; } = new("overview", new Text("Overview", "概況"));

    public static HomeView Reviewer { get; } = new("review", new Text("To review", "照査と報告"));

    public static HomeView Technician { get; } = new("work", new Text("Your work", "担当の試験"));

    public static HomeView Client { get; } = new("client", new Text("As a client", "依頼した業務"));

    public static HomeView Committee { get; } = new("committee", new Text("Committee", "委員会"));

    public static HomeView Administrator { get; } = new("server", new Text("Server", "サーバー"));

    public bool IsOfLab => this == Manager || this == Reviewer || this == Technician;

    /// <summary>The first is the one to open. A role in a lab includes the roles below it.</summary>
    /// <param name="lab">The one of the viewer's labs that the page is about, if any.</param>
    public static List<HomeView> AllOf(Viewer viewer, Organisation? lab)
    {
        var rights = viewer.Rights;
        (HomeView View, bool Applies)[] views =
        [
            (Manager, lab is not null && rights.ManagedOrganisations.Contains(lab.Id)),
            (Reviewer, lab is not null && rights.MayApproveIn(lab.Id)),
            (Technician, lab is not null),
            (Client, viewer.IsClient),
            (Committee, viewer.IsCommitteeMember),
            (Administrator, rights.IsAdministrator),
        ];
        return [.. views.Where(each => each.Applies).Select(each => each.View)];
    }
}
