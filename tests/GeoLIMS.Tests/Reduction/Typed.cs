using GeoLIMS.Reduction.Methods;

namespace GeoLIMS.Tests.Reduction;

/// <summary>Inputs as a user types them, "name=value", of which the last of a name holds.</summary>
internal static class Typed
{
    public static Dictionary<string, string> Inputs(params IEnumerable<string> pairs) =>
        pairs.Select(pair => pair.Split('=', 2)).GroupBy(pair => pair[0]).ToDictionary(same => same.Key, same => same.Last()[1]);

    public static Outcome Reduce(string methodName, Dictionary<string, double[]> channels, params IEnumerable<string> inputs)
    {
        var method = MethodCatalogue.Get(methodName);
        var readings = new Readings(channels.ToDictionary(column => method.Channels.Single(channel => channel.Name == column.Key), column => column.Value));
        return method.Reduce(method.Accept(Inputs(inputs), readings.Channels), readings);
    }
}
