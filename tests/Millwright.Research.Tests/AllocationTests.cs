using Millwright.Research.FlowShops;
using Millwright.Research.JobShops;
using Millwright.Research.Lines;
using Millwright.Research.Moulds;
using Millwright.Research.Operators;
using Millwright.Research.Running;

namespace Millwright.Research.Tests;

public class AllocationTests
{
    [Theory]
    [InlineData("tlpso-vns")]
    [InlineData("pso-ils")]
    [InlineData("pen-pso")]
    [InlineData("p-pso")]
    [InlineData("rk-pso")]
    [InlineData("rb-pso")]
    [InlineData("ga-psa")]
    public void Decoding_allocates_nothing(string name)
    {
        var decode = Decoding(name, Trials.Of(Trials.ShopFor(name, 2), name));
        long Bytes()
        {
            var before = GC.GetAllocatedBytesForCurrentThread();
            for (var i = 0; i < 100; i++)
                decode();
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }
        // The first rounds pay for what is built on first use.
        Assert.Contains(0, Enumerable.Range(0, 5).Select(_ => Bytes()));
    }

    private static Action Decoding(string name, Trial trial)
    {
        Action Drawn(KeySpace space, Func<double[], double> cost)
        {
            var keys = new double[space.Length];
            return () =>
            {
                space.Draw(keys, trial.Rng);
                cost(keys);
            };
        }
        Action Of(IRepresentation keys) => Drawn(keys.Space, keys.Cost);
        switch (name)
        {
            case "tlpso-vns":
                var moulds = new MouldDecoder(trial);
                var genes = moulds.NewGenes();
                return Drawn(KeySpace.Unit(4 * moulds.JobCount), keys =>
                {
                    genes.Read(keys);
                    return moulds.Makespan(genes);
                });
            case "pso-ils":
                var (flow, order) = (new FlowDecoder(trial), Permutations.Random(trial.Shop.Orders.Length, trial.Rng));
                return () => flow.Reinsert(order, trial.Rng.Below(order.Length));
            case "ga-psa":
                var line = new LineDecoder(trial);
                return Drawn(line.Matrix.Space, keys => line.Cost(keys, samples: 30));
            default:
                return Of(name switch
                {
                    "pen-pso" => new StartTimeBoard(trial),
                    "p-pso" => new PriorityKeys(trial),
                    "rk-pso" => new RandomKeys(trial),
                    _ => new RuleKeys(trial),
                });
        }
    }
}
