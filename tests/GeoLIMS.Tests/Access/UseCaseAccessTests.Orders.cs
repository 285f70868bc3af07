using System.Linq.Expressions;
using GeoLIMS.Lab.Access;
using GeoLIMS.Lab.Orders;
using GeoLIMS.Lab.Records;
using GeoLIMS.Tests.Fixtures;

namespace GeoLIMS.Tests.Access;

public sealed partial class UseCaseAccessTests
{
    private static List<UseCaseCall> OnOrders(FullLab full)
    {
        var lab = full.Lab;
        UseCaseCall Of<T>(Expression<Func<T, Caller, Task>> call)
            where T : notnull => UseCaseCall.Of(lab.Get<T>(), call);

        Func<Draft> order = () => lab.ReadOrder(full.Order).Result.ToDraft();
        Func<Draft> suite = () => lab.Get<SuiteRegister>().Get(lab.Manager, full.Suite).Result.Suite.ToDraft();
        Guid[] ids = [full.Order];
        OrderCell[] cells = [new OrderCell(full.Sample, "compaction")];
        var why = TestLab.Because("A test of access.").With(OrderFields.CannotBeTestedBecause, "Too little soil.");
        return
        [
            Of<OrderGrids>((service, caller) => service.Get(caller, full.Project, 1, Array.Empty<Guid>())),
            Of<OrderRegister>((service, caller) => service.List(caller, new ListQuery())),
            Of<OrderRegister>((service, caller) => service.Get(caller, full.Order)),
            Of<OrderRegister>((service, caller) => service.GetChoices(caller, lab.Id)),
            Of<OrderRegister>((service, caller) => service.Place(caller, full.Project, cells, new Draft())),
            Of<OrderRegister>((service, caller) => service.Assign(caller, ids, why)),
            Of<OrderRegister>((service, caller) => service.MarkCannotBeTested(caller, ids, why)),
            Of<OrderRegister>((service, caller) => service.MarkCanBeTested(caller, ids, why)),
            Of<OrderRegister>((service, caller) => service.Edit(caller, order())),
            Of<OrderRegister>((service, caller) => service.Cancel(caller, ids, why)),
            Of<Archive>((service, caller) => service.Restore<Order>(caller, full.Order, why)),
            Of<SuiteRegister>((service, caller) => service.List(caller, new ListQuery())),
            Of<SuiteRegister>((service, caller) => service.Get(caller, full.Suite)),
            Of<SuiteRegister>((service, caller) => service.Add(caller, lab.Id, Ordering.SuiteDraft("S", "vane"))),
            Of<SuiteRegister>((service, caller) => service.Edit(caller, suite())),
        ];
    }
}
