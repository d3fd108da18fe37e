using Millwright.Research.Running;

namespace Millwright.Research.JobShops;

/// <summary>RKGA: the elite lives on, a few newcomers arrive, and each other place goes to the better of two twins.</summary>
internal static class RandomKeysGenetic
{
    public static void Run(Trial trial)
    {
        var keys = new RandomKeys(trial);
        var rng = trial.Rng;
        var size = trial.Settings.Whole("population");
        var elites = Math.Min(size - 1, trial.Whole("elites", JobShopPaper.BySize(trial.Shop, 14, 10, 10)));
        var immigrants = trial.Whole("immigrants", JobShopPaper.BySize(trial.Shop, 1, 5, 1));
        var rate = trial.Ramp("crossover-rate",
            JobShopPaper.BySize<Ramp>(trial.Shop, new(0.5, 0.1), new(0.5, 0.3), new(0.5)));
        var (parents, children, twin) = (keys.Space.Many(size), keys.Space.Many(size), new double[keys.Space.Length]);
        Array.ForEach(parents, member => keys.Space.Draw(member, rng));
        var costs = Array.ConvertAll(parents, keys.Cost);
        foreach (var share in trial.Generations())
        {
            Array.Sort(costs, parents);
            var chance = rate.At(JobShopPaper.Ramping(share));
            for (var i = 0; i < size; i++)
            {
                if (i < elites)
                {
                    parents[i].CopyTo(children[i], 0);
                }
                else if (i < elites + immigrants)
                {
                    keys.Space.Draw(children[i], rng);
                    costs[i] = keys.Cost(children[i]);
                }
                else
                {
                    var (first, second) = (rng.Pick(parents), rng.Pick(parents));
                    for (var d = 0; d < twin.Length; d++)
                        (children[i][d], twin[d]) = rng.Chance(chance) ? (first[d], second[d]) : (second[d], first[d]);
                    costs[i] = keys.Cost(children[i]);
                    if (keys.Cost(twin) is var cost && cost < costs[i])
                        (children[i], twin, costs[i]) = (twin, children[i], cost);
                }
            }
            (parents, children) = (children, parents);
        }
    }
}
