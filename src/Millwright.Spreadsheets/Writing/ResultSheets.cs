using System.Globalization;
using Millwright.Analysis;
using Millwright.Checking;
using Millwright.Clocks;
using Millwright.Dates;
using Millwright.Formats;
using Millwright.Spreadsheets.Files;
using Millwright.Texts;

namespace Millwright.Spreadsheets.Writing;

/// <summary>A plan as a planner hands it on: a summary, the orders, a work list for each machine, and the maintenance.</summary>
internal sealed class ResultSheets(PlanFacts facts)
{
    private readonly Problem problem = facts.Problem;
    private readonly string[] labels = [.. facts.Problem.Jobs.SelectMany(job => job.Labels.Keys).Distinct()];

    private readonly string unit = facts.Problem.Clock?.Unit switch
    {
        TimeUnit.Second => " (s)",
        TimeUnit.Minute => " (min)",
        TimeUnit.Hour => " (h)",
        TimeUnit.Day => " (d)",
        _ => "",
    };

    public Page[] All() => [Summary(), Orders(), WorkList(), Maintenance()];

    // A label is a number or a date again if nothing is lost by that, as the zeros of 007 would be.
    private static object? Label(string? text) =>
        text?.Length <= 15 && decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
            && Page.Text((double)number) == text ? number
        : text is not null && IsoDates.Read(text) is { Offset: null, Local.Year: > 1900 } date ? date.HasTime ? date.Local
        : DateOnly.FromDateTime(date.Local)
        : text;

    private static string? Others(Activity activity) =>
        activity.Held.Length == 1 ? null : string.Join(", ", activity.Held[1..].Select(r => r.Id));

    // A date cell cannot tell the two hours apart in which the clocks go back, so those times are text with their offset.
    private object? At(long? time)
    {
        if (time is null || facts.Words.Wall is not { } wall || wall.DateOf(time.Value) is not { Year: > 1900 } date)
            return time;
        return wall.Doubt(date.DateTime) is null ? date.DateTime : wall.Write(time.Value);
    }

    private Page Summary()
    {
        var (page, schedule) = (new Page(FileKinds.Summary, "figure", "value"), facts.Schedule);
        page.Add("plan", facts.Title);
        page.Add("status", Words<ScheduleStatus>.Of(schedule.Status));
        if (facts.Words.Wall is not null)
            page.Rows.AddRange([["start", At(0)], ["end", At(facts.Makespan)], ["time zone", problem.Clock!.TimeZone]]);
        page.Rows.AddRange([["orders", facts.Orders.Length], ["late orders", facts.Late.Count()], ["objective", schedule.Objective]]);
        if (schedule.LowerBound is { } bound)
            page.Add("lower bound", bound);
        foreach (var (measure, value) in schedule.Measures.Where(pair => PlanFacts.IsTelling(problem, pair.Key, pair.Value)))
            page.Add(TimeWords.Title(measure).ToLowerInvariant() + (TimeWords.IsTime(measure) ? unit : ""), value);
        return page;
    }

    private Page Orders()
    {
        var page = new Page(FileKinds.Orders,
            ["order", "product", "quantity", "release", "begins", "completion", "due", "status", $"lateness{unit}", .. labels]);
        foreach (var order in facts.Orders)
        {
            var job = order.Job;
            if (order.Lateness > 0)
                page.Alerts.Add(page.Rows.Count);
            page.Add([
                job.Id, job.Product, job.Quantity, job.Release > 0 ? At(job.Release)
                    : null, At(order.Begin), At(order.Completion), At(job.Due),
                order.Lateness switch { null => null, > 0 => "late", _ => "on time" }, order.Lateness,
                .. labels.Select(label => Label(job.Labels.GetValueOrDefault(label)))]);
        }

        return page.Trimmed(at => at is 0 or 5);
    }

    private Page WorkList()
    {
        var page = new Page(FileKinds.WorkList,
            "machine", "order", "product", "operation", "quantity", "setup start", "start", "end", $"setup{unit}", $"run{unit}", "with",
                "due")
        {
            IsPrintedInGroups = true,
        };
        foreach (var machine in problem.Resources)
        {
            var own = facts.Lanes[machine.Id].Where(activity => activity.Held[0].Id == machine.Id).ToList();
            var rows = own.Select(activity => (activity.Begin, Row: activity is PlacedOperation { Job: var job } operation
                    ? new[]
                    {
                        machine.Id, job.Id, job.Product, operation.Operation.Id, job.Quantity, operation.Setup > 0 ? At(operation.Begin)
                            : null,
                        At(operation.Start), At(operation.End), operation.Setup > 0 ? operation.Setup
                            : null, operation.Run, Others(operation), At(job.Due),
                    }
                    : Upkeep(machine, ((PlacedMaintenance)activity).Task?.Id ?? "service", activity.Begin, activity.End, activity.Run,
                        Others(activity))))
                .Concat(facts.PeriodicStops(machine).Select(stop =>
                    (stop.Start, Upkeep(machine, "periodic stop", stop.Start, stop.End, stop.End - stop.Start, null))));
            if (own.Exists(activity => activity is PlacedOperation))
                page.Rows.AddRange(rows.OrderBy(row => row.Item1).Select(row => row.Item2));
        }

        return page.Trimmed(at => at is 0 or 1 or 3 or 6 or 7);
    }

    private object?[] Upkeep(Resource machine, string what, long start, long end, long work, string? crew) =>
        [machine.Id, null, null, what, null, null, At(start), At(end), null, work, crew, null];

    private Page Maintenance()
    {
        var page = new Page(FileKinds.Maintenance, "resource", "kind", "task", "start", "end", $"work{unit}", "with", "age", "limit");
        var ages = problem.Resources.Where(r => r.Wear is not null)
            .SelectMany(r =>
                facts.Ages(r).Where(step => step.Activity is PlacedMaintenance { Task: null } && step.Activity.Held[0].Id == r.Id))
            .ToDictionary(step => step.Activity, step => (long?)step.Before);
        var rows = facts.Maintenance.Select(entry => (entry.Begin, Row: new[]
            {
                entry.Held[0].Id, entry.Task is null ? "service" : "task", entry.Task?.Id, At(entry.Begin), At(entry.End), entry.Run,
                Others(entry),
                ages.GetValueOrDefault(entry), entry.Task is null ? entry.Held[0].Wear!.Limit : null,
            }))
            .Concat(problem.Resources.SelectMany(r => facts.PeriodicStops(r).Select(stop =>
                (stop.Start, new[] { r.Id, "periodic stop", null, At(stop.Start), At(stop.End), stop.End - stop.Start, null, null,
                    null }))));
        page.Rows.AddRange(rows.OrderBy(row => row.Item1).Select(row => row.Item2));
        return page.Trimmed(at => at is 0 or 1 or 3 or 4);
    }
}
