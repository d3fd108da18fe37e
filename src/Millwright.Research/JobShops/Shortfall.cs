using Millwright.Compiled;

namespace Millwright.Research.JobShops;

/// <summary>
/// What equation 17 adds to the model's objective. It takes the distance from each target on both sides, where the
/// model counts only what lies above.
/// </summary>
internal sealed class Shortfall(Problem problem)
{
    public const string Option = "equation-17";

    private readonly (Measure[] Measures, double Weight, double Target)[] goals =
    [
        .. problem.Objective
            .Where(term => term.Target is not null)
            .Select(term => (term.Measures.ToArray(), (double)term.Weight, (double)term.Target!.Value)),
    ];

    public double Of(in Figures figures)
    {
        double total = 0;
        foreach (var (measures, weight, target) in goals)
        {
            var below = target;
            foreach (var measure in measures)
                below -= figures[(int)(measure == Measure.ExpectedMakespan ? Measure.Makespan : measure)];
            total += weight * Math.Max(0, below);
        }
        return total;
    }
}
