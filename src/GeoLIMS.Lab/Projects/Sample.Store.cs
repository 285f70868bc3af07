using GeoLIMS.Lab.Audit;
using GeoLIMS.Lab.Receiving;

namespace GeoLIMS.Lab.Projects;

// The sample as a thing in the store. No result, approval or report depends on any of this.
public sealed partial class Sample
{
    private static long instancesMade;

    /// <summary>
    /// The lab's own number for the sample, which never changes. A field point has none. It is given as the sample's
    /// transaction commits, so read a new sample again to see it.
    /// </summary>
    [Unaudited]
    public int? LabNumber { get; private set; }

    /// <summary>After a disposal, this is where the sample last was.</summary>
    public string StorePlace { get; private set; } = "";

    /// <summary>The last day on which the sample must be kept.</summary>
    public DateOnly? KeepUntil { get; private set; }

    public DateOnly? DisposedOn { get; private set; }

    public string? DisposedBy { get; private set; }

    public DisposalMethod? DisposalMethod { get; private set; }

    public string? DisposalNote { get; private set; }

    public bool IsDisposedOf => DisposedOn is not null;

    /// <summary>Puts the samples of one list in the list's order. Ids of the same millisecond have no order.</summary>
    internal long CreationOrder { get; } = Interlocked.Increment(ref instancesMade);

    public void MoveTo(string place) => StorePlace = place;

    public void SetKeepUntil(DateOnly? day) => KeepUntil = day;

    public void RecordDisposal(Disposal disposal)
    {
        DisposedOn = disposal.On;
        DisposedBy = disposal.By;
        DisposalMethod = disposal.Method;
        DisposalNote = disposal.Note;
    }

    public void UndoDisposal()
    {
        DisposedOn = null;
        DisposedBy = null;
        DisposalMethod = null;
        DisposalNote = null;
    }
}
