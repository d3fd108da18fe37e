using Millwright.Research.Operators;
using Millwright.Research.Running;

namespace Millwright.Research.Moulds;

/// <summary>GADG: a gene whose change has shortened a plan is marked dominant, and crossover passes on just those.</summary>
internal sealed class DominantGenes(Trial trial)
{
    private readonly MouldDecoder decoder = new(trial);
    private readonly int size = trial.Settings.Whole("population");

    public void Run()
    {
        var (rng, breeder, mutationRate) = (trial.Rng, new Breeder(decoder), trial.Settings.Number("mutation-rate"));
        var (parents, children, fitness) = (Population(), Population(), new double[size]);
        var dominance = trial.Settings.Number("dominance");
        foreach (var member in parents)
        {
            member.Genes.Draw(rng);
            foreach (ref var isDominant in member.Dominant.AsSpan())
                isDominant = rng.Chance(dominance);
            member.Makespan = decoder.Makespan(member.Genes);
        }
        foreach (var _ in trial.Generations())
        {
            var worst = parents.Max(member => member.Makespan);
            for (var i = 0; i < size; i++)
                fitness[i] = 1 + worst - parents[i].Makespan;
            children[0].CopyFrom(parents.MinBy(member => member.Makespan)!);
            foreach (var child in children.AsSpan(1))
            {
                var (first, second) = (parents[rng.Spin(fitness)], parents[rng.Spin(fitness)]);
                breeder.Cross(first.Genes, first.Dominant, second.Genes, child.Genes);
                first.Dominant.CopyTo(child.Dominant, 0);
                child.Makespan = decoder.Makespan(child.Genes);
                if (child.Makespan > second.Makespan)
                    child.CopyFrom(second);
                if (!rng.Chance(mutationRate))
                    continue;
                var (before, (one, other)) = (child.Makespan, breeder.Mutate(child.Genes));
                child.Makespan = decoder.Makespan(child.Genes);
                child.Dominant[one] = child.Dominant[other] = child.Makespan < before;
            }
            (parents, children) = (children, parents);
        }
    }

    private Member[] Population() => [.. Enumerable.Range(0, size).Select(_ => new Member(decoder.NewGenes()))];

    private sealed class Member(MouldGenes genes)
    {
        public MouldGenes Genes => genes;

        public bool[] Dominant { get; } = new bool[genes.Jobs.Length];

        public long Makespan { get; set; }

        public void CopyFrom(Member other)
        {
            genes.CopyFrom(other.Genes);
            other.Dominant.CopyTo(Dominant, 0);
            Makespan = other.Makespan;
        }
    }
}
