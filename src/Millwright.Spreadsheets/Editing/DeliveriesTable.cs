using Millwright.Spreadsheets.Files;
using Millwright.Spreadsheets.Layout;

namespace Millwright.Spreadsheets.Editing;

/// <summary>The deliveries, which are read with the materials that they belong to.</summary>
internal sealed class DeliveriesTable : MaterialsTable
{
    public override string Id => "deliveries";

    public override string Noun => "delivery";

    public override SheetKind Kind => Sheets.Deliveries;

    public override Column[] Keys => [DeliveryColumns.Material, DeliveryColumns.Date];

    public override Column[] Required => Columns;

    public override IEnumerable<string>? Owners(Problem plant) => null;

    public override int Count(Problem plant) => plant.Materials.Sum(material => material.Receipts.Count);

    public override Page[] Companions(Problem plant) => [SheetsOf(plant).Materials()];

    protected override IEnumerable<Dictionary<string, string>> Write(Problem plant, Func<string, bool> isWanted) =>
        RowsOf(SheetsOf(plant).Deliveries());
}
