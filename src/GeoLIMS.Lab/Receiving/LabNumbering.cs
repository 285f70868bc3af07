using System.Data.Common;
using GeoLIMS.Lab.Database;
using GeoLIMS.Lab.Projects;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Diagnostics;

namespace GeoLIMS.Lab.Receiving;

/// <summary>
/// Numbers the samples that a transaction saved, just before it seals its audit entries and commits. The holder of a
/// lab's lock then waits only for locks that everyone takes in the same order. So there is no deadlock, a failure
/// leaves no gap, and a long import keeps others waiting only while it commits.
/// </summary>
internal sealed class LabNumbering : DbTransactionInterceptor
{
    public override async ValueTask<InterceptionResult> TransactionCommittingAsync(
        DbTransaction transaction,
        TransactionEventData eventData,
        InterceptionResult result,
        CancellationToken cancellationToken = default
    )
    {
        if (eventData.Context is LabContext { NewSamples.Count: > 0 } db)
        {
            var samples = db
                .NewSamples.Where(sample => !sample.IsFieldPoint)
                .Distinct()
                .ToLookup(sample => sample.LabId);
            db.NewSamples.Clear();
            foreach (var lab in samples.OrderBy(lab => lab.Key))
            {
                await Number(db, lab.Key, lab);
            }
        }

        return result;
    }

    // No sample is ever deleted, so a number is never used again. The join leaves out a sample whose save failed.
    private static async Task Number(LabContext db, Guid labId, IEnumerable<Sample> samples)
    {
        Guid[] ids = [.. samples.OrderBy(sample => sample.CreationOrder).Select(sample => sample.Id)];
        await db.Lock(labId, "lab numbers");
        await db.Database.ExecuteSqlAsync(
            $"""
            WITH added AS (
                SELECT id, row_number() OVER (ORDER BY place) AS number
                FROM unnest({ids}) WITH ORDINALITY AS listed (id, place) JOIN samples USING (id)
            )
            UPDATE samples
            SET lab_number = added.number + (SELECT coalesce(max(lab_number), 0) FROM samples WHERE lab_id = {labId})
            FROM added WHERE samples.id = added.id
            """
        );
    }
}
