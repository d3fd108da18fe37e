using Millwright.Research.Operators;
using Millwright.Research.Running;
using Millwright.Search;

namespace Millwright.Research.FlowShops;

/// <summary>hGA: a child replaces the worst member if it is better and new, and a stale population is mostly drawn again.</summary>
internal sealed class SteadyStateGenetic(Trial trial)
{
    private readonly FlowDecoder decoder = new(trial);
    private readonly Rng rng = trial.Rng;

    public void Run()
    {
        var (size, restart, jobs) = (trial.Settings.Whole("population"), trial.Settings.Whole("restart"), decoder.Jobs);
        var (crossoverRate, mutationRate) = (trial.Settings.Number("crossover-rate"), trial.Settings.Number("mutation-rate"));
        Ordering[] members = [new(decoder.Neh()), .. Enumerable.Range(1, size - 1).Select(_ => Ordering.Random(decoder))];
        var (crossover, child, idle) = (new Crossover(jobs, rng), members[0].Copy(), 0);
        members = Ranked(members);
        // The better of two in a sorted population is linear ranking.
        int[] Parent() => members[rng.Pair(size).Low].Jobs;
        foreach (var _ in trial.Generations())
        {
            var before = members[0].Makespan;
            for (var born = 0; born < size; born++)
            {
                if (rng.Chance(crossoverRate))
                    crossover.Cross(CrossoverKind.Sb2ox, Parent(), Parent(), child.Jobs);
                else
                    Parent().CopyTo(child.Jobs, 0);
                for (var at = 0; at < jobs; at++)
                {
                    if (rng.Chance(mutationRate))
                        Permutations.Insert<int>(child.Jobs, at, rng.Below(jobs));
                }
                child.Makespan = decoder.Makespan(child.Jobs);
                Admit(members, child);
            }
            idle = members[0].Makespan < before ? 0 : idle + 1;
            if (idle >= restart)
                (members, idle) = (Restart(members), 0);
        }
    }

    private static Ordering[] Ranked(Ordering[] members) => [.. members.OrderBy(member => member.Makespan)];

    private static void Admit(Ordering[] members, Ordering child)
    {
        if (child.Makespan >= members[^1].Makespan || Array.Exists(members, child.IsSameAs))
            return;
        members[^1].KeepIfBetter(child);
        var at = members.Length - 1;
        for (; at > 0 && members[at - 1].Makespan > child.Makespan; at--)
            Permutations.Swap<Ordering>(members, at - 1, at);
    }

    // The best fifth stays, two fifths are mutations of those, and the rest are random.
    private Ordering[] Restart(Ordering[] members)
    {
        var kept = Math.Max(1, members.Length / 5);
        for (var m = kept; m < members.Length; m++)
        {
            var jobs = members[m].Jobs;
            members[rng.Below(kept)].Jobs.CopyTo(jobs, 0);
            if (m < 3 * kept)
                Permutations.Insert<int>(jobs, rng.Below(jobs.Length), rng.Below(jobs.Length));
            else
                rng.Shuffle(jobs);
            members[m].Makespan = decoder.Makespan(jobs);
        }
        return Ranked(members);
    }
}
