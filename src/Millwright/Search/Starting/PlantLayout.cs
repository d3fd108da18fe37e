using Millwright.Compiled;
using Millwright.Search.Timing;

namespace Millwright.Search.Starting;

/// <summary>
/// Lays a sketch out under the plant rules, one step after another on a timetable, which times each exactly. It makes up the
/// ovens' loads, and lets work whose parts have yet to be made wait for them.
/// </summary>
internal sealed class PlantLayout
{
    // An operation in a long queue is put back only so often.
    private const int MostTimesPutBack = 24;

    // A longest wait below this share of a typical run leaves no room for other work in between.
    private const double TightWait = 0.5;

    private readonly Timetable table;
    private readonly Shop shop;
    private readonly Sketch.Item[] items;
    private readonly LayoutRule rule;
    private readonly OvenQueue ovens;
    private readonly int[] waitsFor;
    private readonly int[] timesPutBack;
    private readonly List<int>?[] tasksOn;
    private readonly List<int> lackingParts = [];
    private readonly PriorityQueue<int, Turn> queue = new();

    private PlantLayout(Timetable table, Sketch sketch, LayoutRule rule)
    {
        (this.table, shop, items, this.rule) = (table, table.Shop, [.. sketch.Items], rule);
        ovens = new OvenQueue(table);
        waitsFor = [.. shop.Steps.Take(shop.FirstService).Select(step => step.Predecessors.Length)];
        timesPutBack = new int[shop.FirstService];
        tasksOn = new List<int>?[shop.Stations.Length];
    }

    /// <summary>Fills the plan, whose intervals it keeps. Its score leaves out the scenarios until it is loaded.</summary>
    public static void Fill(Timetable table, Sketch sketch, LayoutRule rule, Plan plan, CancellationToken cancellationToken)
    {
        table.Clear(plan.Intervals);
        new PlantLayout(table, sketch, rule).Run(cancellationToken);
        table.Save(plan);
    }

    private void Run(CancellationToken cancellationToken)
    {
        Defer();
        for (var step = 0; step < shop.FirstService; step++)
        {
            if (waitsFor[step] == 0)
                Announce(step);
        }

        while (queue.Count + lackingParts.Count > 0)
        {
            cancellationToken.ThrowIfCancellationRequested();
            if (!queue.TryDequeue(out var step, out var turn))
            {
                // Nothing that is left can make the parts.
                step = lackingParts[0];
                lackingParts.RemoveAt(0);
            }
            else if (table.Arrangement.IsPlaced(step) || IsPutOff(step, turn))
            {
                continue;
            }

            Enter(step);
        }
    }

    private void Defer()
    {
        for (var at = shop.Rules.Has(RuleSet.LongestWaits) ? shop.OperationCount - 1 : -1; at >= 0; at--)
        {
            var step = shop.Flow[at];
            foreach (var successor in shop.Steps[step].Successors)
            {
                var excess =
                    items[successor].Start - items[successor].Way.Setup - shop.Steps[step].MaxLag - items[step].Way.Run - items[step].Start;
                items[step].Start += (long)(rule.Deferral * Math.Max(0, excess));
            }
        }
    }

    private void Announce(int step)
    {
        var (way, time) = (items[step].Way, items[step].Start);
        if (IsForOven(step) && !IsTied(step))
            ovens.Add(step, way, Arrival(step));
        if (step >= shop.OperationCount && !way.Interrupts && shop.Steps[step].AimedEnd < Calendar.Far)
            (tasksOn[way.Machine] ??= []).Add(step);
        foreach (var before in shop.Steps[step].Predecessors)
        {
            var wait = shop.Steps[before].MaxLag;
            var isTight = wait != Calendar.Far
                && (rule.KeepsChainsWhole || wait - shop.Steps[before].Lag < TightWait * shop.Traits.TypicalRun);
            time = isTight || (wait != Calendar.Far && IsForOven(step))
                ? Turn.AtOnce
                : Math.Min(time, items[before].Start + items[before].Way.Run + wait);
        }

        queue.Enqueue(step, new Turn(way.IsEmpty || way.Interrupts ? Turn.AtOnce : time, items[step].Start, -way.Run, step));
    }

    private bool IsPutOff(int step, Turn turn)
    {
        if (!HasMaterials(step))
        {
            lackingParts.Add(step);
            return true;
        }

        if (!rule.GoesByClock || turn.Time == Turn.AtOnce || step >= shop.OperationCount || timesPutBack[step] == MostTimesPutBack)
            return false;
        var ready = Arrival(step);
        foreach (var resource in IsForOven(step) ? [] : items[step].Held)
            ready =
                Math.Max(ready, table.Lanes[resource] is [.., var last] && resource == items[step].Way.Machine ? table.Times[last].End : 0);
        if (ready <= turn.Time)
            return false;
        timesPutBack[step]++;
        queue.Enqueue(step, turn with { Time = ready });
        return true;
    }

    private bool HasMaterials(int step) =>
        Array.TrueForAll(items[step].Way.Flows, flow =>
            flow.Takes == 0 || table.Plant!.Claims.LastStock(flow.Material).Amount >= flow.Takes);

