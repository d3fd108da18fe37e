using Millwright.Compiled;
using Millwright.Research.Generators;
using Millwright.Research.Running;
using Millwright.Runs;

namespace Millwright.Research.Tests;

/// <summary>Short ways to a shop that suits an algorithm, and to a run's inner parts.</summary>
internal static class Trials
{
    public static Trial Of(Problem problem, string algorithm, params (string Name, string Value)[] parameters) => new(
        ShopCompiler.Compile(problem),
        parameters.Aggregate(PublishedSolver.Named(algorithm),
            (solver, given) => solver.With(given.Name, given.Value)).Settings,
        new RunLimits(new() { Iterations = long.MaxValue }, default), progress: null);

    public static Schedule Schedule(this Trial trial) => Search.ScheduleTranslator.ToSchedule(trial.Shop, trial.Best);

    /// <summary>Size 0 is the smallest shop there is, and 2 a middling one.</summary>
    public static Problem ShopFor(string algorithm, int size, int seed = 1)
    {
        var (family, sizes) = PublishedSolver.Named(algorithm).Source switch
        {
            var source when source.Contains("Fu and") => ("moulding", "1x1x1 2x2x1 15x3x4"),
            var source when source.Contains("Li, Pan") => ("stops", "1x1a 2x2d 12x4c"),
            var source when source.Contains("Grobler") => ("plant", "1 2 40"),
            _ => ("line", "1x1 2x2 12x3-tight"),
        };
        return Family.Named(family).Make(sizes.Split(' ')[size], seed);
    }
}
