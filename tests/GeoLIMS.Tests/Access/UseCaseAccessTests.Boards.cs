using GeoLIMS.Lab.Boards;
using GeoLIMS.Tests.Fixtures;

namespace GeoLIMS.Tests.Access;

public sealed partial class UseCaseAccessTests
{
    private static List<UseCaseCall> OnBoards(FullLab full)
    {
        var lab = full.Lab;
        return
        [
            UseCaseCall.Of(lab.Get<LabBoard>(), (service, caller) => service.Get(caller, lab.Id)),
            UseCaseCall.Of(lab.Get<TechnicianWork>(), (service, caller) => service.Get(caller, lab.Id)),
            UseCaseCall.Of(lab.Get<ReviewerWork>(), (service, caller) => service.Get(caller, lab.Id)),
            UseCaseCall.Of(lab.Get<Attention>(), (service, caller) => service.List(caller)),
        ];
    }
}
