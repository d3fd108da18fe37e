using Millwright.Formats.Json;
using Millwright.Spreadsheets.Files;
using Millwright.Spreadsheets.Layout;
using Millwright.Spreadsheets.Reading;
using Millwright.Spreadsheets.Writing;
using static Millwright.Spreadsheets.Layout.OrderColumns;

namespace Millwright.Spreadsheets.Editing;

/// <summary>
/// A row for each order. Its steps come from its product, and are edited in <see cref="StepsTable"/>.
/// </summary>
internal sealed class OrdersTable : PlantTable
{
    public const string Name = "orders";

    private static readonly string[] Headers = HeadersOf(All);

    public override string Id => Name;

    public override string Title => "Orders";

    public override string Purpose => "What to make and by when. An order gets the steps of its product.";

    public override string Noun => "order";

    public override SheetKind Kind => Sheets.Orders;

    public override Column[] Keys => [Order];

    public override Column[] Required => [Order, OrderColumns.Product];

    public override Column[] Usual => [Order, OrderColumns.Product, Quantity, Release, Due];

    public override string[] Prefixes => [Label, Attribute];

    public override bool IsLong => true;

    /// <summary>The plant with other orders, in which what has begun must be as it was.</summary>
    public static Problem WithOrders(Change change, List<Job> jobs)
    {
        var plant = change.Plant;
        if (plant.History is { Operations.Count: > 0 } history)
            RequirePast(change, history, jobs.ToDictionary(job => job.Id));
        if (change.Renamed.Count > 0)
            jobs = jobs.ConvertAll(job =>
                job.After.Count == 0 ? job : job with { After = [.. job.After.Select(change.NameOf)] });

        // A product that only its orders state must not go with them.
        return plant with { Jobs = jobs, Products = ProductRange.Of(plant) };
    }

    public override IEnumerable<string> Owners(Problem plant) => plant.Jobs.Select(job => job.Id);

    public override int Count(Problem plant) => plant.Jobs.Count;

    public override IEnumerable<Node?> Read(Book book, Problem plant, Cell top)
    {
        book.DeclareAttributes(plant);
        var table = book.Find(Kind)!;
        var products = Names.Of(ProductRange.Of(plant).Select(product => product.Id)
            .Concat(plant.Jobs.Select(job => job.Product).OfType<string>()));
        var orders = ByOwner(book, table).ToList();
        var known = new Lazy<Names>(() => Names.Of(Owners(plant).Concat(orders.Select(order => order.Id))));
        foreach (var (id, _, rows) in orders.Where(order => order.Rows.Count > 1))
            rows.ForEach(row => book.Tree.Fault(row[Order]!, $"there is another order '{id}'"));
        return [book.Tree.List(top, "jobs", orders.Select(order =>
            OrderOf(book, order.Id, order.Rows[0], products, known)))];
    }

    public override Problem Merge(Change change)
    {
        var products = ProductRange.Of(change.Plant).ToDictionary(product => product.Id);
        var begun = (change.Plant.History?.Operations ?? []).Select(past => (past.Job, past.Operation)).ToHashSet();
        var unrouted = new List<CellFault>();
        Job Routed(Job order)
        {
            if (order.Product is { } name && products.TryGetValue(name, out var product))
                return order with
                {
                    Operations = ProductRange.With(product.Operations, AttributesOf(order)),
                    Split =
                    order.Split ?? product.Split
                };
            var cause = order.Product is null ? "the product is missing"
                : $"there is no product '{order.Product}' on the Products table"
                    + Texts.Spelling.Hint(order.Product, products.Keys);
            unrouted.AddRange(change.Refusal(order.Id, OrderColumns.Product.Header, cause).Faults);
            return order;
        }

        Job Edited(Job saved, Job before, Job after)
        {
            var job = Change.Edited(saved, before, after);
            var product = products.GetValueOrDefault(saved.Product ?? "");
            if (after.Product is not null && after.Product != before.Product
                && (product is not null || products.ContainsKey(after.Product)))
                return Routed(job with
                {
                    Operations = after.Operations,
                    Split =
                    job.Split == product?.Split ? null : job.Split
                });
            var steps = saved.Operations.Select(step =>
                begun.Contains((saved.Id, step.Id)) ? step : WithAttributes(step, product, before, after));
            return job with { Operations = before.Operations.Equals(after.Operations) ? saved.Operations : [.. steps] };
        }

        var jobs = change.Merge(problem => problem.Jobs, job => job.Id, Edited, Routed);
        return unrouted.Count > 0 ? throw new EditException(unrouted) : WithOrders(change, jobs);
    }

