using Millwright.Research.Operators;

namespace Millwright.Research.Moulds;

/// <summary>The seven neighbourhoods, in the order in which they are tried.</summary>
internal enum Neighbourhood
{
    FlipMouldService,
    MoveMouldService,
    FlipPressService,
    MovePressService,
    ExchangeJobs,
    MoveJob,
    ChangePress,
}

/// <summary>The variable neighbourhood search that follows the swarms.</summary>
internal sealed class NeighbourhoodSearch(MouldDecoder decoder)
{
    private readonly Running.Trial trial = decoder.Trial;
    private MouldGenes current = decoder.NewGenes();
    private MouldGenes next = decoder.NewGenes();

    /// <summary>Improves each plan in turn, with an equal share of what is left of the run.</summary>
    public void Improve(MouldGenes[] plans)
    {
        var (began, jobs) = (Math.Max(0, trial.Spent), (long)decoder.JobCount);
        var loops = trial.Settings.Given("vns-loops") ?? (trial.Settings.Given("generations") is null ? long.MaxValue : jobs * (jobs - 1));
        for (var p = 0; p < plans.Length; p++)
        {
            current.CopyFrom(plans[p]);
            Apply(Neighbourhood.FlipMouldService, current, trial.Rng.Below(decoder.JobCount), 0);
            var (makespan, until) = (decoder.Makespan(current), began + ((1 - began) * (p + 1) / plans.Length));
            for (var loop = 0L; loop < loops && trial.Spent < until; loop++)
                makespan = Descend(makespan);
        }
    }

    public void Apply(Neighbourhood neighbourhood, MouldGenes genes, int m, int n)
    {
        switch (neighbourhood)
        {
            case Neighbourhood.FlipMouldService: genes.MouldServices[m] ^= 1; break;
            case Neighbourhood.MoveMouldService: Permutations.Insert<int>(genes.MouldServices, m, n); break;
            case Neighbourhood.FlipPressService: genes.PressServices[m] ^= 1; break;
            case Neighbourhood.MovePressService: Permutations.Insert<int>(genes.PressServices, m, n); break;
            case Neighbourhood.ExchangeJobs: Permutations.Swap<int>(genes.Jobs, m, n); break;
            case Neighbourhood.MoveJob: Permutations.Insert<int>(genes.Jobs, m, n); break;
            default:
                var fits = decoder.Fits[genes.Jobs[m]];
                var now = Array.IndexOf(fits, genes.Presses[m]);
                genes.Presses[m] = now < 0 ? trial.Rng.Pick(fits) : fits[trial.Rng.Other(fits.Length, now)];
                break;
        }
    }

    // A tie is kept, but only a strict gain leads back to the first neighbourhood: the printed loop could cycle.
    private long Descend(long makespan)
    {
        for (var k = Neighbourhood.FlipMouldService; k <= Neighbourhood.ChangePress;)
        {
            var (m, n) = trial.Rng.Pair(decoder.JobCount);
            var isSingle = k is Neighbourhood.FlipMouldService or Neighbourhood.FlipPressService or Neighbourhood.ChangePress;
            next.CopyFrom(current);
            Apply(k, next, isSingle ? trial.Rng.Below(decoder.JobCount) : m, n);
            var reached = decoder.Makespan(next);
            k = reached < makespan ? Neighbourhood.FlipMouldService : k + 1;
            if (reached <= makespan)
                (current, next, makespan) = (next, current, reached);
        }
        return makespan;
    }
}
