using System.Net;
using System.Text.RegularExpressions;
using GeoLIMS.Lab.Access;
using GeoLIMS.Lab.Containers;
using GeoLIMS.Lab.Exchange;
using GeoLIMS.Lab.Orders;
using GeoLIMS.Lab.Projects;
using GeoLIMS.Lab.Receiving;
using GeoLIMS.Lab.Records;
using GeoLIMS.Lab.Testing.DataFiles;
using GeoLIMS.Lab.Testing.Specimens;
using GeoLIMS.Lab.Testing.Tests;
using GeoLIMS.Tests.Fixtures;
using Microsoft.AspNetCore.Routing;

namespace GeoLIMS.Tests.Access;

/// <summary>Every route, with every role and with none. A route that is not in the table fails the test.</summary>
public sealed partial class EveryRouteTests
{
    private const string Staff = "technician reviewer manager";
    private const string Committee = "member coordinator";
    private const string SignedIn = $"{Staff} client {Committee} administrator rival";

    // Each rule gives the roles that a route answers. "*" stands for a parameter, and "~" for /api/v1.
    // A page opens for anyone who is signed in, because its content comes through the use cases. SecondLabStory
    // tests that content. A list is empty for an outsider.
    private static readonly Dictionary<string, string> Rules = new Dictionary<string, string[]>
    {
        [$"{SignedIn} nobody"] =
        [
            "/health /openapi/*.json /sign-in /sign-in/code /link/* /verify/* POST/verify/*/check POST/sign-out",
            "/api/scalar.js /api/scalar.aspnetcore.js /api/favicon.svg",
        ],
        [SignedIn] =
        [
            "/ /account /account/password /account/two-factor /accounts /accounts/* /api /audit/* /boreholes",
            "/boreholes/* /clients /clients/* /entries/* /equipment /equipment/* /imports /imports/*",
            "/entries/*/history /imports/*/comparison /delivery-checks /delivery-checks/*",
            "/schedules /test-names ~/schedules",
            "/own-methods/* /own-methods/*/edit /own-methods/new",
            "/containers /containers/* /containers/weigh ~/containers",
            "/worksheets /worksheets/* /worksheets/new ~/worksheets",
            "/board /search /projects/*/overlay /method-updates",
            "/orders /orders/* /suites /suites/* ~/orders ~/suites",
            "/methods /methods/* /nothing-here /notices /organisations /organisations/* /projects /projects/*",
            "/report-settings/* /reports /reports/* /reviews /rounds /rounds/* /rounds/*/dashboard /rounds/*/labs/*",
            "/samples /samples/* /samples/*/enter /samples/*/logs /series /series/* /specimens /specimens/* /tests",
            "/tests/* /tests/*/change /uploads /uploads/* /simulated-log.csv /sample-list.*",
            "/projects/*/receive /projects/*/received /store ~/store ~/attachments",
            "/samples/*/stages /tests/*/stage",
            "~/me ~/methods ~/projects ~/boreholes ~/samples ~/specimens ~/uploads ~/tests ~/series",
            "~/tests/*/reductions ~/series/*/reductions ~/supplied-results ~/reports ~/rounds",
        ],
        [$"{Staff} rival"] = ["POST~/projects POST~/imports POST~/suites POST~/containers/weighings POST~/worksheets"],
        [$"{Staff} client"] =
        [
            "POST~/projects/*/schedules",
            "/reports/*/pdf /reports/*/bundle ~/projects/* ~/projects/*/ags ~/projects/*/xlsx ~/reports/*",
            "~/reports/*/pdf ~/reports/*/bundle ~/reports/*/ags ~/reports/*/xlsx ~/projects/*/progress",
        ],
        [Staff] =
        [
            "/uploads/*/raw /imports/*/raw /reductions/*/figures/*.* /reductions/*/tables/*.*",
            "/tests/*/overlays/*.* /boreholes/*/figures/*.* /report-settings/*/logo /calibrations/*/certificate",
            "/projects/*/review-trend.* /entries/*/certificate.pdf",
            "/entries/*/figures/*.* /entries/*/sheet.pdf POST/samples/*/uploads POST/projects/*/imports",
            "/entries/*/history/figures/*.* ~/entries/*/history",
            "POST/organisations/*/imports ~/imports/*/comparison",
            "~/boreholes/* ~/samples/* ~/specimens/* ~/uploads/* ~/uploads/*/raw ~/tests/* ~/series/*",
            "~/tests/*/reductions/* ~/series/*/reductions/* ~/reductions/*/figures/* ~/imports/* ~/entries/*",
            "PATCH~/projects/* PATCH~/boreholes/* PATCH~/samples/* PATCH~/specimens/* POST~/projects/*/boreholes",
            "POST~/projects/*/samples POST~/samples/*/specimens POST~/samples/*/series",
            "POST~/samples/*/uploads POST~/samples/*/tests POST~/tests/*/reductions POST~/imports/*/confirm",
            "POST~/tests/*/stages PUT~/tests/*/stages/* DELETE~/tests/*/stages/*",
            "~/containers/* PATCH~/containers/* POST~/containers/*/archive",
            "POST/worksheets/*/cells /worksheets/*/pdf ~/worksheets/* ~/worksheets/*/pdf ~/worksheets/*/history",
            "POST~/worksheets/*/samples POST~/worksheets/*/take-off POST~/worksheets/*/cells POST~/worksheets/*/finish",
            "/attachments/*/raw /attachments/*/picture POST/samples/*/attachments POST~/samples/*/attachments",
            "~/attachments/* ~/attachments/*/raw POST~/attachments/*/archive ~/samples/*/label ~/projects/*/labels",
            "POST~/store/place POST~/store/keep-until POST~/store/dispose POST~/store/undo-disposal",
            "~/schedules/* POST~/schedules/*/preview POST~/schedules/*/accept POST~/schedules/*/decline",
            "PUT~/entries/* DELETE~/entries/*",
            "~/orders/* PATCH~/orders/* POST~/orders/*/cancel POST~/projects/*/orders ~/projects/*/assignees",
            "~/suites/* PATCH~/suites/* POST~/suites/*/archive",
            "POST~/projects/*/archive POST~/boreholes/*/archive POST~/samples/*/archive POST~/specimens/*/archive",
            "POST~/tests/*/archive POST~/uploads/*/archive",
        ],
        ["reviewer manager"] = ["/reports/*/preview"],
        ["client"] = ["POST/clients/*/delivery-checks"],
        ["administrator"] = ["/jobs/*"],
        ["manager"] = ["/audit/*/entries.csv"],
        [$"{Staff} {Committee}"] = ["/rounds/*/figures/*.* ~/rounds/* ~/rounds/*/results"],
        [Committee] =
        [
            "/rounds/*/labs/*/figures/*.* /rounds/*/logs/*/figures/*.* /rounds/*/report.pdf /rounds/*/tables.xlsx",
        ],
    }
        .SelectMany(rule => rule.Value.SelectMany(routes => routes.Split(' ')).Select(route => (route, rule.Key)))
        .ToDictionary();

