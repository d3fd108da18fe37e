using Millwright.Formats.Json;
using Millwright.Spreadsheets.Files;
using Millwright.Spreadsheets.Layout;
using Millwright.Spreadsheets.Text;

namespace Millwright.Spreadsheets.Reading;

/// <summary>The course of reading a workbook: open the files, and have each sheet read.</summary>
internal sealed class BookReader
{
    private readonly Source source;
    private readonly Source? export;
    private readonly Source? upkeep;
    private readonly IReadOnlyDictionary<string, string> given;
    private readonly Binder binder;
    private readonly SettingsSheet settings;
    private readonly List<Sheet> maintenance = [];

    public BookReader(Source source, WorkbookOptions options)
        : this(
            source,
            Streams.OpenEither(options.OrdersContent, options.Orders, "orders"),
            Streams.OpenEither(options.MaintenanceContent, options.Maintenance, "maintenance"),
            options.Settings)
    {
    }

    /// <param name="source">The workbook.</param>
    /// <param name="export">An export whose orders replace the workbook's.</param>
    /// <param name="upkeep">An export of a maintenance system.</param>
    /// <param name="given">Settings that win over the workbook's.</param>
    public BookReader(Source source, Source? export, Source? upkeep, IReadOnlyDictionary<string, string> given)
    {
        this.source = source;
        this.export = export;
        this.upkeep = upkeep;
        this.given = given;
        binder = new Binder(source, null, export is not null);
        settings = new SettingsSheet(source.Name, binder.Sheets.GetValueOrDefault(Sheets.Settings), given);
        // The setting that says how to decode the files is in one of them.
        if (settings.Encoding is { } encoding && binder.Notes.Count > 0)
        {
            binder = new Binder(source, encoding, export is not null);
            settings = new SettingsSheet(source.Name, binder.Sheets.GetValueOrDefault(Sheets.Settings), given);
        }
    }

    /// <summary>How the headers were taken, also where the reading has failed.</summary>
    public HeaderLog Headers { get; private set; } = new();

    private Dictionary<SheetKind, Sheet> Known => binder.Sheets;

    public WorkbookContent Read()
    {
        var hasHistory = Known.ContainsKey(Sheets.Orders) && Known.GetValueOrDefault(Sheets.History)?.Rows.Count > 1;
        return hasHistory && export is not null ? ReadOverHistory(export) : ReadSheets();
    }

    private WorkbookContent ReadSheets()
    {
        if (export is not null)
            Known[Sheets.Orders] = ExportReader.Open(export, settings, binder.Mappings, Words(), binder.Notes);
        if (!Known.ContainsKey(Sheets.Orders) && !Known.ContainsKey(Sheets.Routings) && !binder.Mappings.Tables.Any())
            throw new InputException(source.Name, "holds no orders: it needs a sheet called Orders, or orders from another file");
        if (upkeep is not null)
        {
            maintenance.AddRange(upkeep.Open(settings.Encoding, binder.Notes).Where(sheet => sheet.Rows.Count > 0));
            if (maintenance.Count == 0)
                throw new InputException(upkeep.Name, "holds no maintenance");
        }

        var attempts = new Attempts<Problem>(settings, [export?.Name, upkeep?.Name], Build);
        var (problem, notes, warnings) = Garbling.Explain([.. binder.All.Union(Known.Values), .. maintenance], attempts.Run);
        return new WorkbookContent
        {
            Problem = problem,
            Notes = [.. binder.Notes.Concat(notes).Distinct()],
            Warnings = warnings,
            IsPlantAlone = !Known.ContainsKey(Sheets.Orders),
        };
    }

    // History speaks of the workbook's own orders, so those are read first.
    private WorkbookContent ReadOverHistory(Source file)
    {
        var plant = new BookReader(source, null, upkeep, given).Read();
        if (plant.Problem.History is null)
            return ReadSheets();
        var orders = new ExportReader(file, plant.Problem, given, Purpose.Replace).Read();
        var (problem, notes, warnings) = Replanning.OrderBook.Replace(plant.Problem, ExportFile.Of(orders));
        return new WorkbookContent
        {
            Problem = problem,
            Notes = [.. plant.Notes, .. notes],
            Warnings = [.. plant.Warnings, .. warnings],
        };
    }

