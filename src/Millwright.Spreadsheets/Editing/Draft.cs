using Millwright.Spreadsheets.Layout;

namespace Millwright.Spreadsheets.Editing;

/// <summary>A row while edits are laid over it.</summary>
/// <param name="saved">What it was; null if it is new.</param>
internal sealed class Draft(TableRow? saved)
{
    public TableRow? Saved => saved;

    public Dictionary<string, string> Cells { get; } = new(saved?.Cells ?? new Dictionary<string, string>());

    /// <summary>The place of the edit that has changed it, if one has.</summary>
    public int? Edit { get; set; }

    public string? this[Column column]
    {
        get => Cells.GetValueOrDefault(column.Header);
        set => Set(column.Header, value);
    }

    public bool IsChanged(string column) => Cells.GetValueOrDefault(column) != saved?.Cells.GetValueOrDefault(column);

    public void Set(string column, string? text)
    {
        if (string.IsNullOrEmpty(text))
            Cells.Remove(column);
        else
            Cells[column] = text;
    }
}
