using System.Text;
using System.Text.Json.Nodes;

namespace Millwright.Server.Tests;

/// <summary>The routes of the tables and of importing.</summary>
[Collection(nameof(Browser))]
public sealed class TableTests(Browser browser)
{
    private const string ForeignExport =
        "Nr_A;Teil_B;Anz_C;Bis_D;Status\n1;Cup;1.200;04.05.2027;offen\n2;Tub;5;05.05.2027;zu";

    private Caller Api => browser.Api;

    [Fact]
    public async Task An_edit_is_saved_once_and_a_clash_is_refused()
    {
        var plant = await Api.NewPlant("workshop");
        string Edit(string quantity) =>
            $"{{ 'edits': [{{ 'key': 'WO-1042', 'cells': {{ 'quantity': '{quantity}' }}, "
            + "'seen': { 'quantity': '3600' } }] }";
        var path = $"{plant}/tables/orders/edits";

        var fault = await Api.Send("POST", path, Edit("many"), 400);
        Assert.Equal("edits[0].cells.quantity", (string)fault["faults"]![0]!["place"]!);
        for (var tries = 0; tries < 2; tries++)
            Assert.Equal(
                2, (int)(await Api.Send("POST", path, Edit("10"), 200, ("Idempotency-Key", "one")))["revision"]!);
        var clash = await Api.Send("POST", path, Edit("20"), 409);
        Assert.Contains("'10' meanwhile", (string)clash["detail"]!, StringComparison.Ordinal);

        var found = await Api.Get($"{plant}/tables/orders?search=wo-1042");
        Assert.Equal("10", (string)found["rows"]!.AsArray().Single()!["cells"]!["quantity"]!);
        await Api.Send("GET", $"{plant}/tables/order", status: 404);
        await Api.Send("POST", path, "{ 'edits': [null] }", 400);
    }

    [Fact]
    public async Task A_what_if_has_tables_and_imports_of_its_own()
    {
        var plant = await Api.NewPlant("workshop");
        var whatIf = $"?whatIf={(await Api.Send("POST", $"{plant}/what-ifs", "{ 'name': 'Saturday' }"))["id"]}";
        const string Saturday =
            "{ 'edits': [{ 'cells': { 'calendar': 'days', 'days': 'Sat', 'from': '6:00', 'to': '12:00' } }] }";
        await Api.Send("POST", $"{plant}/tables/shifts/edits{whatIf}", Saturday);
        await Post($"{plant}/imports{whatIf}", [Csv("rush.csv", "order,product,quantity\nR,Crate,5")]);

        Assert.Equal(1, (int)(await Api.Get($"{plant}/tables/shifts{whatIf}&search=Sat"))["total"]!);
        Assert.Equal(1, (int)(await Api.Get($"{plant}/tables/orders{whatIf}"))["total"]!);
        Assert.Equal(1, (int)(await Api.Get($"{plant}/tables"))["revision"]!);
    }

    [Fact]
    public async Task The_workbook_and_an_export_give_the_same_in_any_order()
    {
        var monday = Example("daily/monday.csv");
        var sheets = Sheets("daily/plant");
        (string, byte[])[][][] courses = [[[monday, .. sheets]], [[.. sheets, monday]], [sheets, [monday]]];
        var results = new HashSet<string>();
        foreach (var course in courses)
        {
            var plant = await Api.NewPlant();
            foreach (var files in course)
                await Post($"{plant}/imports", files);
            Assert.True((bool)(await Post($"{plant}/imports/preview", [monday, .. sheets]))["changesNothing"]!);
            var data = await Api.Get($"{plant}/revisions/{course.Length + 1}/content");
            Assert.Equal(2, data["jobs"]!.AsArray().Count);
            results.Add(data.ToJsonString());
        }

        Assert.Single(results);
    }

    [Fact]
    public async Task Mappings_are_remembered_and_a_stale_preview_is_refused()
    {
        var plant = await Api.NewPlant();
        await Post($"{plant}/imports", Sheets("daily/plant"));
        var export = Csv("auftraege.csv", ForeignExport);
        var refused = await Post($"{plant}/imports/preview", [export]);
        Assert.NotEmpty(refused["faults"]!.AsArray());
        Assert.Equal(5, refused["files"]![0]!["sheets"]![0]!["columns"]!.AsArray().Count);
        await Post($"{plant}/imports", [export], status: 400);

        const string Choices = """
            { "settings": { "date order": "DMY", "decimal mark": "comma" }, "columns": [
              { "header": "Nr_A", "means": "order" }, { "header": "Teil_B", "means": "product" },
              { "header": "Anz_C", "means": "quantity" }, { "header": "Bis_D", "means": "due" },
              { "header": "Status", "leaveOut": ["zu"] } ] }
            """;
        await Post($"{plant}/imports?seen=1", [export], Choices, status: 409);
        await Post($"{plant}/imports?seen=2", [export], Choices);

        var order = (await Api.Get($"{plant}/tables/orders"))["rows"]!.AsArray().Single()!["cells"]!;
        Assert.Equal(("1200", "2027-05-04"), ((string)order["quantity"]!, (string)order["due"]!));
        Assert.True((bool)(await Post($"{plant}/imports/preview", [export]))["changesNothing"]!);
    }

