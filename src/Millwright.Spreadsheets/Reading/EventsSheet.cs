using Millwright.Clocks;
using Millwright.Dates;
using Millwright.Formats.Json;
using Millwright.Spreadsheets.Files;
using Millwright.Spreadsheets.Layout;
using static Millwright.Spreadsheets.Layout.EventColumns;

namespace Millwright.Spreadsheets.Reading;

/// <summary>A sheet with an event in each row.</summary>
internal sealed class EventsSheet(Source file, Problem problem, IReadOnlyDictionary<string, string> given)
{
    private static readonly Dictionary<string, string> OtherWords = new()
    {
        ["CLOSED"] = "close",
        ["HOLIDAY"] = "close",
        ["ADDSHIFT"] = "shift",
        ["ADDTASK"] = "addMaintenance",
        ["PINTASK"] = "pinMaintenance",
        ["MOVETASK"] = "moveMaintenance",
        ["CANCELTASK"] = "cancelMaintenance",
    };

    public IReadOnlyList<ShopEvent> Read()
    {
        var settings = SettingsSheet.Of(file.Name, problem, given);
        var sheets = file.Open(settings.Encoding, []);
        if ((sheets.Find(sheet => Column.Key(sheet.Name) == "EVENTS")
            ?? sheets.Find(sheet => sheet.Rows.Count > 0)) is not { Rows.Count: > 0 } events)
            return [];
        var conventions = settings.ConventionsOf(events);
        var (tree, root) = Build(events, conventions);
        if (conventions.Point.HasHesitated || conventions.DayFirst.HasHesitated)
        {
            conventions.Point.Settle();
            conventions.DayFirst.Settle();
            (tree, root) = Build(events, conventions);
        }

        settings.ReportFaults(tree);
        var read = tree.Read(root, reader => reader.ReadEvents(problem.Clock));
        return read is [{ Source: { } source } first, ..]
            ? [first with { Source = source with { Warnings = [.. tree.Warnings] } }, .. read.Skip(1)]
            : read;
    }

    private static string KindOf(Row row) => row[Kind] is not { } cell ? ""
        : OtherWords.GetValueOrDefault(Column.Key(cell.Text)) ?? Values.Word(Text.Letters.Narrow(cell.Text), Kind.Choices);

    private static Node? Value(Book book, Row row, Column column, Dictionary<string, Names> names)
    {
        if (row[column] is not { } cell || (column == Until && (cell.Text == "?" || Column.Key(cell.Text) is "UNKNOWN" or "OPEN")))
            return null;
        return column == Kind ? book.Tree.Text(cell, column.Field, KindOf(row))
            : column == Needs ? book.Needs.OfCrew(cell)
            : names.TryGetValue(column.Field, out var known) ? book.Tree.Text(cell, column.Field, known.Resolve(cell.Text))
            : book.Values.Of(row, column);
    }

    private static Node Event(Book book, Row row, Dictionary<string, Names> names)
    {
        var (tree, kind) = (book.Tree, KindOf(row));

        // Under the headers "from" and "to", a shift has its hours and not its dates.
        var hasTimesOfDay = kind == "shift" && row[Hours] is null && row[At]?.Text.Contains(':', StringComparison.Ordinal) == true
            && Weekdays.TimeOfDay(row[At]!.Text) is not null;
        string[]? hours = hasTimesOfDay ? [row[At]!.Text, row[Until]?.Text ?? ""] : row[Hours] is { } cell ? HoursIn(tree, cell) : null;
        var isOvertimeOfDay = kind == "overtime" && hours is not null;
        Column[] apart = hasTimesOfDay || isOvertimeOfDay ? [Hours, Days, At, Until] : [Hours, Days];
        var fields = All.Except(apart).Select(column => Value(book, row, column, names)).ToList();
        DoubtThousands(tree, row[Quantity], fields.Find(field => field?.Name == Quantity.Field));

        var at = row.At(hasTimesOfDay ? At : Hours);
        if (row[Days] is { } days && (hours is null || isOvertimeOfDay))
            tree.Fault(days, "days of the week go with an event 'shift' and its 'hours'");
        if (isOvertimeOfDay)
            fields.AddRange(Overtime(book, row, hours!));
        else if (hours is [var from, var to])
            fields.Add(tree.Object(at, "shift", tree.Text(at, "from", from), tree.Text(at, "to", to), book.Values.Of(row, Days)));
        else if (kind == "shift" && row[Hours] is null)
            tree.Fault(at, "a shift needs its 'hours', such as 14:00-22:00");
        return tree.Object(row.First, null, fields);
    }

