using System.IO.Compression;

namespace Millwright.Spreadsheets.Tests;

/// <summary>Cells as programs other than a spreadsheet write them.</summary>
public sealed class CellTests : IDisposable
{
    private const string WorkOut = "<calcPr fullCalcOnLoad='1'/>";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("<c><f>30*4</f></c>", "", 120)]
    [InlineData("<c><f>30*4</f><v></v></c>", "", 120)]
    [InlineData("<c><f>30*4</f><v>0</v></c>", WorkOut, 120)]
    [InlineData("<c><f>UNHEARD(1)</f><v>7</v></c>", WorkOut, 7)]
    [InlineData("<c><f>Rates!B1*rate</f></c>", "<definedNames><definedName name='rate'>Rates!$B$2</definedName></definedNames>", 200)]
    [InlineData("<c><f>VLOOKUP(\"slow\",Rates!A:B,2,FALSE)</f></c>", "", 20)]
    [InlineData("<c><f t='array' ref='C2'>SUM(Rates!B1:B2*Rates!B1:B2)</f></c>", "", 500)]
    [InlineData("<c s='1'><v>1.5</v></c>", "", 2160)]
    [InlineData("<c s='2'><v>0.0625</v></c>", "", 90)]
    [InlineData("<c s='3'><v>0.0625</v></c>", "", 90)]
    [InlineData("<c s='4'><v>45</v></c>", "", 45)]
    [InlineData("<c t='d'><v>01:30:00</v></c>", "", 90)]
    [InlineData("<c t='inlineStr'><is><r><t>1</t></r><r><t>2</t></r><rPh><t>3</t></rPh></is></c>", "", 12)]
    public void A_duration_is_read_as_a_spreadsheet_would_show_it(string cell, string inWorkbook, int minutes) =>
        Assert.Equal(minutes, Workbook.Read(Book([cell], inWorkbook)).Problem.Solve(0).Objective);

    [Theory]
    [InlineData("<c><f>UNHEARD(1)</f></c>", "")]
    [InlineData("<c><f>C2+1</f></c>", "")]
    [InlineData("<c><f>rate*2</f></c>", "<definedNames><definedName name='rate'>rate+1</definedName></definedNames>")]
    [InlineData("<c><f>SUM(OFFSET(A1,1,1))</f><v>0</v></c>", WorkOut)]
    public void A_formula_that_cannot_be_worked_out_is_refused_by_its_cell(string cell, string inWorkbook)
    {
        var fault = Assert.Throws<InputException>(() => Workbook.Read(Book([cell], inWorkbook))).Faults[0];
        Assert.Equal("sheet Orders, cell C2", fault.Place);
        Assert.Contains("no saved value", fault.Cause);
    }

    [Fact]
    public void A_very_deep_formula_keeps_its_saved_value() => Assert.Equal(1 + 60, Workbook.Read(
        Book([$"<c><f>{new string('(', 50_000)}1{new string(')', 50_000)}</f><v>1</v></c>", "<c><f>30*2</f></c>"]))
        .Problem.Solve(0).Objective);

    [Fact]
    public void A_long_chain_of_shared_formulas_is_worked_out_from_its_end()
    {
        string[] cells =
        [
            "<c><f t='shared' si='0' ref='C2:C3000'>C3+1</f></c>",
            .. Enumerable.Repeat("<c><f t='shared' si='0'/></c>", 2998),
            "<c><v>1</v></c>",
        ];
        Assert.Equal(3000, Workbook.Read(Book(cells)).Problem.Jobs[0].Operations[0].Modes[0].Duration);
    }

    [Fact]
    public void A_date_may_be_written_out()
    {
        var content = Workbook.Read(Book(["<c><v>5</v></c><c t='d'><v>2027-03-22T08:00:00</v></c>"]), new()
        {
            Settings = new Dictionary<string, string> { ["start"] = "2027-03-22 06:00" },
        });
        Assert.Equal(120, content.Problem.Jobs[0].Due);
    }

    private string Book(string[] durations, string inWorkbook = "")
    {
        const string Links = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
        static string Text(string text) => $"<c t='inlineStr'><is><t>{text}</t></is></c>";
        static string Sheet(IEnumerable<string> rows) =>
            $"<worksheet><sheetData><row>{string.Join("</row><row>", rows)}</row></sheetData></worksheet>";
        static string Link(string id, string kind, string target) => $"<Relationship Id='{id}' Type='{Links}/{kind}' Target='{target}'/>";
        string[] codes = ["General", "[h]", "[mm]", "h&quot;h&quot;mm", "0\\ &quot;mins&quot;_D"];
        var parts = new Dictionary<string, string>
        {
            ["_rels/.rels"] = $"<Relationships>{Link("1", "officeDocument", "xl/workbook.xml")}</Relationships>",
            ["xl/_rels/workbook.xml.rels"] = $"<Relationships>{Link("1", "worksheet", "orders.xml")}"
                + $"{Link("2", "worksheet", "/xl/rates.xml")}{Link("3", "styles", "styles.xml")}</Relationships>",
            ["xl/workbook.xml"] = $"<workbook xmlns:r='{Links}'><sheets><sheet name='Orders' r:id='1'/><sheet name='Rates' r:id='2'/>"
                + $"</sheets>{inWorkbook}</workbook>",
            ["xl/styles.xml"] = "<styleSheet><numFmts>"
                + string.Concat(codes.Select((code, at) => $"<numFmt numFmtId='{200 + at}' formatCode='{code}'/>")) + "</numFmts><cellXfs>"
                + string.Concat(codes.Select((_, at) => $"<xf numFmtId='{200 + at}'/>")) + "</cellXfs></styleSheet>",
            ["xl/orders.xml"] = Sheet(durations.Select((cell, at) => Text($"O{at}") + Text("saw") + cell)
                .Prepend(Text("order") + Text("machine") + Text("duration") + Text("due"))),
            ["xl/rates.xml"] = Sheet([Text("quick") + "<c><v>10</v></c>", Text("slow") + "<c><f>B1*2</f></c>"]),
        };
        using var package = ZipFile.Open(scratch["orders.xlsx"], ZipArchiveMode.Create);
        foreach (var (name, text) in parts)
        {
            using var part = new StreamWriter(package.CreateEntry(name).Open());
            part.Write(text);
        }

        return scratch["orders.xlsx"];
    }
}
