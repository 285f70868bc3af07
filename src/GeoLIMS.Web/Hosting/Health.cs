using GeoLIMS.Lab.Database;
using Hangfire;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.Diagnostics.HealthChecks;

namespace GeoLIMS.Web.Hosting;

/// <summary>Healthy when the database answers and some process is taking jobs from the queue.</summary>
internal sealed class Health(LabDatabase database, JobStorage jobs, TimeProvider clock) : IHealthCheck
{
    // Hangfire's servers report every 30 s.
    private static readonly TimeSpan Silence = TimeSpan.FromSeconds(90);

    public async Task<HealthCheckResult> CheckHealthAsync(HealthCheckContext context, CancellationToken cancellationToken = default)
    {
        await using var db = database.OpenAsServer();
        await db.Organisations.AnyAsync(cancellationToken);
        return jobs.GetMonitoringApi().Servers().Any(server => clock.GetUtcNow().UtcDateTime - server.Heartbeat < Silence)
            ? HealthCheckResult.Healthy()
            : HealthCheckResult.Unhealthy("No worker is running.");
    }
}
