using System.Data.Common;
using GeoLIMS.Lab.Database;
using GeoLIMS.Reduction;
using Microsoft.Extensions.Logging;

namespace GeoLIMS.Lab;

/// <summary>A fault that no input and no outage should cause.</summary>
internal static partial class OwnFault
{
    /// <summary>It lies in the arithmetic and not with the database or the disk, so a job records it in place of trying again.</summary>
    public static bool WouldRecur(Exception fault) => Outage.Of(fault) is null && fault is not DbException;

    /// <summary>Logs it under an id, and words it for the user, who is told the id and nothing of the fault.</summary>
    public static Problem Report(ILogger log, Exception fault, Guid id)
    {
        Crashed(log, fault, id);
        return new("internal-error", new(
            $"GeoLIMS met a fault of its own. The server's log has it under {id}; please tell the administrator.",
            $"GeoLIMS の内部でエラーが発生しました。サーバーのログに {id} として記録されています。システム管理者に連絡してください。"));
    }

    [LoggerMessage(LogLevel.Error, "The work on {Id} crashed.")]
    private static partial void Crashed(ILogger log, Exception fault, Guid id);
}
