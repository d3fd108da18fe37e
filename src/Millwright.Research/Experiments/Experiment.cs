using System.Security.Cryptography;
using System.Text;
using Millwright.Runs;

namespace Millwright.Research.Experiments;

/// <summary>Every contender on every instance with every seed.</summary>
internal sealed record Experiment(
    string Title, Instance[] Instances, Contender[] Contenders, int Seeds, SolveOptions Options)
{
    /// <summary>Known values by instance name. Others are compared with the best found.</summary>
    public IReadOnlyDictionary<string, double> References { get; init; } = new Dictionary<string, double>();

    public int FirstSeed { get; init; } = 1;

    /// <summary>Added to the time limit for each operation of the instance.</summary>
    public TimeSpan? TimePerOperation { get; init; }

    /// <summary>Added to the iterations for each operation of the instance.</summary>
    public long? IterationsPerOperation { get; init; }

    /// <summary>A paragraph for the report, under its title.</summary>
    public string? Remark { get; init; }

    /// <summary>Whether a paper's study is run only when it is asked for by name.</summary>
    public bool IsOptional { get; init; }

    /// <summary>The design whose rows the contenders are, if they are settings of one algorithm.</summary>
    public Tuning? Tuning { get; init; }

    /// <summary>Seed by seed, so that an experiment that is cut short has compared everything a little.</summary>
    public IEnumerable<Heat> Heats =>
        from seed in Enumerable.Range(FirstSeed, Seeds)
        from instance in Instances
        from contender in Contenders
        select new Heat(instance, contender, OptionsFor(instance, contender) with { Seed = seed });

    public static string Digest(string text) =>
        Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)))[..20];

    /// <summary>One thread and ten seconds for each run, where nothing else is said.</summary>
    public Experiment WithDefaultLimits()
    {
        var isLimited = Options.Iterations is not null || TimePerOperation is not null
            || IterationsPerOperation is not null;
        var time = Options.TimeLimit ?? (isLimited ? null : RunLimits.DefaultTime);
        return this with { Options = Options with { Threads = Options.Threads ?? 1, TimeLimit = time } };
    }

    public SolveOptions OptionsFor(Instance instance, Contender contender)
    {
        var options = Options;
        if (TimePerOperation is { } time)
            options = options with { TimeLimit = (options.TimeLimit ?? TimeSpan.Zero) + (time * instance.Operations) };
        if (IterationsPerOperation is { } count)
        {
            var total = (Int128)(options.Iterations ?? 0) + ((Int128)count * instance.Operations);
            options = options with { Iterations = long.CreateSaturating(total) };
        }

        return contender.Limits?.Invoke(options) ?? options;
    }
}

/// <summary>One run of an experiment.</summary>
internal sealed record Heat(Instance Instance, Contender Contender, SolveOptions Options)
{
    /// <summary>Says what is run, but not by which build. Release 1.0.0 named its files by this alone.</summary>
    public string Key => Experiment.Digest(string.Join('|', Instance.Digest, Contender.Key, Limits));

    private string Limits =>
        FormattableString.Invariant(
            $"{Options.Seed}|{Options.TimeLimit?.Ticks}|{Options.Iterations}|{Options.Threads}");
}
