using Millwright.Spreadsheets.Files;
using Millwright.Spreadsheets.Layout;
using Millwright.Spreadsheets.Text;
using static Millwright.Spreadsheets.Layout.RoutingColumns;

namespace Millwright.Spreadsheets.Reading;

/// <summary>What a table of operations may leave unsaid about its times: their unit, and a cycle time that was forgotten.</summary>
internal static class TimeDoubts
{
    /// <summary>A column of units serves the times to its left, back to the one before it; if there are none, those to its right.</summary>
    public static List<int> BindUnits(Book book, Table table)
    {
        var free = ((Column[])[Setup, Duration, CycleTime]).Where(column => table.Has(column) && table.UnitOf(column) is null).ToList();
        var bound = new List<int>();
        foreach (var at in table.Side(SideColumns.TimeUnit).Order().Where(at => free.Count > 0 && HoldsUnits(book, table, at)))
        {
            var served = free.Exists(column => table.IndexOf(column) < at) ? free.FindAll(column => table.IndexOf(column) < at) : [.. free];
            served.ForEach(column => table.UnitColumns[column] = at);
            free.RemoveAll(served.Contains);
            bound.Add(at);
            var header = table.Header[at]!;
            book.Claimed.Add(header);
            book.Headers.Use(header, SideColumns.TimeUnit.Header);
            var text = $"read '{header.Text}' as the unit of {string.Join(" and ", served.Select(c => $"'{table.HeaderOf(c).Text}'"))}";
            if (table.MeaningOf(header) is null && served.Count > 1)
                book.Tree.Warn(header, $"{text}; if one of them has another unit, add it to its header, as in 'setup (min)'.");
            else if (table.MeaningOf(header) is null)
                book.Tree.Note(header, $"{text}.");
        }

        return bound;
    }

    /// <summary>A row without a cycle time is in doubt where the same machine or operation has one elsewhere.</summary>
    public static void BlankCycles(Book book, Table table)
    {
        var timed = table.Rows.Where(row => row[CycleTime] is { } cell && cell.Text.Any(c => char.IsDigit(c) && c != '0')).ToList();
        HashSet<string> Values(Column column) =>
            [.. timed.Select(row => row[column]).OfType<Cell>().Select(cell => Names.Loose(cell.Text))];
        var (machines, operations) = (Values(Machine), Values(RoutingColumns.Operation));
        bool IsAmong(Cell? cell, HashSet<string> known) => cell is not null && known.Contains(Names.Loose(cell.Text));
        var isOfOrders = table.Has(OrderColumns.Quantity) && !table.Has(RoutingColumns.Operation);
        foreach (var row in timed.Count == 0 ? [] : table.Rows.Where(row => row[CycleTime] is null && row[Machine] is not null))
        {
            var isUsual = isOfOrders || IsAmong(row[Machine], machines) || IsAmong(row[RoutingColumns.Operation], operations)
                || (row[Duration] ?? row[Durations]) is null;
            // An order's own rows were written from a problem that had none.
            var isCopied = row[RoutingColumns.Order] is not null && book.IsAsWritten(Sheets.Routings);
            if (isUsual && !isCopied && row[OrderColumns.Quantity]?.Text != "1")
            {
                book.Tree.WarnOnce(row.At(CycleTime), "blank",
                    "the cycle time is empty, so the quantity takes no time here, though it does in other rows; fill it in, or write 0.");
            }
        }
    }

    // A plain M is more likely metres.
    private static bool HoldsUnits(Book book, Table table, int at)
    {
        var cells = table.Rows.Select(row => row[at]).OfType<Cell>().DistinctBy(cell => cell.Text).ToList();
        var header = table.Header[at]!;
        var isSaid = table.MeaningOf(header) is { } means && Column.Key(means) == SideColumns.TimeUnit.Keys[0];
        bool IsUnit(Cell cell) => Units.Seconds(cell.Text) is not null && (isSaid || Column.Key(cell.Text) != "M");
        if (!isSaid && !cells.Exists(IsUnit))
            return false;
        foreach (var cell in cells.Where(cell => !IsUnit(cell)))
            book.Tree.WarnOnce(cell, "unit",
                $"'{cell.Text}' is no unit of time, so the times beside it are plain numbers; write h, min or s.");
        return true;
    }
}
