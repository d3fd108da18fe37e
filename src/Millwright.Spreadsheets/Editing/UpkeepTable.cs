using Millwright.Formats.Json;
using Millwright.Spreadsheets.Files;
using Millwright.Spreadsheets.Reading;

namespace Millwright.Spreadsheets.Editing;

/// <summary>
/// What the tables of downtime and of maintenance share: their rows are fields of the resources that they name.
/// </summary>
internal abstract class UpkeepTable : PlantTable
{
    public override string Purpose => Kind.Purpose;

    public override string Title => Kind.Name;

    public override IEnumerable<Node?> Read(Book book, Problem plant, Cell top)
    {
        book.DeclareResources(plant);
        var tree = book.Tree;
        var fields = new MaintenanceSheet(book).Read();
        Node Of(string id) => tree.Object(top, null, [tree.Text(top, "id", id), .. fields.GetValueOrDefault(id) ?? []]);
        return [tree.List(top, "resources", plant.Resources.Select(resource => Of(resource.Id)))];
    }
}
