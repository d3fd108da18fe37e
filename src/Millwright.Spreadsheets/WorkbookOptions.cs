namespace Millwright.Spreadsheets;

/// <summary>What to read besides a workbook.</summary>
public sealed record WorkbookOptions
{
    /// <summary>An <c>.xlsx</c> or <c>.csv</c> file, such as an ERP export, whose orders replace the workbook's.</summary>
    public string? Orders { get; init; }

    /// <summary>An <c>.xlsx</c> or <c>.csv</c> export of a maintenance system, whose work is added to the workbook's.</summary>
    public string? Maintenance { get; init; }

    /// <summary>The export of orders as a stream. <see cref="Orders"/> is then only what messages call it.</summary>
    public Stream? OrdersContent { get; init; }

    /// <summary>The export of maintenance as a stream. <see cref="Maintenance"/> is then only what messages call it.</summary>
    public Stream? MaintenanceContent { get; init; }

    /// <summary>What messages call a stream that is read in place of a file, such as the name of an upload.</summary>
    public string? Name { get; init; }

    /// <summary>Settings that win over those on the workbook's Settings sheet, such as <c>start</c> or <c>date order</c>.</summary>
    public IReadOnlyDictionary<string, string> Settings { get; init => field = Frozen.Map(value); } = Frozen.Map<string, string>();
}