    protected override IEnumerable<Dictionary<string, string>> Write(Problem plant, Func<string, bool> isWanted)
    {
        var cells = new CellValues(ShopOf(plant));
        var work = new WorkCells(cells);
        var products = ProductRange.Of(plant).ToDictionary(product => product.Id);
        foreach (var job in plant.Jobs.Where(job => isWanted(job.Id)))
        {
            var row = CellsOf(Headers, work.OfOrder(job, inherited: null));
            foreach (var (name, value) in OwnAttributes(job, products.GetValueOrDefault(job.Product ?? "")))
                row[Attribute + name] = cells.Name(value)!;
            foreach (var (name, value) in job.Labels)
                row[Label + name] = CellValues.Plain(value)!;
            yield return row;
        }
    }

    private static void RequirePast(Change change, History history, Dictionary<string, Job> jobs)
    {
        var saved = change.Plant.Jobs.ToDictionary(job => job.Id);
        foreach (var past in history.Operations)
        {
            Operation? StepOf(Job job) => job.Operations.FirstOrDefault(step => step.Id == past.Operation);
            if (!jobs.TryGetValue(past.Job, out var job))
                throw change.Refusal(past.Job, null,
                    $"'{past.Job}' has begun, so it cannot be deleted or renamed; cancel it under Today");
            if (!ReferenceEquals(job, saved[past.Job]) && StepOf(job) != StepOf(saved[past.Job]))
                throw change.Refusal(
                    past.Job, null, $"step '{past.Operation}' of '{past.Job}' has begun, so it cannot be changed");
        }
    }

    // Those that all of its steps have, and that do not come from its product.
    private static IEnumerable<KeyValuePair<string, string>> OwnAttributes(Job job, Product? product)
    {
        static bool AllHave(IReadOnlyList<Operation> steps, KeyValuePair<string, string> pair) =>
            steps.All(step => step.Attributes.GetValueOrDefault(pair.Key) == pair.Value);
        return job.Operations[0].Attributes.Where(pair =>
            AllHave(job.Operations, pair) && (product is null || !AllHave(product.Operations, pair)));
    }

    // A row is read as an order of one step, which has nothing but the row's attributes.
    private static IReadOnlyDictionary<string, string> AttributesOf(Job read) => read.Operations[0].Attributes;

    private static Operation WithAttributes(Operation step, Product? product, Job before, Job after)
    {
        var attributes = step.Attributes.ToDictionary();
        var model = product?.Operations.FirstOrDefault(own => own.Id == step.Id);
        foreach (var name in AttributesOf(before).Keys.Except(AttributesOf(after).Keys))
        {
            if (model?.Attributes.GetValueOrDefault(name) is { } inherited)
                attributes[name] = inherited;
            else
                attributes.Remove(name);
        }

        foreach (var (name, value) in AttributesOf(after).Except(AttributesOf(before)))
            attributes[name] = value;
        return step with { Attributes = attributes };
    }

    private static Node OrderOf(Book book, string id, Row row, Names products, Lazy<Names> orders)
    {
        var tree = book.Tree;
        var at = row.At(Order);
        var attributes = Further(row.Table, Attribute).Where(column => row[column.At] is not null).Select(column =>
            tree.Text(row[column.At]!, book.Attributes.Declare(column.Name),
                book.AttributeValues.Declare(row[column.At]!.Text)));
        var labels = Further(row.Table, Label).Where(column => row[column.At] is not null)
            .Select(column => tree.Text(row[column.At]!, column.Name, Names.Literal(row[column.At]!.Text)));
        var step = tree.Object(
            at, null, tree.Text(at, "id", "1"), tree.List(at, "modes"), tree.Object(at, "attributes", attributes));
        Column[] plain = [Quantity, Release, Due, Deadline, Weight, EarlinessWeight];
        return tree.Object(at, null,
        [
            tree.Text(at, "id", id),
            row[OrderColumns.Product] is { } product
                ? tree.Text(product, "product", products.Resolve(product.Text)) : null,
            .. plain.Select(column => book.Values.Of(row, column)),
            new Route(book, [row]).Split(),
            row[After] is { } after ? book.References(after, "after", orders.Value) : null,
            tree.Object(at, "labels", labels),
            tree.List(at, "operations", step),
        ]);
    }
}
