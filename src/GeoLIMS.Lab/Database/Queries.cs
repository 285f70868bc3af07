using System.Runtime.CompilerServices;
using GeoLIMS.Lab.Access;
using GeoLIMS.Lab.Audit;
using GeoLIMS.Lab.Records;
using Microsoft.EntityFrameworkCore;
using Npgsql;

namespace GeoLIMS.Lab.Database;

/// <summary>Ways to read and lock rows that every use case shares.</summary>
public static class Queries
{
    /// <exception cref="RefusedException">There is no such row, or the caller may not see it.</exception>
    public static async Task<T> Get<T>(this IQueryable<T> rows, Guid id)
        where T : class, IAudited =>
        await rows.SingleOrDefaultAsync(row => row.Id == id) ?? throw new RefusedException(Refusal.NotFound);

    /// <summary>Reads a record to change or add to. It must be in the caller's lab, and not archived.</summary>
    public static async Task<T> GetToChange<T>(this LabContext db, Guid id)
        where T : LabRecord, IArchivable<T>
    {
        var record = await db.Set<T>().Get(id);
        RefusedException.ThrowUnless(record.MayBeChangedWith(db.Rights));
        var isInUse = await db.Set<T>().Where(T.InUse).AnyAsync(row => row.Id == id);
        RefusedException.ThrowUnless(isInUse, Refusal.Archived);
        return record;
    }

    /// <summary>Reads the record that a draft edits, if nobody has changed it since the draft was made.</summary>
    public static async Task<T> GetToEdit<T>(this LabContext db, Draft draft)
        where T : LabRecord, IArchivable<T>
    {
        var record = await db.GetToChange<T>(draft.Id ?? Guid.Empty);
        return await db.BeginEdit(record, draft);
    }

    /// <summary>Checks that the draft is up to date, and keeps its reason for the audit trail.</summary>
    /// <exception cref="StaleException">Someone has changed the record since the draft was made.</exception>
    public static async Task<T> BeginEdit<T>(this LabContext db, T record, Draft draft)
        where T : Record
    {
        db.Reason = draft.Reason();
        if (record.Revision != draft.Revision)
        {
            throw await StaleException.For(db, record.Id, draft.Revision);
        }

        return record;
    }

    /// <summary>Today's date in the time zone of one of the caller's labs.</summary>
    public static DateOnly TodayIn(this LabContext db, Guid labId) =>
        db.Rights.GetOrganisation(labId).ToLocalDate(db.Now);

    /// <summary>Makes everyone who takes the same lock wait for this transaction to end.</summary>
    /// <param name="purpose">Allows two separate locks on one record.</param>
    public static Task Lock(this LabContext db, Guid id, string purpose = "") =>
        db.Database.ExecuteSqlAsync($"SELECT pg_advisory_xact_lock(hashtextextended({id}::text || {purpose}, 0))");

    /// <summary>Takes the locks in a fixed order, so that two batches never wait for each other.</summary>
    public static async Task LockProjects(this LabContext db, IEnumerable<Guid> projectIds)
    {
        foreach (var projectId in projectIds.Distinct().Order())
        {
            await db.Lock(projectId);
        }
    }

    /// <summary>Runs plain SQL, and yields the reader once for each row. No query filter applies.</summary>
    public static async IAsyncEnumerable<NpgsqlDataReader> ReadRows(
        this LabContext db,
        string query,
        IReadOnlyList<object> arguments,
        [EnumeratorCancellation] CancellationToken cancellation = default
    )
    {
        await db.Database.OpenConnectionAsync(cancellation);
        try
        {
            await using var command = new NpgsqlCommand(query, (NpgsqlConnection)db.Database.GetDbConnection());
            foreach (var argument in arguments)
            {
                command.Parameters.Add(new NpgsqlParameter { Value = argument });
            }

            command.CommandTimeout = db.Database.GetCommandTimeout() ?? command.CommandTimeout;
            await using var reader = await command.ExecuteReaderAsync(cancellation);
            while (await reader.ReadAsync(cancellation))
            {
                yield return reader;
            }
        }
        finally
        {
            await db.Database.CloseConnectionAsync();
        }
    }
}
