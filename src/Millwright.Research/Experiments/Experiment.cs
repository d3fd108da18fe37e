using System.Security.Cryptography;
using System.Text;

namespace Millwright.Research.Experiments;

/// <summary>Every contender on every instance with the seeds from 1 up.</summary>
internal sealed record Experiment(string Title, Instance[] Instances, Contender[] Contenders, int Seeds, SolveOptions Options)
{
    /// <summary>Known values by instance name. Others are compared with the best found.</summary>
    public IReadOnlyDictionary<string, double> References { get; init; } = new Dictionary<string, double>();

    /// <summary>What makes a contender's runs, where that is not its own solver.</summary>
    public Func<Contender, ISolver>? StandIn { get; init; }

    /// <summary>Seed by seed, so that an experiment that is cut short has compared everything a little.</summary>
    public IEnumerable<Heat> Heats =>
        from seed in Enumerable.Range(1, Seeds)
        from instance in Instances
        from contender in Contenders
        select new Heat(instance, contender, Options with { Seed = seed });

    public static string Digest(string text) => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)))[..20];
}

/// <summary>A problem under the name that the tables give it.</summary>
internal sealed class Instance(string name, Problem problem)
{
    public string Name => name;

    public Problem Problem => problem;

    public int Operations => problem.Jobs.Sum(job => job.Operations.Count);

    public string Digest { get; } = Experiment.Digest(ProblemFile.ToJson(problem));
}

/// <summary>A solver with its parameters set. The key tells it from any other setting; the label is for the tables.</summary>
internal sealed record Contender(string Label, string Key, ISolver Solver)
{
    public static Contender Of(ISolver solver, IEnumerable<(string Name, string Value)> parameters, string? label = null)
    {
        var given = new SortedDictionary<string, string>(StringComparer.Ordinal);
        foreach (var (name, value) in parameters)
        {
            solver = solver is PublishedSolver published ? published.With(name, value)
                : throw new InputException(null, $"has no parameter '{name}'; only the published algorithms have any", solver.Name);
            given[name] = value;
        }
        var key = string.Join(' ', given.Select(pair => $"{pair.Key}={pair.Value}").Prepend(solver.Name));
        return new Contender(label ?? key, key, solver);
    }

    /// <summary>Splits <c>NAME=VALUE</c>.</summary>
    public static (string Name, string Value) Setting(string text, string option) =>
        text.Split('=', 2, StringSplitOptions.TrimEntries) is [{ Length: > 0 } name, { Length: > 0 } value]
            ? (name, value)
            : throw new InputException(null, $"must be NAME=VALUE, but is '{text}'", option);
}

/// <summary>One run of an experiment.</summary>
internal sealed record Heat(Instance Instance, Contender Contender, SolveOptions Options)
{
    /// <summary>Changes with anything that could change the result, so that a saved one is reused only for the same run.</summary>
    public string Key => Experiment.Digest(FormattableString.Invariant(
        $"{Instance.Digest}|{Contender.Key}|{Options.Seed}|{Options.TimeLimit?.Ticks}|{Options.Iterations}|{Options.Threads}"));
}
