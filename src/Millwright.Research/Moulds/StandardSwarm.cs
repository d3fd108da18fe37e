using Millwright.Research.Operators;
using Millwright.Research.Running;

namespace Millwright.Research.Moulds;

/// <summary>SPSO-2011: a particle aims at a random point in a ball, which makes its move independent of the axes.</summary>
internal sealed class StandardSwarm(Trial trial) : FlatSwarm(trial)
{
    private readonly int informants = trial.Settings.Whole("informants");
    private readonly List<int> links = [];
    private double lastBest = double.NegativeInfinity;

    private double[] Centre => field ??= new double[Scratch.Length];

    protected override void Generation(double share)
    {
        // Who tells whom is drawn anew after each generation that brought the swarm nothing.
        if (Swarm.BestCosts[Swarm.Leader] >= lastBest)
        {
            links.Clear();
            for (var link = 0; link < Swarm.Size * informants; link++)
                links.Add(Rng.Below(Swarm.Size));
        }
        lastBest = Swarm.BestCosts[Swarm.Leader];
        for (var p = 0; p < Swarm.Size; p++)
        {
            Move(p, BestInformant(p), Coefficients.At(share));
            Land(p);
        }
    }

    private int BestInformant(int particle)
    {
        var best = particle;
        for (var link = 0; link < links.Count; link++)
        {
            if (links[link] == particle && Swarm.BestCosts[link / informants] < Swarm.BestCosts[best])
                best = link / informants;
        }
        return best;
    }

    private void Move(int particle, int informant, Pull pull)
    {
        var (position, velocity, towards) = (Swarm.Positions[particle], Swarm.Velocities[particle], Centre);
        var (own, told, square) = (Swarm.Bests[particle], Swarm.Bests[informant], 0.0);
        for (var d = 0; d < position.Length; d++)
        {
            var toOwn = pull.Own * (own[d] - position[d]);
            towards[d] = informant == particle ? toOwn / 2 : (toOwn + (pull.Social * (told[d] - position[d]))) / 3;
            square += towards[d] * towards[d];
        }
        Rng.InBall(Math.Sqrt(square), Scratch);
        for (var d = 0; d < position.Length; d++)
        {
            position[d] += velocity[d] = (pull.Inertia * velocity[d]) + towards[d] + Scratch[d];
            if (position[d] is < 0 or > 1)
                (position[d], velocity[d]) = (Math.Clamp(position[d], 0, 1), -0.5 * velocity[d]);
        }
    }
}
