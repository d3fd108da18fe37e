using Millwright.Formats.Json;
using Millwright.Spreadsheets.Files;
using Millwright.Spreadsheets.Layout;
using Millwright.Spreadsheets.Reading;

namespace Millwright.Spreadsheets.Editing;

/// <summary>What the plant has remembered about the columns of its own files.</summary>
internal sealed class MappingsTable : PlantTable
{
    public override string Id => "columns";

    public override string Title => "Import columns";

    public override string Purpose => Kind.Purpose;

    public override string Noun => "mapping";

    public override SheetKind Kind => Sheets.Mappings;

    public override Column[] Keys => [MappingColumns.Header, MappingColumns.Sheet];

    public override int Count(Problem plant) => plant.Import?.Columns.Count ?? 0;

    public override IEnumerable<Node?> Read(Book book, Problem plant, Cell top)
    {
        book.DeclareAttributes(plant);
        new Mappings(book[Kind]).Check(book);
        return [];
    }

    public override Problem Parts(Book book, Problem plant, Node root) =>
        base.Parts(book, plant, root) with { Import = new ImportRules { Columns = new Mappings(book[Kind]).All } };

    public override Problem Merge(Change change) =>
        change.Plant with
        {
            Import = (change.Plant.Import ?? new ImportRules()) with
            {
                Columns =
            change.After.Import!.Columns
            }
        };

    protected override IEnumerable<Dictionary<string, string>> Write(Problem plant, Func<string, bool> isWanted) =>
        RowsOf(SheetsOf(plant).Mappings());
}
