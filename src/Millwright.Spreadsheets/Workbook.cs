using System.Diagnostics.CodeAnalysis;
using Millwright.Analysis;
using Millwright.Spreadsheets.Files;
using Millwright.Spreadsheets.Reading;
using Millwright.Spreadsheets.Writing;
using Millwright.Validation;

namespace Millwright.Spreadsheets;

/// <summary>Reads and writes a planner's files: an <c>.xlsx</c> workbook, or a folder with a <c>.csv</c> file for each sheet.</summary>
[SuppressMessage("ApiDesign", "RS0026", Justification = Streams.BesidePaths)]
public static class Workbook
{
    /// <summary>Reads a problem from a workbook, a folder of CSV files, or one CSV file of orders.</summary>
    /// <exception cref="InputException">It cannot be read, or has faults. Each is named by its sheet and cell.</exception>
    public static WorkbookContent Read(string path, WorkbookOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(path);
        return new BookReader(Source.OfFile(path), options ?? new WorkbookOptions()).Read();
    }

    /// <summary>Reads a problem from the rest of a stream: a workbook, or a CSV file of orders. The stream stays open.</summary>
    /// <exception cref="InputException">It cannot be read, or has faults. Each is named by its cell.</exception>
    public static WorkbookContent Read(Stream content, WorkbookOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(content);
        return new BookReader(Streams.Open(content, options?.Name ?? "upload"), options ?? new WorkbookOptions()).Read();
    }

    /// <summary>Reads an export of orders against a problem's products, mappings and clock, to bring its plan up to date.</summary>
    internal static ExportContent ReadExport(string path, Problem problem, IReadOnlyDictionary<string, string>? settings = null)
    {
        ProblemValidator.Require(problem);
        return new ExportReader(path, problem, settings ?? new WorkbookOptions().Settings, Purpose.Reconcile).Read();
    }

    /// <summary>Reads a sheet of events, whose dates go by the problem's clock. Of the options, only the settings count.</summary>
    /// <exception cref="InputException">It cannot be read, or has faults. Each is named by its cell.</exception>
    public static IReadOnlyList<ShopEvent> ReadEvents(string path, Problem problem, WorkbookOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(path);
        ProblemValidator.Require(problem);
        return new EventsSheet(Source.OfFile(path), problem, (options ?? new WorkbookOptions()).Settings).Read();
    }

    /// <summary>Reads a sheet of events from the rest of a stream, which stays open.</summary>
    /// <exception cref="InputException">It cannot be read, or has faults. Each is named by its cell.</exception>
    public static IReadOnlyList<ShopEvent> ReadEvents(Stream content, Problem problem, WorkbookOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(content);
        ProblemValidator.Require(problem);
        options ??= new WorkbookOptions();
        return new EventsSheet(Streams.Open(content, options.Name ?? "events"), problem, options.Settings).Read();
    }

    /// <summary>Writes a problem as a workbook or, where the name does not end in <c>.xlsx</c>, as CSV files in that folder.</summary>
    /// <exception cref="InputException">The problem has faults, or the files cannot be written.</exception>
    public static void Write(Problem problem, string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        ProblemValidator.Require(problem);
        var pages = new ProblemSheets(problem).All();
        // In a CSV file a number is text, which a setting for the plant's other files must not turn into thousands.
        if (problem.Import?.DecimalMark is not null && !HasExtension(path, ".xlsx"))
            Array.ForEach(pages, page => page.SpellNumbers());
        Save(pages, path);
    }

    /// <summary>Writes a problem as a workbook to a stream, which stays open.</summary>
    /// <exception cref="InputException">The problem has faults, or is too large for a workbook.</exception>
    public static void Write(Problem problem, Stream destination)
    {
        ArgumentNullException.ThrowIfNull(destination);
        ProblemValidator.Require(problem);
        ExcelWriter.Write(WithoutEmptyHistory(new ProblemSheets(problem).All()), destination);
    }

    /// <summary>Writes a filled-in example to start from, with a guide to every column.</summary>
    /// <exception cref="InputException">The files cannot be written.</exception>
    public static void WriteTemplate(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        Save(Template(), path);
    }

    /// <summary>Writes the filled-in example as a workbook to a stream, which stays open.</summary>
    public static void WriteTemplate(Stream destination)
    {
        ArgumentNullException.ThrowIfNull(destination);
        ExcelWriter.Write(WithoutEmptyHistory(Template()), destination);
    }

    /// <summary>
    /// Writes a plan's summary, orders, work list and maintenance. A <c>.csv</c> file holds the work list, and the others are
    /// written beside it, as in <c>plan-orders.csv</c>.
    /// </summary>
    /// <exception cref="InputException">The schedule breaks a rule, or the files cannot be written.</exception>
    public static void WriteResults(Problem problem, Schedule schedule, string path) =>
        WriteResults(problem, schedule, path, CancellationToken.None);

    /// <summary>Writes a plan's summary, orders, work list and maintenance as a workbook to a stream, which stays open.</summary>
    /// <exception cref="InputException">The schedule breaks a rule, or is too large for a workbook.</exception>
    public static void WriteResults(Problem problem, Schedule schedule, Stream destination)
    {
        ArgumentNullException.ThrowIfNull(destination);
        ExcelWriter.Write(new ResultSheets(new PlanFacts(problem, schedule)).All(isWorkbook: true), destination);
    }

    internal static void WriteResults(Problem problem, Schedule schedule, string path, CancellationToken cancellation)
    {
        ArgumentNullException.ThrowIfNull(path);
        var pages = new ResultSheets(new PlanFacts(problem, schedule)).All(isWorkbook: HasExtension(path, ".xlsx"));
        if (HasExtension(path, ".xlsx"))
            ExcelWriter.Write(pages, path, cancellation);
        else if (HasExtension(path, ".csv"))
            Array.ForEach(pages, page => CsvFiles.Write(page, Formats.FileKinds.CsvPart(path, page.Name)));
        else
            throw new InputException(path, "cannot be written: the name of a plan's sheets ends in .xlsx or .csv");
    }

    private static bool HasExtension(string path, string extension) => path.EndsWith(extension, StringComparison.OrdinalIgnoreCase);

    private static Page[] Template()
    {
        using var text = new StreamReader(typeof(Workbook).Assembly.GetManifestResourceStream("template.json")!);
        return [.. new ProblemSheets(ProblemFile.FromJson(text.ReadToEnd()), Guide.Offered).All(), Guide.Page()];
    }

    private static Page[] WithoutEmptyHistory(Page[] pages) =>
        Array.FindAll(pages, page => page.Name != Layout.Sheets.History.Name || page.Rows.Count > 0);

    private static void Save(Page[] pages, string path)
    {
        if (HasExtension(path, ".xlsx"))
        {
            ExcelWriter.Write(WithoutEmptyHistory(pages), path);
            return;
        }

        // Every sheet is written, so that none of an older problem stays behind, and none before all can be.
        Formats.OutputFile.MakeFolder(path);
        var files = Array.ConvertAll(pages, page => Path.Join(path, $"{page.Name.ToLowerInvariant()}.csv"));
        Array.ForEach(files, Formats.OutputFile.Probe);
        foreach (var (page, file) in pages.Zip(files))
            CsvFiles.Write(page, file);
    }
}