    private IEnumerable<string> Words() =>
        binder.All.SelectMany(sheet => sheet.Rows).SelectMany(row => row.Cells).OfType<Cell>().Select(cell => cell.Text);

    private Func<Problem> Build(Attempt<Problem> attempt)
    {
        var tree = attempt.Tree;
        var book = new Book(Known, tree, attempt.Values, attempt.Trial)
        {
            Mappings = binder.Mappings,
            Export = export?.Name,
            IsOwnLayout = settings[SettingRows.Format] is not null,
            Start = settings[SettingRows.Start] is { } start ? LocalDates.ReadAnyway(start.Text)?.Local : null,
            MaintenanceExport = maintenance,
            MaintenanceHorizon = settings[SettingRows.MaintenanceHorizon],
            NamesResources = Known.GetValueOrDefault(Sheets.Routings)?.IsExact != true
                || Known.GetValueOrDefault(Sheets.Orders)?.IsExact == false,
            HasCurrency = settings[SettingRows.Currency] is not null,
        };
        Headers = book.Headers;
        var top = new Cell(Known.GetValueOrDefault(Sheets.Orders) ?? Known.GetValueOrDefault(Sheets.Routings) ?? binder.All[0], 1, 1, "");
        // Each sheet declares the names that those after it refer to.
        var changeovers = new ChangeoversSheet(book).Read();
        var calendars = new ShiftsSheet(book, binder.Called).Read();
        var joined = new JoinedTables(book, binder.Called);
        joined.Rows?.ListTools();
        var shop = new ResourcesSheet(book);
        binder.Mappings.Check(book);
        var routings = new RoutingsSheet(book, joined);
        var orders = new OrdersSheet(book, routings, Purpose.Plan);
        var jobs = ReadOrders(book, orders, routings);
        var products = routings.ReadProducts();
        var resources = shop.Read();
        joined.Rows?.LendAttributes(resources);
        PlantDoubts.LookAlikes(book);
        // The orders that are still to come will have due dates.
        var sample = jobs.Count > 0 || products.Count == 0 ? jobs : [tree.Object(top, null, tree.Number(top, "due", 0))];
        Node?[] parts =
        [
            tree.List(top, "changeovers", changeovers), tree.List(top, "calendars", calendars), tree.List(top, "products", products),
            tree.List(top, "jobs", jobs), tree.List(top, "resources", resources), new ObjectiveSheet(book).Read(top, sample),
            new HistorySheet(book).Read(), book.Materials.Read(top),
        ];
        var root = tree.Object(top, null, [.. parts, .. settings.Read(book, top, orders.FirstRelease)]);
        return () => Finish(tree, root, orders.FirstRelease?.Cell);
    }

    private List<Node> ReadOrders(Book book, OrdersSheet orders, RoutingsSheet routings)
    {
        if (book[Sheets.Orders] is null)
            return [];
        var unread = string.Join(", ", binder.Unread.Select(sheet => sheet.Name));
        var jobs = orders.Read(routings.IsEmpty && unread.Length > 0 ? $", and how to join the tables {unread} into routings" : "");
        if (export is null && book[Sheets.Routings]?.IsExact != true)
            routings.RequireOrders(orders.Ids, orders.LeftOut);
        return jobs;
    }

    private Problem Finish(Tree tree, Node root, Cell? firstRelease)
    {
        var read = tree.Read(root, reader => reader.Read());
        var import = settings.Kept with { Columns = binder.Mappings.All };
        var whole = import == new ImportRules() ? read : read with { Import = import };
        var problem = tree.Finishers.Aggregate(whole, (soFar, finish) => finish(soFar));
        tree.ThrowIfFaulty();
        if ((settings[SettingRows.Start] ?? firstRelease) is { } start)
            PlantDoubts.EarlyStart(tree, problem, start, isGiven: start != firstRelease);
        return problem;
    }
}
