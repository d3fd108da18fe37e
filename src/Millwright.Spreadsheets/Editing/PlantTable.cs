using Millwright.Formats.Json;
using Millwright.Spreadsheets.Files;
using Millwright.Spreadsheets.Layout;
using Millwright.Spreadsheets.Reading;
using Millwright.Spreadsheets.Writing;

namespace Millwright.Spreadsheets.Editing;

/// <summary>
/// One of the tables in which a plant's data is edited. Its rows are written and read by the code that serves
/// workbooks. Each row
/// belongs to an owner, such as an order or a resource, which its first key column names.
/// </summary>
internal abstract class PlantTable
{
    public const string Label = "label: ";
    public const string Attribute = "attribute: ";

    /// <summary>Its name in the API.</summary>
    public abstract string Id { get; }

    public abstract string Title { get; }

    public abstract string Purpose { get; }

    /// <summary>What a row is called.</summary>
    public abstract string Noun { get; }

    /// <summary>The sheet that its rows are read as.</summary>
    public abstract SheetKind Kind { get; }

    public virtual Column[] Columns => Kind.Columns;

    /// <summary>The columns that tell its rows apart.</summary>
    public abstract Column[] Keys { get; }

    public virtual Column[] Required => [Keys[0]];

    /// <summary>The columns that are shown even while they are empty.</summary>
    public virtual Column[] Usual => Columns;

    /// <summary>How the headers of further columns may begin.</summary>
    public virtual string[] Prefixes => [];

    /// <summary>Whether rows can be neither added nor deleted, and their keys not edited.</summary>
    public virtual bool HasFixedRows => false;

    /// <summary>Whether it may be so long that an edit reads only the rows of the owners concerned.</summary>
    public virtual bool IsLong => false;

    /// <summary>
    /// The names of the owners, if they are this table's to rename. Null where it only refers to them.
    /// </summary>
    public virtual IEnumerable<string>? Owners(Problem plant) => null;

    /// <summary>How many things it has.</summary>
    public abstract int Count(Problem plant);

    /// <summary>The rows of the given owners, or of all.</summary>
    public List<TableRow> Rows(Problem plant, IReadOnlySet<string>? owners = null)
    {
        var keys = new RowKeys(Keys);
        return [.. Write(plant, owner => owners?.Contains(owner) != false).Select(cells =>
            new TableRow(keys.Next(cells), cells))];
    }

    /// <summary>
    /// For a cell that speaks for several rows, how many of the key columns those have in common; 0 where it is the
    /// row's own.
    /// </summary>
    public virtual int Reach(string column) => 0;

    /// <summary>Fills in what new rows may leave unsaid.</summary>
    public virtual void Complete(List<Draft> rows)
    {
    }

    /// <summary>The other sheets that its reader needs.</summary>
    public virtual Page[] Companions(Problem plant) => [];

    /// <summary>The fields of a problem file that the book's rows amount to.</summary>
    public abstract IEnumerable<Node?> Read(Book book, Problem plant, Cell top);

    /// <summary>Makes sense of those fields, as a problem that has nothing else.</summary>
    public virtual Problem Parts(Book book, Problem plant, Node root) =>
        book.Tree.Read(root, reader => reader.ReadParts(plant.Clock));

    /// <summary>The plant with whatever differs between the rows before the edits and after them.</summary>
    public abstract Problem Merge(Change change);

    protected abstract IEnumerable<Dictionary<string, string>> Write(Problem plant, Func<string, bool> isWanted);

    /// <summary>Without its work, so that a cell is spelt the same however many orders are written with it.</summary>
    protected static Problem ShopOf(Problem plant) => plant with { Jobs = [], Products = [], History = null };

    protected static ProblemSheets SheetsOf(Problem plant) => new(ShopOf(plant), MappingColumns.All);

    protected static ShopSheets ShopSheetsOf(Problem plant) =>
        new(plant, new CellValues(ShopOf(plant)), [.. Sheets.All.SelectMany(sheet => sheet.Columns)]);

    protected static IEnumerable<Dictionary<string, string>> RowsOf(Page page) =>
        page.Rows.Select(row => CellsOf(page.Header, row));

    protected static Dictionary<string, string> CellsOf(string[] headers, params ReadOnlySpan<object?> values)
    {
        var cells = new Dictionary<string, string>();
        for (var at = 0; at < values.Length; at++)
        {
            if (values[at] is not null && Page.ExactText(values[at]) is { Length: > 0 } text)
                cells[headers[at]] = text;
        }

        return cells;
    }

    protected static string[] HeadersOf(IEnumerable<Column> columns) => [.. columns.Select(column => column.Header)];

    /// <summary>The further columns with one prefix, by what follows it.</summary>
    protected static List<(int At, string Name)> Further(Table table, string prefix) =>
    [
        .. from at in table.Others
           let header = table.Header[at]!.Text
           where header.StartsWith(prefix, StringComparison.Ordinal)
           select (at, header[prefix.Length..]),
    ];

    /// <summary>The rows of each owner, whose names have been spelt alike already.</summary>
    protected IEnumerable<(string Id, Cell At, List<Row> Rows)> ByOwner(Book book, Table table) =>
        table.Rows.Where(row => book.Required(row, Keys[0]) is not null).GroupBy(row =>
            Names.Literal(row[Keys[0]]!.Text))
            .Select(same => (same.Key, same.First()[Keys[0]]!, same.ToList()));
}
