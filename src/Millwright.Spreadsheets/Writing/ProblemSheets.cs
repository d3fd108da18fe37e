using Millwright.Spreadsheets.Files;
using Millwright.Spreadsheets.Layout;
using Millwright.Texts;
using static Millwright.Spreadsheets.Writing.CellValues;

namespace Millwright.Spreadsheets.Writing;

/// <summary>A problem as the sheets of a workbook. Columns that would stay empty are left out, unless most shops need them.</summary>
/// <param name="problem">What is written.</param>
/// <param name="shown">Further columns to keep, even if they are empty.</param>
internal sealed class ProblemSheets(Problem problem, params Column[] shown)
{
    private readonly CellValues cells = new(problem);

    private readonly Dictionary<string, Product> products = ProductRange.Of(problem).ToDictionary(product => product.Id);

    private WorkCells Work => field ??= new WorkCells(cells);

    public static Page Blank(SheetKind kind, params IEnumerable<string> more) =>
        new(kind.Name, [.. kind.Columns.Select(column => column.Header), .. more]) { Columns = kind.Columns };

    public static Page Keeping(Page page, params Column[] kept) => page.Trimmed(at => kept.Contains(page.Columns.ElementAtOrDefault(at)));

    public Page[] All()
    {
        var own = problem.Jobs.ToDictionary(job => job.Id, OwnAttributes);
        var unlike = problem.Jobs.Where(job => own[job.Id] is null);
        Page[] shop = [Orders(own), Routings(unlike), .. new ShopSheets(problem, cells, shown).All()];
        var history = HistoryPage.Of(problem.History, cells);
        var hasPlantRules = problem.Materials.Count > 0 || shop.Append(history).Any(page => page.Columns.Any(c => c?.IsPlantRule == true));
        Page[] materials = hasPlantRules ? [Materials(), Deliveries()] : [];
        return [.. shop, .. materials, Objective(), Settings(hasPlantRules), Mappings(), history];
    }

    private Product? ProductOf(Job job) => job.Product is null ? null : products.GetValueOrDefault(job.Product);

    /// <summary>What an order adds to its product's routing. Null if it differs in more, and so needs a routing of its own.</summary>
    private Dictionary<string, string>? OwnAttributes(Job job)
    {
        if (ProductOf(job) is not { Operations: var routing } || routing.Count != job.Operations.Count)
            return null;
        if (routing.Equals(job.Operations))
            return [];
        var own = job.Operations.Zip(routing).SelectMany(step => step.First.Attributes.Except(step.Second.Attributes))
            .DistinctBy(pair => pair.Key).ToDictionary();
        return ProductRange.With(routing, own).Equals(job.Operations) ? own : null;
    }

    private Page Orders(Dictionary<string, Dictionary<string, string>?> own)
    {
        string[] labels = [.. problem.Jobs.SelectMany(job => job.Labels.Keys).Distinct()];
        string[] attributes = [.. own.Values.SelectMany(values => values?.Keys.AsEnumerable() ?? []).Distinct()];
        var page = Blank(Sheets.Orders,
            [.. attributes.Select(name => $"attribute: {cells.Name(name)}"), .. labels.Select(label => $"label: {Plain(label)}")]);
        foreach (var job in problem.Jobs)
        {
            var inherited = own[job.Id] is null ? null : ProductOf(job)!.Split;
            page.Add([
                .. Work.OfOrder(job, inherited),
                .. attributes.Select(name => cells.Name(own[job.Id]?.GetValueOrDefault(name))),
                .. labels.Select(label => Plain(job.Labels.GetValueOrDefault(label)))]);
        }

        return Keeping(page,
            [OrderColumns.Order, OrderColumns.Product, OrderColumns.Quantity, OrderColumns.Release, OrderColumns.Due, .. shown]);
    }

