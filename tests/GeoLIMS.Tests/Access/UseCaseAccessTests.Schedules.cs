using System.Linq.Expressions;
using GeoLIMS.Lab.Access;
using GeoLIMS.Lab.Exchange;
using GeoLIMS.Lab.Records;
using GeoLIMS.Lab.Schedules;
using GeoLIMS.Tests.Exchange;
using GeoLIMS.Tests.Fixtures;

namespace GeoLIMS.Tests.Access;

// SentScheduleTests shows what a client may do with a schedule that it has sent itself.
public sealed partial class UseCaseAccessTests
{
    private static List<UseCaseCall> OnSchedules(FullLab full)
    {
        const string Table = "Sample,MC\nScheduled,x";
        var lab = full.Lab;
        UseCaseCall Of<T>(Expression<Func<T, Caller, Task>> call)
            where T : notnull => UseCaseCall.Of(lab.Get<T>(), call);

        Func<ScheduleFile> file = () => new ScheduleFile("plan.csv", new MemoryStream(Table.Bytes()));
        Func<Guid> waiting = () => lab.Send(lab.Manager, full.Project, Table).Result.Id;
        Func<Draft> name = () => lab.Get<TestNameRegister>().List(lab.Manager, new()).Result.Rows[0].Name.ToDraft();
        var why = new Draft { [ScheduleFields.DeclinedBecause] = "A test of access." };
        return
        [
            Of<ScheduleSending>((service, caller) => service.Send(caller, full.Project, file(), new Draft())),
            Of<ScheduleRegister>((service, caller) => service.List(caller, new ListQuery())),
            Of<ScheduleRegister>((service, caller) => service.Get(caller, full.Schedule)),
            Of<ScheduleRegister>((service, caller) => service.FindForImport(caller, full.Import.Id)),
            Of<ScheduleRegister>((service, caller) => service.Review(caller, full.Schedule, new Draft())),
            Of<ScheduleRegister>((service, caller) => service.Accept(caller, full.Schedule, "", new Draft())),
            Of<ScheduleRegister>((service, caller) => service.Decline(caller, waiting(), why)),
            Of<TestNameRegister>((service, caller) => service.List(caller, new ListQuery())),
            Of<TestNameRegister>((service, caller) => service.Edit(caller, name())),
            Of<Imports>((service, caller) => service.RetryInProject(caller, full.Import.Id, full.Project)),
        ];
    }
}
