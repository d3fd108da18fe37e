using Millwright.Formats.Json;
using Millwright.Spreadsheets.Files;
using Millwright.Spreadsheets.Layout;
using Millwright.Spreadsheets.Reading;
using static Millwright.Spreadsheets.Layout.ResourceColumns;

namespace Millwright.Spreadsheets.Editing;

/// <summary>The machines, tools and people, without their downtime and maintenance.</summary>
internal sealed class ResourcesTable : PlantTable
{
    public override string Id => "resources";

    public override string Title => "Resources";

    public override string Purpose => Kind.Purpose;

    public override string Noun => "resource";

    public override SheetKind Kind => Sheets.Resources;

    public override Column[] Columns => [.. All.Except([Team])];

    public override Column[] Keys => [ResourceColumns.Resource];

    public override Column[] Usual => [ResourceColumns.Resource, ResourceColumns.Kind, Calendar, Changeovers, Capacity];

    public override IEnumerable<string> Owners(Problem plant) => plant.Resources.Select(resource => resource.Id);

    public override int Count(Problem plant) => plant.Resources.Count;

    public override IEnumerable<Node?> Read(Book book, Problem plant, Cell top)
    {
        book.DeclareAttributes(plant);
        foreach (var calendar in plant.Calendars)
            book.Calendars.Add(calendar.Id);
        foreach (var table in plant.Changeovers)
            book.Tables.Add(table.Id);
        return [book.Tree.List(top, "resources", new ResourcesSheet(book).Read())];
    }

    public override Problem Merge(Change change)
    {
        var plant = change.Plant with
        {
            Resources = change.Merge(problem => problem.Resources, resource =>
            resource.Id)
        };
        if (change.Renamed.Count == 0)
            return plant;
        if (change.HasPlan)
            throw change.Refusal(change.Renamed.Values.First(), Keys[0].Header,
                "the published plan knows it by its name, which must stay");
        return new ResourceRenaming(change.NameOf).Apply(plant);
    }

    protected override IEnumerable<Dictionary<string, string>> Write(Problem plant, Func<string, bool> isWanted) =>
        RowsOf(ShopSheetsOf(plant).Resources());
}
