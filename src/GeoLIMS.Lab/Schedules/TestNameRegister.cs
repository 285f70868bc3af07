using GeoLIMS.Lab.Access;
using GeoLIMS.Lab.Database;
using GeoLIMS.Lab.Orders;
using GeoLIMS.Lab.Records;
using GeoLIMS.Reduction;
using Microsoft.EntityFrameworkCore;

namespace GeoLIMS.Lab.Schedules;

/// <param name="Meaning">The titles of the methods, or why there are none.</param>
public sealed record ListedTestName(TestName Name, Text Meaning);

/// <summary>Shows and corrects what the lab remembers of its clients' test names. No order changes with them.</summary>
public sealed class TestNameRegister(LabDatabase database)
{
    private static readonly Sorts<TestName> Sorts = new()
    {
        ["name"] = name => name.NameKey,
        ["client"] = name => name.Client!.Name,
        TieBreakers = { name => name.NameKey },
    };

    public async Task<Page<ListedTestName>> List(Caller caller, ListQuery query)
    {
        await using var db = await database.Open(caller);
        var page = await db
            .TestNames.Include(name => name.Client)
            .InUseOrArchived(query)
            .Matching(query, name => name.Name + " " + name.Client!.Name + " " + name.Match)
            .ToPage(query with { Sort = query.Sort ?? "client" }, Sorts);
        var methodsByLab = await OrderableMethods.LoadEach(db, page.Rows.Select(name => name.LabId));
        var rows = page.Rows.Select(name => new ListedTestName(
            name,
            NameMatch.Parse(name.Match).Describe(methodsByLab[name.LabId].Offered)
        ));
        return new Page<ListedTestName>([.. rows], page.Total, page.Number, page.Size);
    }

    public async Task Edit(Caller caller, Draft draft)
    {
        await using var db = await database.Open(caller);
        var name = await db.GetToEdit<TestName>(draft);
        var form = new FormReader(draft);
        var match = NameMatch.Parse(draft[ScheduleFields.Match]);
        if (match.FindFault(await OrderableMethods.Load(db, name.LabId)) is { } fault)
        {
            form.Reject(ScheduleFields.Match, fault);
        }

        name.MatchTo(match);
        name.Share(form.Choice(ScheduleFields.Sharing, Enum.GetValues<Sharing>()));
        form.ThrowIfInvalid();
        await db.SaveChangesAsync();
    }
}
