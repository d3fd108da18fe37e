using Millwright.Formats.Json;
using Millwright.Spreadsheets.Files;
using Millwright.Spreadsheets.Layout;
using Millwright.Texts;
using static Millwright.Spreadsheets.Layout.RoutingColumns;

namespace Millwright.Spreadsheets.Reading;

/// <summary>The routings of products and of single orders: those on the sheet, and those that follow from the plant's own tables.</summary>
internal sealed class RoutingsSheet : IRoutings
{
    private const int MostHints = 20;

    private readonly Book book;
    private readonly JoinedTables joined;
    private readonly Names orders = new();
    private readonly Dictionary<(bool IsOrder, string Id), List<Row>> routes = [];
    private readonly Dictionary<(List<Row>, string), OrderRouting> built = [];
    private readonly Dictionary<Table, List<(int At, string Name)>> attributes = [];
    private readonly HashSet<List<Row>> used = [];
    private readonly bool isSound;
    private int hints;

    public RoutingsSheet(Book book, JoinedTables joined)
    {
        (this.book, this.joined) = (book, joined);
        IsEmpty = !(book[Sheets.Routings]?.Rows.Count > 1) && !joined.IsAskedFor;
        var listed = joined.HasTakenRoutings ? null : book.Find(Sheets.Routings);
        if (listed is not null)
            book.Filter(Sheets.Routings, listed).Apply();
        Table[] tables = [.. new[] { listed, joined.Table }.OfType<Table>()];
        isSound = Array.ConvertAll(tables, Gather).Count(isRead => isRead) == Math.Max(1, tables.Length)
            && (joined.Table is not null || !joined.IsAskedFor);
    }

    public bool IsEmpty { get; }

    public Names Products { get; } = new();

    public bool HasOwn(string order) => orders.Find(order) is not null;

    public OrderRouting? Of(string order, Cell? product, Row row, (string Name, Cell Cell)[] attributes)
    {
        if (RowsOf(order, product) is { } rows)
        {
            used.Add(rows);
            return Build(rows, attributes);
        }

        if (!isSound)
            book.Tree.ThrowIfFaulty();
        book.Tree.Fault(row.At(OrderColumns.Product), product is null ? $"the order '{order}' needs a product that the Routings sheet has"
            : joined.WhyNoRouting(product.Text) is { } cause ? cause
            : $"the {joined.Source ?? "Routings sheet"} has no product '{product.Text}"
                + $"'{(hints++ < MostHints ? Spelling.Hint(product.Text, Products.All) : "")}");
        return null;
    }

    /// <summary>Every product, once the orders have shown which of them are used.</summary>
    public List<Node> ReadProducts()
    {
        var products = Products.All.Select(id => (Id: id, Rows: routes[(false, id)]))
            .Where(product => used.Contains(product.Rows) || !book.Trial.FaultyProducts.Contains(product.Id)).ToList();
        foreach (var (id, rows) in products.Where(product => !used.Contains(product.Rows)))
        {
            foreach (var cell in rows.SelectMany(row => row.Cells).OfType<Cell>())
            {
                if (!book.Trial.Unused.TryGetValue((cell.Sheet, cell.Row), out var owners))
                    book.Trial.Unused[(cell.Sheet, cell.Row)] = owners = [];
                owners.Add(id);
            }
        }

        return products.ConvertAll(product =>
        {
            var (at, routing) = (product.Rows[0].At(RoutingColumns.Product), Build(product.Rows, []));
            if (product.Rows.Select(row => row[Made]).FirstOrDefault(cell => cell is { Text: not "0" }) is { } made)
            {
                book.Tree.WarnOnce(made, "made", $"every order for '{product.Id}' is planned as if these were made already; if they "
                    + "belong to one order, name it under 'order' in place of the product.");
            }

            return book.Tree.Object(at, null, book.Tree.Text(at, "id", product.Id), routing.Operations, routing.Split);
        });
    }

    public void RequireOrders(Names known, Names leftOut)
    {
        foreach (var id in orders.All.Where(id => (known.Find(Text.Lists.Quote(id)) ?? known.Find(id) ?? leftOut.Find(id)) is null))
            book.Tree.Fault(routes[(true, id)][0].At(Order), $"unknown order '{id}'{Spelling.Hint(id, known.All)}");
    }

    private bool Gather(Table table)
    {
        TimeDoubts.BindUnits(book, table);
        if (book.Sequences.PlaceIn(table) is >= 0 and var sequence)
        {
            book.Claimed.Add(table.Header[sequence]!);
            book.Headers.Use(table.Header[sequence]!, SideColumns.Sequence.Header);
        }

        if (book.Open(Sheets.Routings, table, Machine) is null)
            return false;
        if (!table.Has(Order))
            table.Require(book.Tree, "", RoutingColumns.Product);
        TimeDoubts.BlankCycles(book, table);
        attributes[table] = [.. table.Others
            .Select(at => (at, Name: book.AttributeOf(table.MeaningOf(table.Header[at]!) ?? table.Header[at]!.Text)!))
            .Where(column => column.Name is not null)];
        attributes[table].ForEach(column => book.Headers.Use(table.Header[column.At]!, $"attribute: {column.Name}"));
        (bool IsOrder, string Id)? key = null;
        foreach (var row in table.Rows)
        {
            key = row[Order] is { } order ? (true, orders.Declare(order.Text))
                : row[RoutingColumns.Product] is { } made ? (false, Products.Declare(made.Text))
                : key;
            if (key is null)
                book.Required(row, RoutingColumns.Product);
            else if (!routes.TryGetValue(key.Value, out var rows))
                routes[key.Value] = [row];
            else if (rows[0].Table == table)
                rows.Add(row);
            else
                book.Tree.Note(rows[0].First, $"this routing of '{key.Value.Id}' is used in place of the one that your tables give.");
        }

        return true;
    }

    private OrderRouting Build(List<Row> rows, (string Name, Cell Cell)[] own)
    {
        var key = (rows, OrderRouting.Variant(own));
        if (!built.TryGetValue(key, out var routing))
        {
            var route = new Route(book, rows);
            var operations = book.Tree.List(rows[0].First, "operations", route.Operations(attributes[rows[0].Table], own));
            built[key] = routing = OrderRouting.Of(operations, route.Split());
        }

        return routing;
    }

    private List<Row>? RowsOf(string order, Cell? product) => routes.TryGetValue((true, order), out var own) ? own
        : product is not null && Products.Find(product.Text) is { } name ? routes[(false, name)]
        : orders.Find(order) is { } spelt ? routes[(true, spelt)]
        : null;
}
