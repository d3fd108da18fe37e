using Millwright.Research.Operators;
using Millwright.Research.Running;
using Millwright.Search;

namespace Millwright.Research.FlowShops;

/// <summary>PSO-ILS: orderings learn by mutation and by crossover with the best ones, and the best is searched locally.</summary>
internal sealed class PermutationSwarm(Trial trial)
{
    // A small shop has fewer orderings than the swarm has particles.
    private const int MostDrawsForNew = 20;

    private readonly FlowDecoder decoder = new(trial);
    private readonly Rng rng = trial.Rng;
    private readonly Settings settings = trial.Settings;
    private readonly int[] child = new int[trial.Shop.Orders.Length];
    private readonly string mutation = trial.Settings.Word("mutation");
    private readonly int repeats = trial.Settings.Whole("repeats");

    public void Run()
    {
        var (crossover, kind) = (new Crossover(child.Length, rng), Enum.Parse<CrossoverKind>(settings.Word("crossover"), ignoreCase: true));
        var (c1, c2, mutationRate) = (settings.Number("c1"), settings.Number("c2"), settings.Number("mutation-rate"));
        var steps = trial.Whole("ils-steps", child.Length);
        var particles = Start();
        var (bests, best) = (particles.ConvertAll(particle => particle.Copy()), particles.MinBy(particle => particle.Makespan)!.Copy());
        void Learn(Ordering particle, Ordering from)
        {
            crossover.Cross(kind, particle.Jobs, from.Jobs, child);
            particle.Set(child, decoder.Makespan(child));
        }
        foreach (var _ in trial.Generations())
        {
            foreach (var (particle, own) in particles.Zip(bests))
            {
                if (rng.Chance(mutationRate))
                    Mutate(particle);
                if (rng.Chance(c1))
                    Learn(particle, own);
                if (rng.Chance(c2))
                    Learn(particle, best);
                own.KeepIfBetter(particle);
                best.KeepIfBetter(particle);
            }
            // Even with nothing to learn and no steps, a generation spends some of a counted budget.
            best.Makespan = decoder.Makespan(best.Jobs);
            for (var step = steps; step > 0; step--)
                best.Makespan = decoder.Reinsert(best.Jobs, rng.Below(child.Length));
        }
    }

    private List<Ordering> Start()
    {
        var (size, particles, isDistinct) = (settings.Whole("population"), new List<Ordering>(), settings.Word("start") == "neh");
        if (isDistinct)
            particles.Add(new Ordering(decoder.Neh()));
        for (var draws = 0; particles.Count < size; draws++)
        {
            var drawn = Ordering.Random(decoder);
            if (!isDistinct || draws > MostDrawsForNew * size || !particles.Exists(drawn.IsSameAs))
                particles.Add(drawn);
        }
        return particles;
    }

    private void Mutate(Ordering particle)
    {
        if (mutation == "multiple-insert")
        {
            MultipleInsert(particle);
            return;
        }
        for (var move = mutation == "multiple-swap" ? repeats : 1; move > 0; move--)
        {
            var from = rng.Below(child.Length);
            if (mutation == "insert")
                Permutations.Insert<int>(particle.Jobs, from, rng.Other(child.Length, from));
            else
                Permutations.Swap<int>(particle.Jobs, from, rng.Other(child.Length, from));
        }
        particle.Makespan = decoder.Makespan(particle.Jobs);
    }

    // A job hops over the two behind it, and stays there only if that is a gain.
    private void MultipleInsert(Ordering particle)
    {
        var hop = Math.Min(2, child.Length - 1);
        for (var move = 0; move < repeats; move++)
        {
            var from = rng.Below(child.Length - hop);
            particle.Jobs.CopyTo(child, 0);
            Permutations.Insert<int>(child, from, from + hop);
            if (decoder.Makespan(child) is var makespan && makespan < particle.Makespan)
                particle.Set(child, makespan);
        }
    }
}
