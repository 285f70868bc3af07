using System.Collections;
using System.Linq.Expressions;
using GeoLIMS.Lab.Access;
using GeoLIMS.Lab.Accounts;
using GeoLIMS.Lab.Audit;
using GeoLIMS.Lab.Database;
using GeoLIMS.Lab.Equipment;
using GeoLIMS.Lab.Exchange;
using GeoLIMS.Lab.Jobs;
using GeoLIMS.Lab.Live;
using GeoLIMS.Lab.Projects;
using GeoLIMS.Lab.Records;
using GeoLIMS.Lab.Testing;
using GeoLIMS.Tests.Bench;
using Microsoft.EntityFrameworkCore;

namespace GeoLIMS.Tests.Access;

public sealed partial class UseCaseAccessTests
{
    // These are about the caller's own account or a link's secret, and have tests of their own.
    private static readonly string[] NotAboutALab =
        ["LabDatabase.Open", "LabDatabase.RightsOf", "People.Rename", "People.ChangePassword", "LinkRedemption.Redeem", "AccessTokens.Issue", "AccessTokens.List", "AccessTokens.Revoke"];

    private static readonly string[] OwnSecondFactor = ["TwoFactor.Offer", "TwoFactor.TurnOn", "TwoFactor.NewRecoveryCodes", "TwoFactor.TurnOff"];

    private static readonly Lazy<Task<FullLab>> Victim = new(() => FullLab.New());

    [Theory]
    [InlineData("another lab's manager")]
    [InlineData("another lab's job")]
    [InlineData("a coordinator")]
    [InlineData("a committee member")]
    [InlineData("another of the lab's clients")]
    [InlineData("a former technician")]
    [InlineData("nobody")]
    public async Task An_outsider_can_read_and_change_nothing_of_a_lab(string who)
    {
        var full = await Victim.Value;
        var outsider = await Outsider(full, who);

        Assert.Empty(await Allowed([.. OnRecords(full), .. OnPeople(full), .. OnTheServer(full)], outsider, full));
    }

    [Fact]
    public async Task The_administrator_by_that_role_alone_reaches_no_record()
    {
        var full = await Victim.Value;

        Assert.Empty(await Allowed(OnRecords(full), full.Lab.Site.Administrator, full));
    }

    [Fact]
    public async Task A_client_sees_their_project_and_its_issued_reports_and_nothing_else_in_it()
    {
        var full = await Victim.Value;
        var client = await full.Lab.Site.Join(full.Lab.Manager, full.Client, Role.Client);

        var allowed = await Allowed([.. OnRecords(full), .. OnPeople(full), .. OnTheServer(full)], client, full);

        string[] ofTheProject = ["Archive.IsInUse", "Exports.Ags", "Exports.Foreign", "Exports.Workbook", "Organisations.Get", "Portal.ProgressOf", "ProjectRegister.Get", "ProjectRegister.List"];
        Assert.Equal([.. ofTheProject, "ReportDownloads.Evidence", "ReportDownloads.Pdf", "ReportRegister.Get", "ReportRegister.List"], allowed.Distinct().Order());
    }

    [Theory]
    [InlineData(nameof(Role.Technician))]
    [InlineData(nameof(Role.Reviewer))]
    public async Task Staff_do_not_manage_people(string role)
    {
        var full = await Victim.Value;
        var staff = await full.Lab.Site.Join(full.Lab.Manager, full.Lab.Id, Enum.Parse<Role>(role));

        Assert.Empty(await Allowed([.. OnPeople(full), .. OnTheServer(full)], staff, full));
    }

    // The control: the same calls do succeed for the right person, so the refusals above are for want of rights alone.
    [Fact]
    public async Task The_manager_may_do_all_of_it_but_run_the_server()
    {
        var full = await FullLab.New();
        Call[] own = [.. OnRecords(full), .. OnPeople(full)];

        Assert.Equal(own.Select(call => call.Name), await Allowed([.. own, .. OnTheServer(full)], full.Lab.Manager, full));
        Assert.Equal(OnTheServer(full).Select(call => call.Name), await Allowed(OnTheServer(full), full.Lab.Site.Administrator, full));
    }

    [Fact]
    public async Task Every_use_case_is_among_these_calls()
    {
        var full = await Victim.Value;
        var useCases = Call.UseCases(ofRounds: false).Except(OwnSecondFactor);

        Assert.Empty(useCases.Except([.. OnRecords(full).Concat(OnPeople(full)).Concat(OnTheServer(full)).Select(call => call.Name), .. NotAboutALab, "Inbox.List", "Inbox.Unread", "Inbox.MarkAsRead"]));
    }

