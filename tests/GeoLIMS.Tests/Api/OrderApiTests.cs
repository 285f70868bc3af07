using GeoLIMS.Tests.Fixtures;

namespace GeoLIMS.Tests.Api;

public sealed class OrderApiTests
{
    [Fact]
    public async Task A_script_orders_a_suite_and_then_changes_and_cancels_an_order()
    {
        var lab = await TestLab.New();
        var project = await lab.Project();
        var first = await lab.Sample(project, "D1");
        var second = await lab.Sample(project, "D2");
        using var script = await ApiClient.Create(lab.Site, lab.Technician);
        var suite = await script.Do("POST suites", "{'name': 'Index', 'methods': ['water-content']}");
        suite = await script.Do($"PATCH suites/{suite.At("id")}", "{'methods': ['grading', 'water-content']}");
        var people = await script.Do($"GET projects/{project}/assignees");
        Assert.Contains(people.EnumerateArray(), person => person.At("id").GetGuid() == lab.Technician.Id);
        var schedule =
            $"{{'sample_ids': ['{first}', '{second}'], 'methods': {suite.At("methods")}, 'due_on': '2025-04-30', "
            + $"'priority': 'urgent', 'assignee_id': '{lab.Technician.Id}'}}";

        var placed = await script.Do($"POST projects/{project}/orders", schedule);
        var repeated = await script.Do($"POST projects/{project}/orders", schedule);
        var id = placed.At("order_ids.3");
        var changed = await script.Do($"PATCH orders/{id}", "{'due_on': null, 'cannot_be_tested_because': 'Lost'}");

        Assert.Equal("4 0", $"{placed.At("added")} {repeated.At("added")}");
        string[] names = ["sample_id", "method", "state", "priority", "due_on"];
        Assert.Equal(
            [$"{second}", "grading", "cannot_be_tested", "urgent", ""],
            names.Select(name => $"{changed.At(name)}")
        );
        Assert.Equal(3, (await script.Do("GET orders?due=late&assignee=me")).At("total").GetInt32());
        Assert.Equal("400 invalid-input due", await script.Refusal("GET orders?due=overdue"));
        Assert.Equal("400 invalid-input quantity", await script.Refusal($"PATCH orders/{id}", "{'quantity': 0}"));
        Assert.Equal(
            "400 name-taken name",
            await script.Refusal("POST suites", "{'name': 'Index', 'methods': ['vane']}")
        );
        Assert.Equal(
            "400 invalid-input methods",
            await script.Refusal("POST suites", "{'name': 'X', 'methods': ['ph']}")
        );

        await script.Do($"POST orders/{id}/cancel", "{'reason': 'The client withdrew it.'}");
        var cancelled = await script.Do($"GET orders?archived=true&project={project}");
        Assert.Equal($"{id}", $"{Assert.Single(cancelled.At("items").EnumerateArray()).At("id")}");
    }
}
