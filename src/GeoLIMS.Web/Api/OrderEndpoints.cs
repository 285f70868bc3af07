using System.ComponentModel;
using System.Security.Claims;
using GeoLIMS.Lab.Database;
using GeoLIMS.Lab.Orders;
using GeoLIMS.Lab.Projects;
using GeoLIMS.Reduction;
using GeoLIMS.Web.Shell;
using Microsoft.AspNetCore.Http.HttpResults;

namespace GeoLIMS.Web.Api;

/// <summary>Orders, and the suites that they can be made from.</summary>
internal static class OrderEndpoints
{
    public static void Map(RouteGroupBuilder routes)
    {
        routes.MapGet("/orders", ListOrders).Describe("list_orders", "List orders.");
        routes.MapGet("/orders/{id:guid}", GetOrder).Describe("get_order", "Get an order.");
        routes
            .MapPost("/projects/{id:guid}/orders", PlaceOrders)
            .Describe("place_orders", "Order each method on each sample. Repeating the call orders nothing twice.");
        routes
            .MapPatch("/orders/{id:guid}", ChangeOrder)
            .Describe("change_order", "Change the given fields of an order. Null empties a field.");
        routes
            .MapPost("/orders/{id:guid}/cancel", CancelOrder)
            .Describe("cancel_order", "Cancel an order. Its tests are kept, and you can restore it on its page.");
        routes
            .MapGet("/projects/{id:guid}/assignees", ListAssignees)
            .Describe("list_assignees", "List the people that a project's orders can be assigned to.");

        routes.MapGet("/suites", ListSuites).Describe("list_suites", "List suites.");
        routes.MapGet("/suites/{id:guid}", GetSuite).Describe("get_suite", "Get a suite.");
        routes.MapPost("/suites", CreateSuite).Describe("create_suite", "Create a suite. It needs a name and methods.");
        routes.MapPatch("/suites/{id:guid}", ChangeSuite).Describe("change_suite", "Change a suite's name or methods.");
    }

    private static Task<PageJson<OrderJson>> ListOrders(
        [AsParameters] Paging paging,
        Guid? project,
        Guid? sample,
        string? method,
        [Description("A person's id, me, or none.")] string? assignee,
        [Description("A state, or open for every order that the client still waits for.")] string? state,
        [Description("late, today or week. Only open orders match.")] string? due,
        OrderRegister orders
    )
    {
        var states = Enum.GetValues<OrderState>().Select(each => each.Word());
        RequireOneOf([OrderFilters.Open, OrderFilters.ToTest, .. states], nameof(state), state);
        if (OrderFilters.ParseDate(due) is null)
        {
            string[] periods = [OrderFilters.Late, OrderFilters.Today, OrderFilters.Week, OrderFilters.NoDate];
            RequireOneOf(periods, nameof(due), due);
        }

        if (!Guid.TryParse(assignee, out _))
        {
            RequireOneOf([OrderFilters.Me, OrderFilters.Nobody], nameof(assignee), assignee);
        }

        return paging.Load(
            orders.List,
            OrderJson.From,
            ("project", project),
            ("sample", sample),
            ("method", method),
            ("assignee", assignee),
            ("state", state),
            ("due", due)
        );
    }

    // A misspelt filter would give an empty list, which a script would take for "nothing is late".
    private static void RequireOneOf(string[] words, string parameter, string? value)
    {
        if (string.IsNullOrEmpty(value) || words.Contains(value))
        {
            return;
        }

        var known = string.Join(", ", words);
        var message = new Text(
            $"The filter \"{parameter}\" does not know this word. Use one of: {known}.",
            $"「{parameter}」には使えない値です。次から選んでください: {known}。"
        );
        throw new BadInputException("invalid-input", message, parameter);
    }

    private static async Task<OrderJson> GetOrder(Guid id, ClaimsPrincipal user, OrderRegister orders) =>
        OrderJson.From(await orders.Get(user.AsCaller(), id));

    private static async Task<PlacedOrdersJson> PlaceOrders(
        Guid id,
        JsonBody<NewOrdersInput> body,
        ClaimsPrincipal user,
        OrderRegister orders
    )
    {
        var cells = OrderCell.Cross(body.Value.SampleIds.Distinct(), body.Value.Methods.Distinct().ToList());
        var placed = await orders.Place(user.AsCaller(), id, cells, body.ToDraft());
        return new PlacedOrdersJson(placed.OrderIds, placed.Added);
    }

    private static async Task<OrderJson> ChangeOrder(
        Guid id,
        JsonBody<OrderInput> body,
        ClaimsPrincipal user,
        OrderRegister orders
    )
    {
        var view = await orders.Get(user.AsCaller(), id);
        await orders.Edit(user.AsCaller(), body.ApplyTo(view.Order.ToDraft()));
        return await GetOrder(id, user, orders);
    }

    private static async Task<NoContent> CancelOrder(
        Guid id,
        JsonBody<ArchiveInput> body,
        ClaimsPrincipal user,
        OrderRegister orders
    )
    {
        if (await orders.Cancel(user.AsCaller(), [id], body.ToDraft()) == 0)
        {
            var message = new Text(
                "This order has been reported, so it cannot be cancelled.",
                "この依頼は報告済みのため、取り消せません。"
            );
            throw new BadInputException("order-reported", message);
        }

        return TypedResults.NoContent();
    }

    private static async Task<List<AssigneeJson>> ListAssignees(
        Guid id,
        ClaimsPrincipal user,
        ProjectRegister projects,
        OrderRegister orders
    )
    {
        var project = await projects.Get(user.AsCaller(), id);
        var choices = await orders.GetChoices(user.AsCaller(), project.LabId);
        return [.. choices.Staff.Select(member => new AssigneeJson(member.UserId, member.Name))];
    }

    private static Task<PageJson<SuiteJson>> ListSuites([AsParameters] Paging paging, SuiteRegister suites) =>
        paging.Load(suites.List, SuiteJson.From);

    private static async Task<SuiteJson> GetSuite(Guid id, ClaimsPrincipal user, SuiteRegister suites) =>
        SuiteJson.From(await suites.Get(user.AsCaller(), id));

    private static async Task<Created<SuiteJson>> CreateSuite(
        JsonBody<SuiteInput> body,
        ClaimsPrincipal user,
        SuiteRegister suites,
        LabDatabase database
    )
    {
        var caller = user.AsCaller();
        var labId = body.Value.LabId ?? await AccountEndpoints.OnlyLabOf(caller, database);
        var suiteId = await suites.Add(caller, labId, body.ToDraft());
        return RestApi.Created("suites", suiteId, await GetSuite(suiteId, user, suites));
    }

    private static async Task<SuiteJson> ChangeSuite(
        Guid id,
        JsonBody<SuiteInput> body,
        ClaimsPrincipal user,
        SuiteRegister suites
    )
    {
        var view = await suites.Get(user.AsCaller(), id);
        await suites.Edit(user.AsCaller(), body.ApplyTo(view.Suite.ToDraft()));
        return await GetSuite(id, user, suites);
    }
}
