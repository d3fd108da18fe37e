using Millwright.Research.Running;
using Millwright.Search;

namespace Millwright.Research.Operators;

/// <summary>The weights of a particle's velocity, its own best place and its guide.</summary>
internal readonly record struct Pull(double Inertia, double Own, double Social);

/// <summary>Those weights over a run.</summary>
internal readonly record struct Coefficients(Ramp Inertia, Ramp Own, Ramp Social)
{
    public static readonly Parameter[] Parameters =
    [
        Parameter.Ramped("inertia", 2, "w; auto takes it from the setting"),
        Parameter.Ramped("c1", 4, "the pull of a particle's own best; auto takes it from the setting"),
        Parameter.Ramped("c2", 4, "the pull of the swarm's best; auto takes it from the setting"),
    ];

    public Pull At(double share) => new(Inertia.At(share), Own.At(share), Social.At(share));

    public Coefficients Overridden(Trial trial) =>
        new(trial.Ramp("inertia", Inertia), trial.Ramp("c1", Own), trial.Ramp("c2", Social));
}

/// <summary>Particles in real space. A speed is capped at the width of the range that its coordinate started in.</summary>
internal sealed class Swarm(int size, KeySpace space, Rng rng)
{
    public int Size => size;

    public double[][] Positions { get; } = space.Many(size);

    public double[][] Velocities { get; } = space.Many(size);

    public double[][] Bests { get; } = space.Many(size);

    public double[] BestCosts { get; } = new double[size];

    /// <summary>The particle whose best is the swarm's.</summary>
    public int Leader { get; private set; }

    /// <summary>Starts a particle afresh, at a random place and with a random share of the given speed.</summary>
    public void Scatter(int particle, double speed)
    {
        space.Draw(Positions[particle], rng);
        var velocity = Velocities[particle];
        for (var d = 0; d < velocity.Length; d++)
            velocity[d] = speed * rng.Fraction();
        BestCosts[particle] = double.PositiveInfinity;
        Leader = particle == 0 ? 0 : Leader;
    }

    public void Fly(int particle, Pull pull) => Fly(particle, pull, Bests[Leader]);

    public void Fly(int particle, Pull pull, double[] guide)
    {
        var (position, velocity, own, widths) = (Positions[particle], Velocities[particle], Bests[particle], space.Widths);
        for (var d = 0; d < position.Length; d++)
        {
            var speed = (pull.Inertia * velocity[d]) + (pull.Own * rng.Fraction() * (own[d] - position[d]))
                + (pull.Social * rng.Fraction() * (guide[d] - position[d]));
            position[d] += velocity[d] = double.ClampNative(speed, -widths[d], widths[d]);
        }
    }

    /// <summary>Tells a particle what its place costs, and says whether that is its best yet.</summary>
    public bool Settle(int particle, double cost) => Offer(particle, Positions[particle], cost);

    public bool Offer(int particle, double[] place, double cost)
    {
        if (cost >= BestCosts[particle])
            return false;
        Leader = cost < BestCosts[Leader] ? particle : Leader;
        BestCosts[particle] = cost;
        place.CopyTo(Bests[particle], 0);
        return true;
    }
}
