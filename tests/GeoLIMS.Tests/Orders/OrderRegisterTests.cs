using GeoLIMS.Lab.Access;
using GeoLIMS.Lab.Audit;
using GeoLIMS.Lab.Notices;
using GeoLIMS.Lab.Orders;
using GeoLIMS.Lab.Projects;
using GeoLIMS.Lab.Records;
using GeoLIMS.Tests.Fixtures;

namespace GeoLIMS.Tests.Orders;

public sealed class OrderRegisterTests
{
    // The tests' labs are in Tokyo.
    private static DateOnly Today => DateOnly.FromDateTime(DateTime.UtcNow.AddHours(9));

    [Fact]
    public async Task Ordering_twice_at_once_orders_each_test_once_and_sends_one_notice()
    {
        var lab = await TestLab.New();
        var project = await lab.Project("P-7");
        Guid[] samples = [await lab.Sample(project, "D1"), await lab.Sample(project, "D2")];
        var cells = OrderCell.Cross(samples, ["water-content", "grading"]).ToList();
        var assignment = new Draft().With(OrderFields.Assignee, lab.Technician.Id);
        var register = lab.Get<OrderRegister>();

        var placed = await Task.WhenAll(
            register.Place(lab.Manager, project, cells, assignment),
            register.Place(lab.Manager, project, cells, assignment)
        );

        Assert.Equal([0, 4], placed.Select(each => each.Added).Order());
        Assert.Equal(placed[0].OrderIds, placed[1].OrderIds);
        var notices = await lab.Get<Inbox>().List(lab.Technician, new ListQuery());
        Assert.EndsWith(
            "assigned 4 tests of P-7 to you.",
            Assert.Single(notices.Rows).Message.En,
            StringComparison.Ordinal
        );
        foreach (var id in placed[0].OrderIds)
        {
            Assert.Equal(AuditAction.Created, Assert.Single(await HistoryOf(lab, id)).Entry.Action);
        }
    }

    [Fact]
    public async Task An_empty_field_changes_nothing_and_a_field_can_be_cleared()
    {
        var lab = await TestLab.New();
        var project = await lab.Project();
        var first = DueIn(3).With(OrderFields.Assignee, lab.Technician.Id);
        var ids = await lab.PlaceOrders(project, [await lab.Sample(project)], "vane grading", first);
        var register = lab.Get<OrderRegister>();

        await register.Assign(lab.Technician, ids, new Draft().With(OrderFields.Priority, OrderPriority.Urgent));
        await register.Assign(lab.Technician, [ids[1]], new Draft().With(OrderAssignment.Clear, "DueOn, AssigneeId"));

        var kept = await lab.ReadOrder(ids[0]);
        var cleared = await lab.ReadOrder(ids[1]);
        Assert.Equal(
            (Today.AddDays(3), lab.Technician.Id, OrderPriority.Urgent),
            (kept.DueOn, kept.AssigneeId, kept.Priority)
        );
        Assert.Equal((null, null, OrderPriority.Urgent), (cleared.DueOn, cleared.AssigneeId, cleared.Priority));
        var history = await HistoryOf(lab, ids[0]);
        Assert.Equal("Urgent", Assert.Single(history[0].Changes).After!.En);
        var both = DueIn(5).With(OrderAssignment.Clear, "DueOn");
        Assert.Equal("invalid-input", await Certification.Refusal(() => register.Assign(lab.Manager, ids, both)));
    }

    [Fact]
    public async Task One_bad_cell_or_value_orders_nothing()
    {
        var lab = await TestLab.New();
        var project = await lab.Project();
        var sample = await lab.Sample(project);
        var archived = await lab.Sample(project, "T-2");
        await lab.Get<Archive>().MoveToArchive<Sample>(lab.Manager, archived, TestLab.Because("Lost."));
        var ofAnotherProject = await lab.Sample();
        var outsider = new Draft().With(OrderFields.Assignee, lab.Site.Administrator.Id);
        var tooMany = Enumerable.Range(0, OrderRegister.MaxAtOnce + 1).Select(_ => Guid.NewGuid());
        Task<string> Problem(IEnumerable<Guid> samples, string methods, Draft? draft = null) =>
            Certification.Refusal(() => lab.PlaceOrders(project, samples, methods, draft));
        async Task<Refusal> RefusalWith(Guid other) =>
            (
                await Assert.ThrowsAsync<RefusedException>(() => lab.PlaceOrders(project, [sample, other], "vane"))
            ).Reason;

        Assert.Equal("unknown-method", await Problem([sample], "vane own-unknown"));
        Assert.Equal("invalid-input", await Problem([sample], "vane", outsider));
        Assert.Equal("invalid-input", await Problem([sample], "vane", DueIn(36 * 365)));
        Assert.Equal("no-orders", await Problem([], "vane"));
        Assert.Equal("too-many-orders", await Problem(tooMany, "vane"));
        Assert.Equal(Refusal.Archived, await RefusalWith(archived));
        Assert.Equal(Refusal.NotFound, await RefusalWith(ofAnotherProject));
        Assert.Empty((await lab.Get<OrderRegister>().List(lab.Manager, new ListQuery())).Rows);
    }

