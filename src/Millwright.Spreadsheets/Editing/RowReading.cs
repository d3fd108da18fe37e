using System.Text.RegularExpressions;
using Millwright.Formats.Json;
using Millwright.Spreadsheets.Files;
using Millwright.Spreadsheets.Layout;
using Millwright.Spreadsheets.Reading;
using Millwright.Validation;

namespace Millwright.Spreadsheets.Editing;

/// <summary>
/// Reads some rows of a table as a sheet of a workbook would be read, and leads each fault back to its row and column.
/// </summary>
internal sealed partial class RowReading
{
    private const int FirstRow = 2;

    private static readonly Dictionary<string, string> NoSettings = [];

    private readonly PlantTable table;
    private readonly Problem plant;
    private readonly IReadOnlyList<Draft> rows;
    private readonly string[] headers;
    private readonly Sheet sheet;
    private Tree tree = new();
    private Node? root;

    public RowReading(PlantTable table, Problem plant, IReadOnlyList<Draft> rows)
    {
        this.table = table;
        this.plant = plant;
        this.rows = rows;
        headers = [.. table.Columns.Select(column => column.Header).Union(rows.SelectMany(row => row.Cells.Keys))];
        var page = new Page(table.Kind.Name, headers);
        page.Rows.AddRange(rows.Select(row => Array.ConvertAll<string, object?>(headers, row.Cells.GetValueOrDefault)));
        sheet = page.ToSheet(table.Title);
        try
        {
            Parts = new Attempts<Problem>(SettingsSheet.Of(table.Title, plant, NoSettings), [], Build).Run().Result;
        }
        catch (InputException) when (tree.Faults.Count > 0)
        {
            Parts = null;
        }
    }

    /// <summary>Null if a cell cannot be read.</summary>
    public Problem? Parts { get; }

    public IEnumerable<(Draft? Row, string? Column, string Cause)> Faults =>
        tree.Faults.Select(fault => (RowOf(fault.Cell), ColumnOf(fault.Cell), InTables(fault.Fault.Cause)));

    /// <summary>The doubts about cells that have been edited.</summary>
    public IEnumerable<string> Warnings => tree.Doubts
        .Where(doubt => RowOf(doubt.Cell)?.IsChanged(ColumnOf(doubt.Cell) ?? "") == true).Select(doubt =>
            InTables(doubt.Text));

    /// <summary>Words about a workbook, for somebody who looks at the tables.</summary>
    public static string InTables(string text) => RowNumber().Replace(text, "in another row")
        .Replace("Routings sheet", "Products table", StringComparison.Ordinal)
        .Replace(" sheet", " table", StringComparison.Ordinal);

    /// <summary>The cell nearest to a place in the problem, if the rows speak of the item there.</summary>
    /// <param name="path">From the problem's field down.</param>
    /// <param name="id">The name of the item that the path goes through, where it has one.</param>
    public (Draft? Row, string? Column) Locate(Place[] path, string? id)
    {
        var node = root!.Field(path[0].Name!);
        if (id is not null)
            node = Array.Find(node?.Children ?? [], item => item.Field("id")?.Text == id);
        foreach (var step in path.Skip(id is null ? 1 : 2))
        {
            // A resource's only rule of wear stands in no list.
            var holder = step.Name is not null && node is { Name: "wear", Children: [var only] } ? only : node;
            if ((step.Name is null
                ? holder?.Children.ElementAtOrDefault(step.Index) : holder?.Field(step.Name)) is not { } child)
                break;
            node = child;
        }

        return node is null ? default : (RowOf(tree.CellOf(node)), ColumnOf(tree.CellOf(node)));
    }

    private Draft? RowOf(Cell cell) => cell.Sheet == sheet ? rows.ElementAtOrDefault(cell.Row - FirstRow) : null;

    private string? ColumnOf(Cell cell) => RowOf(cell) is null ? null : headers[cell.Column - 1];

    private Func<Problem> Build(Attempt<Problem> attempt)
    {
        var sheets = table.Companions(plant).ToDictionary(
            page => Array.Find(Sheets.All, kind => kind.Name == page.Name)!, page => page.ToSheet(page.Name));
        sheets[table.Kind] = sheet;
        tree = attempt.Tree;
        var book = new Book(sheets, tree, attempt.Values, attempt.Trial)
        {
            HasOvens = plant.Resources.Any(resource => resource.Batch is not null),
            HasCurrency = plant.Currency is not null,
        };
        var top = new Cell(sheet, 1, 1, "");
        var fields = root = tree.Object(top, null, table.Read(book, plant, top));
        SettingsSheet.DoubtSerials(book, isDated: plant.Clock?.Start is not null);
        return () => table.Parts(book, plant, fields);
    }

    [GeneratedRegex("in row [0-9]+")]
    private static partial Regex RowNumber();
}
