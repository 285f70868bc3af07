using System.Collections;
using System.Collections.Concurrent;
using GeoLIMS.Lab.Access;
using GeoLIMS.Lab.Accounts;
using GeoLIMS.Lab.Database;
using GeoLIMS.Lab.Deliveries;
using GeoLIMS.Lab.Exchange;
using GeoLIMS.Lab.Jobs;
using GeoLIMS.Lab.Live;
using GeoLIMS.Lab.MethodUpdates;
using GeoLIMS.Lab.Notices;
using GeoLIMS.Lab.Projects;
using GeoLIMS.Lab.Records;
using GeoLIMS.Lab.Reports;
using GeoLIMS.Lab.Schedules;
using GeoLIMS.Lab.Searching;
using GeoLIMS.Lab.Testing;
using GeoLIMS.Lab.Testing.Calculations;
using GeoLIMS.Lab.Testing.DataFiles;
using GeoLIMS.Lab.Testing.Specimens;
using GeoLIMS.Lab.Testing.Tests;
using GeoLIMS.Tests.Fixtures;
using Microsoft.EntityFrameworkCore;

namespace GeoLIMS.Tests.Access;

public sealed partial class UseCaseAccessTests
{
    // These are about the caller's own account or a link's secret, and have tests of their own.
    private static readonly string[] NotAboutALab =
    [
        UseCase<LabDatabase>(nameof(LabDatabase.Open)),
        UseCase<LabDatabase>(nameof(LabDatabase.ReadRights)),
        UseCase<People>(nameof(People.Rename)),
        UseCase<People>(nameof(People.ChangePassword)),
        UseCase<LinkRedemption>(nameof(LinkRedemption.Redeem)),
        UseCase<AccessTokens>(nameof(AccessTokens.Issue)),
        UseCase<AccessTokens>(nameof(AccessTokens.List)),
        UseCase<AccessTokens>(nameof(AccessTokens.Revoke)),
    ];

    private static readonly string[] OwnSecondFactor =
    [
        UseCase<TwoFactor>(nameof(TwoFactor.OfferKey)),
        UseCase<TwoFactor>(nameof(TwoFactor.TurnOn)),
        UseCase<TwoFactor>(nameof(TwoFactor.NewRecoveryCodes)),
        UseCase<TwoFactor>(nameof(TwoFactor.TurnOff)),
    ];

    // A check is its client's and not a lab's. DeliveryCheckTests tries each of these with every outsider.
    private static readonly string[] OfAClient =
    [
        UseCase<DeliveryChecks>(nameof(DeliveryChecks.Start)),
        UseCase<DeliveryChecks>(nameof(DeliveryChecks.Get)),
        UseCase<DeliveryChecks>(nameof(DeliveryChecks.List)),
        UseCase<DeliveryChecks>(nameof(DeliveryChecks.Remove)),
    ];

    private static readonly Lazy<Task<FullLab>> SharedLab = new(() => FullLab.New());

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
        var full = await SharedLab.Value;
        var outsider = await Outsider(full, who);