    [Fact]
    public async Task Every_table_of_the_product_is_filtered_by_its_caller()
    {
        await using var db = await (await OncePerRun.TheSite).Get<LabDatabase>().Open(Caller.Nobody);

        var ours = db.Model.GetEntityTypes().Where(type => type.ClrType.Assembly == typeof(LabContext).Assembly).ToList();

        Assert.Contains(ours, type => type.ClrType == typeof(RawFileChunk));
        Assert.All(ours, type => Assert.NotEmpty(type.GetDeclaredQueryFilters()));
    }

    [Fact]
    public async Task A_job_does_not_touch_another_labs_reduction()
    {
        await using var site = await Site.Start(workers: 0);
        var (lab, other) = (await site.NewLab(), await site.NewLab());
        var test = await lab.Get<TestRegister>().Get(lab.Technician, await lab.Enter(await lab.Sample(), "No.1", PlainLog.Write(0.2, 10)));

        await site.Get<ReductionJob>().Run(other.Id, test.LatestId!.Value);
        var afterTheOther = (await lab.Get<TestRegister>().Get(lab.Technician, test.Id)).Latest!.State;
        await site.Get<ReductionJob>().Run(lab.Id, test.LatestId.Value);

        Assert.Equal((ReductionState.Waiting, ReductionState.Done), (afterTheOther, (await lab.Finished(test.Id)).Latest!.State));
    }

    [Fact]
    public async Task Live_updates_reach_only_the_lab_that_changed()
    {
        var (lab, other) = (await TestLab.New(), await TestLab.New());
        var (heard, overheard) = (new System.Collections.Concurrent.ConcurrentQueue<Guid?>(), new System.Collections.Concurrent.ConcurrentQueue<Guid?>());
        using var watch = lab.Get<ChangeFeed>().Watch(await lab.Get<LabDatabase>().RightsOf(lab.Manager), heard.Enqueue);
        using var eavesdrop = lab.Get<ChangeFeed>().Watch(await lab.Get<LabDatabase>().RightsOf(other.Manager), overheard.Enqueue);

        var (sample, othersSample) = (await lab.Sample(), await other.Sample());

        // Signals come in order, so by the time the later one is here the earlier would be too.
        await Eventually.Get(() => Task.FromResult(overheard.ToList()), signals => signals.Contains(othersSample));
        Assert.Contains(sample, heard);
        Assert.DoesNotContain(sample, overheard);
    }

    [Fact]
    public async Task A_record_cannot_be_tied_to_another_labs()
    {
        var (full, lab) = (await Victim.Value, await TestLab.New());
        var project = await lab.Project();
        var sample = await lab.Sample(project);
        var test = await lab.Reduce(sample);

        await Assert.ThrowsAsync<GeoLIMS.Reduction.BadInputException>(() => lab.Sample(project, borehole: full.Borehole, top: 1));
        await Assert.ThrowsAsync<GeoLIMS.Reduction.BadInputException>(() =>
            lab.Get<ProjectRegister>().Add(lab.Manager, lab.Id, new() { [ProjectFields.Code] = "X", [RecordFields.Name] = "X", [ProjectFields.Client] = $"{full.Client}" }));
        await Assert.ThrowsAsync<GeoLIMS.Reduction.BadInputException>(() =>
            lab.Get<SpecimenRegister>().Add(lab.Manager, sample, new() { [RecordFields.Name] = "X", [TestingFields.Series] = $"{full.Series.Id}" }));
        await Assert.ThrowsAsync<RefusedException>(() => lab.Get<TestEntry>().Change(lab.Manager, TestLab.Setup(full.WaitingUpload), test.ToDraft()));
    }

    private static async Task<Caller> Outsider(FullLab full, string who)
    {
        var (site, lab) = (full.Lab.Site, full.Lab);
        switch (who)
        {
            case "another lab's manager":
                return (await site.NewLab()).Manager;
            case "another lab's job":
                return new Caller.Job((await site.NewLab()).Id);
            case "a coordinator" or "a committee member":
                return await site.Join(site.Administrator, await site.Found(OrganisationKind.Committee), who == "a coordinator" ? Role.Coordinator : Role.CommitteeMember);
            case "another of the lab's clients":
                return await site.Join(lab.Manager, await site.Get<Organisations>().AddClient(lab.Manager, lab.Id, new() { [RecordFields.Name] = "別の会社" }), Role.Client);
            case "a former technician":
                var former = await site.Join(lab.Manager, lab.Id, Role.Technician);
                await site.Get<People>().SetRole(lab.Manager, (await site.Get<People>().MembersOf(lab.Manager, lab.Id)).Single(member => member.UserId == former.Id).Id, null);
                return former;
            default:
                return Caller.Nobody;
        }
    }