    [Fact]
    public async Task An_action_on_many_orders_leaves_the_finished_ones_as_they_are()
    {
        var lab = await (await TestLab.New()).Addressed();
        var project = await lab.Project(client: "港湾局");
        var sample = await lab.Sample(project);
        var ids = await lab.PlaceOrders(project, [sample], "vane grading", DueIn(1));
        var test = await lab.Vane(sample);
        await lab.Sign(await lab.DraftReport(project, await lab.Approval(test.Id)));
        var register = lab.Get<OrderRegister>();
        var why = TestLab
            .Because("The client withdrew it.")
            .With(OrderFields.CannotBeTestedBecause, "Too little soil.");

        Assert.Equal(1, await register.Assign(lab.Technician, ids, DueIn(9)));
        Assert.Equal(1, await register.MarkCannotBeTested(lab.Technician, ids, why));
        Assert.Equal(OrderState.CannotBeTested, (await lab.ReadOrder(ids[1])).State);
        Assert.Equal(1, await register.MarkCanBeTested(lab.Technician, ids, new Draft()));
        Assert.Equal(OrderState.Ordered, (await lab.ReadOrder(ids[1])).State);
        Assert.Equal(
            "missing-input",
            await Certification.Refusal(() => register.Cancel(lab.Manager, ids, new Draft()))
        );
        Assert.Equal(1, await register.Cancel(lab.Technician, ids, why));

        var reported = await lab.ReadOrder(ids[0]);
        Assert.Equal(
            (OrderState.Reported, Today.AddDays(1), false),
            (reported.State, reported.DueOn, reported.IsArchived)
        );
        Assert.True((await lab.ReadOrder(ids[1])).IsArchived);
        Assert.Equal("The client withdrew it.", (await HistoryOf(lab, ids[1]))[0].Entry.Reason);
        Assert.NotEqual(ids[1], (await lab.PlaceOrders(project, [sample], "grading"))[0]);
    }

    [Fact]
    public async Task Asking_for_a_second_test_reopens_an_order_and_an_outdated_form_is_refused()
    {
        var lab = await TestLab.New();
        var project = await lab.Project();
        var sample = await lab.Sample(project);
        await lab.Approval((await lab.Vane(sample)).Id);
        var ids = await lab.PlaceOrders(project, [sample], "vane");
        var opened = await lab.ReadOrder(ids[0]);
        Task Edit(Field field, object value) =>
            lab.Get<OrderRegister>().Edit(lab.Technician, opened.ToDraft().With(field, value));
        Assert.Equal(OrderState.Approved, opened.State);

        Assert.Equal("invalid-input", await Certification.Refusal(() => Edit(OrderFields.NumberOfTests, "1.5")));
        Assert.Equal(
            "invalid-input",
            await Certification.Refusal(() => Edit(OrderFields.CannotBeTestedBecause, "Dry"))
        );
        await Edit(OrderFields.NumberOfTests, 2);

        Assert.Equal(OrderState.UnderWay, (await lab.ReadOrder(ids[0])).State);
        await Assert.ThrowsAsync<StaleException>(() => Edit(OrderFields.Standard, "JGS 1411"));
    }

    [Fact]
    public async Task The_list_filters_by_due_date_state_and_assignee()
    {
        var lab = await TestLab.New();
        var project = await lab.Project();
        Guid[] samples = [await lab.Sample(project)];
        await lab.PlaceOrders(project, samples, "vane", DueIn(-1).With(OrderFields.Assignee, lab.Technician.Id));
        await lab.PlaceOrders(project, samples, "grading", DueIn(0));
        await lab.PlaceOrders(project, samples, "compaction", DueIn(6));
        await lab.PlaceOrders(project, samples, "oedometer", DueIn(7));
        var givenUp = await lab.PlaceOrders(project, samples, "cbr", DueIn(-2));
        var why = new Draft().With(OrderFields.CannotBeTestedBecause, "Too little soil.");
        await lab.Get<OrderRegister>().MarkCannotBeTested(lab.Manager, givenUp, why);
        async Task<string> Methods(string filter, string value, string sort = "due")
        {
            var query = new ListQuery { Sort = sort }.Where(filter, value);
            var page = await lab.Get<OrderRegister>().List(lab.Technician, query);
            return string.Join(' ', page.Rows.Select(view => view.Order.Method));
        }

        Assert.Equal("vane", await Methods("due", "late"));
        Assert.Equal("grading", await Methods("due", "today"));
        Assert.Equal("grading compaction", await Methods("due", "week"));
        Assert.Equal("vane", await Methods("assignee", "me"));
        Assert.Equal("cbr compaction grading oedometer", await Methods("assignee", "none", sort: "sample"));
        Assert.Equal("vane grading compaction oedometer", await Methods("state", "open"));
        Assert.Equal("cbr", await Methods("state", "cannot_be_tested"));
        Assert.Equal("", await Methods("state", "done"));
    }

    private static Draft DueIn(int days) => new() { [OrderFields.DueOn] = Draft.Format(Today.AddDays(days)) };

    private static async Task<IReadOnlyList<HistoryItem>> HistoryOf(TestLab lab, Guid id) =>
        (await lab.Get<Histories>().List(lab.Manager, id, new ListQuery())).Rows;
}
