using Millwright.Compiled;
using Millwright.Research.Running;

namespace Millwright.Research.Lines;

/// <summary>
/// Gives the operations of a line their times, between the stops and within the holding budget.
/// <para>
/// Where one job is ahead of another in one stage and behind it in the next, it waits for the whole of the other's
/// run, and no later entry can spare it that. So a tight budget cannot hold along with all the orders that the keys
/// name. Jobs then enter by the first stage's keys, and a later stage's key lets a job overtake where there is room.
/// </para>
/// </summary>
internal sealed class LineClock(Shop shop, Stages stages, KeyMatrix matrix, bool mayOvertake)
{
    // Stops may never line up so that a job can pass without waiting.
    private const int MostDelays = 200;

    private readonly Way[] ways = new Way[stages.Jobs * stages.Count];
    private readonly double[] rates =
        [.. shop.Orders.SelectMany(order => order.Route).Select(step => shop.Steps[step].HoldingCost)];
    private readonly MachineDiary[] diaries = Array.ConvertAll(shop.Stations, station => new MachineDiary(station));
    private readonly long[] ready = new long[stages.Jobs];
    private readonly int[] order = new int[stages.Jobs];
    private readonly double[] scratch = new double[stages.Jobs];
    private readonly double[] turns = new double[stages.Count];
    private readonly long[] starts = new long[stages.Jobs * stages.Count];

    // The checker adds exactly, so fractional costs keep a hair below the budget.
    private readonly double budget =
        shop.HoldingBudget * (shop.Steps.All(step => double.IsInteger(step.HoldingCost)) ? 1 : 1 - 1e-12);

    private bool areVisitsInTurn;

    public long[] Intervals { get; } = [.. shop.Stations.Select(station => station.Periodic?.MaxInterval ?? 0)];

    /// <summary>The operations as last timed.</summary>
    public Visit[] Visits { get; } = new Visit[stages.Jobs * stages.Count];

    public double Overspend { get; private set; }

    public Way Assign(int job, int stage, int machine) => ways[At(job, stage)] = stages.Ways(job, stage)[machine];

    /// <summary>The paper's earliest starts if they keep the budget, or else delayed entries. Returns the makespan.</summary>
    public long Time(double[] keys)
    {
        Overspend = 0;
        areVisitsInTurn = true;
        if (!StageByStage(keys))
            JobByJob(keys);
        return Makespan();
    }

    /// <summary>
    /// The makespan of the last plan with the times of one scenario. Nothing starts earlier than planned.
    /// </summary>
    public long Replay(int scenario)
    {
        PutVisitsInTurn();
        Clear();
        foreach (var (job, _, way, planned) in Visits)
        {
            var run = way.Scenarios.Length == 0 ? way.Run : way.Scenarios[scenario].Run;
            var start = diaries[way.Machine].FirstStart(Math.Max(planned, ready[job]), run, MachineDiary.LastTurn);
            Book(job, way, start, run, MachineDiary.LastTurn);
        }
        return Makespan();
    }

    private int At(int job, int stage) => (job * stages.Count) + stage;

    private void Clear()
    {
        Array.Clear(ready);
        for (var machine = 0; machine < diaries.Length; machine++)
            diaries[machine].Reset(Intervals[machine]);
    }

    private void Book(int job, Way way, long start, long run, double turn)
    {
        ready[job] = start + run;
        diaries[way.Machine].Book(start, start + run, turn);
    }

    // A replay needs each operation after all that it waits for.
    private void PutVisitsInTurn()
    {
        if (areVisitsInTurn)
            return;
        for (var at = 0; at < Visits.Length; at++)
            starts[at] = Visits[at].Start;
        starts.AsSpan().Sort(Visits.AsSpan());
        areVisitsInTurn = true;
    }

    private bool StageByStage(double[] keys)
    {
        Clear();
        var cost = 0.0;
        var placed = 0;
        for (var stage = 0; stage < stages.Count; stage++)
        {
            matrix.Turns(keys, stage, order, scratch);
            foreach (var job in order)
            {
                var way = ways[At(job, stage)];
                var start = diaries[way.Machine].FirstStart(ready[job], way.Run, MachineDiary.LastTurn);
                cost += stage == 0 ? 0 : (start - ready[job]) * rates[At(job, stage)];
                if (cost > budget)
                    return false;
                Book(job, way, start, way.Run, MachineDiary.LastTurn);
                Visits[placed++] = new Visit(job, stage, way, start);
            }
        }
        return true;
    }

    // Each job may spend its share of the budget, and what those before it have left over.
    private void JobByJob(double[] keys)
    {
        Clear();
        matrix.Turns(keys, 0, order, scratch);
        var spent = 0.0;
        for (var entered = 0; entered < order.Length; entered++)
        {
            var job = order[entered];
            for (var stage = 0; stage < turns.Length; stage++)
                turns[stage] = mayOvertake ? matrix.Turn(keys, stage, job) : MachineDiary.LastTurn;
            var route = Visits.AsSpan(entered * stages.Count, stages.Count);
            spent += Enter(job, route, Math.Max(0, (budget * ((entered + 1.0) / order.Length)) - spent));
            foreach (var visit in route)
                Book(job, visit.Way, visit.Start, visit.Way.Run, turns[visit.Stage]);
        }
        Overspend = Math.Max(0, spent - budget);
        areVisitsInTurn = !mayOvertake;
    }

    /// <summary>
    /// Delays a job's entry until its waiting costs no more than the allowance, and returns that cost.
    /// </summary>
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
        var cost = 0.0;
        var first = (Wait: 0L, Rate: 0.0);
        for (var stage = 0; stage < route.Length; stage++)
        {
            var way = ways[At(job, stage)];
            var rate = rates[At(job, stage)];
            var start = diaries[way.Machine].FirstStart(t, way.Run, turns[stage]);
            var wait = stage == 0 ? 0 : start - t;
            if (first.Wait == 0)
                first = (wait, rate);
            cost += wait * rate;
            t = start + way.Run;
            route[stage] = new Visit(job, stage, way, start);
        }
        return (cost, first.Wait, first.Rate);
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
