using Millwright.Validation;

namespace Millwright.Spreadsheets.Editing;

/// <summary>
/// Makes edits to a table. It reads the rows concerned twice, without the edits and with them, and changes in the plant
/// only what
/// differs between the two.
/// </summary>
internal sealed class TableEditor
{
    private const int MostFaultsElsewhere = 3;

    private readonly PlantTable table;
    private readonly Problem plant;
    private readonly Drafting drafting;
    private readonly RowReading reading;

    private TableEditor(PlantTable table, Problem plant, IReadOnlyList<RowEdit> edits)
    {
        this.table = table;
        this.plant = plant;
        drafting = new Drafting(table, plant, edits);
        reading = new RowReading(table, plant, drafting.Rows);
    }

    /// <param name="table">The table.</param>
    /// <param name="plant">The plant's data as it is now.</param>
    /// <param name="edits">All of them are made, or none.</param>
    /// <param name="hasPlan">Whether a plan counts on the plant's clock.</param>
    /// <exception cref="EditException">An edit has a fault, or clashes with somebody else's.</exception>
    public static EditResult Apply(PlantTable table, Problem plant, IReadOnlyList<RowEdit> edits, bool hasPlan = false)
    {
        var editor = new TableEditor(table, plant, edits);
        var change = editor.Read(hasPlan);
        var edited = change.Before == change.After ? plant : table.Merge(change);
        editor.Validate(edited);

        var before = editor.drafting.Saved;
        var after = table.Rows(edited, editor.drafting.Owners);
        var difference = new TableDifference(before, after);
        return new EditResult(
            edited,
            difference.InWords(table),
            [.. difference.Changed.Select(row => row.After), .. difference.Added],
            [.. difference.Removed.Select(row => row.Key)],
            [.. editor.reading.Warnings.Concat(change.Warnings).Distinct()]);
    }

    private Change Read(bool hasPlan)
    {
        if (reading.Parts is not { } after)
            throw new EditException(
                [.. reading.Faults.Select(fault => Blame(fault.Row, fault.Column, fault.Cause)).Distinct()]);

        var saved = new RowReading(table, plant, drafting.Saved.ConvertAll(row => new Draft(row)));
        return new Change
        {
            Plant = plant,
            Before = saved.Parts ?? throw new EditException(
                [.. saved.Faults.Select(fault => Blame(fault.Row, fault.Column, fault.Cause))]),
            After = after,
            Renamed = drafting.Renamed,
            HasPlan = hasPlan,
            Refusal = (owner, column, cause) =>
                new EditException([new CellFault(drafting.EditOf(owner), column, cause)]),
        };
    }

    private void Validate(Problem edited)
    {
        try
        {
            ProblemValidator.Require(edited);
        }
        catch (InputException)
        {
            // Orders have copies of their products' steps, and a fault that both have is in the product's cell.
            var history = edited.History is { } past ? new History { Now = past.Now } : null;
            var ofProducts = table is ProductsTable
                ? ProblemValidator.Faults(edited with { Jobs = [], History = history }) : [];
            var faults = (ofProducts.Count > 0 ? ofProducts : ProblemValidator.Faults(edited))
                .Select(fault => Blame(new FaultPlace(edited, fault.Place), fault.Cause)).Distinct().ToList();
            throw new EditException([
                .. faults.Where(fault => fault.Column is not null),
                .. faults.Where(fault => fault.Column is null).GroupBy(fault => fault.Edit).SelectMany(own =>
                    own.Take(MostFaultsElsewhere)),
            ]);
        }
    }

    private CellFault Blame(FaultPlace place, string cause)
    {
        var (row, column) = reading.Locate(place.Path, place.Id);
        if (row?.Edit is { } edit)
            return new CellFault(edit, column, place.WithField(cause));

        // What is missed elsewhere is most likely what an edit has taken away.
        var missed = drafting.Saved.Select(saved => RowKeys.OwnerOf(saved.Key))
            .Except(drafting.Rows.Select(drafting.OwnerOf))
            .FirstOrDefault(owner => cause.Contains($"'{owner}'", StringComparison.Ordinal));
        return missed is not null
            ? new CellFault(drafting.EditOf(missed), null, $"'{missed}' is still needed by {place}")
            : new CellFault(drafting.EditOf(row is null
                ? place.Id : drafting.OwnerOf(row)), null, $"{place}: {place.WithField(cause)}");
    }

    private CellFault Blame(Draft? row, string? column, string cause) => row?.Edit is { } edit
        ? new CellFault(edit, column, cause)
        : new CellFault(drafting.EditOf(row is null ? null : drafting.OwnerOf(row)), null, cause);
}
