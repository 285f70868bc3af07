using GeoLIMS.Formats.Ground;
using GeoLIMS.Formats.Tables;
using GeoLIMS.Lab.Access;
using GeoLIMS.Lab.Accounts;
using GeoLIMS.Lab.Database;
using GeoLIMS.Lab.Exchange;
using GeoLIMS.Lab.Jobs;
using GeoLIMS.Lab.Notices;
using GeoLIMS.Lab.Projects;
using GeoLIMS.Lab.Records;
using GeoLIMS.Lab.Testing.DataFiles;
using GeoLIMS.Reduction;
using Microsoft.EntityFrameworkCore;

namespace GeoLIMS.Lab.Schedules;

/// <param name="Sheet">The sheet to read, if the file is a workbook with several.</param>
public sealed record ScheduleFile(string Name, Stream Content, string? Sheet = null);

/// <summary>A schedule that was sent. All of this comes from the file, and nothing from the lab's records.</summary>
/// <param name="Names">Each test name in the file, with the number of its rows or marks.</param>
public sealed record SentSchedule(
    Guid Id,
    IReadOnlyList<KeyValuePair<string, int>> Names,
    IReadOnlyList<Warning> Warnings
);

/// <summary>Lets a client send a schedule for one of its projects. It orders nothing.</summary>
public sealed class ScheduleSending(LabDatabase database, ReductionQueue queue, Notifier notifier)
{
    public const int MaxBytes = 10 << 20;

    /// <summary>Only the lab's answers make room, so one client cannot fill the lab's database.</summary>
    public const int MaxWaiting = 10;

    private const int MaxWarnings = 20;
    private static readonly TimeSpan ReadingLimit = TimeSpan.FromSeconds(20);

    /// <summary>
    /// Reads the file at once, and stores it only if it holds a schedule. Sending the same file and message again
    /// while they wait gives the first schedule. The lab's own staff can send one too.
    /// </summary>
    /// <param name="draft">Holds the message.</param>
    /// <exception cref="BadInputException">The file cannot be read, asks for no test, or is past a limit.</exception>
    public async Task<SentSchedule> Send(
        Caller caller,
        Guid projectId,
        ScheduleFile file,
        Draft draft,
        CancellationToken cancellation = default
    )
    {
        var sender = await FindSender(caller, projectId);
        var form = new FormReader(draft);
        var message = form.Text(ScheduleFields.Message);
        form.ThrowIfInvalid();

        var name = Uploads.CleanName(file.Name);
        var sheet = file.Sheet is null ? null : Listing.WithoutZeroBytes(file.Sheet);
        await using var arriving = new IncomingFile { MaxBytes = Math.Min(MaxBytes, TableLimits.MaxFileBytes) };
        await arriving.Receive(file.Content, name, cancellation);
        var read = await Task.Run(() => Read(name, arriving.Content, sheet), cancellation);

        var schedule = await Store(sender, new Received(name, sheet, message, arriving, read));
        queue.AddImport(schedule.LabId, schedule.ImportId!.Value);
        await notifier.QueueMail();
        return new SentSchedule(
            schedule.Id,
            [.. read.Schedule.Tests.CountBy(test => test.Name)],
            [.. read.Notes.InOrder().Take(MaxWarnings).Select(note => note.AsWarning)]
        );
    }

    private static Investigation Read(string name, Stream content, string? sheet)
    {
        using var timeLimit = new CancellationTokenSource(ReadingLimit);
        try
        {
            var read = GroundFile.Read(name, content, new TableOptions { Sheet = sheet }, timeLimit.Token);
            if (read.Schedule.Faults.Count > 0)
            {
                throw new BadInputException(read.Schedule.Faults).InFile(name);
            }

            return read.Schedule.Tests.Count > 0 ? read : throw NoTests().InFile(name);
        }
        catch (OperationCanceledException)
        {
            var message = new Text(
                "reading the file took too long. Send a file that holds only the schedule.",
                "読込みに時間がかかりすぎました。試験依頼の内容だけを含むファイルを送信してください。"
            );
            throw new BadInputException("file-too-large", message).InFile(name);
        }
    }

    private static BadInputException NoTests() =>
        new(
            "no-scheduled-tests",
            new Text(
                "the file asks for no test. A table needs a column for each test, with a mark such as ✓ for each "
                    + "sample. An AGS file needs the group LBST.",
                "試験の依頼が記載されていません。表には試験ごとの列を設け、試料ごとに ○ などを記入してください。"
                    + "AGS には LBST グループが必要です。"
            )
        );

    private static BadInputException TooManyWaiting() =>
        new(
            "too-many-waiting",
            new Text(
                $"{MaxWaiting} of your schedules are waiting for the lab. Send this one when the lab has answered.",
                $"受付待ちの試験依頼書が {MaxWaiting} 件あります。試験所の回答後に送信してください。"
            )
        );

    private static async Task<Schedule> Add(LabContext db, Sender sender, Received received)
    {
        var project = sender.Project;
        var import = await Imports.Add(db, project.LabId, project.Id, received.Name, received.File);
        import.ChooseSheet(received.Sheet);
        var schedule = new Schedule
        {
            LabId = project.LabId,
            ImportId = import.Id,
            ClientId = sender.ClientId,
            FileName = received.Name,
            SentBy = sender.User.DisplayName,
            Message = received.Message,
        };
        var tests = received.Read.Schedule.Tests;
        schedule.Describe(project.Id, tests.Count, tests.DistinctBy(test => test.Sample).Count());
        db.Add(schedule);
        return schedule;
    }

    private async Task<Sender> FindSender(Caller caller, Guid projectId)
    {
        await using var db = await database.Open(caller);
        var project = await db.Projects.AsNoTracking().Get(projectId);
        RefusedException.ThrowUnless(db.Rights.UserId is not null);
        RefusedException.ThrowUnless(!project.IsArchived, Refusal.Archived);
        var user = new User { Id = db.Rights.UserId!.Value, DisplayName = db.Rights.Name! };
        return new Sender(user, project, db.Rights.WorksIn(project.LabId) ? null : project.ClientId);
    }

    // A client may not write to a lab's records, so the schedule is stored with the lab's own rights.
    private async Task<Schedule> Store(Sender sender, Received received)
    {
        var project = sender.Project;
        await using var db = await database.Open(new Caller.Job(project.LabId));
        db.OnBehalfOf = sender.User;
        await using var transaction = await db.Database.BeginTransactionAsync();
        await db.Lock(sender.ClientId ?? project.Id, "schedules");
        var waiting = db
            .Schedules.Where(Schedule.InUse)
            .Where(schedule => schedule.State == ScheduleState.Waiting && schedule.ClientId == sender.ClientId);
        var same = await waiting
            .Where(schedule => schedule.ProjectId == project.Id && schedule.Message == received.Message)
            .Where(schedule => schedule.Import!.Sha256 == received.File.Sha256)
            .FirstOrDefaultAsync(schedule => schedule.Import!.Sheet == received.Sheet);
        if (same is not null)
        {
            return same;
        }

        if (sender.ClientId is not null && await waiting.CountAsync() >= MaxWaiting)
        {
            throw TooManyWaiting();
        }

        var added = await Add(db, sender, received);
        await ScheduleNotices.TellLab(db, notifier, added, project.Code);
        await db.SaveChangesAsync();
        await transaction.CommitAsync();
        return added;
    }

    /// <param name="ClientId">Null for a member of the lab.</param>
    private sealed record Sender(User User, Project Project, Guid? ClientId);

    private sealed record Received(string Name, string? Sheet, string Message, IncomingFile File, Investigation Read);
}
