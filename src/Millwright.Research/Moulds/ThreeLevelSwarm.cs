using Millwright.Research.Operators;
using Millwright.Research.Running;

namespace Millwright.Research.Moulds;

/// <summary>
/// TLPSO-VNS. A particle of the first swarm is a production plan, and costs the best that a second swarm finds for its press
/// services; each particle of that costs the best that a third swarm finds for its mould services.
/// </summary>
internal sealed class ThreeLevelSwarm
{
    private const int PapersInnerGenerations = 500;
    private const int EvaluationsTimed = 500;

    private readonly Trial trial;
    private readonly MouldDecoder decoder;
    private readonly Coefficients coefficients;
    private readonly Swarm production;
    private readonly Swarm presses;
    private readonly Swarm moulds;
    private readonly MouldGenes genes;
    private readonly MouldGenes bestOfInner;
    private readonly MouldGenes[] bests;
    private readonly double swarmShare;
    private int pressGenerations;
    private int mouldGenerations;
    private long innerCost;

    public ThreeLevelSwarm(Trial trial)
    {
        (this.trial, decoder, coefficients) = (trial, new MouldDecoder(trial), MouldPaper.CoefficientsOf(trial));
        Swarm Of(int parts) => new(trial.Settings.Whole("population"), KeySpace.Unit(parts * decoder.JobCount), trial.Rng);
        (production, presses, moulds, genes, bestOfInner) = (Of(2), Of(1), Of(1), decoder.NewGenes(), decoder.NewGenes());
        bests = [.. Enumerable.Range(0, production.Size).Select(_ => decoder.NewGenes())];
        swarmShare = 1 - trial.Settings.Number("vns-share");
    }

    public void Run()
    {
        var fitting = FittingGenerations();
        pressGenerations = trial.Whole("press-generations", fitting);
        mouldGenerations = trial.Whole("mould-generations", fitting);
        var started = 0;
        for (; started < production.Size && (started == 0 || trial.Spent < swarmShare); started++)
        {
            production.Scatter(started, speed: 1);
            Evaluate(started);
        }
        foreach (var share in trial.Generations(until: swarmShare))
        {
            for (var p = 0; p < production.Size && trial.Spent < swarmShare; p++)
            {
                production.Fly(p, coefficients.At(share));
                Evaluate(p);
            }
        }
        new NeighbourhoodSearch(decoder).Improve(Finalists(started));
    }

    // The paper hands on the best plan of every particle.
    private MouldGenes[] Finalists(int started)
    {
        var count = trial.Whole("vns-plans", started);
        var chosen = Enumerable.Range(0, started).OrderBy(p => production.BestCosts[p]).Take(count);
        return [.. chosen.Order().Select(p => bests[p])];
    }

    // The paper's levels have their generations as 2 : 1 : 1. This keeps that ratio within the budget.
    private int FittingGenerations()
    {
        if (trial.Settings.Given("generations") is { } outer)
            return Math.Min(outer / 2, PapersInnerGenerations);
        var evaluations = trial.Limits.IsCounted ? trial.Limits.Iterations : Rate() * trial.Limits.Seconds;
        var rounds = Math.Cbrt(swarmShare * evaluations / 2) / production.Size;
        return (int)Math.Clamp(rounds - 1, 0, PapersInnerGenerations);
    }

    private double Rate()
    {
        var began = trial.Limits.Elapsed;
        for (var i = 0; i < EvaluationsTimed; i++)
        {
            genes.Draw(trial.Rng);
            decoder.Makespan(genes);
        }
        return EvaluationsTimed / Math.Max(1e-6, trial.Limits.Elapsed - began);
    }

    private void Evaluate(int particle)
    {
        genes.ReadProduction(production.Positions[particle]);
        innerCost = long.MaxValue;
        if (production.Settle(particle, Search(presses, pressGenerations, genes.PressServices)))
            bests[particle].CopyFrom(bestOfInner);
    }

    /// <summary>Runs an inner swarm from scratch on one part of the genes, and returns the least makespan.</summary>
    private double Search(Swarm swarm, int generations, int[] part)
    {
        for (var generation = -1; generation < generations; generation++)
        {
            for (var p = 0; p < swarm.Size; p++)
            {
                if (generation < 0)
                    swarm.Scatter(p, speed: 1);
                else
                    swarm.Fly(p, coefficients.At(generation / (double)generations));
                MouldGenes.Bin(swarm.Positions[p], 2, part);
                swarm.Settle(p, swarm == presses ? Search(moulds, mouldGenerations, genes.MouldServices) : Makespan());
            }
        }
        return swarm.BestCosts[swarm.Leader];
    }

    private long Makespan()
    {
        var makespan = decoder.Makespan(genes);
        if (makespan < innerCost)
            bestOfInner.CopyFrom(genes);
        innerCost = Math.Min(innerCost, makespan);
        return makespan;
    }
}
