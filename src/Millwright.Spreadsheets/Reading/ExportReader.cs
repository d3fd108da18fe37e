using Millwright.Spreadsheets.Files;
using Millwright.Spreadsheets.Layout;

namespace Millwright.Spreadsheets.Reading;

/// <summary>Reads an export of orders against a problem, which stands in for all the other sheets.</summary>
internal sealed class ExportReader(Source source, Problem problem, IReadOnlyDictionary<string, string> given, Purpose purpose)
{
    private readonly Mappings mappings = new(problem.Import?.Columns ?? []);

    public ExportReader(string path, Problem problem, IReadOnlyDictionary<string, string> given, Purpose purpose)
        : this(Source.OfFile(path), problem, given, purpose)
    {
    }

    /// <summary>How the headers were taken, also where the reading has failed.</summary>
    public HeaderLog Headers { get; private set; } = new();

    /// <summary>The file's sheet of orders. Words that the plant knows show which encoding it is in.</summary>
    public static Sheet Open(Source source, SettingsSheet settings, Mappings mappings, IEnumerable<string> words, List<string> notes) =>
        OrdersSheet.Pick(source.Open(settings.Encoding, notes, words), mappings)
            ?? throw new InputException(source.Name, "holds no orders");

    public ExportContent Read()
    {
        var settings = SettingsSheet.Of(source.Name, problem, given);
        var opening = new List<string>();
        var words = mappings.All.Select(mapping => mapping.Header).OfType<string>().Concat(problem.Products.Select(product => product.Id))
            .Concat(problem.Resources.Select(resource => resource.Id));
        var sheet = Open(source, settings, mappings, words, opening);
        var attempts = new Attempts<ExportContent>(settings, [source.Name], attempt => Build(attempt, sheet, settings));
        var (content, notes, warnings) = Garbling.Explain([sheet], attempts.Run);
        return content with { Notes = [.. opening, .. notes], Warnings = warnings };
    }

    private Func<ExportContent> Build(Attempt<ExportContent> attempt, Sheet sheet, SettingsSheet settings)
    {
        var tree = attempt.Tree;
        var book = new Book(new() { [Sheets.Orders] = sheet }, tree, attempt.Values, attempt.Trial)
        {
            Mappings = mappings,
            Export = source.Name,
            Start = problem.Clock?.Start?.DateTime,
            KnownOrders = Names.Of(problem.Jobs.Select(job => job.Id)),
            HasOvens = problem.Resources.Any(resource => resource.Batch is not null),
        };
        Headers = book.Headers;
        book.DeclareResources(problem);
        book.DeclareAttributes(problem);
        settings.ReportFaults(tree);
        mappings.CheckKept(book, book.Find(Sheets.Orders)!);
        var routings = new KnownRoutings(book, problem);
        var orders = new OrdersSheet(book, routings, purpose);
        var top = new Cell(sheet, 1, 1, "");
        var root = tree.Object(top, null, tree.List(top, "jobs", orders.Read()));
        SettingsSheet.DoubtSerials(book, isDated: problem.Clock?.Start is not null);
        return () => new ExportContent
        {
            Orders = tree.Read(root, reader => reader.ReadOrders(problem, routings.Lists)),
            Made = orders.Made,
            Fields = orders.Fields,
            LeftOut = [.. orders.LeftOut.All.Except(orders.Ids.All)],
        };
    }
}
