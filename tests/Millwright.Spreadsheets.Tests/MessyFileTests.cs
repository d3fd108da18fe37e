using System.Text;
using ClosedXML.Excel;

namespace Millwright.Spreadsheets.Tests;

public sealed class MessyFileTests : IDisposable
{
    private const string Clean = "order,machine,duration,due\n007,Säge,1.5,2027-03-25\nB,Säge,90,2027-04-02\n";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("order;machine;duration;due\r\n007;Säge;1,5;25.03.2027\r\nB;Säge;90;02.04.2027\r\n", "windows-1252")]
    [InlineData("ORDER\tMachine\t Duration \tDue Date\n007\t Säge \t1.5\t3/25/2027\nB\tSÄGE\t1:30\t4/2/2027", "utf-16")]
    [InlineData("sep=;\nOrder;Machine;Duration;Due\n007;Säge;90 s;25/3/27\nB;Säge;90;2/4/27\n", "utf-8")]
    [InlineData("sep=;\nOrders, week 12\n\nJob No;Work Centre;Run time;Due\n=\"007\";Säge;90 s;25/3/27\n;;;\nB;Säge;1,5 h;2/4/27\n",
        "utf-8")]
    [InlineData("\"order\",\"machine\",\"duration (s)\",\"due\"\r\"007\",Säge,=180/2,25 Mar 2027\rB,Säge,\"5,400.0\",\"April 2, 2027\"\r",
        "utf-32")]
    public void A_file_as_people_save_it_reads_like_a_clean_one(string text, string encodingName)
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(encodingName) ?? Encoding.GetEncoding(encodingName);
        File.WriteAllText(scratch["messy.csv"], text, encoding);
        Assert.Equal(Read(scratch.Write("clean.csv", Clean)), Read(scratch["messy.csv"]));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_sheet_may_have_a_title_merged_cells_formulas_and_either_date_system(bool is1904)
    {
        using (var book = new XLWorkbook { Use1904DateSystem = is1904 })
        {
            var sheet = book.AddWorksheet("Tabelle1");
            sheet.Range("B1:E1").Merge().Value = "Orders";
            sheet.Cell("B3").InsertData(new[] { new[] { "Order", "Machine", "Duration", "Due" } });
            sheet.Cell("B4").SetValue(7).Style.NumberFormat.Format = "000";
            sheet.Range("C4:C5").Merge().FirstCell().Value = "Säge";
            (sheet.Cell("D4").FormulaA1, sheet.Cell("B5").Value, sheet.Cell("D5").Value) = ("3/2", "B", "90");
            // As the file holds them: days since the system's own beginning.
            sheet.Cell("E4").SetValue(46_471 - (is1904 ? 1462 : 0)).Style.NumberFormat.NumberFormatId = 14;
            sheet.Cell("E5").SetFormulaA1("E4+8").Style.NumberFormat.Format = "dd.mm.yyyy";
            book.SaveAs(scratch["messy.xlsx"]);
        }
        Assert.Equal(Read(scratch.Write("clean.csv", Clean)), Read(scratch["messy.xlsx"]));
    }

    [Theory]
    [InlineData("=1/3", 3, 1)]
    [InlineData("=2/3", 3, 2)]
    [InlineData("0.666666666666667", 300, 200)]
    [InlineData("0.07", 100, 7)]
    public void A_fraction_adds_no_extra_minute(string cycle, int quantity, int run) =>
        Assert.Equal(run, Read(scratch.Write("a.csv", $"order,machine,cycle time,qty\nA,m,{cycle},{quantity}")).Solve().Objective);

    [Theory]
    [InlineData("order,machine,duration,due\nA,m,5,7/11/2027", "cell D2", "'date order'", "date order", "DMY")]
    [InlineData("order\tmachine\tduration\nA\tm\t1,500", "cell C2", "'decimal mark'", "decimal mark", "comma")]
    public void What_reads_two_ways_is_refused_until_a_setting_decides(string text, string place, string cause, string setting,
        string value)
    {
        var path = scratch.Write("a.csv", text);
        var fault = Assert.Single(Assert.Throws<InputException>(() => Read(path)).Faults);
        Assert.Equal((path, place), (fault.File, fault.Place));
        Assert.Contains(cause, fault.Cause);
        Assert.Single(Workbook.Read(path,
            new() { Settings = new Dictionary<string, string> { ["start"] = "2027-03-22", [setting] = value } }).Problem.Jobs);
    }

    [Fact]
    public void Every_fault_is_named_by_sheet_and_cell_at_once()
    {
        Workbook.WriteTemplate(scratch["shop.xlsx"]);
        using (var book = new XLWorkbook(scratch["shop.xlsx"]))
        {
            book.Worksheet("Orders").Cell("B2").Value = "Cap blak";
            book.Worksheet("Orders").Cell("C3").Value = -5;
            book.Worksheet("Routings").Cell("C3").Value = "Paking";
            book.Worksheet("Shifts").Cell("C2").Value = "Mon-Fry";
            book.Save();
        }
        var faults = Assert.Throws<InputException>(() => Workbook.Read(scratch["shop.xlsx"])).Faults;
        Assert.Equal(
            ["sheet Orders, cell B2", "sheet Orders, cell C3", "sheet Routings, cell C3", "sheet Shifts, cell C2"],
            faults.Select(fault => fault.Place).Order());
        Assert.Contains(faults, fault => fault.Cause.Contains("did you mean 'Packing'?", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("old.xls", "", "Save As")]
    [InlineData("locked.xlsx", "EncryptedPackage", "password")]
    public void An_old_or_locked_workbook_is_told_how_to_save_itself(string name, string stream, string advice)
    {
        File.WriteAllBytes(scratch[name], [0xD0, 0xCF, 0x11, 0xE0, .. Encoding.Unicode.GetBytes(stream)]);
        Assert.Contains(advice, Assert.Throws<InputException>(() => Read(scratch[name])).Message);
    }

    [Fact]
    public void An_export_brings_the_orders_and_its_other_columns_are_carried_through()
    {
        Workbook.WriteTemplate(scratch["shop"]);
        File.AppendAllText(scratch["shop/columns.csv"], "Menge,quantity\r\nSachb,ignore\r\n");
        var export = scratch.Write("erp.csv", "PO No;Item Code;Menge;ETA;Kunde;Sachb\n0815;crate;40;24.03.2027;Alder Bakery;x\n");
        var job = Assert.Single(Workbook.Read(scratch["shop"], new() { Orders = export }).Problem.Jobs);
        Assert.Equal(("0815", "Crate", 40, 3960, 2), (job.Id, job.Product, job.Quantity, job.Due, job.Operations.Count));
        Assert.Equal(KeyValuePair.Create("Kunde", "Alder Bakery"), Assert.Single(job.Labels));
    }

    private static Problem Read(string path) =>
        Workbook.Read(path, new() { Settings = new Dictionary<string, string> { ["start"] = "2027-03-22" } }).Problem;
}
