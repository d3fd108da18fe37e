using System.Text;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Millwright.Server.Tests;

[Collection(nameof(Browser))]
public sealed class DataJourney(Browser browser)
{
    private const string Paste = """
        text => {
          const clipboardData = new DataTransfer();
          clipboardData.setData("text/plain", text);
          document.dispatchEvent(new ClipboardEvent("paste", { clipboardData }));
        }
        """;

    [Fact]
    public async Task A_planner_edits_pastes_and_meets_a_colleague()
    {
        var plant = await browser.Api.NewPlant("workshop");
        await using var visit = await browser.Open($"#/{plant}/data");
        var (grid, keys) = (visit.Page.GetByRole(AriaRole.Grid), visit.Page.Keyboard);
        async Task<string?> Saved(string order, string column) =>
            (string?)(await browser.Api.Get($"{plant}/tables/orders?search={order}"))["rows"]![0]!["cells"]![column];

        await visit.Fill("Search orders", "1042");
        await visit.See("1 of 14 rows");
        await grid.PressAsync("ArrowRight");
        await grid.PressAsync("ArrowRight");
        await keys.TypeAsync("many\n");
        await Expect(grid.Locator("[aria-invalid]")).ToHaveTextAsync("many");
        await visit.Check("data-fault");

        // It outlasts a reload, and the mended cell meets a colleague's change.
        await visit.Page.ReloadAsync();
        await visit.Press("WO-1042, quantity");
        await keys.TypeAsync("50");
        await browser.Api.Send("POST", $"{plant}/tables/orders/edits",
            "{ 'edits': [{ 'key': 'WO-1042', 'cells': { 'quantity': '70' } }] }");
        await keys.PressAsync("Enter");
        await visit.See("has been set to '70' meanwhile");
        await visit.Press("Keep mine");
        await visit.See("All changes saved");
        Assert.Equal("50", await Saved("WO-1042", "quantity"));

        await grid.FocusAsync();
        await visit.Page.EvaluateAsync(
            Paste, "Qty\tOrder\tProduct\r\n9\tWO-1041\tCap black\r\n5\t\"N \"\"1\"\"\"\tTray\r\n");
        await visit.See("of 15 rows · All changes saved");
        Assert.Equal("9", await Saved("WO-1041", "quantity"));

        await visit.Fill("Search orders", "");
        await grid.GetByRole(AriaRole.Columnheader, new() { Name = "quantity" }).ClickAsync();
        await Expect(grid.GetByRole(AriaRole.Gridcell).First).ToContainTextAsync("N \"");
        await grid.PressAsync("ArrowDown");
        await visit.Press("Delete row");
        await visit.See("14 rows · All changes saved");
        await grid.PressAsync("Control+z");
        await visit.See("15 rows");

        await grid.GetByText("WO-1043").ClickAsync();
        await visit.Press("Event");
        await visit.Press("Cancel the order…");
        await visit.Press("Add");
        await visit.See("WO-1043 is cancelled");
    }

    [Fact]
    public async Task An_export_is_mended_mapped_and_imported_with_its_workbook()
    {
        var plant = await browser.Api.NewPlant();
        await using var visit = await browser.Open($"#/{plant}/import");
        var picker = visit.Page.Locator("input[type=file]");
        Task Drop(string quantity) => picker.SetInputFilesAsync(new FilePayload
        {
            Name = "erp.csv",
            MimeType = "text/csv",
            Buffer = Encoding.UTF8.GetBytes($"Order,Teil_B,Quantity,Status\n1,Cup,{quantity},open\n2,Tub,5,zu"),
        });

        await Drop("many");
        await visit.See("Drop its workbook too");
        await picker.SetInputFilesAsync(Directory.GetFiles(LocalNode.Example("daily/plant")));
        await visit.SeeNo("Drop its workbook too");
        await visit.Choose("Read Teil_B as", "product");
        await visit.See("'many'");
        await Drop("40");
        await visit.SeeNo("mending");
        await visit.Press("Filter by Status");
        await visit.Field("zu").CheckAsync();
        await visit.Press("Apply");
        await visit.See("left out 1 row");
        await visit.Check("import-preview");
        await visit.Press("Import 7 files");
        await visit.See("Imported erp.csv");

        await Drop("40");
        await visit.See("nothing to import");
        Assert.Equal(1, (int)(await browser.Api.Get(plant))["orders"]!);
    }
}
