using System.Linq.Expressions;
using GeoLIMS.Lab.Access;
using GeoLIMS.Lab.Receiving;
using GeoLIMS.Lab.Records;
using GeoLIMS.Tests.Fixtures;

namespace GeoLIMS.Tests.Access;

public sealed partial class UseCaseAccessTests
{
    private static List<UseCaseCall> OnReceiving(FullLab full)
    {
        UseCaseCall Of<T>(Expression<Func<T, Caller, Task>> call)
            where T : notnull => UseCaseCall.Of(full.Lab.Get<T>(), call);

        const string List = "Sample\tSoil\nPasted\tClay";
        Guid[] samples = [full.Sample];
        var site = full.Lab.Site.Address;
        var labels = new Draft { [LabelFields.Paper] = "a4-21" };
        var shelf = new Draft { [ReceivingFields.StorePlace] = "A1", [ReceivingFields.KeepUntil] = "2026-01-01" };
        var why = TestLab.Because("A test of access.");
        return
        [
            Of<SampleLists>((service, caller) => service.Preview(caller, full.Project, List, new Draft(null))),
            Of<SampleLists>((service, caller) => service.Receive(caller, full.Project, List, new Draft(null))),
            Of<SampleLabels>((service, caller) => service.ForSamples(caller, samples, labels, site)),
            Of<SampleLabels>((service, caller) => service.ForProject(caller, full.Project, labels, site)),
            Of<SampleStore>((service, caller) => service.Move(caller, samples, shelf)),
            Of<SampleStore>((service, caller) => service.SetKeepUntil(caller, samples, shelf)),
            Of<SampleStore>((service, caller) => service.List(caller, new ListQuery())),
            Of<SampleStore>((service, caller) => service.ListPlaces(caller)),
            Of<SampleStore>((service, caller) => service.DisposeOf(caller, samples, SampleEntry.Discarding())),
            Of<SampleStore>((service, caller) => service.UndoDisposal(caller, samples, why)),
            Of<SampleFiles>((service, caller) => service.List(caller, new ListQuery())),
            Of<SampleFiles>((service, caller) => service.Get(caller, full.Attachment)),
            Of<SampleFiles>((service, caller) => service.CopyTo(caller, full.Attachment, Stream.Null)),
            Of<SampleFiles>(
                (service, caller) => service.Attach(caller, full.Sample, "a.png", new MemoryStream(Pictures.Png))
            ),
        ];
    }
}
