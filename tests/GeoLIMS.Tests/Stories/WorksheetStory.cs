using GeoLIMS.Lab.Orders;
using GeoLIMS.Lab.Records;
using GeoLIMS.Tests.Fixtures;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace GeoLIMS.Tests.Stories;

public sealed class WorksheetStory
{
    private const string SavedCells = "**/worksheets/*/cells*";

    [Fact]
    public async Task Two_people_weigh_a_batch_by_keyboard_and_a_lost_connection_loses_nothing()
    {
        var lab = await TestLab.New();
        var project = await lab.Project();
        OrderCell[] orders =
        [
            new OrderCell(await lab.Sample(project, "D1"), "water-content"),
            new OrderCell(await lab.Sample(project, "D2"), "water-content"),
        ];
        await lab.Get<OrderRegister>().Place(lab.Manager, project, orders, new Draft());
        await lab.Weigh(ContainerEntry.Row("A1", "10.00"), ContainerEntry.Row("A2", "20.00"));
        await using var first = await lab.Site.WindowOf(lab.Technician);
        await first.Go("worksheets/new?method=water-content");
        await first.Press("Start the worksheet");
        await Expect(Cell(first, "D1, Container No.")).ToBeFocusedAsync();

        await Paste(first, "Tin\r\nA1\r\n");
        await first.Sees("The first row holds headings.");

        // No answer reaches this browser while the tins and the wet masses are typed, and the last is half typed.
        await first.Page.RouteAsync(SavedCells, route => route.AbortAsync());
        await first.Page.Keyboard.TypeAsync("A1\nA2\n");
        await first.Page.Keyboard.PressAsync("ArrowRight");
        await first.Page.Keyboard.TypeAsync("US,GS,+  23.950 g\nST,GS,+  24.000 g\n35.");
        await first.Sees("Not yet saved: 4 · The server cannot be reached.");
        await first.Page.ReloadAsync();
        await Expect(Cell(first, "D2, Container and wet soil")).ToBeFocusedAsync();
        await first.Page.UnrouteAsync(SavedCells);
        await first.Page.Keyboard.TypeAsync("00\n");
        await first.Sees("All cells are saved");
        await Expect(Cells(first)).ToHaveCountAsync(8);

        await using var second = await lab.Site.WindowOf(lab.Manager);
        await second.Go(first.Path[1..]);
        await Expect(Cell(second, "D1, Container and dry soil")).ToBeFocusedAsync();
        string[] expected = ["A1", "10.00", "24.000", "", "A2", "20.00", "35.00", ""];
        Assert.Equal(
            expected,
            await Cells(second).EvaluateAllAsync<string[]>("cells => cells.map(cell => cell.value)")
        );

        // The first person is in the middle of a number when the second pastes over both dry masses.
        await first.Page.Keyboard.TypeAsync("20");
        await Paste(second, "Dry (g)\r\n20.00\r\n");
        await second.Sees("The first row holds headings.");
        await Paste(second, "20.00\r\n30.00\r\n");
        await first.Sees("50.0 %");
        await first.Page.Keyboard.TypeAsync(".50\n");
        await first.Sees("\"20.50\" was not saved.");
        await first.Press("Discard mine");
        await Expect(Cell(first, "D1, Container and dry soil")).ToHaveValueAsync("20.00");

        await first.OpenDialog("Finish and submit");
        await first.Confirm("Finish");
        await first.Sees("Tests finished: 2. Submitted for review: 2.");
        await Expect(Cell(second, "D2, Container and dry soil")).Not.ToBeEditableAsync();
    }

    private static ILocator Cell(Window window, string place) =>
        window.Page.GetByLabel(place, new PageGetByLabelOptions { Exact = true });

    private static ILocator Cells(Window window) => window.Page.Locator(".worksheet td input");

    private static async Task Paste(Window window, string text) =>
        await window.Page.EvaluateAsync(
            """
            text => {
                const clipboardData = new DataTransfer();
                clipboardData.setData("text/plain", text);
                document.activeElement.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
            }
            """,
            text
        );
}
