using System.Globalization;
using System.Linq.Expressions;
using System.Text.Json;
using GeoLIMS.Lab.Database;
using GeoLIMS.Lab.Naming;
using GeoLIMS.Lab.Records;

namespace GeoLIMS.Lab.Orders;

/// <summary>The filters of the list of orders, with the words that an address uses for them.</summary>
public static class OrderFilters
{
    public const string Me = "me";
    public const string Nobody = "none";
    public const string Open = "open";
    public const string ToTest = "to_test";
    public const string NoDate = "none";
    public const string Late = "late";
    public const string Today = "today";
    public const string Week = "week";

    internal static Sorts<Order> Sorts { get; } = CreateSorts();

    /// <summary>The word for a state in an address, which is the same as in the API.</summary>
    public static string Word(this OrderState state) => JsonNamingPolicy.SnakeCaseLower.ConvertName($"{state}");

    public static string Word(this OrderPriority priority) => $"{priority}".ToLowerInvariant();

    /// <summary>The date in a filter of due dates, or null if the filter is not a date.</summary>
    public static DateOnly? ParseDate(string? filter) =>
        DateOnly.TryParseExact(filter, "O", CultureInfo.InvariantCulture, DateTimeStyles.None, out var day)
            ? day
            : null;

    internal static IQueryable<Order> FilteredBy(this IQueryable<Order> orders, ListQuery query, LabContext db)
    {
        var labId = query.IdFilter("lab");
        var projectId = query.IdFilter("project");
        var sampleId = query.IdFilter("sample");
        var method = query.Filter("method");
        var priority = query.EnumFilter<OrderPriority>("priority");
        return orders
            .WhereGiven(labId, order => order.LabId == labId)
            .WhereGiven(projectId, order => order.ProjectId == projectId)
            .WhereGiven(sampleId, order => order.SampleId == sampleId)
            .WhereGiven(method, order => order.Method == method)
            .WhereGiven(priority, order => order.Priority == priority)
            .AssignedAs(query, db)
            .InState(query.Filter("state"))
            .Due(query.Filter("due"), db, labId)
            .Matching(query, word => Matches(db, word));
    }

    private static Sorts<Order> CreateSorts()
    {
        var sorts = new Sorts<Order>
        {
            ["project"] = order => order.Project.CodeKey,
            ["method"] = order => order.Method,
            ["due"] = order => order.DueOn,
        };
        var bySample = SampleOrder.Keys<Order>(order => order.Sample);
        sorts.BySeveralKeys["sample"] = bySample;
        sorts.TieBreakers.AddRange([order => order.Project.CodeKey, .. bySample, order => order.Method]);
        return sorts;
    }

    private static IQueryable<Order> AssignedAs(this IQueryable<Order> orders, ListQuery query, LabContext db)
    {
        var filter = query.Filter("assignee");
        if (filter == Nobody)
        {
            return orders.Where(order => order.AssigneeId == null);
        }

        var userId = filter == Me ? db.Rights.UserId ?? Guid.Empty : query.IdFilter("assignee");
        return orders.WhereGiven(userId, order => order.AssigneeId == userId);
    }

    // An unknown word matches no order. Ignoring it would show a list that is not what the address asks for.
    private static IQueryable<Order> InState(this IQueryable<Order> orders, string? filter)
    {
        if (filter is null)
        {
            return orders;
        }

        if (filter == Open)
        {
            return orders.Open();
        }

        if (filter == ToTest)
        {
            return orders.Where(order => order.State == OrderState.Ordered || order.State == OrderState.UnderWay);
        }

        var letters = string.Concat(filter.Where(char.IsLetter));
        var states = Enum.GetValues<OrderState>()
            .Where(state => letters.Equals($"{state}", StringComparison.OrdinalIgnoreCase))
            .ToArray();
        return orders.Where(order => states.Contains(order.State));
    }

    private static IQueryable<Order> Due(this IQueryable<Order> orders, string? filter, LabContext db, Guid? labId) =>
        filter switch
        {
            null => orders,
            Late => orders.ByDateOfEachLab(db, labId, OrderQueries.LateOn),
            Today => orders.ByDateOfEachLab(db, labId, OrderQueries.DueOn),
            Week => orders.ByDateOfEachLab(db, labId, OrderQueries.DueInWeekFrom),
            NoDate => orders.Where(order => order.DueOn == null),
            _ when ParseDate(filter) is { } day => orders.Where(order => order.DueOn == day),
            _ => orders.Where(order => false),
        };

    // It can be Monday in one of a person's labs and still Sunday in another.
    private static IQueryable<Order> ByDateOfEachLab(
        this IQueryable<Order> orders,
        LabContext db,
        Guid? labId,
        Func<IQueryable<Order>, DateOnly, IQueryable<Order>> narrow
    )
    {
        var labsByDate = db
            .Rights.Memberships.Where(membership => db.Rights.WorksIn(membership.OrganisationId))
            .Where(membership => labId is null || membership.OrganisationId == labId)
            .GroupBy(membership => membership.Organisation.ToLocalDate(db.Now))
            .ToDictionary(labs => labs.Key, labs => labs.Select(membership => membership.OrganisationId).ToArray());
        if (labsByDate.Count <= 1)
        {
            return narrow(orders, labsByDate.Keys.SingleOrDefault());
        }

        var ids = labsByDate
            .Select(labs => narrow(db.Orders.Where(order => labs.Value.Contains(order.LabId)), labs.Key))
            .Select(part => part.Select(order => order.Id))
            .Aggregate(Queryable.Concat);
        return orders.Where(order => ids.Contains(order.Id));
    }

    private static Expression<Func<Order, bool>> Matches(LabContext db, SearchWord word)
    {
        var sampleIds = db.SampleIdsMatching(word);
        return word.IsIn<Order>(
            order => order.Schedule + " " + order.ClientsName + " " + order.Standard,
            or: order => sampleIds.Contains(order.SampleId)
        );
    }
}
