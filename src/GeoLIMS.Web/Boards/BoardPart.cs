using GeoLIMS.Web.Shell;
using Microsoft.AspNetCore.Components;

namespace GeoLIMS.Web.Boards;

/// <summary>
/// A live view of one lab's work. Work becomes late at midnight with no change to any record, so it also loads by the
/// clock.
/// </summary>
public abstract class BoardPart : LiveComponent
{
    private static readonly TimeSpan TimeBetweenLoads = TimeSpan.FromMinutes(5);

    private ITimer? timer;

    [Parameter, EditorRequired]
    public Guid LabId { get; set; }

    [Inject]
    private TimeProvider Clock { get; set; } = null!;

    public override void Dispose()
    {
        timer?.Dispose();
        base.Dispose();
        GC.SuppressFinalize(this);
    }

    protected override void OnInitialized() =>
        timer = Clock.CreateTimer(_ => QueueReload(null), state: null, TimeBetweenLoads, TimeBetweenLoads);
}
