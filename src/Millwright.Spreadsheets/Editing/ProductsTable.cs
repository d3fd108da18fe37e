using Millwright.Formats.Json;
using Millwright.Spreadsheets.Files;
using Millwright.Spreadsheets.Layout;
using Millwright.Spreadsheets.Reading;
using Millwright.Spreadsheets.Writing;

namespace Millwright.Spreadsheets.Editing;

/// <summary>The products with their routings. A change reaches their orders through <see cref="Followers"/>.</summary>
internal sealed class ProductsTable : RoutingsTable
{
    private static readonly Column ProductName = RoutingColumns.Product with
    {
        Meaning =
        "The product that this step belongs to."
    };

    public override string Id => "products";

    public override string Title => "Products";

    public override string Purpose => "The steps of each product. Rows with the same operation are its alternatives.";

    public override Column[] Columns => [.. base.Columns, .. OrderColumns.OfLots];

    protected override Column Owner => ProductName;

    public override IEnumerable<string> Owners(Problem plant) => ProductRange.Of(plant).Select(product => product.Id);

    public override int Count(Problem plant) => ProductRange.Of(plant).Count;

    public override IEnumerable<Node?> Read(Book book, Problem plant, Cell top) =>
        [book.Tree.List(top, "products", Routings(book, plant))];

    public override Problem Merge(Change change)
    {
        var old = ProductRange.Of(change.Plant);
        var products = change.Merge(
            problem => ReferenceEquals(problem, change.Plant) ? old : problem.Products,
            product => product.Id,
            (saved, before, after) =>
                after with { Operations = Merged(saved.Operations, before.Operations, after.Operations) });
        var jobs = change.Plant.Jobs.Select(job =>
            job.Product is { } id && change.NameOf(id) != id ? job with { Product = change.NameOf(id) } : job).ToList();
        var renamed = old.Select(product => product with { Id = change.NameOf(product.Id) }).ToList();

        var gone = renamed.Select(product => product.Id).Except(products.Select(product => product.Id)).ToHashSet();
        var begun = (change.Plant.History?.Operations ?? []).Select(past => past.Job).ToHashSet();
        if (jobs.Find(job => job.Product is { } id && gone.Contains(id) && !begun.Contains(job.Id)) is { } open)
            throw change.Refusal(open.Product!, null, $"'{open.Product}' is still needed by order '{open.Id}'");
        return Followers.Update(change.Plant with { Products = products, Jobs = jobs }, renamed);
    }

    protected override IEnumerable<Dictionary<string, string>> Write(Problem plant, Func<string, bool> isWanted)
    {
        var cells = new CellValues(ShopOf(plant));
        foreach (var product in ProductRange.Of(plant).Where(product => isWanted(product.Id)))
        {
            var lots = CellsOf(HeadersOf(OrderColumns.OfLots), WorkCells.OfLots(product.Split));
            foreach (var row in RowsOf(cells, product.Id, product.Operations))
                yield return row.Concat(lots).ToDictionary();
        }
    }
}
