using Millwright.Research.Operators;
using Millwright.Research.Running;

namespace Millwright.Research.Moulds;

/// <summary>ABC-SPSO: after each flight, a bee-colony step tries to better every particle's own best in one coordinate.</summary>
internal sealed class BeeSwarm(Trial trial) : FlatSwarm(trial)
{
    protected override void Generation(double share)
    {
        for (var p = 0; p < Swarm.Size; p++)
        {
            Swarm.Fly(p, Coefficients.At(share));
            Land(p);
        }
        for (var p = 0; p < Swarm.Size; p++)
        {
            var d = Rng.Below(Scratch.Length);
            Swarm.Bests[p].CopyTo(Scratch, 0);
            Scratch[d] += Rng.Signed() * (Scratch[d] - Swarm.Bests[Rng.Other(Swarm.Size, p)][d]);
            Swarm.Offer(p, Scratch, Cost(Scratch));
        }
    }
}