    /// <summary>The calls that were neither refused nor answered with nothing.</summary>
    private static async Task<List<string>> Allowed(IEnumerable<Call> calls, Caller caller, FullLab full)
    {
        var allowed = new List<string>();
        foreach (var call in calls)
        {
            try
            {
                var task = call.Run(caller);
                await task;
                var answer = task.GetType().GetProperty("Result")?.GetValue(task);
                var rows = (answer?.GetType().GetProperty("Rows")?.GetValue(answer) ?? answer) as IList;

                // An outsider's list may hold their own organisation.
                var isNothing = answer is false || rows?.Cast<object>().All(row => row is Organisation own && own.Id != full.Lab.Id && own.Id != full.Client) == true;
                allowed.AddRange(isNothing ? [] : [call.Name]);
            }
            catch (RefusedException refusal) when (refusal.Reason is Refusal.NotFound or Refusal.NotAllowed)
            {
                // As it should be, unless the test says otherwise.
            }
        }

        return allowed;
    }

    private static List<Call> OnRecords(FullLab full)
    {
        var (lab, manager, all) = (full.Lab, full.Lab.Manager.Caller, new ListQuery());
        Call Of<T>(Expression<Func<T, Caller, Task>> call)
            where T : notnull => Call.Of(lab.Get<T>(), call);

        // The drafts are read with the manager's rights, at the moment of the call.
        Func<Draft> project = () => lab.Get<ProjectRegister>().Get(manager, full.Project).Result.ToDraft();
        Func<Draft> borehole = () => lab.Get<BoreholeRegister>().Profile(manager, full.Borehole).Result.Borehole.ToDraft();
        Func<Draft> sample = () => lab.Get<SampleRegister>().Get(manager, full.Sample).Result.ToDraft();
        Func<Draft> series = () => lab.Get<SeriesRegister>().Get(manager, full.Series.Id).Result.ToDraft();
        Func<Draft> specimen = () => lab.Get<SpecimenRegister>().Get(manager, full.Test.SpecimenId).Result.ToDraft();
        Func<Draft> test = () => lab.Get<TestRegister>().Get(manager, full.Test.Id).Result.ToDraft();
        Func<Draft> client = () => lab.Get<Organisations>().Get(manager, full.Client).Result.ToDraft();
        Func<string, Draft> named = name => new() { [RecordFields.Name] = name, [ProjectFields.Code] = name, [ProjectFields.Reference] = name, [ProjectFields.TopDepth] = "7", [TestingFields.Method] = "shear-envelope" };
        Func<Draft> outdated = () => lab.Get<TestRegister>().Get(manager, full.OutOfDate).Result.ToDraft();
        var taller = full.Test.Setup with { Inputs = new Dictionary<string, string>(full.Test.Inputs) { ["height"] = "101" } };
        var why = TestLab.Because("A test of access.");
        Func<double, Guid> another = csr => lab.Upload(full.Sample, PlainLog.Write(csr, 1)).Result;
        return
        [
            .. OnReports(full),
            Of<Imports>((them, caller) => them.Start(caller, lab.Id, null, "a.ags", new MemoryStream())),
            Of<Imports>((them, caller) => them.Get(caller, full.Import.Id)),
            Of<Imports>((them, caller) => them.List(caller, all)),
            Of<Imports>((them, caller) => them.Confirm(caller, full.Import.Id, full.Import.Fingerprint)),
            Of<Imports>((them, caller) => them.Retry(caller, full.Import.Id, null)),
            Of<Imports>((them, caller) => them.CopyTo(caller, full.Import.Id, Stream.Null)),
            Of<Imports>((them, caller) => them.Results(caller, all)),
            Of<Exports>((them, caller) => them.Foreign(caller, full.Project)),
            Of<Exports>((them, caller) => them.Ags(caller, full.Project, full.Aliases().Result, true)),
            Of<Exports>((them, caller) => them.Workbook(caller, full.Reports.Issued.Id, default)),
            Of<SentLogs>((them, caller) => them.Store(caller, full.Sample, "log.csv", new MemoryStream())),
            Of<SentLogs>((them, caller) => them.Enter(caller, another(0.21), "No.5", null, PlainLog.Inputs)),
            Of<SentLogs>((them, caller) => them.Enter(caller, full.Sample, TestLab.Setup(another(0.22)), named("No.6"))),
            Of<ProjectRegister>((them, caller) => them.List(caller, all)),
            Of<ProjectRegister>((them, caller) => them.Get(caller, full.Project)),
            Of<ProjectRegister>((them, caller) => them.Add(caller, lab.Id, named("P"))),
            Of<ProjectRegister>((them, caller) => them.Edit(caller, project())),
            Of<Organisations>((them, caller) => them.Clients(caller, all)),
            Of<Organisations>((them, caller) => them.ClientsInUse(caller)),
            Of<Organisations>((them, caller) => them.Get(caller, full.Client)),
            Of<Organisations>((them, caller) => them.AddClient(caller, lab.Id, named("C"))),
            Of<Organisations>((them, caller) => them.Edit(caller, client())),
            Of<BoreholeRegister>((them, caller) => them.List(caller, all)),
            Of<BoreholeRegister>((them, caller) => them.In(caller, full.Project)),
            Of<BoreholeRegister>((them, caller) => them.Profile(caller, full.Borehole)),
            Of<BoreholeRegister>((them, caller) => them.Add(caller, full.Project, named("B"))),
            Of<BoreholeRegister>((them, caller) => them.Edit(caller, borehole())),
            Of<SampleRegister>((them, caller) => them.List(caller, all)),
            Of<SampleRegister>((them, caller) => them.Get(caller, full.Sample)),
            Of<SampleRegister>((them, caller) => them.Add(caller, full.Project, named("S"))),
            Of<SampleRegister>((them, caller) => them.Edit(caller, sample())),
            Of<SeriesRegister>((them, caller) => them.List(caller, all)),
            Of<SeriesRegister>((them, caller) => them.Of(caller, full.Sample)),
            Of<SeriesRegister>((them, caller) => them.Get(caller, full.Series.Id)),
            Of<SeriesRegister>((them, caller) => them.Add(caller, full.Sample, named("B"))),
            Of<SeriesRegister>((them, caller) => them.Edit(caller, series())),
            Of<SeriesRegister>((them, caller) => them.SetInputs(caller, series(), new Dictionary<string, string>())),
            Of<SpecimenRegister>((them, caller) => them.List(caller, all)),
            Of<SpecimenRegister>((them, caller) => them.Get(caller, full.Test.SpecimenId)),
            Of<SpecimenRegister>((them, caller) => them.Add(caller, full.Sample, named("No.8"))),
            Of<SpecimenRegister>((them, caller) => them.Edit(caller, specimen())),
            Of<SpecimenRegister>((them, caller) => them.LeaveOut(caller, full.Test.SpecimenId, why)),
            Of<SpecimenRegister>((them, caller) => them.PutBack(caller, full.Test.SpecimenId, why)),
            Of<Uploads>((them, caller) => them.Store(caller, full.Sample, "log.csv", new MemoryStream())),
            Of<Uploads>((them, caller) => them.Get(caller, full.WaitingUpload)),
            Of<Uploads>((them, caller) => them.Waiting(caller, all)),
            Of<Uploads>((them, caller) => them.Preview(caller, full.WaitingUpload, new(null, null))),
            Of<Uploads>((them, caller) => them.CopyTo(caller, full.WaitingUpload, Stream.Null)),
            Of<TestRegister>((them, caller) => them.List(caller, all)),
            Of<TestRegister>((them, caller) => them.Get(caller, full.Test.Id)),
            Of<TestRegister>((them, caller) => them.Precedent(caller, full.Sample, full.Test.Method)),
            Of<TestRegister>((them, caller) => them.Edit(caller, test())),
            Of<Uploads>((them, caller) => them.Drop(caller, full.Sample, "log.csv", new MemoryStream())),
            Of<LogSketches>((them, caller) => them.Of(caller, full.WaitingUpload, new(null, null), new[] { 1 })),
            Of<RigProfiles>((them, caller) => them.Of(caller, full.Rig)),
            Of<RigProfiles>((them, caller) => them.Recognising(caller, full.WaitingUpload)),
            Of<WaitingLogs>((them, caller) => them.On(caller, full.Sample)),
            Of<WaitingLogs>((them, caller) => them.Join(caller, full.Sample, new[] { another(0.2), another(0.3) })),
            Of<TestEntry>((them, caller) => them.EnterAll(caller, full.Sample, new[] { ValueTuple.Create(TestLab.Setup(another(0.2)), named("No.7")) })),
            Of<Reductions>((them, caller) => them.Zoomed(caller, full.Test.ResultId!.Value, "loops", new(0, 1, 0, 1), default)),
            Of<TestEntry>((them, caller) => them.Enter(caller, full.Sample, TestLab.Setup(full.WaitingUpload), named("No.9"), false)),
            Of<TestEntry>((them, caller) => them.BringUpToDate(caller, outdated())),
            Of<Uploads>((them, caller) => them.TestsOfTheSameFile(caller, full.WaitingUpload)),
            Of<TestRegister>((them, caller) => them.ValuesOf(caller, full.Sample)),
            Of<Uploads>((them, caller) => them.TypedReadings(caller, full.OutOfDate)),
            Of<SampleRegister>((them, caller) => them.FieldPoint(caller, full.Borehole, named("7"))),
            Of<TestEntry>((them, caller) => them.Change(caller, taller, test())),
            Of<Reductions>((them, caller) => them.Of(caller, full.Test.Id, all)),
            Of<Reductions>((them, caller) => them.View(caller, full.Test.Id, 1)),
            Of<Reductions>((them, caller) => them.Figure(caller, full.Test.ResultId!.Value, "loops")),
            Of<Reductions>((them, caller) => them.Table(caller, full.Test.ResultId!.Value, "cycles")),
            Of<Histories>((them, caller) => them.Of(caller, full.Project, all)),
            Of<Histories>((them, caller) => them.Of(caller, full.Client, all)),
            Of<Archive>((it, caller) => it.IsInUse<Project>(caller, full.Project)),
            Of<Archive>((it, caller) => it.Put<Project>(caller, full.Project, why)),
            Of<Archive>((it, caller) => it.Restore<Project>(caller, full.Project, why)),
        ];
    }

