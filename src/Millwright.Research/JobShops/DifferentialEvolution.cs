using Millwright.Research.Operators;
using Millwright.Research.Running;

namespace Millwright.Research.JobShops;

/// <summary>P-DE (equations 24 and 25): a member gives way to a better mix of itself and a mutant.</summary>
internal static class DifferentialEvolution
{
    public static void Run(Trial trial)
    {
        var (keys, rng, size) = (new PriorityKeys(trial), trial.Rng, trial.Settings.Whole("population"));
        var rate = trial.Ramp("crossover-rate",
            JobShopPaper.BySize<Ramp>(trial.Shop, new(0.5, 0.3), new(0.5, 0.3), new(0.7, 0.1)));
        var scale = trial.Ramp("scale", JobShopPaper.BySize<Ramp>(trial.Shop, new(0.7, 0.1), new(0.7, 0.5), new(0.5)));
        // How far the base vector lies from a random member towards the best.
        var greed = trial.Settings.Word("variant") switch { "rand" => new Ramp(0), "best" => new Ramp(1), _ => new Ramp(1, 0) };
        var (members, child, others) = (keys.Space.Many(size), new double[keys.Space.Length], Permutations.Random(size - 1, rng));
        Array.ForEach(members, member => keys.Space.Draw(member, rng));
        var costs = Array.ConvertAll(members, keys.Cost);
        foreach (var share in trial.Generations())
        {
            var ramping = JobShopPaper.Ramping(share);
            var (chance, factor, k, best) = (rate.At(ramping), scale.At(ramping), greed.At(share), costs.Cheapest());
            for (var i = 0; i < size; i++)
            {
                for (var pick = 0; pick < 3; pick++)
                    Permutations.Swap<int>(others, pick, pick + rng.Below(others.Length - pick));
                double[] Other(int pick) => members[(i + 1 + others[pick]) % size];
                var (random, plus, minus, sure) = (Other(0), Other(1), Other(2), rng.Below(child.Length));
                for (var d = 0; d < child.Length; d++)
                {
                    child[d] = d != sure && !rng.Chance(chance) ? members[i][d]
                        : random[d] + (k * (members[best][d] - random[d])) + (factor * (plus[d] - minus[d]));
                }
                if (keys.Cost(child) is var cost && cost < costs[i])
                    (members[i], child, costs[i]) = (child, members[i], cost);
            }
        }
    }
}