    // A duration such as 1.5 h settles the decimal mark for the whole file, though 1.200 pieces may still mean twelve hundred.
    private static void DoubtThousands(Tree tree, Cell? cell, Node? read)
    {
        if (cell is { Kind: CellKind.Text, Text: [not '0', .., '.' or ',', _, _, _] } && read?.Number < 1000)
        {
            tree.Warn(cell, FormattableString.Invariant(
                $"'{cell.Text}' is read as {read.Number:0.###}. If it means thousands, leave out the mark."));
        }
    }

    private static string[]? HoursIn(Tree tree, Cell cell)
    {
        var ends = Text.Letters.Narrow(cell.Text).Split(["-", "–", " to "], StringSplitOptions.TrimEntries);
        if (ends.Length == 2 && Array.TrueForAll(ends, end => Weekdays.TimeOfDay(end) is not null))
            return ends;
        tree.Fault(cell, $"'{cell.Text}' is not hours of the day such as 14:00-22:00");
        return null;
    }

    private static Node[] Overtime(Book book, Row row, string[] hours)
    {
        if (row[Until] is { } until)
            book.Tree.Fault(until, "give the hours of one day, or a time 'until', not both");
        if (book.Required(row, At) is not { } cell || book.Values.RequireDate(cell) is not { Local: { Year: < 9999, Date: var day } })
            return [];
        var (from, to) = (Weekdays.TimeOfDay(hours[0])!.Value, Weekdays.TimeOfDay(hours[1])!.Value);
        return
        [
            book.Tree.Text(cell, "at", IsoDates.Write(day + from.ToTimeSpan())),
            book.Tree.Text(row.At(Hours), "until", IsoDates.Write(day.AddDays(to <= from ? 1 : 0) + to.ToTimeSpan())),
        ];
    }

    private (Tree Tree, Node Root) Build(Sheet sheet, (Convention Point, Convention DayFirst) conventions)
    {
        var (tree, table) = (new Tree(), Table.Find(sheet, All)!);
        var book = new Book([], tree, new Values(tree, _ => conventions), new Trial(setting: true, null, []));
        foreach (var header in table.Others.Select(at => table.Header[at]!).Where(header => !Book.IsRemark(header)))
            tree.Fault(header, $"unknown column '{header.Text}'; the columns are {string.Join(", ", All.Select(c => c.Header))} and note");
        foreach (var resource in problem.Resources)
            book.Resources.Add(resource.Id);

        // Names are found whatever their case or spacing.
        var jobs = problem.Jobs.Select(job => job.Id).ToList();
        var names = new Dictionary<string, Names>
        {
            ["job"] = Names.Of(jobs),
            ["operation"] = Names.Of(problem.Jobs.SelectMany(job => job.Operations).Select(operation => operation.Id)),
            ["resource"] = book.Resources,
            ["moveTo"] = book.Resources,
            ["like"] = Names.Of([.. jobs, .. problem.Products.Select(product => product.Id), .. book.Resources.All]),
            ["task"] = Names.Of(problem.Resources.SelectMany(resource => resource.Tasks).Select(task => task.Id)),
            ["calendar"] = Names.Of(problem.Calendars.Select(calendar => calendar.Id)),
        };
        var rows = table.Require(tree, "", Kind) ? table.Rows : [];
        var root = tree.List(table.Corner, null, rows.Select(row => Event(book, row, names)));

        // An event's time may be a plain number even where the plan has dates, so a whole one is only doubted.
        if (problem.Clock?.Start is not null)
            SettingsSheet.DoubtSerials(book, isDated: false);
        return (tree, root);
    }
}
