using System.Text.Json.Serialization;
using GeoLIMS.Reduction;

namespace GeoLIMS.Lab.Receiving;

public enum DisposalMethod
{
    [JsonStringEnumMemberName("discarded")]
    Discarded,

    [JsonStringEnumMemberName("returned_to_client")]
    ReturnedToClient,

    [JsonStringEnumMemberName("used_up")]
    UsedUp,
}

/// <summary>When, by whom and how a sample left the store.</summary>
public sealed record Disposal(DateOnly On, string By, DisposalMethod Method, string Note);

public static class DisposalMethods
{
    public static Text Label(this DisposalMethod method) =>
        method switch
        {
            DisposalMethod.Discarded => new Text("Discarded", "廃棄"),
            DisposalMethod.ReturnedToClient => new Text("Returned to the client", "依頼者に返却"),
            _ => new Text("Used up in tests", "試験で全量を使用"),
        };
}
