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
    public const string Late = "late";
    public const string Today = "today";
    public const string Week = "week";

    internal static Sorts<Order> Sorts { get; } = CreateSorts();

    /// <summary>The word for a state in an address, which is the same as in the API.</summary>
    public static string Word(this OrderState state) => JsonNamingPolicy.SnakeCaseLower.ConvertName($"{state}");

    public static string Word(this OrderPriority priority) => $"{priority}".ToLowerInvariant();

    internal static IQueryable<Order> FilteredBy(this IQueryable<Order> orders, ListQuery query, LabContext db)
    {
        var projectId = query.IdFilter("project");
        var sampleId = query.IdFilter("sample");
        var method = query.Filter("method");
        var priority = query.EnumFilter<OrderPriority>("priority");
        return orders
            .InUseOrArchived(query, rows => rows.InUse(db))
            .WhereGiven(projectId, order => order.ProjectId == projectId)
            .WhereGiven(sampleId, order => order.SampleId == sampleId)
            .WhereGiven(method, order => order.Method == method)
            .WhereGiven(priority, order => order.Priority == priority)
            .AssignedAs(query, db)
            .InState(query.Filter("state"))
            .Due(query.Filter("due"), db)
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

        var letters = string.Concat(filter.Where(char.IsLetter));
        var states = Enum.GetValues<OrderState>()
            .Where(state => letters.Equals($"{state}", StringComparison.OrdinalIgnoreCase))
            .ToArray();
        return orders.Where(order => states.Contains(order.State));
    }

    private static IQueryable<Order> Due(this IQueryable<Order> orders, string? filter, LabContext db) =>
        filter switch
        {
            null => orders,
            Late => orders.LateOn(CallersDate(db)),
            Today => orders.DueOn(CallersDate(db)),
            Week => orders.DueInWeekFrom(CallersDate(db)),
            _ => orders.Where(order => false),
        };

    // A person who works in several labs gets the date of the first.
    private static DateOnly CallersDate(LabContext db)
    {
        var membership = db.Rights.Memberships.FirstOrDefault(each => db.Rights.WorksIn(each.OrganisationId));
        return membership?.Organisation.ToLocalDate(db.Now) ?? DateOnly.FromDateTime(db.Now.UtcDateTime);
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
