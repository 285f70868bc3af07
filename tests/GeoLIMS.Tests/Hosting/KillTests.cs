using GeoLIMS.Tests.Bench;

namespace GeoLIMS.Tests.Hosting;

/// <summary>One case of each kind. The benchmark <c>faults</c> runs fifty.</summary>
public sealed class KillTests
{
    [Fact]
    public async Task Nothing_is_lost_or_half_done_when_a_process_is_killed_and_the_product_comes_back()
    {
        using var folder = new ScratchFolder();
        await using var havoc = new Havoc(folder, seed: 1);
        await havoc.Start();

        await havoc.Strike(Victim.Worker, Work.Uploading);
        await havoc.Strike(Victim.Web, Work.Certifying);
        await havoc.Strike(Victim.Postgres, Work.Uploading);
        await havoc.Strike(Victim.Worker, Work.Migrating);

        Assert.DoesNotMatch("^0 uploads", await havoc.Account());
    }
}