    private Page Routings(IEnumerable<Job> unlike)
    {
        List<(string? Product, string? Order, IReadOnlyList<Operation> Operations, Split? Split)> routings =
        [
            .. products.Values.Select(product => (product.Id, (string?)null, product.Operations, product.Split)),
            .. unlike.Select(job => ((string?)null, job.Id, job.Operations, (Split?)null)),
        ];
        var operations = routings.SelectMany(routing => routing.Operations).ToList();
        string[] attributes = [.. operations.SelectMany(operation => operation.Attributes.Keys).Distinct()];
        var timed = operations
            .SelectMany(operation => operation.Modes.Where(mode => mode.CycleTime != 0).Select(mode => (operation.Id, mode.Machine)));
        var (timedSteps, timedMachines) = (timed.Select(way => way.Id).ToHashSet(), timed.Select(way => way.Machine).ToHashSet());
        var page = Blank(Sheets.Routings, attributes.Select(HeaderOf));
        foreach (var (product, order, steps, split) in routings)
        {
            foreach (var operation in steps)
            {
                var values = attributes.Select(name => cells.Name(operation.Attributes.GetValueOrDefault(name)));
                foreach (var (mode, machines) in WorkCells.Alike(operation))
                {
                    // An empty cycle time would look forgotten where the like have one.
                    var showsCycle = timedSteps.Contains(operation.Id) || machines.Exists(timedMachines.Contains);
                    page.Add([cells.Name(product), cells.Name(order), .. Work.OfStep(operation, mode, machines, showsCycle),
                        .. WorkCells.OfLots(split), .. values]);
                }
            }
        }

        return Keeping(page,
        [
            RoutingColumns.Product, RoutingColumns.Operation, RoutingColumns.Machine, RoutingColumns.Setup, RoutingColumns.Duration,
            RoutingColumns.CycleTime, RoutingColumns.Needs, .. shown.Except(OrderColumns.OfLots),
        ]);
    }

    private string HeaderOf(string attribute) =>
        problem.Changeovers.Any(table => table.Attribute == attribute) && attribute.All(char.IsLetter) && !Sheets.IsKnownWord(attribute)
            && !Sheets.IsPlantRuleOfWork(attribute) && Text.Units.Seconds(attribute) is null && cells.Name(attribute) == attribute
            ? attribute
            : $"attribute: {cells.Name(attribute)}";

    public Page Mappings()
    {
        var page = Blank(Sheets.Mappings);
        foreach (var mapping in problem.Import?.Columns ?? [])
        {
            page.Add(Plain(mapping.Header), Plain(mapping.Means), Filter(mapping.LeaveOut), Filter(mapping.Keep), Plain(mapping.Sheet),
                Plain(mapping.Matches));
        }

        return Keeping(page, [MappingColumns.Header, MappingColumns.Means, .. shown]);
    }

    private static string? Filter(IReadOnlyList<string> values) => values.Count == 0 ? null
        : string.Join(", ", values.Select(value => value.Any(Text.Lists.Commas.Contains) ? Text.Lists.Quote(value) : Plain(value)));

    public Page Materials()
    {
        var page = Blank(Sheets.Materials);
        foreach (var material in problem.Materials)
            page.Add(cells.Name(material.Id), Number(material.Stock));
        return page;
    }

    public Page Deliveries()
    {
        var page = Blank(Sheets.Deliveries);
        foreach (var material in problem.Materials)
        {
            foreach (var receipt in material.Receipts)
                page.Add(cells.Name(material.Id), cells.Instant(receipt.Time), Number(receipt.Amount));
        }

        return page;
    }

    public Page Objective()
    {
        var page = Blank(Sheets.Objective);
        // An empty sheet would mean the default.
        foreach (var term in problem.Objective.DefaultIfEmpty(new(Measure.Makespan) { Weight = 0 }))
            page.Add(string.Join(", ", term.Measures.Select(Words<Measure>.Of)), Number(term.Weight), Number(term.Target));
        return page;
    }

    public Page Settings(bool hasPlantRules)
    {
        var (page, clock) = (new Page(Sheets.Settings.Name, "setting", "value", "note"), problem.Clock);
        void Add(Column setting, object? value, bool always = true)
        {
            if (always || value is not null)
                page.Add(setting.Header, value, setting.Meaning);
        }

        Add(SettingRows.Name, cells.Name(problem.Name));
        Add(SettingRows.Start, clock?.Start is null ? null : cells.Instant(0));
        Add(SettingRows.TimeZone, clock?.TimeZone);
        Add(SettingRows.TimeUnit, clock is null ? null : Words<TimeUnit>.Of(clock.Unit));
        Add(SettingRows.DateOrder, problem.Import?.DateOrder);
        Add(SettingRows.DecimalMark, problem.Import?.DecimalMark);
        Add(SettingRows.Encoding, Plain(problem.Import?.Encoding), always: false);
        Add(SettingRows.Scenarios, Numbers(problem.Scenarios), always: false);
        Add(SettingRows.HoldingBudget, Number(problem.HoldingBudget), always: false);
        Add(SettingRows.Minimum, Number(problem.Availability?.Minimum), always: false);
        Add(SettingRows.Groups, problem.Availability is { } floor ? cells.Groups(floor.Groups) ?? "none" : null, always: false);
        Add(SettingRows.PlantRules, hasPlantRules ? "yes" : null, always: false);
        Add(SettingRows.Currency, Plain(problem.Currency), always: false);
        Add(SettingRows.Format, SettingRows.CurrentFormat);
        return page;
    }
}
