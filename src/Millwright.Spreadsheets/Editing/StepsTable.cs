using Millwright.Formats.Json;
using Millwright.Spreadsheets.Files;
using Millwright.Spreadsheets.Layout;
using Millwright.Spreadsheets.Reading;
using Millwright.Spreadsheets.Writing;

namespace Millwright.Spreadsheets.Editing;

/// <summary>The steps that each order really has, whether they come from its product or are its own.</summary>
internal sealed class StepsTable : RoutingsTable
{
    private static readonly Column OrderName = RoutingColumns.Order with
    {
        Meaning =
        "The order. A new name makes a new order."
    };

    public override string Id => "steps";

    public override string Title => "Order steps";

    public override string Purpose => "The steps of each order. A change here is for that order alone.";

    protected override Column Owner => OrderName;

    public override IEnumerable<string> Owners(Problem plant) => plant.Jobs.Select(job => job.Id);

    public override int Count(Problem plant) => plant.Jobs.Sum(job => job.Operations.Count);

    public override IEnumerable<Node?> Read(Book book, Problem plant, Cell top) =>
        [book.Tree.List(top, "jobs", Routings(book, plant))];

    public override Problem Merge(Change change)
    {
        var left = change.After.Jobs.Select(job => job.Id).ToHashSet();
        if (change.Before.Jobs.FirstOrDefault(job => !left.Contains(change.NameOf(job.Id))) is { } emptied)
            throw change.Refusal(
                emptied.Id, null, $"'{emptied.Id}' needs at least one step; delete the order itself under Orders");
        return OrdersTable.WithOrders(change, change.Merge(
            problem => problem.Jobs,
            job => job.Id,
            (saved, before, after) => saved with
            {
                Id = after.Id,
                Operations =
                Merged(saved.Operations, before.Operations, after.Operations)
            }));
    }

    protected override IEnumerable<Dictionary<string, string>> Write(Problem plant, Func<string, bool> isWanted)
    {
        var cells = new CellValues(ShopOf(plant));
        return plant.Jobs.Where(job => isWanted(job.Id)).SelectMany(job => RowsOf(cells, job.Id, job.Operations));
    }
}
