using Millwright.Spreadsheets.Files;
using Millwright.Spreadsheets.Layout;

namespace Millwright.Spreadsheets.Reading;

/// <summary>A column of the plant rules on some sheet or, without a column, a whole sheet of them.</summary>
internal sealed record Candidate(Sheet Sheet, Column? Column);

/// <summary>
/// Decides which columns of the plant rules are read. A planner's own "Capacity" or "Week" may mean something else. So unless a
/// setting vouches for them, they are on trial: each is read with a note, or passed over with a note if it makes no sense.
/// </summary>
/// <param name="setting">Whether the workbook says that its columns mean the plant rules, if it says.</param>
/// <param name="export">The file of orders from elsewhere, for which the workbook cannot vouch.</param>
/// <param name="passedOver">What earlier readings have ruled out.</param>
internal sealed class Trial(bool? setting, string? export, IReadOnlyCollection<Candidate> passedOver)
{
    /// <summary>What this reading has taken on trial, with the cell to name it by and what to call it.</summary>
    public Dictionary<Candidate, (Cell At, string Name)> Taken { get; } = [];

    /// <summary>The products that no order uses, by the rows that they are read from. A fault there must not refuse the workbook.</summary>
    public Dictionary<(Sheet Sheet, int Row), HashSet<string>> Unused { get; } = [];

    /// <summary>Those of them that earlier readings have found a fault in.</summary>
    public IReadOnlySet<string> FaultyProducts { get; init; } = new HashSet<string>();

    public bool IsVouchedFor(Sheet sheet) => sheet.IsExact || (setting == true && sheet.File != export);

    public bool Admits(Sheet sheet, Column? column) => (sheet.IsExact || setting != false) && !IsPassedOver(sheet, column);

    public bool IsPassedOver(Sheet sheet, Column? column) => passedOver.Contains(new Candidate(sheet, column));

    public void Take(Cell at, Column? column, string name)
    {
        if (!IsVouchedFor(at.Sheet))
            Taken.TryAdd(new Candidate(at.Sheet, column), (at, name));
    }

    /// <summary>Takes the table's columns of the plant rules, and says what those that hold something are read as.</summary>
    public void Take(Table table, Column[] columns, Tree tree)
    {
        var meanings = new List<(Sheet Sheet, string Text)>();
        foreach (var column in columns.Where(column => table.IsGuessed(column) || (column.IsPlantRule && table.Has(column))))
        {
            var header = table.HeaderOf(column);
            if (table.IsMapped(column) || (column.IsPlantRule && IsVouchedFor(header.Sheet)))
                continue;
            Taken.TryAdd(new Candidate(header.Sheet, column), (header, $"the column '{header.Text}'"));
            if (table.Rows.Any(row => row[column] is not null))
                meanings.Add((header.Sheet, $"'{header.Text}' as {column.ReadAs ?? column.Header}"));
        }

        foreach (var sheet in meanings.GroupBy(meaning => meaning.Sheet, meaning => meaning.Text))
            tree.Note(sheet.Key, $"read {string.Join("; ", sheet)}. Rename a column that means something else.");
    }

    /// <summary>The candidate that a faulty cell belongs to, if any.</summary>
    public Candidate? Owner(Cell cell) => Taken.FirstOrDefault(taken => taken.Key.Sheet == cell.Sheet
        && (taken.Key.Column is null || taken.Value.At.Column == cell.Column)).Key;
}
