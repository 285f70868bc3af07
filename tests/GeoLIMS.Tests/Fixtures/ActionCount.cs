namespace GeoLIMS.Tests.Fixtures;

/// <summary>
/// Counts a person's actions in the browser itself. An action is a click, or a field that is filled, chosen or given a
/// file. The keys that are typed in a worksheet's cells are readings, and not actions.
/// </summary>
internal sealed class ActionCount(Window window)
{
    private const string Listen = """
        (() => {
            const count = () => sessionStorage.actions = Number(sessionStorage.actions ?? 0) + 1;
            const isReadingOrTick = field => field.matches('.worksheet td input, [type=checkbox], [type=radio]');
            addEventListener('pointerdown', count, true);
            addEventListener('input', event => isReadingOrTick(event.target) || count(), true);
        })()
        """;

    public static async Task<ActionCount> Start(Window window)
    {
        await window.Page.AddInitScriptAsync(Listen);
        await window.Page.EvaluateAsync(Listen);
        return new ActionCount(window);
    }

    public Task<int> Read() => window.Page.EvaluateAsync<int>("Number(sessionStorage.actions ?? 0)");
}
