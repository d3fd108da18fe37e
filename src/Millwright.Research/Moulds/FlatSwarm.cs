using Millwright.Research.Operators;
using Millwright.Research.Running;
using Millwright.Search;

namespace Millwright.Research.Moulds;

/// <summary>One swarm over all four parts of the particle. The paper's three comparators differ in how a particle moves.</summary>
internal abstract class FlatSwarm
{
    private readonly MouldDecoder decoder;
    private readonly MouldGenes genes;

    protected FlatSwarm(Trial trial)
    {
        (decoder, Rng, Coefficients) = (new MouldDecoder(trial), trial.Rng, MouldPaper.CoefficientsOf(trial));
        (genes, Scratch) = (decoder.NewGenes(), new double[4 * decoder.JobCount]);
        Swarm = new Swarm(trial.Settings.Whole("population"), KeySpace.Unit(Scratch.Length), Rng);
    }

    protected Rng Rng { get; }

    protected Swarm Swarm { get; }

    protected Coefficients Coefficients { get; }

    protected double[] Scratch { get; }

    public void Run()
    {
        for (var p = 0; p < Swarm.Size; p++)
        {
            Swarm.Scatter(p, speed: 1);
            Land(p);
        }
        foreach (var share in decoder.Trial.Generations())
            Generation(share);
    }

    protected abstract void Generation(double share);

    protected double Cost(double[] keys)
    {
        genes.Read(keys);
        return decoder.Makespan(genes);
    }

    protected bool Land(int particle) => Swarm.Settle(particle, Cost(Swarm.Positions[particle]));
}
