using Millwright.Compiled;
using Millwright.Research.Running;
using Millwright.Search;

namespace Millwright.Research.Moulds;

/// <summary>
/// Starts each job when its press and its mould are free. A service follows a job where a gene asks for it or the limit is
/// reached, unless the resource is not needed again.
/// </summary>
internal sealed class MouldDecoder : Decoder
{
    // Service times by age spare a division for each service.
    private const int MostAgesListed = 1 << 12;

    private readonly Choice[] choices;
    private readonly Usage[] initial;
    private readonly Usage[] usages;
    private readonly int none;
    private MouldGenes? last;

    public MouldDecoder(Trial trial)
        : base(trial)
    {
        var steps = Shop.Steps[..Shop.OperationCount];
        int[] presses = [.. steps.SelectMany(step => step.Ways).Select(way => way.Machine).Distinct().Order()];
        (JobCount, PressCount, none) = (steps.Length, presses.Length, Shop.Stations.Length);
        // A gene that names a press which the mould does not fit counts round those that it does.
        choices = [.. steps.SelectMany(step => presses.Select((press, gene) =>
            Choose(step.Ways.Where(way => way.Machine == press).MinBy(way => way.Run) ?? step.Ways[gene % step.Ways.Length])))];
        initial = [.. Shop.Stations.Select(station => Fresh(station.Wear)), Fresh(null)];
        usages = new Usage[initial.Length];
        Fits = [.. steps.Select(step => step.Ways.Select(way => Array.BinarySearch(presses, way.Machine)).Distinct().ToArray())];
    }

    public int JobCount { get; }

    public int PressCount { get; }

    /// <summary>For each job, the genes of the presses that it fits.</summary>
    public int[][] Fits { get; }

    public MouldGenes NewGenes() => new(JobCount, PressCount);

    /// <summary>The greatest age that a resource reached in the last plan.</summary>
    public long PeakAge(int resource) => Math.Max(usages[resource].Peak, usages[resource].Age);

    public long Makespan(MouldGenes genes)
    {
        Trial.Count();
        var makespan = Decode(last = genes, plan: null);
        Judge(new Score(0, Shop.Goal.AtMakespan(makespan)));
        return makespan;
    }

    /// <summary>The plan of genes that were evaluated before. It does not count again.</summary>
    public Plan PlanOf(MouldGenes genes)
    {
        var plan = new Plan(Shop);
        Decode(genes, plan);
        return plan;
    }

    protected override void Write(Plan plan) => Decode(last!, plan);

    private static Usage Fresh(WearCurve? wear) => wear is null ? new Usage { Limit = long.MaxValue } : new Usage
    {
        Wear = wear,
        Limit = wear.Limit,
        Age = wear.InitialAge,
        IsDue = wear.InitialAge >= wear.Limit,
        Times = [.. Enumerable.Range(0, (int)Math.Min(MostAgesListed, 2 * wear.Limit)).Select(age => wear.ServiceTime(age))],
    };

    private Choice Choose(Way way)
    {
        long Ageing(int resource) => resource == none ? 0 : Shop.Stations[resource].Wear?.Usage(way) ?? 0;
        var mould = way.Held.Length > 1 ? way.Held[1] : none;
        return new Choice(way, way.Machine, mould, way.Run, Ageing(way.Machine), Ageing(mould));
    }

    private long Decode(MouldGenes genes, Plan? plan)
    {
        initial.CopyTo(usages, 0);
        long makespan = 0;
        for (var at = 0; at < JobCount; at++)
        {
            ref readonly var choice = ref choices[(genes.Jobs[at] * PressCount) + genes.Presses[at]];
            ref var press = ref usages[choice.Press];
            ref var mould = ref usages[choice.Mould];
            var start = Math.Max(Ready(ref press, plan), choice.Mould == none ? 0 : Ready(ref mould, plan));
            var end = press.Free = mould.Free = start + choice.Run;
            press.IsDue = ((press.Age += choice.PressAgeing) >= press.Limit) | (genes.PressServices[at] != 0);
            mould.IsDue = ((mould.Age += choice.MouldAgeing) >= mould.Limit) | (genes.MouldServices[at] != 0);
            makespan = Math.Max(makespan, end);
            if (plan is not null)
                Enter(plan, genes.Jobs[at], choice.Way, choice.Way.Held, start, start, end);
        }
        return makespan;
    }

    private long Ready(ref Usage usage, Plan? plan)
    {
        if (!usage.IsDue || usage.Wear is not { } wear)
            return usage.Free;
        var end = usage.Free + (usage.Age < usage.Times.Length ? usage.Times[usage.Age] : wear.ServiceTime(usage.Age));
        (usage.Peak, usage.Age) = (Math.Max(usage.Peak, usage.Age), 0);
        if (plan is not null)
            Enter(plan, Shop.FirstService, wear.Service, wear.Service.Held, usage.Free, usage.Free, end);
        return end;
    }

    private readonly record struct Choice(Way Way, int Press, int Mould, long Run, long PressAgeing, long MouldAgeing);

    private struct Usage
    {
        public WearCurve? Wear;
        public long[] Times;
        public long Limit;
        public long Free;
        public long Age;
        public long Peak;
        public bool IsDue;
    }
}
