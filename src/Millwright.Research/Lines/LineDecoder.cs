using Millwright.Compiled;
using Millwright.Research.Running;
using Millwright.Search;

namespace Millwright.Research.Lines;

/// <summary>How the second matrix gives a machine its interval.</summary>
internal enum IntervalRule
{
    /// <summary>
    /// Its load over its count of stops, moved into its limits and shortened for the availability floor.
    /// </summary>
    Clamped,

    /// <summary>
    /// Its load over its count of stops and nothing else. A count that leaves the limits is a breach.
    /// </summary>
    Equation14,

    /// <summary>Any interval within the limits, as other solvers may choose it.</summary>
    Free,
}

/// <summary>
/// Sets each machine's interval, and times the line. Where the availability floor breaks, it shortens the intervals
/// and times it again.
/// </summary>
internal sealed class LineDecoder : Decoder
{
    private const double Shortening = 0.8;

    private readonly LineClock clock;
    private readonly long[] shortest;
    private readonly long[] loads;
    private readonly long[] replays;
    private readonly bool countsScenarios;
    private readonly IntervalRule rule;

    public LineDecoder(Trial trial)
        : base(trial)
    {
        Stages = new Stages(Shop);
        (shortest, loads, replays) = (new long[Shop.Stations.Length], new long[Shop.Stations.Length], new long[Shop.Chances.Length]);
        // An interval leaves room for every operation in every scenario.
        foreach (var way in Shop.Steps.SelectMany(step => step.Ways))
        {
            if (Shop.Stations[way.Machine].Periodic is { } stop)
                shortest[way.Machine] = Math.Max(shortest[way.Machine], Math.Max(stop.MinInterval, stop.Duration + Longest(way)));
        }
        Matrix = new KeyMatrix(Stages, (stage, machine) => trial.Settings.Given("most-stops") ?? StopsThatFit(stage, machine));
        clock = new LineClock(Shop, Stages, Matrix, mayOvertake: !trial.Settings.Is("overtaking", "never"));
        countsScenarios = Shop.Goal.Counts(Measure.ExpectedMakespan);
        rule = trial.Settings.Word("interval") switch
        {
            "equation-14" => IntervalRule.Equation14,
            "free" => IntervalRule.Free,
            _ => IntervalRule.Clamped,
        };
        if (rule == IntervalRule.Equation14)
            trial.Demand = "equation 14 within the limits of the intervals";
    }

    public Stages Stages { get; }

    public KeyMatrix Matrix { get; }

    public static long Longest(Way way) => way.Scenarios.Aggregate(way.Run, (longest, scenario) => Math.Max(longest, scenario.Run));

    /// <summary>The makespan on mean times or, with samples, its mean over so many drawn scenarios; more if a limit breaks.</summary>
    public double Cost(double[] keys, int samples = 0)
    {
        Trial.Count();
        var clampedBy = SetIntervals(keys);
        long makespan, unsafeFor;
        do
        {
            makespan = clock.Time(keys);
            unsafeFor = makespan - (Shop.Availability?.HoldsUntil(clock.Intervals, makespan) ?? makespan);
        }
        while (unsafeFor > 0 && rule != IntervalRule.Equation14 && Shorten());
        Array.Fill(replays, -1);
        var breach = unsafeFor + (clock.Overspend / Shop.Traits.TypicalHoldingCost);
        breach += rule == IntervalRule.Equation14 ? clampedBy : 0;
        var figures = default(Figures);
        figures[(int)Measure.Makespan] = makespan;
        for (var s = 0; s < replays.Length && countsScenarios; s++)
            figures[(int)Measure.ExpectedMakespan] += Shop.Chances[s] * Replay(s);
        Judge(new Score(breach, Shop.Goal.Value(figures)));
        var sampled = 0.0;
        for (var sample = 0; sample < samples && replays.Length > 0; sample++)
            sampled += Replay(Operators.Draws.Spin(Trial.Rng, Shop.Chances)) / (double)samples;
        return (sampled > 0 ? sampled : makespan) + (breach > 0 ? makespan + breach : 0);
    }

    protected override void Write(Plan plan)
    {
        clock.Intervals.CopyTo(plan.Intervals, 0);
        foreach (var (job, stage, way, start) in clock.Visits)
            Enter(plan, Stages.Step(job, stage), way, way.Held, start, start, start + way.Run);
    }

    // A scenario that is drawn again gives the same run.
    private long Replay(int scenario) => replays[scenario] < 0 ? replays[scenario] = clock.Replay(scenario) : replays[scenario];

    private int StopsThatFit(int stage, int machine)
    {
        var load = Enumerable.Range(0, Stages.Jobs)
            .Sum(job => (double)Stages.Ways(job, stage)[machine].Run) / Stages.Machines[stage].Length;
        return shortest[Stages.Machines[stage][machine]] is > 0 and var interval ? (int)Math.Min(1e6, Math.Ceiling(load / interval)) : 1;
    }

    /// <summary>Returns how far the intervals had to be moved in all to lie within their limits.</summary>
    private long SetIntervals(double[] keys)
    {
        long clampedBy = 0;
        Array.Clear(loads);
        for (var stage = 0; stage < Stages.Count; stage++)
        {
            for (var job = 0; job < Stages.Jobs; job++)
            {
                var way = clock.Assign(job, stage, Matrix.Machine(keys, stage, job));
                loads[way.Machine] += way.Run;
            }
            for (var m = 0; m < Stages.Machines[stage].Length; m++)
            {
                var r = Stages.Machines[stage][m];
                if (Shop.Stations[r].Periodic is not { } stop)
                    continue;
                var least = Math.Max(shortest[r], stop.MinInterval);
                var wanted = rule == IntervalRule.Free
                    ? least + (long)(Matrix.StopsShare(keys, stage, m) * (stop.MaxInterval - least + 1))
                    : loads[r] / Matrix.Stops(keys, stage, m);
                clock.Intervals[r] = Math.Clamp(wanted, least, stop.MaxInterval);
                // Equation 14 says nothing of a machine without work.
                clampedBy += loads[r] == 0 ? 0 : Math.Abs(wanted - clock.Intervals[r]);
            }
        }
        return clampedBy;
    }

    private bool Shorten()
    {
        var hasChanged = false;
        foreach (var r in Shop.Periodic)
        {
            var shorter = Math.Max(Math.Max(shortest[r], Shop.Stations[r].Periodic!.MinInterval), (long)(Shortening * clock.Intervals[r]));
            (hasChanged, clock.Intervals[r]) = (hasChanged || shorter < clock.Intervals[r], shorter);
        }
        return hasChanged;
    }
}
