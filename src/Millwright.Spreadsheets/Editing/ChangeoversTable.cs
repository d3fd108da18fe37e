using Millwright.Formats.Json;
using Millwright.Spreadsheets.Files;
using Millwright.Spreadsheets.Layout;
using Millwright.Spreadsheets.Reading;
using Millwright.Spreadsheets.Writing;

namespace Millwright.Spreadsheets.Editing;

/// <summary>
/// The changeover matrices, with a row for each value changed from and a column for each value changed to.
/// </summary>
internal sealed class ChangeoversTable : PlantTable
{
    private const string To = "to: ";

    private static readonly Column Matrix = ChangeoverColumns.Table with
    {
        Meaning =
        "The matrix's name, such as colour."
    };

    public override string Id => "changeovers";

    public override string Title => "Changeovers";

    public override string Purpose => "Setup times from the value of a row to that of a column; * is any other value.";

    public override string Noun => "row of a matrix";

    public override SheetKind Kind => Sheets.Changeovers;

    public override Column[] Columns => [Matrix, ChangeoverColumns.Attribute, ChangeoverColumns.From];

    public override Column[] Keys => [Matrix, ChangeoverColumns.From];

    public override Column[] Required => Keys;

    public override string[] Prefixes => [To];

    public override bool IsLong => true;

    public override IEnumerable<string> Owners(Problem plant) => plant.Changeovers.Select(table => table.Id);

    public override int Count(Problem plant) => plant.Changeovers.Count;

    public override int Reach(string column) =>
        column == Matrix.Header || column == ChangeoverColumns.Attribute.Header ? 1 : 0;

    public override IEnumerable<Node?> Read(Book book, Problem plant, Cell top)
    {
        book.DeclareAttributes(plant);
        var matrices = ByOwner(book, book.Find(Kind, Columns)!).Select(own => MatrixOf(book, own.Id, own.At, own.Rows));
        return [book.Tree.List(top, "changeovers", matrices)];
    }

    public override Problem Merge(Change change) => change.Plant with
    {
        Changeovers = change.Merge(problem => problem.Changeovers, table => table.Id),
        Resources = [.. change.Plant.Resources.Select(own =>
            own with { Changeovers = [.. own.Changeovers.Select(change.NameOf)] })],
    };

    protected override IEnumerable<Dictionary<string, string>> Write(Problem plant, Func<string, bool> isWanted)
    {
        var cells = new CellValues(ShopOf(plant));
        var headers = HeadersOf(Columns);
        foreach (var table in plant.Changeovers.Where(table => isWanted(table.Id)))
        {
            if (table.Times.Count == 0)
                yield return CellsOf(headers, cells.Name(table.Id), cells.Name(table.Attribute));
            foreach (var (from, times) in table.Times)
            {
                var row = CellsOf(headers, cells.Name(table.Id), cells.Name(table.Attribute), cells.Name(from));
                foreach (var (to, time) in times)
                    row[To + CellValues.Plain(to)] = Page.ExactText(cells.Duration(time));
                yield return row;
            }
        }
    }

    private static Node MatrixOf(Book book, string id, Cell at, List<Row> rows)
    {
        var tree = book.Tree;
        var columns = Further(rows[0].Table, To).ConvertAll(column =>
            (column.At, To: book.AttributeValues.Declare(column.Name)));
        var attribute = new Route(book, rows).Agreed(ChangeoverColumns.Attribute) ?? at;
        var times = new Dictionary<string, Node>();
        foreach (var row in rows.Where(row =>
            row[ChangeoverColumns.From] is not null || columns.Exists(column => row[column.At] is not null)))
        {
            if (book.Required(row, ChangeoverColumns.From) is not { } cell)
                continue;
            var from = book.AttributeValues.Declare(cell.Text);
            var entries = columns.Select(column => book.Values.Of(row[column.At], ChangeoverColumns.Time, column.To));
            if (!times.TryAdd(from, tree.Object(cell, from, entries)))
                tree.Fault(cell, $"the matrix '{id}' has another row from '{from}'");
        }

        return tree.Object(at, null,
            tree.Text(at, "id", id), tree.Text(attribute, "attribute", book.Attributes.Declare(attribute.Text)),
                tree.Object(at, "times", times.Values));
    }
}
