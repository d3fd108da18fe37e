using Millwright.Research.Operators;
using Millwright.Research.Running;
using Millwright.Search;

namespace Millwright.Research.FlowShops;

/// <summary>
/// DPSO: a particle has a velocity for each job in each place. Its sigmoid is the job's chance of getting that place,
/// among the next few jobs of the best ordering.
/// </summary>
internal sealed class BinarySwarm(Trial trial)
{
    private readonly FlowDecoder decoder = new(trial);
    private readonly Rng rng = trial.Rng;
    private readonly int jobs = trial.Shop.Orders.Length;
    private readonly float limit = (float)trial.Settings.Number("speed");
    private readonly double[] chances = new double[Math.Min(trial.Shop.Orders.Length, trial.Settings.Whole("candidates"))];

    public void Run()
    {
        var coefficients = default(Coefficients).Overridden(trial);
        Ordering[] particles = [.. Enumerable.Range(0, trial.Settings.Whole("population")).Select(_ => Ordering.Random(decoder))];
        var (bests, best) = (Array.ConvertAll(particles, particle => particle.Copy()), particles.MinBy(p => p.Makespan)!.Copy());
        var velocities = new float[]?[particles.Length];
        foreach (var share in trial.Generations())
        {
            for (var p = 0; p < particles.Length; p++)
            {
                var velocity = velocities[p] ??= new float[checked(jobs * jobs)];
                Accelerate(velocity, particles[p].Jobs, bests[p].Jobs, best.Jobs, coefficients.At(share));
                Build(particles[p].Jobs, velocity, best.Jobs);
                particles[p].Makespan = decoder.Makespan(particles[p].Jobs);
                bests[p].KeepIfBetter(particles[p]);
                best.KeepIfBetter(particles[p]);
            }
        }
    }

    private void Accelerate(float[] velocity, int[] now, int[] own, int[] best, Pull pull)
    {
        for (var at = 0; at < jobs; at++)
        {
            var row = velocity.AsSpan(at * jobs, jobs);
            foreach (ref var speed in row)
                speed *= (float)pull.Inertia;
            var (toOwn, toBest) = ((float)(pull.Own * rng.Fraction()), (float)(pull.Social * rng.Fraction()));
            row[own[at]] += toOwn;
            row[best[at]] += toBest;
            row[now[at]] -= toOwn + toBest;
            foreach (ref var speed in row)
                speed = float.ClampNative(speed, -limit, limit);
        }
    }

    private void Build(int[] order, float[] velocity, int[] best)
    {
        best.CopyTo(order, 0);
        for (var at = 0; at < jobs; at++)
        {
            var count = Math.Min(chances.Length, jobs - at);
            for (var c = 0; c < count; c++)
                chances[c] = 1 / (1 + Math.Exp(-velocity[(at * jobs) + order[at + c]]));
            Permutations.Insert<int>(order, at + rng.Spin(chances.AsSpan(0, count)), at);
        }
    }
}
