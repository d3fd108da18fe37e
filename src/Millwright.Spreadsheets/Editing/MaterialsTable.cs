using Millwright.Formats.Json;
using Millwright.Spreadsheets.Files;
using Millwright.Spreadsheets.Layout;
using Millwright.Spreadsheets.Reading;

namespace Millwright.Spreadsheets.Editing;

/// <summary>The materials with their stocks.</summary>
internal class MaterialsTable : PlantTable
{
    public override string Id => "materials";

    public override string Title => Kind.Name;

    public override string Purpose => Kind.Purpose;

    public override string Noun => "material";

    public override SheetKind Kind => Sheets.Materials;

    public override Column[] Keys => [MaterialColumns.Material];

    public override IEnumerable<string>? Owners(Problem plant) => plant.Materials.Select(material => material.Id);

    public override int Count(Problem plant) => plant.Materials.Count;

    public override IEnumerable<Node?> Read(Book book, Problem plant, Cell top) => [book.Materials.Read(top)];

    public override Problem Merge(Change change) =>
        change.Plant with { Materials = change.Merge(problem => problem.Materials, material => material.Id) };

    protected override IEnumerable<Dictionary<string, string>> Write(Problem plant, Func<string, bool> isWanted) =>
        RowsOf(SheetsOf(plant).Materials());
}
