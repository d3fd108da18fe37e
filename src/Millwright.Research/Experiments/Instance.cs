namespace Millwright.Research.Experiments;

/// <summary>A problem under the name that the tables give it.</summary>
internal sealed class Instance(string name, Problem problem)
{
    public string Name => name;

    public Problem Problem => problem;

    public int Operations { get; } = problem.Jobs.Sum(job => job.Operations.Count);

    public string Digest { get; } = Experiment.Digest(ProblemFile.ToJson(problem));

    /// <summary>Its row in the table by size.</summary>
    public string Size { get => field ?? $"{Operations} operations"; init; }

    /// <summary>What it is a variant of. Variants share their data, so the tests count them as one instance.</summary>
    public string Origin { get => field ?? name; init; }

    /// <summary>What tells it from the others of its origin.</summary>
    public string? Variant { get; init; }
}
