using GeoLIMS.Lab.Orders;
using GeoLIMS.Lab.Records;
using GeoLIMS.Tests.Fixtures;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace GeoLIMS.Tests.Stories;

public sealed class OrderGridStory
{
    [Fact]
    public async Task A_manager_orders_a_suite_and_keeps_the_ticks_while_a_colleague_works()
    {
        var lab = await TestLab.New();
        var project = await lab.Project();
        var borehole = await lab.Borehole(project, "B-1");
        var first = await lab.Sample(project, "D1", borehole, top: 1);
        await lab.Sample(project, "D2", borehole, top: 2);
        await lab.Sample(project, "D3", borehole, top: 3);
        await lab.Sample(project, "D4", await lab.Borehole(project, "B-2"), top: 1);
        await lab.AddSuite("Soft clay", "water-content, vane");
        await using var window = await lab.Site.WindowOf(lab.Manager);
        ILocator Box(string name) => window.Main.GetByRole(AriaRole.Checkbox, new() { Name = name, Exact = true });
        await window.Go($"projects/{project}");

        await Box("B-1").CheckAsync();
        await window.Press("Suites");
        await window.Page.GetByRole(AriaRole.Menuitem, new() { Name = "Soft clay" }).ClickAsync();
        await window.Sees("Tests to order: 6. Water content: 3, Vane shear: 3.");
        await window.Fill(("Due date", "2025-04-30"));
        await window.Confirm("Order");
        await Expect(window.Main.Locator("td .late")).ToHaveCountAsync(6);

        await Box("Water content, B-1 D1 1.00 m").CheckAsync();
        await Box("Water content, B-1 D3 3.00 m").ClickAsync(new() { Modifiers = [KeyboardModifier.Shift] });
        await window.Page.Keyboard.PressAsync("Shift+ArrowRight");
        await window.Sees("Ticked: 4. Already ordered: 4.");
        await lab.Vane(first);
        await Expect(window.Main.Locator("td .under_way")).ToHaveCountAsync(1);
        await window.OpenDialog("Cannot be tested");
        await window.Fill(("Why it cannot be tested", "The bag was torn."));
        await window.Confirm("Save");

        await Expect(window.Main.Locator("td .cannot_be_tested")).ToHaveCountAsync(4);
        await Expect(window.Main.Locator(":checked")).ToHaveCountAsync(0);
        var open = await lab.Get<OrderRegister>().List(lab.Manager, new ListQuery().Where("state", "open"));
        Assert.Equal(
            ["Vane shear, B-1 D1 1.00 m", "Vane shear, B-1 D2 2.00 m"],
            open.Rows.Select(view => view.FullName.En).Order()
        );
        await window.Follow("D2");
        await window.Follow("Start");
        await window.IsOn("Enter a test");
        Assert.EndsWith("/enter?method=vane", window.Path, StringComparison.Ordinal);
    }
}
