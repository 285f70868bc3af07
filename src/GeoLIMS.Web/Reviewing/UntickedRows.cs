using GeoLIMS.Lab.Reviewing.Tables;
using GeoLIMS.Web.Records;

namespace GeoLIMS.Web.Reviewing;

/// <summary>
/// The clean rows that a person has unticked in this tab. They stay unticked when the person opens a result and comes
/// back, so that a doubted result is not approved with the others.
/// </summary>
internal sealed class UntickedRows
{
    private readonly HashSet<Guid> ids = [];

    /// <summary>A result that is submitted again is a new row, so its tick does not pass to new numbers.</summary>
    public static Guid IdOf(ReviewRow row) => row.Subject.ReviewId ?? row.Subject.Id;

    public bool Contains(ReviewRow row) => ids.Contains(IdOf(row));

    public void Remember(IEnumerable<ReviewRow> rows, RowSelection<ReviewRow> selection)
    {
        foreach (var row in rows.Where(row => row.IsClean))
        {
            if (selection.Contains(row))
            {
                ids.Remove(IdOf(row));
            }
            else
            {
                ids.Add(IdOf(row));
            }
        }
    }
}
