using Hangfire;
using Hangfire.AspNetCore;

namespace GeoLIMS.Web.Hosting;

internal static class Logs
{
    // Hangfire has one logger for the whole process, so it must outlive every host.
    static Logs() => GlobalConfiguration.Configuration.UseLogProvider(new AspNetCoreLogProvider(LoggerFactory.Create(KeepQuiet)));

    /// <summary>Warnings and worse, on standard error. Standard output is for the address and links.</summary>
    public static void KeepQuiet(this ILoggingBuilder logging) => logging.ClearProviders()
        .AddConsole(console => console.LogToStandardErrorThreshold = LogLevel.Trace)
        .SetMinimumLevel(LogLevel.Warning)
        // A failed start is reported in one sentence, and needs no stack trace beside it.
        .AddFilter("Microsoft.Extensions.Hosting.Internal.Host", LogLevel.Critical);
}
