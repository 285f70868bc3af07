using GeoLIMS.Lab.Access;
using GeoLIMS.Lab.Database;
using GeoLIMS.Lab.Records;
using GeoLIMS.Lab.Rounds.Remedies;
using GeoLIMS.Reduction;
using Microsoft.EntityFrameworkCore;

namespace GeoLIMS.Lab.Rounds.Running;

/// <param name="OwnLabs">The caller's own labs in the round.</param>
public sealed record RoundView(Round Round, IReadOnlyList<Participant> OwnLabs)
{
    /// <summary>The caller's own labs that have an action signal with no recorded cause and remedy.</summary>
    public IReadOnlyList<Participant> LabsOwingRemedy { get; init; } = [];
}

/// <summary>Lists, adds, edits and archives rounds.</summary>
public sealed class RoundRegister(LabDatabase database)
{
    /// <summary>As the list's state, this keeps the rounds in which one of the caller's labs owes a remedy.</summary>
    public const string OwingRemedy = "remedy";

    private static readonly Sorts<Round> Sorts = new()
    {
        ["name"] = round => round.Name,
        ["committee"] = round => round.CommitteeName,
        ["deadline"] = round => round.Deadline,
        ["state"] = round => round.State,
    };

    private static readonly Field[] PublicFields =
    [
        RecordFields.Name,
        RoundFields.Material,
        RoundFields.Protocol,
        RoundFields.Levels,
        QuestionnaireForm.Questionnaire,
        .. MeasurandFields.All.SelectMany(measurand => new[] { measurand.Name, measurand.ShortName, measurand.Unit }),
    ];

    public async Task<Page<RoundView>> List(Caller caller, ListQuery query)
    {
        await using var db = await database.Open(caller);
        var rounds = await Listed(db, query);
        var page = await rounds.ToPage(query, Sorts);
        var views = await ToViews(db, page.Rows);
        return new Page<RoundView>(views, page.Total, page.Number, page.Size);
    }

    public async Task<RoundView> Get(Caller caller, Guid id)
    {
        await using var db = await database.Open(caller);
        var round = await db.Rounds.AsNoTracking().Get(id);
        var views = await ToViews(db, [round]);
        return views[0];
    }

    public async Task<Guid> Add(Caller caller, Guid committeeId, Draft draft, bool isSimulated = false)
    {
        await using var db = await database.Open(caller);
        RefusedException.ThrowUnless(db.Rights.CoordinatedCommittees.Contains(committeeId));
        var round = Round.Create(committeeId, db.Rights.GetOrganisation(committeeId).Name, draft, isSimulated);
        db.Add(round);
        await db.SaveChangesAsync();
        return round.Id;
    }

    public async Task Edit(Caller caller, Draft draft)
    {
        await using var change = await RoundChange.Begin(database, caller, draft.Id);
        change.Round.RequireState(RoundState.Draft, RoundState.Open, RoundState.Closed);
        var round = await change.Db.BeginEdit(change.Round, draft);
        var before = round.ToDraft();
        round.Update(draft);
        var after = round.ToDraft();
        change.CheckGeneralTexts(draft, PublicFields.Where(field => after[field] != before[field]));
        await change.Commit();
    }

    /// <summary>A published round cannot be archived, because its results must stay visible to the labs.</summary>
    public async Task SetArchived(Caller caller, Guid id, bool archived, Draft why)
    {
        await using var change = await RoundChange.Begin(database, caller, id, evenIfArchived: true);
        if (change.Round.Published > 0)
        {
            throw new BadInputException(
                "round-state",
                new("A published round robin cannot be archived.", "公表済みの一斉試験はアーカイブできません。")
            );
        }

        change.Db.Reason = why.Reason(required: archived);
        if (archived)
        {
            change.Round.MarkArchived(change.Db.Now);
        }
        else
        {
            change.Round.MarkRestored();
        }

        await change.Commit();
    }

    /// <summary>Only coordinators see assigned values and exclusions, so that no lab learns them early.</summary>
    public static Round AsSeenBy(Rights rights, Round round)
    {
        if (!rights.Coordinates(round))
        {
            round.HideConfidentialRules();
        }

        return round;
    }

    internal static async Task<IQueryable<Round>> Listed(LabContext db, ListQuery query)
    {
        var rounds = db
            .Rounds.Where(round => (round.ArchivedAt != null) == query.Archived)
            .Matching(query, round => round.Name + " " + round.Material + " " + round.CommitteeName);
        if (query.Filter("state") == OwingRemedy)
        {
            var ids = await FindRoundsOwingRemedy(db);
            return rounds.Where(round => ids.Contains(round.Id));
        }

        // An unknown state gives null, which matches no round.
        var state = query.EnumFilter<RoundState>("state");
        return rounds.WhereGiven(query.Filter("state"), round => round.State == state);
    }

    private static async Task<Guid[]> FindRoundsOwingRemedy(LabContext db)
    {
        var own = await db.OwnParticipations().AsNoTracking().ToListAsync();
        if (own.Count == 0)
        {
            return [];
        }

        var followUps = await CorrectiveActions.Load(db, own);
        var owing = own.Where(participant => followUps[participant.Id].Any(each => each.IsOwed));
        return [.. owing.Select(participant => participant.RoundId)];
    }

    private static async Task<List<RoundView>> ToViews(LabContext db, IReadOnlyList<Round> rounds)
    {
        var ids = rounds.Select(round => round.Id).ToList();
        var own = await db.OwnParticipations()
            .AsNoTracking()
            .Where(participant => ids.Contains(participant.RoundId))
            .OrderBy(participant => participant.Name)
            .ToListAsync();
        var followUps = await CorrectiveActions.Load(db, own);
        var views = new List<RoundView>();
        foreach (var round in rounds)
        {
            var ownInRound =
                round.State == RoundState.Draft ? [] : own.FindAll(participant => participant.RoundId == round.Id);
            var owing = ownInRound.FindAll(participant => followUps[participant.Id].Any(each => each.IsOwed));
            views.Add(new RoundView(AsSeenBy(db.Rights, round), ownInRound) { LabsOwingRemedy = owing });
        }

        return views;
    }
}
