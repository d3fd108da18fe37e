using Millwright.Spreadsheets.Editing;

namespace Millwright.Spreadsheets.Tests;

public sealed class TableEditTests
{
    private Problem plant = Workshop();

    [Fact]
    public void Every_table_reads_back_its_own_rows()
    {
        for (var seed = 0; seed < 12; seed++)
        {
            plant = seed == 0 ? Workshop() : seed % 2 == 0 ? RandomShop.Make(seed) : RandomShop.Dated(seed);
            foreach (var table in PlantTables.All)
            {
                RowEdit[] edits = [.. table.Rows(plant).Select(row => new RowEdit { Key = row.Key, Seen = row.Cells })];
                if (edits.Length > 0)
                    Assert.Same(plant, TableEditor.Apply(table, plant, edits).Problem);
            }
        }
    }

    [Fact]
    public void An_edit_changes_its_cell_and_nothing_else()
    {
        var before = plant;
        var result = Edit("orders", Change("WO-1042", "quantity=4000", "due=24 March 2027 14:00"));

        Assert.Equal("2027-03-24 14:00", result.Rows.Single().Cells["due"]);
        Assert.Equal(before.Jobs[1] with { Quantity = 4000, Due = ((2 * 24) + 8) * 60 }, plant.Jobs[1]);
        Assert.Equal(before.Jobs.Where(job => job.Id != "WO-1042"), plant.Jobs.Where(job => job.Id != "WO-1042"));
        Assert.StartsWith("Orders: WO-1042: quantity 3600 → 4000", result.Summary, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("orders", "WO-1042", "quantity", "many", "many")]
    [InlineData("orders", "WO-1042", "quantity", "-5", "must")]
    [InlineData("orders", "WO-1042", "product", "Crat", "'Crate'")]
    [InlineData("orders", "WO-1042", "due", "03/04/2027", "date order")]
    [InlineData("orders", "WO-1042", "order", "WO-1041", "another order")]
    [InlineData("resources", "Press 1", "calendar", "nights", "nights")]
    public void A_fault_is_named_by_its_cell(string table, string key, string column, string text, string cause)
    {
        var fault = Assert.Throws<EditException>(() => Edit(table, Change(key, $"{column}={text}"))).Faults
            .First(own => own.Column is not null);

        Assert.Equal((0, column), (fault.Edit, fault.Column));
        Assert.Contains(cause, fault.Cause, StringComparison.Ordinal);
    }

    [Fact]
    public void Two_people_clash_only_in_the_same_cell()
    {
        var seen = PlantTables.Find("orders")!.Rows(plant)[0];
        Edit("orders", Change(seen.Key, "quantity=100") with { Seen = seen.Cells });
        Edit("orders", Change(seen.Key, "weight=3") with { Seen = seen.Cells });
        Assert.Equal((100m, 3m), (plant.Jobs[0].Quantity, plant.Jobs[0].Weight));

        RowEdit[] late = [Change(seen.Key, "quantity=200"), new() { Key = seen.Key, Delete =
            true }, Change("gone", "weight=2")];
        foreach (var edit in late)
            Assert.True(Assert.Throws<EditException>(() => Edit("orders", edit with { Seen = seen.Cells })).IsClash);
    }

    [Fact]
    public void Orders_follow_their_product_and_the_name_of_a_machine()
    {
        var step = PlantTables.Find("products")!.Rows(plant).First(row => row.Cells["product"] == "Cap black");
        Edit("products", Change(step.Key, "cycle time=30 s"));
        Edit("resources", Change("Press 1", "resource=Big press"));

        Assert.All(plant.Jobs.Where(job => job.Product == "Cap black").Select(job => job.Operations[0].Modes[0]),
            mode => Assert.Equal(("Big press", 0.5m), (mode.Machine, mode.CycleTime)));
    }

    [Theory]
    [InlineData("resources", "Packing")]
    [InlineData("products", "Crate/")]
    public void What_is_still_needed_cannot_be_deleted(string table, string key)
    {
        var rows = PlantTables.Find(table)!.Rows(plant).Where(row => row.Key.StartsWith(key, StringComparison.Ordinal));
        var refusal = Assert.Throws<EditException>(() =>
            Edit(table, [.. rows.Select(row => new RowEdit { Key = row.Key, Delete = true })]));
        Assert.Contains("still needed by", refusal.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_plant_is_built_from_nothing()
    {
        plant = new Problem { Clock = plant.Clock };
        Edit("shifts", Change(null, "calendar=days", "days=Mon-Fri", "from=06:00", "to=14:00"));
        Edit("changeovers", Change(null, "table=colour", "from=*", "to: *=20 min"));
        Edit("resources", Change(null, "resource=Saw", "calendar=days", "changeovers=colour"));
        Edit("products",
            Change(null, "product=Leg", "operation=cut", "machine=saw", "cycle time=2 min", "attribute: colour=red"));
        Edit("maintenance", Change(null, "resource=Saw", "kind=wear", "limit=40 h", "duration=1 h"));
        Edit("downtime", Change(null, "resource=Saw", "from=2027-03-22 06:00", "to=2027-03-22 07:00"));
        Edit("materials", Change(null, "material=Oak"));
        Edit("deliveries", Change(null, "material=Oak", "date=2027-03-23", "amount=5"));
        Edit("settings", Change("currency", "value=EUR"));
        Edit("orders", Change(null, "order=A", "product=leg", "quantity=30", "label: customer==1+1"));

        var saw = plant.Resources.Single();
        Assert.Equal(
            ("days", "colour", new TimeRange(0, 60)), (saw.Calendar, saw.Changeovers.Single(), saw.Downtime.Single()));
        Assert.Equal(2400, saw.Wear!.Limit);
        Assert.Equal(20, plant.Changeovers.Single().Times["*"]["*"]);
        Assert.Equal(("Saw", "=1+1"),
            (plant.Jobs.Single().Operations.Single().Modes[0].Machine, plant.Jobs[0].Labels["customer"]));
        Assert.Equal(("EUR", 1), (plant.Currency, plant.Materials.Single().Receipts.Count));
    }

    internal static Problem Workshop()
    {
        using var text = new StreamReader(typeof(Workbook).Assembly.GetManifestResourceStream("template.json")!);
        return ProblemFile.FromJson(text.ReadToEnd());
    }

    private static RowEdit Change(string? key, params string[] cells) =>
        new()
        {
            Key = key,
            Cells = cells.Select(cell => cell.Split('=', 2)).ToDictionary(pair => pair[0], pair =>
            pair[1])
        };

    private EditResult Edit(string table, params RowEdit[] edits)
    {
        var result = TableEditor.Apply(PlantTables.Find(table)!, plant, edits);
        plant = result.Problem;
        return result;
    }
}
