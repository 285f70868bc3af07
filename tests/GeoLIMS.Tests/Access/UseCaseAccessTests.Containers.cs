using System.Linq.Expressions;
using GeoLIMS.Lab.Access;
using GeoLIMS.Lab.Containers;
using GeoLIMS.Lab.Records;
using GeoLIMS.Tests.Fixtures;

namespace GeoLIMS.Tests.Access;

public sealed partial class UseCaseAccessTests
{
    private static List<UseCaseCall> OnContainers(FullLab full)
    {
        var lab = full.Lab;
        UseCaseCall Of(Expression<Func<ContainerRegister, Caller, Task>> call) =>
            UseCaseCall.Of(lab.Get<ContainerRegister>(), call);

        Func<Draft> saved = () => lab.Get<ContainerRegister>().Get(lab.Manager, full.Container).Result.ToDraft();
        Draft[] rows = [ContainerEntry.Row("T-9", "20.00")];
        string[] numbers = ["T-9"];
        return
        [
            Of((service, caller) => service.List(caller, new ListQuery())),
            Of((service, caller) => service.Get(caller, full.Container)),
            Of((service, caller) => service.Preview(caller, lab.Id, rows)),
            Of((service, caller) => service.Weigh(caller, lab.Id, rows, null)),
            Of((service, caller) => service.FindTares(caller, lab.Id, numbers)),
            Of((service, caller) => service.Edit(caller, saved())),
        ];
    }
}