    // Each body is valid, so that a request can be refused only for lack of rights.
    private static readonly Dictionary<string, string> Bodies = new()
    {
        ["archive"] = "{'reason': 'A test of access.'}",
        ["cancel"] = "{'reason': 'A test of access.'}",
        ["orders"] = "{'sample_ids': [], 'methods': []}",
        ["series"] = "{'name': '', 'method': 'shear-envelope'}",
        ["tests"] = "{'name': '', 'method': 'vane'}",
        ["confirm"] = "{'fingerprint': ''}",
        ["weighings"] = "{'weighings': []}",
        ["worksheets"] = "{'method': 'water-content'}",
        ["take-off"] = "{'specimen_ids': []}",
        ["cells"] = "{'cells': []}",
        ["place"] = "{'sample_ids': ['SAMPLE'], 'store_place': 'A1'}",
        ["keep-until"] = "{'sample_ids': ['SAMPLE'], 'keep_until': null}",
        ["dispose"] = "{'sample_ids': ['SAMPLE'], 'disposal_method': 'discarded'}",
        ["undo-disposal"] = "{'sample_ids': ['SAMPLE'], 'reason': 'A test of access.'}",
        ["{id:guid}"] = "{}",
    };

    [Fact]
    public async Task Each_route_answers_only_the_roles_that_its_rule_names()
    {
        var routes = (await RouteAccessTests.Endpoints())
            .Select(route =>
                (
                    Verb: route.Metadata.GetMetadata<IHttpMethodMetadata>()?.HttpMethods[0] ?? "GET",
                    Template: route.RoutePattern.RawText!
                )
            )
            .ToDictionary(route => RuleKey(route.Verb, route.Template));
        Assert.Empty(routes.Keys.Except(Rules.Keys));
        Assert.Empty(Rules.Keys.Except(routes.Keys));
        var full = await FullLab.New();
        var played = await FullRound.New();
        await full.Lab.Get<Exports>().ExportAgs(full.Lab.Manager, full.Project, await full.Aliases(), remember: true);
        var answered = routes.Keys.ToDictionary(route => route, _ => new List<string>());

        foreach (var role in $"{SignedIn} nobody".Split(' '))
        {
            var person = await PersonInRole(role, full, played.Round);
            using var session = person is null
                ? new(full.Lab.Site.Address)
                : await HttpSession.SignedIn(full.Lab.Site, person);
            using var script = person is null
                ? new(full.Lab.Site.Address, "none")
                : await ApiClient.Create(full.Lab.Site, person);

            // Reading comes before changing, and signing out comes last.
            var orderedRoutes = routes.OrderBy(route => (route.Value.Verb != "GET", route.Key == "POST/sign-out"));
            foreach (var (route, (verb, template)) in orderedRoutes)
            {
                var path = template.Replace("/api/v1", "", StringComparison.Ordinal);
                var address = (Pages.IsOfARound(path) ? played.Address(path) : full.Address(path))
                    .Replace("{number:int}", "1", StringComparison.Ordinal)
                    .Replace("{documentName}", "v1", StringComparison.Ordinal)
                    .Replace("{**page}", "", StringComparison.Ordinal);
                var body = verb switch
                {
                    "GET" => null,
                    _ when route == "POST~/worksheets/*/samples" => "{'sample': '1'}",
                    "PUT" => "{'levels': []}",
                    _ => Bodies.GetValueOrDefault(path.Split('/')[^1], "{}"),
                };
                body = body?.Replace("SAMPLE", $"{full.Sample}", StringComparison.Ordinal);
                var query =
                    verb == "POST" && path.Split('/')[^1] is "uploads" or "attachments" or "imports" or "schedules"
                        ? "?name=a"
                        : "";
                var status =
                    path != template
                        ? (await script.Call($"{verb} {address[1..]}{query}", body)).Status
                        : await session.Try(verb, $"{address}?name=a");
                Assert.True(status < HttpStatusCode.InternalServerError, $"{route} failed for {role}.");
                if (status is not (HttpStatusCode.Unauthorized or HttpStatusCode.Forbidden or HttpStatusCode.NotFound))
                {
                    answered[route].Add(role);
                }

                if (status == HttpStatusCode.NoContent)
                {
                    await Restore(full);
                }
            }

            Assert.Equal(HttpStatusCode.Unauthorized, (await session.Http.GetAsync("api/v1/me")).StatusCode);
        }

        var mismatches = answered
            .Select(route => (route.Key, Roles: string.Join(' ', route.Value)))
            .Where(route => route.Roles != Rules[route.Key]);
        Assert.Equal("", string.Join('\n', mismatches));
    }

