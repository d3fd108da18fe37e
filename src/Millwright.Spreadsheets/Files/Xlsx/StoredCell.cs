namespace Millwright.Spreadsheets.Files.Xlsx;

/// <summary>A worksheet as its file holds it.</summary>
internal sealed record StoredSheet(string Name)
{
    public List<StoredCell> Cells { get; } = [];

    public List<Area> Merges { get; } = [];

    /// <summary>The formulas whose values the file does not have.</summary>
    public List<Formula> Unsaved { get; } = [];
}

/// <summary>A cell with a value: a number, or else some text. Dates are days as the 1900 date system counts them.</summary>
internal readonly record struct StoredCell(int Row, int Column, NumberFormat Format, StoredKind Kind, double Number = 0, string Text = "");

internal enum StoredKind
{
    Number,
    Text,
    Truth,
    Error,

    /// <summary>A formula that has no saved value and could not be worked out.</summary>
    Unworked,
}

/// <param name="At">Its cell, or all the cells of an array formula.</param>
/// <param name="Text">Without the equals sign.</param>
/// <param name="WrittenAt">The cell that the text was written for. That is another one where cells share a formula.</param>
/// <param name="Format">Of its cell.</param>
/// <param name="IsArray">Whether it is an array formula.</param>
/// <param name="HasPlaceholder">Whether the file has a 0 for it, and asks for everything to be worked out on opening.</param>
internal sealed record Formula(Area At, string Text, Area WrittenAt, NumberFormat Format, bool IsArray, bool HasPlaceholder);

/// <summary>A rectangle of cells, with both corners in it. Rows and columns count from 1.</summary>
internal readonly record struct Area(int Top, int Left, int Bottom, int Right)
{
    public const int Rows = 1 << 20;
    public const int Columns = 1 << 14;

    public long Count => (long)(Bottom - Top + 1) * (Right - Left + 1);

    public IEnumerable<(int Row, int Column)> Cells
    {
        get
        {
            var columns = Enumerable.Range(Left, Right - Left + 1);
            return Enumerable.Range(Top, Bottom - Top + 1).SelectMany(row => columns.Select(column => (row, column)));
        }
    }

    public static Area OfCell(int row, int column) => new(row, column, row, column);

    /// <summary>Such as B2, $B$2:C9, B:C or 2:9. One without rows or without columns has all of them.</summary>
    public static Area Parse(ReadOnlySpan<char> text)
    {
        var colon = text.IndexOf(':');
        var (top, left) = Corner(colon < 0 ? text : text[..colon]);
        var (bottom, right) = Corner(text[(colon + 1)..]);
        (top, bottom) = top == 0 ? (1, Rows) : (Math.Min(top, bottom), Math.Max(top, bottom));
        (left, right) = left == 0 ? (1, Columns) : (Math.Min(left, right), Math.Max(left, right));
        return new Area(top, left, bottom, right);
    }

    public override string ToString() => $"{Cell.Letters(Left)}{Top}" + (Count == 1 ? "" : $":{Cell.Letters(Right)}{Bottom}");

    private static (int Row, int Column) Corner(ReadOnlySpan<char> text)
    {
        var (row, column) = (0, 0);
        foreach (var letter in text)
        {
            if (char.IsAsciiDigit(letter))
                row = Math.Min(Rows, (10 * row) + letter - '0');
            else if (char.IsAsciiLetter(letter))
                column = Math.Min(Columns, (26 * column) + char.ToUpperInvariant(letter) - 'A' + 1);
        }

        return (row, column);
    }
}
