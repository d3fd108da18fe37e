using Millwright.Formats.Json;
using Millwright.Spreadsheets.Files;
using Millwright.Spreadsheets.Layout;
using static Millwright.Spreadsheets.Layout.ResourceColumns;

namespace Millwright.Spreadsheets.Reading;

/// <summary>The resources with their downtime and maintenance. Their names are declared first, and the rest is read last.</summary>
internal sealed class ResourcesSheet
{
    private readonly Book book;
    private readonly Tree tree;
    private readonly Table? table;
    private readonly PoolFields pools;
    private readonly Dictionary<string, Row> rows = [];

    public ResourcesSheet(Book book)
    {
        (this.book, tree, table) = (book, book.Tree, book.Open(Sheets.Resources, ResourceColumns.Resource));
        foreach (var row in table?.Rows ?? [])
        {
            if (book.Required(row, ResourceColumns.Resource) is { } cell && book.Resources.Declare(cell.Text) is var id
                && !rows.TryAdd(id, row))
                tree.Fault(cell, $"the resource '{id}' is also in row {rows[id].Number}");
        }

        book.ListsResources = rows.Count > 0;
        // Where a plant's own resources stand in for a missing sheet, the files may still bring new ones by naming them.
        var standsIn = table?.Sheet.IsExact == true && book.NamesResources;
        book.Implied = rows.Count == 0 || standsIn ? [] : null;
        book.HasOvens = rows.Values.Any(row => row[LoadCapacity] is not null);
        pools = new PoolFields(book);
        pools.DeclareTeams(rows);
        foreach (var (id, row) in rows)
        {
            if (row[Calendar] is { } calendar)
                book.CalendarOf[id] = book.Calendars.Resolve(calendar.Text);
            // A routing may then have a column for such an attribute.
            foreach (var attribute in row[LoadBy] is { Text: not "-" } by ? Book.Several(by, book.Attributes) : [])
                book.Attributes.Declare(attribute);
        }
    }

    public List<Node> Read()
    {
        var maintenance = new MaintenanceSheet(book);
        var upkeep = maintenance.Read();
        if (book.Calendars.All.Count > 1 && table?.Has(Calendar) != true)
            tree.Fault(new Cell(book[Sheets.Shifts]!, 1, 1, ""),
                "with several calendars, a Resources sheet must give each resource its 'calendar'");
        var hasOrdinaryMachine = book.Machines.Any(id => !pools.IsSeveral(id, rows.GetValueOrDefault(id)));
        return [.. book.Resources.All.Select(id => maintenance.Added.TryGetValue(id, out var added)
            ? OfExport(id, added.At, added.Kind, upkeep.GetValueOrDefault(id) ?? [])
            : Read(id, upkeep.GetValueOrDefault(id) ?? [], hasOrdinaryMachine))];
    }

    // Nothing is made on such an asset, so only a trade needs hours: the plant's, if it has one calendar.
    private Node OfExport(string id, Cell at, ResourceKind kind, List<Node> upkeep) => tree.Object(at, null,
    [
        tree.Text(at, "id", id),
        tree.Text(at, "kind", Texts.Words<ResourceKind>.Of(kind)),
        kind == ResourceKind.Person && book.Calendars.All is [var only] ? tree.Text(at, "calendar", only) : null,
        .. upkeep,
    ]);

    private Node Read(string id, List<Node> upkeep, bool hasOrdinaryMachine)
    {
        var row = rows.GetValueOrDefault(id);
        var at = row?.At(ResourceColumns.Resource) ?? pools.Unlisted.GetValueOrDefault(id) ?? book.Implied![id];
        var kind = row is not null ? book.Values.Of(row, Kind)
            : book.Machines.Contains(id) ? null
            : tree.Text(at, "kind", pools.IsTeam(id) ? "person" : "tool");
        // A pool has no changeovers. If there is nothing else for the matrices to apply to, that must come out as a fault.
        var isShared = pools.IsSeveral(id, row) || book.Needs.Shared.ContainsKey(id) || pools.IsMember(id);
        var takesTables = (kind?.Text ?? "machine") == "machine" && !(isShared && hasOrdinaryMachine);
        var takesCalendar = kind?.Text != "tool" && !pools.IsTeam(id);
        Node[] fields = [.. Fields(row, at, takesCalendar, takesTables).OfType<Node>(), .. upkeep];
        var hasOrderOfWork = row?[LoadCapacity] is not null || pools.IsMember(id) || Array.Exists(fields, field =>
            field is { Name: "changeovers" or "attributes" or "wear" or "tasks" or "periodic", Children.Length: > 0 });
        return tree.Object(at, null,
            [tree.Text(at, "id", id), kind, .. fields, .. pools.Of(id, row, at, kind?.Text ?? "machine", hasOrderOfWork)]);
    }

    // Without a column to say where they apply, the one calendar and all the matrices must not go unused.
    private IEnumerable<Node?> Fields(Row? row, Cell at, bool takesCalendar, bool takesTables)
    {
        bool IsStated(Column column) => table?.Has(column) == true && (row is not null || !table.Sheet.IsExact);
        if (row?[Calendar] is { } calendar)
            yield return tree.Text(calendar, "calendar", book.Calendars.Resolve(calendar.Text));
        else if (!IsStated(Calendar) && book.Calendars.All is [var only] && takesCalendar)
            yield return tree.Text(at, "calendar", only);
        if (row?[ResourceColumns.Changeovers] is { } tables)
            yield return book.References(tables, "changeovers", book.Tables);
        else if (!IsStated(ResourceColumns.Changeovers) && takesTables)
            yield return tree.List(at, "changeovers", book.Tables.All.Select(id => tree.Text(at, null, id)));
        yield return row is null ? null : book.Values.Of(row, Anticipatory);
        yield return new Prices(tree, book.Values).Rate(row?[Rate], Rate.Field);
        foreach (var (column, cell) in ((Column[])[Initial, Attributes]).Select(column => (column, row?[column])).Where(pair =>
            pair.Item2 is not null))
        {
            yield return tree.Object(cell!, column.Field, book.Pairs(cell!, "colour = black")
                .Select(pair => tree.Text(cell!, book.Attributes.Resolve(pair.Left), book.AttributeValues.Declare(pair.Right))));
        }
    }
}
