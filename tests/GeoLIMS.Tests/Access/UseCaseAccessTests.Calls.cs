using System.Linq.Expressions;
using GeoLIMS.Lab.Access;
using GeoLIMS.Lab.Accounts;
using GeoLIMS.Lab.Audit;
using GeoLIMS.Lab.Deliveries;
using GeoLIMS.Lab.Equipment;
using GeoLIMS.Lab.Exchange;
using GeoLIMS.Lab.MethodUpdates;
using GeoLIMS.Lab.Projects;
using GeoLIMS.Lab.Records;
using GeoLIMS.Lab.Searching;
using GeoLIMS.Lab.Testing;
using GeoLIMS.Lab.Testing.Calculations;
using GeoLIMS.Lab.Testing.DataFiles;
using GeoLIMS.Lab.Testing.Following;
using GeoLIMS.Lab.Testing.Specimens;
using GeoLIMS.Lab.Testing.Tests;
using GeoLIMS.Lab.Testing.TestSeries;
using GeoLIMS.Reduction;
using GeoLIMS.Tests.Fixtures;

namespace GeoLIMS.Tests.Access;

// One call of each use case, with arguments that would succeed for the right person.
public sealed partial class UseCaseAccessTests
{
    private static List<UseCaseCall> OnRecords(FullLab full)
    {
        var lab = full.Lab;
        var manager = full.Lab.Manager.Caller;
        var all = new ListQuery();
        UseCaseCall Of<T>(Expression<Func<T, Caller, Task>> call)
            where T : notnull => UseCaseCall.Of(lab.Get<T>(), call);

        // The drafts are read with the manager's rights, at the moment of the call.
        Func<Draft> project = () => lab.Get<ProjectRegister>().Get(manager, full.Project).Result.ToDraft();
        Func<Draft> borehole = () =>
            lab.Get<BoreholeRegister>().Profile(manager, full.Borehole).Result.Borehole.ToDraft();
        Func<Draft> sample = () => lab.Get<SampleRegister>().Get(manager, full.Sample).Result.ToDraft();
        Func<Draft> series = () => lab.Get<SeriesRegister>().Get(manager, full.Series.Id).Result.ToDraft();
        Func<Draft> specimen = () => lab.Get<SpecimenRegister>().Get(manager, full.Test.SpecimenId).Result.ToDraft();
        Func<Draft> test = () => lab.Get<TestRegister>().Get(manager, full.Test.Id).Result.ToDraft();
        Func<Draft> client = () => lab.Get<Organisations>().Get(manager, full.Client).Result.ToDraft();
        Func<string, Draft> named = name =>
            new()
            {
                [RecordFields.Name] = name,
                [ProjectFields.Code] = name,
                [ProjectFields.Reference] = name,
                [ProjectFields.TopDepth] = "7",
                [TestingFields.Method] = "shear-envelope",
            };
        Func<Draft> outdated = () => lab.Get<TestRegister>().Get(manager, full.OutOfDate).Result.ToDraft();
        var taller = full.Test.Settings with
        {
            Inputs = new Dictionary<string, string>(full.Test.Inputs) { ["height"] = "101" },
        };
        var why = TestLab.Because("A test of access.");
        var log = PlainLog.Write(0.19, 1);
        var graded = new Lazy<Guid>(() => lab.GradedSample().Result);
        Func<double, Guid> another = csr => lab.Upload(full.Sample, PlainLog.Write(csr, 1)).Result;
        return
        [
            .. OnBoards(full),
            .. OnReports(full),
            .. OnStages(full),
            .. OnPicks(full),
            .. OnReceiving(full),
            Of<LabSearch>((service, caller) => service.Find(caller, FullLab.Secret)),
            .. OnOwnMethods(full),
            .. OnSchedules(full),
            .. OnOrders(full),
            .. OnContainers(full),
            .. OnWorksheets(full),
            Of<Imports>((service, caller) => service.Start(caller, lab.Id, null, "a.ags", new MemoryStream())),
            Of<Imports>((service, caller) => service.Get(caller, full.Import.Id)),
            Of<Imports>((service, caller) => service.List(caller, all)),
            Of<ImportComparisons>((service, caller) => service.Get(caller, full.Import.Id)),
            Of<ImportComparisons>((service, caller) => service.FindSheetOf(caller, full.Sample, full.Test.Id)),
            Of<Imports>((service, caller) => service.Confirm(caller, full.Import.Id, full.Import.Fingerprint)),
            Of<Imports>((service, caller) => service.Retry(caller, full.Import.Id, null)),
            Of<Imports>((service, caller) => service.CopyFileTo(caller, full.Import.Id, Stream.Null)),
            Of<Imports>((service, caller) => service.ListSuppliedResults(caller, all)),
            Of<Exports>((service, caller) => service.ListNonAsciiTexts(caller, full.Project)),
            Of<Exports>((service, caller) => service.ExportAgs(caller, full.Project, full.Aliases().Result, true)),
            Of<Exports>((service, caller) => service.ExportWorkbook(caller, full.Reports.Issued.Id, default)),
            Of<SentDataFiles>(
                (service, caller) => service.Store(caller, full.Sample, "log.csv", new MemoryStream(log))
            ),
            Of<SentDataFiles>(
                (service, caller) =>
                    service.Enter(
                        caller,
                        TestRequest.FromRig(full.Sample, another(0.21), "No.5", null, PlainLog.Inputs)
                    )
            ),
            Of<SentDataFiles>(
                (service, caller) =>
                    service.Enter(
                        caller,
                        TestRequest.WithSettings(full.Sample, TestLab.Setup(another(0.22)), named("No.6"))
                    )
            ),
            Of<ProjectRegister>((service, caller) => service.List(caller, all)),
            Of<ProjectRegister>((service, caller) => service.Get(caller, full.Project)),
            Of<ProjectRegister>((service, caller) => service.Add(caller, lab.Id, named("P"))),
            Of<ProjectRegister>((service, caller) => service.Edit(caller, project())),
            Of<Organisations>((service, caller) => service.ListClients(caller, all)),
            Of<Organisations>((service, caller) => service.ListActiveClients(caller)),
            Of<Organisations>((service, caller) => service.Get(caller, full.Client)),
            Of<Organisations>((service, caller) => service.AddClient(caller, lab.Id, named("C"))),
            Of<Organisations>((service, caller) => service.Edit(caller, client())),
            Of<BoreholeRegister>((service, caller) => service.List(caller, all)),
            Of<BoreholeRegister>((service, caller) => service.ListForProject(caller, full.Project)),
            Of<BoreholeRegister>((service, caller) => service.Profile(caller, full.Borehole)),
            Of<BoreholeRegister>((service, caller) => service.Add(caller, full.Project, named("B"))),
            Of<BoreholeRegister>((service, caller) => service.Edit(caller, borehole())),
            Of<SampleRegister>((service, caller) => service.List(caller, all)),
            Of<SampleRegister>((service, caller) => service.Get(caller, full.Sample)),
            Of<SampleRegister>((service, caller) => service.Add(caller, full.Project, named("S"))),
            Of<SampleRegister>((service, caller) => service.Edit(caller, sample())),
            Of<SeriesChecks>((service, caller) => service.Run(caller, new[] { full.Series.Id })),
            Of<SeriesRegister>((service, caller) => service.List(caller, all)),
            Of<SeriesRegister>((service, caller) => service.ListForSample(caller, full.Sample)),
            Of<SeriesRegister>((service, caller) => service.Get(caller, full.Series.Id)),
            Of<SeriesRegister>((service, caller) => service.Add(caller, full.Sample, named("B"))),
            Of<SeriesRegister>((service, caller) => service.Edit(caller, series())),
            Of<SeriesRegister>(
                (service, caller) => service.SetInputs(caller, series(), new Dictionary<string, string>())
            ),
            Of<SeriesRegister>((service, caller) => service.Recalculate(caller, full.Series.Id, new Draft(null))),
            Of<SpecimenRegister>((service, caller) => service.List(caller, all)),
            Of<SpecimenRegister>((service, caller) => service.Get(caller, full.Test.SpecimenId)),
            Of<SpecimenRegister>((service, caller) => service.Add(caller, full.Sample, named("No.8"))),
            Of<SpecimenRegister>((service, caller) => service.Edit(caller, specimen())),
            Of<SpecimenRegister>((service, caller) => service.Exclude(caller, full.Test.SpecimenId, why)),
            Of<SpecimenRegister>((service, caller) => service.Include(caller, full.Test.SpecimenId, why)),
            Of<Uploads>((service, caller) => service.Store(caller, full.Sample, "log.csv", new MemoryStream(log))),
            Of<Uploads>((service, caller) => service.Get(caller, full.WaitingUpload)),
            Of<Uploads>((service, caller) => service.ListUnconfirmed(caller, all)),
            Of<Uploads>((service, caller) => service.Preview(caller, full.WaitingUpload, new(null, null))),
            Of<Uploads>((service, caller) => service.CopyTo(caller, full.WaitingUpload, Stream.Null)),
            Of<TestRegister>((service, caller) => service.List(caller, all)),
            Of<TestRegister>((service, caller) => service.Get(caller, full.Test.Id)),
            Of<TestRegister>((service, caller) => service.FindSimilar(caller, full.Sample, full.Test.Method)),
            Of<TestRegister>((service, caller) => service.Edit(caller, test())),
            Of<Uploads>(
                (service, caller) => service.StoreOrUnpack(caller, full.Sample, "log.csv", new MemoryStream(log))
            ),
            Of<ColumnPlots>(
                (service, caller) => service.Read(caller, full.WaitingUpload, new(null, null), new[] { 1 })
            ),
            Of<RigProfiles>((service, caller) => service.ListForInstrument(caller, full.Rig)),
            Of<RigProfiles>((service, caller) => service.FindMatches(caller, full.WaitingUpload)),
            Of<UnconfirmedFiles>((service, caller) => service.ListForSample(caller, full.Sample)),
            Of<UnconfirmedFiles>(
                (service, caller) => service.Join(caller, full.Sample, new[] { another(0.2), another(0.3) })
            ),
            Of<TestEntry>(
                (service, caller) =>
                    service.EnterAll(
                        caller,
                        full.Sample,
                        new[] { ValueTuple.Create(TestLab.Setup(another(0.2)), named("No.7")) }
                    )
            ),
            Of<ReductionRegister>(
                (service, caller) =>
                    service.ZoomedFigure(caller, full.Test.ResultId!.Value, "loops", new(0, 1, 0, 1), default)
            ),
            Of<TestEntry>(
                (service, caller) =>
                    service.Enter(caller, full.Sample, TestLab.Setup(full.WaitingUpload), named("No.9"), false)
            ),
            Of<TestEntry>((service, caller) => service.BringUpToDate(caller, outdated())),
            Of<FollowingTests>((service, caller) => service.ListPossible(caller, graded.Value)),
            Of<FollowingTests>(
                (service, caller) => service.Add(caller, graded.Value, "classification", Language.English)
            ),
            Of<Uploads>((service, caller) => service.TestsOfTheSameFile(caller, full.WaitingUpload)),
            Of<TestRegister>((service, caller) => service.ListSampleValues(caller, full.Sample)),
            Of<Uploads>((service, caller) => service.TypedReadings(caller, full.OutOfDate)),
            Of<SampleRegister>((service, caller) => service.FindOrAddFieldPoint(caller, full.Borehole, named("7"))),
            Of<TestEntry>((service, caller) => service.Change(caller, taller, test())),
            Of<ReductionRegister>((service, caller) => service.List(caller, full.Test.Id, all)),
            Of<ReductionRegister>((service, caller) => service.View(caller, full.Test.Id, 1)),
            Of<ReductionRegister>((service, caller) => service.Figure(caller, full.Test.ResultId!.Value, "loops")),
            Of<ReductionRegister>((service, caller) => service.Table(caller, full.Test.ResultId!.Value, "cycles")),
            Of<Overlays>((service, caller) => service.ListCandidates(caller, new OverlayScope(full.Project))),
            Of<Overlays>((service, caller) => service.Draw(caller, new[] { full.Test.Id })),
            Of<MethodUpdateRegister>((service, caller) => service.List(caller, all)),
            Of<TestEntry>((service, caller) => service.Recalculate(caller, full.Test.Id, why)),
            Of<Histories>((service, caller) => service.List(caller, full.Project, all)),
            Of<Histories>((service, caller) => service.List(caller, full.Client, all)),
            Of<Archive>((service, caller) => service.IsInUse<Project>(caller, full.Project)),
            Of<Archive>((service, caller) => service.MoveToArchive<Project>(caller, full.Project, why)),
            Of<Archive>((service, caller) => service.Restore<Project>(caller, full.Project, why)),
        ];
    }

