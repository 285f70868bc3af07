using GeoLIMS.Lab.Access;
using GeoLIMS.Lab.Database;
using GeoLIMS.Lab.Naming;
using GeoLIMS.Lab.Records;
using GeoLIMS.Reduction.Methods;
using Microsoft.EntityFrameworkCore;

namespace GeoLIMS.Lab.Orders;

public sealed record SuiteView(Suite Suite, IReadOnlyList<Method> Methods);

/// <summary>A lab's suites, which any of its members may change.</summary>
public sealed class SuiteRegister(LabDatabase database)
{
    private static readonly Sorts<Suite> Sorts = new() { ["name"] = suite => NaturalOrder.Key(suite.Name) };

    public async Task<Page<SuiteView>> List(Caller caller, ListQuery query)
    {
        await using var db = await database.Open(caller);
        var page = await db.Suites.InUseOrArchived(query).Matching(query, suite => suite.Name).ToPage(query, Sorts);
        return new Page<SuiteView>(await Describe(db, page.Rows), page.Total, page.Number, page.Size);
    }

    public async Task<SuiteView> Get(Caller caller, Guid id)
    {
        await using var db = await database.Open(caller);
        var views = await Describe(db, [await db.Suites.AsNoTracking().Get(id)]);
        return views[0];
    }

    public async Task<Guid> Add(Caller caller, Guid labId, Draft draft)
    {
        await using var db = await database.Open(caller);
        RefusedException.ThrowUnless(db.Rights.WorksIn(labId), Refusal.NotFound);
        var suite = new Suite { LabId = labId };
        suite.UpdateFrom(draft, await OrderableMethods.Load(db, labId));
        db.Add(suite);
        await db.SaveChangesAsync();
        return suite.Id;
    }

    public async Task Edit(Caller caller, Draft draft)
    {
        await using var db = await database.Open(caller);
        var suite = await db.GetToEdit<Suite>(draft);
        suite.UpdateFrom(draft, await OrderableMethods.Load(db, suite.LabId));
        await db.SaveChangesAsync();
    }

    private static async Task<List<SuiteView>> Describe(LabContext db, IReadOnlyList<Suite> suites)
    {
        var methodsByLab = await OrderableMethods.LoadEach(db, suites.Select(suite => suite.LabId));
        var views = suites.Select(suite => new SuiteView(
            suite,
            [.. suite.Methods.Select(code => methodsByLab[suite.LabId][code])]
        ));
        return [.. views];
    }
}
