using System.Text;
using Millwright.Spreadsheets.Layout;
using Millwright.Spreadsheets.Reading;

namespace Millwright.Spreadsheets.Importing;

/// <summary>What some files would make of a plant.</summary>
/// <param name="Data">Its data after them.</param>
/// <param name="Export">Where the plant has a past, the orders, which a replan must reconcile with it.</param>
/// <param name="Notes">What was assumed or left aside.</param>
/// <param name="Warnings">Doubts that may change the plan.</param>
internal sealed record Imported(
    Problem Data, OrderExport? Export, IReadOnlyList<string> Notes, IReadOnlyList<string> Warnings);

/// <summary>Reads some files against a plant. Even where they have faults, it says how each column was taken.</summary>
internal sealed class Import
{
    private const string AfreshWarning = "The plant's other tables do not fit this workbook, so they are emptied. "
        + "To keep them, add what they refer to:";

    private readonly List<HeaderLog> logs = [];
    private readonly Problem plant;
    private readonly IReadOnlyList<GivenFile> files;
    private readonly ImportChoices choices;
    private readonly Mappings mappings = new([]);

    /// <param name="plant">Its data now.</param>
    /// <param name="hasPast">Whether it has a plan or a history, which count on its clock and its orders.</param>
    /// <param name="files">In any order, with different names.</param>
    /// <param name="choices">What the planner has decided about them.</param>
    public Import(Problem plant, bool hasPast, IReadOnlyList<GivenFile> files, ImportChoices choices)
    {
        this.plant = plant;
        this.files = [.. files.OrderBy(file => file.Name, StringComparer.Ordinal)];
        this.choices = choices;
        try
        {
            Open();
            mappings = new Mappings(MergedMappings());
            new FileSorter(mappings).Sort(this.files);
            Result = Read(hasPast);
        }
        catch (InputException error)
        {
            Faults = error.Faults;
        }
    }

    /// <summary>Null if there are faults.</summary>
    public Imported? Result { get; }

    public IReadOnlyList<InputFault> Faults { get; } = [];

    public IReadOnlyList<ReadFile> Describe()
    {
        var attributes = (Result?.Data ?? plant).Changeovers.Select(table => table.Attribute).Distinct();
        return [.. files.Select(new ColumnReport(logs, mappings, [.. attributes]).Of)];
    }

    private void Open()
    {
        var faults = new List<InputFault>();
        var encoding = SettingsSheet.Of(StandIns.File, plant, choices.Settings ?? Frozen.Map<string, string>())
            .Encoding;
        foreach (var file in files)
        {
            try
            {
                Open(file, encoding);
            }
            catch (InputException error)
            {
                faults.AddRange(error.Faults);
            }
        }

        if (faults.Count > 0)
            throw new InputException(faults);
    }

    private void Open(GivenFile file, Encoding? encoding)
    {
        if (file.Name.EndsWith(".json", StringComparison.OrdinalIgnoreCase))
        {
            file.Role = FileRole.Problem;
            return;
        }

        file.Sheets = file.Source.Open(encoding, []).FindAll(sheet => sheet.Rows.Count > 0);
        if (file.Sheets.Count == 0)
            throw new InputException(file.Name, "is empty");
        if (choices.Roles?.TryGetValue(file.Name, out var role) == true && role != FileRole.Problem)
            file.Role = role;
    }

    // The planner's word is the latest, then the workbook's, then what the plant remembers.
    private List<ColumnMapping> MergedMappings()
    {
        var sheet = files.SelectMany(file => file.Sheets).FirstOrDefault(own => Sheets.Mappings.IsCalled(own.Name));
        var stated = new Mappings(sheet).All;
        var chosen = choices.Columns ?? [];
        var all = new Mappings([.. plant.Import?.Columns ?? [], .. stated, .. chosen]);
        string TableOf(ColumnMapping mapping) => mapping.Header is not null && all.KindOf(mapping.Sheet) is { } kind
            ? kind.Name
            : mapping.Sheet ?? "";
        (string, string) KeyOf(ColumnMapping mapping) =>
            (Column.Key(TableOf(mapping)), Column.Key(mapping.Header ?? ""));
        List<ColumnMapping> Over(IEnumerable<ColumnMapping> older, IReadOnlyList<ColumnMapping> newer)
        {
            var replaced = newer.Select(KeyOf).ToHashSet();
            return [.. older.Where(mapping => !replaced.Contains(KeyOf(mapping))), .. newer];
        }

        var remembered = choices.StartsAfresh ? [] : plant.Import?.Columns ?? [];
        var forgotten = chosen.Where(mapping =>
            mapping is { Means: null, Matches: null, LeaveOut.Count: 0, Keep.Count: 0 });
        return [.. Over(Over(remembered, stated), chosen).Except(forgotten)];
    }

    private Imported Read(bool hasPast)
    {
        Imported With(ImportChoices own) => new Assembler(plant, hasPast, files, own, mappings, logs).Run();
        try
        {
            return With(choices);
        }
        catch (InputException misfit) when (!choices.StartsAfresh && !hasPast
            && files.Any(file => file.Role == FileRole.Workbook)
            && misfit.Faults.All(fault => fault.File == StandIns.File))
        {
            // The workbook of another shop, such as one's own after the template.
            try
            {
                var afresh = With(choices with { StartsAfresh = true });
                return afresh.Data.Products.Count + afresh.Data.Jobs.Count == 0
                    ? throw new InputException(misfit.Faults)
                    : afresh with { Warnings = [$"{AfreshWarning} {misfit.Faults[0].Cause}", .. afresh.Warnings] };
            }
            catch (InputException)
            {
                throw new InputException(misfit.Faults);
            }
        }
    }
}
