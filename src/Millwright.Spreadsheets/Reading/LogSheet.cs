using Millwright.Dates;
using Millwright.Spreadsheets.Files;
using Millwright.Spreadsheets.Layout;
using Millwright.Spreadsheets.Text;
using Millwright.Texts;
using Millwright.Validation;
using static Millwright.Spreadsheets.Layout.LogColumns;

namespace Millwright.Spreadsheets.Reading;

/// <summary>One reading of a sheet with a failure or a service in each row.</summary>
internal sealed class LogSheet
{
    private const string Hour = "hour";
    private const string Cycle = "cycle";

    private readonly Tree tree = new();
    private readonly Names resources = new();
    private readonly Names groups = new();
    private readonly Table table;
    private readonly Book book;
    private readonly Column scale;
    private string? unit;

    private LogSheet(Table table, (Convention Point, Convention DayFirst) conventions)
    {
        this.table = table;
        book = new Book([], tree, new Values(tree, _ => conventions), new Trial(setting: false, null, []));
        scale = table.Has(Age) ? Age : table.Has(Meter) ? Meter : Date;
    }

    public static FailureLog Read(Source file, IReadOnlyDictionary<string, string> given)
    {
        var (settings, notes) = (new SettingsSheet(file.Name, null, given), new List<string>());
        var table = file.Open(settings.Encoding, notes).Select(Find).OfType<Table>().MaxBy(found => found.Recognised)
            ?? throw new InputException(file.Name, "is empty");
        var conventions = settings.ConventionsOf(table.Sheet);
        var sheet = new LogSheet(table, conventions);
        var log = sheet.Read();
        if (conventions.Point.HasHesitated || conventions.DayFirst.HasHesitated)
        {
            conventions.Point.Settle();
            conventions.DayFirst.Settle();
            sheet = new LogSheet(table, conventions);
            log = sheet.Read();
        }

        sheet.tree.ThrowIfFaulty();
        return log with { Notes = [.. notes.Concat(sheet.tree.Notes).Distinct()] };
    }

    // The table knows units of time in headers, but not cycles.
    private static Table? Find(Sheet sheet) => Table.Find(sheet, All)?.Header is not { } header ? null
        : Table.Find(sheet, All, header.OfType<Cell>().Select(cell => (Key: Column.Key(cell.Text), UnitWords.OfHeader(cell.Text).Name))
            .Where(pair => pair.Key != Column.Key(pair.Name) && Age.Keys.Concat(Meter.Keys).Contains(Column.Key(pair.Name)))
            .DistinctBy(pair => pair.Key).ToDictionary(pair => pair.Key, pair => pair.Name));

    private static LogEvent? EventOf(string word) => Column.Key(word) switch
    {
        "FAILURE" or "FAILED" or "FAIL" or "F" or "BREAKDOWN" or "REPAIR" or "CORRECTIVE" or "CM" => LogEvent.Failure,
        "SERVICE" or "SERVICED" or "PREVENTIVE" or "PM" or "OVERHAUL" or "INSTALLED" or "NEW" => LogEvent.Service,
        "RUNNING" or "STILLRUNNING" or "CENSORED" or "SUSPENDED" or "SUSPENSION" => LogEvent.Running,
        _ => null,
    };

    private static string NameOf(string unit) => UnitWords.IsCycles(unit) ? Cycle : Durations.Unit(unit) switch
    {
        1 => "second",
        60 => "minute",
        3600 => Hour,
        86_400 => "day",
        604_800 => "week",
        _ => Durations.MonthsIn(unit) switch { 1 => "month", 12 => "year", _ => unit },
    };

    private FailureLog Read()
    {
        if (!table.Has(scale))
            tree.Fault(table.Corner, "no column is headed 'age', 'meter' or 'date'");
        if (!table.Require(tree, "", LogColumns.Resource, Event) || !table.Has(scale))
            return new FailureLog();
        foreach (var header in table.Others.Select(at => table.Header[at]!).Where(header => !Book.IsRemark(header)))
        {
            if (!book.IsMisspelt(header, All, ""))
                tree.Note(header, $"the column '{header.Text}' is not read.");
        }

        var heading = table.Header[table.IndexOf(scale)]!;
        unit = scale == Date ? Hour : UnitWords.OfHeader(heading.Text).Unit is { } given ? NameOf(given) : null;
        var read = table.Rows.Select(row => (Entry: Entry(row), When: HoursOf(row[Date]))).Where(row => row.Entry is not null).ToList();
        if (read.Count == 0 && tree.Faults.Count == 0)
            tree.Fault(table.Corner, "there are no rows below the header");
        if (scale == Date)
            tree.Note(heading, "ages are hours by the calendar, while a plan counts hours of running. For those, give 'age' or 'meter'.");
        else if (unit is null)
            tree.Note(heading, $"plain numbers are taken as hours; a header such as '{scale.Header} (cycles)' says otherwise.");
        var ordered = scale == Age && read.TrueForAll(row => row.When is not null) ? [.. read.OrderBy(row => row.When)] : read;
        return new FailureLog { Entries = [.. ordered.Select(row => row.Entry!)], IsCumulative = scale != Age, Unit = unit ?? Hour };
    }

    private LogEntry? Entry(Row row)
    {
        var (resource, word, cell) = (book.Required(row, LogColumns.Resource), book.Required(row, Event), book.Required(row, scale));
        var kind = word is null ? null : EventOf(word.Text);
        if (word is not null && kind is null)
            tree.Fault(word, $"'{word.Text}' is not one of {string.Join(", ", Event.Choices)}{Spelling.Hint(word.Text, Event.Choices)}");
        var at = cell is null ? null : scale == Date ? HoursOf(cell) : Amount(cell);
        var cost = new Prices(tree, book.Values).Amount(row[Cost]);
        if (cost is < 0 or > Limits.Price)
            tree.Fault(row[Cost]!, $"a cost must be from 0 to {Limits.Price}");
        return resource is null || kind is null || at is null ? null : new LogEntry(resources.Declare(resource.Text), kind.Value, at.Value)
        {
            Group = row[LogColumns.Group] is { } group ? groups.Declare(group.Text) : null,
            Cost = cost,
            Place = cell!.Place,
        };
    }

    // An hour more or less when the clocks change makes no difference to a fit.
    private double? HoursOf(Cell? cell) => cell is not null && book.Values.RequireDate(cell) is { } date
        ? (double)(date.Local.Ticks / TimeSpan.TicksPerSecond) / 3600
        : null;

    private double? Amount(Cell cell)
    {
        var (digits, own) = cell.Kind == CellKind.Number ? (cell.Text, "") : UnitWords.Split(cell.Text) ?? (cell.Text, "");
        var amount = book.Values.Number(cell, digits);
        if (amount is < 0 or > Limits.Time)
        {
            tree.Fault(cell, $"the {scale.Header} must be from 0 to {Limits.Time}");
            return null;
        }

        if (own.Length == 0)
            return (double?)amount;
        unit ??= UnitWords.IsCycles(own) ? Cycle : Hour;
        var factor = NameOf(own) == unit ? 1 : Durations.Unit(own) / Durations.Unit(unit);
        if (factor is null)
            tree.Fault(cell, $"'{cell.Text}' cannot be counted in {unit}s; give all the ages of a log in time, or all in cycles");
        return (double?)(amount * factor);
    }
}
