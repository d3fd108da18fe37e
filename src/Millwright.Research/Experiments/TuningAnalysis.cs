using Millwright.Research.Statistics;

namespace Millwright.Research.Experiments;

/// <summary>What a design says of one factor.</summary>
/// <param name="Factor">The factor.</param>
/// <param name="Corrected">The p of its effect, after Holm's correction; null where there are too few runs.</param>
/// <param name="Leaders">
/// The levels that may be the best, the lowest mean first; all, if the effect may be noise.
/// </param>
internal sealed record Finding(Factor Factor, double? Corrected, int[] Leaders)
{
    public bool Matters => Corrected < Holm.Level;

    /// <summary>Null unless one level beats every other beyond noise.</summary>
    public string? Best => Matters && Leaders is [var only] ? Factor.Levels[only] : null;
}

/// <summary>Tells the effects of a design from noise, and sets up the run that checks its choice.</summary>
internal sealed class TuningAnalysis
{
    // With fewer pairs of runs, only a glaring gain could be confirmed.
    private const int LeastConfirmingPairs = 20;

    public TuningAnalysis(Tuning tuning, Results results)
    {
        Tuning = tuning;
        Results = results;
        Variance = Analyse(results, results.Experiment.Instances, tuning.Rows)
            ?? throw new InputException(
                null, "no instance and seed has a run of every setting, so there is nothing to compare");
        var raw = Array.ConvertAll(Variance.Factors, Variance.P);
        var corrected = new Queue<double>(Holm.Adjust(raw.OfType<double>()));
        Findings =
            [.. tuning.Factors.Select((factor, at) => Find(factor, at, raw[at] is null ? null : corrected.Dequeue()))];
        var defaults = tuning.Defaults.Parameters;
        Choice = Array.ConvertAll(Findings, finding => finding.Leaders
            .FirstOrDefault(
                level => finding.Factor.Levels[level] == defaults[finding.Factor.Name], finding.Leaders[0]));
    }

    public Tuning Tuning { get; }

    public Results Results { get; }

    public VarianceAnalysis Variance { get; }

    public Finding[] Findings { get; }

    /// <summary>
    /// A level for each factor: the default where that may be the best, and otherwise the lowest mean.
    /// </summary>
    public int[] Choice { get; }

    /// <summary>Treats the contenders as the levels of one factor.</summary>
    public static VarianceAnalysis? OfContenders(Results results, IEnumerable<Instance> instances) =>
        Analyse(results, instances, [.. results.Experiment.Contenders.Select((_, at) => (int[])[at])]);

    /// <summary>The choice against the defaults, on seeds that had no part in choosing it.</summary>
    public Experiment Confirming()
    {
        var design = Results.Experiment;
        var chosen = Tuning.Setting(Choice) with { Label = "chosen" };
        var defaults = Tuning.Defaults;
        return design with
        {
            Title = "Confirming run",
            Tuning = null,
            Contenders = chosen.Parameters.SequenceEqual(defaults.Parameters) ? [chosen] : [chosen, defaults],
            FirstSeed = design.FirstSeed + design.Seeds,
            Seeds = Math.Max(design.Seeds, (int)Math.Ceiling(LeastConfirmingPairs / (double)design.Instances.Length)),
            // The design's references, so that what is foretold and what is found are on one scale.
            References = design.Instances.Where(instance => Results.Reference(instance) is not null)
                .ToDictionary(instance => instance.Name, instance => Results.Reference(instance)!.Value),
        };
    }

    // A block is one instance with one seed, on which every row has run.
    private static VarianceAnalysis? Analyse(Results results, IEnumerable<Instance> instances, int[][] design)
    {
        double[][] blocks = [.. instances
            .SelectMany(instance => results.Experiment.Contenders.SelectMany(row => results.Of(instance, row)))
            .GroupBy(run => (run.Heat.Instance, run.Outcome.Seed))
            .Select(block => block.Select(results.Score).OfType<double>().ToArray())
            .Where(block => block.Length == design.Length)];
        return blocks.Length > 0 ? new VarianceAnalysis(design, blocks) : null;
    }

    private Finding Find(Factor factor, int at, double? corrected)
    {
        var effect = Variance.Factors[at];
        int[] all = [.. Enumerable.Range(0, factor.Levels.Length).OrderBy(level => effect.Means[level])];
        return new Finding(factor, corrected, corrected < Holm.Level ? Variance.Leaders(effect) : all);
    }
}
