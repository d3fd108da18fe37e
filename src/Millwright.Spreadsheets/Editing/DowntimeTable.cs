using Millwright.Spreadsheets.Layout;
using Millwright.Spreadsheets.Writing;

namespace Millwright.Spreadsheets.Editing;

/// <summary>A row for each span in which a resource cannot work.</summary>
internal sealed class DowntimeTable : UpkeepTable
{
    public override string Id => "downtime";

    public override string Noun => "downtime";

    public override SheetKind Kind => Sheets.Downtime;

    public override Column[] Keys => Columns;

    public override Column[] Required => Columns;

    public override int Count(Problem plant) => plant.Resources.Sum(resource => resource.Downtime.Count);

    public override Problem Merge(Change change) =>
        change.Plant with { Resources = change.Merge(problem => problem.Resources, resource => resource.Id) };

    protected override IEnumerable<Dictionary<string, string>> Write(Problem plant, Func<string, bool> isWanted)
    {
        var cells = new CellValues(ShopOf(plant));
        var headers = HeadersOf(Columns);
        return from resource in plant.Resources
               from span in resource.Downtime
               select CellsOf(
                   headers, cells.InList(resource.Id), cells.Instant(span.Start), cells.Instant(span.End, isEnd: true));
    }
}