    [Fact]
    public async Task The_second_mornings_export_waits_once_and_goes_into_the_next_plan()
    {
        var plant = await Api.NewPlant();
        await Post($"{plant}/imports", [Example("daily/monday.csv"), .. Sheets("daily/plant")]);
        await Api.Send("PUT", $"{plant}/now", "{ 'follows': 'events', 'at': '2027-05-03 06:00' }");
        await Api.PublishNew(plant);
        var tuesday = Example("daily/tuesday.csv");
        const string AsOf = "?asOf=2027-05-04T06:00";

        var rows = (await Post($"{plant}/imports/preview{AsOf}", [tuesday]))["changes"]![0]!["rows"]!.AsArray();
        Assert.Equal(["removed 4711", "changed 4712", "added 4713"], rows.Select(row =>
            $"{row!["fate"]} {row["name"]}"));
        var first = await Post($"{plant}/imports{AsOf}", [tuesday]);
        var again = await Post($"{plant}/imports{AsOf}", [tuesday]);
        Assert.Equal((true, (int)first["revision"]!), ((bool)again["ordersWait"]!, (int)again["revision"]!));

        await Api.PublishNew(plant);
        Assert.Equal(1, (int)(await Api.Get($"{plant}/tables/orders?search=4713"))["total"]!);
        Assert.Null((await Api.Get($"{plant}/tables"))["pendingExport"]);
    }

    [Fact]
    public async Task A_plant_with_a_plan_takes_its_own_workbook_a_sheet_and_an_export_of_maintenance()
    {
        var plant = await Api.NewPlant("workshop");
        await Api.PublishNew(plant);
        var workbook = ("own.xlsx", await Api.GetByteArrayAsync(Api.At($"{plant}/revisions/2/content?format=xlsx")));
        var own = await Post($"{plant}/imports/preview", [workbook]);
        Assert.Empty(own["faults"]!.AsArray());
        Assert.Empty(own["changes"]!.AsArray());

        (string, byte[])[] files =
            [Example("maintenance-export.csv"),
                Csv("Downtime.csv", "resource,from,to\nPress 3,2027-03-25 06:00,2027-03-25 08:00")];
        await Post($"{plant}/imports", files);
        Assert.Empty((await Post($"{plant}/imports/preview", files))["changes"]!.AsArray());
        Assert.Equal(1, (int)(await Api.Get($"{plant}/tables/maintenance?search=replace guard"))["total"]!);
        Assert.Equal("Press 3", (string)(await Api.Get($"{plant}/tables/downtime"))["rows"]!.AsArray()
            .Single()!["cells"]!["resource"]!);
        Assert.NotNull((await Api.MakePlan(plant))["objective"]);
    }

    [Fact]
    public async Task Another_shops_workbook_is_never_mixed_with_the_plant_silently()
    {
        var plant = await Api.NewPlant("workshop");
        var mixed = await Post($"{plant}/imports/preview", Sheets("moulder"));
        Assert.Contains("keeps its Resources", mixed["warnings"]!.ToJsonString(), StringComparison.Ordinal);

        var receipt = await Post($"{plant}/imports", [Example("daily/monday.csv"), .. Sheets("daily/plant")]);
        Assert.Contains("are emptied", (string)receipt["warnings"]![0]!, StringComparison.Ordinal);

        await Post($"{plant}/imports", Sheets("moulder"), """{ "startsAfresh": true }""");
        Assert.Equal(0, (int)(await Api.Get($"{plant}/tables/resources?search=Cup tool"))["total"]!);
        Assert.Empty((await Post($"{plant}/imports/preview", [Example("moulder/Orders.csv")]))["faults"]!.AsArray());
    }

    [Theory]
    [InlineData("order,machine,duration,crew\nA,Press 1,5,Fitter", "orders")]
    [InlineData("order,equipment,task,hours,due\nA,Press 1,oil,1,2027-03-24", "maintenance")]
    [InlineData("machine,task,frequency,hours\nPress 1,oil,weekly,1", "maintenance")]
    public async Task An_export_is_told_by_its_headers(string text, string role)
    {
        var preview = await Post($"{await Api.NewPlant()}/imports/preview", [Csv("export.csv", text)]);
        Assert.Equal(role, (string)preview["files"]![0]!["role"]!);
    }

    [Fact]
    public async Task Files_that_cannot_be_read_or_told_apart_are_named()
    {
        var plant = await Api.NewPlant("workshop");
        (string, byte[])[][] refused = [[Csv("plan.pdf", "%PDF")], [Csv("empty.csv", "")],
            [Example("daily/monday.csv"), Example("daily/tuesday.csv")]];
        foreach (var files in refused)
            Assert.Equal(
                files[^1].Item1, (string)(await Post($"{plant}/imports/preview", files))["faults"]![0]!["file"]!);
        await Post($"{plant}/imports", [], status: 400);
        await Api.Send("POST", $"{plant}/imports", "{}", 400);
    }

    private static (string, byte[]) Csv(string name, string text) => (name, Encoding.UTF8.GetBytes(text));

    private static (string, byte[]) Example(string path) =>
        (Path.GetFileName(path), File.ReadAllBytes(LocalNode.Example(path)));

    private static (string, byte[])[] Sheets(string folder) =>
        [.. Directory.GetFiles(LocalNode.Example(folder)).Select(path =>
            Example($"{folder}/{Path.GetFileName(path)}"))];

    private async Task<JsonNode> Post(string path, (string Name, byte[] Content)[] files, string choices =
        "{}", int status = 200)
    {
        using var form = new MultipartFormDataContent { { new StringContent(choices), "choices" } };
        foreach (var (name, content) in files)
            form.Add(new ByteArrayContent(content), "files", name);
        using var response = await Api.PostAsync(Api.At(path), form);
        var text = await response.Content.ReadAsStringAsync();
        Assert.True((int)response.StatusCode == status, $"{path}: {(int)response.StatusCode} {text}");
        return JsonNode.Parse(text)!;
    }
}
