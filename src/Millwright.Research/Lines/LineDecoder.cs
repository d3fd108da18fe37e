using Millwright.Compiled;
using Millwright.Research.Running;
using Millwright.Search;

namespace Millwright.Research.Lines;

/// <summary>
/// Sets each machine's interval to its load over its count of stops, and times the line. Where the availability floor
/// breaks, it shortens the intervals and times it again.
/// </summary>
internal sealed class LineDecoder : Decoder
{
    private const double Shortening = 0.8;

    private readonly LineClock clock;
    private readonly long[] shortest;
    private readonly long[] loads;
    private readonly long[] replays;
    private readonly bool countsScenarios;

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
        (clock, countsScenarios) = (new LineClock(Shop, Stages, Matrix), Shop.Goal.Counts(Measure.ExpectedMakespan));
    }

    public Stages Stages { get; }

    public KeyMatrix Matrix { get; }

    public static long Longest(Way way) => way.Scenarios.Aggregate(way.Run, (longest, scenario) => Math.Max(longest, scenario.Run));

    /// <summary>The makespan on mean times or, with samples, its mean over so many drawn scenarios; more if a limit breaks.</summary>
    public double Cost(double[] keys, int samples = 0)
    {
        Trial.Count();
        SetIntervals(keys);
        long makespan, unsafeFor;
        do
        {
            makespan = clock.Time(keys);
            unsafeFor = makespan - (Shop.Availability?.HoldsUntil(clock.Intervals, makespan) ?? makespan);
        }
        while (unsafeFor > 0 && Shorten());
        Array.Fill(replays, -1);
        var (figures, breach) = (default(Figures), unsafeFor + (clock.Overspend / Shop.Traits.TypicalHoldingCost));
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

    private void SetIntervals(double[] keys)
    {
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
                if (Shop.Stations[r].Periodic is { } stop)
                    clock.Intervals[r] = Math.Clamp(loads[r] / Matrix.Stops(keys, stage, m), shortest[r], stop.MaxInterval);
            }
        }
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
