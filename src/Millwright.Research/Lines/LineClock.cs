using Millwright.Compiled;
using Millwright.Research.Running;

namespace Millwright.Research.Lines;

/// <summary>Gives the operations of a line their times, between the stops and within the holding budget.</summary>
internal sealed class LineClock(Shop shop, Stages stages, KeyMatrix matrix)
{
    // Stops may never line up so that a job can pass without waiting.
    private const int MostDelays = 200;

    private readonly Way[] ways = new Way[stages.Jobs * stages.Count];
    private readonly double[] rates = [.. shop.Orders.SelectMany(order => order.Route).Select(step => shop.Steps[step].HoldingCost)];
    private readonly long[] stops = [.. shop.Stations.Select(station => station.Periodic?.Duration ?? 0)];
    private readonly long[] free = new long[shop.Stations.Length];
    private readonly long[] ready = new long[stages.Jobs];
    private readonly int[] turns = new int[stages.Jobs];
    private readonly double[] scratch = new double[stages.Jobs];

    // The checker adds exactly, so fractional costs keep a hair below the budget.
    private readonly double budget = shop.HoldingBudget * (shop.Steps.All(step => double.IsInteger(step.HoldingCost)) ? 1 : 1 - 1e-12);

    public long[] Intervals { get; } = [.. shop.Stations.Select(station => station.Periodic?.MaxInterval ?? 0)];

    /// <summary>The operations as last timed, each after all that it waits for.</summary>
    public Visit[] Visits { get; } = new Visit[stages.Jobs * stages.Count];

    public double Overspend { get; private set; }

    public Way Assign(int job, int stage, int machine) => ways[(job * stages.Count) + stage] = stages.Ways(job, stage)[machine];

    /// <summary>The paper's earliest starts if they keep the budget, or else delayed entries. Returns the makespan.</summary>
    public long Time(double[] keys)
    {
        Overspend = 0;
        if (!StageByStage(keys))
            JobByJob(keys);
        return Makespan();
    }

    public long Replay(int scenario)
    {
        Array.Clear(free);
        Array.Clear(ready);
        foreach (var (job, _, way, planned) in Visits)
        {
            var run = way.Scenarios.Length == 0 ? way.Run : way.Scenarios[scenario].Run;
            ready[job] = free[way.Machine] = Fit(way.Machine, Math.Max(planned, ready[job]), run) + run;
        }
        return Makespan();
    }

    private bool StageByStage(double[] keys)
    {
        Array.Clear(free);
        Array.Clear(ready);
        var (cost, placed) = (0.0, 0);
        for (var stage = 0; stage < stages.Count; stage++)
        {
            matrix.Turns(keys, stage, turns, scratch);
            foreach (var job in turns)
            {
                var way = ways[(job * stages.Count) + stage];
                var start = Fit(way.Machine, ready[job], way.Run);
                if (stage > 0 && (cost += (start - ready[job]) * rates[(job * stages.Count) + stage]) > budget)
                    return false;
                ready[job] = free[way.Machine] = start + way.Run;
                Visits[placed++] = new Visit(job, stage, way, start);
            }
        }
        return true;
    }

    // The jobs keep their turn of the first stage throughout, and each may spend its share of the budget and what is left over.
    private void JobByJob(double[] keys)
    {
        Array.Clear(free);
        matrix.Turns(keys, 0, turns, scratch);
        var spent = 0.0;
        for (var turn = 0; turn < turns.Length; turn++)
        {
            var route = Visits.AsSpan(turn * stages.Count, stages.Count);
            spent += Enter(turns[turn], route, Math.Max(0, (budget * ((turn + 1.0) / turns.Length)) - spent));
            foreach (var visit in route)
                ready[visit.Job] = free[visit.Way.Machine] = visit.Start + visit.Way.Run;
        }
        Overspend = Math.Max(0, spent - budget);
    }

    private double Enter(int job, Span<Visit> route, double allowance)
    {
        var cheapest = (Entry: 0L, Cost: double.PositiveInfinity);
        for (long entry = 0, tries = 0; tries < MostDelays; tries++)
        {
            var (cost, firstWait, firstRate) = Pass(job, route, entry);
            if (cost <= allowance)
                return cost;
            cheapest = cost < cheapest.Cost ? (entry, cost) : cheapest;
            // A later entry first shortens the first wait.
            entry = route[0].Start + (long)Math.Clamp(Math.Ceiling((cost - allowance) / firstRate), 1, firstWait);
        }
        return Pass(job, route, cheapest.Entry).Cost;
    }

    private (double Cost, long FirstWait, double FirstRate) Pass(int job, Span<Visit> route, long t)
    {
        var (cost, firstWait, firstRate) = (0.0, 0L, 0.0);
        for (var stage = 0; stage < route.Length; stage++)
        {
            var (way, rate) = (ways[(job * route.Length) + stage], rates[(job * route.Length) + stage]);
            var start = Fit(way.Machine, t, way.Run);
            var wait = stage == 0 ? 0 : start - t;
            (firstWait, firstRate) = firstWait == 0 ? (wait, rate) : (firstWait, firstRate);
            (cost, t, route[stage]) = (cost + (wait * rate), start + way.Run, new Visit(job, stage, way, start));
        }
        return (cost, firstWait, firstRate);
    }

    /// <summary>The first start from t on at which the machine is free and the whole run lies between two stops.</summary>
    private long Fit(int machine, long t, long run)
    {
        t = Math.Max(t, free[machine]);
        var (interval, stop) = (Intervals[machine], stops[machine]);
        if (stop == 0 || run == 0 || t + run <= interval)
            return t;
        var last = t - (t % interval);
        t = last > 0 ? Math.Max(t, last + stop) : t;
        return t + run <= last + interval ? t : last + interval + stop;
    }

    private long Makespan()
    {
        long makespan = 0;
        foreach (var end in ready)
            makespan = Math.Max(makespan, end);
        return makespan;
    }

    public readonly record struct Visit(int Job, int Stage, Way Way, long Start);
}
