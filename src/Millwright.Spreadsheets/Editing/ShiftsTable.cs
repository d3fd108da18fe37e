using Millwright.Formats.Json;
using Millwright.Spreadsheets.Files;
using Millwright.Spreadsheets.Layout;
using Millwright.Spreadsheets.Reading;
using static Millwright.Spreadsheets.Layout.ShiftColumns;

namespace Millwright.Spreadsheets.Editing;

/// <summary>The calendars, with a row for each shift, break, holiday and span of overtime.</summary>
internal sealed class ShiftsTable : PlantTable
{
    public override string Id => "shifts";

    public override string Title => "Shifts";

    public override string Purpose => Kind.Purpose;

    public override string Noun => "shift or holiday";

    public override SheetKind Kind => Sheets.Shifts;

    public override Column[] Keys => [Calendar, ShiftColumns.Kind, Days, From, To];

    public override Column[] Required => [Calendar, From];

    public override int Count(Problem plant) =>
        plant.Calendars.Sum(own => own.Shifts.Count + own.Breaks.Count + own.Holidays.Count + own.Overtime.Count);

    public override IEnumerable<Node?> Read(Book book, Problem plant, Cell top)
    {
        // Rows can be sorted, so none goes on from the one above.
        foreach (var row in book.Find(Kind)!.Rows)
            book.Required(row, Calendar);
        return [book.Tree.List(top, "calendars", new ShiftsSheet(book, _ => null).Read())];
    }

    public override Problem Merge(Change change) =>
        change.Plant with { Calendars = change.Merge(problem => problem.Calendars, calendar => calendar.Id) };

    protected override IEnumerable<Dictionary<string, string>> Write(Problem plant, Func<string, bool> isWanted) =>
        RowsOf(ShopSheetsOf(plant).Shifts());
}
