using Millwright.Spreadsheets.Editing;
using Millwright.Spreadsheets.Layout;

namespace Millwright.Spreadsheets.Importing;

/// <summary>What an import keeps of the orders that a plant has already.</summary>
internal static class KnownOrders
{
    /// <summary>
    /// A shop that has been read, with the plant's orders and history. The orders follow their products.
    /// </summary>
    /// <exception cref="InputException">The orders cannot be given the shop's clock.</exception>
    public static Problem Into(Problem shop, Problem plant)
    {
        if (plant.Jobs.Count == 0)
            return shop with { Jobs = [], History = plant.History };
        if (shop.Clock?.Unit != plant.Clock?.Unit)
            throw new InputException(StandIns.File, "the plant's orders count in another time unit than the workbook");
        var retimed = Retiming.To(plant, shop.Clock);
        return Followers.Update(shop with { Jobs = retimed.Jobs, History = plant.History }, ProductRange.Of(retimed));
    }

    public static bool AreAlike(Problem one, Problem other)
    {
        var table = new OrdersTable();
        return new TableDifference(table.Rows(one), table.Rows(other)).IsEmpty;
    }

    /// <summary>
    /// An order that comes again keeps what its export has no column for, such as a weight that was typed in.
    /// </summary>
    public static Problem KeepTerms(Problem plant, Problem read, IReadOnlySet<string>? fields)
    {
        if (fields is null || plant.Clock != read.Clock)
            return read;
        var known = plant.Jobs.ToDictionary(job => job.Id);
        var listed = read.Jobs.Select(job => job.Id).ToHashSet();
        Job Kept(Job order, Job old) => order with
        {
            Release = (fields.Contains(OrderColumns.Release.Field) ? order : old).Release,
            Due = (fields.Contains(OrderColumns.Due.Field) ? order : old).Due,
            Deadline = (fields.Contains(OrderColumns.Deadline.Field) ? order : old).Deadline,
            Weight = (fields.Contains(OrderColumns.Weight.Field) ? order : old).Weight,
            EarlinessWeight = (fields.Contains(OrderColumns.EarlinessWeight.Field) ? order : old).EarlinessWeight,
            After = fields.Contains(OrderColumns.After.Field) ? order.After : [.. old.After.Where(listed.Contains)],
        };
        return read with
        {
            Jobs =
            [.. read.Jobs.Select(job => known.TryGetValue(job.Id, out var old) ? Kept(job, old) : job)]
        };
    }
}
