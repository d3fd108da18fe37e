using Millwright.Clocks;
using Millwright.Dates;
using Millwright.Spreadsheets.Files;
using Millwright.Spreadsheets.Layout;
using Millwright.Texts;
using static Millwright.Spreadsheets.Layout.MaintenanceColumns;
using static Millwright.Spreadsheets.Writing.ProblemSheets;

namespace Millwright.Spreadsheets.Writing;

/// <summary>The sheets that describe the shop: resources, shifts, downtime, changeovers and maintenance.</summary>
internal sealed class ShopSheets(Problem problem, CellValues cells, Column[] shown)
{
    // A wider matrix is easier to read, and much smaller, as a list.
    private const int MostColumnsOfMatrix = 60;
    private const int DecimalsOfRate = 9;

    public Page[] All() => [Resources(), Shifts(), Downtime(), Changeovers(), Maintenance()];

    public Page Resources()
    {
        var page = Blank(Sheets.Resources);
        foreach (var r in problem.Resources)
        {
            var efficiency = r.Efficiency > Reading.Shares.MostPlainEfficiency ? $"{Text.Numerals.Write(100 * r.Efficiency)} %"
                : CellValues.Number(r.Efficiency, unless: 1);
            page.Add(cells.Name(r.Id), Words<ResourceKind>.Of(r.Kind), cells.Name(r.Calendar), cells.List(r.Changeovers),
                cells.Pairs(r.Initial), r.Anticipatory ? "yes" : null, cells.Pairs(r.Attributes), cells.Capacity(r.Capacity), null,
                cells.List(r.Members), efficiency, CellValues.Number(r.Batch?.Capacity), cells.List(r.Batch?.By ?? []), HourlyRate(r.Rate));
        }

        return Keeping(page,
            [ResourceColumns.Resource, ResourceColumns.Kind, ResourceColumns.Calendar, ResourceColumns.Changeovers, .. shown]);
    }

    // By the hour where that reads back as exactly the same.
    private object? HourlyRate(decimal rate)
    {
        if (rate == 0)
            return null;
        if (problem.Clock is not { Unit: var unit })
            return $"{Text.Numerals.Write(rate)} per {Reading.Prices.AnyUnit}";
        var hourly = decimal.Round(rate * (long)TimeUnit.Hour / (long)unit, DecimalsOfRate);
        return hourly <= Validation.Limits.Price && hourly * (long)unit / (long)TimeUnit.Hour == rate ? CellValues.Number(hourly)
            : $"{Text.Numerals.Write(rate)} per {Reading.Prices.AnyUnit}";
    }

    public Page Shifts()
    {
        var page = Blank(Sheets.Shifts);
        foreach (var calendar in problem.Calendars)
        {
            var name = cells.InList(calendar.Id);
            foreach (var (kind, hours) in calendar.Shifts.Select(shift => ("shift", shift))
                .Concat(calendar.Breaks.Select(pause => ("break", pause))))
                page.Add(name, kind, Weekdays.Write(hours.Days), IsoDates.Write(hours.From), IsoDates.Write(hours.To), WeeksOf(hours));
            foreach (var day in calendar.Holidays)
                page.Add(name, "holiday", null, day, null, null);
            foreach (var span in calendar.Overtime)
                page.Add(name, "overtime", null, cells.Instant(span.Start), cells.Instant(span.End, isEnd: true), null);
        }

        return Keeping(page, [.. ShiftColumns.All.Where(column => !column.IsPlantRule), .. shown]);
    }

    private static string? WeeksOf(Shift hours) => hours.InWeekOf is { } day ? $"every {hours.EveryWeeks} weeks from {IsoDates.Write(day)}"
        : hours.Weeks == WeekNumbers.All ? null
        : Words<WeekNumbers>.Of(hours.Weeks);

    private Page Downtime()
    {
        var page = Blank(Sheets.Downtime);
        foreach (var same in problem.Resources.GroupBy(resource => resource.Downtime).SelectMany(same => same.Chunk(20)))
        {
            foreach (var span in same[0].Downtime)
                page.Add(cells.List(same.Select(resource => resource.Id)), cells.Instant(span.Start), cells.Instant(span.End, isEnd: true));
        }

        return page;
    }

    private Page Changeovers()
    {
        string[] corner = [ChangeoverColumns.Table.Header, ChangeoverColumns.Attribute.Header, ChangeoverColumns.From.Header];
        string[] ValuesOf(ChangeoverTable table) =>
            [.. table.Times.Values.SelectMany(row => row.Keys).Distinct().OrderBy(value => value == "*")];
        string[] HeaderOf(ChangeoverTable table) =>
            ValuesOf(table) is { Length: <= MostColumnsOfMatrix } values ? [.. corner, .. values.Select(value => cells.Name(value)!)]
                : [.. corner, "to", "time"];
        var page = new Page(Sheets.Changeovers.Name, problem.Changeovers is [var first, ..] ? HeaderOf(first) : [.. corner, "*"])
        {
            Columns = ChangeoverColumns.All[..corner.Length],
        };
        foreach (var table in problem.Changeovers)
        {
            var (values, id, attribute) = (ValuesOf(table), cells.Name(table.Id), cells.Name(table.Attribute));
            if (page.Rows.Count > 0)
            {
                page.Add();
                page.Headings.Add(page.Rows.Count);
                page.Add(HeaderOf(table));
            }

            page.Rows.AddRange(table.Times.SelectMany(IEnumerable<object?[]> (row) => values.Length > MostColumnsOfMatrix
                    ? row.Value.Select(entry =>
                        new[] { id, attribute, cells.Name(row.Key), cells.Name(entry.Key), cells.Duration(entry.Value) })
                    : [[id, attribute, cells.Name(row.Key), .. values.Select(to =>
                        row.Value.TryGetValue(to, out var time) ? cells.Duration(time) : null)]])
                .DefaultIfEmpty([id, attribute]));
        }

        return page;
    }

