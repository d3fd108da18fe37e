using Millwright.Research.Operators;

namespace Millwright.Research.JobShops;

/// <summary>
/// Guaranteed-convergence PSO on a Von Neumann lattice: a particle follows the best of its six neighbours in a cube, while
/// the swarm's leader samples a box around the best place, which grows with success and shrinks with failure.
/// </summary>
internal static class LatticeSwarm
{
    private const int SuccessesToGrow = 15;
    private const int FailuresToShrink = 5;

    /// <summary>Flies until the given share of the run, and returns the best place.</summary>
    public static double[] Fly(IRepresentation representation, double until, Action<double[]>? start)
    {
        var (trial, coefficients) = (representation.Trial, JobShopPaper.CoefficientsOf(representation.Trial));
        var swarm = new Swarm(trial.Settings.Whole("population"), representation.Space, trial.Rng);
        for (var p = 0; p < swarm.Size; p++)
        {
            swarm.Scatter(p, speed: 0);
            start?.Invoke(swarm.Positions[p]);
            swarm.Settle(p, representation.Cost(swarm.Positions[p]));
        }
        var (neighbours, radius, streak) = (Lattice(swarm.Size), 1.0, 0);
        foreach (var share in trial.Generations(until))
        {
            var (pull, before) = (coefficients.At(JobShopPaper.Ramping(share)), swarm.BestCosts[swarm.Leader]);
            for (var p = 0; p < swarm.Size; p++)
            {
                if (p == swarm.Leader)
                    Sample(swarm, representation, pull.Inertia, radius);
                else
                    swarm.Fly(p, pull, swarm.Bests[BestOf(neighbours[p], swarm.BestCosts)]);
                swarm.Settle(p, representation.Cost(swarm.Positions[p]));
            }
            streak = swarm.BestCosts[swarm.Leader] < before ? Math.Max(streak, 0) + 1 : Math.Min(streak, 0) - 1;
            radius = Math.Max(1e-9, radius * (streak > SuccessesToGrow ? 2 : streak < -FailuresToShrink ? 0.5 : 1));
        }
        return swarm.Bests[swarm.Leader];
    }

    public static void Run(IRepresentation representation) => Fly(representation, until: 1, start: null);

    /// <summary>Each particle with its neighbours along the three axes of a cube whose faces join.</summary>
    public static int[][] Lattice(int size)
    {
        var side = (int)Math.Ceiling(Math.Cbrt(size) - 1e-9);
        int Along(int p, int stride, int step) => (p + ((((p / stride) + step) % side) - (p / stride % side)) * stride) % size;
        return [.. Enumerable.Range(0, size).Select(p => ((int[])[1, side, side * side])
            .SelectMany(stride => (int[])[Along(p, stride, 1), Along(p, stride, side - 1)]).Prepend(p).Distinct().ToArray())];
    }

    private static int BestOf(int[] particles, double[] costs)
    {
        var best = particles[0];
        foreach (var p in particles)
            best = costs[p] < costs[best] ? p : best;
        return best;
    }

    // Equations 3 and 4.
    private static void Sample(Swarm swarm, IRepresentation representation, double inertia, double radius)
    {
        var (position, velocity, best) = (swarm.Positions[swarm.Leader], swarm.Velocities[swarm.Leader], swarm.Bests[swarm.Leader]);
        var (widths, rng) = (representation.Space.Widths, representation.Trial.Rng);
        for (var d = 0; d < position.Length; d++)
        {
            var next = best[d] + (inertia * velocity[d]) + (radius * rng.Signed());
            (velocity[d], position[d]) = (Math.Clamp(next - position[d], -widths[d], widths[d]), next);
        }
    }
}
