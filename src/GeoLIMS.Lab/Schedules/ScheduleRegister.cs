using GeoLIMS.Lab.Access;
using GeoLIMS.Lab.Database;
using GeoLIMS.Lab.Exchange;
using GeoLIMS.Lab.Jobs;
using GeoLIMS.Lab.Notices;
using GeoLIMS.Lab.Projects;
using GeoLIMS.Lab.Records;
using GeoLIMS.Reduction;
using Microsoft.EntityFrameworkCore;

namespace GeoLIMS.Lab.Schedules;

/// <summary>
/// Lists schedules, for the lab and for the client that sent them. Any member of the lab can accept or decline one.
/// </summary>
public sealed class ScheduleRegister(LabDatabase database, ReductionQueue queue, Notifier notifier)
{
    private static readonly Sorts<Schedule> Sorts = new()
    {
        ["file"] = schedule => schedule.FileName,
        ["project"] = schedule => schedule.Project!.CodeKey,
        ["created"] = schedule => schedule.CreatedAt,
    };

    public static BadInputException NotRead() =>
        new(
            "not-read",
            new Text(
                "This schedule has no preview, because its file is still being read or cannot be imported.",
                "ファイルを読込み中か、取り込めないため、この試験依頼書にはプレビューがありません。"
            )
        );

    /// <summary>The filters are project and state. Unless an order is chosen, those that wait come first.</summary>
    public async Task<Page<Schedule>> List(Caller caller, ListQuery query)
    {
        await using var db = await database.Open(caller);
        var schedules = Listed(db, query).Include(schedule => schedule.Project);
        if (query.Sort is not null || query.IsOldestFirst)
        {
            return await schedules.ToPage(query, Sorts);
        }

        return await schedules
            .AsNoTracking()
            .OrderByDescending(schedule => schedule.State == ScheduleState.Waiting)
            .ThenByDescending(schedule => schedule.CreatedAt)
            .ThenByDescending(schedule => schedule.Id)
            .ToPage(query);
    }

    public async Task<Schedule> Get(Caller caller, Guid id)
    {
        await using var db = await database.Open(caller);
        return await db.Schedules.AsNoTracking().Include(schedule => schedule.Project).Get(id);
    }

    /// <returns>Null if the import's file has no schedule, or has not been read yet.</returns>
    public async Task<Schedule?> FindForImport(Caller caller, Guid importId)
    {
        await using var db = await database.Open(caller);
        await db.Imports.AsNoTracking().Get(importId);
        return await db.Schedules.AsNoTracking().SingleOrDefaultAsync(schedule => schedule.ImportId == importId);
    }

    /// <summary>Says what accepting the schedule would do. It changes nothing.</summary>
    /// <param name="choices">The choices so far. An accepted schedule shows those that it was accepted with.</param>
    /// <returns>Null while the file is being read, or if it cannot be imported.</returns>
    public async Task<ScheduleReview?> Review(Caller caller, Guid id, Draft choices)
    {
        await using var db = await database.Open(caller);
        var schedule = await db.Schedules.AsNoTracking().Get(id);
        var import = await db.Imports.AsNoTracking().Get(schedule.ImportId!.Value);
        if (PreviewOf(import) is not { } preview)
        {
            return null;
        }

        var shown = schedule.State == ScheduleState.Accepted ? new Draft().With(import.ScheduleChoices!) : choices;
        return new SchedulePlan(preview, await ScheduleContext.Load(db, import.LabId, preview), shown).ToReview();
    }

    /// <summary>
    /// Confirms the import and orders the tests. If the file adds or changes records, the import's job does both.
    /// Accepting again with the same choices changes nothing.
    /// </summary>
    /// <param name="seenFingerprint">The fingerprint of the import's preview that the user saw.</param>
    /// <param name="choices">
    /// Holds the field of each name and question of the <see cref="Review"/>, and those of an
    /// <see cref="Orders.OrderAssignment"/>, which apply to the new orders.
    /// </param>
    public async Task Accept(Caller caller, Guid id, string seenFingerprint, Draft choices)
    {
        var import = await Decide(caller, id, async (db, schedule, import) =>
        {
            if (schedule.State != ScheduleState.Waiting || import.State == ImportState.Importing)
            {
                RequireSameChoices(import, choices);
                return;
            }

            await db.GetToChange<Import>(import.Id);
            await BeginOrPlace(db, schedule, import, seenFingerprint, choices);
        });
        if (import.State == ImportState.Importing)
        {
            queue.AddImport(import.LabId, import.Id);
        }
    }

