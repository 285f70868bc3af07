using GeoLIMS.Reduction;
using Microsoft.Extensions.Localization;
using MudBlazor;

namespace GeoLIMS.Web.Shell;

/// <summary>Gives the texts inside MudBlazor's components in the language of one browser tab.</summary>
internal sealed class MudTexts(ILoggerFactory logs) : DefaultLocalizationInterceptor(logs)
{
    private static readonly Text FirstPage = new("First page", "最初のページ");
    private static readonly Text PreviousPage = new("Previous page", "前のページ");
    private static readonly Text NextPage = new("Next page", "次のページ");
    private static readonly Text LastPage = new("Last page", "最後のページ");

    private static readonly Dictionary<string, Text> ByKey = new()
    {
        ["MudTablePager_FirstPage"] = FirstPage,
        ["MudTablePager_PreviousPage"] = PreviousPage,
        ["MudTablePager_NextPage"] = NextPage,
        ["MudTablePager_LastPage"] = LastPage,
        ["MudPagination_FirstPage"] = FirstPage,
        ["MudPagination_PreviousPage"] = PreviousPage,
        ["MudPagination_NextPage"] = NextPage,
        ["MudPagination_LastPage"] = LastPage,
        ["MudTable_SelectRow"] = new Text("Select row", "行を選択"),
        ["MudTable_SelectAllRows"] = new Text("Select all rows", "すべての行を選択"),
        ["MudTable_Loading"] = new Text("Loading", "読み込み中"),
        ["MudTabs_ScrollLeft"] = new Text("Scroll tabs left", "タブを左へスクロール"),
        ["MudTabs_ScrollRight"] = new Text("Scroll tabs right", "タブを右へスクロール"),
    };

    public Language Language { get; private set; }

    public void SetLanguage(Language language) => Language = language;

    public override LocalizedString Handle(string key, params object[] arguments)
    {
        // A group of the menu is named by its title alone. A screen reader says by itself whether it is open.
        if (key == "MudNavGroup_ToggleExpand")
        {
            return new LocalizedString(key, $"{arguments[0]}");
        }

        if (ByKey.TryGetValue(key, out var text))
        {
            return new LocalizedString(key, text.In(Language));
        }

        return base.Handle(key, arguments);
    }
}
