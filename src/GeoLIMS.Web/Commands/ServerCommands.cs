using System.CommandLine;
namespace GeoLIMS.Web.Commands;
internal static class ServerCommands
{
    public static Command Serve() => new("serve");
    public static Command Worker() => new("worker");
    public static Command ResetLink() => new("reset-link");
}
