using GeoLIMS.Lab.Access;
using GeoLIMS.Lab.Exchange;
using GeoLIMS.Lab.Notices;
using GeoLIMS.Lab.Orders;
using GeoLIMS.Lab.Projects;
using GeoLIMS.Lab.Records;
using GeoLIMS.Lab.Schedules;
using GeoLIMS.Tests.Exchange;
using GeoLIMS.Tests.Fixtures;

namespace GeoLIMS.Tests.Schedules;

public sealed class ScheduleTests
{
    private const string Header = "Borehole,Sample,Depth (m)";

    [Fact]
    public async Task One_acceptance_adds_the_samples_orders_their_tests_and_assigns_them()
    {
        var lab = await TestLab.New();
        var project = await lab.Project(client: "Harbour Board");
        await lab.Sample(project, "A", await lab.Borehole(project), top: 1);
        var schedule = await lab.Schedule(project, $"{Header},MC,Suite 1,pH\nb-1,A,1,x,,x\nB-2,B,2,2,x,x");
        string[] matches = ["MC→water-content", "Suite 1→grading, consistency-limits", "pH→not-done"];

        var review = await lab.Review(schedule);
        Assert.Equal((1, 1, 0), (review.FoundSamples, review.NewSamples, review.NewOrders));
        Assert.Equal(
            ["MC 2 water-content", "pH 2 ", "Suite 1 1 "],
            review.Names.Select(n => $"{n.Name} {n.Count} {n.Offered.Value}")
        );
        Assert.Equal("unmatched-name", await Certification.Refusal(() => lab.Accept(schedule, matches[..2])));
        Assert.Equal(4, (await lab.Review(schedule, matches)).NewOrders);
        Assert.Empty(await lab.ScheduledOrders());

        var accepted = await lab.Accept(
            schedule,
            [.. matches, "DueOn=2027-03-01", "Priority=Urgent", $"AssigneeId={lab.Technician.Id}"]
        );

        var orders = await lab.ScheduledOrders();
        Assert.Equal("A water-content 1, B consistency-limits 1, B grading 1, B water-content 2", Describe(orders));
        Assert.All(orders, order =>
            Assert.Equal(
                (new DateOnly(2027, 3, 1), OrderPriority.Urgent, lab.Technician.Id),
                (order.DueOn!.Value, order.Priority, order.AssigneeId!.Value)
            )
        );
        Assert.Equal((ScheduleState.Accepted, 4, "pH (2)"), (accepted.State, accepted.OrderCount, accepted.NotDone));
        var notice = Assert.Single((await lab.Get<Inbox>().List(lab.Technician, new())).Rows);
        Assert.Contains("assigned 4 tests", notice.Message.En, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_match_is_remembered_for_its_client_is_only_suggested_for_another_and_can_be_corrected()
    {
        var lab = await TestLab.New();
        await lab.Accept(await lab.Schedule(await lab.Project(client: "One"), "Sample,T7\nA,x"), "T7→vane");
        var again = await lab.Schedule(await lab.Project(client: "One"), "Sample,ｔ 7\nB,x");
        var other = await lab.Schedule(await lab.Project(client: "Two"), "Sample,T7\nC,x");

        var offered = Assert.Single((await lab.Review(other)).Names);
        Assert.Equal(
            ("", "vane", MatchSource.OtherClient),
            (offered.Match.Value, offered.Offered.Value, offered.Source)
        );

        var names = lab.Get<TestNameRegister>();
        var known = Assert.Single((await names.List(lab.Manager, new())).Rows).Name;
        await names.Edit(lab.Technician, known.ToDraft().With(ScheduleFields.Match, "unconfined"));
        await lab.Accept(again);
        Assert.Equal("A vane 1, B unconfined 1", Describe(await lab.ScheduledOrders()));
    }

    [Fact]
    public async Task Two_names_for_one_method_are_one_test_or_two_as_a_person_says_once()
    {
        var lab = await TestLab.New();
        var project = await lab.Project();
        var schedule = await lab.Schedule(project, "Sample,Sieve,Pipette,UU,CU\nA,x,x,1,3");
        string[] matches = ["Sieve→grading", "Pipette→grading", "UU→triaxial", "CU→triaxial"];

        Assert.Equal("unanswered", await Certification.Refusal(() => lab.Accept(schedule, matches)));
        await lab.Accept(schedule, [.. matches, "separate_tests:grading=no", "separate_tests:triaxial=yes"]);
        await lab.Accept(await lab.Schedule(project, "Sample,Sieve,Pipette,UU,CU\nB,x,x,x,x"));

        var orders = await lab.ScheduledOrders();
        Assert.Equal("A grading 1, A triaxial 4, B grading 1, B triaxial 2", Describe(orders));
        Assert.Equal("Sieve; Pipette", orders[0].ClientsName);
    }

    [Fact]
    public async Task A_revised_schedule_adds_what_is_new_and_changes_the_labs_planning_only_if_told_to()
    {
        const string Revised = "Sample,MC,Due\nA,x,2027-02-01\nB,x,2027-02-01\nC,3,2027-02-01\nD,x,2027-02-01";
        var lab = await TestLab.New();
        var project = await lab.Project();
        var first = await lab.Schedule(project, "Sample,MC\nA,x\nB,x\nC,x");
        await lab.Accept(first, "MC→water-content", "DueOn=2027-01-15", $"AssigneeId={lab.Technician.Id}");
        await lab.Get<OrderRegister>()
            .Cancel(lab.Manager, [(await lab.ScheduledOrders())[1].Id], TestLab.Because("Lost"));

        var revised = await lab.Schedule(project, Revised);
        Assert.Equal(
            ["order_again False 1", "add_tests  1", "use_file_values False 2"],
            (await lab.Review(revised)).Questions.Select(each => $"{each.Name} {each.Answer} {each.Cases.Count}")
        );
        await lab.Accept(revised, "add_tests=no", $"AssigneeId={lab.Manager.Id}");
        var orders = await lab.ScheduledOrders();
        Assert.Equal("A water-content 1, C water-content 1, D water-content 1", Describe(orders));
        Assert.Equal([15, 15, 1], orders.Select(order => order.DueOn!.Value.Day));
        Assert.Equal([lab.Technician.Id, lab.Technician.Id, lab.Manager.Id], orders.Select(order => order.AssigneeId));

        await lab.Accept(
            await lab.Schedule(project, Revised),
            "add_tests=yes",
            "order_again=yes",
            "use_file_values=yes"
        );
        orders = await lab.ScheduledOrders();
        Assert.Equal("A water-content 1, B water-content 1, C water-content 3, D water-content 1", Describe(orders));
        Assert.All(orders, order => Assert.Equal(new DateOnly(2027, 2, 1), order.DueOn));

        var same = await lab.Review(await lab.Schedule(project, Revised));
        Assert.Equal((0, 4, 0), (same.NewOrders, same.ExistingOrders, same.Questions.Count));
    }

    [Fact]
    public async Task A_test_under_another_name_is_added_to_the_order_once()
    {
        var lab = await TestLab.New();
        var project = await lab.Project();
        await lab.Accept(await lab.Schedule(project, "Sample,UU\nA,x"), "UU→triaxial");

        await lab.Accept(await lab.Schedule(project, "Sample,CU\nA,3"), "CU→triaxial", "add_tests=yes");
        await lab.Accept(await lab.Schedule(project, "Sample,CU\nA,3"), "add_tests=yes");

        Assert.Equal("A triaxial 4", Describe(await lab.ScheduledOrders()));
    }

    [Fact]
    public async Task An_AGS_file_that_is_confirmed_as_a_plain_import_keeps_its_schedule_waiting()
    {
        var lab = await TestLab.New();
        var schedule = await lab.Schedule(
            project: null,
            """
            GROUP,PROJ
            HEADING,PROJ_ID,PROJ_NAME
            DATA,J-1,Quay
            GROUP,LBST
            HEADING,LOCA_ID,SAMP_TOP,SAMP_REF,LBSG_REF,LBST_TEST,LBST_STAT
            DATA,B1,1,A,S1,MC,
            DATA,B1,2,B,S1,MC,COMPLETED
            DATA,B1,3,C,S1,MC,CANCELLED
            DATA,B1,3,C,S1,Odd test,CANCELLED
            """,
            "plan.ags"
        );
        await lab.Confirm(await lab.ImportOf(schedule));
        Assert.Empty(await lab.ScheduledOrders());
        Assert.Equal(1, (await lab.Review(schedule, "MC→water-content")).NewOrders);

        await lab.Accept(schedule, "MC→water-content", "order_completed=yes");

        var orders = await lab.ScheduledOrders();
        Assert.Equal("A water-content 1, B water-content 1", Describe(orders));
        Assert.Equal("S1", orders[0].Schedule);
    }

    [Fact]
    public async Task A_sample_that_is_named_in_short_must_be_one_that_the_project_has()
    {
        var lab = await TestLab.New();
        var project = await lab.Project();
        var hole = await lab.Borehole(project);
        var sample = await lab.Sample(project, "A", hole, top: 1);

        await lab.Accept(await lab.Schedule(project, "Sample,MC\na,x"), "MC→water-content");
        var unknown = await lab.Preview("Borehole,Sample,MC\nB-1,Z,x".Bytes(), project);
        var tooDeep = await lab.Preview($"{Header},MC\nB-1,Z,25,x".Bytes(), project);

        var order = Assert.Single(await lab.ScheduledOrders());
        Assert.Equal((sample, hole), (order.SampleId, order.Sample.BoreholeId!.Value));
        Assert.Equal("missing-depth", Assert.Single(unknown.Problems).Code);
        Assert.Equal("below-borehole", Assert.Single(tooDeep.Preview()!.Notes).Code);
    }

    [Fact]
    public async Task Rows_that_name_one_sample_in_different_ways_order_their_tests_on_that_sample()
    {
        var lab = await TestLab.New();
        var project = await lab.Project();
        await lab.Sample(project, "A", await lab.Borehole(project), top: 1);
        var schedule = await lab.Schedule(
            project,
            $"{Header},Soil,Test\nB-1,a,1,,MC\nB-2,B,2,Peat,MC\n,B,,,PSD\n,b,,,PSD"
        );
        var unclear = await lab.Preview($"{Header},Test\nB-2,A,3,MC\n,A,,PSD".Bytes(), project);

        await lab.Accept(schedule, "MC→water-content", "PSD→grading");

        var orders = await lab.ScheduledOrders();
        Assert.Equal("A water-content 1, B grading 2, B water-content 1", Describe(orders));
        Assert.Equal(2, (await lab.SamplesOf(project)).Count);
        Assert.Equal("Peat", orders[1].Sample.Soil);
        Assert.Contains("repeated-test", (await lab.ImportOf(schedule)).Preview()!.Notes.Select(note => note.Code));
        Assert.Equal("ambiguous-sample", Assert.Single(unclear.Problems).Code);
    }

    [Fact]
    public async Task A_table_that_names_no_project_is_read_again_once_one_is_chosen()
    {
        var lab = await TestLab.New();
        var other = await TestLab.New();
        var imports = lab.Get<Imports>();
        var asked = await lab.Preview("Sample,MC\nA,x".Bytes());
        var othersProject = await other.Project();

        await Assert.ThrowsAsync<RefusedException>(() => imports.RetryInProject(lab.Manager, asked.Id, othersProject));
        await imports.RetryInProject(lab.Manager, asked.Id, await lab.Project());

        var read = await Eventually.Get(
            () => imports.Get(lab.Manager, asked.Id),
            each => each.State == ImportState.Ready
        );
        Assert.Single(read.Preview()!.Schedule!.Tests);
    }

    [Fact]
    public async Task A_double_click_orders_once_and_a_second_persons_other_choices_are_refused()
    {
        var lab = await TestLab.New();
        var schedule = await lab.Schedule(await lab.Project(), "Sample,MC\nA,2");

        await Task.WhenAll(lab.Accept(schedule, "MC→water-content"), lab.Accept(schedule, "MC→water-content"));

        Assert.Equal("already-decided", await Certification.Refusal(() => lab.Accept(schedule, "MC→vane")));
        Assert.Equal("A water-content 2", Describe(await lab.ScheduledOrders()));
    }

    [Fact]
    public async Task Nothing_is_ordered_if_the_samples_changed_after_the_preview_or_the_project_is_archived()
    {
        var lab = await TestLab.New();
        var project = await lab.Project();
        var schedule = await lab.Schedule(project, "Sample,MC\nA,x\nB,x");
        await lab.Sample(project, "A");

        Assert.Equal(ScheduleState.Waiting, (await lab.Accept(schedule, "MC→water-content")).State);
        Assert.Equal(1, (await lab.Review(schedule)).FoundSamples);

        await lab.Get<Archive>().MoveToArchive<Project>(lab.Manager, project, TestLab.Because("Finished"));
        var refusal = await Assert.ThrowsAsync<RefusedException>(() => lab.Accept(schedule, "MC→water-content"));
        Assert.Equal(Refusal.Archived, refusal.Reason);
        Assert.Equal(0, (await lab.Get<ScheduleRegister>().List(lab.Manager, new())).Total);

        await lab.Get<Archive>().Restore<Project>(lab.Manager, project, new Draft());
        Assert.Empty(await lab.ScheduledOrders());
        Assert.Equal(2, (await lab.Accept(schedule, "MC→water-content")).OrderCount);
    }

    private static string Describe(IEnumerable<Order> orders) =>
        string.Join(", ", orders.Select(order => $"{order.Sample.Reference} {order.Method} {order.Quantity}"));
}
