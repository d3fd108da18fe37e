using System.IO.Compression;

namespace Millwright.Spreadsheets.Tests;

public sealed class LimitTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("</x:sheetData>", "</x:sheetData><x:mergeCells><x:mergeCell ref=\"A1:XFD1048576\"/></x:mergeCells>", "A1:XFD1048576")]
    [InlineData("</x:sheetData>", "<x:row r=\"99\"><x:c r=\"A99\"><x:f>SUMPRODUCT(B:XFD)</x:f></x:c></x:row></x:sheetData>",
        "too large to work out")]
    public void A_small_workbook_that_claims_to_be_huge_is_refused(string mark, string instead, string cause) =>
        Assert.Contains(cause, Refusal(Changed((part, text) => part.Write(text.Replace(mark, instead, StringComparison.Ordinal)))));

    [Fact]
    public void A_workbook_that_unpacks_to_too_much_is_refused() => Assert.Contains("unpacks to more", Refusal(Changed((part, _) =>
    {
        var blanks = new string(' ', 1 << 20);
        for (var megabytes = 0; megabytes <= 256; megabytes++)
            part.Write(blanks);
    })));

    [Fact]
    public void Many_orders_of_a_long_routing_are_refused_before_they_are_built()
    {
        scratch.Write("routings.csv", "product,machine,duration\n" + string.Concat(Enumerable.Repeat("P,m,1\n", 2000)));
        scratch.Write("orders.csv", "order,product\n" + string.Concat(Enumerable.Range(0, 9000).Select(n => $"O{n},P\n")));
        Assert.Contains("cell A502: with this order, there are more than the limit", Refusal(scratch.Folder));
    }

    [Theory]
    [InlineData("[", 100, "nested deeper")]
    [InlineData("0,", 16_000_001, "16 million values")]
    [InlineData("{},", 5000, "after 1000 faults")]
    public void Json_past_a_limit_is_refused(string item, int count, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() =>
        ProblemFile.FromJson($$"""{ "resources": [], "jobs": [{{string.Concat(Enumerable.Repeat(item, count))}}] }""")).Message);

    private static string Refusal(string path) => Assert.Throws<InputException>(() => Workbook.Read(path)).Message;

    private string Changed(Action<TextWriter, string> write)
    {
        using var source = ZipFile.OpenRead(Sample.ExamplePath("workshop.xlsx"));
        using var copy = ZipFile.Open(scratch["shop.xlsx"], ZipArchiveMode.Create);
        foreach (var entry in source.Entries)
        {
            using var part = new StreamWriter(copy.CreateEntry(entry.FullName, CompressionLevel.Fastest).Open());
            var text = new StreamReader(entry.Open()).ReadToEnd();
            if (entry.Name == "sheet1.xml")
                write(part, text);
            else
                part.Write(text);
        }

        return scratch["shop.xlsx"];
    }
}