    private static List<Call> OnPeople(FullLab full)
    {
        var (lab, all, why) = (full.Lab, new ListQuery(), TestLab.Because("A test of access."));
        Call Of<T>(Expression<Func<T, Caller, Task>> call)
            where T : notnull => Call.Of(lab.Get<T>(), call);

        Func<Role, Draft> invitation = role => new() { [AccountFields.Email] = Site.NewEmail(), [AccountFields.Role] = $"{role}" };
        Func<Draft> organisation = () => lab.Get<Organisations>().Get(lab.Manager, lab.Id).Result.ToDraft();
        return
        [
            Of<Organisations>((them, caller) => them.LabsAndCommittees(caller, all)),
            Of<Organisations>((them, caller) => them.Edit(caller, organisation())),
            Of<People>((them, caller) => them.MembersOf(caller, lab.Id)),
            Of<People>((them, caller) => them.SetRole(caller, full.Membership, Role.Reviewer)),
            Of<LinkIssuing>((them, caller) => them.Invite(caller, lab.Id, invitation(Role.Manager))),
            Of<LinkIssuing>((them, caller) => them.Invite(caller, full.Client, invitation(Role.Client))),
            Of<LinkIssuing>((them, caller) => them.Reset(caller, lab.Technician.Id, false)),
            Of<LinkIssuing>((them, caller) => them.OpenInvitations(caller, lab.Id)),
            Of<LinkIssuing>((them, caller) => them.Withdraw(caller, full.Invitation)),
            Of<Histories>((them, caller) => them.Of(caller, lab.Id, all)),
            Of<TwoFactor>((it, caller) => it.SetRequired(caller, lab.Id, false, why)),
            Of<TrailSearch>((it, caller) => it.Find(caller, lab.Id, all)),
            Of<TrailSearch>((it, caller) => it.Choices(caller, lab.Id)),
            Of<TrailSearch>((it, caller) => it.Export(caller, lab.Id, all, default)),
            Of<TrailCheck>((it, caller) => it.Run(caller, lab.Id, why)),
            Of<Organisations>((them, caller) => them.SetArchived(caller, full.Client, true, why)),
        ];
    }

    private static List<Call> OnTheServer(FullLab full)
    {
        var (lab, all, why) = (full.Lab, new ListQuery(), TestLab.Because("A test of access."));
        Call Of<T>(Expression<Func<T, Caller, Task>> call)
            where T : notnull => Call.Of(lab.Get<T>(), call);

        var committee = new Draft { [AccountFields.Kind] = "Committee", [RecordFields.Name] = "委員会", [AccountFields.TimeZone] = "UTC" };
        return
        [
            Of<People>((them, caller) => them.List(caller, all)),
            Of<People>((them, caller) => them.Get(caller, lab.Technician.Id)),
            Of<People>((them, caller) => them.SetAdministrator(caller, lab.Technician.Id, true)),
            Of<People>((them, caller) => them.SetDisabled(caller, lab.Technician.Id, true)),
            Of<Organisations>((them, caller) => them.Found(caller, committee)),
            Of<Organisations>((them, caller) => them.SetArchived(caller, lab.Id, true, why)),
        ];
    }
}
