namespace Millwright.Spreadsheets.Editing;

/// <summary>A row of one of a plant's tables.</summary>
/// <param name="Key">Names the row in an edit. It changes with the cells that identify the row.</param>
/// <param name="Cells">The text under each column, as a workbook would have it. Empty cells are left out.</param>
internal sealed record TableRow(string Key, IReadOnlyDictionary<string, string> Cells);

/// <summary>Changes, adds or deletes one row.</summary>
internal sealed record RowEdit
{
    /// <summary>The row's key. Without one, the row is new.</summary>
    public string? Key { get; init; }

    /// <summary>The new text of some cells. An empty text clears a cell.</summary>
    public IReadOnlyDictionary<string, string>? Cells { get; init; }

    /// <summary>
    /// The row's cells as they were seen. If somebody has changed the same cell since, the edit is refused.
    /// </summary>
    public IReadOnlyDictionary<string, string>? Seen { get; init; }

    public bool Delete { get; init; }
}

/// <summary>Why an edit cannot be made.</summary>
/// <param name="Edit">Its place among the edits, from 0.</param>
/// <param name="Column">Null where the fault is not in one cell.</param>
/// <param name="Cause">What is wrong, in words.</param>
internal sealed record CellFault(int Edit, string? Column, string Cause)
{
    /// <summary>For a clash, what somebody else has put into the cell.</summary>
    public string? Current { get; init; }
}

/// <summary>Refuses some edits, all or none of which were to be made.</summary>
internal sealed class EditException(IReadOnlyList<CellFault> faults, bool isClash = false) : Exception(faults[0].Cause)
{
    public IReadOnlyList<CellFault> Faults => faults;

    /// <summary>Whether they are sound, but somebody else has changed the same cells.</summary>
    public bool IsClash => isClash;
}

/// <summary>What some edits have led to.</summary>
/// <param name="Problem">The plant's data with them.</param>
/// <param name="Summary">What was done, in words.</param>
/// <param name="Rows">The rows that are new or changed.</param>
/// <param name="Removed">The keys that no row has any more.</param>
/// <param name="Warnings">Doubts about how a cell was read.</param>
internal sealed record EditResult(
    Problem Problem, string Summary, IReadOnlyList<TableRow> Rows, IReadOnlyList<string> Removed,
        IReadOnlyList<string> Warnings);
