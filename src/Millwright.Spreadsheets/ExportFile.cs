using System.Diagnostics.CodeAnalysis;
using Millwright.Spreadsheets.Files;
using Millwright.Spreadsheets.Reading;
using Millwright.Validation;

namespace Millwright.Spreadsheets;

/// <summary>Reads the daily export of open orders, for <see cref="ReplanOptions.Export"/>.</summary>
[SuppressMessage("ApiDesign", "RS0026", Justification = Streams.BesidePaths)]
public static class ExportFile
{
    /// <summary>
    /// Reads an <c>.xlsx</c> or <c>.csv</c> file by the plant's products, column mappings and clock. Of the options, only the settings
    /// count.
    /// </summary>
    /// <exception cref="InputException">It cannot be read, or has faults. Each is named by its cell.</exception>
    public static OrderExport Read(string path, Problem plant, WorkbookOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(path);
        return Of(Workbook.ReadExport(path, plant, options?.Settings));
    }

    /// <summary>Reads the export from the rest of a stream, which stays open.</summary>
    /// <exception cref="InputException">It cannot be read, or has faults. Each is named by its cell.</exception>
    public static OrderExport Read(Stream content, Problem plant, WorkbookOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(content);
        ProblemValidator.Require(plant);
        options ??= new WorkbookOptions();
        var export = Streams.Open(content, options.Name ?? "export");
        return Of(new ExportReader(export, plant, options.Settings, Purpose.Reconcile).Read());
    }

    internal static OrderExport Of(ExportContent content) => new()
    {
        Orders = content.Orders,
        Made = content.Made ?? Frozen.Map<string, decimal>(),
        Fields = content.Fields,
        Notes = content.Notes,
        Warnings = content.Warnings,
    };
}