        Assert.Empty(await Allowed([.. OnRecords(full), .. OnPeople(full), .. OnTheServer(full)], outsider, full));
    }

    [Fact]
    public async Task The_administrator_by_that_role_alone_reaches_no_record()
    {
        var full = await SharedLab.Value;

        Assert.Empty(await Allowed(OnRecords(full), full.Lab.Site.Administrator, full));
    }

    [Fact]
    public async Task A_client_sees_their_project_and_its_issued_reports_and_nothing_else_in_it()
    {
        var full = await SharedLab.Value;
        var client = await full.Lab.Site.Join(full.Lab.Manager, full.Client, Role.Client);

        var allowed = await Allowed([.. OnRecords(full), .. OnPeople(full), .. OnTheServer(full)], client, full);

        string[] expected =
        [
            UseCase<Archive>(nameof(Archive.IsInUse)),
            UseCase<Exports>(nameof(Exports.ExportAgs)),
            UseCase<Exports>(nameof(Exports.ListNonAsciiTexts)),
            UseCase<Exports>(nameof(Exports.ExportWorkbook)),
            UseCase<Organisations>(nameof(Organisations.Get)),
            UseCase<ClientPortal>(nameof(ClientPortal.GetProgress)),
            UseCase<LabSearch>(nameof(LabSearch.Find)),
            UseCase<ProjectRegister>(nameof(ProjectRegister.Get)),
            UseCase<ProjectRegister>(nameof(ProjectRegister.List)),
            UseCase<ReportDownloads>(nameof(ReportDownloads.GetBundle)),
            UseCase<ReportDownloads>(nameof(ReportDownloads.GetPdf)),
            UseCase<ReportRegister>(nameof(ReportRegister.Get)),
            UseCase<ReportRegister>(nameof(ReportRegister.List)),
            UseCase<ScheduleRegister>(nameof(ScheduleRegister.List)),
            UseCase<ScheduleSending>(nameof(ScheduleSending.Send)),
        ];
        Assert.Equal(expected.Order(), allowed.Distinct().Order());
    }

    [Theory]
    [InlineData(nameof(Role.Technician))]
    [InlineData(nameof(Role.Reviewer))]
    public async Task Staff_do_not_manage_people(string role)
    {
        var full = await SharedLab.Value;
        var staff = await full.Lab.Site.Join(full.Lab.Manager, full.Lab.Id, Enum.Parse<Role>(role));

        Assert.Empty(await Allowed([.. OnPeople(full), .. OnTheServer(full)], staff, full));
    }

    // The same calls succeed for the right person. So the refusals above come only from a lack of rights.
    [Fact]
    public async Task The_manager_may_do_all_of_it_but_run_the_server()
    {
        var full = await FullLab.New();
        UseCaseCall[] own = [.. OnRecords(full), .. OnPeople(full)];

        Assert.Equal(
            own.Select(call => call.Name),
            await Allowed([.. own, .. OnTheServer(full)], full.Lab.Manager, full)
        );
        Assert.Equal(
            OnTheServer(full).Select(call => call.Name),
            await Allowed(OnTheServer(full), full.Lab.Site.Administrator, full)
        );
    }

    [Fact]
    public async Task Every_use_case_is_among_these_calls()
    {
        var full = await SharedLab.Value;
        var useCases = UseCaseCall.UseCases(ofRounds: false).Except(OwnSecondFactor);

        Assert.Empty(
            useCases.Except([
                .. OnRecords(full).Concat(OnPeople(full)).Concat(OnTheServer(full)).Select(call => call.Name),
                .. NotAboutALab,
                .. OfAClient,
                // This answers an outsider with null, as SearchTests shows.
                UseCase<LabSearch>(nameof(LabSearch.FindScanned)),
                // These name no record, so they refuse nobody. MethodUpdateTests shows that the first two keep to the
                // caller's labs.
                UseCase<MethodUpdateRegister>(nameof(MethodUpdateRegister.CountNotChecked)),
                UseCase<MethodUpdateRegister>(nameof(MethodUpdateRegister.RecalculateAll)),
                UseCase<ClientPortal>(nameof(ClientPortal.ListProjects)),
                UseCase<Inbox>(nameof(Inbox.List)),
                UseCase<Inbox>(nameof(Inbox.CountUnread)),
                UseCase<Inbox>(nameof(Inbox.MarkAsRead)),
            ])
        );
    }

    [Fact]
    public async Task Every_table_of_the_product_is_filtered_by_its_caller()
    {
        await using var db = await (await OncePerRun.TheSite).Get<LabDatabase>().Open(Caller.Nobody);

        var ours = db
            .Model.GetEntityTypes()
            .Where(type => type.ClrType.Assembly == typeof(LabContext).Assembly)
            .ToList();

        Assert.Contains(ours, type => type.ClrType == typeof(RawFileChunk));
        Assert.All(ours, type => Assert.NotEmpty(type.GetDeclaredQueryFilters()));
    }

    [Fact]
    public async Task A_job_does_not_touch_another_labs_reduction()
    {
        await using var site = await Site.Start(workers: 0);
        var lab = await site.NewLab();
        var other = await site.NewLab();
        var test = await lab.Get<TestRegister>()
            .Get(lab.Technician, await lab.Enter(await lab.Sample(), "No.1", PlainLog.Write(0.2, 10)));

        await site.Get<ReductionJob>().Run(other.Id, test.LatestId!.Value);
        var afterTheOther = (await lab.Get<TestRegister>().Get(lab.Technician, test.Id)).Latest!.State;
        await site.Get<ReductionJob>().Run(lab.Id, test.LatestId.Value);

        Assert.Equal(
            (ReductionState.Waiting, ReductionState.Done),
            (afterTheOther, (await lab.Finished(test.Id)).Latest!.State)
        );
    }

    [Fact]
    public async Task Live_updates_reach_only_the_lab_that_changed()
    {
        var lab = await TestLab.New();
        var other = await TestLab.New();
        var heard = new ConcurrentQueue<Guid?>();
        var overheard = new ConcurrentQueue<Guid?>();
        using var watch = lab.Get<ChangeFeed>()
            .Watch(await lab.Get<LabDatabase>().ReadRights(lab.Manager), heard.Enqueue);
        using var eavesdrop = lab.Get<ChangeFeed>()
            .Watch(await lab.Get<LabDatabase>().ReadRights(other.Manager), overheard.Enqueue);

        var sample = await lab.Sample();
        var othersSample = await other.Sample();

        // Signals come in order, so by the time the later one is here the earlier would be too.
        await Eventually.Get(() => Task.FromResult(overheard.ToList()), signals => signals.Contains(othersSample));
        Assert.Contains(sample, heard);
        Assert.DoesNotContain(sample, overheard);
    }

    [Fact]
    public async Task A_record_cannot_be_tied_to_another_labs()
    {
        var full = await SharedLab.Value;
        var lab = await TestLab.New();
        var project = await lab.Project();
        var sample = await lab.Sample(project);
        var test = await lab.Reduce(sample);

        await Assert.ThrowsAsync<GeoLIMS.Reduction.BadInputException>(() =>
            lab.Sample(project, borehole: full.Borehole, top: 1)
        );
        await Assert.ThrowsAsync<GeoLIMS.Reduction.BadInputException>(() =>
            lab.Get<ProjectRegister>()
                .Add(
                    lab.Manager,
                    lab.Id,
                    new()
                    {
                        [ProjectFields.Code] = "X",
                        [RecordFields.Name] = "X",
                        [ProjectFields.Client] = $"{full.Client}",
                    }
                )
        );
        await Assert.ThrowsAsync<GeoLIMS.Reduction.BadInputException>(() =>
            lab.Get<SpecimenRegister>()
                .Add(
                    lab.Manager,
                    sample,
                    new() { [RecordFields.Name] = "X", [TestingFields.Series] = $"{full.Series.Id}" }
                )
        );
        await Assert.ThrowsAsync<RefusedException>(() =>
            lab.Get<TestEntry>().Change(lab.Manager, TestLab.Setup(full.WaitingUpload), test.ToDraft())
        );
    }

    private static string UseCase<T>(string method) => $"{typeof(T).Name}.{method}";

    private static async Task<Caller> Outsider(FullLab full, string who)
    {
        var site = full.Lab.Site;
        var lab = full.Lab;
        switch (who)
        {
            case "another lab's manager":
                return (await site.NewLab()).Manager;
            case "another lab's job":
                return new Caller.Job((await site.NewLab()).Id);
            case "a coordinator" or "a committee member":
                return await site.Join(
                    site.Administrator,
                    await site.CreateOrganisation(OrganisationKind.Committee),
                    who == "a coordinator" ? Role.Coordinator : Role.CommitteeMember
                );
            case "another of the lab's clients":
                return await site.Join(
                    lab.Manager,
                    await site.Get<Organisations>()
                        .AddClient(lab.Manager, lab.Id, new() { [RecordFields.Name] = "別の会社" }),
                    Role.Client
                );
            case "a former technician":
                var former = await site.Join(lab.Manager, lab.Id, Role.Technician);
                await lab.Remove(former);
                return former;
            default:
                return Caller.Nobody;
        }
    }

    /// <summary>The calls that were neither refused nor answered with nothing.</summary>
    private static async Task<List<string>> Allowed(IEnumerable<UseCaseCall> calls, Caller caller, FullLab full)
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
                var isNothing =
                    answer is false
                    || rows?.Cast<object>()
                        .All(row => row is Organisation own && own.Id != full.Lab.Id && own.Id != full.Client) == true;
                if (!isNothing)
                {
                    allowed.Add(call.Name);
                }
            }
            catch (RefusedException refusal) when (refusal.Reason is Refusal.NotFound or Refusal.NotAllowed)
            {
                // A refused call is left out of the list.
            }
        }

        return allowed;
    }
}
