using System.IO.Compression;
using System.Text;
using ClosedXML.Excel;

namespace Millwright.Spreadsheets.Tests;

public class StreamTests
{
    private const string Export = "order,product,quantity\nN-1,Lid red,900\n";

    private static readonly string Path = Sample.ExamplePath("workshop.xlsx");
    private static readonly Problem Workshop = Workbook.Read(Path).Problem;

    [Fact]
    public void A_problem_comes_back_from_the_stream_that_it_was_written_to()
    {
        using var stream = new MemoryStream();
        Workbook.Write(Workshop, stream);

        Assert.Contains("Position", Assert.Throws<InputException>(() => Workbook.Read(stream)).Message);
        stream.Position = 0;
        Assert.Equal(Workshop, Workbook.Read(stream).Problem);
        Assert.True(stream.CanRead);
    }

    [Fact]
    public void The_template_is_a_problem_even_through_streams_that_cannot_seek()
    {
        using var packed = new MemoryStream();
        using (var packing = new GZipStream(packed, CompressionMode.Compress, leaveOpen: true))
            Workbook.WriteTemplate(packing);
        packed.Position = 0;
        using var unpacking = new GZipStream(packed, CompressionMode.Decompress);

        Assert.NotEmpty(Workbook.Read(unpacking).Problem.Jobs);
    }

    [Fact]
    public void A_plan_is_written_only_if_it_keeps_the_rules()
    {
        using var stream = new MemoryStream();
        Assert.Throws<InputException>(() => Workbook.WriteResults(Workshop, new Schedule(), stream));
        Assert.Equal(0, stream.Length);

        Workbook.WriteResults(Workshop, Workshop.Solve(0), stream);

        using var book = new XLWorkbook(stream);
        Assert.Contains(book.Worksheet("Orders").CellsUsed(), cell => cell.GetString() == Workshop.Jobs[0].Id);
    }

    [Fact]
    public void Exports_events_and_logs_read_as_their_files_do()
    {
        using var scratch = new Scratch();
        var orders = scratch.Write("orders.csv", Export);
        var upkeep = Sample.ExamplePath("maintenance-export.csv");
        var events = Sample.ExamplePath("events.csv");
        var log = Sample.ExamplePath("failures.csv");
        var streamed = new WorkbookOptions { OrdersContent = Bytes(orders), MaintenanceContent = Bytes(upkeep) };

        var merged = Workbook.Read(Bytes(Path), streamed).Problem;

        Assert.Equal("N-1", Assert.Single(merged.Jobs).Id);
        Assert.Equal(Workbook.Read(Path, new() { Orders = orders, Maintenance = upkeep }).Problem, merged);
        Assert.Equal(ExportFile.Read(orders, Workshop).Orders, ExportFile.Read(Bytes(orders), Workshop).Orders);
        Assert.Equal(
            Workbook.ReadEvents(events, Workshop).Select(given => (given.Kind, given.Until, given.Job)),
            Workbook.ReadEvents(Bytes(events), Workshop).Select(given => (given.Kind, given.Until, given.Job)));
        Assert.Equal(FailureLogFile.Read(log), FailureLogFile.Read(Bytes(log), new() { Name = log }));
    }

    [Theory]
    [InlineData(null, "upload.csv")]
    [InlineData("Monday", "Monday.csv")]
    [InlineData("orders.txt", "orders.txt")]
    public void A_fault_is_named_by_the_streams_name_and_its_cell(string? name, string file)
    {
        using var sheet = new MemoryStream(Encoding.UTF8.GetBytes("order,machine,duration\nA,saw,soon\n"));

        var fault = Assert.Single(Assert.Throws<InputException>(() => Workbook.Read(sheet, new() { Name = name })).Faults);

        Assert.Equal(file, fault.File);
        Assert.Contains("C2", fault.Place);
    }

    [Fact]
    public void An_empty_or_cut_off_stream_is_bad_input()
    {
        Assert.Throws<InputException>(() => Workbook.Read(Stream.Null));
        Assert.Throws<InputException>(() => Workbook.Read(new MemoryStream(File.ReadAllBytes(Path)[..2000])));
    }

    private static MemoryStream Bytes(string path) => new(File.ReadAllBytes(path));
}
