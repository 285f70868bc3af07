using GeoLIMS.Lab.Access;
using GeoLIMS.Lab.Database;
using GeoLIMS.Lab.Naming;
using GeoLIMS.Lab.Projects;
using GeoLIMS.Lab.Records;
using Microsoft.EntityFrameworkCore;

namespace GeoLIMS.Lab.Receiving;

/// <summary>What a list of the store shows in place of every sample that is kept.</summary>
public enum StoreView
{
    /// <summary>Kept, although the date until which it had to be kept has passed.</summary>
    Due,
    Unplaced,
    Disposed,
}

public sealed record PlaceInStore(string Name, int Samples);

/// <summary>
/// Where samples are kept, until when, and their disposal. Each change applies to all of its samples or to none.
/// </summary>
/// <remarks>Archiving a finished project takes no jar off the shelf, so its samples stay in the store.</remarks>
public sealed class SampleStore(LabDatabase database)
{
    public const int MaxAtOnce = 1000;

    private static readonly Sorts<Sample> Sorts = new()
    {
        ["number"] = sample => sample.LabNumber,
        ["project"] = sample => sample.Project.CodeKey,
        ["place"] = sample => NaturalOrder.Key(sample.StorePlace == "" ? null : sample.StorePlace),
        ["keep"] = sample => sample.KeepUntil,
        ["disposed"] = sample => sample.DisposedOn,
        BySeveralKeys = { ["sample"] = SampleOrder.Keys<Sample>(sample => sample) },
        TieBreakers = { sample => sample.LabNumber },
    };

    /// <summary>The filters are <c>view</c>, <c>place</c> and <c>project</c>. The usual order is by place.</summary>
    public async Task<Page<Sample>> List(Caller caller, ListQuery query)
    {
        await using var db = await database.Open(caller);
        var place = query.Filter("place");
        var projectId = query.IdFilter("project");
        return await InView(db, query.EnumFilter<StoreView>("view"))
            .Include(sample => sample.Project)
            .WhereGiven(place, sample => sample.StorePlace == place)
            .WhereGiven(projectId, sample => sample.ProjectId == projectId)
            .Matching(query, word =>
                SampleWords.Matches(db, word, sample => sample.Reference + " " + sample.StorePlace)
            )
            .ToPage(query with { Sort = query.Sort ?? "place" }, Sorts);
    }

    /// <summary>Lists the places that hold samples now.</summary>
    public async Task<IReadOnlyList<PlaceInStore>> ListPlaces(Caller caller)
    {
        await using var db = await database.Open(caller);
        var places = await InView(db, view: null)
            .Where(sample => sample.StorePlace != "")
            .GroupBy(sample => sample.StorePlace)
            .Select(place => new PlaceInStore(place.Key, place.Count()))
            .ToListAsync();
        return [.. places.OrderNaturally(place => place.Name)];
    }

    /// <param name="draft">Holds the place. If that is empty, the samples have no place.</param>
    public async Task Move(Caller caller, IReadOnlyList<Guid> sampleIds, Draft draft)
    {
        await using var db = await database.Open(caller);
        await using var change = await StoreChange.Begin(db, sampleIds);
        var form = new FormReader(draft);
        var place = form.Text(ReceivingFields.StorePlace);
        form.ThrowIfInvalid();
        change.RequireKept();
        change.Samples.ForEach(sample => sample.MoveTo(place));
        await change.Commit(draft.Reason());
    }

    /// <param name="draft">Holds the date. If that is empty, the samples never become due for disposal.</param>
    public async Task SetKeepUntil(Caller caller, IReadOnlyList<Guid> sampleIds, Draft draft)
    {
        await using var db = await database.Open(caller);
        await using var change = await StoreChange.Begin(db, sampleIds);
        var form = new FormReader(draft);
        var day = form.Date(ReceivingFields.KeepUntil);
        form.ThrowIfInvalid();
        change.RequireKept();
        change.Samples.ForEach(sample => sample.SetKeepUntil(day));
        await change.Commit(draft.Reason());
    }

    /// <param name="draft">Holds the disposal. Its date is today, and its person the caller, unless given.</param>
    public async Task DisposeOf(Caller caller, IReadOnlyList<Guid> sampleIds, Draft draft)
    {
        await using var db = await database.Open(caller);
        await using var change = await StoreChange.Begin(db, sampleIds);
        change.RequireKept();
        var disposal = DisposalChecks.Read(db, draft, change.Samples);
        draft.Confirmation.Require(await DisposalChecks.FindWarnings(db, disposal, change.Samples));
        change.Samples.ForEach(sample => sample.RecordDisposal(disposal));
        await change.Commit(draft.Reason());
    }

    /// <param name="draft">Holds the reason, which is required.</param>
    public async Task UndoDisposal(Caller caller, IReadOnlyList<Guid> sampleIds, Draft draft)
    {
        await using var db = await database.Open(caller);
        await using var change = await StoreChange.Begin(db, sampleIds);
        change.Samples.ForEach(sample => sample.UndoDisposal());
        await change.Commit(draft.Reason(required: true));
    }

    internal static IQueryable<Sample> InView(LabContext db, StoreView? view)
    {
        var samples = db.Samples.Where(sample => !sample.IsFieldPoint && sample.ArchivedAt == null);

        // Of an archived project's samples, only those that were ever put in the store are known to exist.
        var outOfUse = InUseRules.Samples.IdsOutOfUse(db);
        var kept = samples
            .Where(sample => sample.DisposedOn == null)
            .Where(sample => sample.StorePlace != "" || sample.KeepUntil != null || !outOfUse.Contains(sample.Id));
        return view switch
        {
            StoreView.Due => DueForDisposal(db, kept),
            StoreView.Unplaced => kept.Where(sample => sample.StorePlace == ""),
            StoreView.Disposed => samples.Where(sample => sample.DisposedOn != null),
            _ => kept,
        };
    }

    // A person's labs can be in different time zones. The earliest of their dates makes no sample due too soon.
    private static IQueryable<Sample> DueForDisposal(LabContext db, IQueryable<Sample> kept)
    {
        var dates = db.Rights.Memberships.Select(membership => membership.Organisation.ToLocalDate(db.Now));
        var today = dates.DefaultIfEmpty().Min();
        return kept.Where(sample => sample.KeepUntil < today);
    }
}