    private bool IsForOven(int step) =>
        step < shop.OperationCount && items[step].Way is { IsEmpty: false } way && shop.Stations[way.Machine].OvenRoom is not null;

    private bool IsTied(int step) => Array.Exists(shop.Steps[step].Predecessors, before => shop.Steps[before].MaxLag != Calendar.Far);

    private long Arrival(int step)
    {
        var arrival = shop.Steps[step].Release;
        foreach (var before in shop.Steps[step].Predecessors)
            arrival = Math.Max(arrival, table.Times[before].Frees);
        return arrival;
    }

    private void Enter(int step)
    {
        if (table.Arrangement.IsPlaced(step))
            return;
        if (rule.ChoosesMachines && step < shop.OperationCount && !items[step].Way.IsEmpty && !IsForOven(step))
            ChooseMachine(step);
        if (IsForOven(step) && IsTied(step) && !rule.KeepsChainsWhole)
        {
            // Its predecessor has nothing behind it yet, so putting that off moves no other work.
            OvenGaps.Enter(table, step, items[step].Way, mayPutOff: true);
            AnnounceSuccessors([(step, items[step].Way)]);
            return;
        }

        var members = IsForOven(step)
            ? ovens.LoadWith(step, items[step].Way, Arrival(step), other => items[other].Way.Flows.Length == 0 || HasMaterials(other))
            : [(step, items[step].Way)];
        for (Place(members); step < shop.OperationCount && TaskAtRisk(step) is { } task; Place(members))
        {
            table.Undo();
            Enter(task);
        }

        table.Commit();
        AnnounceSuccessors(members);
    }

    private void ChooseMachine(int step)
    {
        var way = LaneEnds.Soonest(table, step, items[step].Way, Arrival(step));
        if (way != items[step].Way)
            items[step] = items[step] with { Way = way, Held = way.Held, Services = null };
    }

    private void AnnounceSuccessors(List<(int Step, Way Way)> members)
    {
        foreach (var (member, way) in members)
        {
            foreach (var successor in shop.Steps[member].Successors)
            {
                if (--waitsFor[successor] == 0)
                    Announce(successor);
            }

            if (lackingParts.Count > 0 && Array.Exists(way.Flows, flow => flow.Gives > 0))
                RecallThoseWithParts();
        }
    }

    private void RecallThoseWithParts()
    {
        foreach (var step in lackingParts.Where(HasMaterials))
            queue.Enqueue(step, new Turn(items[step].Start, items[step].Start, 0, step));
        lackingParts.RemoveAll(HasMaterials);
    }

    private void Place(List<(int Step, Way Way)> members)
    {
        var (first, firstWay) = members[0];
        var held = firstWay == items[first].Way ? items[first].Held : firstWay.Held;
        var (label, habits) = (table.Plant!.NewLoad(), PlaceServices(first, held));
        foreach (var (step, way) in members)
        {
            table.Place(step, way, held, table.Sequence.Count);
            table.SetNotBefore(step, items[step].NotBefore);
            table.Plant.SetLoad(step, label);
            table.Plant.SetHabits(step, habits);
        }

        table.Retime();
    }

    /// <summary>A service that is no step becomes a wish of the operation.</summary>
    private Habits PlaceServices(int step, int[] held)
    {
        var wishes = 0u;
        foreach (var (way, crew) in items[step].Services ?? [])
        {
            if (shop.Stations[way.Machine].Wear is not null)
                table.Services.Append(way, crew);
            else if (held.TakeWhile(other => other != way.Machine)
                .Sum(other => shop.Stations[other].TimedRules.Length) + way.Rule is var bit)
                wishes |= bit < Habits.MostRules ? 1u << bit : 0;
        }

        return new Habits(wishes, Foresight.Balanced);
    }

    private int? TaskAtRisk(int step)
    {
        foreach (var resource in items[step].Way.IsEmpty ? [] : table.Lanes.Held(step))
        {
            tasksOn[resource]?.RemoveAll(table.Arrangement.IsPlaced);
            foreach (var task in tasksOn[resource]?.OrderBy(task => shop.Steps[task].AimedEnd).Take(1) ?? [])
            {
                var (spec, work) = (shop.Steps[task], items[task].Way.Run);
                var hours = table.Hours(table.Calendars.Of(items[task].Held.AsSpan(1)));
                if (table.Times[step].End > hours.Rewind(spec.AimedEnd - (long)(rule.TaskMargin * (spec.AimedEnd - spec.Release - work)),
                    work))
                    return task;
            }
        }

        return null;
    }

    /// <summary>Of work that could begin together, what the sketch has first goes first, and then the longest.</summary>
    private readonly record struct Turn(long Time, long Sketched, long Brevity, int Step) : IComparable<Turn>
    {
        public const long AtOnce = -1;

        public int CompareTo(Turn other) =>
            (Time, Sketched, Brevity, Step).CompareTo((other.Time, other.Sketched, other.Brevity, other.Step));
    }
}
