using Millwright.Formats.Json;
using Millwright.Spreadsheets.Files;
using Millwright.Spreadsheets.Layout;
using Millwright.Spreadsheets.Reading;

namespace Millwright.Spreadsheets.Editing;

/// <summary>The terms of the objective.</summary>
internal sealed class ObjectiveTable : PlantTable
{
    public override string Id => "objective";

    public override string Title => Kind.Name;

    public override string Purpose => Kind.Purpose;

    public override string Noun => "term";

    public override SheetKind Kind => Sheets.Objective;

    public override Column[] Keys => [ObjectiveColumns.Measure];

    public override int Count(Problem plant) => plant.Objective.Count;

    public override IEnumerable<Node?> Read(Book book, Problem plant, Cell top) =>
        [new ObjectiveSheet(book).Read(top, [])];

    public override Problem Merge(Change change) => change.After.Objective.Count > 0
        ? change.Plant with { Objective = change.After.Objective }
        : throw change.Refusal(
            "", null, "a plan needs something to keep low; add another term before you delete the last");

    protected override IEnumerable<Dictionary<string, string>> Write(Problem plant, Func<string, bool> isWanted) =>
        RowsOf(SheetsOf(plant).Objective());
}
