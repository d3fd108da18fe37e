using Millwright.Formats.Json;
using Millwright.Spreadsheets.Editing;
using Millwright.Spreadsheets.Files;
using Millwright.Spreadsheets.Layout;
using Millwright.Spreadsheets.Reading;
using Millwright.Validation;

namespace Millwright.Spreadsheets.Importing;

/// <summary>
/// The course of an import whose files have been told apart: the workbook, then the orders, then the maintenance. A
/// table that the files have replaces the plant's, and the others stay.
/// </summary>
internal sealed class Assembler(
    Problem plant, bool hasPast, IReadOnlyList<GivenFile> files, ImportChoices choices, Mappings mappings,
    List<HeaderLog> logs)
{
    private readonly List<string> notes = [];
    private readonly List<string> warnings = [];
    private readonly FileSorter sorter = new(mappings);
    private readonly GivenFile[] workbook = [.. files.Where(file => file.Role == FileRole.Workbook)];
    private readonly Source? export = files.FirstOrDefault(file => file.Role == FileRole.Orders)?.Source;
    private readonly IReadOnlyDictionary<string, string> chosen = choices.Settings ?? Frozen.Map<string, string>();

    private Problem data = new();
    private OrderExport? orders;

    public Imported Run()
    {
        data = plant;
        if (files.FirstOrDefault(file => file.Role == FileRole.Problem) is { } problem)
            ReadProblem(problem);
        else if (workbook.Length > 0 || (export is not null && !hasPast))
            ReadWorkbook();
        data = data with { Import = RulesOf(data) };
        if (export is not null && (hasPast || files.Any(file => file.Role == FileRole.Problem)))
            ReadExport(export);
        if (files.FirstOrDefault(file => file.Role == FileRole.Maintenance) is { } upkeep)
            ReadUpkeep(upkeep.Source);
        return new Imported(data, orders, [.. notes.Distinct()], [.. warnings.Distinct()]);
    }

    private static Source Book(string name, Source.Opener open, bool hasOrders) =>
        new(name, open) { IsFolder = true, HasNoOrders = !hasOrders };

    private void ReadProblem(GivenFile file)
    {
        var read = new ProblemReader(Document.Parse(file.Content, file.Name)).Read();
        if (hasPast && read.Clock != plant.Clock)
            throw new InputException(
                file.Name, "has another start, time zone or unit than the plant's plan; make a new plant of it");
        Take(read with { Name = read.Name ?? plant.Name }, hasOrders: !choices.KeepsOrders, fields: null);
    }

    private void ReadWorkbook()
    {
        var sheets = workbook.SelectMany(file => file.Sheets).ToList();
        var own = sorter.OrdersAmong(sheets);
        var takesExport = export is not null && !hasPast;
        var takesOwn = own is not null && export is null && !choices.KeepsOrders;
        if (own is not null && export is not null)
            notes.Add($"{own.File}: the orders of {export.Name} take the place of these.");
        bool IsRead(Sheet sheet) => !Sheets.Mappings.IsCalled(sheet.Name)
            && (takesOwn
                || ((sheet.File, sheet.Name) != (own?.File, own?.Name) && !Sheets.History.IsCalled(sheet.Name)));

        var standIns = StandInsFor(sheets.FindAll(IsRead), hasOrders: takesExport || takesOwn);
        var source = Book(
            workbook.FirstOrDefault()?.Name ?? export!.Name,
            (encoding, remarks, words) =>
                [.. workbook.SelectMany(file => file.Source.Open(encoding, remarks, words)).Where(IsRead), .. standIns],
            takesOwn);
        var log = Read(new BookReader(source, takesExport ? export : null, null, SettingsFor(sheets)), out var read);
        var table = log.Tables.FirstOrDefault(opened => opened.MappedAs is null)?.Table;
        var fields = table is null
            ? null : OrderColumns.All.Where(table.Has).Select(column => column.Field).ToHashSet();
        DoubtMixture(read, standIns);
        Take(read, takesExport || takesOwn, fields);
    }

    // A workbook that has none of the plant's products is probably of another shop, as after the template.
    private void DoubtMixture(Problem read, List<Sheet> standIns)
    {
        var old = ProductRange.Of(plant).Select(product => product.Id).ToHashSet();
        var kept = standIns.Where(sheet => sheet is { IsExact: true, Rows.Count: > 1 })
            .Select(sheet => sheet.Name).Except([Sheets.Objective.Name, Sheets.Mappings.Name]).ToList();
        if (old.Count == 0 || kept.Count == 0 || read.Products.Any(product => old.Contains(product.Id)))
            return;
        warnings.Add(
            $"The workbook has none of the plant's products, but the plant keeps its {string.Join(", ", kept)}. "
            + "If the workbook is the whole plant, empty the tables that it lacks, under Options.");
    }

    private List<Sheet> StandInsFor(List<Sheet> sheets, bool hasOrders)
    {
        var kinds = sheets.Select(sheet => mappings.KindOf(sheet.Name)).OfType<SheetKind>().ToHashSet();
        if (sheets.Exists(IsJoined))
            kinds.Add(Sheets.Routings);

        // The orders' own steps are rows of the routings, and they matter only to orders that come again.
        var jobs = hasOrders && !hasPast && plant.History is null ? plant.Jobs : [];
        var shop = plant with { Jobs = jobs, Products = ProductRange.Of(plant), History = null };
        var standIns = choices.StartsAfresh ? [] : StandIns.Of(shop);
        standIns.RemoveAll(sheet => sheet.Name == Sheets.Orders.Name || kinds.Any(kind => kind.Name == sheet.Name));
        if (!hasOrders && !kinds.Contains(Sheets.Routings)
            && !standIns.Exists(sheet => sheet.Name == Sheets.Routings.Name))
            standIns.Add(StandIns.Blank(Sheets.Routings));
        return [.. standIns, MappingsSheet()];
    }

    private bool IsJoined(Sheet sheet) =>
        mappings.KindOf(sheet.Name) is null && mappings.Of(sheet.Name) is { Count: > 0 } own
        && !own.Exists(mapping => SideColumns.Holiday.Keys.Contains(Column.Key(mapping.Means ?? "")));

    // The workbook's own sheet is kept where it says all, so that a fault in it is named by its cell.
    private Sheet MappingsSheet() =>
        workbook.SelectMany(file => file.Sheets).FirstOrDefault(sheet =>
            Sheets.Mappings.IsCalled(sheet.Name)) is { } own
        && new Mappings(own).All.SequenceEqual(mappings.All) ? own : StandIns.Of(mappings.All);

    private Dictionary<string, string> SettingsFor(List<Sheet> sheets)
    {
        var sheet = sheets.Find(own => mappings.KindOf(own.Name) == Sheets.Settings);
        var stated = new SettingsSheet(StandIns.File, sheet, chosen);
        var settings = StandIns.Settings(plant, stated, choices.StartsAfresh).Concat(chosen).ToDictionary();
        if (hasPast && SettingsTable.ValuesOf(plant).TryGetValue(SettingRows.Start.Header, out var start))
        {
            if (stated[SettingRows.Start] is { } cell && cell.Text != start)
                notes.Add($"The plant keeps its start, {start}, since its plan counts from there.");
            settings[SettingRows.Start.Header] = start;
        }

        return settings;
    }

    private HeaderLog Read(BookReader reader, out Problem read)
    {
        try
        {
            var content = reader.Read();
            notes.AddRange(content.Notes.Where(note => !note.StartsWith(StandIns.File, StringComparison.Ordinal)));
            warnings.AddRange(content.Warnings);
            read = content.Problem;
            return reader.Headers;
        }
        finally
        {
            logs.Add(reader.Headers);
        }
    }

    private void Take(Problem read, bool hasOrders, HashSet<string>? fields)
    {
        if (hasPast && read.Clock != plant.Clock)
        {
            throw new InputException(workbook[0].Name,
                "has another time zone or time unit than the plant, which cannot change once a plan is published");
        }

        if (!hasPast && (hasOrders || (choices.StartsAfresh && !choices.KeepsOrders)))
        {
            data = export is null || choices.StartsAfresh ? read : KnownOrders.KeepTerms(plant, read, fields);
            return;
        }

        data = KnownOrders.Into(read, plant);
        if (hasOrders && export is null && !KnownOrders.AreAlike(read, data))
            orders = new OrderExport { Orders = read.Jobs, HasWholeQuantities = true, Fields = fields };
        if (!hasPast && ProblemValidator.Faults(data) is { Count: > 0 } faults)
            throw FaultPlace.Refusal(data, faults, StandIns.File);
    }

    private ImportRules? RulesOf(Problem read)
    {
        var stated = new SettingsSheet(StandIns.File, null, chosen);
        string? Setting(Column setting, Func<ImportRules, string?> of) => stated[setting]?.Text
            ?? (read.Import is { } own ? of(own) : null) ?? (plant.Import is { } old ? of(old) : null);
        var rules = new ImportRules
        {
            Columns = mappings.All.Count > 0 || choices.Columns is not null ? mappings.All : read.Import?.Columns ?? [],
            DateOrder = Setting(SettingRows.DateOrder, known => known.DateOrder),
            DecimalMark = Setting(SettingRows.DecimalMark, known => known.DecimalMark),
            Encoding = Setting(SettingRows.Encoding, known => known.Encoding),
        };
        return rules == new ImportRules() ? null : rules;
    }

    private void ReadExport(Source file)
    {
        var keepsPast = hasPast || data.History is not null;
        var reader = new ExportReader(file, data, chosen, keepsPast ? Purpose.Reconcile : Purpose.Plan);
        try
        {
            var read = ExportFile.Of(reader.Read());
            notes.AddRange(read.Notes);
            warnings.AddRange(read.Warnings);
            if (keepsPast)
                orders = read with { HasWholeQuantities = choices.WholeQuantities };
            else
                data = data with { Jobs = read.Orders, Products = ProductRange.Of(data) };
        }
        finally
        {
            logs.Add(reader.Headers);
        }
    }

    // What is due and what has been done goes by the orders and the history, so the whole plant stands in.
    private void ReadUpkeep(Source file)
    {
        if (ProblemValidator.Faults(data) is { Count: > 0 } faults)
            throw FaultPlace.Refusal(data, faults, StandIns.File);
        List<Sheet> sheets = [.. StandIns.Of(data), StandIns.Of(mappings.All)];
        if (!sheets.Exists(sheet => sheet.Name == Sheets.Routings.Name))
            sheets.Add(StandIns.Blank(Sheets.Routings));
        var settings = StandIns.Settings(data, new SettingsSheet(StandIns.File, null, chosen), startsAfresh: false)
            .Concat(chosen.Where(setting => setting.Key != SettingRows.Start.Header)).ToDictionary();
        if (SettingsTable.ValuesOf(data).TryGetValue(SettingRows.Start.Header, out var start))
            settings[SettingRows.Start.Header] = start;
        Read(new BookReader(Book(StandIns.File, (_, _, _) => [.. sheets], hasOrders: false), null, file, settings),
            out var read);
        data = data with { Resources = read.Resources, History = read.History };
    }
}
