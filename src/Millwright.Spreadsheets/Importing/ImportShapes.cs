namespace Millwright.Spreadsheets.Importing;

/// <summary>What a file is taken for.</summary>
internal enum FileRole
{
    /// <summary>The plant's workbook, or one of its sheets.</summary>
    Workbook,

    /// <summary>An export of orders.</summary>
    Orders,

    /// <summary>An export of a maintenance system.</summary>
    Maintenance,

    /// <summary>A problem file, which stands for a whole workbook.</summary>
    Problem,
}

/// <summary>How a column came by its meaning.</summary>
internal enum ColumnReading
{
    /// <summary>Its header is a known one.</summary>
    Known,

    /// <summary>A mapping says so.</summary>
    Mapped,

    /// <summary>Its header probably means this.</summary>
    Guessed,

    /// <summary>It is shown with the results, and not planned with.</summary>
    Carried,
    Unread,
}

/// <summary>What a planner has decided about some files.</summary>
internal sealed record ImportChoices
{
    /// <summary>By a file's name, what it is. Other files are told by their sheets and headers.</summary>
    public IReadOnlyDictionary<string, FileRole>? Roles { get; init; }

    /// <summary>
    /// They win over the remembered mappings of the same headers. One that says nothing forgets its header.
    /// </summary>
    public IReadOnlyList<ColumnMapping>? Columns { get; init; }

    /// <summary>Settings such as "date order" or "start". They win over the workbook's, and are remembered.</summary>
    public IReadOnlyDictionary<string, string>? Settings { get; init; }

    /// <summary>Whether the tables that the workbook lacks are emptied. Otherwise they stay as they are.</summary>
    public bool StartsAfresh { get; init; }

    /// <summary>Whether the plant keeps its orders, whatever the workbook lists.</summary>
    public bool KeepsOrders { get; init; }

    /// <summary>Whether an export's quantities are whole ones, and not what is still open.</summary>
    public bool WholeQuantities { get; init; }
}

/// <summary>How one column of a file was read.</summary>
/// <param name="Header">As the file has it.</param>
/// <param name="Means">Millwright's name for it; null if it is not read.</param>
/// <param name="How">How it came by that meaning.</param>
/// <param name="Values">Its first different values.</param>
/// <param name="Mapping">The mapping of its header, if there is one.</param>
internal sealed record ReadColumn(
    string Header, string? Means, ColumnReading How, IReadOnlyList<string> Values, ColumnMapping? Mapping);

/// <summary>How one sheet of a file was read.</summary>
/// <param name="Name">The worksheet's, or the CSV file's without its extension.</param>
/// <param name="MappedAs">The sheet that a mapping of its columns names; null for the orders.</param>
/// <param name="Rows">How many it has below its header.</param>
/// <param name="Columns">From left to right.</param>
/// <param name="Meanings">What a column of it can be mapped to.</param>
internal sealed record ReadSheet(
    string Name, string? MappedAs, int Rows, IReadOnlyList<ReadColumn> Columns, IReadOnlyList<string> Meanings);

/// <summary>How one file was read.</summary>
/// <param name="Name">As it was sent.</param>
/// <param name="Role">Null if it cannot be opened.</param>
/// <param name="Sheets">Those with columns that can be mapped.</param>
internal sealed record ReadFile(string Name, FileRole? Role, IReadOnlyList<ReadSheet> Sheets);
