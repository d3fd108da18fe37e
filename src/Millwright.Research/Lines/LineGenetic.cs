using System.Runtime.InteropServices;
using Millwright.Research.Operators;
using Millwright.Research.Running;

namespace Millwright.Research.Lines;

/// <summary>GA-PSA: roulette and one-point crossover on simulated makespans, with mutation once the population is too alike.</summary>
internal sealed class LineGenetic(Trial trial)
{
    private readonly LineDecoder decoder = new(trial);

    public void Run()
    {
        var (settings, rng, matrix, stages) = (trial.Settings, trial.Rng, decoder.Matrix, decoder.Stages);
        var (size, samples) = (settings.Whole("population"), settings.Whole("samples"));
        var (crossoverRate, mutationRate) = (settings.Number("crossover-rate"), settings.Number("mutation-rate"));
        var (parents, children, annealing) = (matrix.Space.Many(size), matrix.Space.Many(size), new ParallelAnnealing(trial, samples));
        Array.ForEach(parents, member => matrix.Space.Draw(member, rng));
        var costs = Array.ConvertAll(parents, member => decoder.Cost(member, samples));
        foreach (var _ in LinePaper.Generations(trial, costs.Min))
        {
            var (fitness, best) = (Array.ConvertAll(costs, cost => 1 / cost), costs.Cheapest());
            var isAlike = Similarity(parents) > settings.Number("similarity");
            parents[best].CopyTo(children[0], 0);
            costs[0] = costs[best];
            for (var i = 1; i < size; i++)
            {
                var (jobCut, machineCut) = rng.Chance(crossoverRate)
                    ? (1 + rng.Below(stages.Jobs - 1), 1 + rng.Below(matrix.Width - 1))
                    : (0, 0);
                matrix.Cross(parents[rng.Spin(fitness)], parents[rng.Spin(fitness)], children[i], jobCut, machineCut);
                if (isAlike && rng.Chance(mutationRate) && rng.Pair(stages.Count) is var (one, other))
                    matrix.SwapRows(children[i], one, other);
                costs[i] = decoder.Cost(children[i], samples);
            }
            (parents, children) = (children, parents);
            annealing.Improve(parents, costs);
        }
    }

    /// <summary>Equation 24: over all pairs of members, the share of operations with the same machine and turn on it.</summary>
    public double Similarity(double[][] members)
    {
        var (stages, matrix) = (decoder.Stages, decoder.Matrix);
        var (turns, scratch, filled) = (new int[stages.Jobs], new double[stages.Jobs], new int[matrix.Width]);
        var (seen, alike) = (new Dictionary<(int Job, int Machine, int Turn), int>(), 0L);
        for (var stage = 0; stage < stages.Count; stage++)
        {
            seen.Clear();
            foreach (var member in members)
            {
                matrix.Turns(member, stage, turns, scratch);
                Array.Clear(filled);
                foreach (var job in turns)
                {
                    var machine = matrix.Machine(member, stage, job);
                    alike += CollectionsMarshal.GetValueRefOrAddDefault(seen, (job, machine, filled[machine]++), out _)++;
                }
            }
        }
        return alike / (members.Length * (members.Length - 1) / 2.0) / (stages.Count * stages.Jobs);
    }
}
