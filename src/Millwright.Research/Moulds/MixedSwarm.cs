using Millwright.Research.Operators;
using Millwright.Research.Running;

namespace Millwright.Research.Moulds;

/// <summary>fk-PSO: a particle that stagnates takes up the next of six behaviours.</summary>
internal sealed class MixedSwarm(Trial trial) : FlatSwarm(trial)
{
    private static readonly Coefficients Varying = MouldPaper.Setting("varying");

    private readonly int stagnation = trial.Settings.Whole("stagnation");
    private readonly int longest = trial.Settings.Whole("k");
    private readonly (Behaviour Behaviour, int Kept, int Idle)[] states = new (Behaviour, int, int)[trial.Settings.Whole("population")];

    private enum Behaviour
    {
        VaryingAcceleration,
        VaryingInertia,
        Social,
        Cognitive,
        BareBones,
        Quantum,
    }

    protected override void Generation(double share)
    {
        for (var p = 0; p < Swarm.Size; p++)
        {
            var (behaviour, kept, idle) = states[p];
            Move(p, behaviour, share);
            idle = Land(p) ? 0 : idle + 1;
            states[p] = idle < stagnation && kept + 1 < longest ? (behaviour, kept + 1, idle)
                : (behaviour == Behaviour.Quantum ? Behaviour.VaryingAcceleration : behaviour + 1, 0, 0);
        }
    }

    private void Move(int particle, Behaviour behaviour, double share)
    {
        var (position, own, best, pull) =
            (Swarm.Positions[particle], Swarm.Bests[particle], Swarm.Bests[Swarm.Leader], Coefficients.At(share));
        if (behaviour == Behaviour.BareBones)
        {
            for (var d = 0; d < position.Length; d++)
                position[d] = Rng.Chance(share) ? own[d] : ((own[d] + best[d]) / 2) + (Math.Abs(own[d] - best[d]) * Rng.Normal());
        }
        else if (behaviour == Behaviour.Quantum)
        {
            Rng.InBall(1 - share, position);
            for (var d = 0; d < position.Length; d++)
                position[d] += best[d];
        }
        else
        {
            Swarm.Fly(particle, behaviour switch
            {
                Behaviour.VaryingAcceleration => Varying.At(share) with { Inertia = pull.Inertia },
                Behaviour.Social => pull with { Own = 0 },
                Behaviour.Cognitive => pull with { Social = 0 },
                _ => pull,
            });
        }
    }
}