    private static string RuleKey(string verb, string template)
    {
        var path = Parameter().Replace(template, "*").Replace("/api/v1", "~", StringComparison.Ordinal);
        return verb == "GET" ? path : verb + path;
    }

    [GeneratedRegex(@"\{[^{}]*\}")]
    private static partial Regex Parameter();

    // The staff work both in the lab that has the records and in one that took part in the round.
    private static async Task<Person?> PersonInRole(string role, FullLab full, TestRound round)
    {
        var site = full.Lab.Site;
        if (Staff.Split(' ').Contains(role))
        {
            var labRole = Enum.Parse<Role>(role, ignoreCase: true);
            var person = await site.Join(full.Lab.Manager, full.Lab.Id, labRole);
            return await site.Accept(
                await site.Invite(round.Labs[0].Manager, round.Labs[0].Id, labRole, person.Email),
                person
            );
        }

        return role switch
        {
            "client" => await site.Join(full.Lab.Manager, full.Client, Role.Client),
            "member" => round.Member,
            "coordinator" => round.Coordinator,
            "administrator" => site.Administrator,
            "rival" => (await site.NewLab()).Manager,
            _ => null,
        };
    }

    private static async Task Restore(FullLab full)
    {
        var archive = full.Lab.Get<Archive>();
        var manager = full.Lab.Manager;
        await archive.Restore<Project>(manager, full.Project, new());
        await archive.Restore<Borehole>(manager, full.Borehole, new());
        await archive.Restore<Sample>(manager, full.Sample, new());
        await archive.Restore<SampleFile>(manager, full.Attachment, new());
        await archive.Restore<Specimen>(manager, full.Test.SpecimenId, new());
        await archive.Restore<Test>(manager, full.Test.Id, new());
        await archive.Restore<Upload>(manager, full.WaitingUpload, new());
        await archive.Restore<Order>(manager, full.Order, new());
        await archive.Restore<Suite>(manager, full.Suite, new());
        await archive.Restore<Container>(manager, full.Container, new());
    }
}
