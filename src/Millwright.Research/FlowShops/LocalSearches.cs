using Millwright.Research.Operators;
using Millwright.Research.Running;

namespace Millwright.Research.FlowShops;

/// <summary>The two comparators that improve a single ordering by reinsertion, starting from NEH's.</summary>
internal static class LocalSearches
{
    /// <summary>ILS: descend, visiting the jobs as the best ordering has them; then go on from a shaken copy of the best.</summary>
    public static void Iterate(Trial trial)
    {
        var (decoder, swaps) = (new FlowDecoder(trial), trial.Settings.Whole("swaps"));
        var best = new Ordering(decoder.Neh());
        var current = best.Copy();
        foreach (var _ in trial.Generations())
        {
            Descend(decoder, current, visits: best.Jobs);
            best.KeepIfBetter(current);
            best.Jobs.CopyTo(current.Jobs, 0);
            for (var swap = 0; swap < swaps && decoder.Jobs > 1; swap++)
            {
                var at = trial.Rng.Below(decoder.Jobs - 1);
                Permutations.Swap<int>(current.Jobs, at, at + 1);
            }
            current.Makespan = decoder.Makespan(current.Jobs);
        }
    }

    /// <summary>IG: take a few jobs out, put each back where it does best, descend, and accept at a constant temperature.</summary>
    public static void Greedy(Trial trial)
    {
        var decoder = new FlowDecoder(trial);
        var (jobs, temperature) = (decoder.Jobs, trial.Settings.Number("temperature") * decoder.MeanTime / 10);
        var removed = Math.Min(jobs, trial.Settings.Whole("removed"));
        var (current, visits) = (new Ordering(decoder.Neh()), Permutations.Random(jobs, trial.Rng));
        Descend(decoder, current, visits);
        var next = current.Copy();
        foreach (var _ in trial.Generations())
        {
            current.Jobs.CopyTo(next.Jobs, 0);
            for (var taken = 0; taken < removed; taken++)
                Permutations.Insert<int>(next.Jobs, trial.Rng.Below(jobs - taken), jobs - 1);
            for (var placed = jobs - removed; placed < jobs; placed++)
                next.Makespan = decoder.Reinsert(next.Jobs.AsSpan(0, placed + 1), placed);
            trial.Rng.Shuffle(visits);
            Descend(decoder, next, visits);
            if (trial.Rng.Tolerates(next.Makespan - current.Makespan, temperature))
                (current, next) = (next, current);
        }
    }

    private static void Descend(FlowDecoder decoder, Ordering ordering, int[] visits)
    {
        for (int at = 0, idle = 0; idle < visits.Length; at = (at + 1) % visits.Length)
        {
            var makespan = decoder.Reinsert(ordering.Jobs, Array.IndexOf(ordering.Jobs, visits[at]));
            (idle, ordering.Makespan) = (makespan < ordering.Makespan ? 0 : idle + 1, makespan);
        }
    }
}
