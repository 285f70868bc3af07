using GeoLIMS.Lab.Access;
using GeoLIMS.Lab.Database;
using GeoLIMS.Lab.Naming;
using GeoLIMS.Lab.Records;
using GeoLIMS.Reduction;
using GeoLIMS.Reduction.Methods;
using Microsoft.EntityFrameworkCore;

namespace GeoLIMS.Lab.Containers;

public sealed class ContainerRegister(LabDatabase database)
{
    private const string LockPurpose = "containers";

    private static readonly Sorts<Container> Sorts = new()
    {
        ["number"] = container => NaturalOrder.Key(container.NumberKey),
        ["kind"] = container => container.Kind,
        ["weighed"] = container => container.WeighedOn,
    };

    public async Task<Page<Container>> List(Caller caller, ListQuery query)
    {
        await using var db = await database.Open(caller);
        var kind = query.EnumFilter<ContainerKind>("kind");
        var isOrderChosen = query.Sort is not null || query.IsOldestFirst;
        return await db
            .Containers.InUseOrArchived(query)
            .WhereGiven(kind, container => container.Kind == kind)
            .Matching(query, container => container.NumberKey)
            .ToPage(isOrderChosen ? query : query with { Sort = "number" }, Sorts);
    }

    public async Task<Container> Get(Caller caller, Guid id)
    {
        await using var db = await database.Open(caller);
        return await db.Containers.AsNoTracking().Get(id);
    }

    /// <param name="numbers">The containers' numbers, as they were typed.</param>
    public async Task<Tares> FindTares(Caller caller, Guid labId, IEnumerable<string> numbers)
    {
        await using var db = await database.Open(caller);
        RefusedException.ThrowUnless(db.Rights.WorksIn(labId));
        return await Tares.Load(db, labId, numbers);
    }

    /// <summary>Says what <see cref="Weigh"/> would change, and saves nothing.</summary>
    public async Task<IReadOnlyList<TareChange>> Preview(Caller caller, Guid labId, IReadOnlyList<Draft> rows)
    {
        await using var db = await database.Open(caller);
        RefusedException.ThrowUnless(db.Rights.WorksIn(labId));
        var list = await WeighingList.Read(db, labId, rows);
        return list.Changes;
    }

    /// <summary>Adds the containers whose numbers are new, and gives the others their new tares.</summary>
    /// <param name="previewed">If it is given, nothing is saved unless the changes are still these.</param>
    public async Task<IReadOnlyList<Container>> Weigh(
        Caller caller,
        Guid labId,
        IReadOnlyList<Draft> rows,
        IReadOnlyList<TareChange>? previewed = null
    )
    {
        await using var db = await database.Open(caller);
        RefusedException.ThrowUnless(db.Rights.WorksIn(labId));
        await using var transaction = await db.Database.BeginTransactionAsync();
        await db.Lock(labId, LockPurpose);
        var list = await WeighingList.Read(db, labId, rows);
        if (previewed is not null && !previewed.SequenceEqual(list.Changes))
        {
            var message = new Text(
                "Nothing was saved, because the register has changed since the preview. Preview the list again.",
                "プレビューのあとで台帳が変更されたため、保存していません。もう一度プレビューしてください。"
            );
            throw new BadInputException("preview-outdated", message);
        }

        var containers = list.Apply(db, labId);
        await db.SaveChangesAsync();
        await transaction.CommitAsync();
        return containers;
    }

    public async Task Edit(Caller caller, Draft draft)
    {
        await using var db = await database.Open(caller);
        var container = await db.GetToEdit<Container>(draft);
        var today = db.TodayIn(container.LabId);
        container.UpdateFrom(Weighing.Read(draft, today));
        await db.SaveChangesAsync();
    }
}