    private static List<UseCaseCall> OnPeople(FullLab full)
    {
        var lab = full.Lab;
        var all = new ListQuery();
        var why = TestLab.Because("A test of access.");
        UseCaseCall Of<T>(Expression<Func<T, Caller, Task>> call)
            where T : notnull => UseCaseCall.Of(lab.Get<T>(), call);

        Func<Role, Draft> invitation = role =>
            new() { [AccountFields.Email] = Site.NewEmail(), [AccountFields.Role] = $"{role}" };
        Func<Draft> organisation = () => lab.Get<Organisations>().Get(lab.Manager, lab.Id).Result.ToDraft();
        return
        [
            .. OnDefinitions(full),
            Of<Organisations>((service, caller) => service.ListLabsAndCommittees(caller, all)),
            Of<Organisations>((service, caller) => service.Edit(caller, organisation())),
            Of<People>((service, caller) => service.ListMembers(caller, lab.Id)),
            Of<People>((service, caller) => service.SetRole(caller, full.Membership, Role.Reviewer)),
            Of<LinkIssuing>((service, caller) => service.Invite(caller, lab.Id, invitation(Role.Manager))),
            Of<LinkIssuing>((service, caller) => service.Invite(caller, full.Client, invitation(Role.Client))),
            Of<LinkIssuing>((service, caller) => service.CreateResetLink(caller, lab.Technician.Id, false)),
            Of<LinkIssuing>((service, caller) => service.ListOpenInvitations(caller, lab.Id)),
            Of<LinkIssuing>((service, caller) => service.Withdraw(caller, full.Invitation)),
            Of<Histories>((service, caller) => service.List(caller, lab.Id, all)),
            Of<TwoFactor>((service, caller) => service.SetRequired(caller, lab.Id, false, why)),
            Of<TrailSearch>((service, caller) => service.Find(caller, lab.Id, all)),
            Of<TrailSearch>((service, caller) => service.Choices(caller, lab.Id)),
            Of<TrailSearch>((service, caller) => service.Export(caller, lab.Id, all, default)),
            Of<TrailCheck>((service, caller) => service.Run(caller, lab.Id, why)),
            Of<Organisations>((service, caller) => service.SetArchived(caller, full.Client, true, why)),
        ];
    }

    private static List<UseCaseCall> OnTheServer(FullLab full)
    {
        var lab = full.Lab;
        var all = new ListQuery();
        var why = TestLab.Because("A test of access.");
        UseCaseCall Of<T>(Expression<Func<T, Caller, Task>> call)
            where T : notnull => UseCaseCall.Of(lab.Get<T>(), call);

        var committee = new Draft
        {
            [AccountFields.Kind] = "Committee",
            [RecordFields.Name] = "委員会",
            [AccountFields.TimeZone] = "UTC",
        };
        return
        [
            Of<People>((service, caller) => service.List(caller, all)),
            Of<People>((service, caller) => service.Get(caller, lab.Technician.Id)),
            Of<People>((service, caller) => service.SetAdministrator(caller, lab.Technician.Id, true)),
            Of<People>((service, caller) => service.SetDisabled(caller, lab.Technician.Id, true)),
            Of<Organisations>((service, caller) => service.CreateLabOrCommittee(caller, committee)),
            Of<Organisations>((service, caller) => service.SetArchived(caller, lab.Id, true, why)),
        ];
    }
}
