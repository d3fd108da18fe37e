using Millwright.Search;

namespace Millwright.Research.Generators;

/// <summary>The paper's table 1. A stop lasts the mean repair time, and a machine stops two to four times over its mean load.</summary>
internal static class LineRecipe
{
    private const int Scenarios = 5;

    public static Problem Make(int jobs, int stages, bool isTight, Rng rng)
    {
        string[][] groups = [.. Enumerable.Range(1, stages).Select(s => Enumerable.Range(1, 3).Select(m => $"S{s}M{m}").ToArray())];
        var (costs, load) = (Array.ConvertAll(groups, _ => rng.Between(50, 100)), 50L * jobs / 3);
        Resource Machine(string id, long repair) => new(id)
        {
            Reliability = new() { MeanTimeToFailure = rng.Between(150, 450), MeanTimeToRepair = repair },
            Periodic = new() { Duration = repair, MinInterval = Math.Max(160, load / 4), MaxInterval = Math.Max(250, load / 2) },
        };
        Operation Pass(int stage, decimal[] times) => new($"{stage + 1}")
        {
            Pauses = Pauses.Never,
            HoldingCost = costs[stage],
            Modes = [.. groups[stage].Select(id => new Mode(id) { Durations = times })],
        };
        decimal[] Times() => [.. Enumerable.Range(0, Scenarios).Select(_ => (decimal)rng.Between(1, 99))];
        return new Problem
        {
            Resources = [.. groups.SelectMany(group => group).Select(id => Machine(id, rng.Between(10, 50)))],
            Jobs = [.. Enumerable.Range(1, jobs).Select(j =>
                new Job($"J{j}") { Operations = [.. Enumerable.Range(0, stages).Select(stage => Pass(stage, Times()))] })],
            Scenarios = [.. Enumerable.Repeat(1m / Scenarios, Scenarios)],
            Availability = new() { Minimum = 0.95m, Groups = groups },
            HoldingBudget = jobs * (isTight ? 1000m : 1200m),
        };
    }
}
