using GeoLIMS.Reduction;
using Icon = MudBlazor.Icons.Material.Outlined;

namespace GeoLIMS.Web.Shell;

internal sealed record MenuEntry(Text Label, string Address, string Icon)
{
    /// <summary>Set for a page that is not Blazor's, which the browser must load itself.</summary>
    public string? Target { get; init; }
}

internal sealed record MenuGroup(Text Label, string Icon, IReadOnlyList<MenuEntry> Entries);

/// <summary>What one viewer's menu holds: the steps of the work first, and the rest one level down.</summary>
internal sealed class MenuEntries(Viewer viewer)
{
    private static readonly MenuEntry Projects = new(new Text("Projects", "業務"), "projects", Icon.Folder);
    private static readonly MenuEntry Schedules = new(
        new Text("Schedules", "試験依頼書"),
        "schedules",
        Icon.Assignment
    );
    private static readonly MenuEntry Reports = new(new Text("Reports", "報告書"), "reports", Icon.Verified);
    private static readonly MenuEntry Methods = new(new Text("Methods", "試験方法"), "methods", Icon.Functions);

    private static readonly MenuEntry[] LabWork =
    [
        Projects,
        Schedules,
        new(new Text("Worksheets", "ワークシート"), "worksheets", Icon.GridOn),
        new(new Text("Review", "照査"), "reviews", Icon.FactCheck),
        Reports,
        new(new Text("Board", "進捗ボード"), "board", Icon.Dashboard),
    ];

    private static readonly MenuEntry[] LabRecords =
    [
        new(new Text("Orders", "試験依頼"), "orders", Icon.Checklist),
        new(new Text("Boreholes", "ボーリング孔"), "boreholes", Icon.VerticalAlignBottom),
        new(new Text("Samples", "試料"), "samples", Icon.Inventory2),
        new(new Text("Specimens", "供試体"), "specimens", Icon.Adjust),
        new(new Text("Tests", "試験"), "tests", Icon.MonitorHeart),
        new(new Text("Series", "シリーズ"), "series", Icon.TrendingDown),
        new(new Text("Data files to confirm", "確認待ちの計測データ"), "uploads", Icon.UploadFile),
        new(new Text("Imports", "取込み"), "imports", Icon.MoveToInbox),
    ];

    private static readonly MenuEntry[] LabSetUp =
    [
        new(new Text("Equipment", "機器"), "equipment", Icon.Speed),
        new(new Text("Containers", "容器台帳"), "containers", Icon.TakeoutDining),
        new(new Text("Suites", "試験セット"), "suites", Icon.LibraryAddCheck),
        new(new Text("Sample store", "試料保管庫"), "store", Icon.Warehouse),
        new(new Text("Clients", "依頼者"), "clients", Icon.Handshake),
        Methods,
    ];

    private static readonly MenuEntry[] ServerPages =
    [
        new(new Text("Accounts", "アカウント"), "accounts", Icon.ManageAccounts),
        new(new Text("Jobs", "ジョブ"), "jobs", Icon.Queue) { Target = "_top" },
    ];

    /// <summary>The entries after Home. Only a lab's staff have so many that they need groups too.</summary>
    public IEnumerable<MenuEntry> TopLevel()
    {
        var entries = new List<MenuEntry>(viewer.IsLabStaff ? LabWork : []);
        if (viewer.IsClient)
        {
            entries.Add(Projects);
            entries.Add(Schedules);
            entries.Add(Reports);
            entries.Add(new MenuEntry(new Text("Delivery checks", "納品物の検算"), "delivery-checks", Icon.Rule));
        }

        if (viewer.IsLabStaff || viewer.IsCommitteeMember)
        {
            entries.Add(new MenuEntry(new Text("Round robins", "一斉試験"), "rounds", Icon.Balance));
        }

        if (!viewer.IsLabStaff)
        {
            entries.AddRange(People());
            entries.AddRange(viewer.Rights.IsAdministrator ? ServerPages : []);
            entries.Add(Methods);
        }

        return entries.Distinct();
    }

    public IEnumerable<MenuGroup> Groups()
    {
        if (!viewer.IsLabStaff)
        {
            yield break;
        }

        yield return new MenuGroup(new Text("Records", "記録"), Icon.ListAlt, LabRecords);
        yield return new MenuGroup(
            new Text("The lab", "試験所の管理"),
            Icon.Settings,
            [.. LabSetUp, .. People(), .. AuditTrails()]
        );
        if (viewer.Rights.IsAdministrator)
        {
            yield return new MenuGroup(new Text("Server", "サーバー"), Icon.Dns, ServerPages);
        }
    }

    private IEnumerable<MenuEntry> People()
    {
        var rights = viewer.Rights;
        if (!rights.IsAdministrator && rights.ManagedOrganisations is [var organisationId])
        {
            yield return new MenuEntry(new Text("People", "メンバー"), $"organisations/{organisationId}", Icon.Groups);
        }
        else if (rights.IsAdministrator || rights.ManagedOrganisations.Length > 0)
        {
            yield return new MenuEntry(new Text("Organisations", "組織"), "organisations", Icon.Groups);
        }
    }

    private IEnumerable<MenuEntry> AuditTrails()
    {
        var labs = viewer.ManagedLabs;
        var title = new Text("Audit trail", "監査証跡");
        foreach (var lab in labs)
        {
            var label = labs.Count == 1 ? title : Text.Verbatim(lab.Name).PrefixedWith(title);
            yield return new MenuEntry(label, $"audit/{lab.Id}", Icon.History);
        }
    }
}