    /// <summary>Nothing is ordered. If a client sent the schedule, its import is archived as well.</summary>
    /// <param name="draft">Holds the reason, which the client sees.</param>
    public Task Decline(Caller caller, Guid id, Draft draft) => Decide(caller, id, async (db, schedule, import) =>
        {
            var form = new FormReader(draft);
            var reason = form.Text(ScheduleFields.DeclinedBecause);
            form.ThrowIfInvalid();
            if (schedule.DeclinedBecause == reason)
            {
                return;
            }

            if (import is { State: ImportState.Importing, ScheduleChoices: not null })
            {
                throw Schedule.AlreadyDecided();
            }

            schedule.Decline(reason);
            if (schedule.ClientId is not null && import.State != ImportState.Done)
            {
                import.MarkArchived(db.Now);
            }

            await ScheduleNotices.TellClient(db, notifier, schedule, schedule.Project?.Code ?? "");
        });

    /// <summary>The rows of the list. The home page counts those that wait.</summary>
    internal static IQueryable<Schedule> Listed(LabContext db, ListQuery query)
    {
        var project = query.IdFilter("project");
        var state = query.EnumFilter<ScheduleState>("state");

        // The answer to a schedule stays in view when its project is archived.
        var inUse = db.Schedules.Where(Schedule.InUse).Select(schedule => schedule.Id);
        return db
            .Schedules.Where(schedule => schedule.State != ScheduleState.Waiting || inUse.Contains(schedule.Id))
            .WhereGiven(project, schedule => schedule.ProjectId == project)
            .WhereGiven(state, schedule => schedule.State == state)
            .Matching(query, schedule => schedule.FileName + " " + schedule.Project!.Code + " " + schedule.SentBy);
    }

    private static SchedulePreview? PreviewOf(Import import) =>
        import.State is ImportState.Reading or ImportState.Failed ? null : import.Preview()?.Schedule;

    private static void RequireSameChoices(Import import, Draft choices)
    {
        var earlier = import.ScheduleChoices;
        if (
            earlier is null
            || choices.FilledFields.Any(choice => earlier.GetValueOrDefault(choice.Key) != choice.Value)
        )
        {
            throw Schedule.AlreadyDecided();
        }
    }

    private async Task BeginOrPlace(LabContext db, Schedule schedule, Import import, string fingerprint, Draft choices)
    {
        var preview = PreviewOf(import) ?? throw NotRead();
        var acceptance = new ScheduleAcceptance(db, notifier, import, preview);
        if (schedule.ProjectId is { } projectId)
        {
            await db.Lock(projectId);
            await db.GetToChange<Project>(projectId);
        }

        var check = await acceptance.CheckChoices(choices);
        BadInputException.ThrowIfAny(check.Problems);

        // A remembered match can be corrected later, so the import keeps the one that was used.
        var matches = check.Plan.Names.Select(name => KeyValuePair.Create(name.Field.Name, name.Match.Value));
        var kept = new Draft().With(matches).With(choices.FilledFields);
        import.KeepScheduleChoices(kept.FilledFields);
        if (import.State == ImportState.Done)
        {
            BadInputException.ThrowIfAny(await acceptance.TryAccept(schedule, kept));
            return;
        }

        import.Confirm(fingerprint, db.Rights.UserId, db.Rights.Name);
        import.MarkQueued(db.Now);
    }

    /// <summary>Runs a decision under the import's lock, which the import's job also holds while it works.</summary>
    private async Task<Import> Decide(Caller caller, Guid id, Func<LabContext, Schedule, Import, Task> decide)
    {
        Import import;
        await using (var db = await database.Open(caller))
        {
            var seen = await db.Schedules.AsNoTracking().Get(id);
            RefusedException.ThrowUnless(seen.MayBeChangedWith(db.Rights));
            await using var transaction = await db.Database.BeginTransactionAsync();
            await db.Lock(seen.ImportId!.Value);
            var schedule = await db.Schedules.Include(each => each.Project).Get(id);
            import = await db.Imports.Get(seen.ImportId.Value);
            await decide(db, schedule, import);
            await db.SaveChangesAsync();
            await transaction.CommitAsync();
        }

        await notifier.QueueMail();
        return import;
    }
}
