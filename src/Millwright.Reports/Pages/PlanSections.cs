using Millwright.Analysis;
using Millwright.Checking;
using Millwright.Dates;
using Millwright.Reports.Chart;

namespace Millwright.Reports.Pages;

/// <summary>The parts of a page that describe the plan itself. One that has nothing to say is empty.</summary>
internal sealed class PlanSections(PlanFacts facts)
{
    // A browser takes seconds over a longer table. The workbook has every row.
    private const int MostRows = 1000;
    private const int RowsInView = 10;
    private const int MostWarnings = 3;

    private readonly TimeWords words = facts.Words;
    private readonly Schedule schedule = facts.Schedule;

    /// <summary>An order's name, which shows its route when it is clicked.</summary>
    public static Markup Link(string order) =>
        new Markup().Add($"<button type='button' class='link' data-order='{order}'>{order}</button>");

    public static Markup Section(string title, string[] headers, IReadOnlyCollection<object?[]> rows) => rows.Count == 0 ? new Markup()
        : new Markup().Add($"<section><h2>{title} <span class='quiet'>{(rows.Count > RowsInView ? $"{rows.Count} rows" : "")}</span></h2>")
            .Add($"{Table(headers, rows)}</section>\n");

    /// <summary>Without the columns that are empty.</summary>
    public static Markup Table(string[] headers, IReadOnlyCollection<object?[]> rows)
    {
        var html = new Markup();
        if (rows.Count == 0)
            return html;
        int[] used = [.. Enumerable.Range(0, headers.Length).Where(column => rows.Any(row => row[column] is not (null or "")))];
        html.Table(Array.ConvertAll(used, at => headers[at]), rows.Take(MostRows).Select(row => Array.ConvertAll(used, at => row[at])));
        return rows.Count > MostRows ? html.Add($"<p class='quiet'>These are the first {MostRows} of {rows.Count}.</p>") : html;
    }

    public static void Figure(Markup html, string name, string value, bool isAlert = false) =>
        html.Add($"<div class='{(isAlert ? "alert" : "")}'><dt>{name}</dt><dd>{value}</dd></div>");

    /// <summary>Doubts from elsewhere, such as those of a replan, come before the plan's own warnings.</summary>
    public Markup Headline(IReadOnlyList<string>? doubts = null)
    {
        var (html, late) = (new Markup(), facts.Late.Count());
        var status = (schedule.Status == ScheduleStatus.Optimal ? "Proved optimal" : "Keeps every rule") + facts.Overruns.Length switch
        {
            0 => ".",
            1 => ", but goes past a service limit once.",
            2 => ", but goes past a service limit twice.",
            var times => $", but goes past a service limit {times} times.",
        };
        var start = words.Wall is null ? "" : $" Starts {words.At(facts.From)}; times are those of {facts.Problem.Clock!.TimeZone}.";
        var replan = facts.Problem.History is null ? "" : $", replanned at {words.At(facts.Now)}";
        html.Add($"<p class='quiet'>{status}{start} Plan {facts.Code}{replan}.</p><dl class='figures'>");
        if (facts.Orders.Any(order => order.Job.Due is not null))
            Figure(html, "Late orders", $"{late} of {facts.Orders.Length}", late > 0);
        else
            Figure(html, "Orders", $"{facts.Orders.Length}");
        if (words.Wall is not null)
            Figure(html, "All done", words.Until(facts.Makespan));
        foreach (var (measure, value) in schedule.Measures.Where(pair => PlanFacts.IsTelling(facts.Problem, pair.Key, pair.Value)))
            Figure(html, words.Name(measure), words.Of(measure, value));
        Figure(html, "Objective", TimeWords.Number(schedule.Objective!.Value));
        return html.Add($"</dl>{Warnings(doubts ?? [])}\n");
    }

    /// <summary>All of them, where the headline has no room for that.</summary>
    public Markup Overruns() => facts.Overruns.Length <= MostWarnings ? new Markup() : Section("Past a limit", ["From", "What happens"],
        [.. facts.Overruns.Select(overrun => new object?[] { words.At(overrun.Span.Start), overrun.Message })]);

    public Markup LateOrders() => OrderTable("Late orders", facts.Late);

    public Markup Orders() => OrderTable("All orders", facts.Orders);

    /// <summary>The same for the tasks that end past their due dates.</summary>
    public Markup Overdue() => facts.Overdue.Length <= MostWarnings ? new Markup() : MaintenanceTable("Overdue tasks", facts.Overdue, []);

    public Markup Maintenance() =>
        MaintenanceTable("Maintenance", facts.Maintenance, facts.Problem.Resources.Where(resource => resource.Periodic is not null));

    public Markup Utilisation() =>
        Section("Utilisation", ["Resource", "Share of its open hours", " Busy", " Run", " Setup", " Maintenance"],
    [
        .. facts.Utilisations().Select(use =>
        {
            double Width(double time) => 160 * Math.Min(1, time / Math.Max(1.0, use.Open));
            var (run, busy) = (Width(use.Run), Width(use.Run + use.Setup));
            var bar = new Markup()
                .Add($"<svg class='gantt' width='162' height='14' aria-hidden='true'><path class='closed' d='M1 1h160v12H1z'/>")
                .Add($"<path class='service' d='M1 1h{160 * use.Share}v12H1z'/>")
                .Add($"<path class='setup' d='M1 1h{busy}v12H1z'/><path class='run c0' d='M1 1h{run}v12H1z'/></svg>");
            string? Some(double time) => time == 0 ? null : words.For(time);
            var name = use.Resource.IsPool ? $"{use.Resource.Id}, by amount held" : use.Resource.Id;
            return new object?[] { name, bar, $"{Math.Round(100 * use.Share)} %", Some(use.Run), Some(use.Setup),
                Some(use.Maintenance) };
        }),
    ]);

