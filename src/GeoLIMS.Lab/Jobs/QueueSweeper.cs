using System.Data.Common;
using GeoLIMS.Lab.Notices;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace GeoLIMS.Lab.Jobs;

/// <summary>Looks for forgotten reductions and mail at start, and twice a minute after.</summary>
internal sealed partial class QueueSweeper(ReductionQueue queue, Notifier notifier, ILogger<QueueSweeper> log) : BackgroundService
{
    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(TimeSpan.FromSeconds(30));
        do
        {
            try
            {
                await queue.AddForgotten();
                await notifier.QueueMail();
            }
            catch (Exception fault) when (fault is DbException || Database.Outage.Of(fault) is not null)
            {
                Skipped(fault.GetBaseException().Message);
            }
        }
        while (await timer.WaitForNextTickAsync(stoppingToken));
    }

    [LoggerMessage(LogLevel.Warning, "The queue could not be swept, and will be again: {Cause}")]
    private partial void Skipped(string cause);
}
