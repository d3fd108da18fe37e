using System.Globalization;
using Millwright.Formats.Json;
using Millwright.Spreadsheets.Files;
using Millwright.Spreadsheets.Layout;
using Millwright.Spreadsheets.Reading;
using Millwright.Spreadsheets.Writing;
using static Millwright.Spreadsheets.Layout.RoutingColumns;

namespace Millwright.Spreadsheets.Editing;

/// <summary>What the tables of products and of orders' steps share: a row for each way to do a step.</summary>
internal abstract class RoutingsTable : PlantTable
{
    private const int SequenceStep = 10;

    protected static readonly Column Sequence =
        SideColumns.Sequence with
        {
            Meaning =
            "Steps follow each other in the order of these numbers. A new one comes last if empty."
        };

    /// <summary>The columns that <see cref="WorkCells.OfStep"/> fills.</summary>
    private static readonly Column[] OfStep = [.. All.Except([RoutingColumns.Product, Order, .. OrderColumns.OfLots])];

    private static readonly string[] StepHeaders = HeadersOf(OfStep);

    private static readonly string[] OfOneRow =
        HeadersOf([Machine, .. OfMode, RoutingColumns.Durations, Needs, SetupNeeds, RunNeeds, Cost]);

    public override string Noun => "step";

    public override SheetKind Kind => Sheets.Routings;

    public override Column[] Columns => [Owner, Sequence, .. OfStep.Except([Scrap])];

    public override Column[] Keys => [Owner, RoutingColumns.Operation, Machine];

    public override Column[] Required => [Owner, Machine];

    public override Column[] Usual =>
        [Owner, Sequence, RoutingColumns.Operation, Machine, Setup, Duration, CycleTime, Needs];

    public override string[] Prefixes => [Attribute];

    public override bool IsLong => true;

    protected abstract Column Owner { get; }

    public override int Reach(string column) => OfOneRow.Contains(column) ? 0
        : column == Owner.Header || HeadersOf(OrderColumns.OfLots).Contains(column) ? 1
        : 2;

    public override void Complete(List<Draft> rows)
    {
        foreach (var routing in rows.GroupBy(row => Names.Literal(row[Owner] ?? "")))
        {
            Draft? above = null;
            foreach (var row in routing)
            {
                if (row[RoutingColumns.Operation] is null)
                    row[RoutingColumns.Operation] = row.Saved is null && row[Sequence] is null
                        ? above?[RoutingColumns.Operation] : null;
                above = row.Saved is null && row[RoutingColumns.Operation] is not null ? row : null;
                row[RoutingColumns.Operation] ??= FreeName(routing);
                row[Sequence] ??= SequenceOf(row, routing);
            }
        }
    }

    public override Page[] Companions(Problem plant) => [SheetsOf(plant).Materials()];

    protected static IReadOnlyList<Operation> Merged(
        IReadOnlyList<Operation> saved, IReadOnlyList<Operation> before, IReadOnlyList<Operation> after) =>
        before.Equals(after) ? saved
            : [.. after.Select(step => before.Contains(step) ? saved.First(own => own.Id == step.Id) : step)];

    protected IEnumerable<Dictionary<string, string>> RowsOf(
        CellValues cells, string owner, IReadOnlyList<Operation> steps)
    {
        var work = new WorkCells(cells);
        var hasTwins = steps.Count > 1 && steps.DistinctBy(step => Names.Loose(step.Id)).Count() < steps.Count;
        foreach (var (at, step) in steps.Index())
        {
            foreach (var (mode, machines) in WorkCells.Alike(step))
            {
                var row = CellsOf(StepHeaders, work.OfStep(step, mode, machines, showsCycle: false));
                row[Owner.Header] = cells.Name(owner)!;
                row[Sequence.Header] = Page.Text((at + 1) * SequenceStep);
                if (hasTwins)
                    row[RoutingColumns.Operation.Header] = Text.Lists.Quote(step.Id);
                foreach (var (name, value) in step.Attributes)
                    row[Attribute + name] = cells.Name(value)!;
                yield return row;
            }
        }
    }

    /// <summary>Each routing as an order or a product of the problem file.</summary>
    protected IEnumerable<Node> Routings(Book book, Problem plant)
    {
        book.DeclareResources(plant);
        book.DeclareAttributes(plant);
        var tree = book.Tree;
        var table = book.Find(Kind, [.. Columns.Except([Sequence])])!;
        var attributes = Further(table, Attribute).ConvertAll(column =>
            (column.At, book.Attributes.Declare(column.Name)));
        foreach (var cell in table.Rows.Select(row => row[table.PlaceOf(Sequence.Header)]).OfType<Cell>())
            book.Values.Number(cell, cell.Text);
        foreach (var (id, at, rows) in ByOwner(book, table))
        {
            var route = new Route(book, rows);
            yield return tree.Object(at, null, tree.Text(at, "id", id),
                tree.List(at, "operations", route.Operations(attributes, [])), route.Split());
        }
    }

    private static string FreeName(IEnumerable<Draft> routing)
    {
        var taken = routing.Select(row => row[RoutingColumns.Operation]).OfType<string>().ToHashSet();
        return Enumerable.Range(taken.Count + 1, taken.Count + 1).Select(number => Page.Text(number)).First(name =>
            !taken.Contains(name));
    }

    // That of the step to which the row is an alternative, or else after the last.
    private static string SequenceOf(Draft row, IEnumerable<Draft> routing)
    {
        var name = Names.Loose(row[RoutingColumns.Operation]!);
        var sibling = routing.FirstOrDefault(other =>
            other[Sequence] is not null && Names.Loose(other[RoutingColumns.Operation] ?? "") == name);
        var last = routing.Max(other =>
            int.TryParse(other[Sequence], CultureInfo.InvariantCulture, out var number) ? number : 0L);
        return sibling?[Sequence] ?? Page.Text(last + SequenceStep);
    }
}