    public Page Maintenance()
    {
        string[] labels = [.. problem.Resources
            .SelectMany(r => r.ServiceRules.Select(rule => rule.Labels).Concat(r.Tasks.Select(task => task.Labels)))
            .SelectMany(own => own.Keys).Distinct().Except([WorkOrder.Header])];
        var page = Blank(Sheets.Maintenance, labels.Select(label => $"label: {CellValues.Plain(label)}"));
        foreach (var resource in problem.Resources)
        {
            void Add(string kind, IReadOnlyDictionary<string, string>? own, params (Column Column, object? Value)[] values)
            {
                string? Label(string name) => CellValues.Plain(own?.GetValueOrDefault(name));
                var known = MaintenanceColumns.All[2..].Select(column =>
                    column == WorkOrder ? Label(column.Header) : Array.Find(values, v => v.Column == column).Value);
                page.Add([cells.InList(resource.Id), kind, .. known, .. labels.Select(Label)]);
            }

            foreach (var rule in resource.AllServiceRules)
                Add("wear", rule.Labels, Cells(rule));
            foreach (var task in resource.Tasks)
                Add("task", task.Labels, Cells(task));
            if (resource.Periodic is { } stop)
            {
                Add("periodic", null, (Duration, cells.Duration(stop.Duration)), (MinInterval, cells.Duration(stop.MinInterval)),
                    (MaxInterval, cells.Duration(stop.MaxInterval)), (LastEnded, cells.Instant(stop.LastEnded)));
            }

            if (resource.Reliability is { } random)
            {
                Add("reliability", null,
                    (Failure, cells.Duration(random.MeanTimeToFailure)), (Repair, cells.Duration(random.MeanTimeToRepair)));
            }
        }

        return Keeping(page, [MaintenanceColumns.Resource, Kind, Duration, Limit, Per, Age, Needs, .. shown]);
    }

    private (Column Column, object? Value)[] Cells(MaintenanceTask task) =>
    [
        (MaintenanceColumns.Task, CellValues.Plain(task.Id)), (Duration, cells.Duration(task.Duration)), (Needs, cells.Groups(task.Needs)),
        (Interrupts, task.Interrupts ? "yes" : null), (Earliest, cells.Instant(task.Earliest, unless: 0)),
        (Latest, cells.Instant(task.Latest, isEnd: true)), (Due, cells.Instant(task.Due, isEnd: true)),
        (Weight, CellValues.Number(task.Weight, unless: 1)), (Includes, cells.List(task.Includes)),
        (Cost, CellValues.Number(task.Cost, unless: 0)),
    ];

    private (Column Column, object? Value)[] Cells(ServiceRule rule)
    {
        object? Ageing(decimal? age, long? unless = null) =>
            rule.Per == WearUnit.Time ? cells.Duration(age, unless) : CellValues.Number(age, unless);
        var months = rule.MaxElapsedMonths is { } count ? $"{count} month{(count == 1 ? "" : "s")}" : null;
        string Point(ServicePoint point) => $"{Page.Text(Ageing(point.Age))} = {Page.Text(cells.Duration(point.Time))}";
        return
        [
            (RuleName, cells.Name(rule.Id)), (Limit, Ageing(rule.Limit)), (Per, Words<WearUnit>.Of(rule.Per)),
            (Age, Ageing(rule.Age, unless: 0)), (Strict, rule.Strict ? "yes" : null), (Needs, cells.Groups(rule.Needs)),
            (MaxElapsed, months ?? cells.Duration(rule.MaxElapsed)),
            (Elapsed, cells.Duration(rule.Elapsed, unless: 0)), (Includes, cells.List(rule.Includes)),
            (Interrupts, rule.Interrupts ? "yes" : null), (Cost, CellValues.Number(rule.Cost, unless: 0)),
            (Shape, CellValues.Number(rule.Failure?.Shape)), (Scale, Ageing(rule.Failure?.Scale)),
            (RepairCost, CellValues.Number(rule.Failure?.RepairCost, unless: 0)),
            (RepairTime, cells.Duration(rule.Failure?.RepairTime, unless: 0)),
            rule.Service is [{ Age: 0 } flat] ? (Duration, cells.Duration(flat.Time))
                : (Service, string.Join("; ", rule.Service.Select(Point))),
        ];
    }
}