    public Markup Progress(IReadOnlyList<SolveProgress> steps)
    {
        if (steps is not [var first, .., var last])
            return new Markup();
        // The first plans would flatten the rest, so the curve may enter from above.
        var settled = steps.First(step => step.Elapsed >= first.Elapsed + ((last.Elapsed - first.Elapsed) / 20)).Objective;
        var top = Math.Min(first.Objective, Math.Max(settled + (settled - last.Objective), 1.1 * last.Objective));
        var plot = new Plot("seconds", [0, last.Elapsed.TotalSeconds], "objective", [top, last.Objective]);
        plot.Svg.Add($"<path class='curve' d='M{plot.X(first.Elapsed.TotalSeconds)} {plot.Y(first.Objective)}");
        foreach (var step in steps)
            plot.Svg.Add($"H{plot.X(step.Elapsed.TotalSeconds)}V{plot.Y(step.Objective)}");
        plot.Svg.Raw("'/>");
        var bound = schedule.LowerBound is > 0 and var least ? $" No plan can be below {TimeWords.Number(least)}." : "";
        return new Markup().Add($"<section><h2>Search progress</h2>{plot.Finish()}")
            .Add($"<p class='quiet'>From {TimeWords.Number(first.Objective)} to {TimeWords.Number(last.Objective)}.{bound}</p></section>");
    }

    private Markup Warnings(IReadOnlyList<string> doubts)
    {
        var items = new Markup();
        foreach (var doubt in doubts)
            items.Add($"<li>{doubt}</li>");
        void List(string table, string[] warnings)
        {
            foreach (var warning in warnings.Take(MostWarnings))
                items.Add($"<li>{warning}.</li>");
            if (warnings.Length > MostWarnings)
                items.Add($"<li>The table \"{table}\" has {warnings.Length - MostWarnings} more.</li>");
        }

        List("Overdue tasks", Array.ConvertAll(facts.Overdue, PlantWords.OverdueWarning));
        List("Past a limit", Array.ConvertAll(facts.Overruns, overrun => overrun.Message));
        return facts.Warnings.Length + doubts.Count == 0 ? items
            : new Markup().Add($"<ul class='warnings' aria-label='Warnings'>{items}</ul>");
    }

    private Markup MaintenanceTable(string title, IEnumerable<PlacedMaintenance> entries, IEnumerable<Resource> periodic)
    {
        string[] headers =
        [
            "Resource", "Work", "Stands from", "From", "To", "With", "Due", " Late by", "At the latest", " Cost",
            .. facts.MaintenanceLabels,
        ];
        object?[] Row(PlacedMaintenance entry) =>
        [
            entry.Held[0].Id, entry.Interrupts ? $"{entry.Title()}, in place" : entry.Title(),
            entry.Standstill.Start < entry.Start ? words.At(entry.Standstill.Start) : null,
            words.At(entry.Begin), words.Until(entry.End), entry.Crew(), Until(entry.Task?.Due), Late(entry.Delay),
            Until(entry.Task?.Latest), CostBreakdown.Of(entry).Total is > 0 and var cost ? words.Money(cost) : null,
            .. facts.MaintenanceLabels.Select(label => entry.Labels().GetValueOrDefault(label)),
        ];
        object?[] StopRow(Resource resource, TimeRange stop)
        {
            var row = new object?[headers.Length];
            row[0] = resource.Id;
            row[1] = $"periodic stop, every {words.For(schedule.Intervals[resource.Id])}";
            row[Array.IndexOf(headers, "From")] = words.At(stop.Start);
            row[Array.IndexOf(headers, "To")] = words.Until(stop.End);
            return row;
        }

        var rows = entries.Select(entry => (entry.Begin, Cells: Row(entry))).ToList();
        var stops = periodic.SelectMany(
            resource => facts.PeriodicStops(resource).Take(MostRows),
            (resource, stop) => (Begin: stop.Start, Cells: StopRow(resource, stop))).ToList();
        IEnumerable<(long Begin, object?[] Cells)> all = stops.Count == 0 ? rows : rows.Concat(stops).OrderBy(row => row.Begin);
        return Section(title, headers, [.. all.Select(row => row.Cells)]);
    }

    private string? Until(long? time) => time is null ? null : words.Until(time.Value);

    private Markup? Late(long? by) => by > 0 ? new Markup().Add($"<strong class='alert'>{words.For(by.Value)}</strong>") : null;

    private Markup OrderTable(string title, IEnumerable<OrderFacts> orders)
    {
        var labels = facts.OrderLabels;
        return Section(title, ["Order", "Product", " Quantity", "Due", "Deadline", "Complete", " Late by", .. labels],
        [
            .. orders.Select(object?[] (order) =>
            [
                Link(order.Job.Id), order.Job.Product, order.Job.Quantity == 1 ? null : TimeWords.Number((double)order.Job.Quantity),
                Until(order.Job.Due), Until(order.Job.Deadline), words.Until(order.Completion), Late(order.Lateness),
                .. labels.Select(label => order.Job.Labels.GetValueOrDefault(label)),
            ]),
        ]);
    }
}
